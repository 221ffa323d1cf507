package exchange

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"epure/assets/lang"
	"epure/model"
	"epure/model/catalogue"
	"epure/model/internal/intake"
	"epure/model/near"
	"epure/model/unit"
)

// chooseLayers lists the drawing's layers, and keeps the lines of those asked for.
func (result *Import) chooseLayers(d *intake.Drawing, asked []string) error {
	if d.Layers == nil {
		return nil
	}
	counts, wanted := make([]int, len(d.Layers)), make([]bool, len(d.Layers))
	for _, l := range d.Lines {
		counts[l.Layer]++
	}
	var names, left []string
	for i, name := range d.Layers {
		if wanted[i] = asked == nil || slices.ContainsFunc(asked, func(a string) bool { return strings.EqualFold(a, name) }); counts[i] > 0 {
			if result.Layers, names = append(result.Layers, Layer{name, counts[i]}), append(names, name); !wanted[i] {
				left = append(left, name)
			}
		}
	}
	for _, a := range asked {
		if !slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(a, name) }) {
			return errors.New(lang.T("there is no layer %q with lines; choose among %s", a, lang.List(names, 20)))
		}
	}
	if left != nil {
		d.Lines = slices.DeleteFunc(d.Lines, func(l intake.Line) bool { return !wanted[l.Layer] })
		result.Notes = append(result.Notes, lang.T("Layers left out: %s.", lang.List(left, 12)))
	}
	return nil
}

// extent turns the lines upright and returns the diagonal of the box round them.
func extent(lines []intake.Line, up string) (float64, error) {
	var lo, hi model.Vec
	for i := range lines {
		for end, p := range lines[i].Ends {
			if !(p.Norm() <= 1e30) {
				return 0, errors.New(lang.T("a coordinate is beyond 1e30; check the drawing's scales"))
			}
			if up == "y" {
				p = model.Vec{p[0], 0 - p[2], p[1]}
			}
			if lines[i].Ends[end] = p; i+end == 0 {
				lo, hi = p, p
			}
			for k := range p {
				lo[k], hi[k] = min(lo[k], p[k]), max(hi[k], p[k])
			}
		}
	}
	return hi.Sub(lo).Norm(), nil
}

// weld makes bars of a drawing's lines, and nodes of their ends.
func (result *Import) weld(d *intake.Drawing, title string, o Options, progress intake.Progress) error {
	if !(o.Tolerance == 0 || o.Tolerance >= 1e-12 && o.Tolerance <= 0.1) {
		return errors.New(lang.T("the tolerance must be a part of the drawing's size between 1e-12 and 0.1"))
	}
	if err := result.chooseLayers(d, o.Layers); err != nil {
		return err
	}
	size, err := extent(d.Lines, o.Up)
	if err != nil {
		return err
	}
	w := welder{m: &model.Model{Title: title, Units: unit.System{Length: cmp.Or(o.Units.Length, d.Unit), Force: o.Units.Force}.OrDefault()},
		layers: d.Layers, sections: map[int]int{}, joined: make(map[[2]int32]bool, len(d.Lines))}
	tolerance := max(1e-29, cmp.Or(o.Tolerance, 1e-5)*size)
	w.places, w.m.Materials = near.New(tolerance), catalogue.Materials(w.m.Units)[:1]
	for i, l := range d.Lines {
		if w.add(l); max(len(w.m.Bars), len(w.m.Nodes)) > model.MaxBars {
			return errors.New(lang.T("a model is limited to %d bars and as many nodes; choose fewer layers, or export a part", model.MaxBars))
		}
		if i%8192 == 0 {
			if err := progress(float64(i) / float64(len(d.Lines))); err != nil {
				return err
			}
		}
	}
	m := w.m
	if len(m.Bars) == 0 && len(d.Lines) > 0 {
		return errors.New(lang.T("none of the lines has any length; check the drawing, or give a smaller tolerance"))
	}
	notes := []string{lang.T("%d lines became %d bars and %d nodes. Ends within %s %s of each other were merged; %d repeated lines and %d of no length were left out.",
		len(d.Lines), len(m.Bars), len(m.Nodes), unit.Digits(tolerance, 2), m.Units.Length, w.repeats, w.points)}
	if d.Unit == "" && o.Units.Length == "" {
		notes = append(notes, lang.T("No unit is given for the coordinates; metres are assumed."))
	} else if d.Unit != "" && d.Unit != m.Units.Length {
		notes = append(notes, lang.T("The drawing says that it is in %s; its numbers were taken to be in %s, as asked.", d.Unit, m.Units.Length))
	}
	notes = append(notes, lang.T("Every bar is given %s. There are no supports or loads yet.", catalogue.UsualName()))
	result.Model, result.Notes = m, slices.Concat(notes, d.Notes, result.Notes)
	return m.Validate()
}

type welder struct {
	m               *model.Model
	places          *near.Index
	nodeOf          []int32 // by place; −1 until a bar ends there
	layers          []string
	sections        map[int]int // by layer
	joined          map[[2]int32]bool
	repeats, points int
}

func (w *welder) add(l intake.Line) {
	var places [2]int32
	for end, p := range l.Ends {
		i, added := w.places.Weld(p)
		if places[end] = int32(i); added {
			w.nodeOf = append(w.nodeOf, -1)
		}
	}
	switch key := [2]int32{min(places[0], places[1]), max(places[0], places[1])}; {
	case places[0] == places[1]:
		w.points++
	case w.joined[key]:
		w.repeats++
	default:
		w.joined[key] = true
		from, to := w.node(places[0]), w.node(places[1])
		w.m.Bars = append(w.m.Bars, model.Bar{ID: w.m.Nodes[from].ID + "-" + w.m.Nodes[to].ID, From: from, To: to, Section: w.section(l.Layer)})
	}
}

func (w *welder) node(place int32) int {
	if w.nodeOf[place] < 0 {
		w.nodeOf[place], w.m.Nodes = int32(len(w.m.Nodes)), append(w.m.Nodes, model.Node{ID: strconv.Itoa(len(w.m.Nodes) + 1), At: w.places.At(int(place))})
	}
	return int(w.nodeOf[place])
}

func (w *welder) section(layer int) int {
	i, ok := w.sections[layer]
	if !ok {
		tube := catalogue.Usual(w.m.Units)
		if w.layers != nil {
			tube.ID = w.layers[layer]
		}
		i, w.sections[layer], w.m.Sections = len(w.m.Sections), len(w.m.Sections), append(w.m.Sections, tube)
	}
	return i
}
