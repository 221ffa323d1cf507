package render

import (
	"image"
	"path/filepath"
	"testing"

	"epure/model"
	"epure/model/shape"
)

// dome returns a solved Kiewitt dome: 34 rings give about 10,000 bars, and 106 about 100,000.
func dome(t testing.TB, rings string) *Subject {
	t.Helper()
	recipe, err := shape.New("kiewitt", "rings", rings)
	if err != nil {
		t.Fatal(err)
	}
	m, err := recipe.Build()
	if err != nil {
		t.Fatal(err)
	}
	s, err := Study(m, 0)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// pane is one of the window's figures, with the memory that it keeps between frames.
type pane struct {
	view  View
	scene Scene
	img   *image.RGBA
}

func windowPanes(s *Subject) (panes []*pane) {
	for _, f := range []Figure{Front, Side, Plan, Ellipsoids, Epure} {
		v := View{Figure: f, Size: model.Point{X: 265, Y: 370}}
		if f == Epure {
			v.Size = model.Point{X: 600, Y: 770}
		}
		v.Camera = Fit(s, v)
		panes = append(panes, &pane{view: v, img: image.NewRGBA(image.Rect(0, 0, int(v.Size.X), int(v.Size.Y)))})
	}
	return panes
}

func (p *pane) frame(s *Subject) {
	p.scene.Redraw(s, p.view)
	p.scene.Paint(p.img, 1)
}

// BenchmarkWindow times what the window does for each frame of a drag, and for each move of the pointer.
func BenchmarkWindow(b *testing.B) {
	for _, rings := range []string{"34", "106"} {
		b.Run("rings="+rings, func(b *testing.B) {
			s := dome(b, rings)
			panes := windowPanes(s)
			frames := func(b *testing.B) {
				b.ReportAllocs()
				for _, p := range panes {
					p.frame(s)
				}
				for b.Loop() {
					for _, p := range panes {
						p.frame(s)
					}
				}
			}
			b.Run("frame", frames)
			b.Run("pick", func(b *testing.B) {
				epure := panes[len(panes)-1]
				epure.frame(s)
				for b.Loop() {
					epure.scene.Pick(model.Point{X: 340, Y: 300}, 6)
				}
			})
			s.Selection.Nodes = []int{len(s.Model.Nodes) / 2}
			b.Run("selected", frames)
		})
	}
}

// BenchmarkSheet exports an A3 sheet of 10,000 bars.
func BenchmarkSheet(b *testing.B) {
	s := dome(b, "34")
	for _, format := range []string{"png", "svg", "pdf"} {
		b.Run(format, func(b *testing.B) {
			b.ReportAllocs()
			path := filepath.Join(b.TempDir(), "sheet."+format)
			for b.Loop() {
				sheet, err := Compose(s, Page{Figure: Sheet})
				if err != nil {
					b.Fatal(err)
				}
				if err := sheet.Save(b.Context(), path, Output{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
