package sheet

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"epure/assets/lang"
	"epure/model"
	"epure/model/internal/intake"
	"epure/model/internal/text"
)

// The most rows and cells that one import holds in memory.
const (
	maxRows  = 4 * model.MaxBars
	maxCells = 16_000_000
)

// isRemark matches the first cell of a comment line, but no id such as #12.
var isRemark = regexp.MustCompile(`^\s*#\D`)

// budget counts the rows and cells read.
type budget struct{ rows, cells int }

func (b *budget) add(g *grid, number int, cells []string) error {
	// This comes before tidying, so that a guarded id is no remark.
	remark := len(cells) > 0 && g.separator != 0 && (isRemark.MatchString(cells[0]) || g.separator == ' ' && cells[0] == "#")
	for i := range cells {
		cells[i] = g.tidy(cells[i])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return nil
	}
	if b.rows, b.cells = b.rows+1, b.cells+len(cells); b.rows > maxRows || b.cells > maxCells {
		return errors.New(lang.T("the tables have more than %d rows or %d cells, and a model is limited to %d bars; split them", maxRows, maxCells, model.MaxBars))
	}
	g.rows = append(g.rows, row{number, slices.Clone(cells), remark})
	return nil
}

func (r *Reader) decode(name string, data []byte) ([]byte, error) {
	page, err := htmlindex.Get(cmp.Or(r.options.Encoding, "windows-1252"))
	if err != nil {
		return nil, errors.New(lang.T("there is no encoding %q; use a name such as windows-1250 or macintosh", r.options.Encoding))
	}
	if r.options.Encoding == "" && text.IsLegacy(data) {
		r.note(lang.T("%s is not Unicode, and was read as Windows-1252. If its accents are wrong, give its encoding.", name))
	}
	return text.DecodeAs(data, page), nil
}

// split reads separated text, or with a space as the separator, columns of words.
func split(data []byte, separator rune, each func(number int, cells []string) error) error {
	if separator == ' ' {
		number := 0
		for line := range bytes.Lines(data) {
			if number++; len(line) > 1<<16 {
				return errLongRow(number)
			}
			if err := each(number, strings.Fields(string(line))); err != nil {
				return err
			}
		}
		return nil
	}
	r := csv.NewReader(bytes.NewReader(data))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.ReuseRecord, r.TrimLeadingSpace = separator, -1, true, true, separator != '\t'
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		number, _ := r.FieldPos(0)
		// Lazy quotes let 6" stand in a cell, but also let an open quote swallow the rest of the file.
		if last := strings.TrimSpace(cells[len(cells)-1]); r.InputOffset() == int64(len(data)) && strings.Contains(last, "\n") && !bytes.HasSuffix(bytes.TrimSpace(data), []byte(`"`)) {
			return errors.New(lang.T("line %d: %s", number, lang.T("a quotation mark is never closed; close it or remove it")))
		}
		if err := each(number, cells); err != nil {
			return err
		}
	}
}

func errLongRow(number int) error {
	return errors.New(lang.T("line %d is too long to be a row of a table; check that this is the right file", number))
}

// separator returns the one under which the most columns of a header are recognised.
func separator(data []byte) (best rune) {
	most := 0
	for _, candidate := range "\t;,| " {
		g := grid{separator: candidate}
		_ = split(data[:min(len(data), 1<<16)], candidate, func(number int, cells []string) error { return new(budget).add(&g, number, cells) })
		for i := range min(len(g.rows), 200) {
			if l := g.header(i); l != nil && len(l.columns) > most {
				best, most = candidate, len(l.columns)
			}
		}
	}
	return cmp.Or(best, ',')
}

// Add reads the tables of a workbook or of separated text, to be made into a model with the others.
func (r *Reader) Add(name string, data []byte, progress intake.Progress) error {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return r.addWorkbook(name, data, progress)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return errors.New(lang.T("this is an old or a protected workbook; save it as .xlsx or .csv"))
	}
	data, err := r.decode(name, data)
	if err != nil {
		return err
	}
	lines := 0
	for line := range bytes.Lines(data) {
		if lines++; len(line) > 1<<20 {
			return errLongRow(lines)
		}
	}
	g := &grid{name: name, separator: separator(data)}
	if err := split(data, g.separator, func(number int, cells []string) error {
		if number%8192 == 0 {
			if err := progress(float64(number) / float64(lines)); err != nil {
				return err
			}
		}
		return r.budget.add(g, number, cells)
	}); err != nil {
		return err
	}
	if !r.findTables(g) {
		return errNoTable(g)
	}
	return nil
}

func errNoTable(g *grid) error {
	first := ""
	if len(g.rows) > 0 {
		first = strings.Join(slices.MaxFunc(g.rows[:min(len(g.rows), 5)], func(a, b row) int { return a.filled() - b.filled() }).cells, " | ")
	}
	return errors.New(lang.T("no table was recognised by its header (the widest first row is %.80q). Nodes need a header such as id, x, y, z; bars id, from, to; supports node, fix; and loads node, fx, fy, fz. If the accents look wrong, give the encoding", first))
}
