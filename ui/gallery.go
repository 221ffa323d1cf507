package ui

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"epure/assets"
	"epure/assets/lang"
	"epure/model"
	"epure/model/shape"
	"epure/render"
	"epure/ui/cli"
	"epure/ui/internal/form"
	"epure/ui/internal/table"
	"epure/ui/internal/widgets"
)

// gallery offers the generators and the examples by their pictures.
func (w *window) gallery() {
	var d *dialog.CustomDialog
	size := fyne.NewSize(13*theme.TextSize(), 12.5*theme.TextSize())
	card := func(title string, m *model.Model, open func()) fyne.CanvasObject {
		s := w.sketch(m)
		s.Overlay = s.Sections()
		caption := widgets.Wrapped(title)
		caption.Alignment, caption.SizeName = fyne.TextAlignCenter, theme.SizeNameCaptionText
		picture := widgets.NewPicture(fyne.NewSize(0, 8.8*theme.TextSize()), func(size model.Point) *render.Scene { return w.preview(s, size, "") })
		return container.NewStack(widget.NewButton("", func() { d.Hide(); w.safely(open) }), container.NewPadded(container.NewBorder(picture, nil, nil, nil, caption)))
	}
	generators, examples := container.NewGridWrap(size), container.NewGridWrap(size)
	for i, r := range shape.Recipes() {
		if m, err := r.Build(); err == nil {
			generators.Add(card(lang.T(r.Title), m, func() { w.generate(i) }))
		}
	}
	for _, e := range assets.Examples() {
		if m, err := exampleModel(e.Name); err == nil {
			examples.Add(card(lang.T(e.Title), m, func() { w.files.example(e.Name) }))
		}
	}
	d = dialog.NewCustom(lang.T("Gallery"), lang.T("Close"), container.NewVScroll(container.NewVBox(heading(lang.T("Generators")), generators, heading(lang.T("Examples")), examples)), w)
	d.Resize(w.Canvas().Size().SubtractWidthHeight(120, 50))
	d.Show()
}

func heading(text string) *widget.Label {
	return widget.NewLabelWithStyle(text, fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
}

// shortcuts lists every key: those of the commands, and those of the drawing.
func (w *window) shortcuts() {
	var plain, control, drawing form.Form
	all := slices.SortedFunc(maps.Values(w.commands), func(a, b *command) int { return cmp.Or(len(a.key)-len(b.key), strings.Compare(a.key, b.key)) })
	for _, c := range all {
		if strings.HasPrefix(c.key, "Ctrl") {
			control.Value(strings.TrimSuffix(c.title, "…"), c.keyName())
		} else if c.key != "" {
			plain.Value(strings.TrimSuffix(c.title, "…"), c.keyName())
		}
	}
	for _, pair := range [][2]string{
		{lang.T("Type a point"), "x y z, @dx dy dz"}, {lang.T("Type a bar"), lang.T("length, length<slope")}, {lang.T("Next of what overlaps"), lang.T("Space")},
		{lang.T("Lock an axis"), "X, Y, Z, Shift"}, {lang.T("No snapping"), "Ctrl"}, {lang.T("Add to the selection"), lang.T("Shift+click")},
		{lang.T("Nudge, pan or step"), "← ↑ → ↓"}, {lang.T("Nudge finely"), "Shift+← ↑ → ↓"}, {lang.T("Back out"), "Esc"},
		{lang.T("Pan"), lang.T("right or middle drag")}, {lang.T("Zoom"), lang.T("wheel")}, {lang.T("Next field or button"), "Tab"}, {lang.T("Menus"), "Alt"},
	} {
		drawing.Value(pair[0], pair[1])
	}
	columns := container.NewGridWithColumns(3)
	for _, f := range []*form.Form{&drawing, &plain, &control} {
		column := widgets.NewForm(func() {})
		column.Display(f)
		columns.Add(column.Scroll)
	}
	d := dialog.NewCustom(lang.T("Shortcuts"), lang.T("Close"), columns, w)
	d.Resize(w.Canvas().Size().SubtractWidthHeight(120, 50).Min(fyne.NewSize(1120, 680)))
	d.Show()
}

func (w *window) about() {
	widgets.Ask(w, "Épure "+cli.Version, lang.T("Space trusses, with Benjamin Mayor's plane épure beside them. After G. Roubakine (1953), A. Ansermet (1965, 1966, 1973) and E. Foulon (1935).")+
		"\n\n"+table.Assumptions(), form.Action(lang.T("Close"), func() {}).Main())
}
