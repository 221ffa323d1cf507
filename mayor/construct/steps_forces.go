package construct

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"epure/assets/lang"
	"epure/model/unit"
)

func (n *narrator) loadingID() string { return n.m.Loadings()[n.Loading] }

func (n *narrator) forces() {
	n.Title, n.Diagram, n.Quantity = lang.T("Forces under %s, plate by plate", n.loadingID()), lang.T("Force polygons"), unit.Force
	n.say(lang.T("Each node that can move is a plate, and each load acts on its plate along its antiprojection. A bar's force can be found at a plate where its line is clear of the other unknown ones.")).Fresh = true
	n.tellReactions()
	n.tellRemovals()
	loaded := n.run(n.actions.Forces, -1)
	n.tellState(loaded, "T", true)
	n.tellUnits()
	n.tellExchange(loaded)
	n.tellCompatibility(n.relieve(loaded), unit.Force)
	n.shelvePolygons()
	done := make([]bool, len(n.m.Bars))
	for _, st := range n.Steps {
		for _, f := range st.Found {
			done[f.Bar] = true
		}
	}
	last := n.say(lang.T("Every plate is in balance, and every force is known. In space, each is T = T′/cos θ."))
	if len(n.removed) > 0 {
		n.Diagram = lang.T("Force polygons of the primary system")
		last.Text, last.Equation = lang.T("The final forces are those of the primary system, plus each unit state times the force found for its bar."), "T = T0 + Σ X·S"
	}
	last.Fresh, last.Shown = true, n.barForces(n.final)
	last.Found = slices.DeleteFunc(n.barForces(n.final), func(f Force) bool { return done[f.Bar] })
}

func (n *narrator) barForces(forces []float64) (all []Force) {
	floor := 1e-12 * largest(forces)
	for b := range n.m.Bars {
		all = append(all, Force{b, clean(forces[b], floor)})
	}
	return all
}

func (n *narrator) results(symbol string, q unit.Quantity, members []int, value func(k, i int) float64) string {
	var parts []string
	for k, i := range members[:min(len(members), 12)] {
		own := symbol
		if !n.isBar(i) {
			own = "R"
		}
		parts = append(parts, fmt.Sprintf("%s(%s) = %s", own, n.name(i), n.format(q, value(k, i))))
	}
	if len(members) > len(parts) {
		parts = append(parts, "…")
	}
	return strings.Join(parts, ";  ")
}

func (n *narrator) tellReactions() {
	if len(n.reactions) == 0 {
		return
	}
	st := n.say(lang.T("The supports hold just %d directions, so the balance of the whole truss fixes the reactions. They come first, and count as loads from here on.", len(n.reactions)))
	st.Equation = "ΣF = 0, ΣM = 0:  " + n.results("R", unit.Force, n.reactions, func(_, i int) float64 { return n.final[i] })
	for _, i := range n.reactions {
		if line, ok := n.line(n.members[i].along); ok && n.final[i] != 0 {
			st.line(line, Load, "R("+n.name(i)+")")
		}
	}
}

func (n *narrator) tellRemovals() {
	if len(n.cuts) > 0 {
		n.say(lang.N(len(n.cuts), "The truss has %d redundant bar. Cut %s: what is left is a determinate primary system.",
			"The truss has %d redundant bars. Cut %s: what is left is a determinate primary system.", n.names(n.cuts))).Bars = n.barsOf(n.cuts)
	}
	for k, i := range n.exchanged {
		e := n.substitutes[k]
		st := n.say(lang.T("No order of the plates gets through, so exchange a bar: remove %s, and in its place hold plate %s by a substitute link, which it has an equation to spare for.", n.name(i), n.plate(e.node)))
		st.Plate, st.Bars, st.Equation = e.node, n.barsOf([]int{i}), lang.T("The substitute lies along %s.", n.vector(unit.Number, e.along))
		if line, ok := n.line(e.along); ok {
			st.line(line, Result, lang.T("substitute"))
		}
	}
}

// tellState gives a step for each plate. In a unit state it passes over the plates that nothing reaches.
func (n *narrator) tellState(s *state, symbol string, loaded bool) {
	if loaded && len(n.removed) > 0 {
		symbol = "T0"
	}
	floor := 1e-9 * max(largest(s.forces), longest(s.loads))
	for k := range n.moves {
		mv, w := &n.moves[k], s.workings[k]
		if n.silent(mv) || !loaded && largest(w.forces) <= floor {
			continue
		}
		w.forces = slices.Clone(w.forces)
		for j, i := range mv.members {
			if w.forces[j] = clean(w.forces[j], floor); loaded && n.isFinal(i) {
				w.forces[j] = n.final[i]
			}
		}
		st := n.tellMove(mv, w, symbol, loaded, floor)
		for j, i := range mv.members {
			if n.isBar(i) {
				if st.Shown = append(st.Shown, Force{i, w.forces[j]}); loaded && n.isFinal(i) {
					st.Found = append(st.Found, Force{i, n.final[i]})
				}
			}
		}
		if loaded {
			st.move = k + 1
		}
		if len(mv.others) == 0 {
			n.drawPolygon(st, mv, w, s, floor)
		}
	}
}

// isFinal reports whether no removed member's force changes a member's.
func (n *narrator) isFinal(i int) bool {
	return !slices.ContainsFunc(n.removed, func(r int) bool { return math.Abs(n.units[r].forces[i]) > 1e-13 })
}

func (n *narrator) tellMove(mv *move, w working, symbol string, loaded bool, floor float64) *Step {
	q, moment, plate := unit.Force, unit.Energy, n.plate(mv.node)
	if !loaded {
		q, moment = unit.Number, unit.Length
	}
	st := n.say("")
	st.Plate, st.Bars = mv.node, n.barsOf(mv.members)
	for _, i := range slices.Concat(mv.members, mv.others) {
		if line, ok := n.line(n.members[i].along); ok {
			st.line(line, Helper, "")
		}
	}
	st.Equation = n.results(symbol, q, mv.members, func(k, _ int) float64 { return w.forces[k] })
	if w.known.Norm() <= floor {
		st.Text = lang.T("Nothing that is known pulls on plate %s, so there is no force in %s.", plate, n.names(mv.members))
		if len(mv.others) > 0 {
			st.Text += " " + n.concurrence(mv)
		}
		return st
	}
	if line, ok := n.line(w.known); ok {
		st.line(line, Load, "R′")
	}
	switch w.way {
	case byCulmann:
		first, second, third := n.name(mv.members[w.first]), n.name(mv.members[(w.first+1)%3]), n.name(mv.members[(w.first+2)%3])
		st.Text = lang.T("Plate %s has three unknown lines. The resultant R′ of what is known meets %s at P, while %s and %s meet at Q. Balance R′ by %s and a force along Culmann's line PQ, then split that force between the other two.", plate, first, second, third, first)
		st.mark(Mark{Role: Result, From: w.p, To: w.q})
		st.mark(Mark{Shape: Dot, Role: Result, From: w.p, Text: "P"})
		st.mark(Mark{Shape: Dot, Role: Result, From: w.q, Text: "Q"})
		st.Centre, st.through = &w.q, second+", "+third
		st.Equation = fmt.Sprintf("R′ = %s;  P %s;  Q %s\n%s", n.format(q, w.known.Plan().Norm()), n.point(w.p), n.point(w.q), st.Equation)
	case byPolygon:
		st.Text = lang.T("Only %s and %s are unknown at plate %s, and the resultant R′ passes through their meeting. Close the force polygon with their two directions.", n.name(mv.members[0]), n.name(mv.members[1]), plate)
		st.Equation = "R′ = " + n.format(q, w.known.Plan().Norm()) + ":  " + st.Equation
	default:
		n.tellMoments(st, mv, w, symbol, q, moment)
	}
	return st
}

func (n *narrator) concurrence(mv *move) string {
	return lang.T("The other unknown lines, %s, all pass through one point.", n.names(mv.others))
}

func (n *narrator) tellMoments(st *Step, mv *move, w working, symbol string, q, momentUnit unit.Quantity) {
	st.Text = lang.T("At plate %s, find %s by moments, each about a point of the other unknown lines.", n.plate(mv.node), n.names(mv.members))
	if len(mv.others) > 0 {
		st.Text = n.concurrence(mv) + " " + lang.T("So at plate %s, moments about that point give %s alone.", n.plate(mv.node), n.names(mv.members))
	}
	var equations []string
	for k, i := range mv.members {
		about := n.pole(mv.poles[k])
		known, arm := n.moment(w.known, about), n.moment(n.members[i].pull(mv.node), about)
		known = clean(known, 1e-9*n.a*w.known.Norm())
		result := n.results(symbol, q, []int{i}, func(int, int) float64 { return w.forces[k] })
		line, finite := n.line(n.members[i].along)
		switch {
		case !about.finite:
			equations = append(equations, lang.T("The point is at infinity, so project across the lines: %s + %s × %s = 0, so %s", n.number(q, known), symbol, n.term(unit.Number, arm), result))
			continue
		case finite:
			st.mark(Mark{Role: Result, From: about.at, To: line.Nearest(about.at), Text: "d"})
			equations = append(equations, lang.T("M + T′·d = 0: %s + T′ × %s = 0, so T′ = %s and %s", n.number(momentUnit, known), n.term(unit.Length, arm/n.cosine(i)), n.number(q, w.forces[k]*n.cosine(i)), result))
		default:
			equations = append(equations, lang.T("M + a·T = 0, for a couple: %s + T × %s = 0, so %s", n.number(momentUnit, known), n.term(unit.Length, arm), result))
		}
		st.mark(Mark{Shape: Pivot, Role: Result, From: about.at})
		if len(mv.members) == 1 && len(mv.others) > 1 {
			st.Centre, st.through = &about.at, n.names(mv.others)
		}
	}
	st.Equation = strings.Join(equations, "\n")
}

// tellUnits gives each removed bar unit tension: plate by plate for one or two, else a step for each.
func (n *narrator) tellUnits() {
	for _, i := range n.removed {
		st := n.say(lang.T("Take the loads away, and give %s a tension of 1. The same order of the plates gives the unit state S.", n.name(i)))
		st.Fresh, st.Unit, st.Bars = true, true, n.barsOf([]int{i})
		if len(n.removed) > 2 || n.Topic != Forces {
			st.Shown = n.barForces(n.units[i].forces)
			continue
		}
		for _, b := range st.Bars {
			st.Shown = append(st.Shown, Force{b, 1})
		}
		n.tellState(n.units[i], "S", false)
	}
}

func (n *narrator) tellExchange(loaded *state) {
	if len(n.exchanged) == 0 {
		return
	}
	st, forces := n.say(lang.T("The real truss has no substitute, so give the removed bars the forces X that leave nothing in the substitutes.")), n.relieve(loaded)
	st.Bars, st.Fresh, st.Shown = n.barsOf(n.exchanged), true, n.barForces(forces)
	st.Equation = n.results("X", unit.Force, n.exchanged, func(_, i int) float64 { return clean(forces[i], 1e-12*largest(forces)) })
	if e := n.substitutes[0]; len(n.exchanged) == 1 {
		carried := clean(loaded.substitute(e), 1e-12*largest(loaded.forces))
		st.Equation = fmt.Sprintf("%s + X × %s = 0:  %s", n.number(unit.Force, carried), n.term(unit.Number, n.units[n.exchanged[0]].substitute(e)), st.Equation)
	}
}

// tellCompatibility closes the cuts, which some forces of the primary system have opened.
func (n *narrator) tellCompatibility(primary []float64, q unit.Quantity) {
	if len(n.cuts) == 0 {
		return
	}
	stretch := n.stretched(primary, n.slack)
	gapUnit := map[unit.Quantity]unit.Quantity{unit.Force: unit.Small, unit.Stiffness: unit.Number}[q]
	gaps := make([]float64, len(n.cuts))
	for k, state := range n.states {
		gaps[k] = clean(floats.Dot(state, stretch), 1e-12*largest(stretch)*largest(state))
	}
	st := n.say(lang.T("In the primary system the lips of each cut move apart. By virtual work the gap is the sum of S times the elongations."))
	st.Bars, st.Equation = n.barsOf(n.cuts), "f = Σ S·Δl:  "+n.results("f", gapUnit, n.cuts, func(k, _ int) float64 { return gaps[k] })
	st = n.say(lang.T("Restore compatibility: give the cut bars the forces X that close every gap at once."))
	st.Bars, st.Equation = n.barsOf(n.cuts), "f + Σ X·(Σ μ·S·S) = 0:  "+n.results("X", q, n.cuts, func(_, i int) float64 { return n.final[i] })
	if len(n.cuts) == 1 {
		give := floats.Dot(n.states[0], n.stretched(n.states[0], make([]float64, len(stretch))))
		st.Equation += fmt.Sprintf("\nΣ μ·S² = %s", n.format(unit.Flexibility, give))
	}
}
