package construct

import (
	"errors"
	"slices"
	"strings"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
	"epure/model/unit"
)

// stepLimit is the most bars for which a construction of the whole truss is given step by step.
const stepLimit = 600

// Topic is what a construction finds.
type Topic int

// The topics.
const (
	Forces    Topic = iota // of a loading, plate by plate
	Chain                  // a bar's influence field
	Williot                // the displacements of a loading
	Sum                    // a node's displacement, from its influence vectors
	Cremona                // a plane truss's force diagram
	BarImage               // a bar's antiprojection and image
	LoadImage              // those of the load on a node
)

// Request asks for a construction. Its topic says which of Loading, Bar and Node count.
type Request struct {
	Topic              Topic
	Loading, Bar, Node int
	Units              *unit.Display // nil for the model's own
}

// Construction is a list of steps, of which there is always one.
type Construction struct {
	Model *model.Model
	Title string
	Steps []Step
	// Diagram names the drawing beside the épure, if there is one, and Quantity is what its lengths stand for.
	Diagram  string
	Quantity unit.Quantity
	// Cumulative says that the diagram is one figure, and not a polygon for each step.
	Cumulative bool

	system *system
}

// Step is one thing to do, with what it draws and finds.
type Step struct {
	Text, Equation string
	Plate          int   // the node worked on, or −1
	Bars           []int // the bars that it is about
	Marks          []Mark
	// Shown are the forces that it adds to those on show, which it first clears if Fresh.
	// They may be of a primary system. Found are those among them that are final.
	Shown, Found []Force
	Fresh        bool
	// Unit says that a Fresh step starts a unit state, whose forces are pure numbers and which has no loads.
	Unit bool
	// Centre is the point that a student could be asked to place.
	Centre *model.Point

	move int // 1 + the move that it carries out, where a student could be asked for the plate
	// through names the lines that meet at Centre.
	through string
}

// Force is the force in a bar.
type Force struct {
	Bar   int
	Value float64
}

// Sheet is where a mark is drawn.
type Sheet uint8

// The sheets.
const (
	OnEpure Sheet = iota
	OnDiagram
	OnTruss // at Place
)

// Shape is what a mark looks like.
type Shape uint8

// The shapes. A Dot, a Pivot and a Word stand at From.
const (
	Segment Shape = iota
	Line          // through From and To, without end
	Arrow
	Dot
	Pivot
	Word
)

// Role is what a mark stands for, which gives its colour.
type Role uint8

// The roles.
const (
	Helper Role = iota
	Result
	Load
	Tension
	Compression
	Influence
)

// Mark is one line, point or word of a step.
type Mark struct {
	Sheet    Sheet
	Shape    Shape
	Role     Role
	From, To model.Point
	Place    model.Vec
	Text     string
	Bar      int // 1 + the bar that it stands for, or 0
}

// Explain returns a construction for a valid model, step by step.
func Explain(m *model.Model, r Request) (*Construction, error) {
	if r.Units == nil {
		r.Units = unit.NewDisplay(m.Units, m.Units)
	}
	n := &narrator{Construction: &Construction{Model: m}, Request: r, system: &system{m: m, a: m.Radius()}}
	if r.Topic == BarImage || r.Topic == LoadImage {
		return n.Construction, n.mapping()
	}
	if len(m.Bars) > stepLimit {
		return nil, errors.New(lang.T("a truss of %d bars has too many steps to follow; the limit is %d. One bar or load can still be antiprojected", len(m.Bars), stepLimit))
	}
	if r.Topic != Chain && m.Factors(r.Loading) == nil {
		return nil, errors.New(lang.T("there is no load case to construct; add one"))
	}
	var err error
	if n.system, err = newSystem(m); err != nil {
		return nil, err
	}
	n.Construction.system = n.system
	if err = n.solveRequest(); err != nil {
		return nil, err
	}
	[]func(){Forces: n.forces, Chain: n.chain, Williot: n.williot, Sum: n.sum, Cremona: n.cremona}[r.Topic]()
	return n.Construction, n.err
}

// narrator writes the steps of one construction.
type narrator struct {
	*Construction
	*system
	Request
	actions model.Actions
	slack   []float64
	final   []float64 // the forces, by member
	moved   []model.Vec
	err     error
}

func (n *narrator) solveRequest() (err error) {
	if n.actions = n.m.Actions(n.Loading); n.Topic == Chain {
		n.actions = n.m.Actions(-1)
		n.actions.Stretch[n.Bar] = 1
	}
	n.slack = n.system.slack(n.actions)
	n.final, n.moved, err = n.solve(n.actions.Forces, n.slack)
	load := longest(n.actions.Forces)
	if len(n.cuts) == 0 && load == 0 {
		clear(n.final) // a determinate truss takes up any misfit freely
	}
	floor := 1e-12 * max(largest(n.final), load)
	for i := range n.final {
		n.final[i] = clean(n.final[i], floor)
	}
	return err
}

func (n *narrator) say(text string) *Step {
	n.Steps = append(n.Steps, Step{Text: text, Plate: -1})
	return &n.Steps[len(n.Steps)-1]
}

func (st *Step) mark(m Mark) { st.Marks = append(st.Marks, m) }

func (st *Step) line(l mayor.Line, role Role, text string) {
	st.mark(Mark{Shape: Line, Role: role, From: l.Foot, To: l.At(1), Text: text})
}

func (s *system) name(i int) string {
	if s.isBar(i) {
		return s.m.Bars[i].ID
	}
	return mayor.LinkName(s.m, s.links, i-len(s.m.Bars))
}

func (s *system) names(members []int) string {
	names := make([]string, len(members))
	for k, i := range members {
		names[k] = s.name(i)
	}
	return lang.List(names, 10)
}

func (s *system) plate(node int) string { return s.m.Nodes[node].ID + "′" }

func (s *system) barsOf(members []int) []int {
	return slices.DeleteFunc(slices.Clone(members), func(i int) bool { return !s.isBar(i) })
}

func (s *system) cosine(i int) float64 { return s.members[i].along.Plan().Norm() }

func (n *narrator) number(q unit.Quantity, x float64) string { return n.Units.Number(q, x) }
func (n *narrator) format(q unit.Quantity, x float64) string { return n.Units.Format(q, x) }
func (n *narrator) point(p point) string                     { return mayor.WritePoint(n.Units, p, n.a) }

// term writes a number as a factor, in brackets if it is negative.
func (n *narrator) term(q unit.Quantity, x float64) string {
	if x < 0 {
		return "(" + n.number(q, x) + ")"
	}
	return n.number(q, x)
}

func (n *narrator) vector(q unit.Quantity, v model.Vec) string {
	parts := make([]string, 3)
	for k, x := range v {
		parts[k] = n.number(q, clean(x, 1e-10*v.Norm()))
	}
	return strings.TrimSpace("(" + strings.Join(parts, ", ") + ") " + n.Units.Symbol(q))
}

func roleOf(force float64) Role {
	switch {
	case force > 0:
		return Tension
	case force < 0:
		return Compression
	}
	return Helper
}

// barMark returns Mark.Bar for a member.
func (s *system) barMark(i int) int {
	if s.isBar(i) {
		return i + 1
	}
	return 0
}

// inPlane returns a vector as the plane of a plane truss is seen.
func (s *system) inPlane(v model.Vec) point {
	return [3]point{{X: v[1], Y: v[2]}, {X: v[0], Y: v[2]}, {X: v[0], Y: v[1]}}[s.m.Across()]
}
