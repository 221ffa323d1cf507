package sheet

import (
	"cmp"
	"strings"

	"epure/model/unit"
)

// kind is a kind of table: the fields that tell it, and how a row is read.
type kind struct {
	name  string
	needs []string // any one of them
	order int      // of reading, so that nothing refers forward
	read  func(*cursor)
}

// kinds are tried in turn, the most particular first.
var kinds []kind

func init() {
	kinds = []kind{
		{"model", []string{"title lengthUnit"}, 0, (*cursor).header},
		{"bars", []string{"from to"}, 4, (*cursor).bar},
		{"nodes", []string{"x y|z", "y z"}, 3, (*cursor).node},
		{"area loads", []string{"case areaLoad kind value"}, 12, (*cursor).areaLoad},
		{"loads", []string{"node|id fx|fy|fz"}, 7, (*cursor).load},
		{"settlements", []string{"node|id movex|movey|movez"}, 8, (*cursor).settlement},
		{"supports", []string{"node|id fix|normals|fixx|fixy|fixz"}, 5, (*cursor).supportRow},
		{"misfits", []string{"bar misfit|temperature"}, 9, (*cursor).strain},
		{"sections", []string{"section|id area"}, 2, (*cursor).section},
		{"materials", []string{"material|id E"}, 1, (*cursor).material},
		{"combinations", []string{"combination case factor"}, 13, (*cursor).combination},
		{"cases", []string{"case|id selfWeight"}, 6, (*cursor).loadCase},
		{"paths", []string{"path node"}, 10, (*cursor).path},
		{"trains", []string{"train offset axle"}, 11, (*cursor).train},
	}
}

// quantities holds the fields that are numbers.
var quantities = map[string]unit.Quantity{
	"x": unit.Length, "y": unit.Length, "z": unit.Length, "fx": unit.Force, "fy": unit.Force, "fz": unit.Force,
	"movex": unit.Length, "movey": unit.Length, "movez": unit.Length, "area": unit.Area, "inertia": unit.Inertia, "E": unit.Stress,
	"weight": unit.Stiffness, "unitWeight": unit.UnitWeight, "expansion": unit.Expansion, "strength": unit.Stress,
	"diameter": unit.Length, "wall": unit.Length, "width": unit.Length, "depth": unit.Length, "hinge1": unit.Number, "hinge2": unit.Number,
	"misfit": unit.Length, "temperature": unit.Temperature, "factor": unit.Number, "offset": unit.Length, "axle": unit.Force,
	"uniform": unit.LineLoad, "value": unit.Pressure, "director": unit.Length,
}

func (c *cursor) header() {
	if len(c.m.Nodes) == 0 {
		length, force := c.text("lengthUnit"), c.text("forceUnit")
		c.m.Units = unit.System{Length: cmp.Or(among(length, unit.Lengths()), length), Force: cmp.Or(among(force, unit.Forces()), force)}.OrDefault()
		clear(c.factors)
	}
	if err := c.m.Units.Validate(); err != nil {
		c.fail(err.Error())
		return
	}
	c.m.Title, c.m.Plane, c.m.Director = c.text("title"), strings.ToLower(c.text("plane")), c.number("director")
}
