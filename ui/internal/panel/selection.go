package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
	"epure/model/unit"
	"epure/ui/internal/editor"
	"epure/ui/internal/table"
)

// selection is the inspector: the tool's settings, then the selection's numbers, or without one the truss's.
func (b *builder) selection() {
	s := b.ed.Selection
	b.Subject += fmt.Sprint(b.ed.Tool, len(s.Nodes), len(s.Bars), s.Nodes[:min(len(s.Nodes), 8)], s.Bars[:min(len(s.Bars), 8)], b.ed.Loading)
	b.tool()
	if len(s.Nodes) > 0 {
		b.nodes(s.Nodes)
	}
	if len(s.Bars) > 0 {
		b.bars(s.Bars)
	}
	if s.Empty() {
		b.truss()
	}
}

func (b *builder) tool() {
	ed := b.ed
	switch ed.Tool {
	case editor.BarTool:
		if ids := b.sectionIDs(); len(ids) > 0 {
			b.Heading(lang.T("New bars"))
			b.Choice(lang.T("Section"), append([]string{lang.T("as the last bar")}, ids...), 1+slices.Index(ids, ed.Defaults.Section), func(i int) error {
				ed.Defaults.Section = append([]string{""}, ids...)[i]
				return nil
			})
		}
	case editor.SupportTool:
		b.Heading(lang.T("New supports"))
		b.support([]model.Support{ed.Defaults.Support}, func(s model.Support) error {
			ed.Defaults.Support = s
			return nil
		})
	case editor.LoadTool:
		b.Heading(lang.T("New loads"))
		b.Number(lang.T("Downward"), unit.Force, ed.UsualLoad(), func(x float64) error {
			ed.Defaults.Load = x
			return nil
		})
	}
}

func (b *builder) truss() {
	ed, m := b.ed, b.m
	b.Heading(cmp.Or(m.Title, lang.T("The truss")))
	if len(m.Nodes) == 0 {
		b.Paragraph(lang.T("Draw bars with the Bar tool, hold the feet with the Support tool, and drag loads out of the nodes with the Load tool."))
		return
	}
	b.Value(lang.T("Nodes, bars"), fmt.Sprintf("%d, %d", len(m.Nodes), len(m.Bars)))
	if weight := table.Weight(m); weight > 0 {
		b.Result(lang.T("Total weight"), unit.Force, weight)
	}
	switch {
	case ed.Problem != nil:
		b.Warning(ed.Problem.Error())
	case ed.Mechanism != nil:
		b.mechanism()
	case ed.Current():
		b.Value(lang.T("Unknowns"), strconv.Itoa(ed.Analysis.Unknowns))
		b.Value(lang.T("Redundancy"), strconv.Itoa(ed.Analysis.Redundancy))
		if len(ed.Analysis.Soft) > 0 {
			b.Warning(table.Softness(ed.Analysis))
		}
		b.extremes()
	}
	b.Note(table.Assumptions())
}

func (b *builder) mechanism() {
	e := b.ed.Mechanism
	if e.Model != b.m {
		return
	}
	b.Heading(lang.T("A mechanism"))
	b.Paragraph(lang.T("Loose nodes: %s.", mayor.NodeNames(b.m, e.Moving, 12)))
}

// extremes gives the worst results of the loading shown, each with a button that selects it.
func (b *builder) extremes() {
	ed, r := b.ed, b.ed.Response()
	if r == nil || len(b.m.Bars) == 0 {
		b.Paragraph(lang.T("There is no load yet. Drag one out of a node with the Load tool."))
		return
	}
	b.Heading(ed.LoadingName())
	if most := slices.Max(r.Forces); most > 0 {
		b.Value(lang.T("Most tension"), lang.T("%s in %s", b.Units.Format(unit.Force, most), b.m.Bars[slices.Index(r.Forces, most)].ID))
	}
	if least := slices.Min(r.Forces); least < 0 {
		b.Value(lang.T("Most compression"), lang.T("%s in %s", b.Units.Format(unit.Force, least), b.m.Bars[slices.Index(r.Forces, least)].ID))
	}
	moves := each(r.Displacements, model.Vec.Norm)
	if most := slices.Max(moves); most > 0 {
		b.Value(lang.T("Most displaced"), lang.T("%s at %s", b.Units.Format(unit.Small, most), b.m.Nodes[slices.Index(moves, most)].ID))
		if most > 0.02*b.m.Size() {
			b.Warning(lang.T("The displacements are not small beside the truss, so a linear analysis is only a guide."))
		}
	}
	b.Result(lang.T("Strain energy"), unit.Energy, r.Energy)
	if ed.Analysis.Redundancy > 0 {
		b.Result("m0", unit.MeanSquare, r.MeanSquare)
	}
	b.Note(table.Balance(&ed.Subject))
}
