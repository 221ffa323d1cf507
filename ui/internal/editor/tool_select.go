package editor

import (
	"errors"
	"math"
	"slices"

	"epure/assets/lang"
	"epure/model"
	"epure/model/near"
	"epure/model/plane"
	"epure/model/unit"
	"epure/render"
	"epure/ui/internal/edit"
)

func (e *Editor) pressSelect(d *drag, tag render.Tag) {
	adding, flat := d.from.Shift || d.from.Control, isProjection(d.from.Figure)
	d.click = func() {
		switch {
		case e.answer(owner(tag), d.from), e.onClick != nil && e.onClick(owner(tag)):
		case e.Probe != nil && owner(tag).Kind == render.OnNode:
			e.moveProbe(tag.Index)
		case adding:
			e.toggle(owner(tag))
		default:
			e.SelectTag(tag)
		}
	}
	switch {
	case e.Probe != nil && inSpace(d.from.Figure) && (tag.Kind == render.OnProbe || tag == render.Tag{Kind: render.OnNode, Index: e.Probe.Node}):
		e.dragProbe(d, tag.Kind == render.OnProbe)
	case d.from.Figure == render.InfluenceLine && e.Traffic.Train != nil:
		e.dragTrain(d)
	case d.from.Figure != render.Epure && !inSpace(d.from.Figure):
	case tag.Kind == render.OnHinge:
		e.dragHinge(d, tag.Index/2, tag.Index%2)
	case tag.Kind == render.OnDirector:
		e.dragDirector(d)
	case tag.Kind == render.OnLoad && flat && e.Loading < len(e.Model.Cases) && !e.Overlay.Foreign:
		e.dragLoad(d, tag.Index)
	case (tag.Kind == render.OnNode || tag.Kind == render.OnBar && e.Selection.Has(tag)) && flat:
		e.dragNodes(d, tag)
	case flat || adding && d.from.Figure == render.Ellipsoids:
		e.dragBox(d, func(nodes []int) {
			if bars := e.among(nodes); adding {
				e.Select(slices.Concat(nodes, e.Selection.Nodes), slices.Concat(bars, e.Selection.Bars))
			} else {
				e.Select(nodes, bars)
			}
		})
	}
}

func (e *Editor) dragBox(d *drag, end func(nodes []int)) {
	d.move = func(Pointer) {
		e.pointing.box = true
		e.guide()
		e.repaint()
	}
	d.end = func() { end(e.inBox(d.from.Figure, plane.Around(d.from.At, d.last.At))) }
}

// dragNodes moves the selection, or the node pressed on if that is not part of it.
func (e *Editor) dragNodes(d *drag, tag render.Tag) {
	m, grabbed := e.Model, tag.Index
	if tag.Kind == render.OnBar {
		grabbed = m.Bars[tag.Index].From
	}
	start, view := m.Nodes[grabbed].At, e.View(d.from.Figure)
	offset := view.Project(start).Sub(d.from.At)
	longest := 0.0
	for _, i := range e.Plates.MembersAt[grabbed] {
		if i < len(m.Bars) {
			longest = max(longest, m.Span(i).Norm()*view.Camera.Scale)
		}
	}
	var v *mover
	d.move = func(to Pointer) {
		if v == nil {
			if !e.Selection.Has(tag) {
				e.Selection = render.Selection{Nodes: []int{grabbed}}
			}
			e.suggested = false
			v = e.newMover(append([]int{grabbed}, e.Reach()...))
		}
		to.At = to.At.Add(offset)
		e.pointing.snap = e.snap(to, snapRules{m: m, from: &start, moving: v.moving, crowded: longest > 0 && longest < 2*nodeReach})
		by := e.pointing.snap.at.Sub(start)
		e.pointing.text = e.describe(by)
		e.preview(func(draft *edit.Draft) { v.move(draft, by) })
	}
	d.end = func() { e.commit(lang.T("Move")) }
}

// describe writes a vector's length and slope.
func (e *Editor) describe(v model.Vec) string {
	slope := math.Atan2(v[2], v.Plan().Norm()) * 180 / math.Pi
	return lang.T("%s, slope %s", e.Units.Format(unit.Length, v.Norm()), e.Units.Format(unit.Angle, math.Round(10*slope)/10))
}

// dragHinge slides a hinge along its line, and the same hinge of each sector with it.
func (e *Editor) dragHinge(d *drag, bar, end int) {
	sys, view := e.Plates, e.View(render.Epure)
	line, _ := sys.Line(bar)
	nodes := sys.Nodes(bar)
	along := sys.Along(bar)
	grip := along[end] - line.Along.Dot(view.Unproject(d.from.At).Plan())/sys.Director
	twins := e.turnedBars(nodes[0], nodes[1])
	d.move = func(to Pointer) {
		view, hinges := e.View(render.Epure), along
		hinges[end] = math.Round(1000*(grip+line.Along.Dot(view.Unproject(to.At).Plan())/sys.Director)) / 1000
		// The bar keeps its sense: a hinge that meets the other pushes it along.
		least := 10 / view.Camera.Scale / sys.Director
		if hinges[1]-hinges[0] < least {
			hinges[1-end] = hinges[end] + least*float64(1-2*end)
		}
		e.preview(func(draft *edit.Draft) {
			for b, reversed := range twins {
				if draft.OwnBar(b).Hinges = hinges; reversed {
					draft.OwnBar(b).Hinges = [2]float64{-hinges[1], -hinges[0]}
				}
			}
			draft.OwnBar(bar).Hinges = hinges
		})
	}
	d.end = func() { e.commit(lang.T("Slide hinge")) }
}

// turnedBars returns the bars that the turns of the symmetry take a bar to, and whether each runs the other way.
func (e *Editor) turnedBars(from, to int) map[int]bool {
	m, twins := e.Model, map[int]bool{}
	if e.Symmetry.Order < 2 {
		return twins
	}
	places, d := near.Nodes(m, symmetryTolerance(m)), edit.New(m)
	for _, f := range e.Symmetry.Maps()[1:e.Symmetry.Order] {
		i, k := places.Find(f.Point(m.Nodes[from].At)), places.Find(f.Point(m.Nodes[to].At))
		if b := d.Between(i, k); b >= 0 {
			twins[b] = m.Bars[b].From != i
		}
	}
	return twins
}

// ResetHinges hands the hinges of the selected bars, or of all, back to the program.
func (e *Editor) ResetHinges() {
	e.Do(lang.T("Reset hinges"), func(d *edit.Draft) {
		for b := range d.Bars {
			if d.Bars[b].Hinges != [2]float64{} && (len(e.Selection.Bars) == 0 || e.Selection.Has(render.Tag{Kind: render.OnBar, Index: b})) {
				d.OwnBar(b).Hinges = [2]float64{}
			}
		}
	})
}

func (e *Editor) dragDirector(d *drag) {
	d.move = func(to Pointer) {
		view := e.View(render.Epure)
		step := render.GridStep(e.Units, view.Camera.Scale) / 10
		a := unit.Tidy(max(10, math.Round(view.Unproject(to.At).Norm()/step)) * step)
		e.preview(func(draft *edit.Draft) { draft.Director = a })
	}
	d.end = func() {
		e.steer(render.Epure, true) // fitting the épure again would undo all that can be seen of the change
		e.commit(lang.T("Director circle"))
	}
}

// Delete removes the selected nodes and bars.
func (e *Editor) Delete() {
	if s := e.Selection; !s.Empty() {
		e.Do(lang.T("Delete"), func(d *edit.Draft) { d.Remove(s.Nodes, s.Bars) })
	}
}

// nudge moves the selection by a step of the grid, or a tenth of one, across and up the projection pointed at.
func (e *Editor) nudge(right, up float64, fine bool) {
	f := e.pointing.at.Figure
	if !isProjection(f) {
		f = render.Plan
	}
	c := e.View(f).Camera
	step := render.GridStep(e.Units, c.Scale)
	if fine {
		step /= 10
	}
	if err := e.MoveNodes(e.Reach(), c.Right.Scale(right*step).Add(c.Up.Scale(up*step))); err != nil {
		e.Tell(err.Error())
	}
}

// SetDirector sets the radius of the director circle.
func (e *Editor) SetDirector(a float64) error {
	if a <= 0 {
		return errors.New(lang.T("it must be above zero"))
	}
	return e.Edit(lang.T("Director circle"), func(d *edit.Draft) error {
		d.Director = a
		return nil
	})
}
