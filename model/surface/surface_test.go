package surface_test

import (
	"math"
	"slices"
	"testing"

	"epure/model"
	"epure/model/internal/sample"
	"epure/model/surface"
)

func polygon(sides, radius float64) float64 {
	return sides / 2 * radius * radius * math.Sin(2*math.Pi/sides)
}

func resultant(t *testing.T, name string, m *model.Model, kind model.AreaKind, panels []model.Panel, want model.Vec) {
	t.Helper()
	if got := (model.AreaLoad{Kind: kind, Value: 2, Panels: panels}).Resultant(m); got.Sub(want.Scale(2)).Norm() > 1e-12*want.Norm() {
		t.Errorf("%s, %s load: %v, want %v", name, kind, got, want.Scale(2))
	}
}

// On a roof without overhang, snow and a uniform pressure both add up to the load on its plan.
func TestWholeRoofs(t *testing.T) {
	for _, c := range []struct {
		settings string
		panels   int
		plan     float64
	}{
		{"schwedler", 12 * 7, polygon(12, 10)},
		{"schwedler diagonals crossed", 12 * 4, polygon(12, 10)},
		{"schwedler profile conical", 12 * 7, polygon(12, 10)},
		{"schwedler profile conical diagonals crossed", 12 * 4, polygon(12, 10)},
		{"schwedler profile conical crown open", 12 * 6, polygon(12, 10) - polygon(12, 2.5)},
		{"geodesic", 40, polygon(10, 5)},
		{"kiewitt", 6 * 16, polygon(24, 10)},
		{"lamella", 16 * 9, polygon(16, 10)},
		{"grid", 36, 144},
		{"pylon", 4 * 6, polygon(4, 3)},
	} {
		m := sample.Generated(t, c.settings)
		panels := surface.Panels(m)
		if len(panels) != c.panels {
			t.Errorf("%s: %d panels, want %d", c.settings, len(panels), c.panels)
		}
		resultant(t, c.settings, m, model.OnPlan, panels, model.Vec{0, 0, -c.plan})
		resultant(t, c.settings, m, model.Pressure, panels, model.Vec{0, 0, -c.plan})
	}
}

// The pyramid has a square base of 8 and a height of 3, so each face has an area of 20.
func pyramid(t *testing.T) (*model.Model, []model.Panel) {
	m := sample.Generated(t, "kiewitt sectors 4 rings 1 height 3")
	for n, at := range []model.Vec{{4, -4, 0}, {4, 4, 0}, {-4, 4, 0}, {-4, -4, 0}} {
		m.Nodes[n+1].At = at
	}
	return m, surface.Panels(m)
}

func TestChosenPanelsFollowTheGeometry(t *testing.T) {
	m, all := pyramid(t)
	resultant(t, "whole", m, model.OnSurface, all, model.Vec{0, 0, -80})
	east := slices.DeleteFunc(all, func(p model.Panel) bool { return p.Centre(m)[0] < 1 })
	resultant(t, "east", m, model.OnPlan, east, model.Vec{0, 0, -16})
	resultant(t, "east", m, model.OnSurface, east, model.Vec{0, 0, -20})
	resultant(t, "east", m, model.Pressure, east, model.Vec{-12, 0, -16})
	m.Nodes[0].At = model.Vec{-1, 0, 12}
	resultant(t, "raised", m, model.OnPlan, east, model.Vec{0, 0, -20})
	resultant(t, "raised", m, model.OnSurface, east, model.Vec{0, 0, -52})
	resultant(t, "raised", m, model.Pressure, east, model.Vec{-48, 0, -20})
	m.Nodes[0].At = model.Vec{7, 0, 4}
	resultant(t, "overhanging", m, model.OnPlan, east, model.Vec{})
}

func TestLoadActsAtThePanelsCentroid(t *testing.T) {
	m := &model.Model{Nodes: []model.Node{{}, {At: model.Vec{6, 0, 0}}, {At: model.Vec{3, 3, 0}}, {At: model.Vec{0, 3, 0}}},
		Cases: []model.Case{{AreaLoads: []model.AreaLoad{{Kind: model.OnPlan, Value: 1, Panels: []model.Panel{{0, 1, 2, 3}}}}}}}
	var moment model.Vec
	for n, force := range m.Actions(0).Forces {
		moment = moment.Add(m.Nodes[n].At.Cross(force))
	}
	// A square of 9 about (1.5, 1.5), and a triangle of 4.5 about (4, 1).
	if want := (model.Vec{-18, 31.5, 0}); moment.Sub(want).Norm() > 1e-13 {
		t.Errorf("moment %v, want %v", moment, want)
	}
}

func TestSoffitsAreNoPanels(t *testing.T) {
	m := sample.Generated(t, "geodesic frequency 3 portion 1")
	upward := 0
	for _, p := range surface.Panels(m) {
		normal := p.Area(m).Unit()
		if normal[2] <= -0.5 || normal.Dot(p.Centre(m).Sub(model.Vec{0, 0, 5})) < 0 {
			t.Errorf("panel %v faces %v", p, normal)
		}
		if normal[2] > 0 {
			upward++
		}
	}
	if upward != 90 {
		t.Errorf("%d of a sphere's 180 panels face up", upward)
	}
}
