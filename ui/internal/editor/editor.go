// Package editor is the state of one open document and the tools that work on
// it. It knows no widget: gestures come in, and scenes go out.
//
// Data goes one way. A gesture makes an edit, the edit a new snapshot of the
// model, the snapshot a result on another goroutine, and the result scenes.
// Every method is for the window's goroutine.
package editor

import (
	"time"

	"epure/mayor"
	"epure/model"
	"epure/model/symmetry"
	"epure/model/unit"
	"epure/render"
	"epure/ui/internal/edit"
)

// Host is what the editor needs from the window.
type Host struct {
	// Post runs a function on the window's goroutine. If it is nil the editor
	// waits for every result, and finishes every glide at once.
	Post func(func())
	// Changed is told of changes to the document, the selection or the results.
	Changed func()
	// Pointed is told of changes that only the figures and the status line show.
	Pointed func()
	// Animate asks for calls of Tick until it returns false.
	Animate func()
}

// Editor is one open document. Its Subject is what the figures show.
type Editor struct {
	render.Subject
	Path    string // of the file; empty if it has none
	Problem error  // why there are no results, if that is not a mechanism
	Notice  string // what the last action has to say

	Tool     Tool
	Show     Show
	Style    render.Style
	Symmetry symmetry.Group
	Detected symmetry.Group // when the document was opened
	Snap     Snapping
	Defaults Defaults
	Depth    model.Vec
	Listing  string  // the key of the table that is open, if one is
	Hub      float64 // the allowance at each end of a strut
	Player   Player
	Cuts     []string // the ids of the bars that the user has cut
	Train    int      // among the model's
	Motion   int      // of a mechanism
	Swinging bool     // whether that motion is being played
	// Enlarge multiplies the size of type and lines in the figures; 0 is 1.
	Enlarge float64

	host      Host
	history   edit.History
	saved     int         // the revision that is on disk
	shown     unit.System // the units chosen, if not the model's own
	link      int         // the link whose field is shown, or −1
	suggested bool        // whether the selection is a lesson's or an example's, and not the user's
	panes     map[render.Figure]*pane
	solver    solver
	glide     *hingeGlide
	pointing  pointing
	derived   derived
	studies   studies
	stage     render.Figure
	onClick   func(render.Tag) bool
	clickHint string
}

// New returns an editor with an empty sheet.
func New(host Host) *Editor {
	for _, f := range []*func(){&host.Changed, &host.Pointed, &host.Animate} {
		if *f == nil {
			*f = func() {}
		}
	}
	e := &Editor{host: host, Snap: Snapping{Nodes: true, Midpoints: true, Alignment: true, Grid: true}, panes: newPanes(), stage: render.Epure}
	e.Off, e.Defaults.Support = render.UsuallyOff, model.Support{Fix: "xyz"}
	e.Load(&model.Model{}, "")
	return e
}

// Load replaces the document with a valid model, which is saved at a path or, with none, needs no saving.
func (e *Editor) Load(m *model.Model, path string) {
	e.Subject = render.Subject{Off: e.Off, EllipsoidSize: e.EllipsoidSize, Traffic: render.Traffic{Approximations: true}, Model: m, Plates: mayor.Antiproject(&model.Model{}).Follow(m)}
	e.Path, e.Notice, e.history, e.saved, e.link = path, "", edit.History{}, 0, -1
	e.pointing, e.glide, e.Depth, e.Defaults.Section = pointing{snap: snapped{node: -1, bar: -1}}, nil, model.Vec{}, ""
	if across := m.Across(); across >= 0 && len(m.Nodes) > 0 {
		e.Depth[across] = m.Nodes[0].At[across]
	}
	e.Detected = Detect(m)
	e.Symmetry, e.Defaults.Load = e.Detected, 0
	e.Player.Topic, e.Cuts, e.Motion, e.Swinging, e.Hub = nil, nil, 0, false, 0
	e.solver.fresh, e.stage, e.Show = true, render.Epure, ShowForces
	e.adopt(m)
	e.FitAll()
}

// Modified reports whether there is work that is not saved.
func (e *Editor) Modified() bool { return e.history.Revision != e.saved }

// MarkSaved lets the document be replaced without a question.
func (e *Editor) MarkSaved() { e.saved = e.history.Revision }

// MarkUnsaved makes the document count as modified, as an imported or recovered one is.
func (e *Editor) MarkUnsaved() {
	e.saved = -1
	e.host.Changed()
}

// Committed returns the model without the edit that a drag is still making.
func (e *Editor) Committed() *model.Model {
	if b := e.pointing.before; b != nil {
		return b.model
	}
	return e.Model
}

// Save writes the document to a path, which becomes its own.
func (e *Editor) Save(path string) error {
	if err := e.Committed().Save(path); err != nil {
		return err
	}
	e.Path, e.saved = path, e.history.Revision
	e.host.Changed()
	return nil
}

// Edit makes a named change as one step of the history. If the change fails
// or leaves the model invalid, nothing changes.
func (e *Editor) Edit(name string, change func(*edit.Draft) error) error {
	e.abandon()
	d := edit.New(e.Model)
	if err := Guard(func() error { return change(d) }); err != nil {
		return err
	}
	if err := d.Revalidate(e.Model); err != nil {
		return err
	}
	if e.history.Record(name, e.Model, d.Model) {
		e.Notice = ""
		e.adopt(d.Model)
	}
	return nil
}

// Do is Edit for a gesture or a command, which has no field to show a failure in.
func (e *Editor) Do(name string, change func(*edit.Draft)) bool {
	err := e.Edit(name, func(d *edit.Draft) error {
		change(d)
		return nil
	})
	if err != nil {
		e.Tell(err.Error())
	}
	return err == nil
}

// Intercept has each click of the select tool offered to a function first, which
// reports whether it took it. The hint says what such a click does. Nil ends it.
func (e *Editor) Intercept(hint string, onClick func(render.Tag) bool) {
	e.clickHint, e.onClick = hint, onClick
}

// Tell shows a notice until the next edit or click.
func (e *Editor) Tell(notice string) {
	e.Notice = notice
	e.host.Pointed()
}

// Undo reverses the last edit, or abandons the drag under way.
func (e *Editor) Undo() {
	if !e.abandon() {
		e.travel(e.history.Undo(e.Model))
	}
}

// Redo repeats the edit last undone.
func (e *Editor) Redo() {
	e.abandon()
	e.travel(e.history.Redo(e.Model))
}

func (e *Editor) travel(m *model.Model) {
	if m != e.Model {
		e.pointing.chain, e.Notice = nil, ""
		e.adopt(m)
	}
}

// Reversible returns the names of the edits that Undo and Redo would reverse; empty where there is none.
func (e *Editor) Reversible() (undo, redo string) { return e.history.Names() }

// state is what a drag starts from, and goes back to if it is abandoned.
type state struct {
	model     *model.Model
	selection render.Selection
	hidden    []bool
	loading   int
	analysis  *mayor.Analysis // stands in again after the drag has passed over a node and merged with it
}

// preview shows a change to the model as it was when the drag began.
func (e *Editor) preview(change func(*edit.Draft)) {
	if e.pointing.before == nil {
		e.pointing.before = &state{e.Model, e.Selection, e.Hidden, e.Loading, e.Analysis}
	}
	e.restore()
	d := edit.New(e.Model)
	change(d)
	e.adopt(d.Model)
}

func (e *Editor) restore() {
	b := e.pointing.before
	e.Model, e.Selection, e.Hidden, e.Loading = b.model, b.selection, b.hidden, b.loading
	if e.Analysis == nil && e.Mechanism == nil && e.Problem == nil || e.Analysis != nil && len(e.Analysis.Model.Nodes) != len(b.model.Nodes) {
		e.Analysis = b.analysis
	}
}

// commit makes the previewed change one step of the history.
func (e *Editor) commit(name string) {
	before := e.pointing.before
	if before == nil {
		return
	}
	if err := e.Model.Revalidate(before.model); err != nil {
		e.abandon()
		e.Tell(err.Error())
		return
	}
	e.history.Record(name, before.model, e.Model)
	e.pointing.before = nil
	e.adopt(e.Model)
}

// abandon ends the drag under way, and reports whether it had changed anything.
func (e *Editor) abandon() bool {
	e.pointing.drag, e.LoadScale = nil, 0
	if e.pointing.before == nil {
		return false
	}
	e.restore()
	e.pointing.before = nil
	e.adopt(e.Model)
	return true
}

// adopt makes a snapshot the present one, and has it solved.
func (e *Editor) adopt(m *model.Model) {
	e.carrySelection(m)
	e.Guides.Panels, e.Guides.Route = nil, nil
	e.Model, e.Plates, e.Problem, e.glide = m, e.Plates.Follow(m), nil, nil
	if e.Analysis != nil && !sameTruss(e.Analysis.Model, m) {
		e.Analysis = nil
	}
	e.Loading = max(0, min(e.Loading, len(m.Cases)+len(m.Combinations)-1))
	if e.link >= len(e.Plates.Links) {
		e.link = -1
	}
	e.solve()
	e.Refresh()
}

// sameTruss reports whether results of one model can stand in, without their numbers, for another's.
func sameTruss(a, b *model.Model) bool {
	if len(a.Nodes) != len(b.Nodes) || len(a.Bars) != len(b.Bars) || len(a.Supports) != len(b.Supports) ||
		len(a.Cases) != len(b.Cases) || len(a.Combinations) != len(b.Combinations) || a.Plane != b.Plane {
		return false
	}
	for i := 0; i < len(a.Bars) && &a.Bars[0] != &b.Bars[0]; i++ {
		if a.Bars[i].From != b.Bars[i].From || a.Bars[i].To != b.Bars[i].To {
			return false
		}
	}
	return true
}

// ShownUnits returns the units in which numbers are shown.
func (e *Editor) ShownUnits() unit.System {
	if e.shown == (unit.System{}) {
		return e.Model.Units.OrDefault()
	}
	return e.shown
}

// PreferredUnits returns the units chosen with ShowUnits.
func (e *Editor) PreferredUnits() unit.System { return e.shown }

// ShowUnits shows numbers in other units; the zero System is the model's own. The model does not change.
func (e *Editor) ShowUnits(u unit.System) {
	e.shown = u
	e.Refresh()
}

// Refresh derives what the figures show from the state, after any exported field was changed.
func (e *Editor) Refresh() {
	e.Units = unit.NewDisplay(e.Model.Units, e.ShownUnits())
	if err := Guard(func() error { e.derive(); e.guide(); e.follow(); return nil }); err != nil {
		e.Overlay, e.Field, e.Steps, e.Notice = render.Overlay{}, nil, nil, err.Error()
	}
	e.invalidate()
	e.host.Changed()
}

// Tick advances what is moving, and reports whether anything still is.
func (e *Editor) Tick(now time.Time) bool {
	moving := e.glideHinges(now)
	moving = e.glideCameras(now) || moving
	moving = e.animate(now) || moving
	e.invalidate()
	e.host.Pointed()
	return moving
}
