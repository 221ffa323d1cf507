package editor

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
	"epure/model/unit"
	"epure/render"
)

// Show is a result that is laid over the truss.
type Show int

// What can be shown.
const (
	ShowForces Show = iota
	ShowDeflection
	ShowReactions
	ShowUtilisation
	ShowSections
	ShowCutList
	ShowInfluence
	ShowMovingLoad
	ShowEnvelope
	ShowRival
	ShowRoundness
	ShowRedundancy
	ShowSelfStress
	ShowLoss
	ShowPrimary
	ShowNothing
)

type overlayer func(*Editor) (render.Overlay, error)

func plain(of func(*render.Subject) render.Overlay) overlayer {
	return func(e *Editor) (render.Overlay, error) { return of(&e.Subject), nil }
}

type showing struct {
	key, title string
	overlay    overlayer
}

var shows [ShowNothing + 1]showing

// The table is filled here because its functions lead back to it.
func init() {
	shows = [...]showing{
		ShowForces:      {"forces", "Forces", plain((*render.Subject).Forces)},
		ShowDeflection:  {"deflection", "Deflected shape", plain((*render.Subject).Deflection)},
		ShowReactions:   {"reactions", "Reactions", (*Editor).reactions},
		ShowUtilisation: {"utilisation", "Utilisation", (*Editor).utilisation},
		ShowSections:    {"sections", "Sections", plain((*render.Subject).Sections)},
		ShowCutList:     {"cut-list", "Cut list", (*Editor).letters},
		ShowInfluence:   {"influence", "Influence field", (*Editor).influence},
		ShowMovingLoad:  {"moving-load", "Moving load", (*Editor).movingLoad},
		ShowEnvelope:    {"envelope", "Envelope", (*Editor).envelope},
		ShowRival:       {"webs", "Two webs compared", (*Editor).rival},
		ShowRoundness:   {"roundness", "Roundness", (*Editor).roundness},
		ShowRedundancy:  {"redundancy", "Redundancy", (*Editor).redundancy},
		ShowSelfStress:  {"self-stress", "Self-stress of a misfit", (*Editor).selfStress},
		ShowLoss:        {"loss", "Forces without a bar", (*Editor).loss},
		ShowPrimary:     {"primary", "Primary system", (*Editor).primary},
		ShowNothing:     {"truss", "Truss only", plain(func(*render.Subject) render.Overlay { return render.Overlay{} })},
	}
}

// Shows lists them as they are offered.
func Shows() []Show {
	all := make([]Show, len(shows))
	for i := range all {
		all[i] = Show(i)
	}
	return all
}

func (s Show) String() string { return lang.T(shows[s].title) }

// Key returns the name of what is shown in a lesson's file.
func (s Show) Key() string { return shows[s].key }

// SetShow chooses what is laid over the truss, in place of any construction.
func (e *Editor) SetShow(s Show) {
	e.Show, e.Player.Topic = s, nil
	e.Refresh()
}

// SetLoading chooses the case or combination shown.
func (e *Editor) SetLoading(i int) {
	e.Loading = i
	e.Refresh()
}

// derived remembers what the costly parts of the subject were derived from.
type derived struct {
	actionsOf *model.Model
	loading   int
	fieldOf   *mayor.Analysis
	lacking   error // why the overlay chosen is not shown
}

func (e *Editor) derive() {
	if r := e.Response(); r != nil && e.Current() {
		e.Actions, e.derived.actionsOf = r.Actions, nil
	} else if e.derived.actionsOf != e.Model || e.derived.loading != e.Loading {
		e.Actions, e.derived.actionsOf, e.derived.loading = e.Model.Actions(e.Loading), e.Model, e.Loading
	}
	e.deriveField()
	e.deriveTraffic()
	e.deriveSteps()
	switch d, err := e.swinging(); {
	case err == nil:
		e.Overlay, e.derived.lacking = render.Overlay{Title: lang.T("Free motion %d", 1+e.Motion%e.Mechanism.Mechanisms), Shape: d.Motion, Magnify: e.swing(time.Now())}, nil
		e.host.Animate()
	case e.Steps != nil:
		e.Overlay, e.derived.lacking = e.Constructed(), nil
	default:
		e.Overlay, e.derived.lacking = shows[e.Show].overlay(e)
	}
}

func (e *Editor) swinging() (Diagnosis, error) {
	if !e.Swinging {
		return Diagnosis{}, ErrPending
	}
	return e.Diagnosis()
}

// swing returns how far a mechanism's motion is drawn at a moment. It is never quite 0, which would mean "to suit".
func (e *Editor) swing(now time.Time) float64 {
	return 0.07 * e.Model.Size() * (math.Sin(float64(now.UnixMilli()%1600)/1600*2*math.Pi) + 1e-9)
}

func (e *Editor) animate(now time.Time) bool {
	moving := e.Player.tick(e, now)
	if e.Swinging && e.Mechanism != nil && e.Overlay.Shape != nil {
		e.Overlay.Magnify, moving = e.swing(now), true
	}
	return moving
}

// Source returns the bar or link that is being asked about: the only one selected.
func (e *Editor) Source() render.Tag {
	switch {
	case e.link >= 0:
		return render.Tag{Kind: render.OnLink, Index: e.link}
	case len(e.Selection.Bars) == 1 && len(e.Selection.Nodes) == 0:
		return render.Tag{Kind: render.OnBar, Index: e.Selection.Bars[0]}
	}
	return render.Tag{}
}

func (e *Editor) deriveField() {
	of, a := e.Source(), e.Analysis
	if h := owner(e.Hover); e.Show == ShowInfluence && e.Probe == nil && (h.Kind == render.OnBar || h.Kind == render.OnLink) {
		of = h
	}
	switch {
	case a == nil || of.Kind == render.OnNothing || of.Kind == render.OnLink && !e.Current():
		e.Field = nil
	case e.Field != nil && e.Field.Of == of && e.derived.fieldOf == a:
	default:
		e.Field, e.derived.fieldOf = render.FieldOf(a, of), a
	}
}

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
	if worst, _ := e.WorstBar(); worst < 0 {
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
