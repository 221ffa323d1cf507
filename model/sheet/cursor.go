package sheet

import (
	"fmt"
	"slices"

	"epure/assets/lang"
	"epure/model"
)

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
			c.used[field] = true
			return c.row.cell(column.index)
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
