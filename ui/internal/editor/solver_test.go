package editor

import (
	"math"
	"slices"
	"strings"
	"testing"

	"epure/mayor"
	"epure/model"
	"epure/model/shape"
	"epure/model/symmetry"
	"epure/render"
)

// dome is large enough for results to come late, above all under the race detector.
func dome(t *testing.T) *model.Model {
	recipe, err := shape.New("kiewitt", "rings", "24")
	if err != nil {
		t.Fatal(err)
	}
	m, err := recipe.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestResultsFromTheBackgroundAreNeverShownForAnotherTruss(t *testing.T) {
	m, posted := dome(t), make(chan func(), 256)
	e := New(Host{Post: func(do func()) { posted <- do }})
	e.Resize(render.Plan, model.Point{X: 400, Y: 400})
	e.Load(m, "")
	e.Select([]int{700}, nil)
	e.SetShow(ShowUtilisation)
	for step := range 12 {
		if step%4 == 3 {
			e.Undo()
		} else if err := e.MoveNodes([]int{700}, model.Vec{0, 0, 0.01}); err != nil {
			t.Fatal(err)
		}
		for len(posted) > 0 {
			(<-posted)()
		}
		e.Scene(render.Plan)
		bars := e.Table("bars")
		shown := strings.HasPrefix(bars.Header(len(bars.Columns)-1), "Stress")
		if own := e.Analysis != nil && e.Analysis.Model == e.Model; shown != own {
			t.Fatalf("step %d: stresses shown %t, results of this truss %t", step, shown, own)
		}
	}
	for !e.Current() {
		(<-posted)()
	}
	want, err := mayor.Analyse(e.Model)
	if err != nil {
		t.Fatal(err)
	}
	scale := -slices.Min(want.Responses[0].Forces)
	if !slices.EqualFunc(e.Response().Forces, want.Responses[0].Forces, func(x, y float64) bool { return math.Abs(x-y) <= 1e-9*scale }) {
		t.Error("the newest edit did not win")
	}
}

func TestADragMergesOnlyNodesThatCanBeAimedAt(t *testing.T) {
	m := dome(t)
	for zoom, merged := range map[float64]int{1: 0, 8: 1} {
		e := New(Host{})
		e.Resize(render.Plan, model.Point{X: 400, Y: 400})
		e.Load(m, "")
		e.Symmetry = symmetry.Group{}
		at := func(n int) Pointer {
			view := e.View(render.Plan)
			return Pointer{Figure: render.Plan, At: view.Project(m.Nodes[n].At)}
		}
		e.Zoom(at(700), zoom)
		e.Press(at(700), Left)
		e.Move(at(702))
		if e.Release(); !e.Modified() || len(m.Nodes)-len(e.Model.Nodes) != merged {
			t.Errorf("zoomed %g times: %d nodes are left of %d", zoom, len(e.Model.Nodes), len(m.Nodes))
		}
	}
}
