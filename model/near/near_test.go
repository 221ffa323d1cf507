package near

import (
	"math/rand/v2"
	"testing"

	"epure/model"
)

func TestFindAgreesWithTryingEveryPoint(t *testing.T) {
	random, x := rand.New(rand.NewPCG(1, 2)), New(0.05)
	var points []model.Vec
	for range 2000 {
		p := model.Vec{random.Float64() - 0.5, random.Float64() - 0.5, random.Float64() - 0.5}
		want, nearest := len(points), 0.05
		for i, q := range points {
			if d := q.Sub(p).Norm(); d <= nearest {
				want, nearest = i, d
			}
		}
		got, added := x.Weld(p)
		if got != want || added != (want == len(points)) {
			t.Fatalf("%v is point %d, want %d", p, got, want)
		}
		if added {
			points = append(points, p)
		}
	}
}
