package edit

import (
	"math"
	"slices"

	"epure/model"
	"epure/model/near"
	"epure/model/unit"
)

// Transform moves points, and turns the directions that go with them.
type Transform struct {
	Point, Vector func(model.Vec) model.Vec
}

func same(v model.Vec) model.Vec { return v }

// about applies a linear map with a point held still.
func about(centre model.Vec, linear func(model.Vec) model.Vec) func(model.Vec) model.Vec {
	return func(p model.Vec) model.Vec { return linear(p.Sub(centre)).Add(centre) }
}

// Shift moves by a vector.
func Shift(by model.Vec) Transform { return Transform{by.Add, same} }

// Turn turns about the line through a centre along an axis, by an angle in degrees.
func Turn(centre model.Vec, axis int, degrees float64) Transform {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	if math.Mod(degrees, 90) == 0 {
		sin, cos = math.Round(sin), math.Round(cos)
	}
	i, k := (axis+1)%3, (axis+2)%3
	turn := func(v model.Vec) model.Vec {
		v[i], v[k] = cos*v[i]-sin*v[k], sin*v[i]+cos*v[k]
		return v
	}
	return Transform{about(centre, turn), turn}
}

// Stretch scales about a centre, by a factor along each axis.
func Stretch(centre, factors model.Vec) Transform {
	return Transform{about(centre, func(v model.Vec) model.Vec { return model.Vec{v[0] * factors[0], v[1] * factors[1], v[2] * factors[2]} }), same}
}

// Mirror reflects in the plane through a centre across an axis.
func Mirror(centre model.Vec, axis int) Transform {
	flip := func(v model.Vec) model.Vec {
		v[axis] = -v[axis]
		return v
	}
	return Transform{about(centre, flip), flip}
}

// Tidy removes binary noise from a point's coordinates.
func Tidy(p model.Vec) model.Vec {
	floor := 1e-14 * p.Norm()
	for k, x := range p {
		if p[k] = unit.Tidy(x); math.Abs(x) < floor {
			p[k] = 0
		}
	}
	return p
}

// Turned returns a support with its directions turned. Those that end on an axis are written as its letter.
func Turned(s model.Support, turn func(model.Vec) model.Vec) model.Support {
	directions := s.Directions()
	if len(directions) == 3 {
		return model.Support{Node: s.Node, Fix: "xyz"}
	}
	turned := model.Support{Node: s.Node}
	for _, d := range directions {
		d = Tidy(turn(d))
		if k := slices.IndexFunc(d[:], func(x float64) bool { return math.Abs(x) == d.Norm() }); k >= 0 {
			turned = turned.With(model.Support{Fix: "xyz"[k : k+1]})
		} else {
			turned.Normals = append(turned.Normals, d)
		}
	}
	return turned
}

// Reach returns some nodes and the ends of some bars, sorted.
func Reach(m *model.Model, nodes, bars []int) []int {
	all := slices.Clone(nodes)
	for _, b := range bars {
		all = append(all, m.Bars[b].From, m.Bars[b].To)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// Apply transforms nodes with their supports, and merges those that land on others.
func (d *Draft) Apply(nodes []int, t Transform) {
	for _, n := range nodes {
		node := d.OwnNode(n)
		node.At = Tidy(t.Point(node.At))
		if s := d.Support(n); s.Fix != "" || s.Normals != nil {
			d.SetSupport(Turned(s, t.Vector))
		}
	}
	d.Weld(nodes)
}

// Weld merges each of the nodes into any other that it coincides with.
func (d *Draft) Weld(nodes []int) {
	moved := make([]bool, len(d.Nodes))
	for _, n := range nodes {
		moved[n] = true
	}
	places, owners, into := near.New(Tolerance(d.Model)), []int(nil), map[int]int{}
	for _, second := range []bool{false, true} {
		for n, node := range d.Nodes {
			if moved[n] != second {
				continue
			}
			if i, added := places.Weld(node.At); added {
				owners = append(owners, n)
			} else if second {
				into[n] = owners[i]
			}
		}
	}
	if len(into) > 0 {
		d.Merge(into)
	}
}

// Extract returns a model of some nodes and bars alone, with the bars between those nodes.
func Extract(m *model.Model, nodes, bars []int) *model.Model {
	kept, chosen := Reach(m, nodes, bars), func(list []int, i int) bool { _, ok := slices.BinarySearch(list, i); return ok }
	d := New(m)
	d.Remove(slices.DeleteFunc(identity(len(m.Nodes)), func(n int) bool { return chosen(kept, n) }),
		slices.DeleteFunc(identity(len(m.Bars)), func(b int) bool {
			return chosen(bars, b) || chosen(nodes, m.Bars[b].From) && chosen(nodes, m.Bars[b].To)
		}))
	d.Combinations, d.Paths, d.Trains = nil, nil, nil
	return d.Model
}

// Insert adds a transformed copy of a part, which may be in other units, with
// its supports and its loads. Where a node or bar is there already, that one
// stays as it is. It returns the nodes and bars of the copy.
func (d *Draft) Insert(part *model.Model, t Transform) (nodes, bars []int) {
	k := func(q unit.Quantity) float64 { return part.Units.Factor(q, d.Units) }
	oldNodes, oldBars := len(d.Nodes), len(d.Bars)
	for _, n := range part.Nodes {
		nodes = append(nodes, d.Node(Tidy(t.Point(n.At.Scale(k(unit.Length))))))
	}
	sections := map[int]int{model.NoSection: model.NoSection}
	for _, b := range part.Bars {
		if _, ok := sections[b.Section]; !ok {
			sections[b.Section] = d.adoptSection(part, b.Section)
		}
		bars = append(bars, d.Bar(nodes[b.From], nodes[b.To], model.Bar{Section: sections[b.Section], Weight: b.Weight * k(unit.Stiffness)}))
	}
	for _, s := range part.Supports {
		if s.Node = nodes[s.Node]; s.Node >= oldNodes {
			d.SetSupport(Turned(s, t.Vector))
		}
	}
	fresh := func(indices []int, old int) []int {
		indices = slices.Clone(indices)
		for i := range indices {
			if indices[i] < old {
				indices[i] = -1
			}
		}
		return indices
	}
	for _, c := range part.Cases {
		renumberCase(&c, fresh(nodes, oldNodes), fresh(bars, oldBars))
		d.adoptActions(c, t, k)
	}
	return Reach(d.Model, nodes, nil), slices.DeleteFunc(Reach(d.Model, bars, nil), func(b int) bool { return b < 0 })
}

// adoptSection returns the draft's section with the id of one of a part's, which it adds if it must.
func (d *Draft) adoptSection(part *model.Model, i int) int {
	s := part.Sections[i]
	if at := slices.IndexFunc(d.Sections, func(x model.Section) bool { return x.ID == s.ID }); at >= 0 {
		return at
	}
	k := func(q unit.Quantity) float64 { return part.Units.Factor(q, d.Units) }
	material := part.Materials[s.Material]
	if s.Material = slices.IndexFunc(d.Materials, func(x model.Material) bool { return x.ID == material.ID }); s.Material < 0 {
		material.E, material.Strength, material.UnitWeight = material.E*k(unit.Stress), material.Strength*k(unit.Stress), material.UnitWeight*k(unit.UnitWeight)
		s.Material = Append(&d.Materials, material)
	}
	s.Area, s.Inertia = s.Area*k(unit.Area), s.Inertia*k(unit.Inertia)
	for _, x := range []*float64{&s.Diameter, &s.Wall, &s.Width, &s.Depth} {
		*x *= k(unit.Length)
	}
	return Append(&d.Sections, s)
}

func (d *Draft) adoptActions(from model.Case, t Transform, k func(unit.Quantity) float64) {
	if len(from.Loads)+len(from.Settlements)+len(from.Misfits)+len(from.Temperatures) == 0 {
		return
	}
	i := slices.IndexFunc(d.Cases, func(c model.Case) bool { return c.ID == from.ID })
	if i < 0 {
		i = d.AddCase(from.ID)
	}
	c := d.OwnCase(i)
	for _, l := range from.Loads {
		c.Loads = append(c.Loads, model.Load{Node: l.Node, Force: Tidy(t.Vector(l.Force).Scale(k(unit.Force)))})
	}
	for _, s := range from.Settlements {
		c.Settlements = append(c.Settlements, model.Settlement{Node: s.Node, Move: Tidy(t.Vector(s.Move).Scale(k(unit.Length)))})
	}
	for _, f := range from.Misfits {
		c.Misfits = append(c.Misfits, model.Misfit{Bar: f.Bar, Length: f.Length * k(unit.Length)})
	}
	c.Temperatures = append(c.Temperatures, from.Temperatures...)
}
