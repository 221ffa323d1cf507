package construct

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
)

// turn is one rotation of a plate, which gives one member its elongation.
type turn struct {
	move, member int
	about        pole
	// stretch is the member's elongation, and carried what the other end's motion adds to what is needed.
	stretch, carried float64
	omega            float64 // or the shift, about a pole at infinity
}

// walk is Williot's construction extended to plates.
type walk struct {
	turns []turn
	// held are the displacements with the last plates held still, and moves those after the turn back onto the supports.
	held, moves []model.Vec
	slides      []float64 // of the substitutes
}

// follow takes the plates in the reverse of the order of the forces. Each turns
// about a pole, which leaves the members already fitted as they are (eq. 6 and 7).
func (s *system) follow(stretch, slides []float64) *walk {
	w := &walk{held: make([]model.Vec, len(s.at)), slides: slides}
	for k, slide := range slides {
		e := s.substitutes[k]
		w.held[e.node] = w.held[e.node].Add(e.along.Scale(slide))
	}
	for k := len(s.moves) - 1; k >= 0; k-- {
		mv := &s.moves[k]
		for j, i := range mv.members {
			t := turn{move: k, member: i, about: s.pole(mv.poles[j]), stretch: stretch[i], carried: -s.members[i].elongation(w.held)}
			t.omega = -(t.stretch + t.carried) / s.moment(s.members[i].pull(mv.node), t.about)
			w.held[mv.node] = w.held[mv.node].Add(t.about.image.Vector(s.a).Scale(s.a * t.omega))
			w.turns = append(w.turns, t)
		}
	}
	return w
}

// displace returns the displacements for elongations that fit together.
func (s *system) displace(stretch []float64) *walk {
	w := s.follow(stretch, nil)
	if len(s.exchanged) > 0 {
		// By virtual work, a substitute's slide opens an exchanged member by what that member makes it carry.
		gaps := make([]float64, len(s.exchanged))
		for j, i := range s.exchanged {
			gaps[j] = stretch[i] - s.members[i].elongation(w.held)
		}
		w = s.follow(stretch, solve(&s.carried, true, gaps))
	}
	gaps := make([]float64, len(s.reactions))
	for j, i := range s.reactions {
		gaps[j] = s.members[i].elongation(w.held) - stretch[i]
	}
	w.moves = slices.Clone(w.held)
	if amounts := solve(&s.whole, true, gaps); amounts != nil {
		for n := range w.moves {
			for k, mode := range s.rigid(n) {
				w.moves[n] = w.moves[n].Add(mode.Scale(amounts[k]))
			}
		}
	}
	return w
}

// slack returns what the actions would lengthen each member by, were it free.
func (s *system) slack(actions model.Actions) []float64 {
	slack := slices.Clone(actions.Stretch)
	for _, l := range s.links {
		slack = append(slack, -l.Direction.Dot(actions.Moves[l.Node]))
	}
	return slack
}

// solve constructs the forces and the displacements, and then again for what
// is left over, as a draughtsman shares out a closing error.
func (s *system) solve(loads []model.Vec, slack []float64) (forces []float64, moves []model.Vec, err error) {
	forces, moves = make([]float64, len(s.members)), make([]model.Vec, len(s.at))
	left, gaps, before := loads, slack, math.Inf(1)
	for {
		more := s.relieve(s.run(left, -1))
		s.closeGaps(more, gaps)
		floats.Add(forces, more)
		for n, d := range s.displace(s.stretched(more, gaps)).moves {
			moves[n] = moves[n].Add(d)
		}
		var closing float64
		left, gaps, closing = s.leftOver(loads, slack, forces, moves)
		if closing > 1e-14 && closing < before/2 {
			before = closing
			continue
		}
		if !(closing <= 1e-10) {
			err = errors.New(lang.T("the construction does not close: the truss is a mechanism, or too nearly one"))
		}
		return forces, moves, err
	}
}

// leftOver returns the unbalanced loads, the elongations that the displacements
// do not give, and the larger of the two against its own scale.
func (s *system) leftOver(loads []model.Vec, slack, forces []float64, moves []model.Vec) (left []model.Vec, gaps []float64, closing float64) {
	left, gaps = slices.Clone(loads), s.stretched(forces, slack)
	softest := 0.0
	for i := range s.members {
		gaps[i], softest = gaps[i]-s.members[i].elongation(moves), max(softest, s.modulus(i))
		for _, n := range s.members[i].ends {
			if n >= 0 {
				left[n] = left[n].Add(s.members[i].pull(n).Scale(forces[i]))
			}
		}
	}
	force, length := max(longest(loads), largest(forces)), max(longest(moves), largest(slack))
	if softest > 0 {
		force, length = max(force, largest(slack)/softest), max(length, 1e-3*largest(forces[:len(s.m.Bars)])*softest)
	}
	return left, gaps, max(longest(left)/max(force, 1e-300), largest(gaps)/max(length, 1e-300))
}

// Method returns the construction as a way to solve a stable truss.
func Method(m *model.Model) (mayor.Method, error) {
	s, err := newSystem(m)
	if err != nil {
		return nil, err
	}
	return func(actions model.Actions) ([]float64, []model.Vec, error) {
		forces, moves, err := s.solve(actions.Forces, s.slack(actions))
		return forces[:len(m.Bars)], moves, err
	}, nil
}

// Field returns a bar's influence field by the kinematic chain: the
// displacements when that bar is made longer by 1.
func Field(m *model.Model, bar int) (mayor.InfluenceField, error) {
	s, err := newSystem(m)
	if err != nil {
		return nil, err
	}
	slack := make([]float64, len(s.members))
	slack[bar] = 1
	_, moves, err := s.solve(make([]model.Vec, len(s.at)), slack)
	floor := 1e-13 * longest(moves)
	for n := range moves {
		for k, x := range moves[n] {
			moves[n][k] = clean(x, floor)
		}
	}
	return moves, err
}

func clean(x, floor float64) float64 {
	if math.Abs(x) <= floor {
		return 0
	}
	return x
}
