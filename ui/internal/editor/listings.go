package editor

import (
	"cmp"
	"errors"
	"slices"

	"epure/assets/lang"
	"epure/mayor/girder"
	"epure/model/cutlist"
	"epure/render"
	"epure/ui/internal/table"
)

// Listing is one of the tables that the window can show.
type Listing struct {
	Key, Title string
	build      func(*Editor) (table.Table, error)
}

// needing returns a table's builder that first meets a condition.
func needing(condition func(*Editor) error, of func(*render.Subject) table.Table) func(*Editor) (table.Table, error) {
	return func(e *Editor) (table.Table, error) {
		if condition != nil {
			if err := condition(e); err != nil {
				return table.Table{}, err
			}
		}
		return of(e.frozen()), nil
	}
}

// frozen returns a subject that later changes to the editor leave alone, for a table to read from.
func (e *Editor) frozen() *render.Subject {
	s := e.Subject
	return &s
}

// listed returns a table's builder from a result that may be lacking.
func listed[V any](result func(*Editor) (V, error), of func(*Editor, *render.Subject, V) table.Table) func(*Editor) (table.Table, error) {
	return func(e *Editor) (table.Table, error) {
		value, err := result(e)
		if err != nil {
			return table.Table{}, err
		}
		return of(e, e.frozen(), value), nil
	}
}

func plainly[V any](of func(*render.Subject, V) table.Table) func(*Editor, *render.Subject, V) table.Table {
	return func(_ *Editor, s *render.Subject, value V) table.Table { return of(s, value) }
}

// Listings returns the tables, as they are offered.
func Listings() []Listing {
	solved, loaded := (*Editor).Solved, (*Editor).Loaded
	return []Listing{
		{"nodes", lang.T("Nodes"), needing(nil, table.Nodes)},
		{"bars", lang.T("Bars"), needing(nil, table.Bars)},
		{"supports", lang.T("Supports and reactions"), needing(nil, table.Supports)},
		{"loads", lang.T("Loads"), needing(nil, table.Loads)},
		{"utilisation", lang.T("Utilisation"), listed((*Editor).Utilisations, plainly(table.Utilisation))},
		{"cut-list", lang.T("Cut list"), listed((*Editor).Struts, func(e *Editor, s *render.Subject, struts []cutlist.Strut) table.Table {
			return table.CutList(s, struts, e.Hub)
		})},
		{"antiprojection", lang.T("Antiprojection"), needing(nil, table.Antiprojection)},
		{"motions", lang.T("Motions of the plates"), needing(loaded, table.Motions)},
		{"ellipsoids", lang.T("Deformation ellipsoids"), needing(solved, table.Ellipsoids)},
		{"equations", lang.T("Deformation equations"), (*Editor).equations},
		{"normal-matrix", lang.T("Normal matrix"), needing(solved, func(s *render.Subject) table.Table { return table.Matrix(s, false) })},
		{"inverse", lang.T("Inverse matrix Q"), needing(solved, func(s *render.Subject) table.Table { return table.Matrix(s, true) })},
		{"weights", lang.T("Weights a posteriori"), needing(solved, table.Shares)},
		{"stages", lang.T("Two stages"), listed((*Editor).TwoStages, plainly(table.Stages))},
		{"field", lang.T("Influence field"), needing((*Editor).fielded, func(s *render.Subject) table.Table { return table.Field(s, s.Name(s.Field.Of), s.Field.Vectors) })},
		{"sum", lang.T("Displacement as a sum"), (*Editor).terms},
		{"line", lang.T("Influence line"), needing(func(e *Editor) error { return cmp.Or(e.Routed(), e.fielded()) }, func(s *render.Subject) table.Table {
			return table.Line(s, s.Name(s.Field.Of), *s.Route(), s.Field.Vectors.Line(s.Model, *s.Route()))
		})},
		{"envelope", lang.T("Envelope"), listed((*Editor).Envelope, plainly(table.Envelope))},
		{"recurrence", lang.T("Foulon's recurrence"), listed((*Editor).Recurrence, plainly(table.Recurrence))},
		{"approximations", lang.T("Errors of the approximations"), (*Editor).approximations},
		{"rotations", lang.T("Rotations of the bars"), (*Editor).rotations},
	}
}

// Table returns the table with a key. If it cannot be had, it has no rows and its note says why.
func (e *Editor) Table(key string) table.Table {
	all := Listings()
	l := all[max(0, slices.IndexFunc(all, func(l Listing) bool { return l.Key == key }))]
	t, err := l.build(e)
	if err != nil {
		return table.Table{Title: l.Title, Note: lang.Sentence(err.Error()), Units: e.Units}
	}
	return t
}

// ShowTable opens the table with a key, or with none closes the tables.
func (e *Editor) ShowTable(key string) {
	e.Listing = key
	e.Refresh()
}

func (e *Editor) fielded() error {
	if e.Field == nil && e.Current() {
		return errors.New(lang.T("select one bar to see this"))
	}
	return e.Solved()
}

// equations shows the selection's part where the truss is too large to adjust by dense matrices.
func (e *Editor) equations() (table.Table, error) {
	l, adjusted, err := e.Adjustment()
	switch {
	case err == nil:
		return table.Coefficients(e.frozen(), l.Cuts, adjusted), nil
	case errors.Is(err, ErrPending):
		return table.Table{}, err
	}
	t := table.Coefficients(e.frozen(), nil, nil)
	if t.Note += " " + lang.T("No absolute terms: %v.", err); len(e.Model.Bars) > 200 && !e.Selection.Empty() {
		nodes := e.Reach()
		near := func(n int) bool { _, found := slices.BinarySearch(nodes, n); return found }
		t = t.Where(func(b int) bool { return near(e.Model.Bars[b].From) || near(e.Model.Bars[b].To) })
	}
	return t, nil
}

func (e *Editor) terms() (table.Table, error) {
	if err := e.Loaded(); err != nil || len(e.Selection.Nodes) != 1 {
		return table.Table{}, cmp.Or(err, errors.New(lang.T("select one node to see this")))
	}
	terms, err := e.Analysis.Terms(e.Selection.Nodes[0], e.Response())
	return table.Terms(e.frozen(), e.Selection.Nodes[0], terms), err
}

// Recurrence returns Foulon's coefficients, or what keeps the truss from being a cross-braced girder.
func (e *Editor) Recurrence() (*girder.Recurrence, error) {
	g, err := girder.Recognise(e.Model)
	if err != nil {
		return nil, err
	}
	return g.Recurrence()
}

func (e *Editor) approximations() (table.Table, error) {
	g, err := girder.Recognise(e.Model)
	if err != nil {
		return table.Table{}, err
	}
	rules, err := g.Rules()
	if err != nil {
		return table.Table{}, err
	}
	exact, err := e.Lines()
	if err != nil {
		return table.Table{}, err
	}
	return table.Approximations(e.frozen(), g, rules, *e.Route(), exact), nil
}

func (e *Editor) rotations() (table.Table, error) {
	if err := e.Loaded(); err != nil || e.Model.Plane == "" {
		return table.Table{}, cmp.Or(err, errors.New(lang.T("this is for a plane truss")))
	}
	rival, _ := e.Rival() // any plane truss has rotations, but only a girder has a rival
	return table.Rotations(e.frozen(), rival.Model, rival.Shape), nil
}
