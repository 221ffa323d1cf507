package construct

import (
	"math"
	"slices"

	"epure/assets/lang"
	"epure/model"
	"epure/model/plane"
)

// drawPolygon sets a finished plate's forces end to end.
// A plane truss has its node's true forces there, since its plates' polygons would be flat.
func (n *narrator) drawPolygon(st *Step, mv *move, w working, s *state, floor float64) {
	var marks []Mark
	var at, start point
	side := func(force model.Vec, role Role, text string, bar int) {
		d := force.Plan().Scale(-1)
		if n.m.Plane != "" {
			d = n.inPlane(force)
		}
		if d.Norm() > floor {
			marks, at = append(marks, Mark{Sheet: OnDiagram, Shape: Arrow, Role: role, From: at, To: at.Add(d), Text: text, Bar: bar}), at.Add(d)
		}
	}
	pull := func(i int) {
		role := roleOf(s.forces[i])
		if !n.isBar(i) {
			role = Load
		}
		side(n.members[i].pull(mv.node).Scale(s.forces[i]), role, n.name(i), n.barMark(i))
	}
	if s.loads != nil {
		side(s.loads[mv.node], Load, "F("+n.m.Nodes[mv.node].ID+")", 0)
	}
	for _, i := range n.at[mv.node] {
		if !slices.Contains(mv.members, i) {
			pull(i)
		}
	}
	for k := range mv.members {
		if pull(mv.members[(w.first+k)%len(mv.members)]); k == 0 && w.way == byCulmann && n.m.Plane == "" {
			marks = append(marks, Mark{Sheet: OnDiagram, Role: Result, From: at, To: start, Text: "PQ"})
		}
	}
	side(s.balance[mv.node].Scale(-1), Result, lang.T("substitute"), 0)
	if len(marks) < 2 { // a plate at rest
		return
	}
	box := plane.Nothing()
	for _, m := range marks {
		box = box.With(m.From).With(m.To)
	}
	for _, m := range marks {
		st.mark(m)
	}
	name := n.plate(mv.node)
	if s.loads == nil {
		name += " (S)"
	}
	st.mark(Mark{Sheet: OnDiagram, Shape: Word, From: point{X: box.Centre().X, Y: box.Min.Y - 0.12*box.Size().Norm()}, Text: name})
}

// shelvePolygons sets the steps' polygons side by side, in rows that fill a sheet.
func (n *narrator) shelvePolygons() {
	cells, largest := make([]plane.Box, len(n.Steps)), 0.0
	for i := range n.Steps {
		cells[i] = plane.Nothing()
		for _, m := range n.Steps[i].Marks {
			if m.Sheet == OnDiagram {
				cells[i] = cells[i].With(m.From)
				largest = max(largest, cells[i].Size().Norm())
			}
		}
	}
	area := 0.0
	for i, cell := range cells {
		if cell.Size().X >= 0 {
			cells[i] = cell.Grown(0.15 * largest)
			area += cells[i].Size().X * cells[i].Size().Y
		}
	}
	var corner point
	height := 0.0
	for i, cell := range cells {
		if cell.Size().X < 0 {
			continue
		}
		if corner.X+cell.Size().X/2 > 1.1*math.Sqrt(area) {
			corner, height = point{Y: corner.Y - height}, 0
		}
		offset := corner.Sub(point{X: cell.Min.X, Y: cell.Max.Y})
		for k := range n.Steps[i].Marks {
			if m := &n.Steps[i].Marks[k]; m.Sheet == OnDiagram {
				m.From, m.To = m.From.Add(offset), m.To.Add(offset)
			}
		}
		corner.X, height = corner.X+cell.Size().X, max(height, cell.Size().Y)
	}
}
