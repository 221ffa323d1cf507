package sheet

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"epure/model/unit"
)

// Options settle what a table leaves open.
type Options struct {
	// Decimal is "point" or "comma"; empty takes it from the numbers themselves.
	Decimal string
	// First is "0" or "1", the number of the first node of a table without ids; empty takes it from the bars.
	First string
	// Encoding is the name of a code page, such as "windows-1250", for text that is not Unicode; empty is Windows-1252.
	Encoding string
	// Up is "y" if that axis is vertical in the tables.
	Up string
	// Units are those of numbers whose headers have none.
	Units unit.System
}

// Question is the error for what is ambiguous. Setting the option of that name
// to one of the answers settles it.
type Question struct {
	Text    string
	Option  string // "decimal" or "first"
	Answers []Answer
}

// Answer is a value for an option, and what it means.
type Answer struct{ Value, Meaning string }

func (q *Question) Error() string { return q.Text }

// Table is a table to write. A cell is a string or a float64, as a spreadsheet's is; nil is empty.
type Table struct {
	Title   string
	Headers []string
	Rows    int
	Cell    func(row, column int) any
}

// row is one row as it was read.
type row struct {
	number int
	cells  []string
	remark bool
}

func (r row) cell(index int) string {
	if index < len(r.cells) {
		return r.cells[index]
	}
	return ""
}

// isRule reports whether a row is only dashes, as under a header.
func (r row) isRule() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return strings.Trim(cell, "-–—:") != "" })
}

func (r row) filled() (count int) {
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// grid is the rows of one file or worksheet.
type grid struct {
	name      string // of the file, and of the worksheet in it
	rows      []row
	separator rune // 0 for a worksheet
}

// tidy trims a cell of spaces of every kind, and in a text file of the marks that make a spreadsheet keep it as text.
func (g *grid) tidy(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' })
	if g.separator != 0 {
		cell = Unguard(cell)
	}
	return norm.NFC.String(cell)
}
