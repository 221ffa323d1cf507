package ui

import (
	"slices"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"epure/model"
	"epure/render"
	"epure/ui/internal/widgets"
)

// board arranges the figures: the three projections and the 3D view as on a
// drawing board, and beside them the stage, where the épure stands.
type board struct {
	*window
	root  *fyne.Container
	panes map[render.Figure]*pane
	// alone is the figure that fills the board, if one does.
	alone  render.Figure
	shown  []render.Figure
	split  *container.Split
	offset float64
}

var drawingBoard = []render.Figure{render.Front, render.Side, render.Plan, render.Ellipsoids}

func newBoard(w *window) *board {
	b := &board{window: w, root: container.NewStack(), panes: map[render.Figure]*pane{}, offset: 0.47}
	for _, f := range render.Figures() {
		b.panes[f] = newPane(b, f)
	}
	return b
}

func (b *board) wanted() []render.Figure {
	if b.alone != "" {
		return []render.Figure{b.alone}
	}
	return slices.Concat(drawingBoard, b.ed.Stage())
}

func (b *board) group(figures []render.Figure) []fyne.CanvasObject {
	var objects []fyne.CanvasObject
	for _, f := range figures {
		objects = append(objects, b.panes[f].root)
	}
	return objects
}

func (b *board) display() {
	if wanted := b.wanted(); !slices.Equal(wanted, b.shown) {
		b.arrange(wanted)
	}
	for _, f := range b.shown {
		b.panes[f].display()
	}
}

func (b *board) arrange(figures []render.Figure) {
	for f := range b.panes {
		if !slices.Contains(figures, f) {
			b.ed.Resize(f, model.Point{})
		}
	}
	if b.split != nil {
		b.offset = b.split.Offset
	}
	b.shown, b.split = figures, nil
	if b.root.Objects = b.group(figures); len(figures) > 1 {
		b.split = container.NewHSplit(container.NewGridWithColumns(2, b.group(drawingBoard)...), container.NewGridWithRows(len(figures)-4, b.group(figures[4:])...))
		b.split.Offset, b.root.Objects = b.offset, []fyne.CanvasObject{b.split}
	}
	b.root.Refresh()
	for _, f := range figures {
		b.panes[f].Resized(widgets.Points(b.panes[f].sheet.Size()))
	}
}

// toggle lets a figure fill the board, or brings the others back.
func (b *board) toggle(f render.Figure) {
	if b.alone != "" {
		f = ""
	}
	b.alone = f
	b.changed()
}

func (b *board) redraw() {
	for _, f := range b.shown {
		if b.ed.Dirty(f) {
			b.panes[f].sheet.Redraw()
		}
	}
}

// prepare paints every figure that is out of date, side by side, when Fyne asks for the first of them.
func (b *board) prepare() {
	var wg sync.WaitGroup
	for _, f := range slices.Backward(b.shown) {
		wg.Go(b.panes[f].sheet.Prepare)
	}
	wg.Wait()
}
