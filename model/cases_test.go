package model

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestCombinationSumsItsCases(t *testing.T) {
	m := decoded(t, everyKey(t))
	m.Cases[1].AreaLoads = nil
	m.Cases[1].Loads = slices.Repeat(m.Cases[1].Loads, 2)
	a := m.Actions(2)
	want := Vec{1.5 * 200, 0, -1.5*4000 - 1.35*0.0785*(3.14+8)*400/2}
	if a.Forces[1].Sub(want).Norm() > 1e-9 || a.Moves[2] != (Vec{0, 0, -1.5}) {
		t.Errorf("force %v, want %v; move %v", a.Forces[1], want, a.Moves[2])
	}
	if math.Abs(a.Stretch[2]-1.5*12e-6*30*math.Hypot(400, 300.5)) > 1e-14 || math.Abs(a.Stretch[4]+0.3) > 1e-14 {
		t.Errorf("stretches %v", a.Stretch)
	}
}

func TestActionsWithoutEffectAreWarnedOf(t *testing.T) {
	m := decoded(t, everyKey(t))
	m.Plane, m.Materials[0].Expansion, m.Cases[1].Settlements[0].Node = "", 0, 1
	got := strings.Join(m.Warnings(), "\n")
	for _, want := range []string{`bar "post" weighs nothing`, `bar "left" does not expand`, `node "B" settles`} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

func TestSectionsFromDimensions(t *testing.T) {
	for _, s := range []Section{
		{Shape: Tube, Diameter: 6.03, Wall: 0.32, Area: 5.74, Inertia: 23.47}, // as in the steel tables
		{Shape: Round, Diameter: 2, Area: 3.14, Inertia: 0.785},
		{Shape: Rectangle, Width: 6, Depth: 2, Area: 12, Inertia: 4},
	} {
		if got := s.Measured(); math.Abs(got.Area-s.Area) > 0.005 || math.Abs(got.Inertia-s.Inertia) > 0.005 {
			t.Errorf("%+v, want %+v", got, s)
		}
	}
}

func TestSupportDropsDependentDirections(t *testing.T) {
	got := Support{Fix: "z", Normals: []Vec{{0, 0, -7}, {3e20, 0, 4e20}, {1, 0, 0}}}.Directions()
	if len(got) != 2 || got[0] != (Vec{0, 0, 1}) || got[1].Sub(Vec{0.6, 0, 0.8}).Norm() > 1e-15 {
		t.Error(got)
	}
}
