package mayor

import (
	"cmp"
	"math"
	"slices"

	"epure/model"
)

// layout chooses the hinges of a plate system. It works with a = 1, and takes no
// notice of the hinges that the user has placed, so that sliding one moves no other.
//
// The lines of the bars in one facet meet at the image of its normal, so a
// dome's lines form a net with a cell for each node. Each plate is put in the
// middle of its cell, the point nearest to all its lines, and each hinge as near
// to that as the bar's length and the other bars on its line allow.
type layout struct {
	*PlateSystem
	rods   []rod
	length float64       // that a member should have
	seeds  []model.Point // where each plate leans when its lines leave it free
	shared [][]int       // the members of each line that has several
	// next is the hinge that one sector's turn takes each hinge to. Hinge 2·member + end.
	next []int
}

// rod is a member being laid out.
type rod struct {
	Line
	s     [2]float64
	plate [2]int  // −1 for the ground
	pull  float64 // cos²θ: a far line should not drag its plate after it; 0 at infinity
	tie   float64 // orders members that want the same stretch
}

func (r *rod) hinge(end int) model.Point { return r.At(r.s[end]) }

func chooseHinges(s *PlateSystem) [][2]float64 {
	l := &layout{PlateSystem: s}
	l.makeRods()
	l.sow()
	l.findShared()
	l.findOrbits()
	anchors := l.cellCentres()
	for range 6 {
		l.hang(anchors)
		l.separate()
		l.recentre(anchors)
	}
	l.symmetrise()
	l.polish()
	along := make([][2]float64, len(l.rods))
	for i := range l.rods {
		along[i] = l.rods[i].s
	}
	return along
}

func (l *layout) makeRods() {
	l.rods = make([]rod, l.Members())
	var distances []float64
	for i := range l.rods {
		r := &l.rods[i]
		for end, n := range l.Nodes(i) {
			if r.plate[end] = -1; n >= 0 && l.Plate[n] {
				r.plate[end] = n
			}
		}
		r.s = [2]float64{-0.3, 0.3}
		if line, ok := AntiprojectionOf(l.Direction(i), 1).Line(1); ok {
			r.Line, r.pull = line, 1/(1+line.Foot.Dot(line.Foot))
			distances = append(distances, line.Foot.Norm())
		}
	}
	plates := 0.0
	for _, is := range l.Plate {
		if is {
			plates++
		}
	}
	l.length = min(0.8, 1.5/math.Sqrt(plates))
	if l.upright() {
		l.length = 0.5
	}
	if slices.Sort(distances); len(distances) > 0 {
		l.length *= max(1, min(4, 0.6*distances[len(distances)/2]))
	}
}

// upright reports whether the truss stands in one vertical plane, so that all its lines are parallel.
func (l *layout) upright() bool {
	var first model.Point
	for i := range l.Model.Bars {
		if first = cmp.Or(first, l.rods[i].Along); math.Abs(first.Cross(l.rods[i].Along)) > 1e-6 {
			return false
		}
	}
	return true
}

// sow leans the plates toward the plan turned as the images of a dome's normals
// are, or for a girder toward the plan reversed, which gives its bars their sense.
func (l *layout) sow() {
	m := l.Model
	var centre model.Vec
	for _, n := range m.Nodes {
		centre = centre.Add(n.At.Scale(1 / float64(len(m.Nodes))))
	}
	size, upright := m.Size(), l.upright()
	scale := 3 / size
	if upright {
		scale = l.girderScale()
	}
	l.seeds = make([]model.Point, len(m.Nodes))
	for n := range m.Nodes {
		p := m.Nodes[n].At.Sub(centre).Plan().Scale(-scale)
		if l.seeds[n] = p; !upright {
			l.seeds[n] = p.Perp().Add(p.Scale(0.3))
		}
	}
	for i := range l.rods {
		r, middle := &l.rods[i], m.Nodes[l.Nodes(i)[1]].At
		middle = middle.Sub(centre).Scale(1 / size)
		if i < len(m.Bars) {
			middle = middle.Sub(m.Span(i).Scale(0.5 / size))
		}
		if r.tie = r.Along.Cross(middle.Plan()) * (2 - middle[2]); upright {
			r.tie = middle[2] * math.Copysign(1, r.Along.X+r.Along.Y)
		}
	}
}

// girderScale leaves room in each panel for two chords, which share a line.
func (l *layout) girderScale() float64 {
	sum, count := 0.0, 0.0
	for b := range l.Model.Bars {
		if l.rods[b].pull > 0 {
			sum, count = sum+l.Model.Span(b).Plan().Norm(), count+1
		}
	}
	if count == 0 {
		return 0
	}
	return 2.8 * l.length * count / sum
}

// cellCentres minimises Σ pull·(distance to the line)² + lean·(distance to the seed)² for each plate.
func (l *layout) cellCentres() []model.Point {
	const lean = 0.02
	centres := make([]model.Point, len(l.seeds))
	for n, members := range l.MembersAt {
		xx, xy, yy, sum := lean, 0.0, lean, l.seeds[n].Scale(lean)
		for _, i := range members {
			r := &l.rods[i]
			normal := r.Along.Perp()
			xx, xy, yy = xx+r.pull*normal.X*normal.X, xy+r.pull*normal.X*normal.Y, yy+r.pull*normal.Y*normal.Y
			sum = sum.Add(r.Foot.Scale(r.pull))
		}
		centres[n] = model.Point{X: yy*sum.X - xy*sum.Y, Y: xx*sum.Y - xy*sum.X}.Scale(1 / (xx*yy - xy*xy))
	}
	return centres
}

// hang puts each hinge at the point of its line nearest to its plate, then gives the member its length.
func (l *layout) hang(anchors []model.Point) {
	for i := range l.rods {
		r := &l.rods[i]
		if r.pull == 0 {
			continue
		}
		nodes := l.Nodes(i)
		from, to := r.Along.Dot(anchors[max(0, nodes[0])]), r.Along.Dot(anchors[nodes[1]])
		switch middle := (from + to) / 2; {
		case r.plate[0] < 0 && r.plate[1] >= 0:
			r.s = [2]float64{to - l.length, to}
		case r.plate[0] >= 0 && r.plate[1] < 0:
			r.s = [2]float64{from, from + l.length}
		case to-from < l.length || r.plate[0] < 0:
			r.s = [2]float64{middle - l.length/2, middle + l.length/2}
		default:
			r.s = [2]float64{from, to}
		}
	}
}

// recentre moves each plate halfway to the middle of its hinges.
func (l *layout) recentre(anchors []model.Point) {
	for n, members := range l.MembersAt {
		var sum model.Point
		weight := 0.0
		for _, i := range members {
			r := &l.rods[i]
			sum, weight = sum.Add(r.hinge(l.End(i, n)).Scale(r.pull)), weight+r.pull
		}
		if weight > 0 && l.Plate[n] {
			anchors[n] = anchors[n].Lerp(sum.Scale(1/weight), 0.5)
		}
	}
}

// sense is +1 or −1, the same for all members that run the same way along one line.
func (r *rod) sense() float64 {
	return math.Copysign(1, r.Along.Dot(model.Point{X: 0.8123, Y: 0.5832}))
}

func (l *layout) findShared() {
	lines := map[[3]int64]int{}
	cell := func(x float64) int64 { return int64(math.Floor(x*500 + 0.3712)) }
	for i := range l.rods {
		if r := &l.rods[i]; r.pull > 0 {
			along := r.Along.Scale(r.sense())
			key := [3]int64{cell(along.X), cell(along.Y), cell(along.Cross(r.Foot))}
			group, ok := lines[key]
			if !ok {
				group, lines[key], l.shared = len(l.shared), len(l.shared), append(l.shared, nil)
			}
			l.shared[group] = append(l.shared[group], i)
		}
	}
	l.shared = slices.DeleteFunc(l.shared, func(members []int) bool { return len(members) < 2 })
}

// stretch is a member's place on a shared line.
type stretch struct {
	rod    *rod
	middle float64
}

// separate gives the members of each shared line stretches of their own, as near as can be to where they were.
func (l *layout) separate() {
	var row []stretch
	for _, members := range l.shared {
		row = row[:0]
		for _, i := range members {
			r := &l.rods[i]
			row = append(row, stretch{rod: r, middle: r.sense() * ((r.s[0]+r.s[1])/2 + 1e-4*r.tie)})
		}
		slices.SortStableFunc(row, func(a, b stretch) int { return cmp.Compare(a.middle, b.middle) })
		room := max(8, 8*l.length, 1.1*(row[len(row)-1].middle-row[0].middle))
		size := min(l.length, room/float64(len(row))/1.3)
		for i, middle := range spaced(row, 1.3*size) {
			r := row[i].rod
			r.s = [2]float64{r.sense()*middle - size/2, r.sense()*middle + size/2}
		}
	}
}

// spaced returns the places nearest to the row's middles that are a pitch apart, by pooling adjacent violators.
func spaced(row []stretch, pitch float64) []float64 {
	type pool struct{ sum, count float64 }
	var pools []pool
	for i, s := range row {
		p := pool{s.middle - float64(i)*pitch, 1}
		for ; len(pools) > 0 && pools[len(pools)-1].sum*p.count > p.sum*pools[len(pools)-1].count; pools = pools[:len(pools)-1] {
			p = pool{p.sum + pools[len(pools)-1].sum, p.count + pools[len(pools)-1].count}
		}
		pools = append(pools, p)
	}
	places := make([]float64, 0, len(row))
	for _, p := range pools {
		for range int(p.count) {
			places = append(places, p.sum/p.count+float64(len(places))*pitch)
		}
	}
	return places
}
