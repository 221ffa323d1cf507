package editor

import (
	"math"
	"slices"

	"epure/assets/lang"
	"epure/model"
	"epure/model/plane"
	"epure/render"
	"epure/ui/internal/edit"
)

// Select replaces the selection.
func (e *Editor) Select(nodes, bars []int) {
	e.Selection, e.link = render.Selection{Nodes: sorted(nodes), Bars: sorted(bars)}, -1
	e.suggested = false
	e.Refresh()
}

// Suggest selects something on the user's behalf, which the arrow keys then do not move.
func (e *Editor) Suggest(t render.Tag) {
	e.SelectTag(t)
	e.suggested = true
}

func sorted(list []int) []int { return slices.Compact(slices.Sorted(slices.Values(list))) }

// SelectTag selects what a tag stands for, alone. A link is selected with its node, and shows its field.
func (e *Editor) SelectTag(t render.Tag) {
	switch t = owner(t); t.Kind {
	case render.OnNode:
		e.Select([]int{t.Index}, nil)
	case render.OnBar:
		e.Select(nil, []int{t.Index})
	case render.OnLink:
		e.Selection, e.link = render.Selection{Nodes: []int{e.Plates.Links[t.Index].Node}}, t.Index
		e.Refresh()
	default:
		e.Select(nil, nil)
	}
}

// owner returns the bar of a hinge and the node of a load.
func owner(t render.Tag) render.Tag {
	switch t.Kind {
	case render.OnHinge:
		return render.Tag{Kind: render.OnBar, Index: t.Index / 2}
	case render.OnLoad, render.OnProbe:
		return render.Tag{Kind: render.OnNode, Index: t.Index}
	}
	return t
}

func toggled(list []int, i int) []int {
	if at, found := slices.BinarySearch(list, i); found {
		return edit.Without(list, at)
	}
	return append(slices.Clip(list), i)
}

func (e *Editor) toggle(t render.Tag) {
	switch s := e.Selection; t.Kind {
	case render.OnNode:
		e.Select(toggled(s.Nodes, t.Index), s.Bars)
	case render.OnBar:
		e.Select(s.Nodes, toggled(s.Bars, t.Index))
	}
}

// Light lights a node, bar or link in every figure, as the pointer does.
func (e *Editor) Light(t render.Tag) {
	if t == e.Hover {
		return
	}
	if e.Hover = t; e.Show == ShowInfluence {
		e.derive()
	}
	e.repaint()
}

func (e *Editor) visible(n int) bool { return e.Hidden == nil || !e.Hidden[n] }

func (e *Editor) nodesWhere(keep func(n int) bool) (nodes []int) {
	for n := range e.Model.Nodes {
		if e.visible(n) && keep(n) {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

func (e *Editor) barsWhere(keep func(b int) bool) (bars []int) {
	for b, bar := range e.Model.Bars {
		if e.visible(bar.From) && e.visible(bar.To) && keep(b) {
			bars = append(bars, b)
		}
	}
	return bars
}

// among returns the bars that have both ends among some sorted nodes.
func (e *Editor) among(nodes []int) []int {
	in := make([]bool, len(e.Model.Nodes))
	for _, n := range nodes {
		in[n] = true
	}
	return e.barsWhere(func(b int) bool { return in[e.Model.Bars[b].From] && in[e.Model.Bars[b].To] })
}

func (e *Editor) inBox(f render.Figure, box plane.Box) []int {
	v := e.View(f)
	return e.nodesWhere(func(n int) bool { return box.Holds(v.Project(e.Model.Nodes[n].At)) })
}

// SelectAll selects all that is not hidden.
func (e *Editor) SelectAll() {
	all := func(int) bool { return true }
	e.Select(e.nodesWhere(all), e.barsWhere(all))
}

// matcher returns a test of whether a value is, within a tolerance, one of some values.
func matcher(values []float64, tolerance float64) func(float64) bool {
	slices.Sort(values)
	return func(x float64) bool {
		i, _ := slices.BinarySearch(values, x-tolerance)
		return i < len(values) && values[i] <= x+tolerance
	}
}

func mapped(indices []int, of func(int) float64) []float64 {
	values := make([]float64, len(indices))
	for k, i := range indices {
		values[k] = of(i)
	}
	return values
}

// SelectRing extends the selection round the truss: to the nodes at the same
// heights, and to the bars between the same heights with the same length.
func (e *Editor) SelectRing() {
	m, tolerance := e.Model, 1e-4*e.Model.Size()
	height := func(n int) float64 { return m.Nodes[n].At[2] }
	middle := func(b int) float64 { return (height(m.Bars[b].From) + height(m.Bars[b].To)) / 2 }
	length := func(b int) float64 { return m.Span(b).Norm() }
	level, storey := matcher(mapped(e.Selection.Nodes, height), tolerance), matcher(mapped(e.Selection.Bars, middle), tolerance)
	long := matcher(mapped(e.Selection.Bars, length), tolerance)
	e.Select(e.nodesWhere(func(n int) bool { return level(height(n)) }), e.barsWhere(func(b int) bool {
		return storey(middle(b)) && (long(length(b)) || math.Abs(m.Span(b)[2]) <= tolerance)
	}))
}

func (e *Editor) selectedSections() map[int]bool {
	sections := map[int]bool{}
	for _, b := range e.Selection.Bars {
		sections[e.Model.Bars[b].Section] = true
	}
	return sections
}

// SelectSection selects every bar that has the section of a selected one.
func (e *Editor) SelectSection() {
	sections := e.selectedSections()
	e.Select(nil, e.barsWhere(func(b int) bool { return sections[e.Model.Bars[b].Section] }))
}

// SelectAlike selects the bars of the same section and length as a selected
// one, and the nodes with as many bars and links as a selected one.
func (e *Editor) SelectAlike() {
	m, sections := e.Model, e.selectedSections()
	length := func(b int) float64 { return m.Span(b).Norm() }
	held := make([]float64, len(m.Nodes))
	for _, b := range m.Bars {
		held[b.From]++
		held[b.To]++
	}
	for _, l := range e.Plates.Links {
		held[l.Node] += 0.25
	}
	long := matcher(mapped(e.Selection.Bars, length), 1e-5*m.Size())
	kind := matcher(mapped(e.Selection.Nodes, func(n int) float64 { return held[n] }), 0.1)
	e.Select(e.nodesWhere(func(n int) bool { return kind(held[n]) }),
		e.barsWhere(func(b int) bool { return sections[m.Bars[b].Section] && long(length(b)) }))
}

// Reach returns the selected nodes and the ends of the selected bars.
func (e *Editor) Reach() []int { return edit.Reach(e.Model, e.Selection.Nodes, e.Selection.Bars) }

// Hide puts the selection out of the way, or with isolate everything else. It still carries load.
func (e *Editor) Hide(isolate bool) {
	hidden := slices.Repeat([]bool{isolate}, len(e.Model.Nodes))
	if !isolate {
		copy(hidden, e.Hidden)
	}
	for _, n := range e.Reach() {
		hidden[n] = !isolate
	}
	e.Hidden, e.Hover, e.Notice = hidden, render.Tag{}, lang.T("Part of the truss is hidden. Press Shift+H to show it all.")
	e.Select(nil, nil)
}

// ShowAll brings back what was hidden.
func (e *Editor) ShowAll() {
	e.Hidden, e.Notice = nil, ""
	e.Refresh()
}

// carrySelection keeps the selection and what is hidden on the same objects when their indices change.
func (e *Editor) carrySelection(m *model.Model) {
	old := e.Model
	if len(old.Nodes) != len(m.Nodes) || len(old.Bars) != len(m.Bars) || len(old.Supports) != len(m.Supports) || old.Plane != m.Plane || e.Hover.Kind == render.OnLink {
		e.Hover, e.link = render.Tag{}, -1
		e.pointing.snap.node, e.pointing.snap.bar, e.pointing.snap.overlap, e.pointing.start.bar = -1, -1, 0, -1
	}
	if len(old.Nodes) != len(m.Nodes) {
		id := func(n model.Node) string { return n.ID }
		e.Selection.Nodes = carried(e.Selection.Nodes, old.Nodes, m.Nodes, id)
		e.Hidden, e.Probe = carriedFlags(e.Hidden, old.Nodes, m.Nodes), nil
	}
	if len(old.Bars) != len(m.Bars) {
		e.Selection.Bars = carried(e.Selection.Bars, old.Bars, m.Bars, func(b model.Bar) string { return b.ID })
	}
}

func carried[T any](indices []int, old, now []T, id func(T) string) (kept []int) {
	if len(indices) == 0 {
		return nil
	}
	ids := make(map[string]bool, len(indices))
	for _, i := range indices {
		ids[id(old[i])] = true
	}
	for i, item := range now {
		if ids[id(item)] {
			kept = append(kept, i)
		}
	}
	return kept
}

func carriedFlags(flags []bool, old, now []model.Node) []bool {
	if flags == nil {
		return nil
	}
	var set []int
	for n, flag := range flags {
		if flag {
			set = append(set, n)
		}
	}
	flags = make([]bool, len(now))
	for _, n := range carried(set, old, now, func(n model.Node) string { return n.ID }) {
		flags[n] = true
	}
	return flags
}

// SelectNext selects the node or bar so many places after the one selected, for those who work by keys.
func (e *Editor) SelectNext(kind render.Kind, step int) {
	selected, count := e.Selection.Nodes, len(e.Model.Nodes)
	if kind == render.OnBar {
		selected, count = e.Selection.Bars, len(e.Model.Bars)
	}
	if len(selected) > 0 {
		e.SelectTag(render.Tag{Kind: kind, Index: (selected[0] + step + count) % count})
	} else if count > 0 {
		e.SelectTag(render.Tag{Kind: kind})
	}
}
