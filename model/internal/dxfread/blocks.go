package dxfread

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"epure/assets/lang"
	"epure/model"
	"epure/model/internal/intake"
)

// maxDepth is how deep blocks may be nested.
const maxDepth = 32

type block struct {
	base     model.Vec
	lines    []intake.Line
	inserts  []insert
	skipped  intake.Tally
	external bool

	measured bool
	count    float64 // of its lines, with those of its inserts
	depth    int
}

func (b *block) skip(kind string) {
	if b.skipped == nil {
		b.skipped = intake.Tally{}
	}
	b.skipped[kind]++
}

// insert is a block placed once, or in rows and columns.
type insert struct {
	name   string
	layer  int
	place  frame
	scale  model.Vec
	counts [2]int
	pitch  [2]float64
}

// measure counts a block's lines and its depth of nesting without expanding it,
// so that a drawing past the limits is refused before it takes any memory.
func (r *reader) measure(b *block, level int) (count float64, depth int, err error) {
	if level+b.depth > maxDepth {
		return 0, 0, errors.New(lang.T("blocks are nested more than %d deep, or one contains itself; explode them", maxDepth))
	}
	if b.measured {
		return b.count, b.depth, nil
	}
	count = float64(len(b.lines))
	for _, in := range b.inserts {
		inner := r.blocks[in.name]
		if inner == nil || inner.external {
			continue
		}
		n, d, err := r.measure(inner, level+1)
		if err != nil {
			return 0, 0, err
		}
		count, depth = count+n*float64(in.counts[0])*float64(in.counts[1]), max(depth, d+1)
	}
	if count > intake.MaxLines {
		return 0, 0, intake.TooMany()
	}
	b.measured, b.count, b.depth = true, count, depth
	var filled []insert // those without a line need no expanding, however often they repeat
	for _, in := range b.inserts {
		if inner := r.blocks[in.name]; inner == nil || inner.external {
			b.skip(lang.T("missing or external block"))
		} else if inner.count > 0 {
			filled = append(filled, in)
		}
	}
	b.inserts = filled
	return count, depth, nil
}

// expand adds a block's lines. Those on layer 0 take the layer of what inserts them.
func (r *reader) expand(d *intake.Drawing, b *block, f frame, layer int) {
	for _, l := range b.lines {
		d.Lines = append(d.Lines, intake.Line{Ends: [2]model.Vec{f.point(l.Ends[0]), f.point(l.Ends[1])}, Layer: cmp.Or(l.Layer, layer)})
	}
	for _, in := range b.inserts {
		inner := r.blocks[in.name]
		for k := range in.counts[0] * in.counts[1] {
			cell := model.Vec{float64(k%in.counts[0]) * in.pitch[0], float64(k/in.counts[0]) * in.pitch[1], 0}
			r.expand(d, inner, f.of(in.place.shifted(cell).scaled(in.scale).shifted(inner.base.Scale(-1))), cmp.Or(in.layer, layer))
		}
	}
}

// skipped counts what was left out of the model space and of the blocks that it uses, each once.
func (r *reader) skipped() intake.Tally {
	all := intake.Tally{}
	for _, b := range append(slices.Collect(maps.Values(r.blocks)), &r.space) {
		for kind, count := range b.skipped {
			if b.measured {
				all[kind] += count
			}
		}
	}
	return all
}
