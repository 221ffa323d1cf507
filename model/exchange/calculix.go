package exchange

import (
	"bufio"
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"epure/model"
)

// deck writes a CalculiX input file. Its truss elements are expanded into
// bricks, so bars are written as axial springs, which are exact.
type deck struct {
	printer
	m *model.Model
	// frames holds the axes of each held node, of which the first few are held.
	frames map[int]frame
	held   []int
}

type frame struct {
	axes [3]model.Vec
	held []int
	skew bool
}

// field writes a number within the 20 characters that CalculiX reads.
func field(x float64) string { return strconv.FormatFloat(x+0, 'e', 12, 64) }

func fields(v ...model.Vec) string {
	var all []string
	for _, x := range v {
		all = append(all, field(x[0]), field(x[1]), field(x[2]))
	}
	return strings.Join(all, ",")
}

func writeDeck(out io.Writer, m *model.Model) error {
	d, u := &deck{printer: printer{bufio.NewWriter(out)}, m: m, frames: map[int]frame{}}, m.Units.OrDefault()
	d.line("** %.100s\n** Lengths in %s, forces in %s. Nodes and bars are numbered from 1 in the model's order.", oneLine(m.Title), u.Length, u.Force)
	d.line("** A misfit or a warming is written as the nodal forces that it equals, so a spring's force lacks -p times it.\n*NODE, NSET=NALL")
	for n, node := range m.Nodes {
		d.line("%d,%s", n+1, fields(node.At))
	}
	d.springs()
	d.supports()
	for i, id := range m.Loadings() {
		d.step(id, m.Actions(i))
	}
	return d.Flush()
}

// springs makes one set of the bars of each stiffness.
func (d *deck) springs() {
	sets, order := map[string][]int{}, []string(nil)
	for b := range d.m.Bars {
		stiffness := field(d.m.Weight(b))
		if sets[stiffness] = append(sets[stiffness], b); len(sets[stiffness]) == 1 {
			order = append(order, stiffness)
		}
	}
	for i, stiffness := range order {
		d.line("*ELEMENT, TYPE=SPRINGA, ELSET=E%d", i+1)
		for _, b := range sets[stiffness] {
			d.line("%d,%d,%d", b+1, d.m.Bars[b].From+1, d.m.Bars[b].To+1)
		}
		d.line("*SPRING, ELSET=E%d\n\n%s", i+1, stiffness)
	}
}

func (d *deck) supports() {
	supports := make([]model.Support, len(d.m.Nodes))
	for _, s := range d.m.Supports {
		supports[s.Node] = supports[s.Node].With(s)
	}
	for n, s := range supports {
		if across := d.m.Across(); across >= 0 {
			s.Fix += "xyz"[across : across+1]
		}
		if s.Fix == "" && s.Normals == nil {
			continue
		}
		f := frameOf(s.Directions())
		if d.frames[n], d.held = f, append(d.held, n); f.skew {
			d.line("*NSET, NSET=T%d\n%d\n*TRANSFORM, NSET=T%d, TYPE=R\n%s", n+1, n+1, n+1, fields(f.axes[0], f.axes[1]))
		}
	}
}

func frameOf(directions []model.Vec) frame {
	f := frame{axes: [3]model.Vec{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}
	for k, v := range directions {
		if len(directions) < 3 {
			k = slices.Index(f.axes[:], v)
		}
		f.held, f.skew = append(f.held, k), f.skew || k < 0
	}
	if !f.skew {
		return f
	}
	first, second := directions[0], directions[len(directions)-1]
	if len(directions) == 1 {
		second = slices.MinFunc(f.axes[:], func(a, b model.Vec) int { return cmp.Compare(math.Abs(a.Dot(first)), math.Abs(b.Dot(first))) })
	}
	third := first.Cross(second).Unit()
	return frame{[3]model.Vec{first, third.Cross(first), third}, []int{0, 1}[:len(directions)], true}
}

func (d *deck) step(id string, actions model.Actions) {
	for b, stretch := range actions.Stretch {
		bar, push := d.m.Bars[b], d.m.Span(b).Unit().Scale(d.m.Weight(b)*stretch)
		actions.Forces[bar.From], actions.Forces[bar.To] = actions.Forces[bar.From].Sub(push), actions.Forces[bar.To].Add(push)
	}
	d.line("** %.100s\n*STEP\n*STATIC\n*BOUNDARY", oneLine(id))
	for _, n := range d.held {
		for _, k := range d.frames[n].held {
			d.line("%d,%d,%d,%s", n+1, k+1, k+1, field(actions.Moves[n].Dot(d.frames[n].axes[k])))
		}
	}
	d.line("*CLOAD, OP=NEW")
	for n, force := range actions.Forces {
		for k, x := range force {
			if f := d.frames[n]; f.skew {
				x = force.Dot(f.axes[k])
			}
			if x != 0 {
				d.line("%d,%d,%s", n+1, k+1, field(x))
			}
		}
	}
	d.line("*NODE PRINT, NSET=NALL, GLOBAL=YES\nU\n*END STEP")
}
