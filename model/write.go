package model

import (
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"epure/model/safefile"
)

// Save writes the model's file. If that fails, any old file stays whole.
func (m *Model) Save(path string) error { return safefile.Write(path, m.Encode) }

// Encode validates the model and writes its file: always the same bytes, with
// one node or bar a line.
func (m *Model) Encode(out io.Writer) error {
	if err := m.Validate(); err != nil {
		return err
	}
	w := &writer{m: m}
	w.raw("{\n  \"format\": \"epure\",\n  \"version\": ").number(version)
	if m.Title != "" {
		w.part("title").text(m.Title)
	}
	u := m.Units.OrDefault()
	w.part("units").raw(`{"length": `).text(u.Length).key("force").text(u.Force).raw("}")
	if m.Director != 0 {
		w.part("director").number(m.Director)
	}
	if m.Plane != "" {
		w.part("plane").text(m.Plane)
	}
	lines(w, 1, "materials", m.Materials, w.material)
	lines(w, 1, "sections", m.Sections, w.section)
	if len(m.Nodes) == 0 {
		w.part("nodes").raw("[]")
	}
	lines(w, 1, "nodes", m.Nodes, func(n Node) { w.id(n.ID).key("at").numbers(n.At[:]) })
	lines(w, 1, "bars", m.Bars, w.bar)
	lines(w, 1, "supports", m.Supports, w.support)
	lines(w, 1, "cases", m.Cases, w.loadCase)
	lines(w, 1, "combinations", m.Combinations, w.combination)
	lines(w, 1, "paths", m.Paths, func(p Path) { w.id(p.ID).key("nodes").nodes(p.Nodes) })
	lines(w, 1, "trains", m.Trains, w.train)
	_, err := out.Write(w.raw("\n}\n").buf)
	return err
}

type writer struct {
	m   *Model
	buf []byte
}

func (w *writer) raw(s string) *writer {
	w.buf = append(w.buf, s...)
	return w
}

func (w *writer) text(s string) *writer {
	w.buf, _ = jsontext.AppendQuote(w.buf, s) // broken UTF-8 is replaced, which is all that can be done
	return w
}

func (w *writer) number(x float64) *writer {
	if x == 0 {
		return w.raw("0") // never -0
	}
	return w.raw(jsontext.Float(x).String())
}

func (w *writer) part(name string) *writer { return w.raw(",\n  ").text(name).raw(": ") }
func (w *writer) key(name string) *writer  { return w.raw(", ").text(name).raw(": ") }
func (w *writer) id(id string) *writer     { return w.raw(`"id": `).text(id) }
func (w *writer) node(n int) *writer       { return w.raw(`"node": `).text(w.m.Nodes[n].ID) }
func (w *writer) onBar(b int) *writer      { return w.raw(`"bar": `).text(w.m.Bars[b].ID) }

func (w *writer) optional(name string, x float64) *writer {
	if x == 0 {
		return w
	}
	return w.key(name).number(x)
}

func inline[T any](w *writer, brackets string, items []T, write func(T)) {
	w.raw(brackets[:1])
	for i, item := range items {
		if i > 0 {
			w.raw(", ")
		}
		write(item)
	}
	w.raw(brackets[1:])
}

func (w *writer) numbers(xs []float64) { inline(w, "[]", xs, func(x float64) { w.number(x) }) }
func (w *writer) nodes(ns []int)       { inline(w, "[]", ns, func(n int) { w.text(w.m.Nodes[n].ID) }) }

// lines writes a list of objects, one a line, unless it is empty.
func lines[T any](w *writer, depth int, name string, items []T, write func(T)) {
	rows(w, depth, name, items, func(item T) {
		w.raw("{")
		write(item)
		w.raw("}")
	})
}

func rows[T any](w *writer, depth int, name string, items []T, write func(T)) {
	if len(items) == 0 {
		return
	}
	if depth == 1 {
		w.part(name)
	} else {
		w.key(name)
	}
	indent, before := "\n"+strings.Repeat("  ", depth), "["
	for _, item := range items {
		w.raw(before).raw(indent).raw("  ")
		write(item)
		before = ","
	}
	w.raw(indent).raw("]")
}

func (w *writer) material(x Material) {
	w.id(x.ID).key("E").number(x.E)
	w.optional("unitWeight", x.UnitWeight).optional("expansion", x.Expansion).optional("strength", x.Strength)
}

func (w *writer) section(x Section) {
	w.id(x.ID).key("material").text(w.m.Materials[x.Material].ID).key("area").number(x.Area).optional("inertia", x.Inertia)
	if x.Shape != "" {
		w.key("shape").text(string(x.Shape))
	}
	w.optional("diameter", x.Diameter).optional("wall", x.Wall).optional("width", x.Width).optional("depth", x.Depth)
}

func (w *writer) bar(x Bar) {
	w.id(x.ID).key("from").text(w.m.Nodes[x.From].ID).key("to").text(w.m.Nodes[x.To].ID)
	if x.Section == NoSection {
		w.key("weight").number(x.Weight)
	} else {
		w.key("section").text(w.m.Sections[x.Section].ID)
	}
	if x.Hinges != [2]float64{} {
		w.key("hinges").numbers(x.Hinges[:])
	}
}

func (w *writer) support(x Support) {
	w.node(x.Node)
	if x.Fix != "" {
		w.key("fix").text(x.Fix)
	}
	if len(x.Normals) > 0 {
		inline(w.key("normals"), "[]", x.Normals, func(n Vec) { w.numbers(n[:]) })
	}
}

func (w *writer) loadCase(x Case) {
	w.id(x.ID)
	if x.SelfWeight {
		w.key("selfWeight").raw("true")
	}
	lines(w, 2, "loads", x.Loads, func(l Load) { w.node(l.Node).key("force").numbers(l.Force[:]) })
	lines(w, 2, "misfits", x.Misfits, func(f Misfit) { w.onBar(f.Bar).key("length").number(f.Length) })
	lines(w, 2, "temperatures", x.Temperatures, func(t Temperature) { w.onBar(t.Bar).key("change").number(t.Change) })
	lines(w, 2, "settlements", x.Settlements, func(s Settlement) { w.node(s.Node).key("move").numbers(s.Move[:]) })
	lines(w, 2, "areaLoads", x.AreaLoads, func(l AreaLoad) {
		w.raw(`"kind": `).text(string(l.Kind)).key("value").number(l.Value)
		if len(l.Panels) == 0 {
			w.key("panels").raw("[]")
		}
		rows(w, 3, "panels", l.Panels, func(p Panel) { w.nodes(p) })
	})
}

func (w *writer) combination(x Combination) {
	inline(w.id(x.ID).key("factors"), "{}", x.Factors, func(f Factor) { w.text(w.m.Cases[f.Case].ID).raw(": ").number(f.Value) })
}

func (w *writer) train(x Train) {
	inline(w.id(x.ID).key("axles"), "[]", x.Axles, func(a Axle) {
		w.raw(`{"offset": `).number(a.Offset).key("load").number(a.Load).raw("}")
	})
	w.optional("uniform", x.Uniform)
}
