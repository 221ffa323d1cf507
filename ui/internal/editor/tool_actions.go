package editor

import (
	"math"
	"slices"

	"epure/assets/lang"
	"epure/model"
	"epure/model/unit"
	"epure/ui/internal/edit"
)

// pressSupport supports a node, or frees one that has that support, or supports all in a box.
func (e *Editor) pressSupport(d *drag) {
	apply := func(nodes []int, s model.Support) {
		if err := e.SetSupports(nodes, s); err != nil {
			e.Tell(err.Error())
		}
	}
	if n := e.target().node; n >= 0 {
		d.click = func() {
			if has := edit.New(e.Model).Support(n); slices.Equal(has.Directions(), e.Defaults.Support.Directions()) {
				apply([]int{n}, model.Support{})
			} else {
				apply([]int{n}, e.Defaults.Support)
			}
		}
	}
	if isProjection(d.from.Figure) {
		e.dragBox(d, func(nodes []int) { apply(nodes, e.Defaults.Support) })
	}
}

// PinLowest pins the nodes that stand on the ground, as far as a drawing's rounding lets one tell.
func (e *Editor) PinLowest() error {
	lo, _ := e.Model.Bounds()
	level := lo[2] + 1e-3*e.Model.Size()
	return e.SetSupports(e.nodesWhere(func(n int) bool { return e.Model.Nodes[n].At[2] <= level }), model.Support{Fix: "xyz"})
}

// UsualLoad returns the size of the load that a click places.
func (e *Editor) UsualLoad() float64 {
	if e.Defaults.Load != 0 {
		return e.Defaults.Load
	}
	for _, c := range slices.Backward(e.Model.Cases) {
		if len(c.Loads) > 0 && c.Loads[0].Force.Norm() > 0 {
			return e.Units.Own(unit.Force, unit.Round(e.Units.Shown(unit.Force, c.Loads[0].Force.Norm())))
		}
	}
	return e.Units.Own(unit.Force, unit.Round(e.Units.Shown(unit.Force, 10*unit.System{}.Factor(unit.Force, e.Model.Units))))
}

// pressLoad loads a node downward with a click, or as far and whichever way it is dragged, or loads all in a box.
func (e *Editor) pressLoad(d *drag) {
	apply := func(nodes []int) {
		if err := e.SetLoads(nodes, model.Vec{0, 0, -e.UsualLoad()}); err != nil {
			e.Tell(err.Error())
		}
	}
	n, flat := e.target().node, isProjection(d.from.Figure)
	if n >= 0 {
		d.click = func() { apply([]int{n}) }
	}
	if n >= 0 && flat {
		e.dragLoad(d, n)
	} else if flat {
		e.dragBox(d, apply)
	}
}

// usualArrow is the length, in points, at which the usual load is dragged out where no other load sets the scale.
const usualArrow = 50

// dragLoad sets the two components of a node's load that the projection shows.
func (e *Editor) dragLoad(d *drag, n int) {
	m, scale := e.Model, e.View(d.from.Figure).Camera.Scale
	own, twins := edit.Sum(m, e.Loading).Loads, e.twins(m, []int{n})
	perForce := e.DrawnLoadScale()
	if len(own) == 0 || perForce == 0 {
		perForce = usualArrow / scale / math.Abs(e.UsualLoad())
	}
	d.move = func(to Pointer) {
		view := e.View(to.Figure)
		arrow := to.At.Sub(view.Project(m.Nodes[n].At))
		if !to.Control {
			arrow = roundArrow(arrow, e.Units.Own(unit.Force, unit.Round(e.Units.Shown(unit.Force, 5/scale/perForce)))*perForce*scale, math.Pi/12)
		}
		force := view.Camera.Unshift(arrow).Scale(1 / perForce)
		_, _, into := axes(to.Figure)
		force[into] = own[n][into]
		e.LoadScale, e.pointing.text = perForce, e.Units.Format(unit.Force, force.Norm())
		e.pointing.snap = snapped{ok: true, at: m.Nodes[n].At.Add(force.Scale(perForce))}
		e.preview(func(draft *edit.Draft) { e.setLoads(draft, twins, force) })
	}
	d.end = func() {
		e.LoadScale = 0
		e.commit(lang.T("Load"))
	}
}

// roundArrow rounds an arrow's length to a step, and its direction to a sector.
func roundArrow(arrow model.Point, step, sector float64) model.Point {
	return model.Point{X: math.Round(arrow.Norm()/step) * step}.Turn(math.Round(math.Atan2(arrow.Y, arrow.X)/sector) * sector)
}

// ClearLoads removes the loads of the case shown from the selected nodes.
func (e *Editor) ClearLoads() {
	if e.Loading < len(e.Model.Cases) {
		_ = e.SetLoads(e.Selection.Nodes, model.Vec{}) // no load cannot be invalid
	}
}
