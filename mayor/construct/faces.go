package construct

import (
	"cmp"
	"math"
	"slices"

	"epure/model"
	"epure/model/near"
	"epure/model/plane"
)

// planar is a plane truss as a map, with a joint wherever two bars cross.
// Side 2k and side 2k+1 are the two directions of one piece of a bar.
type planar struct {
	joints []point // the nodes, then the crossings
	from   []int   // by side
	bar    []int   // by side
	around [][]int // the sides that leave each joint, clockwise
}

func (p *planar) to(side int) int { return p.from[side^1] }

func (p *planar) direction(side int) point {
	return p.joints[p.to(side)].Sub(p.joints[p.from[side]]).Unit()
}

// next returns the side that follows one round the face on its left.
func (p *planar) next(side int) int {
	around := p.around[p.to(side)]
	return around[(slices.Index(around, side^1)+1)%len(around)]
}

func (s *system) planar() *planar {
	p, places := &planar{}, near.New(1e-9*s.m.Size())
	for _, n := range s.m.Nodes {
		at := s.inPlane(n.At)
		p.joints = append(p.joints, at)
		places.Add(model.Vec{at.X, at.Y, 0})
	}
	for b, bar := range s.m.Bars {
		start, end := p.joints[bar.From], p.joints[bar.To]
		stops := []int{bar.From, bar.To}
		for _, other := range s.m.Bars {
			if t, _, ok := plane.Cross(start, end, p.joints[other.From], p.joints[other.To]); ok {
				at := start.Lerp(end, t)
				joint, added := places.Weld(model.Vec{at.X, at.Y, 0})
				if stops = append(stops, joint); added {
					p.joints = append(p.joints, at)
				}
			}
		}
		slices.SortFunc(stops, func(i, k int) int { return cmp.Compare(p.joints[i].Sub(start).Norm(), p.joints[k].Sub(start).Norm()) })
		stops = slices.Compact(stops)
		for k := 1; k < len(stops); k++ {
			p.from, p.bar = append(p.from, stops[k-1], stops[k]), append(p.bar, b, b)
		}
	}
	p.around = make([][]int, len(p.joints))
	for side, joint := range p.from {
		p.around[joint] = append(p.around[joint], side)
	}
	angle := func(side int) float64 { return -math.Atan2(p.direction(side).Y, p.direction(side).X) }
	for _, sides := range p.around {
		slices.SortFunc(sides, func(a, b int) int { return cmp.Compare(angle(a), angle(b)) })
	}
	return p
}

// faces returns the sides round each inner face, and those round each outside, clockwise.
func (p *planar) faces() (inner, outer [][]int) {
	seen := make([]bool, len(p.from))
	for first := range p.from {
		var face []int
		for side := first; !seen[side]; side = p.next(side) {
			seen[side], face = true, append(face, side)
		}
		if outline := p.outline(face); outline.Area() > 1e-12*square(plane.Around(outline...).Size().Norm()) {
			inner = append(inner, face)
		} else if face != nil {
			outer = append(outer, face)
		}
	}
	return inner, outer
}

func square(x float64) float64 { return x * x }

func (p *planar) outline(face []int) (g plane.Polygon) {
	for _, side := range face {
		g = append(g, p.joints[p.from[side]])
	}
	return g
}
