package ui

import (
	"context"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
	"epure/model/unit"
	"epure/render"
	"epure/ui/internal/edit"
	"epure/ui/internal/form"
	"epure/ui/internal/table"
)

// tune looks for rounder ellipsoids, shows them before and after, and applies them as one edit if asked.
func (w *window) tune(o mayor.TuneOptions) {
	var tuned *mayor.Tuning
	var subjects [2]*render.Subject
	m, title := w.ed.Committed(), lang.T("Make the ellipsoids round")
	w.task(title, func(ctx context.Context, progress func(float64)) (err error) {
		o.Progress = func(done, _ float64) { progress(done) }
		if tuned, err = mayor.Tune(ctx, m, o); err != nil {
			return err
		}
		for i, state := range []*model.Model{m, tuned.Model} {
			s := w.sketch(state)
			if s.Analysis, err = mayor.Analyse(state); err != nil {
				return err
			}
			s.Off, s.Overlay, subjects[i] = render.UsuallyOff, s.Roundness(), s
			s.Overlay.Title, s.Overlay.Most = []string{lang.T("Before"), lang.T("After")}[i], max(1.1, tuned.Before.Worst, tuned.After.Worst)
		}
		return nil
	}, func(err error) {
		if w.complain(title, err); err != nil {
			return
		}
		picture := func(i int) func(model.Point) *render.Scene {
			return func(size model.Point) *render.Scene { return w.preview(subjects[i], size, "") }
		}
		apply := func() { w.ed.Do(title, func(d *edit.Draft) { *d.Model = *tuned.Model }) }
		w.newWorkshop(title, lang.T("Apply"), apply, picture(0), picture(1)).open(func(f *form.Form) bool {
			f.Paragraph(table.Tuned(tuned))
			changes(f, m, tuned.Model)
			return tuned.Model != m
		})
	})
}

// changes lists by how much the bars' weights have changed, alike ones together.
func changes(f *form.Form, before, after *model.Model) {
	var factors []string
	bars := map[string][]string{}
	for b, bar := range before.Bars {
		factor := "× " + unit.Digits(after.Weight(b)/before.Weight(b), 3)
		if bars[factor] = append(bars[factor], bar.ID); len(bars[factor]) == 1 {
			factors = append(factors, factor)
		}
	}
	f.Heading(lang.T("Areas or weights"))
	for _, factor := range factors[:min(len(factors), 40)] {
		f.Value(lang.List(bars[factor], 2), factor)
	}
}
