package mayor_test

import (
	"context"
	"errors"
	"testing"

	"epure/mayor"
	"epure/mayor/internal/trial"
	"epure/model"
)

func total(m *model.Model, of func(b int) float64) (sum float64) {
	for b := range m.Bars {
		sum += of(b)
	}
	return sum
}

func TestThePylonComesBackToASphere(t *testing.T) {
	m := trial.Case(t, "ansermet-1966-pylon")
	for b, p := range []float64{2.5, 0.4, 0.3, 1.2, 3, 0.5, 0.9} {
		m.Bars[b].Weight = p
	}
	tuned := trial.Must(mayor.Tune(t.Context(), m, mayor.TuneOptions{KeepWeight: true}))(t)
	if after := trial.Must(mayor.Analyse(tuned.Model))(t).Ellipsoids[0].Ratio(); tuned.Before.Worst < 1.3 || after >= 1.01 || !tuned.Round() {
		t.Errorf("the ratio went from %g to %g", tuned.Before.Worst, after)
	}
	trial.Close(t, "Σp", []float64{total(tuned.Model, tuned.Model.Weight)}, []float64{total(m, m.Weight)}, 1e-12, 0)
}

func TestWeightsCannotRoundTheDoublePylon(t *testing.T) {
	tuned := trial.Must(mayor.Tune(t.Context(), trial.Case(t, "ansermet-1973-double-pylon"), mayor.TuneOptions{}))(t)
	trial.Close(t, "the ratio that the legs' directions fix", []float64{tuned.After.Worst}, []float64{0.600 / 0.575}, 2e-3, 0)
	if tuned.Round() || tuned.After.Worst >= tuned.Before.Worst {
		t.Errorf("got %+v", tuned)
	}
}

func TestTuningKeepsVolumeBoundsSymmetryAndTheOtherBars(t *testing.T) {
	m := trial.Case(t, "roubakine-1953")
	tuned := trial.Must(mayor.Tune(t.Context(), m, mayor.TuneOptions{Bars: []int{0, 8}, Factor: 1.2}))(t)
	after := tuned.Model
	area := func(m *model.Model, b int) float64 { return m.Sections[m.Bars[b].Section].Area }
	volume := func(m *model.Model) float64 {
		return total(m, func(b int) float64 { return area(m, b) * m.Span(b).Norm() })
	}
	trial.Close(t, "volume", []float64{volume(after)}, []float64{volume(m)}, 1e-12, 0)
	for b := range m.Bars {
		if k, ring := area(after, b)/area(m, b), b/4 == 1; k > 1.2+1e-12 || k < 1/1.2-1e-12 || (k == 1) != ring || area(after, b) != area(after, b/4*4) {
			t.Errorf("the area of %s changed by %g", m.Bars[b].ID, k)
		}
	}
	if tuned.After.Mean >= tuned.Before.Mean || tuned.AtBounds == 0 {
		t.Errorf("got %+v", tuned)
	}
}

func TestTuningCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := mayor.Tune(ctx, trial.Case(t, "schwedler-108"), mayor.TuneOptions{Progress: func(_, _ float64) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
