package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"epure/assets/lang"
	"epure/model"
	"epure/model/catalogue"
	"epure/model/unit"
)

// kind is a kind of table: the fields that tell it, and how a row is read.
type kind struct {
	name  string
	needs []string // any one of them
	order int      // of reading, so that nothing refers forward
	read  func(*cursor)
}

// kinds are tried in turn, the most particular first.
var kinds []kind

func init() {
	kinds = []kind{
		{"model", []string{"title lengthUnit"}, 0, (*cursor).header},
		{"bars", []string{"from to"}, 4, (*cursor).bar},
		{"nodes", []string{"x y|z", "y z"}, 3, (*cursor).node},
		{"area loads", []string{"case areaLoad kind value"}, 12, (*cursor).areaLoad},
		{"loads", []string{"node|id fx|fy|fz"}, 7, (*cursor).load},
		{"settlements", []string{"node|id movex|movey|movez"}, 8, (*cursor).settlement},
		{"supports", []string{"node|id fix|normals|fixx|fixy|fixz"}, 5, (*cursor).supportRow},
		{"misfits", []string{"bar misfit|temperature"}, 9, (*cursor).strain},
		{"sections", []string{"section|id area"}, 2, (*cursor).section},
		{"materials", []string{"material|id E"}, 1, (*cursor).material},
		{"combinations", []string{"combination case factor"}, 13, (*cursor).combination},
		{"cases", []string{"case|id selfWeight"}, 6, (*cursor).loadCase},
		{"paths", []string{"path node"}, 10, (*cursor).path},
		{"trains", []string{"train offset axle"}, 11, (*cursor).train},
	}
}

// quantities holds the fields that are numbers.
var quantities = map[string]unit.Quantity{
	"x": unit.Length, "y": unit.Length, "z": unit.Length, "fx": unit.Force, "fy": unit.Force, "fz": unit.Force,
	"movex": unit.Length, "movey": unit.Length, "movez": unit.Length, "area": unit.Area, "inertia": unit.Inertia, "E": unit.Stress,
	"weight": unit.Stiffness, "unitWeight": unit.UnitWeight, "expansion": unit.Expansion, "strength": unit.Stress,
	"diameter": unit.Length, "wall": unit.Length, "width": unit.Length, "depth": unit.Length, "hinge1": unit.Number, "hinge2": unit.Number,
	"misfit": unit.Length, "temperature": unit.Temperature, "factor": unit.Number, "offset": unit.Length, "axle": unit.Force,
	"uniform": unit.LineLoad, "value": unit.Pressure, "director": unit.Length,
}

func (c *cursor) header() {
	if len(c.m.Nodes) == 0 {
		c.m.Units = unit.System{Length: c.text("lengthUnit"), Force: c.text("forceUnit")}.OrDefault()
	}
	if err := c.m.Units.Validate(); err != nil {
		c.fail(err.Error())
		return
	}
	c.m.Title, c.m.Plane, c.m.Director = c.text("title"), strings.ToLower(c.text("plane")), c.number("director")
}

func (c *cursor) positive(field string) float64 {
	x := c.number(field)
	if x <= 0 {
		c.fail(lang.T("column %s: %v", cmp.Or(c.columns[field].header, field), lang.T("it must be above zero")))
	}
	return x
}

func (c *cursor) material() {
	c.m.Materials = append(c.m.Materials, model.Material{ID: c.define("material", c.text("material", "id"), len(c.m.Materials)),
		E: c.positive("E"), UnitWeight: c.number("unitWeight"), Expansion: c.number("expansion"), Strength: c.number("strength")})
}

func (r *Reader) steel() int {
	steel := catalogue.Materials(r.m.Units)[0]
	i, ok := r.ids["material"].exact[steel.ID]
	if !ok {
		i, r.m.Materials = len(r.m.Materials), append(r.m.Materials, steel)
		r.ids["material"].add(steel.ID, i)
		r.note(lang.T("Where no material or E is given, it is steel, with E = 210 GPa."))
	}
	return i
}

// materialOf returns the material that a row names or gives the modulus of, or else steel.
func (c *cursor) materialOf() int {
	name := c.text("material")
	if i, ok := c.ids["material"].find(name); ok && (c.number("E") == 0 || c.number("E") == c.m.Materials[i].E) {
		return i
	}
	if c.number("E") != 0 {
		id := strings.TrimSpace(name + " E=" + unit.Digits(c.positive("E"), 12))
		if _, taken := c.ids["material"].exact[name]; name != "" && !taken {
			id = name
		}
		_, i := obtain(c, "material", id, &c.m.Materials, model.Material{ID: id, E: c.positive("E")})
		return i
	}
	if name == "" {
		return c.steel()
	}
	known := slices.IndexFunc([]string{"steel acier stahl", "aluminium aluminum alu", "timber wood bois holz"}, func(names string) bool {
		return slices.Contains(strings.Fields(names), simplify(name))
	})
	if known < 0 {
		return c.ref("material", "material")
	}
	material := catalogue.Materials(c.m.Units)[known]
	material.ID = name
	c.note(lang.T("The material %q has no E, and is given the usual values.", name))
	_, i := obtain(c, "material", name, &c.m.Materials, material)
	return i
}

func (c *cursor) section() {
	c.m.Sections = append(c.m.Sections, model.Section{ID: c.define("section", c.text("section", "id"), len(c.m.Sections)), Material: c.materialOf(),
		Area: c.positive("area"), Inertia: c.number("inertia"), Shape: model.Shape(strings.ToLower(c.text("shape"))),
		Diameter: c.number("diameter"), Wall: c.number("wall"), Width: c.number("width"), Depth: c.number("depth")})
}

func (c *cursor) node() {
	n, id := len(c.m.Nodes), c.text("node", "id")
	if !c.has("node") && !c.has("id") {
		id, c.unnamed = strconv.Itoa(n+1), true
	}
	for _, axis := range []string{"x", "y", "z"} {
		if c.has(axis) && c.text(axis) == "" {
			c.fail(lang.T("column %s: %v", c.columns[axis].header, lang.T("type a number")))
		}
	}
	c.m.Nodes = append(c.m.Nodes, model.Node{ID: c.define("node", id, n), At: c.vector("")})
	if missing := slices.IndexFunc([]string{"x", "y", "z"}, func(axis string) bool { return !c.has(axis) }); missing >= 0 && n == 0 {
		var across model.Vec
		across[missing] = 1
		across = c.upright(across)
		c.m.Plane = []string{"yz", "xz", "xy"}[slices.IndexFunc(across[:], func(x float64) bool { return x != 0 })]
		c.note(lang.T("The nodes have two coordinates, so the truss is declared plane, in %s.", c.m.Plane))
	}
	if c.support(n); c.vector("f") != (model.Vec{}) {
		loads := &c.caseOf().Loads
		*loads = append(*loads, model.Load{Node: n, Force: c.vector("f")})
	}
}

func (c *cursor) bar() {
	bar := model.Bar{From: c.ref("node", "from"), To: c.ref("node", "to"), Section: model.NoSection, Hinges: [2]float64{c.number("hinge1"), c.number("hinge2")}}
	if c.err != nil {
		return
	}
	from, to := c.m.Nodes[bar.From], c.m.Nodes[bar.To]
	if from.At == to.At {
		c.fail(lang.T("the bar has no length, since nodes %q and %q are at one place; correct one of them", from.ID, to.ID))
	}
	if bar.ID = c.text("bar", "id"); bar.ID == "" {
		bar.ID = from.ID + "-" + to.ID
		if _, twice := c.ids["bar"].exact[bar.ID]; twice {
			c.note(lang.T("%s: the bar repeats an earlier one, and was left out.", c.place(c.row.number)))
			return
		}
	}
	c.define("bar", bar.ID, len(c.m.Bars))
	name, area, weight := c.text("section"), c.number("area"), c.number("weight")
	known, named := c.ids["section"].find(name)
	switch material := c.text("material") + c.text("E"); {
	case named && (area == 0 || area == c.m.Sections[known].Area) && material == "":
		bar.Section = known
	case area != 0:
		bar.Section = c.sectionWith(name)
	case name != "":
		tube := catalogue.Usual(c.m.Units)
		if tube.ID, tube.Material = name, c.materialOf(); !named {
			c.note(lang.T("The section %q has no area, and is given %s.", name, catalogue.UsualName()))
			_, known = obtain(c, "section", name, &c.m.Sections, tube)
		}
		bar.Section = known
	case weight != 0:
		bar.Weight = c.positive("weight")
	default:
		c.plain = append(c.plain, len(c.m.Bars))
	}
	c.m.Bars = append(c.m.Bars, bar)
}

// sectionWith returns the section of a bar that gives its own area, under its name if that is free or the same.
func (c *cursor) sectionWith(name string) int {
	s := model.Section{Material: c.materialOf(), Area: c.positive("area"), Inertia: c.number("inertia")}
	base := cmp.Or(name, "A="+unit.Digits(s.Area, 12))
	for n := 1; c.err == nil; n++ {
		if s.ID = base; n > 1 {
			s.ID += " " + strconv.Itoa(n)
		}
		if found, i := obtain(c, "section", s.ID, &c.m.Sections, s); *found == s {
			return i
		} else if n > 1000 {
			c.fail(lang.T("too many different sections are named %q; name each of them", base))
		}
	}
	return 0
}

// holds gives the words for a support.
var holds = map[string]string{"": "free none no non nein frei libre 0 false faux falsch", "z": "roller rouleau rolle rollenlager",
	"xyz": "pin pinned fixed fix hinge hinged all yes oui ja 1 true vrai wahr fixe rotule articulation articule fest gelenk gelenkig festlager"}

func (c *cursor) fix(cell string) string {
	word := simplify(cell)
	for letters, words := range holds {
		if word == "" || slices.Contains(strings.Fields(words), word) {
			return letters[:min(len(letters), 3*len(word))]
		}
	}
	var along model.Vec
	for k := range along {
		if len(word) == 3 && strings.Trim(word, "01") == "" && word[k] == '1' || strings.Contains(word, "xyz"[k:k+1]) {
			along[k] = 1
		}
	}
	if strings.Trim(word, "01") != "" && strings.Trim(word, "xyz") != "" || strings.Trim(word, "01") == "" && len(word) != 3 {
		c.fail(lang.T("%.30q is not a support; write the held axes, as in xyz or z", cell))
	}
	return c.letters(along)
}

func (c *cursor) letters(along model.Vec) (letters string) {
	for k, x := range c.upright(along) {
		if x != 0 {
			letters += "xyz"[k : k+1]
		}
	}
	return letters
}

func (c *cursor) yes(field string) bool {
	word := simplify(c.text(field))
	if word == "x" || slices.Contains(strings.Fields(holds["xyz"]), word) {
		return true
	}
	if word != "" && !slices.Contains(strings.Fields(holds[""]), word) {
		c.fail(lang.T("column %s: %v", c.columns[field].header, lang.T("use one of %s", "1, 0")))
	}
	return false
}

func (c *cursor) support(n int) {
	var along model.Vec
	for k := range along {
		if c.yes("fix" + "xyz"[k:k+1]) {
			along[k] = 1
		}
	}
	s := model.Support{Node: n, Fix: c.fix(c.text("fix"))}.With(model.Support{Fix: c.letters(along)})
	normals, err := ReadNormals(c.text("normals"))
	if err != nil {
		c.fail(err.Error())
	}
	for _, normal := range normals {
		s.Normals = append(s.Normals, c.upright(normal))
	}
	if c.err == nil && (s.Fix != "" || s.Normals != nil) {
		own, _ := obtain(c, "support", c.m.Nodes[n].ID, &c.m.Supports, model.Support{Node: n})
		*own = own.With(s)
	}
}

func (c *cursor) supportRow() { c.support(c.ref("node", "node", "id")) }

func (c *cursor) caseOf() *model.Case {
	id := cmp.Or(c.text("case"), "load")
	found, _ := obtain(c, "case", id, &c.m.Cases, model.Case{ID: id})
	return found
}

func (c *cursor) loadCase() {
	id := c.text("case", "id")
	found, _ := obtain(c, "case", id, &c.m.Cases, model.Case{ID: id})
	found.SelfWeight = c.yes("selfWeight")
}

func (c *cursor) load() {
	in, n := c.caseOf(), c.ref("node", "node", "id")
	in.Loads = append(in.Loads, model.Load{Node: n, Force: c.vector("f")})
	c.support(n)
}

func (c *cursor) settlement() {
	in := c.caseOf()
	in.Settlements = append(in.Settlements, model.Settlement{Node: c.ref("node", "node", "id"), Move: c.vector("move")})
}

func (c *cursor) strain() {
	in, b := c.caseOf(), c.ref("bar", "bar")
	if c.text("misfit") != "" {
		in.Misfits = append(in.Misfits, model.Misfit{Bar: b, Length: c.number("misfit")})
	}
	if c.text("temperature") != "" {
		in.Temperatures = append(in.Temperatures, model.Temperature{Bar: b, Change: c.number("temperature")})
	}
}

// areaLoad reads one corner of one panel, both numbered from 1 in their order.
func (c *cursor) areaLoad() {
	in := c.caseOf()
	if c.text("areaLoad") != strconv.Itoa(len(in.AreaLoads)) || in.AreaLoads == nil {
		in.AreaLoads = append(in.AreaLoads, model.AreaLoad{Kind: model.AreaKind(strings.ToLower(c.text("kind"))), Value: c.number("value")})
	}
	if l := &in.AreaLoads[len(in.AreaLoads)-1]; c.text("node") != "" {
		if c.text("panel") != strconv.Itoa(len(l.Panels)) || l.Panels == nil {
			l.Panels = append(l.Panels, nil)
		}
		l.Panels[len(l.Panels)-1] = append(l.Panels[len(l.Panels)-1], c.ref("node", "node"))
	}
}

func (c *cursor) combination() {
	found, _ := obtain(c, "combination", c.text("combination"), &c.m.Combinations, model.Combination{ID: c.text("combination")})
	if c.text("case") == "" {
		return
	}
	f := model.Factor{Case: c.ref("case", "case"), Value: c.number("factor")}
	if slices.ContainsFunc(found.Factors, func(other model.Factor) bool { return other.Case == f.Case }) {
		c.fail(lang.T("case %q has two factors; remove one", c.text("case")))
	}
	found.Factors = append(found.Factors, f)
}

func (c *cursor) path() {
	found, _ := obtain(c, "path", c.text("path"), &c.m.Paths, model.Path{ID: c.text("path")})
	found.Nodes = append(found.Nodes, c.ref("node", "node"))
}

func (c *cursor) train() {
	found, _ := obtain(c, "train", c.text("train"), &c.m.Trains, model.Train{ID: c.text("train"), Uniform: c.number("uniform")})
	if c.text("axle") != "" {
		found.Axles = append(found.Axles, model.Axle{Offset: c.number("offset"), Load: c.number("axle")})
	}
}
