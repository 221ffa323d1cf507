package mayor

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"epure/mayor/internal/sparse"
	"epure/model"
)

// Below patchBars a factorisation is as quick as an update, and above patchNodes quicker.
const (
	patchBars  = 500
	patchNodes = 16
)

// base is the last truss that was factorised. While a node is dragged, each
// frame is a low-rank update of it, and never of the frame before, so no error builds up.
type base struct {
	*structure
	factor    *sparse.Factor
	q         *sparse.Matrix
	responses []*Response
	// touched lists the ends of the bars in which it differs from the truss before it.
	touched []int

	patch    *sparse.Patch
	unknowns []int     // of the touched nodes
	inverse  []float64 // each bar's 1/P
	misses   int       // the frames in a row that the patch could not follow
}

// changes returns the bars that differ in another truss of the same topology,
// and their ends. It returns none if there are too many for an update.
func (b *base) changes(st *structure) (bars, nodes []int) {
	if b == nil || len(st.weights) < patchBars {
		return nil, nil
	}
	for i, p := range st.weights {
		if p == b.weights[i] && st.unit[i] == b.unit[i] {
			continue
		}
		bars = append(bars, i)
		for _, n := range st.ends[i] {
			if !slices.Contains(nodes, int(n)) {
				nodes = append(nodes, int(n))
			}
		}
		if len(nodes) > patchNodes {
			return nil, nil
		}
	}
	return bars, nodes
}

// covers reports whether some nodes were touched by the last edit too, which is the sign of a drag.
// A patch costs more than one factorisation, so a single edit does not get one.
func (b *base) covers(nodes []int) bool {
	if len(nodes) == 0 || slices.ContainsFunc(nodes, func(n int) bool { return !slices.Contains(b.touched, n) }) {
		return false
	}
	if b.inverse == nil {
		for _, n := range b.touched {
			for i := range b.free[n].count {
				b.unknowns = append(b.unknowns, b.First[n]+i)
			}
		}
		if len(b.unknowns) > 0 {
			b.patch = b.factor.Patch(b.unknowns)
		}
		b.inverse = make([]float64, len(b.weights))
		for i := range b.inverse {
			b.inverse[i] = b.inverseWeight(i, b.q)
		}
	}
	return b.patch != nil
}

// change returns what some bars add to the stiffness matrix, on the patch's unknowns.
func (b *base) change(st *structure, bars []int) *mat.SymDense {
	change, row := mat.NewSymDense(len(b.unknowns), nil), mat.NewVecDense(len(b.unknowns), nil)
	for _, i := range bars {
		for side, s := range [2]*structure{st, b.structure} {
			row.Zero()
			s.eachInRow(i, func(unknown int, x float64) { row.SetVec(slices.Index(b.unknowns, unknown), x) })
			change.SymRankOne(change, float64(1-2*side)*s.weights[i], row)
		}
	}
	return change
}

// dragNoise is the part of the largest force by which a dragged truss's nodes may be out of balance.
const dragNoise = 3e-12

// start returns the base's response, put in balance again on the patch. Elsewhere
// it is in balance already unless the loads have changed, which refining finds.
func (b *base) start(st *structure, u *sparse.Update, loading int, actions model.Actions) *Response {
	if loading >= len(b.responses) || !slices.Equal(actions.Moves, b.responses[loading].Actions.Moves) {
		return nil
	}
	old := b.responses[loading]
	r := &Response{Actions: actions, Forces: slices.Clone(old.Forces), Displacements: slices.Clone(old.Displacements)}
	for i, p := range st.weights {
		if p != b.weights[i] || st.unit[i] != b.unit[i] || actions.Stretch[i] != old.Actions.Stretch[i] {
			r.Forces[i] = p * (st.elongation(i, r.Displacements) - actions.Stretch[i])
		}
	}
	x := st.gather(st.unbalanced(actions.Forces, r.Forces))
	u.SolveOnPatch(x)
	st.advance(r, x)
	return r
}

// follow analyses a truss that differs in some bars. It returns nil unless
// the result passes every control and the truss is far from a mechanism.
func (b *base) follow(m *model.Model, st *structure, bars []int) *Analysis {
	b.misses++
	u := b.patch.Update(b.change(st, bars))
	if u == nil {
		return nil
	}
	q := inverse{factor: u, block: func(n int) sparse.Block { return u.Block(&b.q.Diagonal[n], st.First[n]) }}
	q.start = func(loading int, actions model.Actions) *Response { return b.start(st, u, loading, actions) }
	q.form = func(i int) float64 {
		before := b.inverse[i]
		if slices.Contains(bars, i) {
			before = st.inverseWeight(i, b.q)
		}
		from, to := st.row(i)
		return before - u.Form(st.First[st.ends[i][0]], from, st.First[st.ends[i][1]], to)
	}
	a, sound := st.complete(m, q)
	if !sound || !a.clearlyStable() || a.conditioning() > roughConditioning {
		return nil
	}
	b.misses = 0
	a.addFlatNodes()
	return a
}
