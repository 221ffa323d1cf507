// Package plane is the little plane geometry that laying out and drawing an épure share.
package plane

import (
	"cmp"
	"math"
	"slices"

	"epure/model"
)

// Box is an upright rectangle.
type Box struct{ Min, Max model.Point }

// Nothing returns the box that holds no point, to be grown by [Box.With].
func Nothing() Box {
	inf := math.Inf(1)
	return Box{model.Point{X: inf, Y: inf}, model.Point{X: -inf, Y: -inf}}
}

// Around returns the least box that holds the points.
func Around(points ...model.Point) Box {
	b := Nothing()
	for _, p := range points {
		b = b.With(p)
	}
	return b
}

// With returns the least box that holds b and p.
func (b Box) With(p model.Point) Box {
	if p.X < b.Min.X {
		b.Min.X = p.X
	}
	if p.X > b.Max.X {
		b.Max.X = p.X
	}
	if p.Y < b.Min.Y {
		b.Min.Y = p.Y
	}
	if p.Y > b.Max.Y {
		b.Max.Y = p.Y
	}
	return b
}

// Grown returns b with a margin on every side.
func (b Box) Grown(margin float64) Box {
	d := model.Point{X: margin, Y: margin}
	return Box{b.Min.Sub(d), b.Max.Add(d)}
}

// Size returns the width and the height.
func (b Box) Size() model.Point { return b.Max.Sub(b.Min) }

// Centre returns the middle.
func (b Box) Centre() model.Point { return b.Min.Lerp(b.Max, 0.5) }

// Holds reports whether p is inside or on the edge.
func (b Box) Holds(p model.Point) bool {
	return p.X >= b.Min.X && p.X <= b.Max.X && p.Y >= b.Min.Y && p.Y <= b.Max.Y
}

// Meets reports whether two boxes overlap.
func (b Box) Meets(c Box) bool {
	return b.Min.X < c.Max.X && c.Min.X < b.Max.X && b.Min.Y < c.Max.Y && c.Min.Y < b.Max.Y
}

// Corners returns the corners in turn.
func (b Box) Corners() []model.Point {
	return []model.Point{b.Min, {X: b.Max.X, Y: b.Min.Y}, b.Max, {X: b.Min.X, Y: b.Max.Y}}
}

// Clip returns the fractions of the way from p to q between which the segment is in the box.
func (b Box) Clip(p, q model.Point) (from, to float64, ok bool) {
	c := clipper{0, 1}
	c.keep(p.X-b.Min.X, q.X-b.Min.X)
	c.keep(b.Max.X-p.X, b.Max.X-q.X)
	c.keep(p.Y-b.Min.Y, q.Y-b.Min.Y)
	c.keep(b.Max.Y-p.Y, b.Max.Y-q.Y)
	return c.from, c.to, c.from <= c.to
}

type clipper struct{ from, to float64 }

// keep narrows the range to where a linear function, u at 0 and v at 1, is not negative.
func (c *clipper) keep(u, v float64) {
	switch {
	case u >= 0 && v >= 0:
	case u < 0 && v >= 0:
		c.from = max(c.from, u/(u-v))
	case u >= 0 && v < 0:
		c.to = min(c.to, u/(u-v))
	default:
		c.to = -1
	}
}

// Distance returns how far p is from the segment ab.
func Distance(p, a, b model.Point) float64 {
	d, t := b.Sub(a), 0.0
	if along, squared := p.Sub(a).Dot(d), d.Dot(d); along >= squared {
		t = 1
	} else if along > 0 {
		t = along / squared
	}
	return p.Sub(a.Lerp(b, t)).Norm()
}

// Cross returns where two segments cross, as the fractions of the way along each.
func Cross(a, b, c, d model.Point) (s, t float64, ok bool) {
	u, v, w := b.Sub(a), d.Sub(c), c.Sub(a)
	det := u.Cross(v)
	if det*det <= 1e-24*u.Dot(u)*v.Dot(v) {
		return 0, 0, false
	}
	s, t = w.Cross(v)/det, w.Cross(u)/det
	return s, t, s > 0 && s < 1 && t > 0 && t < 1
}

// Polygon is a closed chain of points.
type Polygon []model.Point

// Hull appends to into the convex hull of the points, which it sorts. The hull turns from x toward y.
func Hull(into Polygon, points []model.Point) Polygon {
	slices.SortFunc(points, func(p, q model.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	points = slices.Compact(points)
	if len(points) < 3 {
		return append(into, points...)
	}
	for range 2 {
		start := len(into)
		for _, p := range points {
			for n := len(into); n >= start+2 && into[n-1].Sub(into[n-2]).Cross(p.Sub(into[n-2])) <= 0; n-- {
				into = into[:n-1]
			}
			into = append(into, p)
		}
		into = into[:len(into)-1]
		slices.Reverse(points)
	}
	return into
}

// Area is positive for a polygon that turns from x toward y.
func (g Polygon) Area() (area float64) {
	for i := 2; i < len(g); i++ {
		area += g[i-1].Sub(g[0]).Cross(g[i].Sub(g[0])) / 2
	}
	return area
}

// Centre returns the mean of the corners.
func (g Polygon) Centre() (sum model.Point) {
	for _, p := range g {
		sum = sum.Add(p.Scale(1 / float64(len(g))))
	}
	return sum
}

// Holds reports whether p is inside.
func (g Polygon) Holds(p model.Point) (inside bool) {
	for i, a := range g {
		b := g[(i+1)%len(g)]
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
			inside = !inside
		}
	}
	return inside
}

// Covers returns the fraction of the segment pq that lies in a hull, or within a margin of its sides.
func (g Polygon) Covers(p, q model.Point, margin float64) float64 {
	if len(g) < 3 {
		return 0
	}
	c, a := clipper{0, 1}, g[len(g)-1]
	for _, b := range g {
		side := b.Sub(a)
		slack := margin * side.Norm()
		c.keep(side.Cross(p.Sub(a))+slack, side.Cross(q.Sub(a))+slack)
		a = b
	}
	return max(0, c.to-c.from)
}

// Within appends to into the part of g that is on the left of the line from a to b.
func (g Polygon) Within(into Polygon, a, b model.Point) Polygon {
	side := b.Sub(a)
	for i, q := range g {
		p := g[(i+len(g)-1)%len(g)]
		u, v := side.Cross(p.Sub(a)), side.Cross(q.Sub(a))
		if (u < 0) != (v < 0) {
			into = append(into, p.Lerp(q, u/(u-v)))
		}
		if v >= 0 {
			into = append(into, q)
		}
	}
	return into
}

// Overlap returns the area that g has in common with a hull.
func (g Polygon) Overlap(hull Polygon) float64 {
	if len(g) < 3 || len(hull) < 3 {
		return 0
	}
	var buffers [2][24]model.Point
	for i, b := range hull {
		g = g.Within(buffers[i%2][:0], hull[(i+len(hull)-1)%len(hull)], b)
	}
	return g.Area()
}

// Centroid returns the centre of the area, or of the corners if there is none.
func (g Polygon) Centroid() model.Point {
	var sum model.Point
	area := g.Area()
	if area == 0 {
		return g.Centre()
	}
	for i := 2; i < len(g); i++ {
		triangle := Polygon{g[0], g[i-1], g[i]}
		sum = sum.Add(triangle.Centre().Scale(triangle.Area() / area))
	}
	return sum
}
