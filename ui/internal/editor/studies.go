package editor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"epure/assets/lang"
	"epure/mayor"
	"epure/mayor/girder"
	"epure/model"
	"epure/model/cutlist"
	"epure/model/surface"
	"epure/ui/internal/edit"
)

// studies are the results that are worked out only when something asks for them.
type studies struct {
	struts      lazy[*model.Model, []cutlist.Strut]
	panels      lazy[*model.Model, []model.Panel]
	findings    lazy[*model.Model, []edit.Finding]
	utilisation lazy[*mayor.Analysis, []mayor.Utilisation]
	cuts        lazy[study, *mayor.LeastSquares]
	adjustment  lazy[adjusting, *mayor.Adjustment]
	agreement   lazy[study, Agreement]
	stages      lazy[study, *mayor.Stages]
	envelope    lazy[study, []mayor.Extremes]
	lines       lazy[study, []mayor.InfluenceLine]
	rival       lazy[study, Rival]
	diagnosis   lazy[diagnosing, Diagnosis]
}

// study is a model, and whatever else a result depends on.
type study struct {
	model *model.Model
	with  string
}

type adjusting struct {
	cuts    *mayor.LeastSquares
	loading int
}

type diagnosing struct {
	mechanism *mayor.Mechanism
	motion    int
}

// Solved returns why there are no results for the model as it is, or nil.
func (e *Editor) Solved() error {
	switch {
	case e.Current():
		return nil
	case e.Problem != nil:
		return e.Problem
	case e.Mechanism != nil && e.Mechanism.Model == e.Model:
		return errors.New(lang.T("a mechanism has no results; the Selection page says what is loose"))
	}
	return ErrPending
}

// Loaded is Solved for results that also need a load case.
func (e *Editor) Loaded() error {
	if err := e.Solved(); err != nil || e.Response() != nil {
		return err
	}
	return errors.New(lang.T("there is no load case yet; add a load"))
}

// after computes a result once its condition holds.
func after[K comparable, V any](condition error, e *Editor, l *lazy[K, V], key K, compute func(context.Context) (V, error)) (value V, err error) {
	if condition != nil {
		return value, condition
	}
	return l.get(e, key, compute)
}

func ofModel[V any](e *Editor, l *lazy[*model.Model, V], compute func(*model.Model) V) (V, error) {
	m := e.Model
	return l.get(e, m, func(context.Context) (V, error) { return compute(m), nil })
}

// Struts returns the cut list.
func (e *Editor) Struts() ([]cutlist.Strut, error) {
	return ofModel(e, &e.studies.struts, cutlist.Struts)
}

// Surface returns the panels of the outer surface.
func (e *Editor) Surface() ([]model.Panel, error) {
	return ofModel(e, &e.studies.panels, surface.Panels)
}

// Findings returns what the check of the model finds.
func (e *Editor) Findings() ([]edit.Finding, error) {
	return ofModel(e, &e.studies.findings, edit.Check)
}

// Utilisations returns how much of each bar is used.
func (e *Editor) Utilisations() ([]mayor.Utilisation, error) {
	a := e.Analysis
	return after(e.Loaded(), e, &e.studies.utilisation, a, func(context.Context) ([]mayor.Utilisation, error) { return a.Utilisations(), nil })
}

// WorstBar returns the bar that is used most, or −1 if none can be checked.
func (e *Editor) WorstBar() (bar int) {
	var use mayor.Use
	all, _ := e.Utilisations()
	bar = -1
	for b, u := range all {
		if worst := u.Worst(); worst.Loading >= 0 && (bar < 0 || worst.Ratio > use.Ratio*(1+1e-9)) {
			bar, use = b, worst
		}
	}
	return bar
}

func barsNamed(m *model.Model, ids []string) (bars []int) {
	for _, id := range ids {
		if b := m.BarIndex(id); b >= 0 {
			bars = append(bars, b)
		}
	}
	return bars
}

// LeastSquares returns the primary system with the cuts chosen, and as many more as it needs.
func (e *Editor) LeastSquares() (*mayor.LeastSquares, error) {
	m, cuts := e.Model, barsNamed(e.Model, e.Cuts)
	return after(e.Solved(), e, &e.studies.cuts, study{m, fmt.Sprint(cuts)}, func(context.Context) (*mayor.LeastSquares, error) {
		return mayor.NewLeastSquares(m, cuts)
	})
}

// ToggleCut cuts a bar or mends it. A cut that would leave a mechanism is refused.
func (e *Editor) ToggleCut(b int) {
	id := e.Model.Bars[b].ID
	if i := slices.Index(e.Cuts, id); i >= 0 {
		e.Cuts = edit.Without(e.Cuts, i)
	} else if err := mayor.CheckCuts(e.Model, append(barsNamed(e.Model, e.Cuts), b)); err != nil {
		e.Notice = err.Error()
	} else {
		e.Cuts = append(e.Cuts, id)
	}
	e.Refresh()
}

// Adjustment returns the loading shown, adjusted by least squares.
func (e *Editor) Adjustment() (*mayor.LeastSquares, *mayor.Adjustment, error) {
	l, err := e.LeastSquares()
	m, loading := e.Model, e.Loading
	a, err := after(cmp.Or(err, e.Loaded()), e, &e.studies.adjustment, adjusting{l, loading}, func(context.Context) (*mayor.Adjustment, error) {
		return l.Adjust(m.Actions(loading)), nil
	})
	return l, a, err
}

// Agreement is the largest difference of a force from the stiffness method's, over the largest force.
type Agreement struct{ Mixed, LeastSquares float64 }

// Agreement solves the loading shown by Mayor's method and by least squares with the present cuts.
func (e *Editor) Agreement() (Agreement, error) {
	l, adjusted, err := e.Adjustment()
	m, r := e.Model, e.Response()
	return after(err, e, &e.studies.agreement, study{m, fmt.Sprintf("%p %p", l, r)}, func(context.Context) (Agreement, error) {
		mixed, err := mayor.Mixed(m)
		if err != nil {
			return Agreement{}, err
		}
		forces, _, err := mixed(r.Actions)
		scale := cmp.Or(floats.Norm(r.Forces, math.Inf(1)), 1)
		return Agreement{floats.Distance(forces, r.Forces, math.Inf(1)) / scale, floats.Distance(adjusted.Forces, r.Forces, math.Inf(1)) / scale}, err
	})
}

// TwoStages returns the loading shown, adjusted in two stages.
func (e *Editor) TwoStages() (*mayor.Stages, error) {
	m, loading := e.Model, e.Loading
	return after(e.Loaded(), e, &e.studies.stages, study{m, fmt.Sprint(loading)}, func(context.Context) (*mayor.Stages, error) {
		return mayor.TwoStages(m, m.Actions(loading))
	})
}

// Routed is Solved for results that also need a path.
func (e *Editor) Routed() error {
	if e.Route() == nil {
		return errors.New(lang.T("there is no path yet; pick one on the Influence page"))
	}
	return e.Solved()
}

// Envelope returns every bar's extremes under the train chosen.
func (e *Editor) Envelope() ([]mayor.Extremes, error) {
	a, path, condition := e.Analysis, e.Route(), e.Routed()
	if condition == nil && len(e.Model.Trains) == 0 {
		condition = errors.New(lang.T("there is no train yet; add one on the Influence page"))
	}
	train := e.Train
	return after(condition, e, &e.studies.envelope, study{e.Model, fmt.Sprint(e.Traffic.Path, train)}, func(ctx context.Context) ([]mayor.Extremes, error) {
		return a.Envelope(ctx, *path, a.Model.Trains[train])
	})
}

// Lines returns every bar's influence line along the path chosen.
func (e *Editor) Lines() ([]mayor.InfluenceLine, error) {
	a, path := e.Analysis, e.Route()
	return after(e.Routed(), e, &e.studies.lines, study{e.Model, fmt.Sprint(e.Traffic.Path)}, func(ctx context.Context) ([]mayor.InfluenceLine, error) {
		return a.Lines(ctx, *path)
	})
}

// Rival is a girder with the other web, displaced by the same loads.
type Rival struct {
	Model *model.Model
	Shape []model.Vec
}

// Rival returns the rhombic twin of a cross-braced girder, or the reverse, under the nodal loads shown.
func (e *Editor) Rival() (Rival, error) {
	m, loading := e.Model, e.Loading
	return after(e.Loaded(), e, &e.studies.rival, study{m, fmt.Sprint(loading)}, func(context.Context) (Rival, error) {
		g, err := girder.Recognise(m)
		if err != nil {
			return Rival{}, err
		}
		other := g.Companion()
		other.Title = map[bool]string{true: lang.T("without inner posts"), false: lang.T("with every post")}[g.Kind == girder.CrossBraced]
		a, err := mayor.Analyse(other)
		if err != nil {
			return Rival{}, err
		}
		own, actions := m.Actions(loading), other.Actions(-1)
		actions.Forces, actions.Moves = own.Forces, own.Moves
		for b, stretch := range own.Stretch {
			if stretch != 0 && other.BarIndex(m.Bars[b].ID) >= 0 {
				actions.Stretch[other.BarIndex(m.Bars[b].ID)] = stretch
			}
		}
		r, err := a.Respond(actions)
		if err != nil {
			return Rival{}, err
		}
		return Rival{other, r.Displacements}, nil
	})
}

// Diagnosis is why a truss is a mechanism, one of its motions, and what would stop that.
type Diagnosis struct {
	Causes []mayor.Cause
	Motion []model.Vec
	Remedy mayor.Remedy
}

// Diagnosis examines the mechanism that the truss is, and the motion chosen.
func (e *Editor) Diagnosis() (Diagnosis, error) {
	loose := e.Mechanism
	if loose == nil || loose.Model != e.Model {
		return Diagnosis{}, ErrPending
	}
	motion := e.Motion % loose.Mechanisms
	return e.studies.diagnosis.get(e, diagnosing{loose, motion}, func(context.Context) (Diagnosis, error) {
		shape := loose.Motion(motion)
		return Diagnosis{loose.Causes(), shape, loose.Remedy(shape)}, nil
	})
}
