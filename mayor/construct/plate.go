package construct

import (
	"math"

	"epure/mayor"
	"epure/model"
)

type point = model.Point

// pole is a point of the épure to take moments about. At infinity, a moment
// about it becomes a projection across its direction.
type pole struct {
	at     point // or the direction toward it
	finite bool
	image  mayor.Image // of intensity 1, or if at infinity of unit moment
}

func (s *system) pole(homogeneous model.Vec) pole {
	image := mayor.ImageOf(homogeneous, s.a)
	size := image.Z
	at, finite := image.Point(s.a)
	if !finite {
		size = math.Hypot(image.L, image.M)
	}
	return pole{at, finite, mayor.Image{L: image.L / size, M: image.M / size, Z: image.Z / size}}
}

func (s *system) moment(force model.Vec, about pole) float64 {
	f := mayor.AntiprojectionOf(force, s.a)
	if about.finite {
		return f.Moment(about.at)
	}
	return mayor.RelativeMoment(f, about.image)
}

func (s *system) line(v model.Vec) (mayor.Line, bool) {
	return mayor.AntiprojectionOf(v, s.a).Line(s.a)
}

// steep is the least sine at which two lines are taken to cross where they can be drawn to.
const steep = 0.05

// meet returns where two lines cross, if they do so clearly and within reach of the sheet.
func (s *system) meet(l, k mayor.Line) (at point, ok bool) {
	sine := l.Along.Cross(k.Along)
	if math.Abs(sine) < steep {
		return at, false
	}
	at = l.At(k.Foot.Sub(l.Foot).Cross(k.Along) / sine)
	return at, at.Norm() < 12*s.a
}

// closeTriangle returns the multiples of two directions that balance a force in the polygon.
func closeTriangle(force, u, v point) (alongU, alongV float64) {
	return v.Cross(force) / u.Cross(v), force.Cross(u) / u.Cross(v)
}

// pulled returns the antiprojection of a unit tension on a plate, as a free vector.
func (s *system) pulled(i, n int) point { return s.members[i].pull(n).Plan().Scale(-1) }

// way is how a move's forces were found.
type way int

const (
	byMoments way = iota
	byPolygon
	byCulmann
)

// working is one move carried out.
type working struct {
	way    way
	known  model.Vec // the resultant of what was known on the plate
	forces []float64 // by member of the move
	// For Culmann's construction: the member that the resultant meets at p, while the other two meet at q.
	first int
	p, q  point
}

// work finds a move's forces from the resultant of what is known on its plate.
func (s *system) work(mv *move, known model.Vec) working {
	w := working{known: known, forces: make([]float64, len(mv.members))}
	switch {
	case known == model.Vec{}:
	case mv.whole && s.culmann(mv, &w):
		w.way = byCulmann
	case len(mv.members) == 2 && len(mv.others) == 0 && s.polygon(mv, &w):
		w.way = byPolygon
	default:
		for k, i := range mv.members {
			about := s.pole(mv.poles[k])
			w.forces[k] = -s.moment(known, about) / s.moment(s.members[i].pull(mv.node), about)
		}
	}
	return w
}

// culmann balances the resultant by one member and an auxiliary force, whose
// line joins their meeting to that of the other two, and then splits that force between those.
func (s *system) culmann(mv *move, w *working) bool {
	resultant, ok := s.line(w.known)
	var lines [3]mayor.Line
	for k, i := range mv.members {
		var finite bool
		lines[k], finite = s.line(s.members[i].along)
		ok = ok && finite
	}
	for first := 0; ok && first < 3; first++ {
		second, third := (first+1)%3, (first+2)%3
		p, met := s.meet(resultant, lines[first])
		q, also := s.meet(lines[second], lines[third])
		auxiliary := q.Sub(p).Unit()
		if !met || !also || q.Sub(p).Norm() < steep*s.a || math.Abs(auxiliary.Cross(lines[first].Along)) < steep {
			continue
		}
		var carried float64
		w.forces[first], carried = closeTriangle(w.known.Plan().Scale(-1), s.pulled(mv.members[first], mv.node), auxiliary)
		w.forces[second], w.forces[third] = closeTriangle(auxiliary.Scale(-carried), s.pulled(mv.members[second], mv.node), s.pulled(mv.members[third], mv.node))
		w.first, w.p, w.q = first, p, q
		return true
	}
	return false
}

// polygon closes a triangle of forces, where the resultant passes through the two lines' meeting.
func (s *system) polygon(mv *move, w *working) bool {
	u, v := s.pulled(mv.members[0], mv.node), s.pulled(mv.members[1], mv.node)
	normal := s.members[mv.members[0]].along.Cross(s.members[mv.members[1]].along).Unit()
	if math.Abs(u.Cross(v)) < steep || math.Abs(w.known.Dot(normal)) > 1e-12*w.known.Norm() {
		return false
	}
	w.forces[0], w.forces[1] = closeTriangle(w.known.Plan().Scale(-1), u, v)
	return true
}

// state is the primary system's forces under some loads, with one removed member given a force, if any.
type state struct {
	loads    []model.Vec
	forces   []float64   // by member
	balance  []model.Vec // what is left on each plate
	workings []working   // by move
}

// run goes through the plates. A removed member pulled, unless it is −1, has unit tension.
func (s *system) run(loads []model.Vec, pulled int) *state {
	st := &state{loads, make([]float64, len(s.members)), make([]model.Vec, len(s.at)), make([]working, len(s.moves))}
	copy(st.balance, loads)
	set := func(i int, force float64) {
		st.forces[i] = force
		for _, n := range s.members[i].ends {
			if n >= 0 {
				st.balance[n] = st.balance[n].Add(s.members[i].pull(n).Scale(force))
			}
		}
	}
	for j, force := range s.react(loads) {
		set(s.reactions[j], force)
	}
	if pulled >= 0 {
		set(pulled, 1)
	}
	for k := range s.moves {
		mv := &s.moves[k]
		st.workings[k] = s.work(mv, st.balance[mv.node])
		for j, i := range mv.members {
			set(i, st.workings[k].forces[j])
		}
	}
	return st
}

// substitute returns the force that a link along a spare equation would have to carry.
func (st *state) substitute(e spare) float64 { return -st.balance[e.node].Dot(e.along) }
