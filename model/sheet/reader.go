package sheet

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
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
	unnamed bool  // whether the nodes came without ids
	plain   []int // the bars that came without a section
}

// NewReader returns a reader without tables.
func NewReader(o Options) *Reader { return &Reader{options: o, factors: map[conversion]float64{}} }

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
		fresh := open == nil || g.rows[i-1].number < row.number-1 || g.rows[i-1].filled() == 1
		var l *layout
		if fresh && !results || slices.Equal(row.cells, header.cells) {
			l = recognise(row)
		}
		switch first := row.cells[0]; {
		case l != nil:
			open, header, found = &table{layout: l, grid: g, used: map[string]bool{}}, row, true
			r.tables = append(r.tables, open)
		case row.filled() == 1 && fresh && strings.HasPrefix(first, resultsMark+":"):
			results = true
		case row.filled() == 1 && fresh && slices.ContainsFunc(kinds, func(k kind) bool { return strings.EqualFold(k.name, first) }):
			results = false
		case results:
		case open == nil || row.filled() == 1 || strings.HasPrefix(first, "#") && !open.has("id") || strings.HasPrefix(first, "# "):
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
	r.start(base)
	for i := range kinds {
		for _, t := range r.tables {
			if t.kind.order == i {
				if err := r.readTable(t); err != nil {
					return nil, nil, err
				}
			}
		}
	}
	r.finish()
	return r.m, r.notes, r.m.Validate()
}

// start takes the model's units from the base, the options or the first headers that have them.
func (r *Reader) start(base *model.Model) {
	r.m, r.ids = &model.Model{Units: r.options.Units}, map[string]*names{}
	for _, noun := range []string{"node", "bar", "material", "section", "case", "combination", "path", "train", "support"} {
		r.ids[noun] = &names{exact: map[string]int{}, loose: map[string]int{}}
	}
	if base != nil {
		r.adopt(base)
		return
	}
	for _, t := range r.tables {
		for _, field := range []string{"x", "fz", "fx", "fy"} {
			symbol := t.columns[field].unit
			r.m.Units.Length, r.m.Units.Force = cmp.Or(r.m.Units.Length, among(symbol, unit.Lengths())), cmp.Or(r.m.Units.Force, among(symbol, unit.Forces()))
		}
	}
	if r.m.Units.Length == "" && r.HasNodes() {
		r.note(lang.T("No unit is given for the coordinates; metres are assumed."))
	}
	r.m.Units = r.m.Units.OrDefault()
}

func among(symbol string, names []string) string {
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, symbol) }); i >= 0 {
		return names[i]
	}
	return ""
}

func (r *Reader) adopt(base *model.Model) {
	var file bytes.Buffer // the plainest deep copy
	if base.Encode(&file) == nil {
		r.m, _ = model.Decode(file.Bytes())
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
	index("support", len(m.Supports), func(i int) string { return m.Nodes[m.Supports[i].Node].ID })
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
	r.note(lang.N(len(t.rows), "%[2]s: %[1]d row of %[3]s.", "%[2]s: %[1]d rows of %[3]s.", t.name, lang.T(t.kind.name)))
	unused := slices.Clone(t.unknown)
	for field, c := range t.columns {
		if !t.used[field] && len(t.rows) > 0 {
			unused = append(unused, c.header)
		}
	}
	if slices.Sort(unused); len(unused) > 0 {
		r.note(lang.T("%s: columns left out: %s.", t.name, lang.List(unused, 10)))
	}
	return nil
}

// numberNodes names nodes that came without ids, from 0 or from 1 as the bars show.
func (r *Reader) numberNodes(bars *table) error {
	first := r.options.First
	for _, row := range bars.rows {
		for _, end := range []string{"from", "to"} {
			if c := bars.columns[end]; first == "" && c.index < len(row.cells) {
				first = map[string]string{"0": "0", strconv.Itoa(len(r.m.Nodes)): "1"}[loosely(row.cells[c.index])]
			}
		}
	}
	if first == "" {
		return &Question{lang.T("%s: the nodes have no ids, and the bars do not show whether they count from 0 or from 1", bars.name), "first",
			[]Answer{{"0", lang.T("from 0")}, {"1", lang.T("from 1")}}}
	}
	start, _ := strconv.Atoi(first)
	r.unnamed, r.ids["node"] = false, &names{exact: map[string]int{}, loose: map[string]int{}}
	for n := range r.m.Nodes {
		r.m.Nodes[n].ID = strconv.Itoa(start + n)
		r.ids["node"].add(r.m.Nodes[n].ID, n)
	}
	r.note(lang.T("The nodes have no ids, and are counted from %s.", first))
	return nil
}

func (r *Reader) finish() {
	if len(r.plain) == 0 {
		return
	}
	m := r.m
	tube := catalogue.Usual(m.Units)
	tube.Material = r.steel()
	for taken := r.ids["section"]; taken.exact[tube.ID] > 0 || len(m.Sections) > 0 && m.Sections[0].ID == tube.ID; {
		tube.ID += "′"
	}
	for _, b := range r.plain {
		m.Bars[b].Section = len(m.Sections)
	}
	m.Sections = append(m.Sections, tube)
	r.note(lang.N(len(r.plain), "%d bar has no section, and is given %s.", "%d bars have no section, and are given %s.", catalogue.UsualName()))
}

// names finds ids exactly, or else whatever their letter case or the way that a number is written.
type names struct{ exact, loose map[string]int }

func loosely(id string) string {
	if x, ok := parseNumber(strings.Replace(id, ",", ".", 1), '.'); ok && len(id) < 16 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strings.ToLower(id)
}

func (n *names) add(id string, index int) {
	n.exact[id] = index
	if _, twice := n.loose[loosely(id)]; twice {
		index = -1
	}
	n.loose[loosely(id)] = index
}

func (n *names) find(id string) (int, bool) {
	if i, ok := n.exact[id]; ok {
		return i, true
	}
	i, ok := n.loose[loosely(id)]
	return i, ok && i >= 0
}

// cursor reads one row, and keeps its first error.
type cursor struct {
	*Reader
	*table
	row row
	err error
}

func (c *cursor) fail(problem string) {
	if c.err == nil {
		c.err = fmt.Errorf("%s: %s", c.place(c.row.number), problem)
	}
}

// text returns the cell of the first of some fields that the table has.
func (c *cursor) text(fields ...string) string {
	for _, field := range fields {
		if column, ok := c.columns[field]; ok {
			if c.used[field] = true; column.index < len(c.row.cells) {
				return c.row.cells[column.index]
			}
			break
		}
	}
	return ""
}

// blanks are what people type for "nothing".
var blanks = []string{"", "-", "–", "—"}

// number returns 0 for an empty cell.
func (c *cursor) number(field string) float64 {
	cell := c.text(field)
	if slices.Contains(blanks, cell) {
		return 0
	}
	x, err := c.quantity(cell, c.table, c.columns[field], quantities[field])
	if err != nil {
		c.fail(lang.T("column %s: %v", c.columns[field].header, err))
	}
	return x
}

func (c *cursor) upright(v model.Vec) model.Vec {
	if c.options.Up == "y" {
		return model.Vec{v[0], 0 - v[2], v[1]}
	}
	return v
}

func (c *cursor) vector(prefix string) model.Vec {
	return c.upright(model.Vec{c.number(prefix + "x"), c.number(prefix + "y"), c.number(prefix + "z")})
}

// ref returns the node, bar or other object that a cell names.
func (c *cursor) ref(noun string, fields ...string) int {
	id := c.text(fields...)
	i, ok := c.ids[noun].find(id)
	if !ok {
		c.fail(lang.T("there is no %s %q; add it, or correct the id", lang.T(noun), id))
		return 0
	}
	return i
}

// define gives a new object its id.
func (c *cursor) define(noun, id string, index int) string {
	if _, twice := c.ids[noun].exact[id]; twice || id == "" {
		c.fail(lang.T("the id %q is empty, or another %s has it; rename one of them", id, lang.T(noun)))
	}
	c.ids[noun].add(id, index)
	return id
}

// obtain returns the object of a list with an id, which it adds if there is none.
func obtain[T any](c *cursor, noun, id string, list *[]T, fresh T) (*T, int) {
	i, ok := c.ids[noun].exact[id]
	if !ok {
		i, *list = len(*list), append(*list, fresh)
		c.define(noun, id, i)
	}
	return &(*list)[i], i
}
