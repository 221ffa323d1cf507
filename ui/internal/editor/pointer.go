package editor

import (
	"slices"

	"epure/model"
	"epure/model/plane"
	"epure/render"
)

// Tool is what a click does.
type Tool int

// The tools.
const (
	SelectTool Tool = iota
	BarTool
	NodeTool
	SupportTool
	LoadTool
)

// Defaults are what the tools make.
type Defaults struct {
	Section string        // the id of new bars' section; empty for the last bar's
	Support model.Support // its node is ignored
	Load    float64       // downward, for a click with the load tool; 0 for one that suits
}

// Button is a button of the mouse.
type Button int

// The buttons.
const (
	Left Button = iota
	Middle
	Right
)

// Pointer is a place in a figure, with the keys held there.
type Pointer struct {
	Figure render.Figure
	At     model.Point
	// Shift adds to a selection or locks a move to an axis; Control adds to a selection or suspends snapping.
	Shift, Control bool
}

// drag is what a held button does. Until the pointer has left the place of the press, it may still be a click.
type drag struct {
	from, last Pointer
	moved      bool
	move       func(to Pointer)
	end        func()
	click      func()
}

// pointing is the state of the gesture under way.
type pointing struct {
	at     Pointer // where the pointer is; its figure is empty outside all of them
	drag   *drag
	before *state     // set while a drag's edit is previewed
	chain  *model.Vec // where the bar being drawn starts
	start  snapped    // how that point was found
	snap   snapped    // where the next click lands
	cycle  int        // which of the nodes that overlap is meant
	lock   int        // 1 + the axis that moves are locked to, or 0
	typed  string
	box    bool
	text   string // stands beside the pointer during a drag
}

// dragThreshold is how far a press may wander and still be a click.
const dragThreshold = 4

// SetTool changes the tool, and ends what the last one was doing.
func (e *Editor) SetTool(t Tool) {
	e.abandon()
	e.Tool, e.pointing, e.Notice = t, pointing{at: e.pointing.at}, ""
	e.hover(e.pointing.at)
	e.Refresh()
}

// Press starts a click or a drag.
func (e *Editor) Press(at Pointer, button Button) {
	if e.pointing.drag != nil {
		return
	}
	e.hover(at)
	e.Notice = ""
	d := &drag{from: at, last: at}
	if button == Left {
		e.pressLeft(d)
	}
	if d.move == nil {
		d.move = func(to Pointer) { e.Pan(at.Figure, to.At.Sub(d.last.At)) }
		if at.Figure == render.Ellipsoids && button == Left {
			d.move = func(to Pointer) { e.Orbit(to.At.Sub(d.last.At)) }
		}
	}
	e.pointing.drag = d
}

func (e *Editor) pressLeft(d *drag) {
	tag := e.Hover
	switch {
	case tag.Kind == render.OnDepth:
		e.dragDepth(d, tag.Index)
	case e.Tool == SelectTool || !inSpace(d.from.Figure):
		e.pressSelect(d, tag)
	case e.Tool == SupportTool:
		e.pressSupport(d)
	case e.Tool == LoadTool:
		e.pressLoad(d)
	default:
		e.pressDraw(d)
	}
}

// inSpace reports whether a figure shows the truss itself.
func inSpace(f render.Figure) bool { return isProjection(f) || f == render.Ellipsoids }

// Move follows the pointer, with or without a button held.
func (e *Editor) Move(to Pointer) {
	d := e.pointing.drag
	if d == nil {
		e.hover(to)
		return
	}
	if to.Figure != d.from.Figure || !d.moved && to.At.Sub(d.from.At).Norm() < dragThreshold {
		return
	}
	d.moved, e.pointing.at = true, to
	d.move(to)
	d.last = to
}

// Release ends a click or a drag, and reports whether it was a click.
func (e *Editor) Release() (clicked bool) {
	d := e.pointing.drag
	if d == nil {
		return false
	}
	e.pointing.drag, e.pointing.box, e.pointing.text = nil, false, ""
	if d.moved && d.end != nil {
		d.end()
	} else if !d.moved && d.click != nil {
		d.click()
	}
	if e.pointing.chain == nil {
		e.pointing.lock = 0
	}
	e.hover(e.pointing.at)
	e.guide()
	e.repaint()
	return !d.moved
}

// Dragging reports whether a button is held.
func (e *Editor) Dragging() bool { return e.pointing.drag != nil }

// Leave says that the pointer is in no figure.
func (e *Editor) Leave() {
	if e.pointing.drag == nil {
		e.hover(Pointer{})
	}
}

// Under returns the node, bar or link under the pointer.
func (e *Editor) Under() render.Tag {
	if t := owner(e.Hover); t.Kind == render.OnNode || t.Kind == render.OnBar || t.Kind == render.OnLink {
		return t
	}
	return render.Tag{}
}

// hover finds what the pointer is on, and where a click would land.
func (e *Editor) hover(at Pointer) {
	p := &e.pointing
	if at.Figure != p.at.Figure || at.At.Sub(p.at.At).Norm() > reach {
		p.cycle = 0
	}
	before := p.snap
	p.at, p.snap = at, snapped{node: -1, bar: -1}
	var tag render.Tag
	if at.Figure != "" {
		tag = e.pick(at)
	}
	if inSpace(at.Figure) {
		p.snap = e.snap(at, snapRules{m: e.Model, from: p.chain, midpoints: e.Tool == BarTool || e.Tool == NodeTool})
		tag = e.meant(tag, at)
	}
	e.Light(tag)
	if e.Tool != SelectTool && (before.at != p.snap.at || before.ok != p.snap.ok || before.kind != p.snap.kind) {
		e.guide()
		e.repaint()
	} else {
		e.host.Pointed()
	}
}

// meant chooses between what is drawn under the pointer and the node that it snaps to.
func (e *Editor) meant(drawn render.Tag, at Pointer) render.Tag {
	s, size := &e.pointing.snap, e.View(at.Figure).Size
	onHandle := drawn.Kind == render.OnDepth && (at.At.Y < 14 || at.At.X > size.X-14)
	switch {
	case onHandle, drawn.Kind == render.OnProbe && s.node < 0:
		return drawn
	case s.node >= 0 && (e.Tool != SelectTool || s.distance <= reach || drawn.Kind != render.OnBar):
		return render.Tag{Kind: render.OnNode, Index: s.node}
	case e.Tool == SelectTool && drawn.Kind == render.OnBar:
		return e.barInFront(drawn, at)
	case drawn.Kind == render.OnDepth: // only its handle drags it, since a box round half a dome starts on the line
		return render.Tag{}
	case e.Tool == SelectTool, drawn.Kind == render.OnNode && at.Figure == render.Ellipsoids:
		return drawn
	}
	return render.Tag{}
}

// barInFront lets the key that cycles through nodes cycle through bars that lie behind each other.
func (e *Editor) barInFront(drawn render.Tag, at Pointer) render.Tag {
	if e.pointing.cycle == 0 {
		return drawn
	}
	v, m := e.View(at.Figure), e.Model
	bars := e.barsWhere(func(b int) bool {
		return plane.Distance(at.At, v.Project(m.Nodes[m.Bars[b].From].At), v.Project(m.Nodes[m.Bars[b].To].At)) <= reach
	})
	if len(bars) > 0 {
		drawn.Index = bars[(max(0, slices.Index(bars, drawn.Index))+e.pointing.cycle)%len(bars)]
	}
	return drawn
}

func (e *Editor) dragDepth(d *drag, axis int) {
	d.click = func() { e.SelectTag(render.Tag{}) }
	d.move = func(to Pointer) {
		e.Depth[axis] = e.snap(to, snapRules{m: e.Model}).at[axis]
		e.Refresh()
	}
}

// AimMenu is a right click. It ends a chain of bars; otherwise it selects what
// is under the pointer, unless that is selected, and reports that a menu is due.
func (e *Editor) AimMenu() bool {
	if e.pointing.chain != nil {
		e.Escape()
		return false
	}
	if t := e.Under(); t.Kind != render.OnNothing && !e.Selection.Has(t) {
		e.SelectTag(t)
	}
	return true
}
