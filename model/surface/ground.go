package surface

import (
	"cmp"
	"math"
	"slices"

	"epure/model"
	"epure/model/plane"
)

// ground holds the pairs of neighbouring feet that no bar joins, both ways round.
type ground map[[2]int]bool

// addGround makes neighbours of the feet that follow each other in plan, since
// a dome on pins needs no base ring, and its lowest panels would lack a side.
func addGround(m *model.Model, next [][]int) ground {
	var feet []int
	var outline plane.Polygon
	for _, s := range m.Supports {
		feet, outline = append(feet, s.Node), append(outline, m.Nodes[s.Node].At.Plan())
	}
	centre, size := outline.Centre(), m.Size()
	if plane.Hull(nil, outline).Area() <= 1e-9*size*size { // they stand in a row, or on a wall
		return nil
	}
	bearing := func(n int) float64 {
		p := m.Nodes[n].At.Plan().Sub(centre)
		return math.Atan2(p.Y, p.X)
	}
	slices.SortFunc(feet, func(a, b int) int { return cmp.Compare(bearing(a), bearing(b)) })
	g := ground{}
	for i, a := range feet {
		if b := feet[(i+1)%len(feet)]; a != b && !slices.Contains(next[a], b) {
			next[a], next[b] = append(next[a], b), append(next[b], a)
			g[[2]int{a, b}], g[[2]int{b, a}] = true, true
		}
	}
	return g
}

// isFloor reports whether more than one side of a panel is the ground.
func (g ground) isFloor(p model.Panel) bool {
	sides := 0
	for k, n := range p {
		if g[[2]int{n, p[(k+1)%len(p)]}] {
			sides++
		}
	}
	return sides > 1
}
