package render

import (
	"flag"
	"image"
	"image/draw"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"testing"
)

var update = flag.Bool("update", false, "write the reference pictures again")

func readPNG(t *testing.T, path string) *image.RGBA {
	t.Helper()
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = f.Close() }()
	decoded, err := png.Decode(f)
	if err != nil {
		t.Fatal(err)
	}
	img := image.NewRGBA(decoded.Bounds())
	draw.Draw(img, img.Rect, decoded, image.Point{}, draw.Src)
	return img
}

// difference returns, from 0 to 1, the most by which the mean of a channel differs in a square
// of pixels. Antialiasing evens out in a square, and a missing line or word does not.
func difference(a, b *image.RGBA, square int) (most float64) {
	common := a.Rect.Intersect(b.Rect)
	for top := 0; top+square <= common.Dy(); top += square {
		for left := 0; left+square <= common.Dx(); left += square {
			var sums [4]int
			for y := top; y < top+square; y++ {
				p, q := a.Pix[a.PixOffset(left, y):], b.Pix[b.PixOffset(left, y):]
				for i := range 4 * square {
					sums[i%4] += int(p[i]) - int(q[i])
				}
			}
			for _, sum := range sums {
				most = max(most, math.Abs(float64(sum))/float64(255*square*square))
			}
		}
	}
	return most
}

func TestReferencePictures(t *testing.T) {
	for _, c := range []struct {
		name string
		page Page
	}{
		{"roubakine-1953", Page{Figure: Epure}},
		{"roubakine-1953", Page{Figure: Sheet, Paper: "A4", Style: BlackInk}},
		{"ansermet-1966-dome", Page{Figure: Ellipsoids}},
		{"reichstag", Page{Figure: Plan}},
		{"foulon-rhombic", Page{Figure: Cremona}},
		{"foulon-crossed", Page{Figure: InfluenceLine}},
	} {
		t.Run(c.name+"/"+string(c.page.Figure), func(t *testing.T) {
			s := example(t, c.name)
			if c.page.Figure == InfluenceLine {
				s.Field = FieldOf(s.Analysis, Tag{OnBar, 18})
				s.Selection.Bars = []int{18}
			}
			const dpi = 64
			out, path := compose(t, s, c.page), filepath.Join("..", "testdata", c.name, string(c.page.Figure)+".png")
			if *update {
				if err := out.Save(t.Context(), path, Output{DPI: dpi}); err != nil {
					t.Fatal(err)
				}
			}
			got, want := paint(out, dpi/96.0), readPNG(t, path)
			if d := difference(got, want, 4); got.Rect != want.Rect || d > 0.04 {
				t.Errorf("%v differs by %.3f from %s, %v; if that is meant, run go test ./render -update", got.Rect, d, path, want.Rect)
			}
		})
	}
}
