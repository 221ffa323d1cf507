package raster

import (
	"image/color"
	"math"

	"epure/model"
	"epure/render/internal/scene"
)

// frame steps along a line's longer axis as x and across it as y.
type frame struct {
	a, b           model.Point
	along, across  int // the strides
	length, height int // the image's size
}

func (p *painter) frame(a, b model.Point) frame {
	if math.Abs(b.Y-a.Y) > math.Abs(b.X-a.X) {
		return frame{model.Point{X: a.Y, Y: a.X}, model.Point{X: b.Y, Y: b.X}, p.stride, 4, p.height, p.width}
	}
	return frame{a, b, 4, p.stride, p.width, p.height}
}

// thin paints a fine line as a band, column by column, in fixed point. Large
// trusses are drawn almost wholly by it.
func (p *painter) thin(a, b model.Point, width float64, c color.NRGBA) {
	along, across, length, height := 4, p.stride, p.width, p.height // a frame, kept in registers
	if math.Abs(b.Y-a.Y) > math.Abs(b.X-a.X) {
		a, b = model.Point{X: a.Y, Y: a.X}, model.Point{X: b.Y, Y: b.X}
		along, across, length, height = across, along, height, length
	}
	if a.X > b.X {
		a, b = b, a
	}
	if b.X-a.X < 1e-3 {
		return
	}
	const one = 1 << 16
	slope := (b.Y - a.Y) / (b.X - a.X)
	band := width * (1 + 0.414*slope*slope) // √(1 + slope²) to 1.5 %
	start, stop := int(a.X*one), int(b.X*one)
	first, last := max(0, start>>16), min(length-1, stop>>16)
	top := int((a.Y + (float64(first)+0.5-a.X)*slope - band/2) * one)
	step, thickness := int(slope*one), int(band*one)
	pix, ink, alpha := p.pix, spreadOf(c), int(opacity(c))
	if end := top + (last-first)*step; thickness <= one && min(top, end) >= 0 && max(top, end)>>16 < height-1 {
		// A hairline touches two pixels of each column: no inner loop to mispredict.
		for x := first; x <= last; x, top = x+1, top+step {
			part := alpha * (min(stop, (x+1)<<16) - max(start, x<<16))
			upper, offset := min(thickness, one-top&(one-1)), x*along+top>>16*across
			ink.over(pix[offset:offset+4:offset+4], uint32(upper*part>>32))
			ink.over(pix[offset+across:offset+across+4:offset+across+4], uint32((thickness-upper)*part>>32))
		}
		return
	}
	for x := first; x <= last; x, top = x+1, top+step {
		part, bottom := alpha*(min(stop, (x+1)<<16)-max(start, x<<16)), top+thickness
		for y, lowest := max(0, top>>16), min(height-1, bottom>>16); y <= lowest; y++ {
			ink.over(pix[x*along+y*across:], uint32((min(bottom, (y+1)<<16)-max(top, y<<16))*part>>32))
		}
	}
}

// coverage returns how much of a pixel, out of 256, a line of some half width covers at a distance.
func coverage(distance, half float64) uint32 {
	inner, outer := distance-0.5, distance+0.5
	if inner >= half {
		return 0
	}
	if inner < -half {
		inner = -half
	}
	if outer > half {
		outer = half
	}
	return uint32(256 * (outer - inner))
}

// capsule paints a line with round ends. An end that is a joint of a fine line
// is cut square instead, or the next piece would darken it.
func (p *painter) capsule(a, b model.Point, width float64, c color.NRGBA, startCap, endCap bool) {
	f, half := p.frame(a, b), width/2
	length := f.b.Sub(f.a).Norm()
	unit, slope := model.Point{X: 1}, 0.0
	if length > 1e-9 {
		unit = f.b.Sub(f.a).Scale(1 / length)
		slope = unit.Y / unit.X
	}
	if width > 1.6 && c.A == 255 {
		startCap, endCap = true, true
	}
	reach := (half + 0.6) / math.Abs(unit.X)
	last := min(f.length-1, int(max(f.a.X, f.b.X)+half+0.5))
	for x := max(0, int(min(f.a.X, f.b.X)-half-0.5)); x <= last; x++ {
		dx := float64(x) + 0.5 - f.a.X
		middle := f.a.Y + dx*slope
		for y, bottom := max(0, int(middle-reach)), min(f.height-1, int(middle+reach)); y <= bottom; y++ {
			dy := float64(y) + 0.5 - f.a.Y
			t, d := dx*unit.X+dy*unit.Y, math.Abs(dx*unit.Y-dy*unit.X)
			switch {
			case t < 0 && !startCap, t >= length && !endCap:
				continue
			case t < 0:
				d = math.Sqrt(t*t + d*d)
			case t > length:
				d = math.Sqrt((t-length)*(t-length) + d*d)
			}
			if k := coverage(d, half); k > 0 {
				p.blend(x*f.along+y*f.across, c, k)
			}
		}
	}
}

func (p *painter) disc(centre model.Point, radius, width float64, pen scene.Pen) {
	reach := radius + 0.5
	if pen.Stroke.A > 0 {
		reach += width / 2
	}
	for y := max(0, int(centre.Y-reach)); y <= min(p.height-1, int(centre.Y+reach)); y++ {
		for x := max(0, int(centre.X-reach)); x <= min(p.width-1, int(centre.X+reach)); x++ {
			d := model.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5}.Sub(centre).Norm()
			if k := coverage(d, radius); k > 0 && pen.Fill.A > 0 {
				p.blend(y*p.stride+4*x, pen.Fill, k)
			}
			if k := coverage(math.Abs(d-radius), width/2); k > 0 && pen.Stroke.A > 0 {
				p.blend(y*p.stride+4*x, pen.Stroke, k)
			}
		}
	}
}
