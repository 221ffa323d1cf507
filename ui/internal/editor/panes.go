package editor

import (
	"cmp"
	"math"
	"slices"
	"time"

	"epure/assets/lang"
	"epure/model"
	"epure/render"
)

// Projections are the three figures that share a scale and stay aligned.
var Projections = []render.Figure{render.Front, render.Side, render.Plan}

// pane is one figure on the screen.
type pane struct {
	view  render.View
	scene render.Scene
	// stale is set if the scene may hold things that are gone, and dirty if it only looks out of date.
	stale, dirty bool
	// steered is set once the user has moved the camera, which then stops following the model.
	steered bool
	// pinned says that it was drawing that stopped the camera, and not the user's choice of what to see.
	pinned bool
	glide  *cameraGlide
}

type cameraGlide struct {
	from, to render.Camera
	start    time.Time
}

func newPanes() map[render.Figure]*pane {
	panes := map[render.Figure]*pane{}
	for _, f := range render.Figures() {
		panes[f] = &pane{view: render.View{Figure: f, Camera: render.Camera{Scale: 20}.Facing(f), Bare: isProjection(f)}, stale: true, dirty: true}
	}
	return panes
}

func isProjection(f render.Figure) bool { return slices.Contains(Projections, f) }

// View returns how a figure is framed.
func (e *Editor) View(f render.Figure) render.View { return e.panes[f].view }

// Resize gives a figure its size on the screen; zero while it is not shown.
func (e *Editor) Resize(f render.Figure, size model.Point) {
	p := e.panes[f]
	if p.view.Size == size {
		return
	}
	p.view.Size, p.view.Bare, p.stale, p.dirty = size, isProjection(f) && size.X < 600, true, true
	if !p.steered && size.X > 0 {
		e.aim(f, e.fitted(f), false)
	}
}

func (e *Editor) invalidate() {
	for _, p := range e.panes {
		p.stale, p.dirty = true, true
	}
}

// repaint is for a change of what is lit or previewed, which leaves picking as it was.
func (e *Editor) repaint() {
	for _, p := range e.panes {
		p.dirty = true
	}
	e.host.Pointed()
}

// Dirty reports whether a figure has changed since its Scene was last asked for.
func (e *Editor) Dirty(f render.Figure) bool { return e.panes[f].dirty }

// Scene returns a figure as it now is. Different figures may be asked for at the same time.
func (e *Editor) Scene(f render.Figure) *render.Scene {
	p := e.panes[f]
	if p.dirty {
		p.stale, p.dirty, p.view.Style, p.view.Enlarge = false, false, e.Style, e.enlargement(p.view.Size)
		if err := Guard(func() error { p.scene.Redraw(&e.Subject, p.view); return nil }); err != nil {
			p.scene.Announce(p.view, lang.T("This figure cannot be drawn: %v.", err))
		}
	}
	return &p.scene
}

// reach is how near the pointer must be to pick something, in points.
const reach = 6

func (e *Editor) pick(at Pointer) render.Tag {
	if e.panes[at.Figure].stale {
		e.Scene(at.Figure)
		e.panes[at.Figure].dirty = true // the window has yet to paint it
	}
	return e.panes[at.Figure].scene.Pick(at.At, reach)
}

// linked returns the figures whose cameras move with one.
func linked(f render.Figure) []render.Figure {
	if isProjection(f) {
		return Projections
	}
	return []render.Figure{f}
}

// aim gives a camera's centre and scale to a figure and those linked with it.
func (e *Editor) aim(f render.Figure, c render.Camera, gently bool) {
	for _, other := range linked(f) {
		p := e.panes[other]
		to := p.view.Camera
		to.Centre, to.Scale = c.Centre, c.Scale
		switch {
		case !gently || e.host.Post == nil:
			p.view.Camera, p.glide, p.stale, p.dirty = to, nil, true, true
		case to != p.view.Camera && (p.glide == nil || p.glide.to != to):
			p.glide = &cameraGlide{p.view.Camera, to, time.Now()}
			e.host.Animate()
		}
	}
}

func (e *Editor) glideCameras(now time.Time) (moving bool) {
	for _, p := range e.panes {
		if g := p.glide; g != nil {
			t := eased(g.start, now)
			p.view.Camera.Scale = 1 / (1/g.from.Scale + t*(1/g.to.Scale-1/g.from.Scale))
			p.view.Camera.Centre = g.from.Centre.Add(g.to.Centre.Sub(g.from.Centre).Scale(t))
			if t == 1 {
				p.view.Camera.Centre, p.view.Camera.Scale, p.glide = g.to.Centre, g.to.Scale, nil
			}
			moving = moving || t < 1
		}
	}
	return moving
}

// fitted returns the camera that shows all of a figure, and of those linked with it that are on the screen.
func (e *Editor) fitted(f render.Figure) render.Camera {
	s, camera, first := e.Settled(), e.panes[f].view.Camera, true
	s.Guides = e.Guides
	for _, other := range linked(f) {
		v := e.panes[other].view
		if v.Enlarge = e.enlargement(v.Size); v.Size.X < 40 || v.Size.Y < 40 {
			continue
		}
		var c render.Camera
		if Guard(func() error { c = render.Fit(s, v); return nil }) != nil || !(c.Scale > 0) || math.IsInf(c.Scale, 0) {
			continue
		}
		if first {
			camera, first = c, false
			continue
		}
		camera.Scale = min(camera.Scale, c.Scale)
		for k := range camera.Centre {
			if c.Right[k] != 0 || c.Up[k] != 0 {
				camera.Centre[k] = c.Centre[k]
			}
		}
	}
	return camera
}

// Fit shows all of a figure, and lets it follow the model again.
func (e *Editor) Fit(f render.Figure) {
	e.steer(f, false)
	e.aim(f, e.fitted(f), true)
	e.host.Pointed()
}

// FitAll fits every figure at once.
func (e *Editor) FitAll() {
	var done []render.Figure
	for _, f := range render.Figures() {
		p := e.panes[f]
		if p.steered = false; p.view.Size.X > 0 && !slices.Contains(done, f) {
			e.aim(f, e.fitted(f), false)
			done = append(done, linked(f)...)
		}
	}
	e.host.Pointed()
}

func (e *Editor) steer(f render.Figure, steered bool) {
	for _, other := range linked(f) {
		e.panes[other].steered, e.panes[other].pinned = steered, false
	}
}

func (e *Editor) pin() {
	for _, f := range Projections {
		p := e.panes[f]
		p.steered, p.pinned = true, p.pinned || !p.steered
	}
}

// Unpin lets the projections fit their next size, unless the user has zoomed or panned them.
func (e *Editor) Unpin() {
	if e.panes[render.Plan].pinned {
		e.steer(render.Plan, false)
	}
}

// enlargement is the editor's, as far as a pane of some size has room for larger type.
func (e *Editor) enlargement(size model.Point) float64 {
	return min(e.Enlarge, max(1.15, min(size.X, size.Y)/360))
}

// follow keeps the épure and the other figures of results fitted, between
// gestures. The projections stay still, since they are being drawn in.
func (e *Editor) follow() {
	dragging := e.pointing.drag != nil || e.pointing.before != nil
	for f, p := range e.panes {
		if !isProjection(f) && !p.steered && p.view.Size.X > 0 && (!dragging || f == render.Diagram) {
			e.aim(f, e.fitted(f), f == render.Epure || f == render.Ellipsoids || f == render.Apart || f == render.Diagram && e.Steps != nil && e.Steps.Cumulative && e.Steps.At > 0)
		}
	}
}

// Zoom enlarges a figure about the pointer.
func (e *Editor) Zoom(at Pointer, factor float64) {
	v := e.View(at.Figure)
	// Beyond these bounds the grid and the picking would be rounding noise.
	scale := max(1e-3/e.Model.Size(), min(1e8/max(e.Model.Size(), 1e-4*v.Camera.Centre.Norm()), v.Camera.Scale*factor))
	if len(e.Model.Nodes) < 2 {
		scale = max(1e-6, min(1e7, v.Camera.Scale*factor))
	}
	e.steer(at.Figure, true)
	e.aim(at.Figure, v.ZoomedAt(at.At, scale/v.Camera.Scale), false)
	e.host.Pointed()
}

// Pan slides a figure across the screen.
func (e *Editor) Pan(f render.Figure, by model.Point) {
	c := e.View(f).Camera
	c.Centre = c.Centre.Sub(c.Unshift(by))
	e.steer(f, true)
	e.aim(f, c, false)
	e.host.Pointed()
}

// Orbit turns the 3D view about the model, as if it were dragged by so many points.
func (e *Editor) Orbit(by model.Point) {
	p := e.panes[render.Ellipsoids]
	c := p.view.Camera
	azimuth, elevation := math.Atan2(c.Right[1], c.Right[0]), math.Asin(max(-1, min(1, c.Toward()[2])))
	p.view.Camera = c.Orbit(azimuth-by.X/110, max(-math.Pi/2, min(math.Pi/2, elevation+by.Y/110)))
	if lo, hi := e.Model.Bounds(); !p.steered { // turn about the model's middle, which stays where it is on the screen
		middle := lo.Add(hi).Scale(0.5)
		p.view.Camera.Centre = middle.Sub(p.view.Camera.Unshift(c.Shift(middle.Sub(c.Centre))))
	}
	p.glide, p.stale, p.dirty = nil, true, true
	e.host.Pointed()
}

// Stages lists the figures that can stand beside the projections.
func Stages() []render.Figure {
	return slices.DeleteFunc(render.Figures(), func(f render.Figure) bool { return inSpace(f) || f == render.Diagram })
}

// Stage returns the figures that stand beside the projections.
func (e *Editor) Stage() []render.Figure {
	if e.Player.Topic != nil && e.Player.diagram {
		return []render.Figure{e.stage, render.Diagram}
	}
	return []render.Figure{e.stage}
}

// SetStage chooses the figure beside the projections.
func (e *Editor) SetStage(f render.Figure) {
	e.stage = f
	e.Refresh()
}

// PointedFigure returns the figure that the pointer is in, or else the one on the stage.
func (e *Editor) PointedFigure() render.Figure { return cmp.Or(e.pointing.at.Figure, e.stage) }

// ZoomPointed zooms about the middle of the figure pointed at.
func (e *Editor) ZoomPointed(factor float64) {
	f := e.PointedFigure()
	e.Zoom(Pointer{Figure: f, At: e.View(f).Size.Scale(0.5)}, factor)
}

// Arrow is an arrow key. It steps through a construction, or nudges the selected nodes, and with none pans or orbits the figure pointed at.
func (e *Editor) Arrow(right, up float64, fine bool) {
	by := model.Point{X: 30 * right, Y: -30 * up}
	switch f := e.PointedFigure(); {
	case e.Steps != nil && up == 0:
		e.GoToStep(e.Player.At + int(right))
	case !e.Selection.Empty() && !e.suggested:
		e.nudge(right, up, fine)
	case f == render.Ellipsoids:
		e.Orbit(by)
	default:
		e.Pan(f, by.Scale(-1))
	}
}
