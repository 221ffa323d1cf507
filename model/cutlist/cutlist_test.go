package cutlist

import (
	"math"
	"slices"
	"testing"

	"epure/model"
	"epure/model/internal/sample"
)

// A chord c of the unit sphere meets the tangent plane at asin(c/2), the builders' axial angle.
func TestGeodesicStruts(t *testing.T) {
	struts := Struts(sample.Generated(t, "geodesic frequency 3 portion 5/8 radius 1"))
	if len(struts) != 3 {
		t.Fatalf("%d types", len(struts))
	}
	for i, want := range []struct {
		label         string
		count         int
		length, angle float64
	}{{"A", 30, 0.34862, 10.04}, {"B", 55, 0.40355, 11.64}, {"C", 80, 0.41241, 11.90}} {
		s := struts[i]
		if s.Label != want.label || len(s.Bars) != want.count || math.Abs(s.Length-want.length) > 5e-6 {
			t.Errorf("%s: %d of %g, want %v", s.Label, len(s.Bars), s.Length, want)
		}
		for _, end := range s.Angles {
			if math.Abs(end[0]-want.angle) > 0.005 || math.Abs(end[1]-want.angle) > 0.005 {
				t.Errorf("%s: angles %v, want %g", s.Label, s.Angles, want.angle)
			}
		}
	}
}

func TestAFootWithTwoBarsLiesOnTheSphereToo(t *testing.T) {
	m := sample.Generated(t, "geodesic frequency 3 portion 5/8 radius 1")
	foot := m.Supports[0].Node
	for _, b := range slices.Backward(m.BarsAt()[foot][2:]) {
		m.Bars = slices.Delete(m.Bars, b, b+1)
	}
	for _, s := range Struts(m) {
		if want := math.Asin(s.Length/2) * 180 / math.Pi; math.Abs(s.Angles[0][0]-want) > 0.005 {
			t.Errorf("%s: angles %v, want %g", s.Label, s.Angles, want)
		}
	}
}

func TestSectionsAreCutApart(t *testing.T) {
	m := sample.Generated(t, "geodesic")
	m.Bars[0].Section = model.NoSection
	if s := Struts(m); len(s) != 3 || len(s[0].Bars)+len(s[1].Bars) != 30 || len(s[2].Bars) != 35 {
		t.Errorf("%+v", s)
	}
}

func TestLabelsGoOnPastZ(t *testing.T) {
	for i, want := range map[int]string{25: "Z", 26: "AA", 701: "ZZ", 702: "AAA"} {
		if got := letters(i); got != want {
			t.Errorf("%d: %s, want %s", i, got, want)
		}
	}
}
