package model

// AreaLoad is a load spread over panels. It follows their nodes as they move.
type AreaLoad struct {
	Kind AreaKind
	// Value is a force per area: downward, or for Pressure against the outside.
	Value  float64
	Panels []Panel
}

// AreaKind says which area an area load is measured on, and which way it acts.
type AreaKind string

// The kinds of area load.
const (
	OnPlan    AreaKind = "plan"     // downward, on the plan area of what faces up: snow
	OnSurface AreaKind = "surface"  // downward, on the true area: cladding
	Pressure  AreaKind = "pressure" // normal, on the true area: wind
)

// Panel is a polygon of nodes, anticlockwise as seen from outside.
type Panel []int

// Centre returns the mean of the panel's corners.
func (p Panel) Centre(m *Model) Vec {
	var sum Vec
	for _, n := range p {
		sum = sum.Add(m.Nodes[n].At)
	}
	return sum.Scale(1 / float64(len(p)))
}

// Area returns the panel's area as a vector that points outward.
func (p Panel) Area(m *Model) Vec {
	var sum Vec
	p.fan(m, func(_, _ int, area Vec) { sum = sum.Add(area) })
	return sum
}

// fan visits the triangles between the panel's centre and each of its sides.
func (p Panel) fan(m *Model, visit func(i, k int, area Vec)) {
	centre := p.Centre(m)
	for side, i := range p {
		k := p[(side+1)%len(p)]
		visit(i, k, m.Nodes[i].At.Sub(centre).Cross(m.Nodes[k].At.Sub(centre)).Scale(0.5))
	}
}

// Resultant returns the sum of the load's forces.
func (l AreaLoad) Resultant(m *Model) (sum Vec) {
	forces := make([]Vec, len(m.Nodes))
	l.spread(m, 1, forces)
	for _, f := range forces {
		sum = sum.Add(f)
	}
	return sum
}

// spread gives each triangle's load in thirds to its corners, and the centre's
// thirds equally to the panel's nodes: that keeps the resultant and its moment.
func (l AreaLoad) spread(m *Model, factor float64, forces []Vec) {
	q := -factor * l.Value / 3
	for _, p := range l.Panels {
		var centre Vec
		facesUp := p.Area(m)[2] > 0
		p.fan(m, func(i, k int, area Vec) {
			var third Vec
			switch {
			case l.Kind == Pressure:
				third = area.Scale(q)
			case l.Kind == OnSurface:
				third[2] = q * area.Norm()
			case facesUp:
				third[2] = q * area[2]
			}
			forces[i], forces[k], centre = forces[i].Add(third), forces[k].Add(third), centre.Add(third)
		})
		for _, n := range p {
			forces[n] = forces[n].Add(centre.Scale(1 / float64(len(p))))
		}
	}
}
