package sheet

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"epure/assets/lang"
	"epure/model"
	"epure/model/catalogue"
	"epure/model/unit"
)

// resultsMark starts the title of a table of results, which is no part of the model.
const resultsMark = "Results"

// table is a recognised header with its rows.
type table struct {
	*layout
	*grid
	rows []row
	mark byte
	used map[string]bool
	bare map[string]bool // the headers of the numbers that came without a unit
}

func (t *table) place(number int) string {
	if t.separator == 0 {
		return lang.T("%s, row %d", t.name, number)
	}
	return lang.T("%s, line %d", t.name, number)
}

// Reader makes one model of the tables in several files, in whatever order they come.
type Reader struct {
	options Options
	tables  []*table
	budget  budget
	notes   []string

	m       *model.Model
	ids     map[string]*names
	factors map[conversion]float64
	unnamed bool // whether the nodes came without ids
	plain   int  // how many bars came without a section
	joined  map[[2]int]bool
	// sections and namesakes find at once what a bar's own section became, however many share a name.
	sections  map[model.Section]int
	namesakes map[string]int
}

// NewReader returns a reader without tables.
func NewReader(o Options) *Reader {
	return &Reader{options: o, factors: map[conversion]float64{}, joined: map[[2]int]bool{}, sections: map[model.Section]int{}, namesakes: map[string]int{}}
}

func (r *Reader) note(text string) { r.notes = append(r.notes, text) }

// Empty reports whether no table has been added.
func (r *Reader) Empty() bool { return len(r.tables) == 0 }

// HasNodes reports whether the tables have nodes of their own.
func (r *Reader) HasNodes() bool {
	return slices.ContainsFunc(r.tables, func(t *table) bool { return t.kind.name == "nodes" })
}

// findTables splits a grid at each header. A header stands first, or after a
// blank or a title row, or repeats the last; rows of one cell are titles.
func (r *Reader) findTables(g *grid) (found bool) {
	var open *table
	var header row
	var skipped []string
	results := false
	for i, row := range g.rows {
		fresh := open == nil || g.rows[i-1].number < row.number-1 || g.rows[i-1].filled() == 1 || g.rows[i-1].remark
		var l *layout
		if fresh && !results || slices.Equal(row.cells, header.cells) {
			l = g.header(i)
		}
		switch first := row.cells[0]; {
		case l != nil:
			open, header, found = &table{layout: l, grid: g, used: map[string]bool{}, bare: map[string]bool{}}, row, true
			r.tables = append(r.tables, open)
		case row.filled() == 1 && fresh && strings.HasPrefix(first, resultsMark+":"):
			results = true
		case row.filled() == 1 && fresh && slices.ContainsFunc(kinds, func(k kind) bool { return strings.EqualFold(k.name, first) }):
			results = false
		case results:
		case open != nil && len(open.rows) == 0 && open.takeUnits(row):
		case open == nil || row.filled() == 1 || row.remark || row.isRule():
			skipped = append(skipped, strconv.Itoa(row.number))
		default:
			open.rows = append(open.rows, row)
		}
	}
	if results {
		r.note(lang.T("%s holds results, and they were left out.", g.name))
	}
	if found && len(skipped) > 0 {
		r.note(lang.T("%s: taken for titles or remarks, and left out: rows %s.", g.name, lang.List(skipped, 8)))
	}
	return found
}

// Model makes the model, adding to a base unless that is nil, and says what was read and what was not.
func (r *Reader) Model(base *model.Model) (*model.Model, []string, error) {
	if err := r.settleMarks(); err != nil {
		return nil, nil, err
	}
	if err := r.start(base); err != nil {
		return nil, nil, err
	}
	for i := range kinds {
		for _, t := range r.tables {
			if t.kind.order == i {
				if err := r.readTable(t); err != nil {
					return nil, nil, err
				}
			}
		}
	}
	if r.plain > 0 {
		r.note(lang.N(r.plain, "%d bar has no section, and is given %s.", "%d bars have no section, and are given %s.", catalogue.UsualName()))
	}
	return r.m, r.notes, r.m.Validate()
}

// start takes the model's units from the base, the options or the first headers that have them.
func (r *Reader) start(base *model.Model) error {
	r.m, r.ids = &model.Model{Units: r.options.Units}, map[string]*names{}
	for _, noun := range []string{"node", "bar", "material", "section", "case", "combination", "path", "train", "support"} {
		r.ids[noun] = newNames()
	}
	if base != nil {
		return r.adopt(base)
	}
	for _, t := range r.tables {
		for _, field := range []string{"x", "fz", "fx", "fy"} {
			symbol := t.columns[field].unit
			r.m.Units.Length, r.m.Units.Force = cmp.Or(r.m.Units.Length, among(symbol, unit.Lengths())), cmp.Or(r.m.Units.Force, among(symbol, unit.Forces()))
		}
	}
	r.m.Units = r.m.Units.OrDefault()
	return nil
}

func among(symbol string, names []string) string {
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, symbol) }); i >= 0 && symbol != "mN" {
		return names[i]
	}
	return ""
}

func (r *Reader) adopt(base *model.Model) (err error) {
	var file bytes.Buffer // the plainest deep copy
	if err = base.Encode(&file); err != nil {
		return err
	}
	if r.m, err = model.Decode(file.Bytes()); err != nil {
		return err
	}
	index := func(noun string, count int, id func(int) string) {
		for i := range count {
			r.ids[noun].add(id(i), i)
		}
	}
	m := r.m
	index("node", len(m.Nodes), func(i int) string { return m.Nodes[i].ID })
	index("bar", len(m.Bars), func(i int) string { return m.Bars[i].ID })
	index("material", len(m.Materials), func(i int) string { return m.Materials[i].ID })
	index("section", len(m.Sections), func(i int) string { return m.Sections[i].ID })
	index("case", len(m.Cases), func(i int) string { return m.Cases[i].ID })
	index("support", len(m.Supports), func(i int) string { return strconv.Itoa(m.Supports[i].Node) })
	for _, b := range m.Bars {
		r.join(b)
	}
	return nil
}

func (r *Reader) readTable(t *table) error {
	if t.twice != "" {
		return errors.New(lang.T("%s: the column %q means the same as another; rename or remove one of them", t.name, t.twice))
	}
	if t.kind.name == "bars" && r.unnamed {
		if err := r.numberNodes(t); err != nil {
			return err
		}
	}
	if r.endsInTotals(t) {
		r.note(lang.T("%s: the totals were left out.", t.place(t.rows[len(t.rows)-1].number)))
		t.rows = t.rows[:len(t.rows)-1]
	}
	for _, row := range t.rows {
		c := &cursor{Reader: r, table: t, row: row}
		if len(row.cells) > t.width {
			c.fail(lang.T("the row has %d cells and the header %d; if the numbers have decimal commas, separate the cells by semicolons", len(row.cells), t.width))
		} else {
			t.kind.read(c)
		}
		if max(len(r.m.Nodes), len(r.m.Bars)) > model.MaxBars {
			c.fail(lang.T("a model is limited to %d bars and as many nodes; split the tables", model.MaxBars))
		}
		if c.err != nil {
			return c.err
		}
	}
	r.account(t)
	return nil
}

// endsInTotals reports whether the last row is called a total, and holds the sums of the others.
func (r *Reader) endsInTotals(t *table) bool {
	if len(t.rows) < 2 {
		return false
	}
	last := t.rows[len(t.rows)-1]
	if _, isCase := r.ids["case"].exact[last.cells[0]]; isCase || !slices.Contains(strings.Fields("total totals totaux sum somme summe gesamt"), simplify(last.cells[0])) {
		return false
	}
	summed := false
	for field, c := range t.columns {
		total, ok := t.parse(last.cell(c.index))
		if _, numeric := quantities[field]; !numeric || !ok {
			continue
		}
		sum, size := 0.0, 0.0
		for _, row := range t.rows[:len(t.rows)-1] {
			x, _ := t.parse(row.cell(c.index))
			sum, size = sum+x, size+math.Abs(x)
		}
		if summed = math.Abs(sum-total) <= 1e-3*size; !summed {
			break
		}
	}
	return summed
}

// account says what was read of a table, in which units, and what was not.
func (r *Reader) account(t *table) {
	r.note(lang.N(len(t.rows), "%[2]s: %[1]d row of %[3]s.", "%[2]s: %[1]d rows of %[3]s.", t.name, lang.T(t.kind.name)))
	if u := r.unstated(); len(t.bare) > 0 && t.kind.name != "model" {
		r.note(lang.T("%s: no unit is given for %s; %s and %s are assumed.", t.name, lang.List(slices.Sorted(maps.Keys(t.bare)), 10), u.Length, u.Force))
	}
	unused := slices.Clone(t.unknown)
	for _, i := range t.untitled {
		if slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(i) != "" }) {
			unused = append(unused, lang.T("column %d", i+1))
		}
	}
	for field, c := range t.columns {
		if !t.used[field] && len(t.rows) > 0 {
			unused = append(unused, c.header)
		}
	}
	if slices.Sort(unused); len(unused) > 0 {
		r.note(lang.T("%s: columns left out: %s.", t.name, lang.List(unused, 10)))
	}
}

// numberNodes names nodes that came without ids, from 0 or from 1 as the bars show.
func (r *Reader) numberNodes(bars *table) error {
	first := r.options.First
	for _, row := range bars.rows {
		for _, end := range []string{"from", "to"} {
			if first == "" {
				first = map[string]string{"0": "0", strconv.Itoa(len(r.m.Nodes)): "1"}[loosely(row.cell(bars.columns[end].index))]
			}
		}
	}
	if first == "" {
		return &Question{lang.T("%s: the nodes have no ids, and the bars do not show whether they count from 0 or from 1", bars.name), "first",
			[]Answer{{"0", lang.T("from 0")}, {"1", lang.T("from 1")}}}
	}
	start, _ := strconv.Atoi(first)
	r.unnamed, r.ids["node"] = false, newNames()
	for n := range r.m.Nodes {
		r.m.Nodes[n].ID = strconv.Itoa(start + n)
		r.ids["node"].add(r.m.Nodes[n].ID, n)
	}
	r.note(lang.T("The nodes have no ids, and are counted from %s.", first))
	return nil
}
