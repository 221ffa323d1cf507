package construct

import (
	"cmp"
	"slices"

	"epure/mayor/girder"
	"epure/model"
)

const (
	// concurrent is how nearly lines must pass through one point to count as doing so.
	// What that neglects is constructed again, as a correction.
	concurrent = 1e-5
	// distinct is how far a line must pass from the others' point for its force to be found there.
	distinct = 1e-3
)

// move finds the forces of some members at one plate. A member's pole is the
// point, in homogeneous coordinates, through which the other unknown lines pass.
type move struct {
	node    int
	members []int
	poles   []model.Vec
	// others are the members that stay unknown; their lines all pass through the pole.
	others []int
	whole  bool // whether it uses all three of the plate's equations at once
}

// spare is an equation that a plate has left when all its members are known. A
// link along it is the substitute of a bar exchange.
type spare struct {
	node  int
	along model.Vec
}

// planner finds the order.
type planner struct {
	*system
	known   []bool
	used    []int   // the equations used at each plate
	yields  []*move // what each plate would give now
	moves   []move
	removed []int
}

func (s *system) newPlanner() *planner {
	p := &planner{system: s, known: make([]bool, len(s.members)), used: make([]int, len(s.at)), yields: make([]*move, len(s.at))}
	for _, i := range s.reactions {
		p.known[i] = true
	}
	for n := range p.yields {
		p.yields[n] = p.yield(n)
	}
	return p
}

func (s *system) plan() {
	p := s.newPlanner()
	if g, err := girder.Recognise(s.m); err == nil && g.Kind == girder.CrossBraced {
		for _, post := range g.Posts[1:] { // Foulon's choice
			p.remove(post)
		}
	}
	for p.advance(); slices.Contains(p.known, false); p.advance() {
		p.remove(p.choose())
	}
	s.moves, s.removed = p.moves, p.removed
	s.alignPoles()
}

func (p *planner) unknown(n int) (members []int) {
	for _, i := range p.at[n] {
		if !p.known[i] {
			members = append(members, i)
		}
	}
	return members
}

// yield returns the members at a plate whose directions are independent of the other unknown ones, or nil.
func (p *planner) yield(n int) *move {
	unknown := p.unknown(n)
	mv, lines := &move{node: n}, make([]model.Vec, 0, len(unknown))
	for _, i := range unknown {
		lines = lines[:0]
		for _, k := range unknown {
			if k != i {
				lines = append(lines, p.members[k].along)
			}
		}
		if pole := beside(p.members[i].along, span(lines, concurrent)); pole.Norm() > distinct && p.used[n]+len(mv.members) < 3 {
			mv.members, mv.poles = append(mv.members, i), append(mv.poles, pole.Unit())
		} else {
			mv.others = append(mv.others, i)
		}
	}
	if k := slices.IndexFunc(mv.members, func(i int) bool { return p.members[i].across }); k >= 0 {
		return &move{node: n, members: mv.members[k : k+1], poles: mv.poles[k : k+1], others: slices.DeleteFunc(unknown, func(i int) bool { return i == mv.members[k] })}
	}
	if mv.whole = p.used[n] == 0 && len(mv.members) == 3; len(mv.members) == 0 {
		return nil
	}
	return mv
}

func (p *planner) settle(i int) {
	p.known[i] = true
	for _, n := range p.members[i].ends {
		if n >= 0 {
			p.yields[n] = p.yield(n)
		}
	}
}

func (p *planner) remove(i int) {
	p.removed = append(p.removed, i)
	p.settle(i)
}

func (p *planner) play(mv *move) {
	p.moves, p.used[mv.node] = append(p.moves, *mv), p.used[mv.node]+len(mv.members)
	for _, i := range mv.members {
		p.known[i] = true
	}
	for _, i := range mv.members {
		p.settle(i)
	}
}

// advance takes every plate that yields: first what goes without saying, then
// those that are finished at once, and of them one next to the last.
func (p *planner) advance() {
	for {
		var best *move
		least := 0
		for _, mv := range p.yields {
			if mv == nil {
				continue
			}
			if cost := p.cost(mv); best == nil || cost < least {
				best, least = mv, cost
			}
		}
		if best == nil {
			return
		}
		p.play(best)
	}
}

func (p *planner) cost(mv *move) (cost int) {
	if p.silent(mv) {
		return -1
	}
	if len(mv.others) > 0 {
		cost += 2
	}
	if len(p.moves) == 0 || !slices.ContainsFunc(p.moves[len(p.moves)-1].members, func(i int) bool { return slices.Contains(p.members[i].ends[:], mv.node) }) {
		cost++
	}
	return cost
}

// silent reports whether a move finds only a plane truss's link, or the links of a node that is ground.
func (s *system) silent(mv *move) bool {
	if slices.ContainsFunc(mv.members, s.isBar) {
		return false
	}
	links := slices.DeleteFunc(slices.Clone(s.at[mv.node]), s.isBar)
	return len(links) == 3 || s.members[mv.members[0]].across
}

// choose returns the bar to remove when no plate yields: of those at the plates
// nearest to yielding, the one that wastes fewest equations and unblocks most.
func (p *planner) choose() int {
	type candidate struct{ excess, bar int }
	var candidates []candidate
	for n := range p.at {
		unknown := p.unknown(n)
		for _, i := range unknown {
			if p.isBar(i) {
				candidates = append(candidates, candidate{len(unknown) + p.used[n], i})
			}
		}
	}
	if len(candidates) == 0 {
		return slices.Index(p.known, false) // links that are all but parallel
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return a.excess - b.excess })
	best, bestScore := -1, [3]float64{}
	for _, c := range candidates[:min(len(candidates), max(6, 2000/len(p.members)))] {
		trial := &planner{system: p.system, known: slices.Clone(p.known), used: slices.Clone(p.used), yields: slices.Clone(p.yields)}
		trial.remove(c.bar)
		trial.advance()
		if score := trial.score(); best < 0 || slices.Compare(score[:], bestScore[:]) < 0 {
			best, bestScore = c.bar, score
		}
	}
	return best
}

// score is the equations wasted, then minus the moves made, then minus how clearly their lines meet.
func (p *planner) score() [3]float64 {
	wasted, clearest := 0, 1.0
	for n, members := range p.at {
		left := 0
		for _, i := range members {
			if !p.known[i] {
				left++
			}
		}
		wasted += max(0, 3-p.used[n]-left)
	}
	for _, mv := range p.moves {
		for k, i := range mv.members {
			clearest = min(clearest, p.members[i].along.Dot(mv.poles[k]))
		}
	}
	if clearest < 0.05 { // a shallow intersection costs digits
		wasted++
	}
	return [3]float64{float64(wasted), -float64(len(p.moves)), -clearest}
}

// alignPoles finds the spare equations, and moves each pole onto the lines of
// the other members found at its plate, where the kinematic chain wants it.
func (s *system) alignPoles() {
	lines, poles := make([][]model.Vec, len(s.at)), make([][]model.Vec, len(s.at))
	for _, mv := range s.moves {
		for k, i := range mv.members {
			lines[mv.node], poles[mv.node] = append(lines[mv.node], s.members[i].along), append(poles[mv.node], mv.poles[k])
		}
	}
	for n := range lines {
		for basis := span(poles[n], 1e-12); len(lines[n]) < 3; {
			rests := []model.Vec{beside(model.Vec{1, 0, 0}, basis), beside(model.Vec{0, 1, 0}, basis), beside(model.Vec{0, 0, 1}, basis)}
			along := slices.MaxFunc(rests, func(a, b model.Vec) int { return cmp.Compare(a.Norm(), b.Norm()) }).Unit()
			basis, lines[n], s.spares = append(basis, along), append(lines[n], along), append(s.spares, spare{n, along})
		}
	}
	next := make([]int, len(s.at))
	for _, mv := range s.moves {
		for k := range mv.members {
			three, own := lines[mv.node], next[mv.node]
			mv.poles[k] = three[(own+1)%3].Cross(three[(own+2)%3]).Unit() // where the two other lines meet
			next[mv.node]++
		}
	}
}
