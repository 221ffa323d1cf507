package sheet

import (
	"slices"

	"epure/model"
	"epure/model/unit"
)

// lister builds the tables of a model, row by row.
type lister struct {
	m      *model.Model
	tables []Table
	rows   *[][]any
}

// start begins a table. The headers are in English, and their units the model's own.
func (l *lister) start(title string, headers ...string) {
	rows := new([][]any)
	l.rows, l.tables = rows, append(l.tables, Table{Title: title, Headers: headers, Cell: func(row, column int) any { return (*rows)[row][column] }})
}

func (l *lister) row(cells ...any) {
	*l.rows = append(*l.rows, cells)
	l.tables[len(l.tables)-1].Rows++
}

// given is a number for which 0 means "not given".
func given(x float64) any {
	if x == 0 {
		return nil
	}
	return x
}

// Tables returns all of a model as tables, which a Reader makes the same model of.
func Tables(m *model.Model) []Table {
	l, u := &lister{m: m}, m.Units.OrDefault()
	l.start("Model", "Title", "Length unit", "Force unit", "Director", "Plane")
	l.row(m.Title, u.Length, u.Force, given(m.Director), m.Plane)
	l.truss(u)
	l.actions(u)
	l.traffic(u)
	return slices.DeleteFunc(l.tables, func(t Table) bool { return t.Rows == 0 && t.Title != "Nodes" })
}

func (l *lister) truss(u unit.System) {
	m, length, stress := l.m, " ("+u.Length+")", " ("+u.Force+"/"+u.Length+"²)"
	l.start("Nodes", "Node", "X"+length, "Y"+length, "Z"+length)
	for _, n := range m.Nodes {
		l.row(n.ID, n.At[0], n.At[1], n.At[2])
	}
	l.start("Bars", "Bar", "From", "To", "Section", "Weight p ("+u.Force+"/"+u.Length+")", "Hinge 1", "Hinge 2")
	for _, b := range m.Bars {
		section := ""
		if b.Section != model.NoSection {
			section = m.Sections[b.Section].ID
		}
		l.row(b.ID, m.Nodes[b.From].ID, m.Nodes[b.To].ID, section, given(b.Weight), given(b.Hinges[0]), given(b.Hinges[1]))
	}
	l.start("Supports", "Node", "Fix", "Normals")
	for _, s := range m.Supports {
		l.row(m.Nodes[s.Node].ID, s.Fix, WriteNormals(s.Normals))
	}
	l.start("Materials", "Material", "E"+stress, "Unit weight ("+u.Force+"/"+u.Length+"³)", "Expansion (/°C)", "Strength"+stress)
	for _, x := range m.Materials {
		l.row(x.ID, x.E, given(x.UnitWeight), given(x.Expansion), given(x.Strength))
	}
	l.start("Sections", "Section", "Material", "Area ("+u.Length+"²)", "Inertia ("+u.Length+"^4)", "Shape", "Diameter"+length, "Wall"+length, "Width"+length, "Depth"+length)
	for _, s := range m.Sections {
		l.row(s.ID, m.Materials[s.Material].ID, s.Area, given(s.Inertia), string(s.Shape), given(s.Diameter), given(s.Wall), given(s.Width), given(s.Depth))
	}
}

func (l *lister) byCase(rows func(c *model.Case)) {
	for i := range l.m.Cases {
		rows(&l.m.Cases[i])
	}
}

func (l *lister) actions(u unit.System) {
	m, length, force := l.m, " ("+u.Length+")", " ("+u.Force+")"
	l.start("Cases", "Case", "Self weight")
	l.byCase(func(c *model.Case) { l.row(c.ID, map[bool]string{true: "yes", false: "no"}[c.SelfWeight]) })
	l.start("Loads", "Case", "Node", "Fx"+force, "Fy"+force, "Fz"+force)
	l.byCase(func(c *model.Case) {
		for _, x := range c.Loads {
			l.row(c.ID, m.Nodes[x.Node].ID, x.Force[0], x.Force[1], x.Force[2])
		}
	})
	l.start("Settlements", "Case", "Node", "Settlement x"+length, "Settlement y"+length, "Settlement z"+length)
	l.byCase(func(c *model.Case) {
		for _, x := range c.Settlements {
			l.row(c.ID, m.Nodes[x.Node].ID, x.Move[0], x.Move[1], x.Move[2])
		}
	})
	l.start("Misfits", "Case", "Bar", "Misfit"+length, "Temperature (°C)")
	l.byCase(func(c *model.Case) {
		for _, x := range c.Misfits {
			l.row(c.ID, m.Bars[x.Bar].ID, x.Length, nil)
		}
		for _, x := range c.Temperatures {
			l.row(c.ID, m.Bars[x.Bar].ID, nil, x.Change)
		}
	})
	l.start("Area loads", "Case", "Area load", "Kind", "Value ("+u.Force+"/"+u.Length+"²)", "Panel", "Node")
	l.byCase(l.areaLoads)
	l.start("Combinations", "Combination", "Case", "Factor")
	for _, c := range m.Combinations {
		if len(c.Factors) == 0 {
			l.row(c.ID, nil, 0.0)
		}
		for _, f := range c.Factors {
			l.row(c.ID, m.Cases[f.Case].ID, f.Value)
		}
	}
}

func (l *lister) areaLoads(c *model.Case) {
	for i, x := range c.AreaLoads {
		if len(x.Panels) == 0 {
			l.row(c.ID, float64(i+1), string(x.Kind), x.Value, nil, nil)
		}
		for k, panel := range x.Panels {
			for _, n := range panel {
				l.row(c.ID, float64(i+1), string(x.Kind), x.Value, float64(k+1), l.m.Nodes[n].ID)
			}
		}
	}
}

func (l *lister) traffic(u unit.System) {
	l.start("Paths", "Path", "Node")
	for _, p := range l.m.Paths {
		for _, n := range p.Nodes {
			l.row(p.ID, l.m.Nodes[n].ID)
		}
	}
	l.start("Trains", "Train", "Offset ("+u.Length+")", "Axle ("+u.Force+")", "Uniform ("+u.Force+"/"+u.Length+")")
	for _, t := range l.m.Trains {
		if len(t.Axles) == 0 {
			l.row(t.ID, nil, nil, t.Uniform)
		}
		for _, a := range t.Axles {
			l.row(t.ID, a.Offset, a.Load, t.Uniform)
		}
	}
}

// AsResults marks a table as one of results, which a Reader passes over.
func (t Table) AsResults() Table {
	t.Title = resultsMark + ": " + t.Title
	return t
}
