package model

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"epure/assets/lang"
)

// largest bounds every number, and its inverse every positive one, so that no
// product in the analysis overflows.
const largest = 1e30

// fault is what is wrong with one entry of one of the model's lists.
type fault struct {
	list  string // the file's key for the list, or for the single value
	index int
	text  string
}

func (f *fault) Error() string { return f.text }

// Validate returns the first thing that is wrong with the model, naming the
// object and the remedy. A mechanism is not wrong.
func (m *Model) Validate() error { return m.Revalidate(nil) }

// Revalidate gives the same answer as [Model.Validate], sooner where the nodes and bars are those of
// another model with some nodes moved. That model must be valid, or nil.
func (m *Model) Revalidate(valid *Model) error {
	v := validator{m: m}
	v.header()
	each(&v, "materials", "material", m.Materials, func(x *Material) string { return x.ID }, v.material)
	each(&v, "sections", "section", m.Sections, func(x *Section) string { return x.ID }, v.section)
	if !m.onlyMoved(valid) {
		each(&v, "nodes", "node", m.Nodes, func(x *Node) string { return x.ID }, func(x *Node) { v.finite("at", x.At[:]...) })
		each(&v, "bars", "bar", m.Bars, func(x *Bar) string { return x.ID }, v.bar)
	}
	v.supports()
	each(&v, "cases", "case", m.Cases, func(x *Case) string { return x.ID }, v.loadCase)
	each(&v, "combinations", "combination", m.Combinations, func(x *Combination) string { return x.ID }, v.combination)
	each(&v, "paths", "path", m.Paths, func(x *Path) string { return x.ID }, v.path)
	each(&v, "trains", "train", m.Trains, func(x *Train) string { return x.ID }, v.train)
	if v.fault != nil {
		return v.fault
	}
	return nil
}

// onlyMoved reports whether the nodes and bars are another model's, but for nodes at other places that are sound.
func (m *Model) onlyMoved(valid *Model) bool {
	if valid == nil || len(m.Nodes) != len(valid.Nodes) || len(m.Bars) != len(valid.Bars) || len(m.Sections) < len(valid.Sections) {
		return false
	}
	for n := range m.Nodes {
		if at := &m.Nodes[n].At; m.Nodes[n].ID != valid.Nodes[n].ID || !(math.Abs(at[0])+math.Abs(at[1])+math.Abs(at[2]) <= largest) {
			return false
		}
	}
	for b := range m.Bars {
		if m.Bars[b] != valid.Bars[b] || m.length(b) < 2/largest {
			return false
		}
	}
	return true
}

// validator keeps the first fault, and which object it is looking at.
type validator struct {
	m              *Model
	list, noun, id string
	index          int
	fault          *fault
}

// fail takes its arguments as [lang.T] does.
func (v *validator) fail(format string, args ...any) {
	if v.fault != nil {
		return
	}
	text := lang.T(format, args...)
	if v.noun != "" {
		text = about(v.noun, v.id, text)
	}
	v.fault = &fault{v.list, v.index, text}
}

// about puts the name of an object before what is wrong with it.
func about(noun, id, problem string) string { return lang.T("%s %q: %s", lang.T(noun), id, problem) }

func each[T any](v *validator, list, noun string, items []T, id func(*T) string, check func(*T)) {
	seen := make(map[string]struct{}, len(items))
	for i := 0; i < len(items) && v.fault == nil; i++ {
		v.list, v.noun, v.id, v.index = list, noun, id(&items[i]), i
		seen[v.id] = struct{}{}
		switch {
		case strings.TrimSpace(v.id) == "":
			v.fail("the id is empty; give it one")
		case strings.ContainsFunc(v.id, unicode.IsControl):
			v.fail("the id holds a tab or a line break; remove it")
		case !utf8.ValidString(v.id):
			v.fail("the id holds bytes that are not text; type it again")
		case len(seen) == i:
			v.fail("another %s has this id; rename one of them", lang.T(noun))
		}
		check(&items[i])
	}
}

func (v *validator) finite(key string, values ...float64) {
	for _, x := range values {
		if !(math.Abs(x) <= largest) {
			v.fail("%s is %g; use a number between -1e30 and 1e30", key, x)
		}
	}
}

func (v *validator) positive(key string, x float64) {
	if !(x > 0) {
		v.fail("%s is %g; it must be above zero", key, x)
	} else if x < 1/largest || x > largest {
		v.fail("%s is %g; use a number between 1e-30 and 1e30", key, x)
	}
}

// optional checks a positive number for which 0 means "not given".
func (v *validator) optional(key string, x float64) {
	if x != 0 {
		v.positive(key, x)
	}
}

func (v *validator) refers(noun string, index, count int) bool {
	if index < 0 || index >= count {
		v.fail("it refers to a %s that does not exist", lang.T(noun))
	}
	return v.fault == nil
}

func (v *validator) header() {
	m := v.m
	if err := m.Units.Validate(); err != nil {
		v.list = "units"
		v.fail("%s", err)
	}
	v.list = "director"
	v.optional("director", m.Director)
	if m.Plane != "" && m.Across() < 0 {
		v.list = "plane"
		v.fail(`plane is %q; use "xz", "yz" or "xy"`, m.Plane)
	}
	if max(len(m.Bars), len(m.Nodes)) > MaxBars {
		v.fail("the model has more than %d bars or nodes; split it", MaxBars)
	}
}

func (v *validator) material(x *Material) {
	v.positive("E", x.E)
	v.optional("unitWeight", x.UnitWeight)
	v.optional("strength", x.Strength)
	v.finite("expansion", x.Expansion)
}

func (v *validator) section(x *Section) {
	v.refers("material", x.Material, len(v.m.Materials))
	switch x.Shape {
	case "":
	case Tube:
		v.positive("diameter", x.Diameter)
		v.positive("wall", x.Wall)
		if 2*x.Wall > x.Diameter {
			v.fail("the wall is thicker than half the diameter; make it thinner, or use a round bar")
		}
	case Round:
		v.positive("diameter", x.Diameter)
	case Rectangle:
		v.positive("width", x.Width)
		v.positive("depth", x.Depth)
	default:
		v.fail(`shape is %q; use "tube", "round" or "rectangle"`, x.Shape)
	}
	v.finite(lang.T("a dimension"), x.Diameter, x.Wall, x.Width, x.Depth)
	v.positive("area", x.Area)
	v.optional("inertia", x.Inertia)
}

func (v *validator) bar(x *Bar) {
	nodes := v.m.Nodes
	if !v.refers("node", x.From, len(nodes)) || !v.refers("node", x.To, len(nodes)) {
		return
	}
	if x.From == x.To {
		v.fail("both ends are node %q; join two different nodes", nodes[x.From].ID)
	} else if v.m.length(v.index) < 1/largest {
		v.fail("it has no length, since nodes %q and %q coincide; move one, or merge them", nodes[x.From].ID, nodes[x.To].ID)
	}
	if x.Section == NoSection {
		v.positive("weight", x.Weight)
	} else {
		v.refers("section", x.Section, len(v.m.Sections))
	}
	v.finite("hinges", x.Hinges[0], x.Hinges[1])
	if x.Hinges != [2]float64{} && x.Hinges[1] <= x.Hinges[0] {
		v.fail("the second of its hinges must be the larger; swap them, or remove them")
	}
}

func (v *validator) supports() {
	for i, s := range v.m.Supports {
		v.list, v.noun, v.index = "supports", "", i
		if s.Node < 0 || s.Node >= len(v.m.Nodes) {
			v.fail("a support refers to a node that does not exist")
			return
		}
		v.noun, v.id = "support of node", v.m.Nodes[s.Node].ID
		if strings.Trim(s.Fix, "xyz") != "" {
			v.fail(`fix is %q; use letters of "xyz"`, s.Fix)
		}
		if s.Fix == "" && len(s.Normals) == 0 {
			v.fail(`it holds nothing; give "fix" or "normals", or remove it`)
		}
		for _, n := range s.Normals {
			v.finite(lang.T("a normal"), n[:]...)
			if n.Norm() == 0 {
				v.fail("a normal is [0, 0, 0]; give the direction that is held")
			}
		}
	}
}

func (v *validator) loadCase(x *Case) {
	nodes, bars := len(v.m.Nodes), len(v.m.Bars)
	for _, l := range x.Loads {
		v.refers("node", l.Node, nodes)
		v.finite(lang.T("a force"), l.Force[:]...)
	}
	for _, s := range x.Settlements {
		v.refers("node", s.Node, nodes)
		v.finite(lang.T("a settlement"), s.Move[:]...)
	}
	for _, f := range x.Misfits {
		v.refers("bar", f.Bar, bars)
		v.finite(lang.T("a misfit"), f.Length)
	}
	for _, t := range x.Temperatures {
		v.refers("bar", t.Bar, bars)
		v.finite(lang.T("a temperature"), t.Change)
	}
	for _, l := range x.AreaLoads {
		v.areaLoad(l)
	}
}

func (v *validator) areaLoad(l AreaLoad) {
	if !slices.Contains([]AreaKind{OnPlan, OnSurface, Pressure}, l.Kind) {
		v.fail(`an area load's kind is %q; use "plan", "surface" or "pressure"`, l.Kind)
	}
	v.finite(lang.T("an area load"), l.Value)
	for _, p := range l.Panels {
		if len(p) < 3 {
			v.fail("a panel has fewer than three nodes; complete it or remove it")
		}
		for _, n := range p {
			v.refers("node", n, len(v.m.Nodes))
		}
	}
}

func (v *validator) combination(x *Combination) {
	if slices.ContainsFunc(v.m.Cases, func(c Case) bool { return c.ID == x.ID }) {
		v.fail("a case has this id too; rename one of them")
	}
	seen := map[int]bool{}
	for _, f := range x.Factors {
		if v.refers("case", f.Case, len(v.m.Cases)) && seen[f.Case] {
			v.fail("case %q has two factors; remove one", v.m.Cases[f.Case].ID)
		}
		seen[f.Case] = true
		v.finite(lang.T("a factor"), f.Value)
	}
}

func (v *validator) path(x *Path) {
	if len(x.Nodes) < 2 {
		v.fail("it has fewer than two nodes; complete it or remove it")
	}
	for i, n := range x.Nodes {
		if v.refers("node", n, len(v.m.Nodes)) && i > 0 && v.m.Nodes[n].At == v.m.Nodes[x.Nodes[i-1]].At {
			v.fail("it makes no headway at node %q; remove that step", v.m.Nodes[n].ID)
		}
	}
}

func (v *validator) train(x *Train) {
	v.finite("uniform", x.Uniform)
	for _, a := range x.Axles {
		v.finite(lang.T("an axle"), a.Offset, a.Load)
	}
}
