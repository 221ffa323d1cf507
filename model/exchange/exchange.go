// Package exchange makes models of other programs' files, and writes models for them:
// DXF and OBJ drawings, tables as CSV or workbooks, and CalculiX decks.
package exchange

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"epure/assets/lang"
	"epure/model"
	"epure/model/dxf"
	"epure/model/internal/dxfread"
	"epure/model/internal/intake"
	"epure/model/safefile"
	"epure/model/sheet"
)

// Source is a file, or pasted text under a name that ends in ".txt".
type Source struct {
	Name string
	Data []byte // read from Name if nil
}

// Options settle what the files leave open.
type Options struct {
	sheet.Options
	// Layers are those of a DXF drawing that become bars; nil is all.
	Layers []string
	// Tolerance is the part of a drawing's size within which ends are one node. 0 is 1e-5.
	Tolerance float64
	// Base is a model that tables without nodes of their own are added to.
	Base *model.Model
	// Progress, if set, is told the part that is done.
	Progress func(done float64)
}

// Import is a model, and an account of how it was read.
type Import struct {
	Model *model.Model
	Notes []string
	// Layers lists a drawing's layers that have lines, chosen or not.
	Layers []Layer
	// Added says that the model is the options' Base with tables added.
	Added bool
}

// Layer is a layer of a drawing.
type Layer struct {
	Name  string
	Lines int
}

func extension(name string) string { return strings.ToLower(filepath.Ext(name)) }

// Readable lists the extensions that Read knows.
func Readable() []string {
	return []string{".epure", ".dxf", ".obj", ".csv", ".tsv", ".txt", ".xlsx", ".xlsm"}
}

// Writable lists the extensions that Write knows.
func Writable() []string { return []string{".epure", ".dxf", ".obj", ".csv", ".tsv", ".xlsx", ".inp"} }

// Read makes one model of at most one model file or drawing, and any number of
// tables. What is ambiguous is a [*sheet.Question], and never guessed.
func Read(ctx context.Context, sources []Source, o Options) (*Import, error) {
	if err := o.Units.Validate(); err != nil {
		return nil, err
	}
	if len(sources) == 0 {
		return nil, errors.New(lang.T("there is no file to read"))
	}
	result, tables := &Import{}, sheet.NewReader(o.Options)
	for i, s := range sources {
		progress := func(done float64) error {
			if o.Progress != nil {
				o.Progress((float64(i) + done) / float64(len(sources)))
			}
			return ctx.Err()
		}
		var err error
		if s.Data == nil {
			if s.Data, err = safefile.Read(s.Name); err != nil {
				return nil, err
			}
		}
		if err = result.add(s, tables, o, progress); err != nil {
			return nil, fmt.Errorf("%s: %w", s.Name, err)
		}
	}
	if tables.Empty() {
		return result, ctx.Err()
	}
	if result.Model == nil && !tables.HasNodes() {
		if result.Model, result.Added = o.Base, true; o.Base == nil {
			return nil, errors.New(lang.T("none of the tables has the nodes, with a header such as id, x, y, z; give that one too"))
		}
	}
	m, notes, err := tables.Model(result.Model)
	result.Model, result.Notes = m, append(result.Notes, notes...)
	return result, cmp.Or(err, ctx.Err())
}

func (result *Import) add(s Source, tables *sheet.Reader, o Options, progress intake.Progress) (err error) {
	kind := extension(s.Name)
	switch {
	case !slices.Contains(Readable(), kind):
		return errors.New(lang.T("this kind of file cannot be read; use one of %s", strings.Join(Readable(), ", ")))
	case len(s.Data) == 0:
		return errors.New(lang.T("the file is empty; export it again"))
	case kind != ".epure" && kind != ".dxf" && kind != ".obj":
		return tables.Add(filepath.Base(s.Name), s.Data, progress)
	case result.Model != nil:
		return errors.New(lang.T("only one model file or drawing can be read at a time, with any tables"))
	case kind == ".epure":
		result.Model, err = model.Decode(s.Data)
		return err
	}
	read := map[string]func([]byte, intake.Progress) (*intake.Drawing, error){".dxf": dxfread.Read, ".obj": readOBJ}[kind]
	drawing, err := read(s.Data, func(done float64) error { return progress(0.7 * done) })
	if err != nil {
		return err
	}
	return result.weld(drawing, strings.TrimSuffix(filepath.Base(s.Name), filepath.Ext(s.Name)), o, func(done float64) error { return progress(0.7 + 0.3*done) })
}

// Write writes a model in the format that the path's extension names. A table or
// a workbook also gets the results given. An OBJ file has the axis up that is
// asked for. If that fails, any old file stays whole.
func Write(path string, m *model.Model, results []sheet.Table, up string) error {
	if err := m.Validate(); err != nil {
		return err
	}
	tables := func() []sheet.Table {
		all := sheet.Tables(m)
		for _, t := range results {
			all = append(all, t.AsResults())
		}
		return all
	}
	write := map[string]func(io.Writer) error{
		".epure": m.Encode,
		".dxf":   func(w io.Writer) error { return dxf.Write(w, m) },
		".obj":   func(w io.Writer) error { return writeOBJ(w, m, up) },
		".csv":   func(w io.Writer) error { return sheet.WriteFile(w, ',', tables()...) },
		".tsv":   func(w io.Writer) error { return sheet.WriteFile(w, '\t', tables()...) },
		".xlsx":  func(w io.Writer) error { return sheet.WriteWorkbook(w, tables()...) },
		".inp":   func(w io.Writer) error { return writeDeck(w, m) },
	}[extension(path)]
	if write == nil {
		return fmt.Errorf("%s: %s", path, lang.T("this kind of file cannot be written; use one of %s", strings.Join(Writable(), ", ")))
	}
	return safefile.Write(path, write)
}

// Loses says what of a model the format of a path does not hold, if anything.
func Loses(path string, m *model.Model) string {
	if kind := extension(path); (kind == ".dxf" || kind == ".obj") && len(m.Supports)+len(m.Cases) > 0 {
		return lang.T("A drawing holds the bars alone, without supports or loads.")
	}
	return ""
}
