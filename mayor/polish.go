package mayor

import (
	"math"
	"slices"

	"epure/model"
	"epure/model/plane"
)

// polishBudget bounds the members times the members that can move on their own.
// Past it the épure is read one plate at a time, and the first layout serves.
const polishBudget = 20_000

// polisher slides hinges, a whole orbit at a time, while that lowers a measure of clutter.
type polisher struct {
	*layout
	hulls  []plane.Polygon
	boxes  []plane.Box
	ends   [][2]model.Point
	points []model.Point
}

func (l *layout) polish() {
	var leaders []int
	done := make([]bool, len(l.rods))
	for i := range l.rods {
		if !done[i] && l.rods[i].pull > 0 {
			if leaders = append(leaders, i); len(leaders)*len(l.rods) > polishBudget {
				return
			}
			for _, h := range l.orbit(2 * i) {
				done[h/2] = true
			}
		}
	}
	p := &polisher{layout: l, hulls: make([]plane.Polygon, len(l.Plate)), boxes: make([]plane.Box, len(l.Plate)), ends: make([][2]model.Point, len(l.rods))}
	for h := range l.next {
		p.refresh([]int{h})
	}
	for _, step := range []float64{0.3, 0.6, 1.2, 0.6, 0.3, 0.9, 0.45, 0.3, 0.15, 0.15, 0.07, 0.07} {
		for _, i := range leaders {
			p.improve(i, step*l.length)
		}
	}
}

// improve tries moving either hinge of a member, or both, each way.
func (p *polisher) improve(i int, step float64) {
	first, second := p.orbit(2*i), p.orbit(2*i+1)
	moved := slices.Concat(first, second)
	set := func(u, v float64) {
		p.setOutward(first, u)
		p.setOutward(second, v)
		p.refresh(moved)
	}
	u, v, best := p.outward(2*i), p.outward(2*i+1), p.clutter(i)
	for _, move := range [][2]float64{{1, -1}, {-1, 1}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
		for range 3 {
			set(u+move[0]*step, v+move[1]*step)
			cost := p.clutter(i)
			if !(cost < best-1e-6) {
				break
			}
			u, v, best = p.outward(2*i), p.outward(2*i+1), cost
		}
	}
	set(u, v)
}

// refresh brings the points and plates of some hinges up to date.
func (p *polisher) refresh(hinges []int) {
	for _, h := range hinges {
		p.ends[h/2][h%2] = p.rods[h/2].hinge(h % 2)
	}
	for _, h := range hinges {
		if n := p.rods[h/2].plate[h%2]; n >= 0 {
			p.hulls[n] = plane.Hull(p.hulls[n][:0], p.hingesOf(n))
			p.boxes[n] = plane.Around(p.hulls[n]...).Grown(0.1 * p.length)
		}
	}
}

func (p *polisher) hingesOf(n int) []model.Point {
	p.points = p.points[:0]
	for _, i := range p.MembersAt[n] {
		if p.rods[i].pull > 0 {
			p.points = append(p.points, p.ends[i][p.End(i, n)])
		}
	}
	return p.points
}

// clutter is the part of the measure that member i and its plates can change.
// Lengths count in units of the members' length.
func (p *polisher) clutter(i int) float64 {
	r := &p.rods[i]
	size := (r.s[1] - r.s[0]) / p.length
	if size < 0.3 {
		return math.Inf(1)
	}
	cost := 0.5*square(size-1) + 12*square(max(0, 0.85-size))
	reach := plane.Around(p.ends[i][:]...).Grown(0.4 * p.length)
	for k := range p.rods {
		if k != i && p.rods[k].pull > 0 && reach.Meets(plane.Around(p.ends[k][:]...).Grown(1e-9)) {
			cost += p.crowding(i, k)
		}
	}
	for n := range p.hulls {
		if n != r.plate[0] && n != r.plate[1] && len(p.hulls[n]) > 0 && reach.Meets(p.boxes[n]) {
			cost += p.buried(i, n)
		}
	}
	for _, n := range r.plate {
		if n >= 0 {
			cost += p.plateClutter(n)
		}
	}
	return cost
}

func square(x float64) float64 { return x * x }

// crowding grows as two members' hinges near each other's members, and bars a shared stretch.
func (p *polisher) crowding(i, k int) (cost float64) {
	a, b := &p.ends[i], &p.ends[k]
	for end := range 2 {
		cost += 4 * square(max(0, 1-plane.Distance(a[end], b[0], b[1])/(0.35*p.length)))
		cost += 4 * square(max(0, 1-plane.Distance(b[end], a[0], a[1])/(0.35*p.length)))
	}
	if _, _, crossed := plane.Cross(a[0], a[1], b[0], b[1]); crossed {
		cost += 2
	}
	r := &p.rods[i]
	if math.Abs(r.Along.Cross(b[0].Sub(r.Foot)))+math.Abs(r.Along.Cross(b[1].Sub(r.Foot))) < 0.1*p.length {
		from, to := r.Along.Dot(b[0]), r.Along.Dot(b[1])
		if common := min(r.s[1], max(from, to)) - max(r.s[0], min(from, to)); common > -0.1*p.length {
			cost += 1000 * (1 + common/p.length)
		}
	}
	return cost
}

// buried is the cost of the part of member i that runs over plate n.
func (p *polisher) buried(i, n int) float64 {
	r, margin := &p.rods[i], 0.08*p.length
	if r.plate[0] == n || r.plate[1] == n {
		margin = 0.02 * p.length
	}
	return 5 * p.hulls[n].Covers(p.ends[i][0], p.ends[i][1], margin) * (r.s[1] - r.s[0]) / p.length
}

// plateClutter favours a plate that is compact but no sliver, and clear of the others.
func (p *polisher) plateClutter(n int) (cost float64) {
	unit, hull := square(p.length), p.hulls[n]
	points := plane.Polygon(p.hingesOf(n))
	centre := points.Centre()
	for _, q := range points {
		cost += 0.35 * math.Sqrt(0.2+q.Sub(centre).Dot(q.Sub(centre))/unit)
	}
	if len(points) > 2 {
		cost += 2 * square(max(0, 1-hull.Area()/(0.5*unit)))
	}
	for k := range p.hulls {
		if k != n && len(p.hulls[k]) > 2 && p.boxes[n].Meets(p.boxes[k]) {
			cost += 4 * hull.Overlap(p.hulls[k]) / unit
		}
	}
	for i := range p.rods {
		if p.rods[i].pull > 0 && p.boxes[n].Meets(plane.Around(p.ends[i][:]...).Grown(1e-9)) {
			cost += p.buried(i, n)
		}
	}
	return cost
}
