package ui

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"epure/assets/lang"
	"epure/model/safefile"
	"epure/model/sheet"
	"epure/render"
	"epure/ui/internal/edit"
	"epure/ui/internal/editor"
	"epure/ui/internal/table"
	"epure/ui/internal/widgets"
)

// dock shows one of the editor's tables under the figures. It is the widgets.Cells of its grid.
type dock struct {
	*window
	root   *fyne.Container
	choice *widgets.Select
	grid   *widgets.Grid
	entry  *widgets.Entry
	note   *widget.Label

	key         string
	table       table.Table // in the order shown
	sorted      int         // 1 + the column, negative if descending, or 0
	order       []int
	row, column int
	anchor      int // where a range of rows began
	lit         render.Tag
	followed    render.Tag // the selection that was last scrolled to
}

func newDock(w *window) *dock {
	d, all := &dock{window: w, entry: widgets.NewEntry(), note: widgets.Wrapped("")}, editor.Listings()
	d.choice, d.grid = widgets.NewSelect(func(i int) { w.ed.ShowTable(all[i].Key) }), widgets.NewGrid(d)
	d.note.SizeName, d.entry.Apply = theme.SizeNameCaptionText, d.apply
	d.entry.Refused = func(err error) {
		if err != nil {
			show(d.note, lang.Sentence(err.Error()), true, widget.DangerImportance)
		}
	}
	d.entry.Done = func() { w.Canvas().Focus(d.grid) }
	buttons := container.NewHBox(
		w.tips.Button(lang.T("Copy"), theme.ContentCopyIcon(), lang.T("Copy the table for a spreadsheet"), func() { d.copy(d.table) }),
		w.tips.Button(lang.T("Paste"), theme.ContentPasteIcon(), lang.T("Paste cells from a spreadsheet, from the current cell on"), d.paste),
		w.tips.Button(lang.T("Export…"), theme.DocumentSaveIcon(), lang.T("Save the table as CSV or as a workbook"), func() { w.exportTable(d.table, d.key) }),
		w.tips.Button("", theme.CancelIcon(), lang.T("Close the tables"), func() { w.ed.ShowTable("") }))
	strip := container.NewBorder(nil, nil, widgets.Wide(220, d.choice), buttons, d.entry)
	d.root = container.NewBorder(strip, d.note, nil, nil, d.grid)
	return d
}

func (d *dock) display() {
	ed := d.ed
	if ed.Listing != d.key {
		d.key, d.sorted, d.row, d.column, d.followed = ed.Listing, 0, -1, 0, render.Tag{}
		d.grid.ScrollToOffset(fyne.Position{})
	}
	if d.key == "" {
		return
	}
	all := editor.Listings()
	d.choice.Display(names(all, func(l editor.Listing) string { return l.Title }), slices.IndexFunc(all, func(l editor.Listing) bool { return l.Key == d.key }))
	d.table = ed.Table(d.key)
	// The order is that of the last click on a header, so that a row stays put while it is edited.
	if d.sorted != 0 && len(d.order) == d.table.Rows {
		d.table = d.table.Only(d.order)
	} else if d.table.Rows > 0 {
		d.sorted = 0
	}
	show(d.note, d.table.Note, false, 0)
	widgets.SetShown(d.note, d.table.Note != "" || d.editable())
	d.grid.Display()
	d.follow()
	d.showCell()
}

// light shows in the table what the pointer is on.
func (d *dock) light() {
	if under := d.ed.Under(); d.key != "" && under != d.lit {
		d.lit = under
		d.grid.Refresh()
	}
}

func (d *dock) editable() bool {
	return d.row >= 0 && d.row < d.table.Rows && d.column < len(d.table.Columns) && d.table.Editable(d.column)
}

func (d *dock) showCell() {
	text := ""
	if d.editable() {
		text = strings.ReplaceAll(d.table.Cell(d.row, d.column), "−", "-")
	}
	d.entry.Display(text, d.Canvas().Focused() != d.entry)
	widgets.SetShown(d.entry, d.editable())
}

// follow scrolls to the row of a single node or bar that was selected elsewhere.
func (d *dock) follow() {
	selected := d.ed.Source()
	if s := d.ed.Selection; len(s.Nodes) == 1 && len(s.Bars) == 0 {
		selected = render.Tag{Kind: render.OnNode, Index: s.Nodes[0]}
	}
	if selected == d.followed || d.table.Tag == nil {
		return
	}
	d.followed = selected
	for row := 0; row < d.table.Rows && (d.row < 0 || d.row >= d.table.Rows || d.table.Tag(d.row) != selected); row++ {
		if d.table.Tag(row) == selected {
			d.row = row
			d.grid.ScrollTo(widget.TableCellID{Row: row, Col: d.column})
		}
	}
}

func (d *dock) Size() (rows, columns int)  { return d.table.Rows, len(d.table.Columns) }
func (d *dock) Current() (row, column int) { return d.row, d.column }

func (d *dock) Header(column int) string {
	return d.table.Header(column) + map[int]string{column + 1: " ↑", -column - 1: " ↓"}[d.sorted]
}

func (d *dock) Cell(row, column int) (text string, numeric, editable bool) {
	return d.table.Cell(row, column), d.table.Columns[column].Number != nil, d.table.Editable(column)
}

func (d *dock) tags(row int) (all []render.Tag) {
	if d.table.Tag != nil {
		return []render.Tag{d.table.Tag(row)}
	}
	if d.table.Group != nil {
		for _, b := range d.table.Group(row) {
			all = append(all, render.Tag{Kind: render.OnBar, Index: b})
		}
	}
	return all
}

func (d *dock) Selected(row int) bool {
	tags := d.tags(row)
	return len(tags) > 0 && !slices.ContainsFunc(tags, func(t render.Tag) bool { return !d.ed.Selection.Has(t) })
}

func (d *dock) Pointed(row int) bool { return d.table.Tag != nil && d.table.Tag(row) == d.ed.Under() }

func (d *dock) Sort(column int) {
	if d.sorted == column+1 {
		d.sorted = -d.sorted
	} else {
		d.sorted = column + 1
	}
	unsorted := d.ed.Table(d.key)
	d.order, d.row = unsorted.Order(column, d.sorted < 0), -1
	d.display()
}

func (d *dock) Choose(row, column int, extend bool) {
	if d.row, d.column = row, column; !extend || d.anchor >= d.table.Rows {
		d.anchor = row
	}
	var chosen [2][]int
	for r := min(d.anchor, row); r <= max(d.anchor, row); r++ {
		for _, t := range d.tags(r) {
			if t.Kind == render.OnNode || t.Kind == render.OnBar {
				chosen[t.Kind-render.OnNode] = append(chosen[t.Kind-render.OnNode], t.Index)
			}
		}
	}
	if slices.Contains([]string{"sum", "field", "line", "normal-matrix", "inverse"}, d.key) { // these are of the selection, which must stay
		d.display()
		return
	}
	d.ed.Select(chosen[0], chosen[1])
}

func (d *dock) Point(row int) {
	var tag render.Tag
	if row >= 0 && row < d.table.Rows && d.table.Tag != nil {
		tag = d.table.Tag(row)
	}
	d.ed.Light(tag)
}

func (d *dock) Edit(typed string) {
	if d.editable() {
		d.Canvas().Focus(d.entry)
		for _, r := range typed {
			d.entry.TypedRune(r)
		}
	}
}

func (d *dock) apply(typed string) error {
	if t := d.table; d.editable() {
		return d.ed.Edit(t.Title, func(draft *edit.Draft) error { return t.Set(draft, d.row, d.column, typed) })
	}
	return nil
}

func (d *dock) Shortcut(s fyne.Shortcut) {
	switch s.(type) {
	case *fyne.ShortcutCopy:
		if some := d.table.Where(d.Selected); some.Rows > 0 {
			d.copy(some)
		} else {
			d.copy(d.table)
		}
	case *fyne.ShortcutPaste:
		d.paste()
	case *fyne.ShortcutSelectAll:
		if d.anchor = 0; d.table.Rows > 0 {
			d.Choose(d.table.Rows-1, d.column, true)
		}
	}
}

func (d *dock) copy(t table.Table) {
	var text strings.Builder
	_ = sheet.WriteText(&text, '\t', t.Sheet()) // a Builder cannot fail
	d.app.Clipboard().SetContent(text.String())
	d.ed.Tell(lang.N(t.Rows, "Copied %d row", "Copied %d rows"))
}

func (d *dock) paste() {
	d.complain(lang.T("Cannot paste"), d.ed.Edit(lang.T("Paste"), func(draft *edit.Draft) error {
		return d.ed.Table(d.key).Paste(draft, d.app.Clipboard().Content(), d.shownRows(), d.row, d.column)
	}))
}

// shownRows returns the table's rows in the order shown.
func (d *dock) shownRows() []int {
	if d.sorted != 0 {
		return d.order
	}
	return nil
}

func (w *window) exportTable(t table.Table, key string) {
	if len(t.Columns) == 0 {
		w.complain(lang.T("Cannot export"), errors.New(t.Note))
		return
	}
	w.files.chooseToWrite(lang.T("Export the table"), fmt.Sprintf("%s-%s", w.files.stem(), key), []string{".csv", ".tsv", ".xlsx"}, func(path string) {
		w.wrote(path, safefile.Write(path, func(out io.Writer) error {
			switch strings.ToLower(filepath.Ext(path)) {
			case ".xlsx":
				return sheet.WriteWorkbook(out, t.Sheet())
			case ".tsv":
				return sheet.WriteFile(out, '\t', t.Sheet())
			}
			return sheet.WriteFile(out, ',', t.Sheet())
		}))
	})
}

// wrote tells how an export went.
func (w *window) wrote(path string, err error) {
	if w.complain(lang.T("Cannot export"), err); err == nil {
		w.ed.Tell(lang.T("Saved %s", filepath.Base(path)))
	}
}
