package editor

import (
	"cmp"
	"errors"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"epure/assets/lang"
	"epure/model"
	"epure/model/plane"
	"epure/model/unit"
	"epure/render"
	"epure/ui/internal/edit"
)

// Type takes a typed character, and reports whether it had a use for it. A
// digit starts a typed point; space cycles through what overlaps; x, y and z lock a move.
func (e *Editor) Type(r rune) bool {
	p := &e.pointing
	axis := strings.IndexRune("xyz", unicode.ToLower(r))
	switch {
	case p.typed != "" || strings.ContainsRune("0123456789-.,@", r) && e.takesPoints():
		p.typed += string(r)
	case r == ' ':
		p.cycle++
	case axis >= 0 && (p.chain != nil || p.before != nil):
		if p.lock == axis+1 {
			axis = -1
		}
		p.lock = axis + 1
	default:
		return false
	}
	e.again()
	return true
}

func (e *Editor) takesPoints() bool {
	return e.Tool == BarTool || e.Tool == NodeTool || e.Tool == SelectTool && !e.Selection.Empty()
}

// Hold tells the editor that Shift or Control went down or up.
func (e *Editor) Hold(shift, control bool) {
	e.pointing.at.Shift, e.pointing.at.Control = shift, control
	e.again()
}

// again repeats the last pointer event, since a key has changed what it means.
func (e *Editor) again() {
	if d := e.pointing.drag; d == nil || d.moved {
		e.Move(e.pointing.at)
	}
	e.guide()
	e.repaint()
}

// Backspace removes the last typed character, and reports whether there was one.
func (e *Editor) Backspace() bool {
	p := &e.pointing
	_, size := utf8.DecodeLastRuneInString(p.typed)
	p.typed = p.typed[:len(p.typed)-size]
	e.again()
	return size > 0
}

// Escape backs out of one thing: the typing, the drag, the chain of bars, the tool, or the selection.
func (e *Editor) Escape() {
	switch p := &e.pointing; {
	case p.typed != "":
		p.typed = ""
	case p.drag != nil:
		e.abandon()
		p.box, p.text, p.lock = false, "", 0
	case p.chain != nil:
		p.chain, p.lock = nil, 0
	case e.Tool != SelectTool:
		e.SetTool(SelectTool)
	case e.Probe != nil:
		e.SetProbe(false)
	default:
		e.Select(nil, nil)
	}
	e.Notice = ""
	e.again()
}

// Enter uses the typed point: to place a node or a bar's end, or to move the selection.
// With nothing typed it ends the chain of bars.
func (e *Editor) Enter() {
	p := &e.pointing
	if p.typed == "" {
		p.chain = nil
		e.again()
		return
	}
	from, nodes := p.chain, e.Reach()
	if e.Tool == SelectTool && len(nodes) == 0 { // they were let go while the move was typed
		p.typed, e.Notice = "", lang.T("Select the nodes and bars first.")
		e.again()
		return
	}
	if e.Tool == SelectTool {
		e.abandon()
		from = &e.Model.Nodes[nodes[0]].At
	}
	at, err := e.typedPoint(p.typed, from)
	if err == nil && e.Tool == SelectTool {
		err = e.MoveNodes(nodes, at.Sub(*from))
	} else if err == nil {
		e.place(snapped{ok: true, at: at, node: -1, bar: -1})
	}
	if err != nil {
		e.Notice = err.Error()
	} else {
		p.typed = ""
		e.reveal(at)
	}
	e.again()
}

// reveal fits the projections if a point is outside any of them.
func (e *Editor) reveal(at model.Vec) {
	for _, f := range Projections {
		if v := e.View(f); v.Size.X > 0 && !(plane.Box{Max: v.Size}).Holds(v.Project(at)) {
			e.aim(f, e.fitted(f), true)
			return
		}
	}
}

// typedPoint reads "x y z", "@dx dy dz", "length" toward the pointer, or "length<slope".
func (e *Editor) typedPoint(typed string, from *model.Vec) (at model.Vec, err error) {
	text, relative := strings.CutPrefix(strings.TrimSpace(typed), "@")
	if !strings.ContainsAny(text, " ;") && strings.Count(text, ",") == 2 {
		text = strings.ReplaceAll(text, ",", " ") // 1,2,3 cannot be a number with a decimal comma
	}
	words := strings.FieldsFunc(strings.ReplaceAll(text, ", ", " "), func(r rune) bool { return r == ' ' || r == ';' })
	if len(words) == 1 && from != nil && !relative {
		return e.typedLength(words[0], *from)
	}
	if len(words) != 3 || relative && from == nil {
		return at, errors.New(lang.T("Type x y z, or from a point: @dx dy dz, a length, or length<slope."))
	}
	for k := range at {
		if at[k], err = e.Units.Parse(unit.Length, words[k]); err != nil {
			return at, err
		}
	}
	if relative {
		at = edit.Tidy(at.Add(*from))
	}
	return at, nil
}

func (e *Editor) typedLength(word string, from model.Vec) (model.Vec, error) {
	first, second, sloped := strings.Cut(word, "<")
	length, err := e.Units.Parse(unit.Length, first)
	if err != nil {
		return from, err
	}
	s := e.target()
	toward := s.at.Sub(from).Unit()
	if !s.ok {
		toward = model.Vec{}
	}
	if sloped {
		slope, err := e.Units.Parse(unit.Angle, second)
		if err != nil {
			return from, err
		}
		level := cmp.Or(toward.Plan().Unit(), e.View(cmp.Or(e.pointing.at.Figure, render.Plan)).Camera.Right.Plan())
		sin, cos := math.Sincos(slope * math.Pi / 180)
		toward = model.Vec{level.X * cos, level.Y * cos, sin}
	}
	if toward == (model.Vec{}) {
		return from, errors.New(lang.T("Point the way with the mouse, or type x y z."))
	}
	return edit.Tidy(from.Add(toward.Scale(length))), nil
}
