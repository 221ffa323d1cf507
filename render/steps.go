package render

import (
	"cmp"
	"slices"

	"epure/assets/lang"
	"epure/mayor/construct"
	"epure/model/plane"
	"epure/model/unit"
	"epure/render/internal/scene"
)

// Steps is a construction at one of its steps.
type Steps struct {
	*construct.Construction
	At int
	// Undrawn is the part of the step's lines that is still to be drawn in.
	Undrawn float64
	// Asking hides the step, which a student is to find. Guess is the point that they last tried.
	Asking bool
	Guess  *point
	// Whole draws every earlier step in full, as a finished figure has them.
	Whole bool
}

// step returns the step on show, if the construction is of the model as it is.
func (s *Subject) step() *construct.Step {
	if s.Steps == nil || s.Steps.Model != s.Model || s.Steps.Asking {
		return nil
	}
	return &s.Steps.Steps[s.Steps.At]
}

// done returns the steps that are on the sheet.
func (s *Subject) done() []construct.Step {
	switch {
	case s.Steps == nil || s.Steps.Model != s.Model:
		return nil
	case s.Steps.Asking:
		return s.Steps.Steps[:s.Steps.At]
	}
	return s.Steps.Steps[:s.Steps.At+1]
}

// Constructed returns the overlay of the forces that the steps have found so far.
func (s *Subject) Constructed() Overlay {
	o := Overlay{Forces: make([]float64, len(s.Model.Bars)), known: make([]bool, len(s.Model.Bars)), geometric: true}
	o.Title, o.Quantity, o.Loaded = s.Steps.Title, unit.Force, true
	for _, step := range s.done() {
		if step.Fresh {
			clear(o.known)
			clear(o.Forces)
			if o.Quantity, o.Loaded = unit.Force, !step.Unit; step.Unit {
				o.Quantity = unit.Number
			}
		}
		for _, f := range step.Shown {
			o.Forces[f.Bar], o.known[f.Bar] = f.Value, true
		}
	}
	return o
}

// marks visits the marks of a sheet with their age: 0 for the step on show.
func (p *painter) marks(sheet construct.Sheet, visit func(m *construct.Mark, age int)) {
	steps := p.s.done()
	for i := range steps {
		if !p.s.Steps.stays(i, sheet) {
			continue
		}
		for k := range steps[i].Marks {
			if m := &steps[i].Marks[k]; m.Sheet == sheet {
				visit(m, p.s.Steps.At-i)
			}
		}
	}
}

// stays reports whether a step's marks are on a sheet. A unit state's polygons and the loaded truss's are not shown together.
func (s *Steps) stays(step int, sheet construct.Sheet) bool {
	return sheet != construct.OnDiagram || s.Cumulative || s.Whole || s.unitState(step) == s.unitState(s.At)
}

// unitState returns the step that began the unit state that a step is in, or −1.
func (s *Steps) unitState(step int) int {
	for step > 0 && !s.Steps[step].Fresh {
		step--
	}
	if s.Steps[step].Unit {
		return step
	}
	return -1
}

func (p *painter) roleColour(r construct.Role) colour {
	return [...]colour{construct.Helper: p.soft, construct.Result: p.construction, construct.Load: p.load,
		construct.Tension: p.tension, construct.Compression: p.compression, construct.Influence: p.influence}[r]
}

// mark draws a mark of the épure or the diagram at a strength from 0 to 1, with its name if named.
func (p *painter) mark(m *construct.Mark, age int, strength float64, named bool) {
	from, to, c := p.page(m.From), p.page(m.To), mix(p.paper, p.roleColour(m.Role), strength)
	drawn := 1.0
	if age == 0 {
		drawn -= p.s.Steps.Undrawn
	}
	if p.on(Construction); m.Bar > 0 {
		if glow, lit := p.lit(Tag{OnBar, m.Bar - 1}); lit && !p.s.Steps.Whole && (age == 0 || p.s.Steps.Cumulative) {
			p.Line(stroke(glow, 9), from, from.Lerp(to, drawn))
		}
		p.tag(OnBar, m.Bar-1)
	}
	text, importance := "", rank(age == 0 || p.s.Steps.Whole, 8)
	if named {
		text = m.Text
	}
	switch m.Shape {
	case construct.Line:
		along, reach := to.Sub(from).Unit(), drawn*p.Frame.Size().Norm()
		from = from.Add(along.Scale(p.Frame.Centre().Sub(from).Dot(along)))
		from, to = from.Sub(along.Scale(reach)), from.Add(along.Scale(reach))
		p.Line(broken(c, 0.9, scene.Dashed), from, to)
	case construct.Segment, construct.Arrow:
		p.markLine(m, c, from, from.Lerp(to, drawn))
	case construct.Dot:
		p.Circle(filled(c, p.paper, 0.6), from, 3*drawn)
	case construct.Pivot:
		p.normalVector(c, from, 5*drawn, 1, p.paper)
	}
	switch {
	case m.Shape == construct.Word:
		p.note(letter(mix(p.paper, p.ink, strength)), text, from, -1, importance)
	case m.Shape > construct.Arrow:
		p.note(strong(c), text, from, 6, importance+1)
	case to.Sub(from).Norm() > 0.01: // a force of nought has no line to name
		p.noteAlong(normal(c), text, from, to, importance)
	}
}

func (p *painter) markLine(m *construct.Mark, c colour, from, to point) {
	along := to.Sub(from).Unit()
	end := to
	if m.Shape == construct.Arrow {
		end = to.Sub(along.Scale(min(7, to.Sub(from).Norm())))
	}
	switch m.Role {
	case construct.Tension, construct.Compression:
		p.member(barPen{colour: c, strength: 0.45, double: m.Role == construct.Compression}, from, end, 1)
	case construct.Helper:
		p.Line(broken(c, 0.8, scene.Dashed), from, end)
	default:
		p.Line(stroke(c, 1.4), from, end)
	}
	if m.Shape == construct.Arrow {
		p.arrowhead(c, to, along, min(11, to.Sub(from).Norm()))
	}
}

// remembered is how many steps a mark of the épure takes to fade away.
const remembered = 6

// brief reports whether the construction is short enough to be one figure.
func (s *Steps) brief() bool { return len(s.Steps) <= remembered }

// pastMarks draws what is left of the earlier steps, which goes under the plates and the bars.
func (e *epure) pastMarks() {
	e.marks(construct.OnEpure, func(m *construct.Mark, age int) {
		if age > 0 && !e.s.Steps.brief() && m.Shape != construct.Line && (age < remembered || e.s.Steps.Whole) {
			e.mark(m, age, 0.4, false)
		}
	})
}

func (e *epure) stepMarks() {
	step := e.s.step()
	e.marks(construct.OnEpure, func(m *construct.Mark, age int) {
		renamed := age > 0 && step != nil && m.Shape == construct.Pivot &&
			slices.ContainsFunc(step.Marks, func(o construct.Mark) bool { return o.Shape == m.Shape && o.From.Sub(m.From).Norm() < 1e-6*e.a })
		if age > 0 && (!e.s.Steps.brief() || renamed) {
			return
		}
		if e.mark(m, age, 1-0.35*float64(min(age, 1)), true); m.Shape > construct.Arrow && !e.Frame.Holds(e.page(m.From)) {
			e.offSheet(Tag{}, e.roleColour(m.Role), e.page(m.From), cmp.Or(m.Text, lang.T("the point")))
		}
	})
	if steps := e.s.Steps; steps != nil && steps.Guess != nil && e.on(Marks) {
		for _, d := range []point{{X: 6, Y: 6}, {X: 6, Y: -6}} {
			e.Line(stroke(e.alarm, 2), e.page(*steps.Guess).Sub(d), e.page(*steps.Guess).Add(d))
		}
	}
}

// withMarks grows a box to the points of the steps that are not far from it. A
// small épure takes in all the steps, so that the sheet stays still while they are played.
func (e *epure) withMarks(box plane.Box) plane.Box {
	steps, reach := e.s.Steps.Steps, box.Grown(0.3*box.Size().Norm())
	if e.focused || e.s.Steps.Model != e.m {
		steps, reach = steps[e.s.Steps.At:][:1], box.Grown(0.8*box.Size().Norm())
	}
	for _, step := range steps {
		for _, m := range step.Marks {
			if m.Sheet == construct.OnEpure && m.Shape > construct.Arrow && reach.Holds(m.From) {
				box = box.With(m.From)
			}
		}
	}
	return box
}

// PlaneView returns the projection that shows a plane truss, from the axis across it.
func PlaneView(across int) Figure { return []Figure{Side, Front, Plan}[across] }

// stepWords writes Bow's letters on the truss, in the figure that shows its plane.
func (f *space) stepWords() {
	if across := f.m.Across(); across < 0 || f.view.Figure != PlaneView(across) {
		return
	}
	f.marks(construct.OnTruss, func(m *construct.Mark, _ int) {
		f.on(Construction)
		t := letter(f.construction)
		t.Size = max(8, min(14, f.pitch/6))
		f.note(t, m.Text, f.view.Project(m.Place), -1, rank(f.pitch > 30, 5))
	})
}
