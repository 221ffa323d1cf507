package editor

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"epure/assets/lang"
	"epure/mayor/construct"
	"epure/model"
	"epure/model/plane"
	"epure/render"
)

// Player plays the construction of whatever truss is open, and makes it again after every edit.
type Player struct {
	Topic    *construct.Topic // nil while there is none
	At       int
	Playing  bool
	Practice bool
	// Verdict is what the student was last told, and Right whether they were.
	Verdict string
	Right   bool
	// Err says why there are no steps.
	Err error

	asking  bool
	guess   *model.Point
	since   time.Time // when the step was reached
	bar     string    // the ids of what it is about
	node    string
	steps   lazy[playing, *construct.Construction]
	diagram bool
}

type playing struct {
	model   *model.Model
	request construct.Request
	units   string
}

const (
	drawTime = 600 * time.Millisecond  // to draw a step's lines in
	stepTime = 3500 * time.Millisecond // between steps while playing
)

// Construct starts a construction, about the selected bar or node where it needs one.
func (e *Editor) Construct(topic construct.Topic) {
	p := &e.Player
	p.Topic, p.At, p.Playing, p.Verdict, p.asking, p.guess, p.bar, p.node, p.diagram = &topic, 0, false, "", false, nil, "", "", false
	if len(e.Selection.Bars) > 0 {
		p.bar = e.Model.Bars[e.Selection.Bars[0]].ID
	}
	if len(e.Selection.Nodes) > 0 {
		p.node = e.Model.Nodes[e.Selection.Nodes[0]].ID
	}
	e.stage, p.Practice = render.Epure, false
	e.steer(render.Epure, false)
	e.steer(render.Diagram, false)
	e.Refresh()
}

// StopConstructing puts the construction away.
func (e *Editor) StopConstructing() { e.SetShow(e.Show) }

func (e *Editor) request() (construct.Request, error) {
	p := &e.Player
	r := construct.Request{Topic: *p.Topic, Loading: e.Loading, Bar: e.Model.BarIndex(p.bar), Node: e.Model.NodeIndex(p.node)}
	switch {
	case r.Bar < 0 && (r.Topic == construct.Chain || r.Topic == construct.BarImage):
		return r, errors.New(lang.T("select a bar, and then start this construction"))
	case r.Node < 0 && (r.Topic == construct.Sum || r.Topic == construct.LoadImage):
		return r, errors.New(lang.T("select a node, and then start this construction"))
	case r.Topic == construct.BarImage || r.Topic == construct.LoadImage || errors.Is(e.Solved(), ErrPending):
		return r, nil
	}
	return r, e.Solved()
}

func (e *Editor) deriveSteps() {
	p, m, units, old := &e.Player, e.Model, e.Units, e.Steps
	if e.Steps = nil; p.Topic == nil {
		return
	}
	r, err := e.request()
	c, err := after(err, e, &p.steps, playing{m, r, fmt.Sprint(e.ShownUnits(), lang.T("Forces"))}, func(context.Context) (*construct.Construction, error) {
		r.Units = units
		return construct.Explain(m, r)
	})
	if p.Err = err; errors.Is(err, ErrPending) && old != nil {
		e.Steps = old // it draws nothing, being of another model, but keeps the panes in place
	} else if err == nil {
		p.At, p.diagram = min(p.At, len(c.Steps)-1), c.Diagram != ""
		p.asking = p.asking && c.Steps[p.At].Question() != ""
		e.Steps = &render.Steps{Construction: c, At: p.At, Asking: p.asking, Guess: p.guess, Undrawn: p.undrawn(e, time.Now())}
	}
}

func (p *Player) undrawn(e *Editor, now time.Time) float64 {
	if e.host.Post == nil {
		return 0
	}
	return max(0, min(1, 1-float64(now.Sub(p.since))/float64(drawTime)))
}

// GoToStep shows a step. In practice, the next one is first put as a question if it has one.
func (e *Editor) GoToStep(i int) {
	p := &e.Player
	if e.Steps == nil {
		return
	}
	if p.asking && i == p.At+1 { // the student gives up
		i, p.asking = p.At, false
	} else {
		p.asking = p.Practice && i == p.At+1 && i < len(e.Steps.Steps)
	}
	p.At, p.since, p.Verdict, p.guess = max(0, min(i, len(e.Steps.Steps)-1)), time.Now(), "", nil
	e.Refresh()
	e.host.Animate()
}

// Practise has each next step put as a question first, starting with the next that has one.
func (e *Editor) Practise(on bool) {
	p := &e.Player
	if p.Practice, p.Playing, p.asking = on, false, false; on && e.Steps != nil && p.At+1 < len(e.Steps.Steps) && e.Steps.Steps[p.At+1].Question() != "" {
		e.GoToStep(p.At + 1)
	}
	e.Refresh()
}

// Practising reports whether a student has yet to find some of the steps, so that their results should not be given away.
func (e *Editor) Practising() bool {
	p := &e.Player
	return p.Practice && e.Steps != nil && (p.asking || slices.ContainsFunc(e.Steps.Steps[min(p.At+1, len(e.Steps.Steps)):], func(s construct.Step) bool { return s.Question() != "" }))
}

// Play starts or stops the steps following each other by themselves.
func (e *Editor) Play(on bool) {
	p := &e.Player
	if p.Playing = on && e.Steps != nil; !p.Playing {
		e.Refresh()
		return
	}
	p.Practice, p.asking = false, false
	e.GoToStep((p.At + 1) % len(e.Steps.Steps))
}

func (p *Player) tick(e *Editor, now time.Time) bool {
	if e.Steps == nil {
		return false
	}
	e.Steps.Undrawn = p.undrawn(e, now)
	if p.Playing && now.Sub(p.since) >= stepTime {
		if p.Playing = p.At+1 < len(e.Steps.Steps); p.Playing {
			e.GoToStep(p.At + 1)
			p.since = now
		} else {
			e.Refresh()
		}
	}
	return p.Playing || e.Steps != nil && e.Steps.Undrawn > 0
}

// plateAt returns the plate at a place in the épure, whatever is drawn over it, or else what was picked there.
// Of several, it is the one that the student is to find.
func (e *Editor) plateAt(at model.Point, picked render.Tag) render.Tag {
	view, sys := e.View(render.Epure), e.Plates
	place, wanted := view.Unproject(at).Plan(), e.Player.At
	if !e.Player.asking {
		wanted = min(wanted+1, len(e.Steps.Steps)-1)
	}
	for n, members := range sys.MembersAt {
		var hinges []model.Point
		for _, i := range members {
			if ends, ok := sys.Ends(i); ok && sys.Plate[n] {
				hinges = append(hinges, ends[sys.End(i, n)])
			}
		}
		hull, near := plane.Hull(nil, hinges), false
		for k, p := range hull {
			near = near || plane.Distance(place, p, hull[(k+1)%len(hull)]) <= (reach+2)/view.Camera.Scale
		}
		if (near || len(hull) > 2 && hull.Holds(place)) && (picked.Kind != render.OnNode || !sys.Plate[picked.Index] || n == e.Steps.Steps[wanted].Plate) {
			picked = render.Tag{Kind: render.OnNode, Index: n}
		}
	}
	return picked
}

// answer judges a student's click, and reports whether one was awaited.
func (e *Editor) answer(tag render.Tag, at Pointer) bool {
	p := &e.Player
	if e.Steps == nil || e.Steps.Model != e.Model {
		return false
	}
	if at.Figure == render.Epure && p.Practice {
		tag = e.plateAt(at.At, tag)
	}
	if next := p.At + 1; p.Practice && !p.asking && p.Right && p.Verdict != "" && next < len(e.Steps.Steps) && e.Steps.Steps[next].AsksPlate() && tag.Kind == render.OnNode {
		e.GoToStep(next) // a click on another plate answers the next question
	}
	if !p.asking {
		return false
	}
	step, view := &e.Steps.Steps[p.At], e.View(render.Epure)
	switch {
	case step.AsksPlate() && tag.Kind == render.OnNode && e.Plates.Plate[tag.Index]:
		p.Right, p.Verdict = e.Steps.JudgePlate(p.At, tag.Index)
	case step.AsksPlate():
		p.Right, p.Verdict = false, lang.T("That is not a plate. Click inside one, or on its node.")
	case at.Figure != render.Epure:
		return true
	default:
		guess := view.Unproject(at.At).Plan()
		p.Right, p.Verdict = step.JudgeCentre(guess, 12/view.Camera.Scale)
		p.guess = &guess
	}
	if p.Right {
		p.asking, p.guess, p.since = false, nil, time.Now()
		p.Verdict += " " + lang.T("Press → to go on.")
		e.host.Animate()
	}
	e.Refresh()
	return true
}
