// Package construct solves a truss as a draughtsman would on Mayor's épure: plate
// by plate, with intersections, lever arms and force polygons. It never forms a
// stiffness matrix. [Explain] gives each construction as steps to follow.
package construct

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
)

// solveLimit is the most bars that are solved by construction.
const solveLimit = 1500

// member is a bar, or a link from a node to the ground. Under a force T it
// pulls its first end by T·along, and its second the other way.
type member struct {
	ends   [2]int // the ground is −1
	along  model.Vec
	across bool // a plane truss's link, which goes without saying
}

// pull returns the force of a unit tension on one of the member's nodes.
func (m *member) pull(n int) model.Vec {
	if m.ends[0] == n {
		return m.along
	}
	return m.along.Scale(-1)
}

func (m *member) elongation(moves []model.Vec) float64 {
	d := moves[m.ends[0]].Scale(-1)
	if m.ends[1] >= 0 {
		d = d.Add(moves[m.ends[1]])
	}
	return d.Dot(m.along)
}

// system is a truss with the order in which it is constructed.
type system struct {
	m       *model.Model
	a, size float64
	links   []mayor.Link
	members []member // the bars, then the links
	at      [][]int  // the members at each node
	// reactions lists the links that the whole truss's equilibrium fixes, if it does.
	reactions []int
	whole     mat.LU

	moves   []move
	removed []int // the members whose forces are left open
	spares  []spare

	exchange
	// cuts are the redundant ones among the removed members, and states their
	// self-stresses; basis spans the same, orthonormal under Σ μ·S·S.
	cuts          []int
	states, basis [][]float64
}

func newSystem(m *model.Model) (*system, error) {
	if len(m.Bars) > solveLimit {
		return nil, errors.New(lang.T("the construction takes at most %d bars, but the truss has %d; use the stiffness method", solveLimit, len(m.Bars)))
	}
	if err := m.Validate(); err != nil {
		return nil, err
	}
	s := &system{m: m, a: m.Radius(), size: m.Size(), links: mayor.Links(m), at: m.BarsAt()}
	for b, bar := range m.Bars {
		s.members = append(s.members, member{ends: [2]int{bar.From, bar.To}, along: m.Span(b).Unit()})
	}
	for _, l := range s.links {
		s.at[l.Node] = append(s.at[l.Node], len(s.members))
		s.members = append(s.members, member{[2]int{l.Node, -1}, l.Direction, l.Across})
	}
	s.findReactions()
	s.plan()
	if !s.findExchanges() {
		return nil, errors.New(lang.T("the construction does not close: the truss is a mechanism, or too nearly one"))
	}
	s.findStates()
	return s, nil
}

func (s *system) isBar(i int) bool { return i < len(s.m.Bars) }

func (s *system) modulus(i int) float64 {
	if s.isBar(i) {
		return 1 / s.m.Weight(i)
	}
	return 0
}

// rigid returns how a node moves under each rigid motion of the whole: six, or three for a plane truss.
func (s *system) rigid(n int) (modes []model.Vec) {
	arm, across := s.m.Nodes[n].At.Sub(s.m.Nodes[0].At).Scale(1/s.size), s.m.Across()
	for k, axis := range []model.Vec{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}} {
		if k != across {
			modes = append(modes, axis)
		}
		if across < 0 || k == across {
			modes = append(modes, axis.Cross(arm))
		}
	}
	return modes
}

func (s *system) findReactions() {
	var links []int
	for i := len(s.m.Bars); i < len(s.members); i++ {
		if !s.members[i].across {
			links = append(links, i)
		}
	}
	if len(links) == 0 || len(links) != len(s.rigid(0)) {
		return
	}
	work := mat.NewDense(len(links), len(links), nil)
	for j, i := range links {
		for k, mode := range s.rigid(s.members[i].ends[0]) {
			work.Set(k, j, mode.Dot(s.members[i].along))
		}
	}
	if s.whole.Factorize(work); s.whole.Cond() < 1e8 {
		s.reactions = links
	}
}

// react returns the reactions that balance some loads on the whole truss.
func (s *system) react(loads []model.Vec) []float64 {
	sums := make([]float64, len(s.reactions))
	for n := 0; len(sums) > 0 && n < len(loads); n++ {
		for k, mode := range s.rigid(n) {
			sums[k] -= mode.Dot(loads[n])
		}
	}
	return solve(&s.whole, false, sums)
}

func solve(lu *mat.LU, transposed bool, rhs []float64) []float64 {
	if len(rhs) == 0 {
		return nil
	}
	x := mat.NewVecDense(len(rhs), nil)
	_ = lu.SolveVecTo(x, transposed, mat.NewVecDense(len(rhs), rhs)) // the closing checks tell if it failed
	return x.RawVector().Data
}

func largest(values []float64) (most float64) {
	for _, x := range values {
		most = max(most, math.Abs(x))
	}
	return most
}

func longest(vectors []model.Vec) (most float64) {
	for _, v := range vectors {
		most = max(most, v.Norm())
	}
	return most
}

// beside returns what is left of v beside an orthonormal basis.
func beside(v model.Vec, basis []model.Vec) model.Vec {
	for range 2 { // the second pass removes the first's rounding
		for _, b := range basis {
			v = v.Sub(b.Scale(v.Dot(b)))
		}
	}
	return v
}

// span returns an orthonormal basis of some unit vectors, leaving out what is within a tolerance of it.
func span(vectors []model.Vec, tolerance float64) (basis []model.Vec) {
	for len(basis) < 3 {
		var best model.Vec
		for _, v := range vectors {
			if rest := beside(v, basis); rest.Norm() > best.Norm() {
				best = rest
			}
		}
		if best.Norm() <= tolerance {
			break
		}
		basis = append(basis, best.Unit())
	}
	return basis
}
