package sheet

import (
	"cmp"
	"strconv"
	"strings"

	"epure/model"
)

func (c *cursor) caseOf() *model.Case {
	id := cmp.Or(c.text("case"), "load")
	found, _ := obtain(c, "case", id, &c.m.Cases, model.Case{ID: id})
	return found
}

func (c *cursor) loadCase() {
	id := c.text("case", "id")
	found, _ := obtain(c, "case", id, &c.m.Cases, model.Case{ID: id})
	found.SelfWeight = c.yes("selfWeight")
}

func (c *cursor) load() {
	in, n := c.caseOf(), c.ref("node", "node", "id")
	in.Loads = append(in.Loads, model.Load{Node: n, Force: c.vector("f")})
	c.support(n)
}

func (c *cursor) settlement() {
	in := c.caseOf()
	in.Settlements = append(in.Settlements, model.Settlement{Node: c.ref("node", "node", "id"), Move: c.vector("move")})
}

func (c *cursor) strain() {
	in, b := c.caseOf(), c.ref("bar", "bar")
	if c.text("misfit") != "" {
		in.Misfits = append(in.Misfits, model.Misfit{Bar: b, Length: c.number("misfit")})
	}
	if c.text("temperature") != "" {
		in.Temperatures = append(in.Temperatures, model.Temperature{Bar: b, Change: c.number("temperature")})
	}
}

// areaLoad reads one corner of one panel, both numbered from 1 in their order.
func (c *cursor) areaLoad() {
	in := c.caseOf()
	if c.text("areaLoad") != strconv.Itoa(len(in.AreaLoads)) || in.AreaLoads == nil {
		in.AreaLoads = append(in.AreaLoads, model.AreaLoad{Kind: model.AreaKind(strings.ToLower(c.text("kind"))), Value: c.number("value")})
	}
	if l := &in.AreaLoads[len(in.AreaLoads)-1]; c.text("node") != "" {
		if c.text("panel") != strconv.Itoa(len(l.Panels)) || l.Panels == nil {
			l.Panels = append(l.Panels, nil)
		}
		l.Panels[len(l.Panels)-1] = append(l.Panels[len(l.Panels)-1], c.ref("node", "node"))
	}
}

func (c *cursor) combination() {
	found, _ := obtain(c, "combination", c.text("combination"), &c.m.Combinations, model.Combination{ID: c.text("combination")})
	if c.text("case") == "" {
		return
	}
	found.Factors = append(found.Factors, model.Factor{Case: c.ref("case", "case"), Value: c.number("factor")})
}

func (c *cursor) path() {
	found, _ := obtain(c, "path", c.text("path"), &c.m.Paths, model.Path{ID: c.text("path")})
	found.Nodes = append(found.Nodes, c.ref("node", "node"))
}

func (c *cursor) train() {
	found, _ := obtain(c, "train", c.text("train"), &c.m.Trains, model.Train{ID: c.text("train"), Uniform: c.number("uniform")})
	if c.text("axle") != "" {
		found.Axles = append(found.Axles, model.Axle{Offset: c.number("offset"), Load: c.number("axle")})
	}
}
