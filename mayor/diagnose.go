package mayor

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"epure/model"
)

// Cause is a usual reason for a mechanism.
type Cause struct {
	Kind  CauseKind
	Nodes []int  // those at fault, for the kinds that are about nodes
	Plane string // the plane to declare, if the truss is flat in one of the three
}

// CauseKind is a kind of [Cause].
type CauseKind int

// The usual causes.
const (
	NoSupports  CauseKind = iota
	FewSupports           // the whole truss can move as a rigid body
	FlatTruss             // it lies in one plane, and is not declared plane
	StrayNodes            // they have no bar
	FewBars               // they have fewer bars than free directions
	FlatNodes             // their bars lie in one plane, or in a plane truss on one line
	TooFewBars            // the count alone shows it
	BadGeometry           // the count is right, but the bars are wrongly placed
)

// Causes returns the usual causes that apply, and always at least one.
func (e *Mechanism) Causes() (causes []Cause) {
	m := e.Model
	if len(m.Supports) == 0 {
		causes = append(causes, Cause{Kind: NoSupports})
	} else if len(m.Nodes) > 2 && e.movesRigidly() {
		causes = append(causes, Cause{Kind: FewSupports})
	}
	flat := false
	if normal, ok := flatness(m); ok && m.Plane == "" && e.loosensAcross(normal) {
		cause := Cause{Kind: FlatTruss}
		if k := slices.IndexFunc(normal[:], func(x float64) bool { return math.Abs(x) > 1-1e-9 }); k >= 0 {
			cause.Plane = []string{"yz", "xz", "xy"}[k]
		}
		causes, flat = append(causes, cause), true
	}
	for _, cause := range e.nodeCauses() {
		if len(cause.Nodes) > 0 && (!flat || cause.Kind == StrayNodes) {
			causes = append(causes, cause)
		}
	}
	switch {
	case len(causes) > 0:
		return causes
	case len(m.Bars) < e.Unknowns:
		return []Cause{{Kind: TooFewBars}}
	}
	return []Cause{{Kind: BadGeometry}}
}

func (e *Mechanism) nodeCauses() []Cause {
	causes := []Cause{{Kind: StrayNodes}, {Kind: FewBars}, {Kind: FlatNodes}}
	spread, barsAt := e.geometry.spread(), e.Model.BarsAt()
	for _, n := range e.Moving {
		switch free := e.geometry.free[n].count; {
		case len(barsAt[n]) == 0:
			causes[0].Nodes = append(causes[0].Nodes, n)
		case len(barsAt[n]) < free:
			causes[1].Nodes = append(causes[1].Nodes, n)
		case spread[n][free-1] < rankLimit:
			causes[2].Nodes = append(causes[2].Nodes, n)
		}
	}
	return causes
}

func (e *Mechanism) loosensAcross(normal model.Vec) bool {
	return slices.ContainsFunc(e.Moving, func(n int) bool { return e.geometry.free[n].held(normal).Norm() < 1e-6 })
}

// flatness returns the normal of the plane in which all the nodes lie, if they do and are not in line.
func flatness(m *model.Model) (normal model.Vec, ok bool) {
	var scatter Tensor
	for _, n := range m.Nodes {
		d := n.At.Sub(m.Nodes[0].At)
		for k := range scatter {
			scatter[k] = scatter[k].Add(d.Scale(d[k]))
		}
	}
	values, axes := eigen(scatter, unheld.axes)
	return axes[2], values[2] < rankLimit*values[0] && values[1] > 1e-9*values[0]
}

// movesRigidly reports whether the links' lines span fewer than the six motions of a rigid body.
func (e *Mechanism) movesRigidly() bool {
	m, lines := e.Model, mat.NewSymDense(6, nil)
	size := m.Size()
	for _, l := range e.geometry.links {
		moment := m.Nodes[l.Node].At.Sub(m.Nodes[0].At).Scale(1 / size).Cross(l.Direction)
		lines.SymRankOne(lines, 1, mat.NewVecDense(6, slices.Concat(l.Direction[:], moment[:])))
	}
	var eigen mat.EigenSym
	return eigen.Factorize(lines, false) && eigen.Values(nil)[0] < 1e-12*float64(len(e.geometry.links))
}

// Remedy holds a support, and perhaps a bar, each of which would stop one motion.
type Remedy struct {
	Support model.Support
	Bar     [2]int // its nodes
	HasBar  bool
}

// Remedy returns what would stop a motion: the support that it pushes hardest
// against, and the short bar that it would stretch most.
func (e *Mechanism) Remedy(motion []model.Vec) Remedy {
	m, nodes := e.Model, slices.Clone(e.Moving)
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(rounded(motion[b].Norm()), rounded(motion[a].Norm())) })
	move := motion[nodes[0]]
	k := slices.IndexFunc(move[:], func(x float64) bool { return math.Abs(x) == largest(move[:]) })
	r := Remedy{Support: model.Support{Node: nodes[0], Fix: "xyz"[k : k+1]}}
	best := 0.0
	for _, i := range nodes[:min(len(nodes), 1+2_000_000/len(m.Nodes), 200)] {
		for k := range m.Nodes {
			span := m.Nodes[k].At.Sub(m.Nodes[i].At)
			squared := span.Dot(span)
			// A bar that the motion barely stretches would leave a near mechanism.
			if stretch := math.Abs(span.Dot(motion[k].Sub(motion[i]))); stretch*stretch > 1e-6*squared && stretch/squared > best*(1+1e-9) {
				best, r.Bar, r.HasBar = stretch/squared, [2]int{min(i, k), max(i, k)}, true
			}
		}
	}
	return r
}

func rounded(x float64) float64 { return math.Round(x * 1e6) }
