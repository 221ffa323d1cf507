package editor

import (
	"epure/assets/lang"
	"epure/model"
	"epure/model/near"
	"epure/model/plane"
	"epure/render"
	"epure/ui/internal/edit"
)

// target returns where a click with a drawing tool lands. In 3D an ellipsoid stands for its node.
func (e *Editor) target() snapped {
	s := e.pointing.snap
	if !s.ok && e.Hover.Kind == render.OnNode {
		return snapped{ok: true, at: e.Model.Nodes[e.Hover.Index].At, kind: onNode, node: e.Hover.Index, bar: -1}
	}
	return s
}

// pressDraw places a node or an end of a bar. A bar is two clicks, or one drag.
func (e *Editor) pressDraw(d *drag) {
	start := e.target()
	if !start.ok {
		return
	}
	d.click = func() { e.place(start) }
	if e.Tool == NodeTool || e.pointing.chain != nil {
		d.move, d.end = e.hover, func() { e.place(e.target()) }
		return
	}
	d.move = func(to Pointer) {
		if e.pointing.chain == nil {
			e.place(start)
		}
		e.hover(to)
	}
	d.end = func() {
		e.place(e.target())
		e.pointing.chain = nil
	}
}

// place is a click, or a typed point, with the node or the bar tool.
func (e *Editor) place(s snapped) {
	p := &e.pointing
	if !s.ok {
		return
	}
	e.pin() // the sheet must not move under the pencil
	switch {
	case e.Tool == NodeTool:
		e.Do(lang.T("Add node"), func(d *edit.Draft) { e.addNodes(d, s) })
	case p.chain == nil:
		p.chain, p.start = &s.at, s
	case s.at.Sub(*p.chain).Norm() <= edit.Tolerance(e.Model):
		p.chain = nil // a second click on the same point ends the chain
	default:
		from := p.start
		p.chain, p.start, p.lock = &s.at, snapped{at: s.at, bar: -1}, 0
		e.Do(lang.T("Add bar"), func(d *edit.Draft) {
			like, starts, ends := d.Usual(e.Defaults.Section), e.addNodes(d, from), e.addNodes(d, s)
			for k := range starts {
				d.Bar(starts[k], ends[k], like)
			}
		})
	}
}

// addNodes returns the node at a point in each sector. At a bar's midpoint the bar is split.
func (e *Editor) addNodes(d *edit.Draft, s snapped) (nodes []int) {
	m, maps := e.Model, e.Symmetry.Maps()
	tolerance := edit.Tolerance(m)
	if len(maps) > 1 {
		tolerance = symmetryTolerance(m)
	}
	existing := near.Nodes(m, tolerance)
	for _, f := range maps {
		if s.bar >= 0 {
			from, to := existing.Find(f.Point(m.Nodes[m.Bars[s.bar].From].At)), existing.Find(f.Point(m.Nodes[m.Bars[s.bar].To].At))
			if b := d.Between(from, to); b >= 0 {
				nodes = append(nodes, d.Split(b, d.Nodes[from].At.Add(d.Nodes[to].At).Scale(0.5)))
				continue
			}
		}
		nodes = append(nodes, nodeAt(d, existing, f.Point(s.at)))
	}
	return nodes
}

// guide shows what the next click would do.
func (e *Editor) guide() {
	p := &e.pointing
	g := render.Guides{Depth: &e.Depth, In: p.at.Figure, Text: p.text, Hint: e.firstWords(), Panels: e.Guides.Panels, Route: e.Guides.Route}
	if e.Snap.Polar {
		g.Polar, g.Rays = &e.Symmetry.Centre, e.rays()
	}
	if p.box && p.drag != nil {
		box := plane.Around(p.drag.from.At, p.at.At)
		g.Box = &box
	}
	drawing := e.Tool == BarTool || e.Tool == NodeTool
	if s := e.target(); s.ok && (drawing && e.Hover.Kind != render.OnDepth || p.text != "") {
		for _, hint := range s.hints {
			g.Hints = append(g.Hints, [2]model.Vec{hint[0], s.at})
		}
		if g.Spots = []model.Vec{s.at}; drawing {
			e.guideDrawing(&g, s)
		}
	}
	e.Guides = g
}

func (e *Editor) guideDrawing(g *render.Guides, s snapped) {
	p := &e.pointing
	for k, f := range e.Symmetry.Maps() {
		if k > 0 {
			g.Spots = append(g.Spots, f.Point(s.at))
		}
		if p.chain != nil {
			g.Drafts = append(g.Drafts, [2]model.Vec{f.Point(*p.chain), f.Point(s.at)})
		}
	}
	switch {
	case p.typed != "":
		g.Text = p.typed + "|"
	case p.chain != nil && s.at != *p.chain:
		g.Text = e.describe(s.at.Sub(*p.chain))
	case s.kind == onMidpoint:
		g.Text = lang.T("midpoint")
	}
}

// firstWords are the hints on an empty sheet, or in a diagram that is yet to be drawn.
func (e *Editor) firstWords() map[render.Figure]string {
	if e.Steps != nil {
		return map[render.Figure]string{render.Diagram: lang.T("The diagram grows here, step by step.")}
	}
	if len(e.Model.Nodes) > 0 || e.pointing.chain != nil {
		return nil
	}
	return map[render.Figure]string{
		render.Plan:       lang.T("Press B and click to draw bars."),
		render.Front:      lang.T("The chain lines are the working depth. Drag their triangles to draw at another level."),
		render.Ellipsoids: lang.T("Once the truss stands, its deformation ellipsoids appear here."),
		render.Epure:      lang.T("The épure grows here as you draw. Or start from a dome, a pylon or a girder: File, Generate."),
	}
}
