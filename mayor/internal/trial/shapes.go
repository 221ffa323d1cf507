package trial

import (
	"slices"
	"testing"

	"epure/model"
)

// Shape is one of the trusses that speed is measured on.
type Shape struct {
	Name, Recipe string
	Bars         int
}

// Shapes lists them.
var Shapes = []Shape{
	{"dome-1k", "kiewitt rings 11", 1122}, {"dome-10k", "kiewitt rings 34", 10506}, {"dome-100k", "kiewitt rings 106", 101442},
	{"grid-10k", "grid modules 36", 10368}, {"grid-100k", "grid modules 112", 100352},
}

// OnShapes runs a benchmark on each shape.
func OnShapes(b *testing.B, run func(b *testing.B, m *model.Model)) {
	b.Helper()
	for _, s := range Shapes {
		b.Run(s.Name, func(b *testing.B) {
			m := Generated(b, s.Recipe)
			if len(m.Bars) != s.Bars {
				b.Fatalf("%d bars, want %d", len(m.Bars), s.Bars)
			}
			b.ReportAllocs()
			run(b, m)
		})
	}
}

// Moved returns a copy of a truss with one node moved.
func Moved(m *model.Model, node int, by model.Vec) *model.Model {
	moved := *m
	moved.Nodes = slices.Clone(m.Nodes)
	moved.Nodes[node].At = m.Nodes[node].At.Add(by)
	return &moved
}
