// Package cutlist groups a truss's bars into the struts that a workshop cuts.
package cutlist

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"epure/model"
)

// Strut is one type: the bars of one section and one length.
type Strut struct {
	Label   string // A, B, … Z, AA, from the shortest
	Section int
	Length  float64 // from centre to centre
	Bars    []int
	// Angles holds the least and the greatest angle, in degrees, between such a
	// strut and the plane of its hub: first at its flatter end, then at its steeper.
	Angles [2][2]float64
}

// Struts returns the types, shortest first. Lengths count as one within a hundred-thousandth.
func Struts(m *model.Model) (struts []Strut) {
	lengths, order := make([]float64, len(m.Bars)), make([]int, len(m.Bars))
	for b := range order {
		order[b], lengths[b] = b, m.Span(b).Norm()
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(m.Bars[a].Section-m.Bars[b].Section, cmp.Compare(lengths[a], lengths[b]), a-b)
	})
	for _, b := range order {
		if last := len(struts) - 1; last < 0 || struts[last].Section != m.Bars[b].Section || lengths[b] > struts[last].Length*(1+1e-5) {
			struts = append(struts, Strut{Section: m.Bars[b].Section, Length: lengths[b]})
		}
		struts[len(struts)-1].Bars = append(struts[len(struts)-1].Bars, b)
	}
	normals := hubNormals(m)
	for i := range struts {
		struts[i].measure(m, normals)
	}
	slices.SortStableFunc(struts, func(a, b Strut) int { return cmp.Compare(a.Length, b.Length) })
	for i := range struts {
		struts[i].Label = letters(i)
	}
	return struts
}

func letters(i int) string {
	if i < 26 {
		return string(rune('A' + i))
	}
	return letters(i/26-1) + letters(i%26)
}

func (s *Strut) measure(m *model.Model, normals []model.Vec) {
	slices.Sort(s.Bars)
	s.Length, s.Angles = 0, [2][2]float64{{90, 0}, {90, 0}}
	for k, b := range s.Bars {
		s.Length += (m.Span(b).Norm() - s.Length) / float64(k+1)
		angle := func(n int) float64 {
			return math.Round(math.Asin(min(1, math.Abs(m.Span(b).Unit().Dot(normals[n]))))*180/math.Pi*1e6) / 1e6
		}
		from, to := angle(m.Bars[b].From), angle(m.Bars[b].To)
		for end, x := range [2]float64{min(from, to), max(from, to)} {
			s.Angles[end] = [2]float64{min(s.Angles[end][0], x), max(s.Angles[end][1], x)}
		}
	}
}

// hubNormals returns at each node the normal of the sphere through it that best
// fits its neighbours. Inversion in the node turns that sphere into a plane.
func hubNormals(m *model.Model) []model.Vec {
	normals := make([]model.Vec, len(m.Nodes))
	var eigen mat.EigenSym
	var vectors mat.Dense
	barsAt := m.BarsAt()
	for n := range barsAt {
		var inverted []model.Vec
		var mean model.Vec
		around := neighbours(m, barsAt, n)
		for _, k := range around {
			d := m.Nodes[k].At.Sub(m.Nodes[n].At)
			inverted = append(inverted, d.Scale(1/d.Dot(d)))
			if len(around) > 2 { // fewer lie in a plane through the node itself
				mean = mean.Add(d.Scale(1 / d.Dot(d) / float64(len(around))))
			}
		}
		scatter := mat.NewSymDense(3, nil)
		for _, p := range inverted {
			p = p.Sub(mean)
			scatter.SymRankOne(scatter, 1, mat.NewVecDense(3, p[:]))
		}
		if across := m.Across(); across >= 0 {
			normals[n][across] = 1
		} else if eigen.Factorize(scatter, true) {
			eigen.VectorsTo(&vectors)
			mat.Col(normals[n][:], 0, &vectors)
		}
	}
	return normals
}

// neighbours returns the nodes next to one. If they are too few to fix a sphere, as at a foot with two bars, theirs are added.
func neighbours(m *model.Model, barsAt [][]int, n int) (nodes []int) {
	add := func(of int) {
		for _, b := range barsAt[of] {
			if k := m.Bars[b].Other(of); m.Nodes[k].At != m.Nodes[n].At && !slices.Contains(nodes, k) {
				nodes = append(nodes, k)
			}
		}
	}
	if add(n); len(nodes) < 3 {
		for _, k := range nodes {
			add(k)
		}
	}
	return nodes
}
