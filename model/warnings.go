package model

import (
	"slices"

	"epure/assets/lang"
)

// Warnings lists the actions that have no effect, though their author
// probably meant them to have one.
func (m *Model) Warnings() []string {
	var found []string
	warn := func(c Case, text string) { found = append(found, about("case", c.ID, text)) }
	for _, c := range m.Cases {
		if b := m.firstWeightless(); c.SelfWeight && b >= 0 {
			warn(c, lang.T("bar %q weighs nothing; give it a section whose material has a unit weight", m.Bars[b].ID))
		}
		inert := func(t Temperature) bool { return t.Change != 0 && m.Material(t.Bar).Expansion == 0 }
		if i := slices.IndexFunc(c.Temperatures, inert); i >= 0 {
			warn(c, lang.T("bar %q does not expand; give it a section whose material has an expansion", m.Bars[c.Temperatures[i].Bar].ID))
		}
		if n := m.firstUnheld(c.Settlements); n >= 0 {
			warn(c, lang.T("node %q settles but has no support; give it one", m.Nodes[n].ID))
		}
	}
	return found
}

func (m *Model) firstWeightless() int {
	for b := range m.Bars {
		if m.Material(b).UnitWeight == 0 {
			return b
		}
	}
	return -1
}

func (m *Model) firstUnheld(settlements []Settlement) int {
	if len(settlements) == 0 || m.Plane != "" {
		return -1
	}
	held := make(map[int]bool, len(m.Supports))
	for _, s := range m.Supports {
		held[s.Node] = true
	}
	for _, s := range settlements {
		if !held[s.Node] {
			return s.Node
		}
	}
	return -1
}
