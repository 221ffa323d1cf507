package mayor

import (
	"errors"
	"slices"
	"testing"

	"epure/mayor/internal/sparse"
	"epure/mayor/internal/trial"
	"epure/model"
)

func updated(a *Analysis) bool {
	_, is := a.solver.(*sparse.Update)
	return is
}

func agreesWithPlainAnalysis(t *testing.T, got *Analysis) {
	t.Helper()
	want := trial.Must(Analyse(got.Model))(t)
	trial.Close(t, "forces", got.Responses[0].Forces, want.Responses[0].Forces, 1e-9, 0)
	trial.Close(t, "displacements", trial.Flat(got.Responses[0].Displacements), trial.Flat(want.Responses[0].Displacements), 1e-9, 0)
	trial.Close(t, "shares", got.Shares, want.Shares, 1e-9, 0)
	trial.Close(t, "field", trial.Flat(got.Field(300)), trial.Flat(want.Field(300)), 1e-9, 0)
	for n := range want.Ellipsoids {
		trial.Close(t, "Q", trial.Flat(got.Ellipsoids[n].Q[:]), trial.Flat(want.Ellipsoids[n].Q[:]), 1e-9, 0)
	}
}

func TestAThousandDragStepsAgreeWithThePlainAnalysis(t *testing.T) {
	dome, grid := trial.Generated(t, "kiewitt rings 8"), trial.Generated(t, "grid modules 9")
	dome.Supports[1].Fix, dome.Supports[1].Normals = "", []model.Vec{{0.2, 0.1, 1}}
	dome.Supports[0].Fix = "xz"
	for _, drag := range []struct {
		m            *model.Model
		node, frames int
	}{{dome, 130, 1000}, {dome, dome.Supports[0].Node, 30}, {dome, dome.Supports[2].Node, 30}, {grid, 140, 30}} {
		var s Solver
		updates := 0
		for frame := range drag.frames {
			a := trial.Must(s.Analyse(trial.Moved(drag.m, drag.node, wander(drag.m, frame))))(t)
			if updated(a) {
				updates++
			}
			if (frame+1)%(drag.frames/5) == 0 {
				agreesWithPlainAnalysis(t, a)
			}
		}
		if updates < drag.frames*8/10 {
			t.Errorf("node %d: only %d of %d frames were updates", drag.node, updates, drag.frames)
		}
	}
}

func TestADragThroughAMechanismIsCaught(t *testing.T) {
	m := trial.Generated(t, "grid modules 9")
	feet, apex := []int{33, 34, 44}, len(m.Nodes)
	var middle model.Vec
	for _, n := range feet {
		middle = middle.Add(m.Nodes[n].At.Scale(1.0 / 3))
		m.Bars = append(m.Bars, model.Bar{ID: "leg " + m.Nodes[n].ID, From: n, To: apex})
	}
	m.Nodes = append(m.Nodes, model.Node{ID: "apex", At: middle})
	var s Solver
	updates := 0
	for _, height := range []float64{1, 0.9, 0.8, 0.5, 0.1, 0.01, 1e-3, 0, -1e-3, -0.1, -0.2, -0.3} {
		a, err := s.Analyse(trial.Moved(m, apex, model.Vec{0, 0, height}))
		var loose *Mechanism
		if errors.As(err, &loose) != (height == 0) || height == 0 && !slices.Equal(loose.Moving, []int{apex}) {
			t.Fatalf("at %g: %v", height, err)
		}
		if height != 0 {
			if agreesWithPlainAnalysis(t, a); updated(a) {
				updates++
			}
		}
	}
	if updates < 3 {
		t.Errorf("only %d updates", updates)
	}
}
