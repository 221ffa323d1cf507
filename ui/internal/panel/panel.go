// Package panel builds the pages beside the drawing, as forms, from the editor's state.
package panel

import (
	"fmt"
	"slices"

	"epure/assets/lang"
	"epure/model"
	"epure/model/unit"
	"epure/ui/internal/edit"
	"epure/ui/internal/editor"
	"epure/ui/internal/form"
	"epure/ui/internal/table"
)

// Page is one of the pages.
type Page int

// The pages.
const (
	Selection Page = iota
	Model
	pages
)

var index = [pages]struct {
	title string
	build func(*builder)
}{
	Selection: {"Selection", (*builder).selection},
	Model:     {"Model and units", (*builder).model},
}

// Titles returns the pages' titles, in order.
func Titles() (titles []string) {
	for _, p := range index {
		titles = append(titles, lang.T(p.title))
	}
	return titles
}

// Panel is which page is open, and what has been typed on the pages that is not yet in the model.
type Panel struct {
	Page Page
	ed   *editor.Editor
}

// New returns the panel of an editor.
func New(ed *editor.Editor) *Panel { return &Panel{ed: ed} }

// Open turns to a page.
func (p *Panel) Open(page Page) {
	p.Page = page
	p.ed.Refresh()
}

// Form returns the open page as it is now.
func (p *Panel) Form() *form.Form {
	b := &builder{Panel: p, Form: &form.Form{Subject: fmt.Sprint(p.Page), Units: p.ed.Units}, m: p.ed.Model}
	index[p.Page].build(b)
	return b.Form
}

// builder builds one form.
type builder struct {
	*Panel
	*form.Form
	m *model.Model
}

// change returns a field's setter that makes a named edit.
func change[T any](b *builder, name string, apply func(*edit.Draft, T)) func(T) error {
	return func(value T) error {
		return b.ed.Edit(name, func(d *edit.Draft) error {
			apply(d, value)
			return nil
		})
	}
}

// does returns a button that makes an edit of the same name.
func (b *builder) does(label string, apply func(*edit.Draft)) form.Button {
	return form.Action(label, func() { b.ed.Do(label, apply) })
}

// tries returns a button whose failure goes to the status line.
func (b *builder) tries(label string, do func() error) form.Button {
	return form.Action(label, func() {
		if err := do(); err != nil {
			b.ed.Tell(err.Error())
		}
	})
}

func (b *builder) triple(label string, q unit.Quantity, v model.Vec) {
	b.Value(label, table.Triple(b.Units, q, v, 0))
}

func each[T, V any](items []T, of func(T) V) []V {
	values := make([]V, len(items))
	for i, item := range items {
		values[i] = of(item)
	}
	return values
}

// common returns the value that all share, or −1.
func common(values []int) int {
	if len(values) == 0 || slices.Min(values) != slices.Max(values) {
		return -1
	}
	return values[0]
}

func (b *builder) sectionIDs() []string {
	return each(b.m.Sections, func(s model.Section) string { return s.ID })
}
