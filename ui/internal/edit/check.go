package edit

import (
	"slices"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
	"epure/model/near"
)

// Finding is something in a valid model that is probably a slip.
type Finding struct {
	Text, Remedy string
	Nodes, Bars  []int
	Apply        func(*Draft) // on a draft of the model that was checked
}

// Check looks for coincident nodes, duplicate or very short bars, stray nodes and empty cases.
func Check(m *model.Model) (findings []Finding) {
	for _, look := range []func(*model.Model) Finding{coincident, duplicates, short, stray, emptyCases} {
		if f := look(m); f.Apply != nil {
			findings = append(findings, f)
		}
	}
	return findings
}

func barNames(m *model.Model, bars []int) string {
	ids := make([]string, len(bars))
	for i, b := range bars {
		ids[i] = m.Bars[b].ID
	}
	return lang.List(ids, 6)
}

func coincident(m *model.Model) (f Finding) {
	places, into := near.New(10*Tolerance(m)), map[int]int{}
	var owners []int
	for n, node := range m.Nodes {
		if i, added := places.Weld(node.At); added {
			owners = append(owners, n)
		} else {
			into[n], f.Nodes = owners[i], append(f.Nodes, owners[i], n)
		}
	}
	if f.Nodes = Reach(m, f.Nodes, nil); len(into) > 0 {
		f.Text, f.Remedy, f.Apply = lang.T("Nodes coincide: %s.", mayor.NodeNames(m, f.Nodes, 6)), lang.T("Merge them"), func(d *Draft) { d.Merge(into) }
	}
	return f
}

func duplicates(m *model.Model) (f Finding) {
	d := New(m)
	for b, bar := range m.Bars {
		if d.Between(bar.From, bar.To) != b {
			f.Bars = append(f.Bars, b)
		}
	}
	if bars := f.Bars; bars != nil {
		f.Text, f.Remedy, f.Apply = lang.T("Bars double others: %s.", barNames(m, bars)), lang.T("Delete them"), func(d *Draft) { d.Remove(nil, bars) }
	}
	return f
}

// short finds the bars under a hundredth of the median length.
func short(m *model.Model) (f Finding) {
	lengths := make([]float64, len(m.Bars))
	for b := range lengths {
		lengths[b] = m.Span(b).Norm()
	}
	sorted, into := slices.Sorted(slices.Values(lengths)), map[int]int{}
	for b, length := range lengths {
		if bar := m.Bars[b]; length < sorted[len(sorted)/2]/100 {
			f.Bars, into[max(bar.From, bar.To)] = append(f.Bars, b), min(bar.From, bar.To)
		}
	}
	if f.Bars != nil {
		f.Text, f.Remedy, f.Apply = lang.T("Bars are very short: %s.", barNames(m, f.Bars)), lang.T("Merge their ends"), func(d *Draft) { d.Merge(into) }
	}
	return f
}

func stray(m *model.Model) (f Finding) {
	for n, bars := range m.BarsAt() {
		if len(bars) == 0 {
			f.Nodes = append(f.Nodes, n)
		}
	}
	if nodes := f.Nodes; nodes != nil {
		f.Text, f.Remedy, f.Apply = lang.T("Nodes have no bar: %s.", mayor.NodeNames(m, nodes, 6)), lang.T("Delete them"), func(d *Draft) { d.Remove(nodes, nil) }
	}
	return f
}

func emptyCases(m *model.Model) (f Finding) {
	var ids []string
	for _, c := range m.Cases {
		if c.Empty() {
			ids = append(ids, c.ID)
		}
	}
	if ids == nil {
		return f
	}
	return Finding{Text: lang.T("Cases are empty: %s.", lang.List(ids, 6)), Remedy: lang.T("Delete them"), Apply: func(d *Draft) {
		for i, c := range slices.Backward(m.Cases) {
			if c.Empty() {
				d.RemoveCase(i)
			}
		}
	}}
}
