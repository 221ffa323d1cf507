package render

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strconv"

	"epure/assets/lang"
	"epure/model"
	"epure/model/safefile"
	"epure/render/internal/scene"
	"epure/render/internal/typeface"
	"epure/render/internal/vector"
)

// maxPages bounds a document, whose pages are all in memory until it is saved.
const maxPages = 2000

// Document is text, tables and figures that flow over upright pages.
type Document struct {
	Style Style
	title string
	size  point
	pages []*scene.Scene
	y     float64
}

const (
	textMargin = 18 * scene.PerMillimetre
	tableRow   = 14.0
)

// NewDocument starts a document on A4, or on another of the Papers.
func NewDocument(title, paper string, style Style) *Document {
	sideways := cmp.Or(papers[paper], papers["A4"])
	return &Document{Style: cmp.Or(style, Colour), title: title, size: point{X: sideways.Y, Y: sideways.X}.Scale(scene.PerMillimetre)}
}

// Room returns the width of the text, and the height of a page's.
func (d *Document) Room() model.Point { return d.size.Sub(point{X: 2 * textMargin, Y: 2 * textMargin}) }

// Fits refuses so many rows of tables if they would take more pages than the limit.
func (d *Document) Fits(rows int) error {
	if pages := float64(rows) * tableRow / d.Room().Y; pages > maxPages {
		return errors.New(lang.T("the tables would take about %.0f pages, and the limit is %d; export them as a workbook instead", pages, maxPages))
	}
	return nil
}

// NewPage starts a page, unless the present one is still empty.
func (d *Document) NewPage() {
	if len(d.pages) == 0 || d.y > textMargin {
		page := new(scene.Scene)
		page.Reset(d.size, d.Style.palette().paper)
		page.Title = d.title
		d.pages, d.y = append(d.pages, page), textMargin
	}
}

// keep makes sure of a height on the present page, and returns that page.
func (d *Document) keep(height float64) *scene.Scene {
	if len(d.pages) == 0 || d.y+height > d.size.Y-textMargin {
		d.NewPage()
	}
	return d.pages[len(d.pages)-1]
}

// Keep starts a new page unless the present one has a height left.
func (d *Document) Keep(height float64) { d.keep(height) }

func (d *Document) text(t scene.Type, text string, after float64) {
	for _, line := range t.Face.Wrap(text, t.Size, d.Room().X) {
		d.keep(1.35*t.Size).Text(t, line, point{X: textMargin, Y: d.y})
		d.y += 1.35 * t.Size
	}
	if text != "" {
		d.y += after
	}
}

func (d *Document) ink(face typeface.Face, size float64) scene.Type {
	return scene.Type{Face: face, Size: size, Colour: d.Style.palette().ink}
}

// Title sets the document's title.
func (d *Document) Title(text string) { d.text(d.ink(typeface.Bold, 22), text, 6) }

// Heading starts a section, with room for some of it on the same page.
func (d *Document) Heading(text string) {
	d.y += 10
	d.keep(90)
	d.text(d.ink(typeface.Bold, 15), text, 3)
}

// Paragraph sets running text.
func (d *Document) Paragraph(text string) { d.text(d.ink(typeface.Regular, 12), text, 6) }

// Remark sets text in small type.
func (d *Document) Remark(text string) { d.text(small(d.Style.palette().soft), text, 6) }

// Figures sets scenes side by side.
func (d *Document) Figures(figures ...*Scene) {
	height := 0.0
	for _, f := range figures {
		height = max(height, f.Size().Y)
	}
	page, x := d.keep(height), textMargin
	for _, f := range figures {
		page.Include(&f.scene, point{X: x, Y: d.y})
		x += f.Size().X
	}
	d.y += height + 6
}

// Table sets a table, with its header again on every page that it runs onto.
// Row −1 is the header; numeric columns are set to the right.
func (d *Document) Table(rows int, record func(row int) []string, numeric []bool) {
	plain, bold := d.ink(typeface.Regular, 10), d.ink(typeface.Bold, 10)
	records, widths, total := make([][]string, rows+1), make([]float64, len(numeric)), 0.0
	for row := range records {
		records[row] = record(row - 1)
		for c, cell := range records[row] {
			widths[c] = max(widths[c], min(220, bold.Measure(cell).X)+14)
		}
	}
	for _, width := range widths {
		total += width
	}
	shrink := min(1, d.Room().X/total)
	plain.Size, bold.Size = 10*shrink, 10*shrink
	set := func(t scene.Type, cells []string, ruled bool) {
		page, x := d.keep(tableRow), textMargin
		for c, cell := range cells {
			cell = t.Face.Shorten(cell, t.Size, (widths[c]-13.9)*shrink)
			at := point{X: x + 4*shrink, Y: d.y + 1.5}
			if x += widths[c] * shrink; numeric[c] {
				at.X = x - 10*shrink - t.Measure(cell).X
			}
			page.Text(t, cell, at)
		}
		if d.y += tableRow; ruled {
			page.Line(stroke(d.Style.palette().soft, 0.6), point{X: textMargin, Y: d.y}, point{X: x, Y: d.y})
			d.y += 2
		}
	}
	d.keep(tableRow * float64(min(rows+2, 4)))
	for row, cells := range records[1:] {
		if d.keep(tableRow + 2); row == 0 || d.y == textMargin {
			set(bold, records[0], true)
		}
		set(plain, cells, row == rows-1)
	}
	d.y += 5
}

// Save writes the document as a PDF. If that fails or is cancelled, any old file stays whole.
func (d *Document) Save(ctx context.Context, path string, progress func(done float64)) error {
	t := small(d.Style.palette().soft)
	d.keep(0)
	for i, page := range d.pages {
		number, y := strconv.Itoa(i+1)+" / "+strconv.Itoa(len(d.pages)), d.size.Y-0.65*textMargin
		page.Text(t, t.Face.Shorten(d.title, t.Size, d.Room().X-80), point{X: textMargin, Y: y})
		page.Text(t, number, point{X: d.size.X - textMargin - t.Measure(number).X, Y: y})
	}
	return safefile.Write(path, func(w io.Writer) error {
		return vector.PDF(w, d.pages, vector.Options{Transparent: true, Progress: func(done float64) error {
			if progress != nil {
				progress(done)
			}
			return ctx.Err()
		}})
	})
}
