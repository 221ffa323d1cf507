package widgets

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Cells is what a Grid shows and does. Rows count in the order shown.
type Cells interface {
	Size() (rows, columns int)
	Header(column int) string
	// Cell returns a cell's text, and whether it is a number and whether it can be edited.
	Cell(row, column int) (text string, numeric, editable bool)
	Selected(row int) bool
	Pointed(row int) bool
	Sort(column int)
	// Choose makes a cell the current one; with extend, the rows from the last one to it are selected.
	Choose(row, column int, extend bool)
	Current() (row, column int)
	Point(row int) // −1 for none
	Edit(typed string)
	Shortcut(fyne.Shortcut)
}

// Grid is a table whose cost does not depend on its length. Fyne's own has no
// range of rows, no hover and no editing, so its cells take the mouse themselves.
type Grid struct {
	widget.Table
	cells   Cells
	shift   bool
	headers []string
}

// NewGrid returns a grid.
func NewGrid(cells Cells) *Grid {
	g := &Grid{cells: cells}
	g.Length, g.ShowHeaderRow, g.HideSeparators = cells.Size, true, true
	g.CreateCell, g.CreateHeader = g.newCell, g.newCell
	g.UpdateCell = func(id widget.TableCellID, o fyne.CanvasObject) { o.(*cell).display(id) }
	g.UpdateHeader = g.UpdateCell
	g.ExtendBaseWidget(g)
	return g
}

// Display shows the cells as they now are. The columns are measured again if they are other columns.
func (g *Grid) Display() {
	rows, columns := g.cells.Size()
	headers := make([]string, columns)
	for c := range headers {
		headers[c] = strings.TrimRight(g.cells.Header(c), " ↑↓")
	}
	if !slices.Equal(headers, g.headers) {
		g.headers = headers
		for c, header := range headers {
			width := fyne.MeasureText(header+" ↑", theme.TextSize(), fyne.TextStyle{Bold: true}).Width
			for row := 0; row < rows; row += 1 + rows/24 {
				text, _, _ := g.cells.Cell(row, c)
				width = max(width, fyne.MeasureText(text, theme.TextSize(), fyne.TextStyle{}).Width)
			}
			g.SetColumnWidth(c, max(6*theme.TextSize(), min(width+16, 40*theme.TextSize())))
		}
	}
	g.Refresh()
}

// TypedKey moves the current cell, or starts to edit it.
func (g *Grid) TypedKey(key *fyne.KeyEvent) {
	rows, columns := g.cells.Size()
	row, column := g.cells.Current()
	steps := map[fyne.KeyName][2]int{fyne.KeyUp: {-1, 0}, fyne.KeyDown: {1, 0}, fyne.KeyLeft: {0, -1}, fyne.KeyRight: {0, 1},
		fyne.KeyPageUp: {-10, 0}, fyne.KeyPageDown: {10, 0}, fyne.KeyHome: {-rows, 0}, fyne.KeyEnd: {rows, 0}}
	if step, ok := steps[key.Name]; ok && rows > 0 {
		id := widget.TableCellID{Row: max(0, min(rows-1, row+step[0])), Col: max(0, min(columns-1, column+step[1]))}
		g.cells.Choose(id.Row, id.Col, g.shift)
		g.ScrollTo(id)
	} else if key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter || key.Name == fyne.KeyF2 {
		g.cells.Edit("")
	}
}

// TypedRune starts to edit the current cell with that character.
func (g *Grid) TypedRune(r rune) { g.cells.Edit(string(r)) }

// TypedShortcut is part of fyne.Shortcutable.
func (g *Grid) TypedShortcut(s fyne.Shortcut) { g.cells.Shortcut(s) }

// KeyDown is part of desktop.Keyable.
func (g *Grid) KeyDown(key *fyne.KeyEvent) {
	g.shift = g.shift || key.Name == desktop.KeyShiftLeft || key.Name == desktop.KeyShiftRight
}

// KeyUp is part of desktop.Keyable.
func (g *Grid) KeyUp(key *fyne.KeyEvent) {
	g.shift = g.shift && key.Name != desktop.KeyShiftLeft && key.Name != desktop.KeyShiftRight
}

// FocusGained leaves out Fyne's own mark of the focused cell.
func (*Grid) FocusGained() {}

// FocusLost is part of fyne.Focusable.
func (g *Grid) FocusLost() { g.shift = false }

// cell is one cell or header.
type cell struct {
	widget.BaseWidget
	grid *Grid
	id   widget.TableCellID
	back *canvas.Rectangle
	text *canvas.Text
}

func (g *Grid) newCell() fyne.CanvasObject {
	c := &cell{grid: g, back: &canvas.Rectangle{}, text: &canvas.Text{Text: "0", TextSize: theme.TextSize()}}
	c.ExtendBaseWidget(c)
	return c
}

func (c *cell) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(c.back, container.New(layout.NewCustomPaddedLayout(2, 2, 5, 5), c.text)))
}

func (c *cell) display(id widget.TableCellID) {
	cells, fill := c.grid.cells, theme.ColorNameHeaderBackground
	rows, columns := cells.Size()
	if id.Row >= rows || id.Col >= columns {
		return
	}
	text, numeric, editable := cells.Header(id.Col), false, false
	if id.Row >= 0 {
		text, numeric, editable = cells.Cell(id.Row, id.Col)
		switch fill = theme.ColorNameBackground; {
		case cells.Selected(id.Row):
			fill = theme.ColorNameSelection
		case cells.Pointed(id.Row):
			fill = theme.ColorNameFocus
		case editable:
			fill = theme.ColorNameInputBackground
		}
	} else if rows > 0 {
		_, numeric, _ = cells.Cell(0, id.Col)
	}
	c.id, c.back.FillColor, c.back.StrokeColor, c.back.StrokeWidth = id, theme.Color(fill), theme.Color(theme.ColorNamePrimary), 0
	if row, column := cells.Current(); row == id.Row && column == id.Col && row >= 0 {
		c.back.StrokeWidth = 1.5
	}
	c.text.Text, c.text.Color, c.text.TextSize = text, theme.Color(theme.ColorNameForeground), theme.TextSize()
	if c.text.TextStyle.Bold, c.text.Alignment = id.Row < 0, fyne.TextAlignLeading; numeric {
		c.text.Alignment = fyne.TextAlignTrailing
	}
	c.Refresh()
}

func (c *cell) MouseDown(e *desktop.MouseEvent) {
	if canvas := fyne.CurrentApp().Driver().CanvasForObject(c.grid); canvas != nil {
		canvas.Focus(c.grid)
	}
	row, column := c.grid.cells.Current()
	switch extend := e.Modifier&fyne.KeyModifierShift != 0; {
	case c.id.Row < 0:
		c.grid.cells.Sort(c.id.Col)
	case row == c.id.Row && column == c.id.Col && !extend && c.grid.cells.Selected(row):
		c.grid.cells.Edit("")
	default:
		c.grid.cells.Choose(c.id.Row, c.id.Col, extend)
	}
}

func (*cell) MouseUp(*desktop.MouseEvent)    {}
func (c *cell) MouseIn(*desktop.MouseEvent)  { c.grid.cells.Point(c.id.Row) }
func (*cell) MouseMoved(*desktop.MouseEvent) {}
func (c *cell) MouseOut()                    { c.grid.cells.Point(-1) }
