package render

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"epure/render/internal/scene"
)

func TestTablesBreakAcrossPages(t *testing.T) {
	for _, columns := range []int{2, 5, 30} { // in several blocks, in one, and shrunk
		for _, rows := range []int{1, 9, 63, 64, 65, 66, 300} {
			for _, before := range []int{0, 38, 41} {
				d := NewDocument("Title", "A4", Colour)
				for range before {
					d.Paragraph("Text")
				}
				d.Table(rows, func(row int) []string {
					first := fmt.Sprint("row ", row)
					return append([]string{first}, slices.Repeat([]string{"1234567.89"}, columns-1)...)
				}, make([]bool, columns))
				checkTable(t, fmt.Sprintf("%d × %d after %d paragraphs", rows, columns, before), d, rows)
			}
		}
	}
}

// checkTable wants every row once and in order, under a header, within the margins, and never alone on a page.
func checkTable(t *testing.T, what string, d *Document, rows int) {
	t.Helper()
	next := 0
	for i, page := range d.pages {
		var header scene.Label
		first := next
		for _, l := range page.Labels {
			if l.Box.Max.Y > d.size.Y-textMargin || l.Box.Max.X > d.size.X-textMargin {
				t.Fatalf("%s: %q is in the margin of page %d", what, l.Text, i+1)
			}
			switch {
			case l.Text == "row -1":
				header = l
			case !strings.HasPrefix(l.Text, "row"):
			case l.Text != fmt.Sprint("row ", next) || header.Box.Min.X != l.Box.Min.X:
				t.Fatalf("%s: page %d has %q where row %d belongs, under %q", what, i+1, l.Text, next, header.Text)
			default:
				next++
			}
		}
		if rows > 1 && next-first == 1 {
			t.Errorf("%s: page %d has a lone row", what, i+1)
		}
	}
	if next != rows {
		t.Errorf("%s: %d rows were set", what, next)
	}
}

func TestDocumentFiguresAreLegible(t *testing.T) {
	s, d := example(t, "every-action"), NewDocument("Title", "Letter", BlackInk)
	for range 3 {
		d.Heading("Heading")
		d.ToScale(s, 350, Drawing{Front, 1}, Drawing{Plan, 1})
		d.Fitted(s, 400, Drawing{Epure, 2}, Drawing{Ellipsoids, 1})
	}
	for i, page := range d.pages {
		checkLegible(t, fmt.Sprint("page ", i+1), page)
	}
	if labels := texts(&Scene{scene: *d.pages[0]}); !slices.Contains(labels, "Front, 1:75") || !slices.Contains(labels, "Plan, 1:75") {
		t.Errorf("the projections do not share a usual scale: %q", labels)
	}
}

func TestDocumentRefusesTooManyPages(t *testing.T) {
	d := NewDocument("Title", "A4", Colour)
	if d.Fits(100_000) != nil || d.Fits(200_000) == nil {
		t.Errorf("the limit is not at %d pages", maxPages)
	}
}
