package table

import (
	"strconv"
	"strings"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
	"epure/model/cutlist"
	"epure/model/unit"
	"epure/render"
)

func sectionID(m *model.Model, section int) string {
	if section == model.NoSection {
		return ""
	}
	return m.Sections[section].ID
}

// Utilisation lists how much of each bar is used, and by which loading.
func Utilisation(s *render.Subject, all []mayor.Utilisation) Table {
	m, t, ids := s.Model, barTable(s, lang.T("Utilisation")), s.Model.Loadings()
	checked := func(u mayor.Use, x float64) float64 {
		if u.Loading < 0 {
			return none
		}
		return x
	}
	t.add(text(lang.T("Section"), func(b int) string { return sectionID(m, m.Bars[b].Section) }),
		number(lang.T("Stress"), unit.Number, func(b int) float64 { return checked(all[b].Stress, all[b].Stress.Ratio) }),
		number(lang.T("Buckling"), unit.Number, func(b int) float64 { return checked(all[b].Buckling, all[b].Buckling.Ratio) }),
		number(lang.T("Worst"), unit.Number, func(b int) float64 { return checked(all[b].Worst(), all[b].Worst().Ratio) }),
		number(lang.T("Force"), unit.Force, func(b int) float64 { return checked(all[b].Worst(), all[b].Worst().Force) }),
		text(lang.T("Governing case"), func(b int) string {
			if worst := all[b].Worst(); worst.Loading >= 0 {
				return ids[worst.Loading]
			}
			return ""
		}))
	t.Note = lang.T("Stress over strength, and compression over Euler's load, with no safety factor. Empty where the strength or the inertia is not given.")
	return t
}

// CutList lists the struts. The hub's allowance is taken off at each end.
func CutList(s *render.Subject, struts []cutlist.Strut, hub float64) Table {
	t := Table{Title: lang.T("Cut list"), Rows: len(struts), Units: s.Units}
	t.Group = func(i int) []int { return struts[i].Bars }
	angle := func(end int) func(int) string {
		return func(i int) string {
			least, most := strconv.FormatFloat(struts[i].Angles[end][0], 'f', 1, 64), strconv.FormatFloat(struts[i].Angles[end][1], 'f', 1, 64)
			if least == most {
				return least + "°"
			}
			return lang.T("%s to %s", least+"°", most+"°")
		}
	}
	t.add(text(lang.T("Strut"), func(i int) string { return struts[i].Label }), text(lang.T("Section"), func(i int) string { return sized(s, struts[i].Section) }),
		number(lang.T("Count"), unit.Number, func(i int) float64 { return float64(len(struts[i].Bars)) }),
		number(lang.T("Length"), unit.Length, func(i int) float64 { return struts[i].Length }))
	if hub != 0 {
		t.add(number(lang.T("Cut to"), unit.Length, func(i int) float64 {
			if struts[i].Length <= 2*hub {
				return none
			}
			return struts[i].Length - 2*hub
		}))
	}
	t.add(text(lang.T("Flatter end"), angle(0)), text(lang.T("Steeper end"), angle(1)))
	t.Note = lang.T("Lengths run from centre to centre. An end's angle is between the strut and the plane of its hub.")
	return t
}

// sized names a section, and gives a tube's diameter and wall unless its name seems to.
func sized(s *render.Subject, section int) string {
	id := sectionID(s.Model, section)
	if section == model.NoSection || s.Model.Sections[section].Shape != model.Tube || strings.ContainsAny(id, "×x") {
		return id
	}
	tube := &s.Model.Sections[section]
	return id + ", " + s.Units.Number(unit.Small, tube.Diameter) + " × " + s.Units.Format(unit.Small, tube.Wall)
}
