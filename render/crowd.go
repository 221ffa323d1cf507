package render

import (
	"math"

	"epure/render/internal/scene"
)

// The loops here do for every bar of a large truss on the screen what the
// figures' own do for a small one, with all that is common taken out of them.

// fineTruss draws the bars and the ellipsoids in any order.
func (f *space) fineTruss() {
	largest := f.balls.size * f.view.Camera.Scale
	strokes := f.crowded && f.s.Overlay.Nodes == nil && largest < roundBall
	bar := func(b int) {
		if f.on(Bars) && f.shown(b) {
			f.bar(b)
		}
	}
	if f.on(Bars) && f.plainCrowd() && f.barWeight() < doubled {
		f.withStill(f.s.Overlay.Forces, func(moving []bool) {
			if f.fineBars(moving); strokes && largest >= leastBall {
				f.fineEllipsoids(moving)
			}
		}, bar)
		if strokes {
			return
		}
	} else {
		for b := range f.m.Bars {
			bar(b)
		}
	}
	for n := 0; largest >= leastBall && n < len(f.m.Nodes); n++ {
		if !f.s.hidden(n) {
			f.ellipsoid(n)
		}
	}
}

// plainCrowd reports whether a crowd is coloured by its forces or by nothing.
func (p *painter) plainCrowd() bool {
	o := &p.s.Overlay
	return p.crowded && o.known == nil && o.Flagged == nil && !p.grey && (o.Forces != nil || o.Bars == nil && o.classes == nil)
}

// crowdInks is barPens for a plain crowd.
type crowdInks struct {
	forces       []float64
	inks         [2]scene.Ink // tension, compression
	idle         scene.Ink
	strength     float64 // of an idle bar
	floor, scale float64
}

func (p *painter) crowdInks(opacity float64) *crowdInks {
	ink, idle := func(c colour) scene.Ink { return scene.InkOf(fade(c, opacity)) }, barPen{colour: p.soft}
	if p.s.Overlay.Forces == nil {
		idle = p.bars.of(0)
	}
	return &crowdInks{p.s.Overlay.Forces, [2]scene.Ink{ink(p.tension), ink(p.compression)}, ink(idle.colour), idle.strength, nought * p.bars.top, 1 / p.bars.top}
}

func (k *crowdInks) of(bar int) (ink scene.Ink, strength float64) {
	if bar < len(k.forces) && math.Abs(k.forces[bar]) > k.floor {
		return k.inks[math.Float64bits(k.forces[bar])>>63], forceStrength(math.Abs(k.forces[bar]) * k.scale)
	}
	return k.idle, k.strength
}

func (f *space) fineBars(moving []bool) {
	weight, inks, bars, at := f.barWeight(), f.crowdInks(1), f.m.Bars, f.at
	for b := range bars {
		if !leftOut(f.s.Hidden, &bars[b]) && !leftOut(moving, &bars[b]) {
			ink, strength := inks.of(b)
			f.Crowded(scene.Tag{Kind: uint8(OnBar), Index: int32(b)}, ink, barWidth(strength, weight), at[bars[b].From], at[bars[b].To])
		}
	}
}

// fineEllipsoids draws ellipsoids that are all too small for more than a stroke.
func (f *space) fineEllipsoids(moving []bool) {
	f.onEllipsoids()
	ink := scene.InkOf(mix(f.tint(uniform), f.ink, 0.25))
	for n, at := range f.at {
		if radius := f.balls.radius(n) * f.view.Camera.Scale; radius >= leastBall && !f.s.hidden(n) && (moving == nil || !moving[n]) {
			u, v := f.silhouette(n)
			f.Crowded(scene.Tag{Kind: uint8(OnNode), Index: int32(n)}, ink, strokeWidth(radius, v), at.Sub(u), at.Add(u))
		}
	}
}

// fineMembers draws the faded bars of an épure in which they all have one colour, or that of their force.
func (e *epure) fineMembers(moving []bool) {
	ink, inks, bars := scene.InkOf(e.fadedInk()), e.crowdInks(fadedOpacity), e.m.Bars
	for b := range bars {
		if e.focused && max(e.detail[bars[b].From], e.detail[bars[b].To]) > faded || leftOut(e.s.Hidden, &bars[b]) || leftOut(moving, &bars[b]) {
			continue
		}
		if !e.focused {
			ink, _ = inks.of(b)
		}
		if ends, ok := e.sys.Ends(b); ok {
			e.Crowded(scene.Tag{Kind: uint8(OnBar), Index: int32(b)}, ink, fadedWidth, e.page(ends[0]), e.page(ends[1]))
		}
	}
}
