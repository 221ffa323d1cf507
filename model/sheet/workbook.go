package sheet

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"epure/assets/lang"
	"epure/model/internal/intake"
)

func (r *Reader) addWorkbook(name string, data []byte, progress intake.Progress) (err error) {
	defer func() { // the library trusts some of a file's own indices
		if fault := recover(); fault != nil {
			err = errors.New(lang.T("the workbook cannot be read (%v); save it again as .xlsx", fault))
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: 512 << 20})
	if err != nil {
		return errors.New(lang.T("the workbook cannot be read (%v); save it again as .xlsx", err))
	}
	defer func() { _ = book.Close() }()
	g, found, results := &grid{}, false, []string(nil)
	for i, title := range book.GetSheetList() {
		g = &grid{name: fmt.Sprintf("%s [%s]", name, title)}
		if strings.HasPrefix(title, resultsMark) {
			results = append(results, title)
			continue
		}
		if err := r.readWorksheet(book, title, g, func() error { return progress(float64(i) / float64(book.SheetCount)) }); err != nil {
			return err
		}
		if r.findTables(g) {
			found = true
		} else if len(g.rows) > 0 {
			r.note(lang.T("%s has no table that is recognised, and was left out.", g.name))
		}
	}
	if !found {
		return errNoTable(g)
	}
	if results != nil {
		r.note(lang.T("%s: worksheets of results left out: %s.", name, lang.List(results, 4)))
	}
	return nil
}

func (r *Reader) readWorksheet(book *excelize.File, title string, g *grid, progress func() error) error {
	rows, err := book.Rows(title)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	for number := 1; rows.Next() && err == nil && number <= excelize.TotalRows; number++ {
		var cells []string
		if cells, err = rows.Columns(); err == nil {
			err = r.budget.add(g, number, cells)
		}
		if err == nil && number%4096 == 0 {
			err = progress()
		}
	}
	return cmp.Or(err, rows.Error())
}
