package note

import (
	"context"
	"fmt"
	"slices"

	"epure/assets/lang"
	"epure/mayor/construct"
	"epure/model/unit"
	"epure/render"
	"epure/ui/internal/table"
)

// at returns the subject at a step of a construction.
func at(subject *render.Subject, c *construct.Construction, step int, whole bool) *render.Subject {
	s := bare(subject)
	s.Actions, s.Steps = s.Model.Actions(s.Loading), &render.Steps{Construction: c, At: step, Whole: whole}
	s.Overlay = s.Constructed()
	return s
}

// views returns the figures that show a construction: the épure or a plane truss itself, and any diagram.
func views(c *construct.Construction) []render.Figure {
	figures := []render.Figure{render.Epure}
	if c.Cumulative {
		figures[0] = render.PlaneView(c.Model.Across())
	}
	if c.Diagram != "" {
		figures = append(figures, render.Diagram)
	}
	return figures
}

// Handout writes a construction's steps, three to a page, each with its text.
func Handout(ctx context.Context, s *render.Subject, c *construct.Construction, path string, o Options) error {
	w := start(ctx, s.Model, c.Title, o)
	w.Paragraph(c.Title)
	for i, step := range c.Steps {
		w.report(float64(i) / float64(len(c.Steps)))
		shown := at(s, c, i, false)
		shown.Off = shown.Off.With(render.Legend, i > 0 && !step.Fresh).With(render.Grid, c.Cumulative)
		w.Keep(0.31 * w.Room().Y)
		w.Remark(fmt.Sprintf("%d.  %s\n%s", i+1, step.Text, step.Equation))
		figures := views(c)
		if !c.Cumulative && !slices.ContainsFunc(step.Marks, func(m construct.Mark) bool { return m.Sheet == construct.OnDiagram }) {
			figures = figures[:1]
		}
		w.figures(shown, 0.26, figures...)
	}
	return w.save(path)
}

// Exercise writes a sheet with only the givens of a construction, and then its answer sheet.
func Exercise(ctx context.Context, subject *render.Subject, c *construct.Construction, path string, o Options) error {
	s, w := bare(subject), start(ctx, subject.Model, lang.T("Exercise"), o)
	s.Analysis, s.Actions = nil, s.Model.Actions(s.Loading)
	w.Paragraph(lang.T("Exercise: %s. Take a = %s, and draw on the épure that follows.", c.Title, s.Units.Format(unit.Length, s.Plates.Director)))
	if across := s.Model.Across(); across >= 0 {
		w.figures(s, 0.3, render.PlaneView(across))
	} else {
		w.figures(s, 0.34, render.Front, render.Plan)
	}
	for _, t := range []func(*render.Subject) table.Table{table.Nodes, table.Bars, table.Supports, table.Actions} {
		w.table(t(s))
	}
	w.NewPage()
	w.figures(s, 0.95, render.Epure)

	w.NewPage()
	w.Title(lang.T("Answers"))
	for _, figure := range views(c) {
		w.figures(at(subject, c, len(c.Steps)-1, true), 0.88/float64(len(views(c))), figure)
	}
	for i, step := range c.Steps {
		w.Paragraph(fmt.Sprintf("%d.  %s", i+1, step.Text))
		w.Remark(step.Equation)
	}
	return w.save(path)
}
