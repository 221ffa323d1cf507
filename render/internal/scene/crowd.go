package scene

import (
	"image/color"
	"slices"

	"epure/model"
	"epure/model/plane"
)

// Ink is a colour in one word, which is copied faster than four bytes: red lowest, alpha highest.
type Ink uint32

// InkOf returns a colour as an Ink.
func InkOf(c color.NRGBA) Ink { return Ink(c.R) | Ink(c.G)<<8 | Ink(c.B)<<16 | Ink(c.A)<<24 }

// Colour undoes InkOf.
func (i Ink) Colour() color.NRGBA {
	return color.NRGBA{uint8(i), uint8(i >> 8), uint8(i >> 16), uint8(i >> 24)}
}

// badge is a Tag in one word.
type badge uint32

func badgeOf(t Tag) badge { return badge(t.Kind) | badge(t.Index)<<8 }

func (b badge) tag() Tag { return Tag{uint8(b), int32(b >> 8)} }

// Strand is a solid segment in less than half the memory of a Shape.
type Strand struct {
	X0, Y0, X1, Y1, Width float32
	Ink                   Ink
	badge                 badge
}

// Ends returns the strand's ends.
func (s *Strand) Ends() (p, q model.Point) {
	return model.Point{X: float64(s.X0), Y: float64(s.Y0)}, model.Point{X: float64(s.X1), Y: float64(s.Y1)}
}

// Crowd holds the bars of a large truss on the screen, which are painted together: the grain, and then the strands.
type Crowd struct {
	// After is the number of shapes that are painted before it.
	After   int
	Strands []Strand
	Grain   Grain
	// Speck is the length below which a line is only a tone in the grain.
	Speck float64

	begun, finished, kept bool
	layer                 uint8
}

// KeepCrowd adds again, in place of any other, the crowd that the scene had before its Reset, and reports whether it could.
func (s *Scene) KeepCrowd() bool {
	c := &s.Crowd
	if c.finished {
		c.begun, c.kept, c.After = true, true, len(s.Shapes)
	}
	return c.finished
}

// finish empties a crowd that was neither kept nor replaced, and gives a new one's grain its colours.
func (c *Crowd) finish() {
	if !c.begun {
		c.reset()
	} else if !c.finished {
		c.Grain.develop()
	}
	c.finished = true
}

// Crowded adds one of very many solid segments, with its own tag.
func (s *Scene) Crowded(tag Tag, ink Ink, width float64, p, q model.Point) {
	c := &s.Crowd
	if !c.begun {
		c.reset()
		c.begun, c.After, c.layer = true, len(s.Shapes), s.Layer
	}
	if d := q.Sub(p); d.Dot(d) < c.Speck*c.Speck {
		if middle := p.Add(q).Scale(0.5); s.Frame.Holds(middle) {
			c.Grain.add(s.Size, badgeOf(tag), ink, d.Norm()*width, middle)
		}
		return
	}
	if !s.Frame.Holds(p) || !s.Frame.Holds(q) {
		var shown bool
		if p, q, shown = s.clip(p, q); !shown {
			return
		}
	}
	c.Strands = append(c.Strands, Strand{})
	strand := &c.Strands[len(c.Strands)-1]
	strand.X0, strand.Y0, strand.X1, strand.Y1 = float32(p.X), float32(p.Y), float32(q.X), float32(q.Y)
	strand.Width, strand.Ink, strand.badge = float32(width), ink, badgeOf(tag)
}

func (c *Crowd) reset() {
	c.Grain.reset()
	*c = Crowd{Strands: c.Strands[:0], Grain: c.Grain, Speck: c.Speck}
}

func (c *Crowd) enlarge(factor float64) {
	if c.kept { // it was enlarged with its own frame
		return
	}
	c.Grain.Cell *= factor
	for i := range c.Strands {
		s, k := &c.Strands[i], float32(factor)
		s.X0, s.Y0, s.X1, s.Y1, s.Width = k*s.X0, k*s.Y0, k*s.X1, k*s.Y1, k*s.Width
	}
}

func (c *Crowd) hits(p model.Point, reach float64, visit func(Hit)) {
	c.Grain.hits(p, reach, visit)
	near := plane.Around(p).Grown(reach)
	for i := range c.Strands {
		if a, b := c.Strands[i].Ends(); !misses(a, b, near) {
			if tag, d := c.Strands[i].badge.tag(), plane.Distance(p, a, b); tag.Kind != 0 && d <= reach {
				visit(Hit{Tag: tag, Distance: d})
			}
		}
	}
}

// Flatten turns the crowd into shapes, for the outputs that know only those. Each cell of the grain is a square.
func (s *Scene) Flatten() {
	c := &s.Crowd
	if !c.begun {
		return
	}
	later := slices.Clone(s.Shapes[c.After:])
	s.Shapes, s.Layer = s.Shapes[:c.After], c.layer
	for _, dot := range c.Grain.Dots {
		column, row := int(dot.Column), int(dot.Row)
		s.Tag = c.Grain.badges[row*c.Grain.columns+column].tag()
		s.add(Polygon, Pen{Fill: dot.Ink.Colour()}, plane.Around(c.Grain.centre(column, row)).Grown(c.Grain.Cell/2).Corners()...)
	}
	for _, strand := range c.Strands {
		p, q := strand.Ends()
		s.Tag = strand.badge.tag()
		s.add(Polyline, Pen{Stroke: strand.Ink.Colour(), Width: strand.Width}, p, q)
	}
	s.Shapes = append(s.Shapes, later...)
	c.reset()
}
