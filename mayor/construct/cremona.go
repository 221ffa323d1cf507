package construct

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"epure/assets/lang"
	"epure/model/unit"
)

// bow is a Cremona diagram being drawn. Each region of the truss's plane is a
// point of the diagram, and going clockwise round a joint from one region to
// the next adds the force that is crossed.
type bow struct {
	*narrator
	*planar
	external []point // by joint: its load and reaction together
	region   []int   // on the left of each side
	names    []string
	points   []point
	placed   []bool
	drawn    []bool // by side
	told     []bool // by bar
}

func (n *narrator) cremona() {
	reason := errors.New(lang.T("A Cremona diagram is for a plane truss, so each plate's force polygon is drawn by itself."))
	if n.m.Plane != "" {
		b := &bow{narrator: n, planar: n.planar()}
		if reason = b.draw(); reason == nil {
			return
		}
	}
	n.Steps, n.Cumulative = nil, false
	n.say(reason.Error()).Fresh = true
	n.forces()
}

func (b *bow) draw() error {
	b.Title, b.Diagram, b.Quantity, b.Cumulative = lang.T("Cremona diagram under %s", b.loadingID()), lang.T("Cremona diagram"), unit.Force, true
	tangled := errors.New(lang.T("The bars overlap or fall into separate parts, which rules out one reciprocal diagram, so each node's polygon is drawn by itself."))
	inner, outer := b.faces()
	if len(outer) != 1 {
		return tangled
	}
	if err := b.findExternal(outer[0]); err != nil {
		return err
	}
	b.region, b.drawn, b.told = make([]int, len(b.from)), make([]bool, len(b.from)), make([]bool, len(b.m.Bars))
	first := b.say(lang.T("In Bow's notation a letter names each space between the outer forces, and a number each panel. Where bars cross, the crossing counts as a node."))
	first.Fresh = true
	line := b.nameOutside(outer[0], first)
	slices.SortStableFunc(inner, func(f, g []int) int { // numbered from the left, and downward
		p, q := b.outline(f).Centroid(), b.outline(g).Centroid()
		return cmp.Or(cmp.Compare(math.Round((p.X-q.X)/b.size*1e9), 0), cmp.Compare(q.Y, p.Y))
	})
	for k, face := range inner {
		b.addRegion(strconv.Itoa(k+1), face, b.outline(face).Centroid(), first)
	}
	b.tellReactions()
	b.say(lang.T("Go clockwise round the truss and set the loads and reactions end to end. This load line closes, since they balance.")).Marks = line
	for b.placeNext() {
	}
	last := b.say(lang.T("The last lines join points that are already there. That they are parallel to their bars is the check on the whole drawing."))
	for side := range b.from {
		b.drawSide(last, side)
		if b.gap(side).Sub(b.direction(side).Scale(b.final[b.bar[side]])).Norm() > 1e-7*largest(b.final) {
			return tangled
		}
	}
	return nil
}

func (b *bow) findExternal(outside []int) error {
	b.external = make([]point, len(b.joints))
	for node, load := range b.actions.Forces {
		for _, i := range b.at[node] {
			if !b.isBar(i) {
				load = load.Add(b.members[i].along.Scale(b.final[i]))
			}
		}
		if force := b.inPlane(load); force.Norm() > 1e-10*largest(b.final) && len(b.around[node]) > 0 {
			if b.external[node] = force; !slices.ContainsFunc(outside, func(side int) bool { return b.from[side] == node }) {
				return errors.New(lang.T("Node %s is loaded but lies inside the truss, which rules out one reciprocal diagram, so each node's polygon is drawn by itself.", b.m.Nodes[node].ID))
			}
		}
	}
	return nil
}

func (b *bow) addRegion(name string, sides []int, at point, st *Step) {
	for _, side := range sides {
		b.region[side] = len(b.names)
	}
	b.names, b.points, b.placed = append(b.names, name), append(b.points, point{}), append(b.placed, false)
	place := b.m.Nodes[0].At
	axes := [3][2]int{{1, 2}, {0, 2}, {0, 1}}[b.m.Across()]
	place[axes[0]], place[axes[1]] = at.X, at.Y
	st.mark(Mark{Sheet: OnTruss, Shape: Word, Role: Result, Place: place, Text: name})
}

// nameOutside splits the outside at every outer force, and returns the load line.
func (b *bow) nameOutside(outside []int, st *Step) (line []Mark) {
	var starts []int
	for k, side := range outside {
		if b.external[b.from[side]] != (point{}) && !slices.ContainsFunc(starts, func(j int) bool { return b.from[outside[j]] == b.from[side] }) {
			starts = append(starts, k)
		}
	}
	if starts == nil {
		starts = []int{0}
	}
	var at point
	twice := slices.Concat(outside, outside)
	for k, start := range starts {
		sides := twice[start:append(starts, starts[0]+len(outside))[k+1]]
		middle := sides[len(sides)/2]
		ends := [2]point{b.joints[b.from[middle]], b.joints[b.to(middle)]}
		name := strings.Repeat(string(rune('a'+k%26)), 1+k/26)
		b.addRegion(name, sides, ends[0].Lerp(ends[1], 0.5).Add(ends[1].Sub(ends[0]).Perp().Scale(0.3)), st)
		joint := b.from[sides[0]]
		if force := b.external[joint]; force != (point{}) {
			line = append(line, Mark{Sheet: OnDiagram, Shape: Arrow, Role: Load, From: at, To: at.Add(force)})
			at = at.Add(force)
		}
		b.points[k], b.placed[k] = at, true
		line = append(line, Mark{Sheet: OnDiagram, Shape: Dot, Role: Result, From: at, Text: name})
	}
	return line
}

// gap returns the line of the diagram that stands for a side: its force on the joint that it leaves.
func (b *bow) gap(side int) point { return b.points[b.region[side^1]].Sub(b.points[b.region[side]]) }

// placeNext finds one more panel's point: where the parallels to two of its bars
// meet, or, where no panel has two known neighbours, from one bar's force.
func (b *bow) placeNext() bool {
	known := make([][]int, len(b.names)) // the sides of each open panel that have a placed region across them
	fallback := -1
	for side, r := range b.region {
		if b.placed[r] || !b.placed[b.region[side^1]] {
			continue
		}
		for _, other := range known[r] {
			if math.Abs(b.direction(side).Cross(b.direction(other))) > steep {
				from, to := b.points[b.region[other^1]], b.points[b.region[side^1]]
				along, _ := closeTriangle(from.Sub(to), b.direction(other), b.direction(side))
				b.place(r, from.Add(b.direction(other).Scale(along)), lang.T("Through %s draw a parallel to %s, and through %s one to %s. They meet at %s.",
					b.names[b.region[other^1]], b.name(b.bar[other]), b.names[b.region[side^1]], b.name(b.bar[side]), b.names[r]), other, side)
				return true
			}
		}
		if known[r] = append(known[r], side); fallback < 0 || slices.Contains(b.removed, b.bar[side]) && !slices.Contains(b.removed, b.bar[fallback]) {
			fallback = side
		}
	}
	if side := fallback; side >= 0 {
		across, force := b.region[side^1], b.final[b.bar[side]]
		b.place(b.region[side], b.points[across].Sub(b.direction(side).Scale(force)),
			lang.T("No panel has two known neighbours. Take the force in %s from the construction of the forces, and set it off from %s to find %s.", b.name(b.bar[side]), b.names[across], b.names[b.region[side]]), side)
	}
	return fallback >= 0
}

func (b *bow) place(region int, at point, text string, sides ...int) {
	b.points[region], b.placed[region] = at, true
	st := b.say(text)
	for _, side := range sides {
		b.drawSide(st, side)
	}
	st.mark(Mark{Sheet: OnDiagram, Shape: Dot, Role: Result, From: at, Text: b.names[region]})
}

func (b *bow) drawSide(st *Step, side int) {
	if b.drawn[side] {
		return
	}
	bar := b.bar[side]
	force := Force{bar, clean(b.gap(side).Dot(b.direction(side)), 1e-11*largest(b.final))}
	b.drawn[side], b.drawn[side^1] = true, true
	st.mark(Mark{Sheet: OnDiagram, Role: roleOf(force.Value), From: b.points[b.region[side]], To: b.points[b.region[side^1]], Bar: bar + 1})
	if st.Bars = append(st.Bars, bar); !b.told[bar] {
		b.told[bar], st.Shown, st.Found = true, append(st.Shown, force), append(st.Found, force)
	}
	if len(st.Bars) <= 4 {
		st.Equation = strings.TrimPrefix(st.Equation+fmt.Sprintf(";  T(%s) = %s", b.name(bar), b.format(unit.Force, force.Value)), ";  ")
	}
}
