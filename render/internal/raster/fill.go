package raster

import (
	"image/color"
	"slices"

	"epure/model"
	"epure/model/plane"
)

// subrows is the number of scan lines in a row of pixels.
const subrows = 4

// fill paints a closed chain by the even-odd rule. Each scan line adds to the
// row the changes in coverage, so that a long span costs one sum.
func (p *painter) fill(points []model.Point, c color.NRGBA) {
	if len(p.cover) < p.width+2 {
		p.cover = make([]float32, p.width+2)
	}
	box := plane.Around(points...)
	for y := max(0, int(box.Min.Y)); y <= min(p.height-1, int(box.Max.Y)); y++ {
		first, last := p.width, -1
		for sub := range subrows {
			for i, x := range p.cross(points, float64(y)+(float64(sub)+0.5)/subrows) {
				x = max(0, min(float64(p.width), x))
				whole, change := int(x), float32(1-2*(i%2))/subrows
				part := float32(x - float64(whole))
				p.cover[whole] += change * (1 - part)
				p.cover[whole+1] += change * part
				first, last = min(first, whole), max(last, whole+1)
			}
		}
		sum := float32(0)
		for x := first; x <= last; x++ {
			sum, p.cover[x] = sum+p.cover[x], 0
			if sum > 0.002 && x < p.width {
				p.blend(y*p.stride+4*x, c, min(256, uint32(sum*256+0.5)))
			}
		}
	}
}

func (p *painter) cross(points []model.Point, y float64) []float64 {
	p.crossings = p.crossings[:0]
	a := points[len(points)-1]
	for _, b := range points {
		if (a.Y > y) != (b.Y > y) {
			p.crossings = append(p.crossings, a.X+(y-a.Y)*(b.X-a.X)/(b.Y-a.Y))
		}
		a = b
	}
	slices.Sort(p.crossings)
	return p.crossings
}
