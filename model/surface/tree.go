package surface

import (
	"cmp"
	"math"
	"slices"

	"epure/model"
)

// tree is a hierarchy of boxes round panels, so that a ray is tested against few of them.
type tree struct {
	lo, hi      model.Vec
	panel       int // of a leaf
	left, right *tree
}

func newTree(m *model.Model, panels []model.Panel) *tree {
	leaves := make([]*tree, len(panels))
	for i, p := range panels {
		t := &tree{lo: m.Nodes[p[0]].At, hi: m.Nodes[p[0]].At, panel: i}
		for _, n := range p {
			t.grow(m.Nodes[n].At, m.Nodes[n].At)
		}
		leaves[i] = t
	}
	return join(leaves)
}

func (t *tree) grow(lo, hi model.Vec) {
	for k := range lo {
		t.lo[k], t.hi[k] = min(t.lo[k], lo[k]), max(t.hi[k], hi[k])
	}
}

func join(leaves []*tree) *tree {
	switch len(leaves) {
	case 0:
		return nil
	case 1:
		return leaves[0]
	}
	t := &tree{lo: leaves[0].lo, hi: leaves[0].hi}
	for _, leaf := range leaves {
		t.grow(leaf.lo, leaf.hi)
	}
	size := t.hi.Sub(t.lo)
	k := slices.Index(size[:], slices.Max(size[:]))
	slices.SortFunc(leaves, func(a, b *tree) int { return cmp.Compare(a.lo[k]+a.hi[k], b.lo[k]+b.hi[k]) })
	t.left, t.right = join(leaves[:len(leaves)/2]), join(leaves[len(leaves)/2:])
	return t
}

// meets reports whether test holds for some panel whose box the ray meets.
func (t *tree) meets(from, along model.Vec, test func(panel int) bool) bool {
	enter, leave := 0.0, math.Inf(1)
	for k := range from {
		if along[k] == 0 && (from[k] < t.lo[k] || from[k] > t.hi[k]) {
			return false
		} else if along[k] != 0 {
			a, b := (t.lo[k]-from[k])/along[k], (t.hi[k]-from[k])/along[k]
			enter, leave = max(enter, min(a, b)), min(leave, max(a, b))
		}
	}
	switch {
	case enter > leave*(1+1e-12):
		return false
	case t.left == nil:
		return test(t.panel)
	}
	return t.left.meets(from, along, test) || t.right.meets(from, along, test)
}
