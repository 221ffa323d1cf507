package construct

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
	"epure/model/unit"
)

// chain finds a bar's influence field, as Roubakine does.
func (n *narrator) chain() {
	bar, scale := n.name(n.Bar), n.cosine(n.Bar)
	n.Title = lang.T("Influence field of %s, by the kinematic chain", bar)
	st := n.say(lang.T("Lengthen %s by 1 in the épure, keep every other bar as it is, and follow the plates. By virtual work their rotations are the influence of any load on that bar.", bar))
	st.Fresh, st.Unit, st.Bars, st.Equation = true, true, []int{n.Bar}, "Δl′ = 1"
	if _, finite := n.line(n.members[n.Bar].along); !finite {
		scale, st.Equation = 1, lang.T("The bar is vertical and has no line, so lengthen it in space: Δl = 1")
	}
	if n.tellRemovals(); len(n.cuts) > 0 {
		n.tellUnits()
		n.tellCompatibility(make([]float64, len(n.members)), unit.Stiffness)
		st = n.say(lang.T("A redundant truss resists the longer bar, so every bar stretches by μ times its self-stress as well. Follow the plates with those elongations."))
		st.Fresh, st.Unit = true, true
	}
	stretch := n.stretched(n.final, n.slack)
	floats.Scale(scale, stretch)
	n.tellWalk(n.displace(stretch), unit.Number, unit.PerLength)
	st = n.say(lang.T("Divide each plate's rotation by cos θ of the bar. That is its influence vector, and it stands at the plate's centre."))
	st.Bars = []int{n.Bar}
	var parts []string
	moving := n.moving(n.moved)
	for _, node := range moving {
		image, name := mayor.InfluenceField(n.moved).Vector(node, n.a), "v("+n.m.Nodes[node].ID+")"
		if at, ok := image.Point(n.a); ok {
			working := ""
			if len(moving) <= 4 { // more would fill the player
				working = n.number(unit.PerLength, scale*image.Z) + " / " + n.number(unit.Number, scale) + " = "
			}
			parts = append(parts, name+" = "+working+n.format(unit.PerLength, image.Z))
			st.mark(Mark{Shape: Pivot, Role: Influence, From: at, Text: name + " = " + unit.Digits(n.Units.Shown(unit.PerLength, image.Z), 3)})
		}
	}
	st.Equation = lang.T("v = ω / %s (eq. 8):  %s", n.number(unit.Number, scale), strings.Join(parts, ";  "))
}

// listed is the most nodes that a step gives values for.
const listed = 12

// moving returns the nodes that move most, in their own order.
func (n *narrator) moving(moves []model.Vec) (nodes []int) {
	floor := 1e-9 * longest(moves)
	for node, d := range moves {
		if d.Norm() > floor {
			nodes = append(nodes, node)
		}
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(moves[b].Norm(), moves[a].Norm()) })
	return slices.Sorted(slices.Values(nodes[:min(len(nodes), listed)]))
}

// tellWalk gives a step for each rotation that is not nil. Lengths and rotations are of the quantities given.
func (n *narrator) tellWalk(w *walk, length, rotation unit.Quantity) {
	floor := 1e-9 * max(longest(w.held), longest(w.moves))
	for k, slide := range w.slides {
		e := n.substitutes[k]
		st := n.say(lang.T("With the substitutes rigid, the removed bars would not fit. Let the substitute at plate %s yield by what makes them fit.", n.plate(e.node)))
		st.Plate, st.Bars, st.Equation = e.node, n.barsOf(n.exchanged), "Δ = "+n.format(length, clean(slide, floor))
	}
	for _, t := range w.turns {
		if mv := &n.moves[t.move]; math.Abs(t.stretch+t.carried) > floor && !n.members[t.member].across {
			t.stretch, t.carried = clean(t.stretch, floor), clean(t.carried, floor)
			n.tellTurn(mv.node, t, length, rotation)
		}
	}
	if len(n.reactions) > 0 && !slices.EqualFunc(w.held, w.moves, func(a, b model.Vec) bool { return a.Sub(b).Norm() <= floor }) {
		n.say(lang.T("The chain began from plates that were only supposed to be still. Move the whole truss, as a rigid body, back onto its supports."))
	}
}

// holders returns the other members that were found at a plate, whose lines meet at a member's pole.
func (n *narrator) holders(node, member int) (members []int) {
	for _, mv := range n.moves {
		if mv.node == node {
			members = append(members, mv.members...)
		}
	}
	return slices.DeleteFunc(members, func(i int) bool { return i == member })
}

func (n *narrator) tellTurn(node int, t turn, length, rotation unit.Quantity) {
	holders, plate, name := n.holders(node, t.member), n.plate(node), n.name(t.member)
	st := n.say(lang.T("Plate %s turns about the point where %s meet, which leaves their lengths alone, until %s fits.", plate, n.names(holders), name))
	if len(holders) < 2 {
		st.Text = lang.T("Plate %s turns about a point that leaves what already fits alone, until %s fits.", plate, name)
	}
	st.Plate, st.Bars = node, n.barsOf([]int{t.member})
	for _, i := range append(holders, t.member) {
		if line, ok := n.line(n.members[i].along); ok {
			st.line(line, Helper, "")
		}
	}
	line, finite := n.line(n.members[t.member].along)
	cosine := n.cosine(t.member)
	if !finite {
		cosine = 1
	}
	needed := n.number(length, t.stretch/cosine) + " + " + n.term(length, t.carried/cosine)
	arm := -n.moment(n.members[t.member].pull(node), t.about) / cosine
	switch {
	case !t.about.finite:
		st.Text = lang.T("The lines that hold plate %s are parallel, so its centre is at infinity: it slides across them until %s fits.", plate, name)
		st.Equation = fmt.Sprintf("s × %s = %s:  s = %s", n.term(unit.Number, arm), needed, n.format(length, t.omega))
		return
	case t.stretch == 0 && finite:
		st.Equation = lang.T("The bar is rigid, so ω·d is the same for both its plates (eq. 7): ω × %s = %s", n.term(unit.Length, arm), n.number(length, t.carried/cosine))
	default:
		st.Equation = lang.T("ω·d = Δl + δ·cos α (eq. 6): ω × %s = %s", n.term(unit.Length, arm), needed)
	}
	if length == unit.Small {
		st.Equation += " " + n.Units.Symbol(length)
	}
	st.Equation += ";  ω = " + n.format(rotation, t.omega)
	st.mark(Mark{Shape: Pivot, Role: Result, From: t.about.at, Text: "ω(" + n.m.Nodes[node].ID + ")"})
	if finite {
		st.mark(Mark{Role: Result, From: t.about.at, To: line.Nearest(t.about.at), Text: "d"})
	}
	if len(holders) == 2 {
		st.Centre, st.through = &t.about.at, n.names(holders)
	}
}

func (n *narrator) williot() {
	n.Title = lang.T("Displacements under %s, by Williot's construction", n.loadingID())
	st := n.say(lang.T("Each bar of the épure stretches by T′·μ′, and by any misfit or warming. Take the plates in the reverse of the order of the forces."))
	st.Fresh, st.Shown = true, n.barForces(n.final)
	stretch := n.stretched(n.final, n.slack)
	w := n.displace(stretch)
	if n.m.Plane != "" {
		st.Text = lang.T("Each bar stretches by T·μ, and by any misfit or warming. Every displacement is drawn from one pole, o.")
		n.williotDiagram(w, stretch)
	} else {
		n.tellWalk(w, unit.Small, unit.Number)
	}
	for _, i := range n.cuts {
		st = n.say(lang.T("Closing check: %s was not used, yet its ends have moved apart by just its own elongation.", n.name(i)))
		floor := 1e-10 * longest(n.moved)
		st.Bars = n.barsOf([]int{i})
		st.Equation = lang.T("from the diagram %s, from its force %s", n.format(unit.Small, clean(n.members[i].elongation(w.moves), floor)), n.format(unit.Small, clean(stretch[i], floor)))
		if ends := n.members[i].ends; n.m.Plane != "" && ends[1] >= 0 {
			st.mark(Mark{Sheet: OnDiagram, Role: Result, From: n.inPlane(w.held[ends[0]]), To: n.inPlane(w.held[ends[1]]), Bar: n.barMark(i)})
		}
	}
	n.tellDisplacements(n.moving(n.moved))
}

func (n *narrator) tellDisplacements(nodes []int) {
	st := n.say(lang.T("A plate's rotations add up to one, about its centre. That point and a times that rotation are the image of the node's displacement."))
	var parts []string
	for _, node := range nodes {
		id := n.m.Nodes[node].ID
		parts = append(parts, "δ("+id+") = "+n.vector(unit.Small, n.moved[node]))
		if at, ok := mayor.ImageOf(n.moved[node], n.a).Point(n.a); ok {
			st.mark(Mark{Shape: Pivot, Role: Result, From: at, Text: "C(" + id + ")"})
		}
	}
	if len(nodes) == listed {
		parts = append(parts, lang.T("These are the %d that move most.", listed))
	}
	if st.Equation = strings.Join(parts, "\n"); len(nodes) == 0 {
		st.Text = lang.T("Nothing moves.")
	} else if n.m.Plane != "" && n.Topic == Williot {
		st.Text, st.Marks = lang.T("Each node's displacement can now be measured in the diagram."), nil
	}
}

// williotDiagram draws the classical diagram of a plane truss, and Mohr's correction onto the supports.
func (n *narrator) williotDiagram(w *walk, stretch []float64) {
	n.Diagram, n.Quantity, n.Cumulative = lang.T("Williot diagram"), unit.Small, true
	n.Steps[0].mark(Mark{Sheet: OnDiagram, Shape: Dot, Role: Result, Text: "o"})
	if len(n.reactions) > 0 {
		n.Steps[0].Text += " " + lang.T("No two nodes are known to be still, so suppose that one is, and one bar's direction too.")
	}
	floor, done := 1e-9*longest(w.held), make([]bool, len(n.at))
	for _, mv := range slices.Backward(n.moves) {
		members := slices.DeleteFunc(n.holders(mv.node, -1), func(i int) bool { return n.members[i].across })
		if done[mv.node] || n.silent(&mv) && w.held[mv.node].Norm() <= floor || len(members) == 0 {
			continue
		}
		done[mv.node] = true
		id, to := n.m.Nodes[mv.node].ID, n.inPlane(w.held[mv.node])
		st := n.say(lang.T("Node %s: from the point of each neighbour, set off the elongation of %s along the bar, and then a perpendicular. They meet at %s′.", id, n.names(members), id))
		st.Plate, st.Bars = mv.node, n.barsOf(members)
		st.Equation = n.results("Δl", unit.Small, st.Bars, func(_, i int) float64 { return clean(stretch[i], floor) })
		for _, i := range members {
			var from point
			if other := n.members[i].ends[0] + n.members[i].ends[1] - mv.node; other >= 0 {
				from = n.inPlane(w.held[other])
			}
			end := from.Sub(n.inPlane(n.members[i].pull(mv.node)).Scale(stretch[i]))
			st.mark(Mark{Sheet: OnDiagram, Role: roleOf(clean(stretch[i], floor)), From: from, To: end, Bar: n.barMark(i)})
			st.mark(Mark{Sheet: OnDiagram, From: end, To: to})
		}
		st.mark(Mark{Sheet: OnDiagram, Shape: Dot, Role: Result, From: to, Text: id + "′"})
	}
	if len(n.reactions) > 0 {
		n.mohrCorrection(w)
	}
}

func (n *narrator) mohrCorrection(w *walk) {
	st := n.say(lang.T("Turn the truss back onto its supports. That rigid motion is a small copy of the truss, turned a quarter turn, with points marked ″. A node's true displacement runs from its point ″ to its point ′."))
	back := func(node int) point { return n.inPlane(w.held[node].Sub(w.moves[node])) }
	for _, bar := range n.m.Bars {
		st.mark(Mark{Sheet: OnDiagram, Role: Influence, From: back(bar.From), To: back(bar.To)})
	}
	for node := range n.m.Nodes {
		st.mark(Mark{Sheet: OnDiagram, Shape: Dot, Role: Influence, From: back(node), Text: n.m.Nodes[node].ID + "″"})
	}
	if nodes := n.moving(w.moves); len(nodes) > 0 {
		most := slices.MaxFunc(nodes, func(a, b int) int { return cmp.Compare(w.moves[a].Norm(), w.moves[b].Norm()) })
		name := "δ(" + n.m.Nodes[most].ID + ")"
		st.mark(Mark{Sheet: OnDiagram, Shape: Arrow, Role: Load, From: back(most), To: n.inPlane(w.held[most]), Text: name})
		st.Equation = name + " = " + n.vector(unit.Small, w.moves[most])
	}
}

// sum adds a node's influence vectors, each times its bar's elongation, as parallel forces (eq. 13).
func (n *narrator) sum() {
	id, stretch := n.m.Nodes[n.Node].ID, n.stretched(n.final, n.slack)
	n.Title = lang.T("Displacement of node %s under %s, from its influence vectors", id, n.loadingID())
	st := n.say(lang.T("Each bar that stretches turns plate %s about that bar's influence point. Add these rotations as parallel forces.", n.plate(n.Node)))
	st.Fresh, st.Shown, st.Plate, st.Equation = true, n.barForces(n.final), n.Node, "δ″ = a·Σ v·T·μ"
	vectors := make([]model.Vec, len(n.members))
	for k := range 3 {
		loads := make([]model.Vec, len(n.at))
		loads[n.Node][k] = 1
		forces, _, err := n.solve(loads, make([]float64, len(n.members)))
		n.err = errors.Join(n.err, err)
		for i, force := range forces {
			vectors[i][k] = force
		}
	}
	var total model.Vec
	for i, g := range vectors {
		term := g.Scale(stretch[i])
		if total = total.Add(term); term.Norm() <= 1e-9*longest(n.moved) {
			continue
		}
		st = n.say(lang.T("Add the part of %s.", n.name(i)))
		st.Plate, st.Bars = n.Node, n.barsOf([]int{i})
		st.Equation = lang.T("Its vector is at infinity: a translation of %s", n.vector(unit.Small, term))
		if at, ok := mayor.ImageOf(g, n.a).Point(n.a); ok {
			st.mark(Mark{Shape: Dot, Role: Influence, From: at, Text: n.name(i)})
			st.Equation = fmt.Sprintf("a·v·Δl = %s × %s × %s = %s", n.number(unit.Length, n.a), n.term(unit.PerLength, g[2]/n.a), n.term(unit.Small, stretch[i]), n.format(unit.Small, term[2]))
		}
		if at, ok := mayor.ImageOf(total, n.a).Point(n.a); ok {
			st.mark(Mark{Shape: Pivot, Role: Result, From: at, Text: "Σ"})
			st.Equation += "\n" + lang.T("So far %s at %s", n.format(unit.Small, total[2]), n.point(at))
		}
	}
	n.moved[n.Node] = total
	n.tellDisplacements(slices.DeleteFunc([]int{n.Node}, func(int) bool { return total.Norm() <= 1e-9*longest(n.moved) }))
	n.Steps[len(n.Steps)-1].Plate = n.Node
}
