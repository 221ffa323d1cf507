package editor

import (
	"errors"
	"math"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
	"epure/model/unit"
	"epure/render"
	"epure/ui/internal/edit"
)

func (e *Editor) deriveTraffic() {
	t, m := &e.Traffic, e.Model
	t.Path, e.Train, t.Train = max(0, min(t.Path, len(m.Paths)-1)), max(0, min(e.Train, len(m.Trains)-1)), nil
	if t.At.Direction == 0 && e.Route() != nil {
		stations := mayor.Stations(m, *e.Route())
		t.At = mayor.Position{Station: stations[len(stations)/3], Direction: 1}
	}
	if e.Show == ShowMovingLoad && len(m.Trains) > 0 && e.Route() != nil {
		t.Train = &m.Trains[e.Train]
	}
}

// movingLoad also puts the axles' shares in place of the actions, so that they are what is drawn.
func (e *Editor) movingLoad() (render.Overlay, error) {
	if err := e.Routed(); err != nil {
		return render.Overlay{}, err
	}
	if e.Traffic.Train == nil {
		return render.Overlay{}, errors.New(lang.T("there is no train yet; add one on the Influence page"))
	}
	path, actions := e.Route(), e.Model.Actions(-1)
	for _, share := range e.Traffic.At.Shares(mayor.Stations(e.Model, *path), *e.Traffic.Train) {
		actions.Forces[path.Nodes[share.Stop]][2] -= share.Load
	}
	r, err := e.Analysis.Respond(actions)
	if err != nil {
		return render.Overlay{}, err
	}
	e.Actions, e.derived.actionsOf = actions, nil
	return render.Overlay{Title: lang.T("The axles of %s", e.Traffic.Train.ID), Forces: r.Forces, Quantity: unit.Force, Loaded: true, Foreign: true}, nil
}

// PlaceTrain stands the train somewhere, and shows what it does there.
func (e *Editor) PlaceTrain(at mayor.Position) {
	e.Traffic.At = at
	e.SetShow(ShowMovingLoad)
}

// dragTrain rolls the train along the influence line with the pointer.
func (e *Editor) dragTrain(d *drag) {
	scene := &e.panes[render.InfluenceLine].scene
	grip, ok := scene.Station(d.from.At)
	start := e.Traffic.At
	d.move = func(to Pointer) {
		if station, still := scene.Station(to.At); ok && still {
			e.PlaceTrain(mayor.Position{Station: start.Station + station - grip, Direction: start.Direction})
		}
	}
}

// SetProbe puts a unit load, downward, on the node where the field is strongest, or takes the probe away.
func (e *Editor) SetProbe(on bool) {
	if e.Probe = nil; on && len(e.Model.Nodes) > 0 {
		e.Probe, e.Show = &model.Load{Force: model.Vec{0, 0, -e.Units.Own(unit.Force, 1)}}, ShowInfluence
		for n := 0; e.Field != nil && n < len(e.Field.Vectors); n++ {
			if e.Field.Vectors[n].Norm() > e.Field.Vectors[e.Probe.Node].Norm() {
				e.Probe.Node = n
			}
		}
	}
	e.Refresh()
}

// AimProbe turns the probe to a direction and keeps its size.
func (e *Editor) AimProbe(direction model.Vec) {
	if direction != (model.Vec{}) {
		e.Probe = &model.Load{Node: e.Probe.Node, Force: edit.Tidy(direction.Unit().Scale(e.Probe.Force.Norm()))}
	}
	e.Refresh()
}

func (e *Editor) moveProbe(n int) {
	e.Probe = &model.Load{Node: n, Force: e.Probe.Force}
	e.Refresh()
}

// dragProbe turns the probe by its tip, within the plane of the view, or carries it by its node over the others.
func (e *Editor) dragProbe(d *drag, byTip bool) {
	d.click, d.end = func() {}, e.Refresh
	d.move = func(to Pointer) {
		view := e.View(to.Figure)
		if s := e.snap(to, snapRules{m: e.Model}); !byTip && s.node >= 0 {
			e.moveProbe(s.node)
		} else if arrow := to.At.Sub(view.Project(e.Model.Nodes[e.Probe.Node].At)); byTip {
			e.AimProbe(e.snapProbe(&view.Camera, arrow))
		}
	}
}

// snapProbe returns the direction for an arrow on the page: the one in which the
// probe causes no force if that is near, and else a multiple of five degrees.
func (e *Editor) snapProbe(c *render.Camera, arrow model.Point) model.Vec {
	const step = math.Pi / 36
	if e.Field != nil {
		idle := c.Shift(e.Field.Vectors[e.Probe.Node]).Perp().Unit()
		if along := idle.Dot(arrow.Unit()); math.Abs(along) > math.Cos(step) {
			return c.Unshift(idle.Scale(along))
		}
	}
	return c.Unshift(model.Point{X: 1}.Turn(math.Round(math.Atan2(arrow.Y, arrow.X)/step) * step))
}
