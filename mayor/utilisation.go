package mayor

import (
	"math"

	"epure/model"
)

// Use is how much of a bar's capacity one loading takes, at its worst. No safety factor is in it.
type Use struct {
	Ratio   float64
	Force   float64
	Loading int // the one that governs, or −1 if the bar cannot be checked in this way
}

// Utilisation is a bar's use in stress, |T|/(A·strength), and in buckling, −T/(π²EI/l²).
type Utilisation struct{ Stress, Buckling Use }

// Worst returns the use that governs.
func (u Utilisation) Worst() Use {
	if u.Stress.Loading < 0 || u.Buckling.Loading >= 0 && u.Buckling.Ratio > u.Stress.Ratio {
		return u.Buckling
	}
	return u.Stress
}

// Utilisations checks every bar under every combination, and every case that is in none.
// A bar without a strength is not checked in stress, nor one without an inertia in buckling.
func (a *Analysis) Utilisations() []Utilisation {
	m, combined := a.Model, make([]bool, len(a.Responses))
	for _, c := range m.Combinations {
		for _, f := range c.Factors {
			combined[f.Case] = true
		}
	}
	all := make([]Utilisation, len(m.Bars))
	for b := range all {
		u := &all[b]
		u.Stress.Loading, u.Buckling.Loading = -1, -1
		if m.Bars[b].Section == model.NoSection {
			continue
		}
		section, material, span := &m.Sections[m.Bars[b].Section], m.Material(b), m.Span(b)
		for i, r := range a.Responses {
			if !combined[i] {
				u.Stress.take(math.Abs(r.Forces[b]), section.Area*material.Strength, r.Forces[b], i)
				u.Buckling.take(max(0, -r.Forces[b]), math.Pi*math.Pi*material.E*section.Inertia/span.Dot(span), r.Forces[b], i)
			}
		}
	}
	return all
}

func (u *Use) take(demand, capacity, force float64, loading int) {
	if capacity > 0 && (u.Loading < 0 || demand/capacity > u.Ratio) {
		*u = Use{demand / capacity, force, loading}
	}
}
