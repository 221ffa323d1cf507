package mayor

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/optimize"

	"epure/assets/lang"
	"epure/model"
	"epure/model/symmetry"
)

// TuneOptions says what [Tune] may change.
type TuneOptions struct {
	Bars []int // all of them if empty
	// Factor bounds each area or weight between its start over Factor and its start times Factor. 0 is 10.
	Factor float64
	// KeepWeight holds Σp of the bars constant, instead of their volume.
	KeepWeight bool
	// Progress, if set, is told the part done and the worst ratio so far.
	Progress func(done, worst float64)
}

// Tuning is a truss with rounder ellipsoids.
type Tuning struct {
	Model         *model.Model
	Before, After Roundness
	// AtBounds counts the bars that would have changed more if the bounds had let them.
	AtBounds int
}

// Round reports whether every ellipsoid is now round within 1 %.
func (t *Tuning) Round() bool { return t.After.Worst < 1.01 }

// tuneSteps is the most analyses that one tuning makes.
const tuneSteps = 120

// Tune adjusts the bars' areas or weights so that the ellipsoids get as round as
// they can. Bars that the truss's symmetry takes to each other start from their mean and stay equal.
func Tune(ctx context.Context, m *model.Model, o TuneOptions) (*Tuning, error) {
	if o.Factor = cmp.Or(o.Factor, 10); !(o.Factor > 1 && o.Factor <= 1e4) {
		return nil, errors.New(lang.T("the bound must be a factor above 1 and at most 10000"))
	}
	a, err := Analyse(m)
	if err != nil {
		return nil, err
	}
	t := newTuner(ctx, m, o)
	result := &Tuning{Model: m, Before: a.Roundness(), After: a.Roundness()}
	if len(t.groups) == 0 {
		return result, nil
	}
	t.best, t.least = nil, newOblateness(a).value
	// The optimiser's own errors say only that it could go no further.
	_, _ = optimize.Minimize(optimize.Problem{Func: t.value, Grad: t.gradient, Status: t.status}, make([]float64, len(t.groups)),
		&optimize.Settings{FuncEvaluations: tuneSteps, GradientThreshold: 1e-10, Converger: &optimize.FunctionConverge{Relative: 1e-4, Absolute: 1e-12, Iterations: 4}},
		&optimize.LBFGS{})
	if ctx.Err() != nil || t.best == nil {
		return result, ctx.Err()
	}
	result.Model = t.apply(t.best)
	if a, err = Analyse(result.Model); err != nil {
		return nil, err
	}
	result.After = a.Roundness()
	for g, k := range t.best {
		if math.Abs(math.Log(k)) > 0.97*t.reach {
			result.AtBounds += len(t.groups[g].bars)
		}
	}
	return result, nil
}

// group is bars that share one area, or one weight.
type group struct {
	bars  []int
	start float64 // that area or weight
	cost  float64 // their volume or Σp at the start
}

// tuner maps free variables x to factors exp(reach·tanh(x + shift)), which keeps
// them within bounds. The shift is what keeps the total cost.
type tuner struct {
	ctx     context.Context
	m       *model.Model
	options TuneOptions
	groups  []group
	reach   float64
	solver  Solver

	at      []float64 // the last point, and what was found there
	factors []float64
	state   *oblateness
	steps   int
	best    []float64 // factors
	least   float64
	worst   float64
}

// size returns a bar's area, or its weight if it has no section.
func size(m *model.Model, b int) float64 {
	if s := m.Bars[b].Section; s != model.NoSection {
		return m.Sections[s].Area
	}
	return m.Bars[b].Weight
}

func newTuner(ctx context.Context, m *model.Model, o TuneOptions) *tuner {
	t := &tuner{ctx: ctx, m: m, options: o, reach: math.Log(o.Factor)}
	classes := symmetry.Detect(m, symmetry.Loose(m)).BarClasses(len(m.Bars))
	chosen := make([]bool, len(m.Bars))
	for _, b := range o.Bars {
		chosen[classes[b]] = true
	}
	type key struct {
		class    int
		material string
	}
	groupOf := map[key]int{}
	for b, class := range classes {
		if len(o.Bars) > 0 && !chosen[class] {
			continue
		}
		k := key{class, m.Material(b).ID}
		if _, ok := groupOf[k]; !ok {
			groupOf[k], t.groups = len(t.groups), append(t.groups, group{})
		}
		g := &t.groups[groupOf[k]]
		g.bars, g.cost = append(g.bars, b), g.cost+t.cost(b)
		g.start += t.cost(b) / size(m, b)
	}
	for i := range t.groups {
		t.groups[i].start = t.groups[i].cost / t.groups[i].start
	}
	return t
}

// cost returns a bar's weight p, or its volume p·l²/E. A bar without a section counts as of the first material.
func (t *tuner) cost(b int) float64 {
	m, e := t.m, 1.0
	if len(m.Materials) > 0 {
		e = cmp.Or(m.Material(b).E, m.Materials[0].E)
	}
	if t.options.KeepWeight {
		return m.Weight(b)
	}
	return m.Weight(b) * m.Span(b).Dot(m.Span(b)) / e
}

// spread returns the factors at x, with the shift found by bisection.
func (t *tuner) spread(x []float64) []float64 {
	factors := make([]float64, len(x))
	for lo, hi := -largest(x)-1, largest(x)+1; hi-lo > 1e-15*(1+largest(x)); {
		shift, excess := (lo+hi)/2, 0.0
		for g := range x {
			factors[g] = math.Exp(t.reach * math.Tanh(x[g]+shift))
			excess += t.groups[g].cost * (factors[g] - 1)
		}
		if excess > 0 {
			hi = shift
		} else {
			lo = shift
		}
	}
	return factors
}

func (t *tuner) value(x []float64) float64 {
	if slices.Equal(x, t.at) && t.state != nil {
		return t.state.value
	}
	t.at, t.factors, t.state = slices.Clone(x), t.spread(x), nil
	trial := *t.m
	trial.Bars, trial.Cases, trial.Combinations = slices.Clone(trial.Bars), nil, nil
	for g, group := range t.groups {
		for _, b := range group.bars {
			trial.Bars[b].Weight, trial.Bars[b].Section = t.m.Weight(b)/size(t.m, b)*group.start*t.factors[g], model.NoSection
		}
	}
	a, err := t.solver.Analyse(&trial)
	if t.steps++; err != nil {
		return math.Inf(1)
	}
	if t.state = newOblateness(a); t.state.value < t.least-1e-12 {
		t.best, t.least, t.worst = t.factors, t.state.value, a.Roundness().Worst
	}
	if t.options.Progress != nil && t.best != nil {
		t.options.Progress(min(1, float64(t.steps)/tuneSteps), t.worst)
	}
	return t.state.value
}

func (t *tuner) gradient(gradient, x []float64) {
	clear(gradient)
	if t.value(x); t.state == nil {
		return
	}
	var bars []int
	for _, g := range t.groups {
		bars = append(bars, g.bars...)
	}
	slopes, pulls := t.state.gradient(t.ctx, bars), make([]float64, len(x))
	sum, pull := 0.0, 0.0
	for g, group := range t.groups {
		give := t.reach * (1 - square(math.Log(t.factors[g])/t.reach)) // ∂ log factor / ∂x
		for range group.bars {
			gradient[g], slopes = gradient[g]+give*slopes[0], slopes[1:]
		}
		pulls[g] = group.cost * t.factors[g] * give
		sum, pull = sum+gradient[g], pull+pulls[g]
	}
	for g := 0; g < len(gradient) && pull > 0; g++ {
		gradient[g] -= sum * pulls[g] / pull // the shift moves against x
	}
}

func (t *tuner) status() (optimize.Status, error) {
	if t.ctx.Err() != nil {
		return optimize.Failure, t.ctx.Err()
	}
	return optimize.NotTerminated, nil
}

// apply returns the model with the new weights, and for each group with sections a new one of the same shape.
func (t *tuner) apply(factors []float64) *model.Model {
	m := *t.m
	m.Bars, m.Sections = slices.Clone(m.Bars), slices.Clone(m.Sections)
	taken, counts := map[string]bool{}, map[string]int{}
	for _, s := range m.Sections {
		taken[s.ID] = true
	}
	for g, group := range t.groups {
		size, old := group.start*factors[g], m.Bars[group.bars[0]].Section
		if old != model.NoSection {
			s := m.Sections[old].Scaled(size / m.Sections[old].Area)
			for base := s.ID; taken[s.ID]; s.ID = base + "." + strconv.Itoa(counts[base]) {
				counts[base]++
			}
			taken[s.ID], m.Sections = true, append(m.Sections, s)
		}
		for _, b := range group.bars {
			if old == model.NoSection {
				m.Bars[b].Weight = size
			} else {
				m.Bars[b].Section = len(m.Sections) - 1
			}
		}
	}
	return &m
}
