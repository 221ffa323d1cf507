package editor

import (
	"math"
	"slices"
	"strings"
	"testing"

	"epure/mayor"
	"epure/model"
	"epure/model/shape"
	"epure/render"
)

// The dome is large enough for results to come late, above all under the race detector.
func TestResultsFromTheBackgroundAreNeverShownForAnotherTruss(t *testing.T) {
	recipe, err := shape.New("kiewitt", "rings", "24")
	if err != nil {
		t.Fatal(err)
	}
	m, err := recipe.Build()
	if err != nil {
		t.Fatal(err)
	}
	posted := make(chan func(), 256)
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
