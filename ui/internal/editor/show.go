package editor

import (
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
	ShowInfluence
	ShowNothing
)

// Shows lists them as they are offered.
func Shows() []Show {
	all := make([]Show, ShowNothing+1)
	for i := range all {
		all[i] = Show(i)
	}
	return all
}

func (s Show) String() string {
	return lang.T([...]string{ShowForces: "Forces", ShowDeflection: "Deflected shape", ShowInfluence: "Influence field", ShowNothing: "Truss only"}[s])
}

// SetShow chooses what is laid over the truss.
func (e *Editor) SetShow(s Show) {
	e.Show = s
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
}

func (e *Editor) derive() {
	if r := e.Response(); r != nil && e.Current() {
		e.Actions, e.derived.actionsOf = r.Actions, nil
	} else if e.derived.actionsOf != e.Model || e.derived.loading != e.Loading {
		e.Actions, e.derived.actionsOf, e.derived.loading = e.Model.Actions(e.Loading), e.Model, e.Loading
	}
	e.deriveField()
	e.Overlay = e.overlay()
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

func (e *Editor) overlay() render.Overlay {
	switch e.Show {
	case ShowForces:
		return e.Forces()
	case ShowDeflection:
		return e.Deflection()
	case ShowInfluence:
		return e.Influence()
	}
	return render.Overlay{}
}

func (e *Editor) animate(time.Time) bool { return false }
