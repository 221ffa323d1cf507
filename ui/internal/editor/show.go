package editor

import (
	"math"
	"time"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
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
