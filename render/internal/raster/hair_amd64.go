//go:build !purego

package raster

import (
	"golang.org/x/sys/cpu"

	"epure/render/internal/scene"
)

// course is how the assembly steps along a line that is nearer to one axis of the image.
type course struct {
	order         [4]int32   // takes a strand's x0, y0, x1, y1 to along, across, along, across
	least, most   [4]float32 // within which all of a hair is on the image
	along, across int        // the strides
}

// strand tells the assembly where a strand's fields are.
type strand scene.Strand

//go:noescape
func hairsAVX2(strands *strand, count int, pix *uint8, courses *[2]course, scale float32) (painted int)

// hairs paints some strands as thin does, up to the first that is thicker than a pixel or near an edge.
func (p *painter) hairs(strands []scene.Strand, scale float64) (painted int) {
	if !cpu.X86.HasAVX2 || len(strands) == 0 {
		return 0
	}
	const margin = 2
	w, h, least := float32(p.width), float32(p.height), [4]float32{0, margin, 0, margin}
	courses := [2]course{
		{[4]int32{0, 1, 2, 3}, least, [4]float32{w, h - margin, w, h - margin}, 4, p.stride},
		{[4]int32{1, 0, 3, 2}, least, [4]float32{h, w - margin, h, w - margin}, p.stride, 4},
	}
	return hairsAVX2((*strand)(&strands[0]), len(strands), &p.pix[:(p.height-1)*p.stride+4*p.width][0], &courses, float32(scale))
}
