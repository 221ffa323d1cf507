package mayor

import (
	"slices"

	"epure/mayor/internal/sparse"
	"epure/model"
)

// memoryLimit is the most that a factorisation may take.
const memoryLimit = 8 << 30

// topology is what the analysis needs that does not change when nodes move.
type topology struct {
	*sparse.Pattern
	ends  [][2]int32
	links []Link
	free  []*freedom
}

func newTopology(m *model.Model, links []Link) (*topology, error) {
	t := &topology{ends: make([][2]int32, len(m.Bars)), links: links, free: freedoms(len(m.Nodes), links)}
	g := sparse.Graph{Sizes: make([]int, len(m.Nodes)), Edges: t.ends, At: make([][3]float64, len(m.Nodes))}
	for n := range m.Nodes {
		g.Sizes[n], g.At[n] = t.free[n].count, m.Nodes[n].At
	}
	for b := range m.Bars {
		t.ends[b] = [2]int32{int32(m.Bars[b].From), int32(m.Bars[b].To)}
	}
	var err error
	t.Pattern, err = sparse.Analyse(&g, memoryLimit)
	return t, err
}

func (t *topology) fits(m *model.Model, links []Link) bool {
	return t != nil && len(m.Nodes) == len(t.free) && slices.Equal(links, t.links) &&
		slices.EqualFunc(m.Bars, t.ends, func(b model.Bar, e [2]int32) bool { return int32(b.From) == e[0] && int32(b.To) == e[1] })
}

// gather returns the free components of a vector at each node, as one vector of unknowns.
func (t *topology) gather(vectors []model.Vec) []float64 {
	x := make([]float64, t.Unknowns)
	for n, f := range t.free {
		if f.count == 3 {
			*(*model.Vec)(x[t.First[n]:]) = vectors[n]
		} else {
			local := f.local(vectors[n])
			copy(x[t.First[n]:], local[:f.count])
		}
	}
	return x
}

// scatter undoes gather.
func (t *topology) scatter(x []float64) []model.Vec {
	vectors := make([]model.Vec, len(t.free))
	for n, f := range t.free {
		vectors[n] = f.global(x[t.First[n]:])
	}
	return vectors
}

// structure is a truss reduced to the matrix B, whose row gives a bar's
// elongation e·(δk − δi), and the weights p.
type structure struct {
	*topology
	unit    []model.Vec
	weights []float64
}

func newStructure(m *model.Model, t *topology) *structure {
	s := &structure{t, make([]model.Vec, len(m.Bars)), make([]float64, len(m.Bars))}
	for b := range m.Bars {
		s.unit[b], s.weights[b] = m.Span(b).Unit(), m.Weight(b)
	}
	return s
}

// row returns bar b's unit vector in the free axes of its two ends.
func (s *structure) row(b int) (from, to model.Vec) {
	return s.free[s.ends[b][0]].local(s.unit[b]), s.free[s.ends[b][1]].local(s.unit[b])
}

// elongation returns (row b)·δ.
func (s *structure) elongation(b int, displacements []model.Vec) float64 {
	e, i, k := &s.unit[b], &displacements[s.ends[b][0]], &displacements[s.ends[b][1]]
	return e[0]*(k[0]-i[0]) + e[1]*(k[1]-i[1]) + e[2]*(k[2]-i[2])
}

// pull adds to the nodes the forces that bar b exerts on them under a tension.
func (s *structure) pull(b int, tension float64, forces []model.Vec) {
	i, k := &forces[s.ends[b][0]], &forces[s.ends[b][1]]
	for n, e := range &s.unit[b] {
		i[n] += tension * e
		k[n] -= tension * e
	}
}

// unbalanced returns F − BᵀT in all directions: the residual in the free ones, minus the reaction in the held.
func (s *structure) unbalanced(loads []model.Vec, tensions []float64) []model.Vec {
	forces := slices.Clone(loads)
	for b, t := range tensions {
		s.pull(b, t, forces)
	}
	return forces
}

// assemble returns BᵀpB + shift·I.
func (s *structure) assemble(weights []float64, shift float64) *sparse.Matrix {
	k := &sparse.Matrix{Diagonal: make([]sparse.Block, len(s.free)), Edges: make([]sparse.Block, len(s.ends))}
	for b, p := range weights {
		u, v := s.row(b)
		from, to, edge := &k.Diagonal[s.ends[b][0]], &k.Diagonal[s.ends[b][1]], &k.Edges[b]
		for i := range 3 {
			pu, pv := p*u[i], p*v[i]
			for j := range 3 {
				from[3*i+j] += pu * u[j]
				to[3*i+j] += pv * v[j]
				edge[3*i+j] = -pu * v[j]
			}
		}
	}
	for n := 0; shift != 0 && n < len(k.Diagonal); n++ {
		d := &k.Diagonal[n]
		d[0], d[4], d[8] = d[0]+shift, d[4]+shift, d[8]+shift
	}
	return k
}

// form returns uᵀ·Q·v.
func form(u *model.Vec, q *sparse.Block, v *model.Vec) float64 {
	return u[0]*(q[0]*v[0]+q[1]*v[1]+q[2]*v[2]) + u[1]*(q[3]*v[0]+q[4]*v[1]+q[5]*v[2]) + u[2]*(q[6]*v[0]+q[7]*v[1]+q[8]*v[2])
}

// inverseWeight returns 1/P = (row b)·Q·(row b)ᵀ from the blocks of Q.
func (s *structure) inverseWeight(b int, q *sparse.Matrix) float64 {
	u, v := s.row(b)
	return form(&u, &q.Diagonal[s.ends[b][0]], &u) + form(&v, &q.Diagonal[s.ends[b][1]], &v) - 2*form(&u, &q.Edges[b], &v)
}
