package scene

import (
	"image/color"
	"slices"

	"epure/model"
)

// speck is the length below which a line is only a tone.
const speck = 3

// Grain is the tone of a crowd of lines too short to be told apart, in square
// cells. A line costs a few sums there, instead of a shape to keep, paint and search.
type Grain struct {
	// After is the number of shapes that are painted before it.
	After         int
	Columns, Rows int // 0 if the scene has none
	Cell          float64

	layer uint8
	tones []tone
	tags  []Tag // of the last line in each cell
}

// tone is the area of ink in a cell, and its colour times that area, two to a word.
type tone struct{ inkRed, greenBlue uint64 }

const (
	fullInk = 1 << 14 // what covers a cell once
	// soaked is the ink at which a cell takes no more, which keeps its neighbours' sums within 32 bits too.
	soaked = 12 * fullInk
)

func (t *tone) add(colour tone, ink uint64) {
	t.inkRed += ink * colour.inkRed
	t.greenBlue += ink * colour.greenBlue
}

// Inked reports whether a cell has any ink that would show.
func (g *Grain) Inked(column, row int) bool {
	return uint32(g.tones[row*g.Columns+column].inkRed) > fullInk/256
}

// Colour returns the colour of an inked cell.
func (g *Grain) Colour(column, row int) color.NRGBA {
	t := g.tones[row*g.Columns+column]
	ink := float32(uint32(t.inkRed))
	mean, times := 1/ink, ink*(1.0/fullInk)
	covered := 1 - 1/(1+times*(1+0.6*times)) // lines that fall at random cover about 1 − exp(−ink)
	return color.NRGBA{uint8(float32(uint32(t.inkRed>>32)) * mean), uint8(float32(uint32(t.greenBlue)) * mean),
		uint8(float32(uint32(t.greenBlue>>32)) * mean), uint8(255 * covered)}
}

func (s *Scene) startGrain() {
	g := &s.Grain
	g.After, g.Columns, g.Rows, g.Cell, g.layer = len(s.Shapes), int(s.Size.X)+2, int(s.Size.Y)+2, 1, s.Layer
	cells := g.Columns * g.Rows
	g.tones, g.tags = slices.Grow(g.tones[:0], cells)[:cells], slices.Grow(g.tags[:0], cells)[:cells]
	clear(g.tones)
	clear(g.tags)
}

// Crowded adds one of very many solid segments. If it is short, it goes into the grain.
func (s *Scene) Crowded(c color.NRGBA, width float64, p, q model.Point) {
	d, middle := q.Sub(p), p.Add(q).Scale(0.5)
	if d.Dot(d) >= speck*speck {
		s.Line(Pen{Stroke: c, Width: float32(width)}, p, q)
		return
	}
	if !s.Frame.Holds(middle) {
		return
	}
	g := &s.Grain
	if g.Columns == 0 {
		s.startGrain()
	}
	nearest := int(middle.Y)*g.Columns + int(middle.X)
	if uint32(g.tones[nearest].inkRed) > soaked {
		return
	}
	g.tags[nearest] = s.Tag
	// The ink is shared among the four nearest cells, or a regular truss would beat against them.
	x, y := max(0, int(256*middle.X)-128), max(0, int(256*middle.Y)-128)
	i, right, down := y>>8*g.Columns+x>>8, uint64(x&255), uint64(y&255)
	ink := uint64(int(d.Norm()*width*fullInk)) * uint64(c.A) >> 8
	colour := tone{1 | uint64(c.R)<<32, uint64(c.G) | uint64(c.B)<<32}
	upper, lower := ink*(256-down), ink*down
	above, below := g.tones[i:i+2], g.tones[i+g.Columns:i+g.Columns+2]
	above[0].add(colour, upper*(256-right)>>16)
	above[1].add(colour, upper*right>>16)
	below[0].add(colour, lower*(256-right)>>16)
	below[1].add(colour, lower*right>>16)
}

func (g *Grain) centre(column, row int) model.Point {
	return model.Point{X: float64(column) + 0.5, Y: float64(row) + 0.5}.Scale(g.Cell)
}

func (g *Grain) hits(p model.Point, reach float64, visit func(Hit)) {
	if g.Columns == 0 {
		return
	}
	for row := max(0, int((p.Y-reach)/g.Cell)); row <= min(g.Rows-1, int((p.Y+reach)/g.Cell)); row++ {
		for column := max(0, int((p.X-reach)/g.Cell)); column <= min(g.Columns-1, int((p.X+reach)/g.Cell)); column++ {
			if tag, d := g.tags[row*g.Columns+column], g.centre(column, row).Sub(p).Norm(); tag.Kind != 0 && d <= reach {
				visit(Hit{Tag: tag, Distance: d})
			}
		}
	}
}

// Flatten turns the grain into a square for each cell, for the outputs that know only shapes.
func (s *Scene) Flatten() {
	g := &s.Grain
	if g.Columns == 0 {
		return
	}
	later, half := slices.Clone(s.Shapes[g.After:]), g.Cell/2
	s.Shapes, s.Layer = s.Shapes[:g.After], g.layer
	for row := range g.Rows {
		for column := range g.Columns {
			if g.Inked(column, row) {
				c, at := g.Colour(column, row), g.centre(column, row)
				s.Tag = g.tags[row*g.Columns+column]
				s.add(Polygon, Pen{Fill: c}, model.Point{X: at.X - half, Y: at.Y - half}, model.Point{X: at.X + half, Y: at.Y - half},
					model.Point{X: at.X + half, Y: at.Y + half}, model.Point{X: at.X - half, Y: at.Y + half})
			}
		}
	}
	s.Shapes, g.After, g.Columns, g.Rows = append(s.Shapes, later...), 0, 0, 0
}
