// Package raster paints a scene into pixels, with antialiasing.
package raster

import (
	"image"
	"image/color"
	"math"
	"sync"

	"epure/model"
	"epure/render/internal/scene"
)

// painter paints in pixel coordinates.
type painter struct {
	pix           []uint8
	stride        int
	width, height int
	points        []model.Point
	cover         []float32 // one row's coverage, for filling
	crossings     []float64
}

var painters = sync.Pool{New: func() any { return new(painter) }}

// Paint paints the scene over the whole image, at so many pixels to the unit,
// on paper of the given colour.
func Paint(img *image.RGBA, s *scene.Scene, scale float64, paper color.NRGBA) {
	p := painters.Get().(*painter)
	defer func() { p.pix = nil; painters.Put(p) }()
	p.pix, p.stride, p.width, p.height = img.Pix, img.Stride, img.Rect.Dx(), img.Rect.Dy()
	if p.width == 0 || p.height == 0 {
		return
	}
	p.clear(paper)
	for i := range s.Shapes {
		p.shape(&s.Shapes[i], s.Points(&s.Shapes[i]), scale)
	}
	for i := range s.Labels {
		p.label(&s.Labels[i], scale)
	}
}

func (p *painter) clear(paper color.NRGBA) {
	row := p.pix[:4*p.width]
	clear(row)
	for x := range p.width {
		p.blend(4*x, paper, 256)
	}
	for y := 1; y < p.height; y++ {
		copy(p.pix[y*p.stride:], row)
	}
}

// blend lays a colour over the pixel at an offset, with a coverage out of 256.
func (p *painter) blend(offset int, c color.NRGBA, coverage uint32) {
	a := coverage * (uint32(c.A) + uint32(c.A>>7)) >> 8
	px := p.pix[offset : offset+4 : offset+4]
	old := uint32(px[0]) | uint32(px[1])<<8 | uint32(px[2])<<16 | uint32(px[3])<<24
	// Two channels at a time, each in its own half of a word.
	rb := ((uint32(c.R)|uint32(c.B)<<16)*a + (old&0xff00ff)*(256-a) + 0x800080) >> 8
	ga := ((uint32(c.G)|255<<16)*a + (old>>8&0xff00ff)*(256-a) + 0x800080) >> 8
	px[0], px[1], px[2], px[3] = uint8(rb), uint8(ga), uint8(rb>>16), uint8(ga>>16)
}

func (p *painter) shape(shape *scene.Shape, points []model.Point, scale float64) {
	width := float64(shape.Width) * scale
	if len(points) == 2 && shape.Kind == scene.Polyline && shape.Dash == scene.Solid && width <= 2 {
		p.thin(points[0].Scale(scale), points[1].Scale(scale), width, shape.Stroke)
		return
	}
	p.points = p.points[:0]
	if shape.Kind == scene.Circle {
		centre, radius := points[0].Scale(scale), points[1].Scale(scale)
		if radius.X < 24 && shape.Dash == scene.Solid {
			p.disc(centre, radius.X, width, shape.Pen)
			return
		}
		p.points = scene.Arc(p.points, centre, radius, radius.Perp(), 0, 2*math.Pi)
	} else {
		for _, q := range points {
			p.points = append(p.points, q.Scale(scale))
		}
	}
	if shape.Kind == scene.Polygon {
		p.points = append(p.points, p.points[0])
	}
	if shape.Fill.A > 0 && shape.Kind != scene.Polyline {
		p.fill(p.points, shape.Fill)
	}
	if shape.Stroke.A > 0 {
		p.stroke(p.points, width, shape.Pen, scale)
	}
}

func (p *painter) stroke(points []model.Point, width float64, pen scene.Pen, scale float64) {
	pattern := pen.Dash.Pattern()
	if pattern == nil {
		for i := 1; i < len(points); i++ {
			closed := points[0] == points[len(points)-1]
			p.capsule(points[i-1], points[i], width, pen.Stroke, i == 1 && !closed, i == len(points)-1 && !closed)
		}
		return
	}
	dash, left := 0, pattern[0]*scale
	for i := 1; i < len(points); i++ {
		at, length := points[i-1], points[i].Sub(points[i-1]).Norm()
		along := points[i].Sub(at).Unit()
		for length > 0 {
			step := min(left, length)
			next := at.Add(along.Scale(step))
			if dash%2 == 0 {
				p.capsule(at, next, width, pen.Stroke, left == pattern[dash]*scale, step == left)
			}
			if at, length, left = next, length-step, left-step; left == 0 {
				dash = (dash + 1) % len(pattern)
				left = pattern[dash] * scale
			}
		}
	}
}
