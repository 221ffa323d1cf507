// Package render draws a truss, its épure and its results. [Draw] makes a
// [Scene], from which come the screen's pixels, what the pointer is on, and
// every exported file.
package render

import (
	"image"

	"epure/assets/lang"
	"epure/model"
	"epure/model/plane"
	"epure/render/internal/raster"
	"epure/render/internal/scene"
)

// Figure names a kind of drawing.
type Figure string

// The figures.
const (
	Epure      Figure = "epure"
	Plan       Figure = "plan"
	Front      Figure = "front"
	Side       Figure = "side"
	Ellipsoids Figure = "ellipsoids" // the truss in 3D
)

// Figures lists the figures.
func Figures() []Figure { return []Figure{Epure, Plan, Front, Side, Ellipsoids} }

// Title returns the figure's name for people.
func (f Figure) Title() string {
	return lang.T(map[Figure]string{Epure: "Épure", Plan: "Plan", Front: "Front", Side: "Side", Ellipsoids: "3D"}[f])
}

// View says how a figure is framed. Lengths are in screen points, which print as 1/96 inch.
type View struct {
	Figure Figure
	Size   model.Point
	Camera Camera
	Style  Style
	// Bare leaves the legend out, where another figure beside this one has it.
	Bare bool
	// Enlarge multiplies the size of type and lines, for a lecture hall. 0 is 1.
	Enlarge float64
}

// Scene is a finished figure.
type Scene struct{ scene scene.Scene }

// Draw draws a figure into a new scene.
func Draw(s *Subject, v View) *Scene {
	out := new(Scene)
	out.Redraw(s, v)
	return out
}

// Redraw is [Draw] into a scene that is no longer needed, whose memory it reuses.
func (out *Scene) Redraw(s *Subject, v View) {
	p := newPainter(&out.scene, s, v)
	p.figure().draw()
	p.Settle(uint8(Grid))
	if v.Enlarge > 0 {
		p.Scene.Enlarge(v.Enlarge)
	}
}

// Announce replaces the scene by a message.
func (out *Scene) Announce(v View, message string) {
	c := v.Style.palette()
	out.scene.Reset(v.Size, c.paper)
	out.scene.Paragraph(normal(c.soft), message, point{X: 12, Y: 12}, v.Size.X-24)
}

// Fit returns the view's camera moved and scaled to show what matters in the figure.
func Fit(s *Subject, v View) Camera {
	p := newPainter(new(scene.Scene), s, v)
	camera := p.figure().fit()
	if v.Enlarge > 0 {
		camera.Scale *= v.Enlarge
	}
	return camera
}

// figure is what each kind of drawing can do.
type figure interface {
	draw()
	fit() Camera
}

func (p *painter) figure() figure {
	if p.view.Figure == Epure {
		return newEpure(p)
	}
	return newSpace(p)
}

// Size returns the scene's width and height.
func (out *Scene) Size() model.Point { return out.scene.Size }

// Paint paints the scene over a whole image, at so many pixels to the point.
func (out *Scene) Paint(img *image.RGBA, scale float64) {
	raster.Paint(img, &out.scene, scale, out.scene.Paper)
}

// Label is a piece of a scene's text and the box that it fills.
type Label struct {
	Text string
	Box  plane.Box
}

// Labels returns the scene's text.
func (out *Scene) Labels() []Label {
	labels := make([]Label, len(out.scene.Labels))
	for i, l := range out.scene.Labels {
		labels[i] = Label{l.Text, l.Box}
	}
	return labels
}

// Pick returns what is drawn at a point: a small thing before a line, a line
// before an area, and else the nearest. It is the zero Tag if nothing is in reach.
func (out *Scene) Pick(at model.Point, reach float64) Tag {
	var best Tag
	least := 0.0
	out.scene.Hits(at, reach, func(h scene.Hit) {
		tag, cost := Tag{Kind(h.Tag.Kind), int(h.Tag.Index)}, h.Distance
		switch {
		case h.Inside:
			cost += 3 * reach
		case tag.Kind == OnDirector || tag.Kind == OnDepth:
			cost += 2 * reach
		case tag.Kind == OnBar:
			cost += reach
		case tag.Kind != OnNode && tag.Kind != OnHinge:
			cost += reach / 2
		}
		if best.Kind == OnNothing || cost <= least {
			best, least = tag, cost
		}
	})
	return best
}
