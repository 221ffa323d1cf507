package render

import (
	"slices"

	"epure/model"
	"epure/model/plane"
)

// still describes the crowd of a scene's last frame. While a drag is ahead of its
// results, that crowd is kept, and only the bars that move are drawn again.
type still struct {
	key       stillKey
	nodes     []model.Node
	hidden    []bool
	selection Selection
	colours   *float64 // the forces that coloured it
	moving    []bool   // by node: those left out of it
	bars      []int    // theirs
	frames    int
}

// stillKey is all else that the crowd depends on.
type stillKey struct {
	view     View
	frame    plane.Box
	bars     *model.Bar
	off      Layers
	director float64
	balls    float64
	coloured bool
}

// turns is the number of frames over which the panes take newer colours, one each, so that no frame is slow.
const turns = 5

// mostMoving is the most nodes that are drawn apart from the crowd.
const mostMoving = 2000

// withStill draws a crowd by a function that leaves out the nodes marked as moving and their
// bars, and draws those bars by another. The forces are those that the crowd is coloured by, if any.
func (p *painter) withStill(forces []float64, crowd func(moving []bool), bar func(b int)) {
	s, m := &p.spare.still, p.m
	if p.numbers || p.s.Mechanism != nil && p.s.Mechanism.Model == m || p.s.Overlay.Shape != nil || len(s.nodes) != len(m.Nodes) {
		s.nodes, s.moving = m.Nodes, nil
		crowd(nil)
		return
	}
	key := stillKey{p.view, p.Frame, &m.Bars[0], p.s.Off, p.s.Plates.Director, p.s.EllipsoidSize, forces != nil}
	var colours *float64
	if forces != nil {
		colours = &forces[0]
	}
	s.frames++
	recolour := colours != s.colours && s.frames%turns == slices.Index(Figures(), p.view.Figure)%turns
	same := s.follow(m) && key == s.key && slices.Equal(s.hidden, p.s.Hidden) &&
		slices.Equal(s.selection.Nodes, p.s.Selection.Nodes) && slices.Equal(s.selection.Bars, p.s.Selection.Bars)
	if !same || recolour || !p.KeepCrowd() {
		s.key, s.colours, s.hidden, s.selection = key, colours, slices.Clone(p.s.Hidden), p.s.Selection
		crowd(s.moving)
	}
	p.stilled, p.crowded = true, false
	for _, b := range s.bars {
		bar(b)
	}
}

// follow marks the nodes that have moved since the last frame, and reports whether all were marked before.
func (s *still) follow(m *model.Model) (known bool) {
	moved := 0
	if known = s.moving != nil; !known || s.key.bars != &m.Bars[0] {
		s.moving, known = make([]bool, len(m.Nodes)), false
	}
	for n := range m.Nodes {
		if at, was := &m.Nodes[n].At, &s.nodes[n].At; s.moving[n] || at[0] != was[0] || at[1] != was[1] || at[2] != was[2] {
			known, s.moving[n] = known && s.moving[n], true
			moved++
		}
	}
	if s.nodes = m.Nodes; moved > mostMoving {
		s.moving, s.bars = nil, nil
		return false
	}
	if !known {
		s.bars = s.bars[:0]
		for b := range m.Bars {
			if leftOut(s.moving, &m.Bars[b]) {
				s.bars = append(s.bars, b)
			}
		}
	}
	return known
}

// leftOut reports whether a bar has an end among some nodes.
func leftOut(marked []bool, bar *model.Bar) bool {
	return marked != nil && (marked[bar.From] || marked[bar.To])
}
