// Package raster paints a scene into pixels, with antialiasing.
package raster

import (
	"encoding/binary"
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
	shapes := func(shapes []scene.Shape) {
		for i := range shapes {
			p.shape(&shapes[i], s.Points(&shapes[i]), scale)
		}
	}
	shapes(s.Shapes[:s.Grain.After])
	p.grain(&s.Grain, scale)
	shapes(s.Shapes[s.Grain.After:])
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

// grain gives each pixel the colour of the cell under its centre.
func (p *painter) grain(g *scene.Grain, scale float64) {
	if g.Columns == 0 {
		return
	}
	perPixel := 1 / (g.Cell * scale)
	width, height := min(p.width, int(float64(g.Columns)/perPixel)), min(p.height, int(float64(g.Rows)/perPixel))
	for y := range height {
		row := int((float64(y) + 0.5) * perPixel)
		for x := range width {
			if column := int((float64(x) + 0.5) * perPixel); g.Inked(column, row) {
				p.blend(y*p.stride+4*x, g.Colour(column, row), 256)
			}
		}
	}
}

// spread is an opaque colour with each channel in its own quarter of a word,
// in the order red, blue, green, alpha, so that one product scales all four.
type spread uint64

const channels = 0x00ff00ff00ff00ff

func spreadOf(c color.NRGBA) spread {
	return spread(c.R) | spread(c.B)<<16 | spread(c.G)<<32 | 255<<48
}

// opacity returns a colour's alpha out of 256.
func opacity(c color.NRGBA) uint32 { return uint32(c.A) + uint32(c.A>>7) }

// over lays the colour over the first pixel of a slice, with an opacity out of 256.
func (c spread) over(pixel []uint8, a uint32) {
	old := spread(binary.LittleEndian.Uint32(pixel))
	mixed := (c*spread(a) + (old|old<<24)&channels*spread(256-a) + 0x0080008000800080) >> 8 & channels
	binary.LittleEndian.PutUint32(pixel, uint32(mixed|mixed>>24))
}

// blend lays a colour over the pixel at an offset, with a coverage out of 256.
func (p *painter) blend(offset int, c color.NRGBA, coverage uint32) {
	spreadOf(c).over(p.pix[offset:], coverage*opacity(c)>>8)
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
