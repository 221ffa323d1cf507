package construct

import (
	"epure/assets/lang"
	"epure/model"
)

// AsksPlate reports whether a student could be asked which plate this step takes.
func (st *Step) AsksPlate() bool { return st.move > 0 }

// JudgePlate says whether a plate yields a force just before a step that AsksPlate, and why.
func (c *Construction) JudgePlate(step, node int) (right bool, why string) {
	s, p := c.system, c.system.newPlanner()
	for _, i := range s.removed {
		p.remove(i)
	}
	for k := range c.Steps[step].move - 1 {
		p.play(&s.moves[k])
	}
	plate, unknown := s.plate(node), p.unknown(node)
	switch mv := p.yields[node]; {
	case len(unknown) == 0 || mv != nil && s.silent(mv):
		return false, lang.T("No: every bar at %s is known already.", plate)
	case mv == nil && len(unknown) > 3:
		return false, lang.T("No: plate %s has %d unknown lines (%s), and no point that all but one of them pass through.", plate, len(unknown), s.names(unknown))
	case mv == nil:
		return false, lang.T("No: the unknown lines at plate %s (%s) pass through one point, so its equations cannot tell them apart.", plate, s.names(unknown))
	case len(mv.others) > 0:
		why = lang.T("Right: at plate %s the lines %s pass through one point, so moments give %s.", plate, s.names(mv.others), s.names(mv.members))
	default:
		why = lang.T("Right: at plate %s only %s are unknown, and their lines are independent.", plate, s.names(mv.members))
	}
	if taken := c.Steps[step].Plate; taken != node {
		why += " " + lang.T("Plate %s works too, and this order takes it first.", s.plate(taken))
	}
	return true, why
}

// JudgeCentre says whether a point is within a tolerance of the step's Centre, and why.
func (st *Step) JudgeCentre(at model.Point, tolerance float64) (right bool, why string) {
	if at.Sub(*st.Centre).Norm() <= tolerance {
		return true, lang.T("Right: that is where %s meet.", st.through)
	}
	return false, lang.T("Not there: the point must lie on all of the lines %s. Extend them until they meet.", st.through)
}

// Question returns what a student is asked before the step, or nothing.
func (st *Step) Question() string {
	switch {
	case st.AsksPlate():
		return lang.T("Which plate yields a force next? Click it.")
	case st.Centre != nil:
		return lang.T("Click the point of the épure where %s meet.", st.through)
	}
	return ""
}
