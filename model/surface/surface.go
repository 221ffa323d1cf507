// Package surface finds the panels of a truss's outer surface, on which area loads stand.
package surface

import (
	"math"
	"slices"

	"epure/model"
)

// Panels returns the triangles and the nearly flat quadrilaterals of bars that
// can be seen from outside, each turned to face outward. A panel with crossed
// diagonals counts once, and the ground between two feet may be one of its sides.
// Soffits, which look more than 30° below the horizon, are left out.
func Panels(m *model.Model) (outer []model.Panel) {
	all := candidates(m)
	lo, hi := m.Bounds()
	s := scout{m: m, panels: all, tree: newTree(m, all), middle: lo.Add(hi).Scale(0.5)}
	// Two panels of one surface never run along a side in the same direction.
	sides := make(map[[2]int32]bool, 3*len(all))
	for i := range all {
		p, ok := s.facingOut(i)
		side := func(k int) [2]int32 { return [2]int32{int32(p[k]), int32(p[(k+1)%len(p)])} }
		for k := range p {
			ok = ok && !sides[side(k)]
		}
		if ok {
			for k := range p {
				sides[side(k)] = true
			}
			outer = append(outer, p)
		}
	}
	return outer
}

// candidates returns the crossed quadrilaterals, then the triangles, then the open quadrilaterals.
func candidates(m *model.Model) []model.Panel {
	next := make([][]int, len(m.Nodes))
	for n, bars := range m.BarsAt() {
		for _, b := range bars {
			next[n] = append(next[n], m.Bars[b].Other(n))
		}
	}
	ground := addGround(m, next)
	for n := range next {
		slices.Sort(next[n])
		next[n] = slices.Compact(next[n])
	}
	joined := func(i, k int) bool { _, ok := slices.BinarySearch(next[i], k); return ok }
	var crossed, triangles, open []model.Panel
	via := map[int][]int{} // the neighbours through which each node two bars away is reached
	for a := range next {
		clear(via)
		var far []int
		for _, b := range after(next[a], a) {
			for _, c := range after(next[b], a) {
				if c > b && joined(a, c) {
					triangles = append(triangles, model.Panel{a, b, c})
				}
				if via[c] = append(via[c], b); len(via[c]) == 2 {
					far = append(far, c)
				}
			}
		}
		for _, c := range far {
			for i, b := range via[c][:min(len(via[c]), 12)] {
				for _, d := range via[c][:i] {
					if p := (model.Panel{a, b, c, d}); joined(a, c) && joined(b, d) && isFlat(m, p) {
						crossed = append(crossed, p)
					} else if !joined(a, c) && !joined(b, d) && isFlat(m, p) {
						open = append(open, p)
					}
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Concat(crossed, triangles, open), ground.isFloor)
}

func after(sorted []int, n int) []int {
	i, _ := slices.BinarySearch(sorted, n+1)
	return sorted[i:]
}

// isFlat reports whether a quadrilateral is convex, and its corners' normals within 25° of its own.
func isFlat(m *model.Model, p model.Panel) bool {
	normal := p.Area(m).Unit()
	for k := range p {
		at := m.Nodes[p[k]].At
		corner := m.Nodes[p[(k+1)%4]].At.Sub(at).Unit().Cross(m.Nodes[p[(k+3)%4]].At.Sub(at).Unit())
		if corner.Norm() < 1e-6 || corner.Unit().Dot(normal) < 0.9 {
			return false
		}
	}
	return true
}

type scout struct {
	m      *model.Model
	panels []model.Panel
	tree   *tree
	middle model.Vec
}

// facingOut returns a candidate turned toward the side from which it can be seen, if there is one.
func (s *scout) facingOut(i int) (model.Panel, bool) {
	p := s.panels[i]
	centre, area := p.Centre(s.m), p.Area(s.m)
	if side := s.m.Nodes[p[0]].At.Sub(centre); area.Norm() < 1e-9*side.Dot(side) {
		return nil, false
	}
	normal, reversed := area.Unit(), slices.Clone(p)
	slices.Reverse(reversed)
	// The likelier outside is tried first: up for a roof, away from the middle for a wall.
	if away := centre.Sub(s.middle).Plan().Unit(); 2*normal[2]+normal.Plan().Dot(away) < 0 {
		normal, p, reversed = normal.Scale(-1), reversed, p
	}
	// The ray starts off centre, so that it does not run along the edges of a regular truss.
	from := centre.Add(s.m.Nodes[p[0]].At.Sub(centre).Scale(0.0137)).Add(s.m.Nodes[p[1]].At.Sub(centre).Scale(0.0071))
	if !s.blocked(i, from, normal) {
		return p, normal[2] > -0.5
	}
	return reversed, normal[2] < 0.5 && !s.blocked(i, from, normal.Scale(-1))
}

func (s *scout) blocked(own int, from, along model.Vec) bool {
	least := 1e-6 * s.m.Nodes[s.panels[own][0]].At.Sub(from).Norm()
	return s.tree.meets(from, along, func(i int) bool {
		p, shared := s.panels[i], 0
		for _, n := range p {
			if slices.Contains(s.panels[own], n) {
				shared++
			}
		}
		for k := 2; k < len(p) && shared < 3; k++ {
			if hit(from, along, s.m.Nodes[p[0]].At, s.m.Nodes[p[k-1]].At, s.m.Nodes[p[k]].At) > least {
				return true
			}
		}
		return false
	})
}

// hit returns how far along a ray it meets a triangle, or −1 (Möller and Trumbore).
func hit(from, along, a, b, c model.Vec) float64 {
	ab, ac, start := b.Sub(a), c.Sub(a), from.Sub(a)
	p, q := along.Cross(ac), start.Cross(ab)
	det := ab.Dot(p)
	if u, v := start.Dot(p)/det, along.Dot(q)/det; math.Abs(det) > 0 && u >= 0 && v >= 0 && u+v <= 1 {
		return ac.Dot(q) / det
	}
	return -1
}
