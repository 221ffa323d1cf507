package render

import (
	"math"

	"epure/render/internal/scene"
)

// The loops here do for every bar of a large truss on the screen what the
// figures' own do for a small one, with all that is common taken out of them.

// fineTruss draws the bars and the ellipsoids in any order.
func (f *space) fineTruss() {
	if f.on(Bars) && f.plainForces() && f.barWeight() < doubled {
		f.fineForces()
	} else if f.on(Bars) {
		for b := range f.m.Bars {
			if f.shown(b) {
				f.bar(b)
			}
		}
	}
	if f.balls.scale == 0 || f.balls.size*f.view.Camera.Scale < leastBall {
		return
	}
	if f.crowded && f.s.Overlay.Nodes == nil && f.balls.size*f.view.Camera.Scale < roundBall {
		f.fineEllipsoids()
		return
	}
	for n := range f.m.Nodes {
		if !f.s.hidden(n) {
			f.ellipsoid(n)
		}
	}
}

// plainForces reports whether a crowd is coloured by its forces and by nothing else.
func (p *painter) plainForces() bool {
	o := &p.s.Overlay
	return p.crowded && o.Forces != nil && o.known == nil && o.Flagged == nil && !p.grey
}

// forceInks is barPens.ofForce for a crowd.
type forceInks struct {
	inks         [2]scene.Ink // tension, compression
	idle         scene.Ink
	floor, scale float64
}

func (p *painter) forceInks(opacity float64) forceInks {
	ink := func(c colour) scene.Ink { return scene.InkOf(fade(c, opacity)) }
	return forceInks{[2]scene.Ink{ink(p.tension), ink(p.compression)}, ink(p.soft), nought * p.bars.top, 1 / p.bars.top}
}

func (k *forceInks) of(force float64) (ink scene.Ink, strength float64) {
	if size := math.Abs(force); size > k.floor {
		return k.inks[math.Float64bits(force)>>63], forceStrength(size * k.scale)
	}
	return k.idle, 0
}

func (f *space) fineForces() {
	weight, forces, inks, bars, at := f.barWeight(), f.s.Overlay.Forces, f.forceInks(1), f.m.Bars, f.at
	for b := range bars {
		if f.s.Hidden == nil || f.shown(b) {
			ink, strength := inks.of(forces[b])
			f.Crowded(scene.Tag{Kind: uint8(OnBar), Index: int32(b)}, ink, barWidth(strength, weight), at[bars[b].From], at[bars[b].To])
		}
	}
}

// fineEllipsoids draws ellipsoids that are all too small for more than a stroke.
func (f *space) fineEllipsoids() {
	f.onEllipsoids()
	ink := scene.InkOf(mix(f.tint(0), f.ink, 0.25))
	for n, at := range f.at {
		if radius := f.balls.radius(n) * f.view.Camera.Scale; radius >= leastBall && !f.s.hidden(n) {
			u, v := f.silhouette(n)
			f.Crowded(scene.Tag{Kind: uint8(OnNode), Index: int32(n)}, ink, strokeWidth(radius, v), at.Sub(u), at.Add(u))
		}
	}
}

// fineMembers draws the faded bars of an épure in which they all have one colour, or that of their force.
func (e *epure) fineMembers() {
	ink, inks, bars := scene.InkOf(e.fadedInk()), e.forceInks(fadedOpacity), e.m.Bars
	for b := range bars {
		if e.focused && max(e.detail[bars[b].From], e.detail[bars[b].To]) > faded || e.s.Hidden != nil && e.hiddenMember(b) {
			continue
		}
		if !e.focused {
			ink, _ = inks.of(e.s.Overlay.Forces[b])
		}
		if ends, ok := e.sys.Ends(b); ok {
			e.Crowded(scene.Tag{Kind: uint8(OnBar), Index: int32(b)}, ink, fadedWidth, e.page(ends[0]), e.page(ends[1]))
		}
	}
}
