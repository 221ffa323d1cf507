package render

import (
	"math"
	"slices"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
	"epure/model/plane"
	"epure/model/unit"
	"epure/render/internal/scene"
)

// handful is the most plates that are all drawn in full at once.
const handful = 8

// detail is how fully a plate or a member is drawn.
type detail uint8

const (
	faded  detail = iota // a thin line
	beside               // a neighbour of the focus, or anything in a modest épure without one
	full                 // with its labels and results
)

// epure draws the plate system.
type epure struct {
	*painter
	sys    *mayor.PlateSystem
	a      float64
	detail []detail // by node
	// focused is set if some plates are drawn in full and the rest are not.
	focused bool
	signs   []plane.Box // the places taken at the margin
	noted   float64     // the height of the notes in the corner
}

func newEpure(p *painter) *epure {
	e := &epure{painter: p, sys: p.s.Plates, a: p.s.Plates.Director}
	e.focus()
	e.legend(e.keys())
	return e
}

// focus decides how fully each plate is drawn.
func (e *epure) focus() {
	plates := 0
	for _, is := range e.sys.Plate {
		if is {
			plates++
		}
	}
	chosen := slices.Clone(e.s.Selection.Nodes)
	if e.s.Steps == nil || len(chosen) == 0 {
		chosen = edgeEnds(e.m, chosen, e.s.Selection.Bars)
	}
	all := faded
	switch {
	case plates <= handful:
		all = full
	case len(chosen) == 0 && plates <= 100:
		all = beside
	}
	e.detail, e.focused = slices.Repeat([]detail{all}, len(e.m.Nodes)), plates > handful && len(chosen) > 0
	if slices.Sort(chosen); !e.focused {
		return
	}
	if chosen = slices.Compact(chosen); len(chosen) > handful/2 {
		for _, n := range chosen[:min(len(chosen), 400)] {
			e.detail[n] = beside
		}
		return
	}
	for _, n := range chosen {
		for _, i := range e.sys.MembersAt[n] {
			if i < len(e.m.Bars) {
				other := e.m.Bars[i].Other(n)
				e.detail[other] = max(e.detail[other], beside)
			}
		}
		e.detail[n] = full
	}
}

func edgeEnds(m *model.Model, nodes, bars []int) []int {
	for _, b := range bars {
		nodes = append(nodes, m.Bars[b].From, m.Bars[b].To)
	}
	return nodes
}

func (e *epure) detailOf(member int) detail {
	nodes := e.sys.Nodes(member)
	if nodes[0] < 0 {
		return e.detail[nodes[1]]
	}
	return max(e.detail[nodes[0]], e.detail[nodes[1]])
}

func (e *epure) hiddenMember(member int) bool {
	nodes := e.sys.Nodes(member)
	return e.s.hidden(nodes[0]) || e.s.hidden(nodes[1])
}

func (p *painter) tagOf(member int) Tag {
	if j := p.s.Plates.Link(member); j >= 0 {
		return Tag{OnLink, j}
	}
	return Tag{OnBar, member}
}

// page returns where a point of the épure is on the page.
func (p *painter) page(q point) point { return p.view.Project(model.Vec{q.X, q.Y, 0}) }

// pageAlong returns a direction of the épure on the page.
func pageAlong(d point) point { return point{X: d.X, Y: -d.Y} }

// fit shows the plates in focus, or else the circle and every member that is not far out.
func (e *epure) fit() Camera {
	var points []point
	stride := 1
	if !e.focused {
		stride += e.sys.Members() / 2000 // a sample tells the extent of a crowd
	}
	for i := 0; i < e.sys.Members(); i += stride {
		if e.hiddenMember(i) || e.focused && e.detailOf(i) == faded {
			continue
		}
		if ends, ok := e.sys.Ends(i); ok {
			points = append(points, ends[0], ends[1])
		}
	}
	box, margin := plane.Nothing(), 34.0
	if !e.focused || len(points) == 0 {
		box = plane.Around(point{}).Grown(e.a)
	}
	for _, q := range nearOnes(points, e.a) {
		box = box.With(q)
	}
	if e.focused {
		box = e.closeIn(box)
	}
	return e.framing(model.Vec{}, e.withResults(box), margin)
}

// closeIn narrows the box around a focus and its neighbours until the focus is large enough to read.
func (e *epure) closeIn(box plane.Box) plane.Box {
	var points []point
	for i := range e.sys.Members() {
		if e.detailOf(i) < full {
			continue
		}
		if ends, ok := e.sys.Ends(i); ok {
			points = append(points, ends[0], ends[1])
		}
	}
	if len(points) == 0 {
		return box
	}
	core := plane.Around(nearOnes(points, e.a)...)
	limit := core.Grown(0.3 * max(core.Size().X, core.Size().Y))
	return plane.Around(core.Min, core.Max, point{X: max(box.Min.X, limit.Min.X), Y: max(box.Min.Y, limit.Min.Y)},
		point{X: min(box.Max.X, limit.Max.X), Y: min(box.Max.Y, limit.Max.Y)})
}

// nearOnes leaves out the points that are much farther from O than most.
func nearOnes(points []point, a float64) []point {
	if len(points) == 0 {
		return nil
	}
	distances := make([]float64, len(points))
	for i, q := range points {
		distances[i] = q.Norm()
	}
	slices.Sort(distances)
	limit := 2.3 * max(a, distances[len(distances)*6/10])
	return slices.DeleteFunc(points, func(q point) bool { return q.Norm() > limit })
}

// withResults grows a box a little, if that brings in the selection's influence vectors.
func (e *epure) withResults(box plane.Box) plane.Box {
	if e.s.Steps != nil {
		return e.withMarks(box)
	}
	if f := e.s.Field; f != nil && e.s.Selection.Has(f.Of) && !e.focused {
		reach := box.Grown(0.15 * box.Size().Norm())
		for n := range f.Vectors {
			if q, ok := f.Vectors.Vector(n, e.a).Point(e.a); ok && reach.Holds(q) {
				box = box.With(q)
			}
		}
	}
	return box
}

func (e *epure) draw() {
	e.backdrop()
	e.members(faded)
	for _, d := range []detail{beside, full} {
		e.plates(d)
		e.members(d)
	}
	e.pointedAt()
	e.loads()
	e.plateEllipses()
	e.centres()
	e.field()
	e.probe()
	e.stepMarks()
	e.atInfinity()
	e.on(Marks)
	e.hint()
}

// backdrop draws the axes and the director circle.
func (p *painter) backdrop() {
	origin, a := p.page(point{}), p.s.Plates.Director
	radius := a * p.view.Camera.Scale
	if p.on(Grid) {
		for _, along := range []point{{X: 1}, {Y: 1}} {
			p.throughFrame(broken(p.faint, 0.7, scene.Chain), origin, along)
		}
		p.Label(scene.Wish{Type: small(p.soft), Text: "x", From: point{X: p.Frame.Max.X - 8, Y: origin.Y}, To: point{X: p.Frame.Max.X - 8, Y: origin.Y}, Clear: 2})
		p.Label(scene.Wish{Type: small(p.soft), Text: "y", From: point{X: origin.X, Y: p.Frame.Min.Y + 9}, To: point{X: origin.X, Y: p.Frame.Min.Y + 9}, Clear: 3})
	}
	if !p.on(Director) {
		return
	}
	if p.s.Hover.Kind == OnDirector {
		p.Circle(stroke(p.hovered, 8), origin, radius)
	}
	p.Circle(scene.Pen{Fill: p.soft}, origin, 1.8)
	p.note(scene.Type{Face: letter(p.soft).Face, Size: 13, Colour: p.soft}, "O", origin, 4, 1)
	p.tag(OnDirector, 0)
	p.Circle(stroke(mix(p.soft, p.paper, 0.15), 0.9), origin, radius)
}

// outline returns a plate's hinges on the page, widened into a rounded polygon.
func (e *epure) outline(n int, margin float64) plane.Polygon {
	var hinges []point
	for _, i := range e.sys.MembersAt[n] {
		if ends, ok := e.sys.Ends(i); ok {
			hinges = append(hinges, e.page(ends[e.sys.End(i, n)]))
		}
	}
	return rounded(hinges, margin)
}

func rounded(hinges []point, margin float64) plane.Polygon {
	var points []point
	for _, h := range plane.Hull(nil, hinges) {
		points = scene.Arc(points, h, point{X: margin}, point{Y: margin}, 0, 2*math.Pi)
	}
	return plane.Hull(nil, points)
}

// middle returns the middle of the part of a plate that is on the page, or else of the whole of it.
func (e *epure) middle(n int) (at point, ok bool) {
	whole := e.outline(n, 1)
	part, corners := whole, e.Frame.Corners()
	for i, corner := range corners {
		part = part.Within(nil, corner, corners[(i+1)%4])
	}
	if len(part) < 3 {
		return whole.Centre(), len(whole) > 0
	}
	return part.Centroid(), true
}

func (e *epure) plates(d detail) {
	for n := range e.m.Nodes {
		if e.sys.Plate[n] && e.detail[n] == d && !e.s.hidden(n) {
			e.plate(n, d)
		}
	}
}

func (e *epure) plate(n int, d detail) {
	margin, fill, edge := 6.5, 0.3, 1.0
	if d == beside {
		margin, fill, edge = 4.5, 0.17, 0.6
	}
	outline, tint := e.outline(n, margin), e.tint(n)
	if len(outline) == 0 || !plane.Around(outline...).Meets(e.Frame) {
		return
	}
	if c, lit := e.lit(Tag{OnNode, n}); lit && e.on(Marks) {
		e.Polygon(stroke(c, 7), outline...)
	}
	if e.on(Plates) {
		e.tag(OnNode, n)
		pen := filled(fade(tint, fill), fade(mix(tint, e.ink, 0.2), edge), 0.9)
		if mechanism := e.s.Mechanism; mechanism != nil && mechanism.Model == e.m && slices.Contains(mechanism.Moving, n) {
			pen.Stroke, pen.Dash = e.alarm, scene.Dashed
		}
		e.Polygon(pen, outline...)
	}
	if at, _ := e.middle(n); e.on(Names) {
		e.tag(OnNode, n)
		t := letter(mix(tint, e.ink, 0.6))
		if d == beside {
			t.Size = 13
		}
		e.note(t, e.m.Nodes[n].ID+"′", at, -1, rank(d == full, 6)+rank(e.focused, 1))
	}
}

func (e *epure) members(d detail) {
	if d == faded && !e.on(Bars) {
		return
	}
	for i := range e.sys.Members() {
		if e.detailOf(i) != d || e.hiddenMember(i) {
			continue
		}
		if ends, ok := e.sys.Ends(i); ok && d == faded {
			e.thinMember(i, e.page(ends[0]), e.page(ends[1]))
		} else if ok {
			e.fullMember(i, d, e.page(ends[0]), e.page(ends[1]))
		}
	}
}

func (e *epure) thinMember(i int, from, to point) {
	c := fade(e.faint, 0.75)
	if !e.focused && i < len(e.m.Bars) {
		c = fade(e.bars.of(i).colour, 0.7)
	}
	t := e.tagOf(i)
	e.tag(t.Kind, t.Index)
	e.Line(stroke(c, 0.7), from, to)
}

func (p *painter) penOf(member int) barPen {
	if member < len(p.m.Bars) {
		return p.bars.of(member)
	}
	return barPen{colour: p.ink, strength: 0.15}
}

func (e *epure) fullMember(i int, d detail, from, to point) {
	t, pen, weight := e.tagOf(i), e.penOf(i), 1.0
	glow, lit := e.lit(t)
	if d == beside {
		if weight = 0.6; e.focused {
			pen.colour = mix(pen.colour, e.paper, 0.45)
		}
	}
	lit = lit && (len(e.s.Selection.Bars) <= few || t == e.hover())
	if e.on(Lines) && d == full || lit && e.s.Steps == nil {
		e.throughFrame(broken(fade(e.soft, 0.7), 0.6, scene.Dashed), from, to.Sub(from).Unit())
	}
	if _, selected := e.lit(t); selected && e.on(Marks) {
		e.Line(stroke(glow, 12*weight), from, to)
	}
	if e.on(Bars) {
		e.tag(t.Kind, t.Index)
		e.member(pen, from, to, weight)
	}
	e.hinges(i, [2]point{from, to}, weight)
	if d == full || lit {
		e.nameMember(i, pen, from, to, rank(lit, 1))
	} else if !e.focused && to.Sub(from).Norm() > 26 && e.on(Names) {
		e.tag(t.Kind, t.Index)
		e.noteAlong(small(e.barInk(pen)), e.memberCaption(i), from, to, 0)
	}
}

func (e *epure) hinges(i int, ends [2]point, weight float64) {
	ink := e.ink
	if weight < 1 && e.focused {
		ink = mix(e.ink, e.paper, 0.5)
	}
	for end, n := range e.sys.Nodes(i) {
		if (n < 0 || !e.sys.Plate[n]) && e.on(Supports) {
			if n >= 0 {
				e.tag(OnNode, n)
				if c, lit := e.lit(Tag{OnNode, n}); lit {
					e.Circle(scene.Pen{Fill: c}, ends[end], 11)
				}
			}
			e.ground(ink, ends[end], ends[end].Sub(ends[1-end]).Unit(), 9*weight)
		}
		if e.on(Nodes) {
			radius := 0.8 + 2.6*weight
			if i < len(e.m.Bars) {
				if e.tag(OnHinge, 2*i+end); e.s.Hover == (Tag{OnHinge, 2*i + end}) {
					radius = 4.6
				}
			}
			fill := e.paper // a hinge wears its plate's colour, to be told from those of the plates under it
			if n >= 0 && e.sys.Plate[n] && !e.grey {
				fill = mix(e.tint(n), e.paper, 0.15)
			}
			e.Circle(filled(fill, ink, 0.4+0.6*weight), ends[end], radius)
		}
	}
}

// memberCaption returns a member's name and its tension in the épure, T′ = T·cos θ.
func (p *painter) memberCaption(i int) string {
	if i >= len(p.m.Bars) {
		return p.caption(p.s.Name(p.tagOf(i)), "", "")
	}
	return p.caption(p.m.Bars[i].ID, ": ", p.barValue(i, p.s.Plates.Cosine(i)))
}

// farCaption is memberCaption for a member that is not drawn. A vertical bar has the couple aT.
func (p *painter) farCaption(i int) string {
	if line, ok := p.s.Plates.Line(i); ok {
		return lang.T("%s, %s from O", p.memberCaption(i), p.shortWithUnit(unit.Length, line.Foot.Norm()))
	}
	value := ""
	if o := &p.s.Overlay; i < len(p.m.Bars) {
		if value = p.barValue(i, 1); o.Forces != nil && o.Quantity == unit.Force && o.Note == nil && value != "" && value != "0" {
			value = "aT = " + p.shortWithUnit(unit.Energy, p.s.Plates.Director*o.Forces[i])
		}
	}
	return p.caption(lang.T("%s at ∞", p.s.Name(p.tagOf(i))), ": ", value)
}

func (e *epure) nameMember(i int, pen barPen, from, to point, extraRank int) {
	t := e.tagOf(i)
	if _, _, onSheet := e.Frame.Clip(from, to); !onSheet {
		e.offSheet(t, pen.colour, from.Lerp(to, 0.5), e.memberCaption(i))
		return
	}
	e.on(Names)
	e.tag(t.Kind, t.Index)
	e.noteAlong(normal(e.barInk(pen)), e.memberCaption(i), from, to, 3+extraRank)
}

// pointedAt draws in full what the pointer is on, where it would be faded.
func (e *epure) pointedAt() {
	switch h := e.hover(); {
	case h.Kind == OnNode && e.detail[h.Index] == faded && e.sys.Plate[h.Index]:
		e.plate(h.Index, beside)
	case h.Kind == OnBar && e.detailOf(h.Index) == faded:
		if ends, ok := e.sys.Ends(h.Index); ok {
			e.fullMember(h.Index, beside, e.page(ends[0]), e.page(ends[1]))
		}
	}
}

func (e *epure) directorKey() key {
	return key{text: lang.T("director circle, a = %s", e.s.Units.Format(unit.Length, e.a)), width: 12, mark: func(at point) {
		e.Circle(stroke(e.soft, 0.9), at.Add(point{X: 6}), 5.5)
	}}
}

func (e *epure) keys() []key {
	keys := append(e.overlayKeys("T′ = T·cos θ"), e.statusKeys()...)
	keys = append(keys, e.resultKeys()...)
	if !e.s.Off.Has(Director) {
		keys = append(keys, e.directorKey())
	}
	if across := e.m.Across(); across >= 0 {
		keys = append(keys, key{text: lang.T("plane truss: the links along %s are not drawn", "xyz"[across:across+1])})
	}
	if !slices.Contains(e.detail, full) && len(e.m.Bars) > 0 && e.s.Guides.Depth != nil && e.s.Steps == nil {
		keys = append(keys, key{text: lang.T("select a node to read its plate"), bold: true})
	}
	return append(keys, e.scaleKey(unit.Length, e.view.Camera.Scale, e.ink, "%s"))
}
