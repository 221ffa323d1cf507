package mayor

import (
	"testing"

	"gonum.org/v1/gonum/diff/fd"

	"epure/mayor/internal/trial"
)

func TestTheTunersGradientMatchesFiniteDifferences(t *testing.T) {
	for _, name := range []string{"every-action", "two-stage"} {
		tuner := newTuner(t.Context(), trial.Case(t, name), TuneOptions{Factor: 5})
		x, got := make([]float64, len(tuner.groups)), make([]float64, len(tuner.groups))
		for g := range x {
			x[g] = float64(g%5-2) / 7
		}
		tuner.gradient(got, x)
		want := fd.Gradient(nil, tuner.value, x, &fd.Settings{Formula: fd.Central, Step: 1e-5})
		trial.Close(t, name, got, want, 1e-7, 0)
	}
}
