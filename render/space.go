package render

import (
	"cmp"
	"slices"

	"epure/assets/lang"
	"epure/model"
	"epure/model/plane"
	"epure/model/unit"
	"epure/render/internal/scene"
)

// space draws the truss itself, in a projection or in 3D.
type space struct {
	*painter
	solid   bool    // whether this is the 3D view
	typical float64 // the length of a bar
	balls   ellipsoids
	at      []point // each node on the page
	// pitch is the length of a bar on the page, and weight what that does to lines and marks.
	pitch, weight float64
}

func newSpace(p *painter) *space {
	f := &space{painter: p, solid: p.view.Figure == Ellipsoids, typical: typicalBar(p.m)}
	if f.solid && !p.s.Off.Has(Solids) || !f.solid && !p.s.Off.Has(Outlines) {
		f.balls = newEllipsoids(p.s, elbowRoom(p.s, f.typical))
	}
	f.pitch = f.typical * p.view.Camera.Scale
	f.weight = max(0.3, min(1, f.pitch/60))
	if !p.view.Bare {
		f.legend(f.keys())
	}
	return f
}

func (f *space) keys() []key {
	keys := append(f.overlayKeys("T"), f.statusKeys()...)
	o := &f.s.Overlay
	if o.Shape != nil && f.numbers && o.Magnify == 0 && longest(o.Shape) > 0 {
		keys = append(keys, key{text: lang.T("deflection × %s, largest %s", unit.Digits(f.magnify(), 3), f.shortWithUnit(unit.Small, longest(o.Shape)))})
	}
	if o.Rival != nil {
		keys = append(keys, key{text: o.Rival.Title, width: 20, mark: func(at point) { f.Line(broken(f.construction, 1.3, scene.Dashed), at, at.Add(point{X: 20})) }})
	}
	if most := longest(f.s.Actions.Forces); most > 0 && f.showsLoads() && !f.solid {
		keys = append(keys, f.scaleKey(unit.Force, f.s.DrawnLoadScale()*f.view.Camera.Scale, f.load, lang.T("load of %s")))
	}
	if o.Arrows != nil && f.numbers && longest(o.Arrows) > 0 {
		keys = append(keys, key{text: lang.T("longest arrow %s", f.shortWithUnit(o.Quantity, longest(o.Arrows)))})
	}
	if f.balls.scale > 0 && f.numbers {
		keys = append(keys, f.balls.key(f.painter))
	}
	if !f.solid || len(keys) == 0 || f.view.Size.X > 420 {
		keys = append(keys, f.scaleKey(unit.Length, f.view.Camera.Scale, f.ink, "%s"))
	}
	return keys
}

func (f *space) fit() Camera {
	c, box, origin := &f.view.Camera, plane.Nothing(), model.Vec{}
	if len(f.m.Nodes) > 0 {
		lo, hi := f.m.Bounds()
		origin = lo.Add(hi).Scale(0.5)
	}
	flat := func(v model.Vec) point { return point{X: v.Sub(origin).Dot(c.Right), Y: v.Sub(origin).Dot(c.Up)} }
	loadScale := f.s.DrawnLoadScale()
	for n := range f.m.Nodes {
		if f.s.hidden(n) {
			continue
		}
		at := f.m.Nodes[n].At
		reach := plane.Around(flat(at)).Grown(f.balls.radius(n))
		if box = box.With(reach.Min).With(reach.Max); f.s.Actions.Forces != nil && !f.solid {
			box = box.With(flat(at.Add(f.s.Actions.Forces[n].Scale(loadScale))))
		}
	}
	if len(f.m.Nodes) < 2 || !(box.Size().X >= 0) {
		half := f.s.Units.Own(unit.Length, unit.Round(f.s.Units.Shown(unit.Length, 5*unit.System{}.Factor(unit.Length, f.m.Units))))
		box = plane.Around(flat(origin.Add(model.Vec{0, 0, 0.5 * half}))).Grown(half)
	} else if box.Size().Norm() < 1e-6*f.m.Size() {
		box = box.Grown(f.m.Size() / 2)
	}
	return f.framing(origin, box, 26)
}

func (f *space) draw() {
	f.spare.at = slices.Grow(f.spare.at[:0], len(f.m.Nodes))
	f.at = f.spare.at[:len(f.m.Nodes)]
	for n := range f.m.Nodes {
		f.at[n] = f.view.Project(f.m.Nodes[n].At)
	}
	if f.solid {
		f.triad()
	} else {
		f.ruleGrid()
		f.depthLines()
	}
	f.panels()
	f.highlights()
	f.supports()
	f.truss()
	f.shape()
	f.nodes()
	f.actions()
	f.arrows()
	f.route()
	f.stepWords()
	f.labels()
	f.guides()
}

func (f *space) shown(b int) bool {
	return !leftOut(f.s.Hidden, &f.m.Bars[b])
}

func (f *space) highlights() {
	f.on(Marks)
	light := func(t Tag, c colour) {
		switch {
		case t.Kind == OnNode && !f.s.hidden(t.Index):
			f.Circle(scene.Pen{Fill: c}, f.at[t.Index], 4+6*f.weight)
		case t.Kind == OnBar && f.shown(t.Index):
			f.Line(stroke(c, 2+9*f.weight), f.at[f.m.Bars[t.Index].From], f.at[f.m.Bars[t.Index].To])
		}
	}
	for _, b := range f.s.Selection.Bars {
		light(Tag{OnBar, b}, f.selected)
	}
	for _, n := range f.s.Selection.Nodes {
		light(Tag{OnNode, n}, f.selected)
	}
	light(f.hover(), f.hovered)
}

// truss draws the bars and the ellipsoids.
func (f *space) truss() {
	if len(f.m.Bars) > sortable {
		f.fineTruss()
		return
	}
	type piece struct {
		tag   Tag
		depth float64
	}
	var pieces []piece
	toward := f.view.Camera.Toward()
	for b, bar := range f.m.Bars {
		if f.shown(b) {
			pieces = append(pieces, piece{Tag{OnBar, b}, f.m.Nodes[bar.From].At.Add(f.m.Nodes[bar.To].At).Dot(toward) / 2})
		}
	}
	for n := 0; f.balls.scale > 0 && n < len(f.m.Nodes); n++ {
		if !f.s.hidden(n) { // an ellipsoid swallows the ends of its own bars
			pieces = append(pieces, piece{Tag{OnNode, n}, f.m.Nodes[n].At.Dot(toward) + 0.5*f.typical})
		}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.depth, b.depth) })
	for _, piece := range pieces {
		if piece.tag.Kind == OnNode {
			f.ellipsoid(piece.tag.Index)
		} else if f.on(Bars) {
			f.bar(piece.tag.Index)
		}
	}
}

func (f *space) barWeight() float64 {
	if f.balls.scale > 0 && f.solid {
		return 0.7 * f.weight
	}
	return f.weight
}

func (f *space) bar(b int) {
	f.tag(OnBar, b)
	f.member(f.bars.of(b), f.at[f.m.Bars[b].From], f.at[f.m.Bars[b].To], f.barWeight())
}

func (f *space) magnify() float64 {
	if o := &f.s.Overlay; o.Magnify != 0 {
		return o.Magnify
	}
	if most := max(longest(f.s.Overlay.Shape), longest(f.s.Overlay.RivalShape)); most > 0 {
		return unit.Round(0.06 * f.m.Size() / most)
	}
	return 0
}

// shape draws the displaced truss over the undisplaced one.
func (f *space) shape() {
	moves := f.s.Overlay.Shape
	if moves == nil || !f.on(Marks) {
		return
	}
	k, pen := f.magnify(), stroke(f.centre, 1.7*f.weight)
	if f.s.Mechanism != nil {
		pen.Stroke = f.alarm
	}
	moved := func(n int) point { return f.at[n].Add(f.view.Camera.Shift(moves[n].Scale(k))) }
	for b := range f.m.Bars {
		if bar := &f.m.Bars[b]; f.shown(b) {
			f.solidLine(pen.Stroke, float64(pen.Width), moved(bar.From), moved(bar.To))
		}
	}
	if o := &f.s.Overlay; o.Rival != nil {
		rival := func(n int) point { return f.at[n].Add(f.view.Camera.Shift(o.RivalShape[n].Scale(k))) }
		for _, bar := range o.Rival.Bars {
			f.Line(broken(f.construction, 1.3*f.weight, scene.Dashed), rival(bar.From), rival(bar.To))
		}
	}
	for n := 0; f.pitch > 20 && n < len(moves); n++ {
		if !f.s.hidden(n) && moves[n] != (model.Vec{}) {
			f.Circle(scene.Pen{Fill: pen.Stroke}, moved(n), 2.4)
		}
	}
}

func (f *space) nodes() {
	if f.on(Nodes) {
		values := f.s.Overlay.Nodes
		for n, at := range f.at {
			if values == nil && f.pitch <= 14 && len(f.s.Plates.MembersAt[n]) > 0 {
				continue // too close to its neighbours to be ringed
			}
			f.tag(OnNode, n)
			switch {
			case f.s.hidden(n), f.solid && f.balls.radius(n) > 0:
			case values != nil && f.s.Plates.Plate[n]:
				f.Circle(scene.Pen{Fill: f.shade(f.bars.fraction(values[n]))}, at, max(0.8, min(6, f.pitch/4)))
			case f.pitch > 14 || len(f.s.Plates.MembersAt[n]) == 0:
				f.Circle(filled(f.paper, f.ink, 0.5+0.6*f.weight), at, 1+2*f.weight)
			}
		}
	}
	f.on(Marks)
	var loose []int
	pen := stroke(f.alarm, 1.4*f.weight)
	if f.s.Mechanism != nil && f.s.Mechanism.Model == f.m {
		loose = f.s.Mechanism.Moving
	} else if f.numbers {
		loose, pen.Dash = f.s.Analysis.Soft, scene.Dotted
	}
	for _, n := range loose {
		if !f.s.hidden(n) {
			f.Circle(pen, f.at[n], max(0.6, min(7, f.pitch/5)))
		}
	}
}

// labels names the nodes and gives the bars' values, as far as the zoom leaves room for them.
func (f *space) labels() {
	roomy := f.pitch > 45
	needed := f.view.printed && len(f.at) <= 60 // the tables and the épure go by these names
	named := map[[2]int]bool{}                  // of nodes behind each other, only the nearest is named
	for _, n := range f.nodesFromNear(roomy) {
		_, lit := f.lit(Tag{OnNode, n})
		place := [2]int{int(f.at[n].X / 3), int(f.at[n].Y / 3)}
		if f.s.hidden(n) || !f.Frame.Holds(f.at[n]) || !lit && named[place] {
			continue
		}
		named[place] = true
		f.on(Names)
		f.tag(OnNode, n)
		gap := 5.0
		if f.s.Mechanism != nil {
			gap = 9 // outside the ring of a loose node
		}
		if radius := f.balls.radius(n) * f.view.Camera.Scale; f.solid && radius > 14 {
			gap = -1
		} else if f.solid {
			gap += 0.6 * radius
		}
		f.note(strong(f.ink), f.caption(f.m.Nodes[n].ID, "  ", f.nodeValue(n)), f.at[n], gap, rank(lit, 2)+rank(gap < 0 || needed, 1))
	}
	if f.s.Off.Has(Bars) {
		return
	}
	all := f.pitch > 45 && (f.view.printed || f.view.Size.X > 420 || f.pitch > 150) && (!f.solid || f.balls.scale == 0) || f.s.Overlay.classes != nil && f.pitch > 24 && !f.solid
	for _, b := range f.barsToLabel(all) {
		from, to := f.at[f.m.Bars[b].From], f.at[f.m.Bars[b].To]
		_, lit := f.lit(Tag{OnBar, b})
		if !f.shown(b) || !lit && to.Sub(from).Norm() < 22 {
			continue
		}
		name, pen := "", f.bars.of(b)
		if lit && f.s.Overlay.classes == nil {
			name = f.m.Bars[b].ID
		}
		f.on(Values)
		f.tag(OnBar, b)
		f.noteAlong(small(f.barInk(pen)), f.caption(name, ": ", f.barValue(b, 1)), from, to, rank(lit, 2))
	}
}

func rank(important bool, rank int) int {
	if important {
		return rank
	}
	return 0
}

func (f *space) nodeValue(n int) string {
	if o := &f.s.Overlay; o.Nodes != nil && f.numbers && f.s.Plates.Plate[n] {
		return "(" + f.short(o.Quantity, o.Nodes[n]) + ")"
	}
	return ""
}

// few is the most selected things that are each given a label.
const few = 6

// litOnes returns the hovered thing of a kind, and the selected ones if they are few.
func (p *painter) litOnes(kind Kind, selected []int) (lit []int) {
	if len(selected) <= few {
		lit = slices.Clone(selected)
	}
	if h := p.hover(); h.Kind == kind && !slices.Contains(lit, h.Index) {
		lit = append(lit, h.Index)
	}
	return lit
}

// withRest appends to some indices all the others below a count for which keep holds.
func withRest(first []int, count int, keep func(int) bool) []int {
	all := first
	for i := range count {
		if keep(i) && !slices.Contains(first, i) {
			all = append(all, i)
		}
	}
	return all
}

func (f *space) nodesFromNear(all bool) []int {
	nodes := f.litOnes(OnNode, f.s.Selection.Nodes)
	if lit, toward := len(nodes), f.view.Camera.Toward(); all {
		nodes = withRest(nodes, len(f.at), func(n int) bool { return f.Frame.Holds(f.at[n]) })
		slices.SortStableFunc(nodes[lit:], func(a, b int) int { return cmp.Compare(f.m.Nodes[b].At.Dot(toward), f.m.Nodes[a].At.Dot(toward)) })
	}
	return nodes[:min(len(nodes), 400)]
}

// barsToLabel leaves out a bar that another hides exactly, since the value would be read as that one's.
func (f *space) barsToLabel(all bool) []int {
	bars := f.litOnes(OnBar, f.s.Selection.Bars)
	if !all {
		return bars
	}
	middle := func(b int) point { return f.at[f.m.Bars[b].From].Lerp(f.at[f.m.Bars[b].To], 0.5) }
	lit, toward := len(bars), f.view.Camera.Toward()
	bars = withRest(bars, len(f.m.Bars), func(b int) bool { return f.shown(b) && f.Frame.Holds(middle(b)) })
	depth := func(b int) float64 {
		return f.m.Nodes[f.m.Bars[b].From].At.Add(f.m.Nodes[f.m.Bars[b].To].At).Dot(toward)
	}
	slices.SortStableFunc(bars[lit:], func(a, b int) int { return cmp.Compare(depth(b), depth(a)) })
	seen := map[[3]int]bool{}
	bars = slices.DeleteFunc(bars, func(b int) bool {
		d := f.at[f.m.Bars[b].To].Sub(f.at[f.m.Bars[b].From]).Unit()
		place := [3]int{int(middle(b).X/2 + 0.37), int(middle(b).Y/2 + 0.37), int(20*d.X*d.Y + 20.37)}
		_, isLit := f.lit(Tag{OnBar, b})
		hidden := seen[place] && !isLit
		seen[place] = true
		return hidden
	})
	return bars[:min(len(bars), 900)]
}
