package edit

import (
	"slices"

	"epure/model"
)

func identity(n int) []int {
	same := make([]int, n)
	for i := range same {
		same[i] = i
	}
	return same
}

// Remove removes bars, and nodes with their bars, and all that stood on either.
func (d *Draft) Remove(nodes, bars []int) {
	nodeFate, barFate := identity(len(d.Nodes)), identity(len(d.Bars))
	for _, n := range nodes {
		nodeFate[n] = -1
	}
	for _, b := range bars {
		barFate[b] = -1
	}
	d.rebuild(nodeFate, barFate)
}

// Merge joins each node of the map to the one that it gives, which keeps its
// place and takes over the supports and loads. Bars that vanish or double go.
func (d *Draft) Merge(into map[int]int) {
	nodeFate, barFate := identity(len(d.Nodes)), identity(len(d.Bars))
	for n, target := range into {
		for steps := 0; steps < len(into); steps++ {
			if next, ok := into[target]; ok {
				target = next
			} else {
				break
			}
		}
		if _, circular := into[target]; !circular {
			nodeFate[n] = target
		}
	}
	first := map[[2]int]int{}
	for _, touched := range []bool{false, true} {
		for b, bar := range d.Bars {
			from, to := nodeFate[bar.From], nodeFate[bar.To]
			if (from != bar.From || to != bar.To) != touched {
				continue
			}
			if _, twice := first[pair(from, to)]; touched && (twice || from == to) {
				barFate[b] = -1
			}
			first[pair(from, to)] = b
		}
	}
	d.rebuild(nodeFate, barFate)
}

// rebuild renumbers the model. A fate is an index's own, that of the node it joins, or −1.
func (d *Draft) rebuild(nodeFate, barFate []int) {
	m := *d.Model
	node := make([]int, len(nodeFate))
	m.Nodes, m.Bars, m.Supports, m.Paths = nil, nil, nil, nil
	for n, fate := range nodeFate {
		if node[n] = -1; fate == n {
			node[n], m.Nodes = len(m.Nodes), append(m.Nodes, d.Nodes[n])
		}
	}
	for n, fate := range nodeFate {
		if fate >= 0 {
			node[n] = node[fate]
		}
	}
	bar := slices.Repeat([]int{-1}, len(barFate))
	for b, x := range d.Bars {
		if x.From, x.To = node[x.From], node[x.To]; barFate[b] >= 0 && x.From >= 0 && x.To >= 0 {
			bar[b], m.Bars = len(m.Bars), append(m.Bars, x)
		}
	}
	m.Cases = slices.Clone(m.Cases)
	for i := range m.Cases {
		renumberCase(&m.Cases[i], node, bar)
	}
	for _, p := range d.Paths {
		if p.Nodes = slices.Compact(renumber(p.Nodes, node, func(n *int) *int { return n })); len(p.Nodes) > 1 {
			m.Paths = append(m.Paths, p)
		}
	}
	supports := d.Supports
	*d = Draft{Model: d.Model, ownNodes: true, ownBars: true}
	*d.Model = m
	for _, s := range supports {
		if s.Node = node[s.Node]; s.Node >= 0 {
			d.SetSupport(d.Support(s.Node).With(s))
		}
	}
}

// renumber returns the entries whose node or bar is left, with its new index.
func renumber[E any](entries []E, index []int, of func(*E) *int) (kept []E) {
	for _, e := range entries {
		if i := of(&e); index[*i] >= 0 {
			*i = index[*i]
			kept = append(kept, e)
		}
	}
	return kept
}

func renumberCase(c *model.Case, node, bar []int) {
	c.Loads = renumber(c.Loads, node, func(l *model.Load) *int { return &l.Node })
	c.Misfits = renumber(c.Misfits, bar, func(f *model.Misfit) *int { return &f.Bar })
	c.Temperatures = renumber(c.Temperatures, bar, func(t *model.Temperature) *int { return &t.Bar })
	c.Settlements = renumberSettlements(c.Settlements, node)
	c.AreaLoads = slices.Clone(c.AreaLoads)
	for i, l := range c.AreaLoads {
		var panels []model.Panel
		for _, p := range l.Panels {
			corners := renumber(p, node, func(n *int) *int { return n })
			if len(corners) < len(p) {
				continue
			}
			if corners = slices.Compact(corners); corners[0] == corners[len(corners)-1] {
				corners = corners[1:]
			}
			if len(corners) > 2 {
				panels = append(panels, corners)
			}
		}
		c.AreaLoads[i].Panels = panels
	}
}

// renumberSettlements gives a merged node the settlement of the first of its
// nodes that had one: unlike loads, two settlements do not make a larger one.
func renumberSettlements(all []model.Settlement, node []int) (kept []model.Settlement) {
	source := map[int]int{}
	for _, s := range all {
		old := s.Node
		if s.Node = node[old]; s.Node < 0 {
			continue
		}
		if first, ok := source[s.Node]; !ok || first == old {
			source[s.Node], kept = old, append(kept, s)
		}
	}
	return kept
}

// Split puts a node at a point of bar b and makes two bars of it, which share
// its misfit and keep its temperature. It returns the node.
func (d *Draft) Split(b int, at model.Vec) int {
	old, n := d.Bars[b], d.Node(at)
	if n == old.From || n == old.To {
		return n
	}
	part := at.Sub(d.Nodes[old.From].At).Norm() / d.Span(b).Norm()
	rest := old
	rest.Weight = old.Weight / (1 - part) // p = EA/l
	second := d.Bar(n, old.To, rest)
	first := &own(&d.Bars, &d.ownBars)[b]
	first.To, first.Weight, first.Hinges = n, old.Weight/part, [2]float64{}
	if id := d.Nodes[old.From].ID + "-" + d.Nodes[n].ID; old.ID == d.Nodes[old.From].ID+"-"+d.Nodes[old.To].ID && d.barIDs != nil && !d.barIDs[id] {
		first.ID, d.barIDs[id] = id, true
	}
	delete(d.pairs, pair(old.From, old.To))
	d.pairs[pair(old.From, n)] = b
	for i := range d.Cases {
		d.splitActions(i, b, second, part)
	}
	for i, p := range d.Paths {
		for k := len(p.Nodes) - 1; k > 0; k-- {
			if pair(p.Nodes[k-1], p.Nodes[k]) == pair(old.From, old.To) {
				path := Own(&d.Paths, i)
				path.Nodes = slices.Insert(slices.Clone(path.Nodes), k, n)
			}
		}
	}
	return n
}

func (d *Draft) splitActions(i, first, second int, part float64) {
	for k, f := range d.Cases[i].Misfits {
		if f.Bar == first {
			c := d.OwnCase(i)
			c.Misfits[k].Length *= part
			c.Misfits = append(c.Misfits, model.Misfit{Bar: second, Length: f.Length * (1 - part)})
		}
	}
	for _, t := range d.Cases[i].Temperatures {
		if t.Bar == first {
			c := d.OwnCase(i)
			c.Temperatures = append(c.Temperatures, model.Temperature{Bar: second, Change: t.Change})
		}
	}
}
