package editor

import (
	"strings"

	"epure/assets/lang"
	"epure/model/unit"
	"epure/render"
)

// Verdict says what kind of truss this is.
func (e *Editor) Verdict() string {
	if e.Problem != nil {
		return lang.T("Cannot be solved")
	}
	return e.Subject.Verdict()
}

// Position says where the pointer is, in the coordinates of its figure.
func (e *Editor) Position() string {
	p, symbol := &e.pointing, e.Units.Symbol(unit.Length)
	if p.at.Figure == render.Epure {
		view := e.View(render.Epure)
		at := view.Unproject(p.at.At)
		return "ξ " + e.Units.Number(unit.Length, at[0]) + "   η " + e.Units.Number(unit.Length, at[1]) + " " + symbol
	}
	s := e.target()
	if !s.ok {
		return ""
	}
	var parts []string
	for k, x := range s.at {
		parts = append(parts, "xyz"[k:k+1]+" "+unit.Digits(e.Units.Shown(unit.Length, x), 5))
	}
	return strings.Join(parts, "   ") + " " + symbol
}

// Hint says what the next click does.
func (e *Editor) Hint() string {
	p := &e.pointing
	switch {
	case e.Notice != "":
		return e.Notice
	case e.derived.lacking != nil && e.Current() && e.Tool == SelectTool && e.Hover.Kind == render.OnNothing && p.typed == "":
		return lang.T("%s: %v", e.Show, e.derived.lacking)
	case p.typed != "":
		return lang.T("%s   Enter takes x y z, @dx dy dz, a length, or length<slope", p.typed+"|")
	case p.before != nil && e.Tool == SelectTool && isProjection(p.at.Figure):
		return lang.T("Shift or X, Y, Z locks an axis; Ctrl stops snapping; Esc cancels")
	case e.Hover.Kind == render.OnDepth:
		return lang.T("Drag to set the working depth along %s", "xyz"[e.Hover.Index:e.Hover.Index+1])
	case p.snap.overlap > 1 && p.drag == nil:
		return lang.T("Node %s, one of %d here: Space picks the next. %s", e.Model.Nodes[p.snap.node].ID, p.snap.overlap, e.toolHint())
	}
	return e.toolHint()
}

func (e *Editor) toolHint() string {
	p := &e.pointing
	switch {
	case e.Tool == SelectTool || p.at.Figure != "" && !inSpace(p.at.Figure):
		return e.selectHint()
	case e.Tool == NodeTool:
		return lang.T("Click to add a node, or type x y z")
	case e.Tool == SupportTool:
		return lang.T("Click a node to support or free it, or drag a box round several")
	case e.Tool == LoadTool:
		return lang.T("Drag a load out of a node, or click it for %s downward", e.Units.Format(unit.Force, e.UsualLoad()))
	case p.chain == nil:
		return lang.T("Click the bar's first end, or type x y z")
	}
	return lang.T("Click the bar's far end, or type its length; Esc stops")
}

func (e *Editor) selectHint() string {
	flat := isProjection(e.pointing.at.Figure)
	switch h := e.Hover; {
	case e.Steps != nil && e.Steps.Asking:
		return e.Steps.Steps[e.Steps.At].Question()
	case e.clickHint != "":
		return e.clickHint
	case e.Probe != nil && h.Kind == render.OnNode:
		return lang.T("Click to put the probe on node %s; drag it from there over the others", e.Name(h))
	case e.pointing.at.Figure == render.InfluenceLine && e.Traffic.Train != nil && h.Kind != render.OnBar:
		return lang.T("Drag to roll the train")
	case h.Kind == render.OnHinge:
		return lang.T("Drag to slide this hinge of bar %s along its line", e.Name(owner(h)))
	case h.Kind == render.OnDirector:
		return lang.T("Drag to change the radius a")
	case h.Kind == render.OnProbe:
		return lang.T("Drag to turn the probe")
	case h.Kind == render.OnLoad && flat:
		return lang.T("Drag to change the load on node %s", e.Name(h))
	case h.Kind == render.OnNode && flat:
		return lang.T("Click to select node %s, drag to move it", e.Name(h))
	case owner(h).Kind == render.OnNode:
		return lang.T("Click to select node %s", e.Name(owner(h)))
	case h.Kind == render.OnBar:
		return lang.T("Click to select bar %s", e.Name(h))
	case h.Kind == render.OnLink:
		return lang.T("Click to see the influence field of link %s", e.Name(h))
	case e.pointing.at.Figure == render.Ellipsoids:
		return lang.T("Drag to orbit, right-drag to pan, scroll to zoom")
	case flat:
		return lang.T("Drag a box to select, right-drag to pan, scroll to zoom")
	}
	return lang.T("Click a node or bar to select it; drag to pan, scroll to zoom")
}
