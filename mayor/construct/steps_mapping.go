package construct

import (
	"errors"
	"fmt"
	"math"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
	"epure/model/unit"
)

// mapping constructs the antiprojection and the image of one bar or load. It needs no solution.
func (n *narrator) mapping() error {
	var v model.Vec
	var name string
	q, plate, bars := unit.Length, -1, []int(nil)
	if n.Topic == BarImage {
		v, name, bars = n.m.Span(n.Bar), lang.T("bar %s", n.m.Bars[n.Bar].ID), []int{n.Bar}
	} else {
		v, name, q, plate = n.m.Actions(n.Loading).Forces[n.Node], lang.T("the load on node %s", n.m.Nodes[n.Node].ID), unit.Force, n.Node
	}
	if v == (model.Vec{}) {
		return errors.New(lang.T("node %s has no load in this case; choose one that has, or a bar", n.m.Nodes[n.Node].ID))
	}
	n.Title = lang.T("Antiprojection and image of %s", name)
	n.mapVector(v, name, q)
	for i := range n.Steps {
		n.Steps[i].Plate, n.Steps[i].Bars, n.Steps[i].Fresh, n.Steps[i].Unit = plate, bars, i == 0, plate < 0
	}
	return nil
}

func (n *narrator) mapVector(v model.Vec, name string, q unit.Quantity) {
	slope := math.Atan2(v[2], v.Plan().Norm()) * 180 / math.Pi
	st := n.say(lang.T("Take %s as a vector. Only its direction matters for its line: draw the radius OA parallel to its plan, and measure its slope θ.", name))
	st.Equation = fmt.Sprintf("(X, Y, Z) = %s;  θ = %s", n.vector(q, v), n.format(unit.Angle, slope))
	line, finite := n.line(v)
	if !finite {
		st.Text = lang.T("Take %s as a vector. It is vertical, so it has no plan.", name)
		n.say(lang.T("Its antiprojection has no size and lies at infinity. What remains is its moment about O: a couple.")).Equation =
			"N′ = a·Z = " + n.number(unit.Length, n.a) + " × " + n.term(q, v[2])
		n.say(lang.T("Its image stands at O itself.")).mark(Mark{Shape: Pivot, Role: Influence, Text: "I"})
		return
	}
	corner := line.Along.Scale(-n.a)
	st.mark(Mark{Shape: Arrow, Role: Result, To: corner})
	st.mark(Mark{Shape: Dot, Role: Result, From: corner, Text: "A"})
	st = n.say(lang.T("At A, set off the angle θ from AO. It meets the perpendicular through O at F: on the left of OA if the vector rises, on the right if it falls."))
	st.Equation = fmt.Sprintf("OF = a·tan θ = %s × %s = %s", n.number(unit.Length, n.a), n.number(unit.Number, line.Foot.Norm()/n.a), n.format(unit.Length, line.Foot.Norm()))
	st.line(mayor.Line{Along: line.Along.Perp()}, Helper, "")
	st.mark(Mark{Role: Result, From: corner, To: line.Foot})
	st.mark(Mark{Shape: Dot, Role: Result, From: line.Foot, Text: "F"})
	st.Centre, st.through = &line.Foot, "AF, OF"
	st = n.say(lang.T("The antiprojection is the line through F parallel to the plan, run the opposite way."))
	st.Equation = fmt.Sprintf("(X′, Y′) = (−X, −Y);  V′ = V·cos θ = %s", n.format(q, v.Plan().Norm()))
	st.line(line, Helper, "")
	st.mark(Mark{Shape: Arrow, Role: Load, From: line.Foot, To: line.At(0.7 * n.a), Text: "V′"})
	image, finite := mayor.ImageOf(v, n.a).Point(n.a)
	if !finite {
		n.say(lang.T("The vector is level, so its line passes through O and its image is at infinity, along the perpendicular."))
		return
	}
	st = n.say(lang.T("The perpendicular to AF at A meets FO at I, the antipole of the line. The image stands there, normal to the sheet, with the intensity Z."))
	st.Equation = fmt.Sprintf("OI = a²/OF = %s;  I %s;  Z = %s", n.format(unit.Length, image.Norm()), n.point(image), n.format(q, v[2]))
	st.mark(Mark{Role: Result, From: corner, To: image})
	st.mark(Mark{Shape: Pivot, Role: Influence, From: image, Text: "I"})
	st.Centre, st.through = &image, "AI, FO"
}
