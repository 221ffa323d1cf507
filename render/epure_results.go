package render

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
	"epure/model/unit"
	"epure/render/internal/scene"
)

// inFull returns the plates whose loads and results are drawn.
func (e *epure) inFull() (plates []int) {
	for n, d := range e.detail {
		if d == full && e.sys.Plate[n] && !e.s.hidden(n) {
			plates = append(plates, n)
		}
	}
	return plates
}

func (e *epure) loaded() []int {
	if !e.showsLoads() {
		return nil
	}
	unloaded := func(n int) bool { return e.s.Actions.Forces[n] == model.Vec{} }
	if e.rest != beside {
		return slices.DeleteFunc(e.inFull(), unloaded)
	}
	// No plate is in full, but a few loads still leave the épure clear.
	plates := withRest(nil, len(e.detail), func(n int) bool { return e.sys.Plate[n] && !e.s.hidden(n) && !unloaded(n) })
	if len(plates) > few {
		return nil
	}
	return plates
}

func (e *epure) showsCentres() bool {
	r := e.s.Response()
	return r != nil && !e.s.Off.Has(Centres) && e.s.Steps == nil && !e.s.Overlay.Foreign && e.s.Overlay.Flagged == nil && (e.s.Overlay.Loaded || e.s.Overlay.Title == "") &&
		slices.ContainsFunc(e.inFull(), func(n int) bool { return r.Displacements[n] != model.Vec{} })
}

func (e *epure) resultKeys() (keys []key) {
	if len(e.loaded()) > 0 {
		keys = append(keys, key{text: lang.T("load"), width: 18, mark: func(at point) { e.arrow(e.load, 1.4, at, at.Add(point{X: 18})) }})
	}
	if e.showsCentres() {
		keys = append(keys, key{text: lang.T("centre of rotation"), width: 12, mark: func(at point) { e.centreMark(at.Add(point{X: 6})) }})
	}
	if f := e.s.Field; f != nil && !e.s.Off.Has(Influence) && e.s.Steps == nil {
		text := lang.T("influence vectors of %s, per %s", e.s.Name(f.Of), e.s.Units.Symbol(unit.Length))
		keys = append(keys, key{text: text, width: 26, mark: func(at point) {
			e.normalVector(e.influence, at.Add(point{X: 6}), 5, 1, e.paper)
			e.normalVector(e.influence, at.Add(point{X: 20}), 5, -1, e.paper)
		}})
	}
	if balls := e.ellipseScale(); balls.scale > 0 && e.numbers {
		keys = append(keys, balls.key(e.painter))
	}
	return keys
}

func (e *epure) loads() {
	for _, n := range e.loaded() {
		e.on(Loads)
		e.tag(OnLoad, n)
		e.force(e.load, n, e.s.Actions.Forces[n], "F′("+e.m.Nodes[n].ID+")")
	}
}

// force draws the antiprojection of a force on a plate: an arrow on its line, or a couple.
func (e *epure) force(c colour, n int, force model.Vec, name string) {
	f := mayor.AntiprojectionOf(force, e.a)
	middle, _ := e.middle(n)
	line, ok := f.Line(e.a)
	if !ok {
		e.couple(c, middle, 15, f.N)
		e.note(small(c), e.caption("", "", "aZ = "+e.shortWithUnit(unit.Energy, f.N)), middle, 17, rank(e.view.printed || len(e.loaded()) <= few/2, 2))
		return
	}
	text := e.caption(name, " = ", e.shortWithUnit(unit.Force, math.Hypot(f.X, f.Y)))
	on, along := e.page(line.Foot), pageAlong(line.Along)
	at := on.Add(along.Scale(middle.Sub(on).Dot(along)))
	if !e.Frame.Grown(-12).Holds(at) {
		e.offSheet(Tag{OnLoad, n}, c, at, text)
		return
	}
	e.throughFrame(broken(fade(c, 0.55), 0.6, scene.Dashed), at, along)
	// The force acts on the plate through a rigid arm, and stands clear of it.
	outline, tip := e.outline(n, 8), at
	for i := 0; i < 60 && outline.Holds(tip); i++ {
		tip = tip.Sub(along.Scale(3))
	}
	if tip == at {
		e.Line(broken(c, 1, scene.Dotted), middle, at)
	}
	tail := tip.Sub(along.Scale(46))
	if !e.Frame.Holds(tail) {
		tail, tip = tip, tip.Add(along.Scale(46))
	}
	e.arrow(c, 2, tail, tip)
	e.noteAlong(normal(c), text, tail, tip, 4)
}

func (p *painter) centreMark(at point) {
	p.Circle(filled(p.paper, p.centre, 1), at, 3)
	p.Line(stroke(p.centre, 1), at.Sub(point{X: 6}), at.Add(point{X: 6}))
	p.Line(stroke(p.centre, 1), at.Sub(point{Y: 6}), at.Add(point{Y: 6}))
}

// centres marks the point about which each plate turns.
func (e *epure) centres() {
	if !e.showsCentres() {
		return
	}
	moves := e.s.Response().Displacements
	floor := nought * longest(moves)
	for _, n := range e.inFull() {
		if moves[n].Norm() <= floor {
			continue
		}
		name := "C(" + e.m.Nodes[n].ID + ")"
		if at, ok := e.imagePoint(n, mayor.ImageOf(moves[n], e.a), e.centre, name, Centres); ok {
			e.centreMark(at)
			e.note(normal(e.centre), e.caption(name, "", ""), at, 7, 2)
		}
	}
}

// imagePoint returns where an image stands on the page, ready to be drawn on its
// layer. If it is off the sheet or at infinity, a sign at the margin takes its place.
func (e *epure) imagePoint(n int, image mayor.Image, c colour, name string, layer Layer) (at point, ok bool) {
	q, finite := image.Point(e.a)
	switch at = e.page(q); {
	case !finite:
		e.sign(Tag{OnNode, n}, c, pageAlong(q), lang.T("%s at ∞: a translation", name))
	case !e.Frame.Grown(-7).Holds(at):
		e.offSheet(Tag{OnNode, n}, c, at, name)
	default:
		e.on(layer)
		e.tag(OnNode, n)
		return at, true
	}
	return at, false
}

// strongest returns the nodes of a field from the longest vector down, without those at rest.
func strongest(g mayor.InfluenceField, most int) (nodes []int) {
	floor := nought * longest(g)
	if len(g) > 4*most {
		floor *= 1e7
	}
	for n := range g {
		if g[n].Norm() > floor {
			nodes = append(nodes, n)
		}
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(g[b].Dot(g[b]), g[a].Dot(g[a])) })
	return nodes[:min(len(nodes), most)]
}

// field draws the influence vectors: normal to the sheet, each at its point, with its intensity.
func (e *epure) field() {
	f := e.s.Field
	if f == nil || e.s.Off.Has(Influence) || e.s.Steps != nil {
		return
	}
	nodes := e.inFull()
	nodes = slices.DeleteFunc(nodes, func(n int) bool { return f.Vectors[n].Norm() <= nought*longest(f.Vectors) })
	named := len(nodes)
	if !e.focused && named == 0 {
		named = few
	}
	for _, n := range strongest(f.Vectors, 300) {
		if !slices.Contains(nodes, n) && !e.s.hidden(n) {
			nodes = append(nodes, n)
		}
	}
	for i, n := range slices.Backward(nodes) {
		if image := f.Vectors.Vector(n, e.a); i < named || e.hover() == (Tag{OnNode, n}) {
			e.influenceVector(n, image)
		} else if q, ok := image.Point(e.a); ok && e.on(Influence) {
			e.tag(OnNode, n)
			e.normalVector(fade(e.influence, 0.55), e.page(q), 3, image.Z, colour{})
		}
	}
}

func (e *epure) influenceVector(n int, image mayor.Image) {
	text := "v(" + e.m.Nodes[n].ID + ")"
	if _, finite := image.Point(e.a); e.numbers && finite {
		text = e.caption(text, " = ", signed(e.short(unit.PerLength, image.Z), image.Z))
	}
	at, ok := e.imagePoint(n, image, e.influence, text, Influence)
	if !ok {
		return
	}
	// The point is where the lines of the plate's still members meet: show them meeting.
	for _, i := range e.sys.MembersAt[n] {
		if ends, ok := e.sys.Ends(i); ok && e.detail[n] == full {
			from, to := e.page(ends[0]), e.page(ends[1])
			if math.Abs(to.Sub(from).Unit().Cross(at.Sub(from))) < 0.01 {
				if to.Sub(at).Norm() < from.Sub(at).Norm() {
					from = to
				}
				e.untag()
				e.Line(broken(e.influence, 0.9, scene.Dotted), from, at)
			}
		}
	}
	e.tag(OnNode, n)
	e.normalVector(e.influence, at, 5.5, image.Z, e.paper)
	e.note(strong(e.influence), text, at, 8, 5)
}

// probe draws a trial load, its lever arm to the node's influence vector, and their product (eq. 9 and 10).
func (e *epure) probe() {
	probe, field := e.s.Probe, e.s.Field
	if probe == nil || field == nil || !e.on(Marks) {
		return
	}
	e.force(e.construction, probe.Node, probe.Force, "P′")
	image := field.Vectors.Vector(probe.Node, e.a)
	line, sliding := mayor.AntiprojectionOf(probe.Force, e.a).Line(e.a)
	if q, finite := image.Point(e.a); finite && sliding && field.Vectors[probe.Node] != (model.Vec{}) && e.on(Marks) {
		from, to := e.page(q), e.page(line.Nearest(q))
		e.Line(stroke(e.construction, 1.2), from, to)
		if e.numbers {
			e.noteAlong(normal(e.construction), "d = "+e.shortWithUnit(unit.Length, line.Nearest(q).Sub(q).Norm()), from, to, 7)
		}
	}
	if e.numbers {
		e.marginNote(e.construction, e.s.ProbeProduct())
	}
}

// ProbeProduct writes how the probe and the field give the force.
func (s *Subject) ProbeProduct() string {
	a, n, u := s.Plates.Director, s.Probe.Node, s.Units
	f, image := mayor.AntiprojectionOf(s.Probe.Force, a), s.Field.Vectors.Vector(n, a)
	force := mayor.RelativeMoment(f, image)
	if math.Abs(force) <= nought*s.Probe.Force.Norm()*longest(s.Field.Vectors) {
		force = 0
	}
	name, result := "T("+s.Name(s.Field.Of)+")", u.Format(unit.Force, force)
	q, finite := image.Point(a)
	switch _, sliding := f.Line(a); {
	case !finite:
		return lang.T("%s = g·P = %s (the plate does not turn)", name, result)
	case !sliding:
		return lang.T("%s = a·Z·v = %s × %s × %s = %s (eq. 10)", name, u.Number(unit.Length, a), u.Number(unit.Force, f.N/a), u.Number(unit.PerLength, image.Z), result)
	}
	size := math.Hypot(f.X, f.Y)
	return lang.T("%s = P′·d·v = %s × %s × %s = %s (eq. 9)", name, u.Number(unit.Force, size), u.Number(unit.Length, f.Moment(q)/size), u.Number(unit.PerLength, image.Z), result)
}

func (e *epure) ellipseScale() ellipsoids {
	if e.s.Off.Has(PlateEllipses) {
		return ellipsoids{}
	}
	return newEllipsoids(e.s, 0.3*e.a)
}

// plateEllipses draws on each plate the locus of its translations of equal energy.
func (e *epure) plateEllipses() {
	balls := e.ellipseScale()
	if balls.scale == 0 {
		return
	}
	k := balls.scale * e.view.Camera.Scale
	for _, n := range e.inFull() {
		if at, ok := e.middle(n); ok && e.on(PlateEllipses) {
			q := balls.all[n].PlateEllipse()
			u, v := conjugate(k*k*q[0], -k*k*q[1], k*k*q[2])
			e.ellipse(stroke(e.centre, 1.2), at, u, v)
		}
	}
}

// atInfinity says at the margin what is vertical, and so has no line.
func (e *epure) atInfinity(members []int) {
	var held, upright, coupled []string
	for _, i := range e.withLit(members) {
		if _, ok := e.sys.Line(i); ok || e.hiddenMember(i) {
			continue
		}
		t, nodes := e.tagOf(i), e.sys.Nodes(i)
		switch _, lit := e.lit(t); {
		case !lit && e.focused && e.detailOf(i) < full:
		case t.Kind == OnLink:
			held = append(held, e.m.Nodes[nodes[1]].ID+"′")
		case lit || e.detailOf(i) == full:
			e.verticalBar(i, nodes)
		default:
			upright = append(upright, e.m.Bars[i].ID)
		}
	}
	if len(upright) > 0 {
		e.marginNote(e.soft, lang.T("%s at ∞", lang.List(upright, 12)))
	}
	for _, n := range e.loaded() {
		if _, ok := mayor.AntiprojectionOf(e.s.Actions.Forces[n], e.a).Line(e.a); !ok {
			coupled = append(coupled, e.m.Nodes[n].ID+"′")
		}
	}
	if len(held) > 0 {
		e.marginNote(e.soft, lang.T("At ∞, vertical links: %s cannot turn freely", lang.List(held, 12)))
	}
	if len(coupled) > 0 {
		e.marginNote(e.load, lang.T("At ∞, vertical loads: couples on %s", strings.Join(coupled, ", ")))
	}
}

// withLit adds to some members those that are selected or pointed at.
func (e *epure) withLit(members []int) []int {
	members = append(members, e.litOnes(OnBar, e.s.Selection.Bars)...)
	for i := len(e.m.Bars); i < e.sys.Members(); i++ {
		if _, lit := e.lit(e.tagOf(i)); lit {
			members = append(members, i)
		}
	}
	slices.Sort(members)
	return slices.Compact(members)
}

// verticalBar puts a sign for a bar at infinity on the side of the sheet where its plates are.
func (e *epure) verticalBar(b int, nodes [2]int) {
	var toward point
	var middles []point
	for _, n := range nodes {
		if at, ok := e.middle(n); ok && e.sys.Plate[n] {
			toward, middles = toward.Add(at.Sub(e.Frame.Centre())), append(middles, at)
		}
	}
	pen, text := e.bars.of(b), e.farCaption(b)
	at := e.sign(Tag{OnBar, b}, e.barInk(pen), cmp.Or(toward.Unit(), point{Y: -1}), text)
	for _, middle := range middles {
		if _, lit := e.lit(Tag{OnBar, b}); lit && e.on(Signs) {
			e.Line(broken(pen.colour, 1, scene.Dotted), middle, at)
		}
	}
}
