package editor

import (
	"errors"
	"strings"

	"epure/assets/lang"
	"epure/model"
	"epure/model/unit"
	"epure/ui/internal/edit"
)

// Copy returns the selection as the text of a model file, with its supports and loads.
func (e *Editor) Copy() (string, error) {
	var text strings.Builder
	err := edit.Extract(e.Model, e.Selection.Nodes, e.Selection.Bars).Encode(&text)
	return text.String(), err
}

// Paste adds a part and selects it: with its first node at the pointer, if that is in a projection, and else beside the truss.
func (e *Editor) Paste(part *model.Model) error {
	if len(part.Nodes) == 0 {
		return errors.New(lang.T("there is nothing to paste"))
	}
	k := part.Units.Factor(unit.Length, e.Model.Units)
	var by model.Vec
	if s := e.target(); s.ok && isProjection(e.pointing.at.Figure) {
		by = s.at.Sub(part.Nodes[0].At.Scale(k))
		if _, _, into := axes(e.pointing.at.Figure); s.node < 0 {
			by[into] = 0
		}
	} else if len(e.Model.Nodes) > 0 {
		lo, _ := part.Bounds()
		_, hi := e.Model.Bounds()
		by[0] = hi[0] - lo[0]*k + unit.Round(e.Model.Size()/10)
	}
	return e.Replicate(lang.T("Paste"), part, []edit.Transform{edit.Shift(by)})
}

// Replicate adds a copy of a part for each transform, and selects the copies.
func (e *Editor) Replicate(name string, part *model.Model, transforms []edit.Transform) error {
	if len(transforms)*max(len(part.Bars), len(part.Nodes)) > model.MaxBars {
		return errors.New(lang.T("that would be about %.0f bars, and the limit is %d; ask for fewer", float64(len(transforms))*float64(len(part.Bars)), model.MaxBars))
	}
	var nodes, bars []int
	err := e.Edit(name, func(d *edit.Draft) error {
		for _, t := range transforms {
			n, b := d.Insert(part, t)
			nodes, bars = append(nodes, n...), append(bars, b...)
		}
		return nil
	})
	if err == nil {
		e.Select(nodes, bars)
		e.revealAll()
	}
	return err
}

// Transform moves the selection as a whole. The symmetry does not repeat it.
func (e *Editor) Transform(name string, t edit.Transform) error {
	nodes := e.Reach()
	defer e.revealAll()
	return e.Edit(name, func(d *edit.Draft) error {
		d.Apply(nodes, t)
		return nil
	})
}

func (e *Editor) revealAll() {
	lo, hi := e.Model.Bounds()
	e.reveal(lo)
	e.reveal(hi)
}

// Split puts a node at the middle of each selected bar, and selects those nodes.
func (e *Editor) Split() {
	var nodes []int
	m, bars := e.Model, e.Selection.Bars
	if e.Do(lang.T("Split the bars"), func(d *edit.Draft) {
		for _, b := range bars {
			nodes = append(nodes, d.Split(b, m.Nodes[m.Bars[b].From].At.Add(m.Span(b).Scale(0.5))))
		}
	}) {
		e.Select(nodes, nil)
	}
}

// Merge makes one node, at their middle, of the selected ones.
func (e *Editor) Merge() {
	nodes := e.Selection.Nodes
	e.Do(lang.T("Merge the nodes"), func(d *edit.Draft) {
		into := map[int]int{}
		for _, n := range nodes[1:] {
			into[n] = nodes[0]
		}
		d.OwnNode(nodes[0]).At = edit.Tidy(model.Panel(nodes).Centre(d.Model))
		d.Merge(into)
	})
}
