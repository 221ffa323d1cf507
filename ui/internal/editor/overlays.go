package editor

import (
	"cmp"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"epure/assets/lang"
	"epure/model/unit"
	"epure/render"
)

func (e *Editor) selectedBar() (int, error) {
	if t := e.Source(); t.Kind == render.OnBar {
		return t.Index, e.Solved()
	}
	return 0, errors.New(lang.T("select one bar to see this"))
}

func (e *Editor) influence() (render.Overlay, error) {
	if e.Field == nil {
		return render.Overlay{}, cmp.Or(e.Solved(), errors.New(lang.T("point at a bar or at a support's link to see its field")))
	}
	return e.Influence(), nil
}

func (e *Editor) reactions() (render.Overlay, error) {
	if r := e.Response(); r != nil {
		return render.Overlay{Title: e.LoadingName() + ": " + lang.T("reactions"), Arrows: r.Reactions, Quantity: unit.Force, Loaded: true}, nil
	}
	return render.Overlay{}, e.Loaded()
}

func (e *Editor) utilisation() (render.Overlay, error) {
	all, err := e.Utilisations()
	if err != nil {
		return render.Overlay{}, err
	}
	o := render.Overlay{Title: lang.T("Utilisation, worst of all cases"), Bars: make([]float64, len(all)), Flagged: make([]bool, len(all)), Flag: lang.T("above 1")}
	for b, u := range all {
		o.Bars[b], o.Flagged[b], o.Most = u.Worst().Ratio, u.Worst().Ratio > 1, max(o.Most, min(1, u.Worst().Ratio))
	}
	o.Note = func(b int) string {
		if all[b].Worst().Loading < 0 {
			return ""
		}
		return unit.Digits(o.Bars[b], 2)
	}
	if e.WorstBar() < 0 {
		return render.Overlay{}, errors.New(lang.T("no bar can be checked; give the material a strength, or the section an inertia"))
	}
	return o, nil
}

func (e *Editor) letters() (render.Overlay, error) {
	struts, err := e.Struts()
	if err != nil {
		return render.Overlay{}, err
	}
	return render.Lettered(struts, len(e.Model.Bars)), nil
}

func (e *Editor) envelope() (render.Overlay, error) {
	all, err := e.Envelope()
	if err != nil {
		return render.Overlay{}, err
	}
	units := e.Units
	o := render.Overlay{Title: lang.T("Envelope in %s, coloured by the larger extreme", units.Symbol(unit.Force)), Quantity: unit.Force, Note: func(b int) string {
		return unit.Digits(units.Shown(unit.Force, all[b].Min), 3) + " … " + unit.Digits(units.Shown(unit.Force, all[b].Max), 3)
	}}
	for _, x := range all {
		o.Forces = append(o.Forces, map[bool]float64{true: x.Max, false: x.Min}[x.Max > -x.Min])
	}
	return o, nil
}

func (e *Editor) rival() (render.Overlay, error) {
	r, err := e.Rival()
	o := e.Deflection()
	o.Rival, o.RivalShape = r.Model, r.Shape
	return o, err
}

func (e *Editor) roundness() (render.Overlay, error) {
	if e.Analysis == nil {
		return render.Overlay{}, e.Solved()
	}
	return e.Roundness(), nil
}

func (e *Editor) redundancy() (render.Overlay, error) {
	if e.Analysis == nil {
		return render.Overlay{}, e.Solved()
	}
	o := render.Overlay{Title: lang.T("Redundancy 1 − p/P"), Flag: lang.T("cannot be lost")}
	for b := range e.Analysis.Shares {
		spare := e.Analysis.Spare(b)
		o.Bars, o.Flagged, o.Most = append(o.Bars, spare), append(o.Flagged, spare == 0), max(o.Most, spare)
	}
	return o, nil
}

func (e *Editor) flagOnly(b int) []bool {
	flags := make([]bool, len(e.Model.Bars))
	flags[b] = true
	return flags
}

func (e *Editor) selfStress() (render.Overlay, error) {
	b, err := e.selectedBar()
	if err != nil {
		return render.Overlay{}, err
	}
	misfit, forces := e.Units.Own(unit.Small, 1), e.Analysis.SelfStress(b)
	floats.Scale(misfit, forces)
	return render.Overlay{Title: lang.T("%s too long by %s", e.Model.Bars[b].ID, e.Units.Format(unit.Small, misfit)), Forces: forces, Quantity: unit.Force}, nil
}

func (e *Editor) loss() (render.Overlay, error) {
	b, err := e.selectedBar()
	if err = cmp.Or(err, e.Loaded()); err != nil {
		return render.Overlay{}, err
	}
	forces := e.Analysis.Without(b, e.Response())
	if forces == nil {
		return render.Overlay{}, errors.New(lang.T("Without this bar the truss is a mechanism."))
	}
	return render.Overlay{Title: e.LoadingName(), Forces: forces, Quantity: unit.Force, Loaded: true, Flagged: e.flagOnly(b), Flag: lang.T("lost")}, nil
}

func (e *Editor) primary() (render.Overlay, error) {
	l, err := e.LeastSquares()
	if err != nil {
		return render.Overlay{}, err
	}
	o := render.Overlay{Title: lang.T("Primary system"), Quantity: unit.Force, Loaded: true, Flagged: make([]bool, len(e.Model.Bars)), Flag: lang.T("cut")}
	for b := range o.Flagged {
		o.Flagged[b] = slices.Contains(l.Cuts, b)
	}
	if _, adjusted, err := e.Adjustment(); err == nil {
		o.Forces = adjusted.Primary
	}
	return o, nil
}
