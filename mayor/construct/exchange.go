package construct

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// exchange is Henneberg's method: each exchanged member is removed, and a
// substitute link takes its place. Their forces are then chosen so that no substitute carries anything.
type exchange struct {
	units       map[int]*state // under unit tension in each removed member
	exchanged   []int
	substitutes []spare
	carried     mat.LU // by each substitute, for each exchanged member
}

// findExchanges tells the removed members that the truss needs from those that
// are redundant, by elimination with full pivoting. It fails for a mechanism.
func (s *system) findExchanges() bool {
	s.units = map[int]*state{}
	table := make([][]float64, len(s.removed))
	for j, i := range s.removed {
		s.units[i] = s.run(nil, i)
		for _, e := range s.spares {
			table[j] = append(table[j], s.units[i].substitute(e)/largest(s.units[i].forces))
		}
	}
	s.cuts = slices.Clone(s.removed)
	for range len(s.removed) - (len(s.members) - 3*len(s.at)) {
		row, column, pivot := 0, 0, 0.0
		for j := range table {
			for k, x := range table[j] {
				if math.Abs(x) > math.Abs(pivot) {
					row, column, pivot = j, k, x
				}
			}
		}
		if math.Abs(pivot) < 1e-12 {
			return false
		}
		s.exchanged, s.substitutes = append(s.exchanged, s.cuts[row]), append(s.substitutes, s.spares[column])
		chosen := table[row]
		table, s.cuts = slices.Delete(table, row, row+1), slices.Delete(s.cuts, row, row+1)
		for _, other := range table {
			floats.AddScaled(other, -other[column]/pivot, chosen)
		}
	}
	if n := len(s.exchanged); n > 0 {
		carried := mat.NewDense(n, n, nil)
		carried.Apply(func(k, j int, _ float64) float64 { return s.units[s.exchanged[j]].substitute(s.substitutes[k]) }, carried)
		s.carried.Factorize(carried)
	}
	return true
}

// relieve returns a state's forces with those of the exchanged members added, so that the substitutes carry nothing.
func (s *system) relieve(st *state) []float64 {
	rhs, forces := make([]float64, len(s.substitutes)), slices.Clone(st.forces)
	for k, e := range s.substitutes {
		rhs[k] = -st.substitute(e)
	}
	for j, x := range solve(&s.carried, false, rhs) {
		floats.AddScaled(forces, x, s.units[s.exchanged[j]].forces)
	}
	return forces
}

func (s *system) findStates() {
	moduli := make([]float64, len(s.members))
	for i := range moduli {
		moduli[i] = s.modulus(i)
	}
	var weighted [][]float64
	for _, cut := range s.cuts {
		state := s.relieve(s.units[cut])
		s.states = append(s.states, state)
		own := slices.Clone(state)
		for range 2 {
			for k, other := range s.basis {
				floats.AddScaled(own, -floats.Dot(own, weighted[k]), other)
			}
		}
		stretch := floats.MulTo(make([]float64, len(own)), own, moduli)
		size := math.Sqrt(floats.Dot(own, stretch))
		floats.Scale(1/size, own)
		floats.Scale(1/size, stretch)
		s.basis, weighted = append(s.basis, own), append(weighted, stretch)
	}
}

// stretched returns each member's elongation μT + slack.
func (s *system) stretched(forces, slack []float64) []float64 {
	stretch := slices.Clone(slack)
	for b := range s.m.Bars {
		stretch[b] += forces[b] * s.modulus(b)
	}
	return stretch
}

// closeGaps adds the self-stress that makes the elongations fit together: Σ S·(μT + slack) = 0 for every state S.
func (s *system) closeGaps(forces, slack []float64) {
	stretch := s.stretched(forces, slack)
	for _, state := range s.basis {
		floats.AddScaled(forces, -floats.Dot(state, stretch), state)
	}
}
