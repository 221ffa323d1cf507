package sheet

import (
	"errors"
	"strconv"
	"strings"

	"epure/assets/lang"
	"epure/model"
	"epure/model/unit"
)

// WriteNormals writes a support's normals in one cell: "0 1 0; 1 0 2".
func WriteNormals(normals []model.Vec) string {
	var all []string
	for _, n := range normals {
		parts := make([]string, 3)
		for k, x := range n {
			parts[k] = strconv.FormatFloat(x+0, 'g', -1, 64)
		}
		all = append(all, strings.Join(parts, " "))
	}
	return strings.Join(all, "; ")
}

var plain = unit.NewDisplay(unit.System{}, unit.System{})

// ReadNormals undoes WriteNormals. The numbers may have decimal commas.
func ReadNormals(cell string) (normals []model.Vec, err error) {
	words := strings.FieldsFunc(strings.ReplaceAll(cell, ", ", " "), func(r rune) bool { return strings.ContainsRune(" ;()[]", r) })
	if len(words)%3 != 0 {
		return nil, errors.New(lang.T("%q does not hold three numbers for each direction; write them as in 0 1 0; 1 0 2", cell))
	}
	for ; len(words) > 0; words = words[3:] {
		var n model.Vec
		for k := range n {
			if n[k], err = plain.Parse(unit.Number, words[k]); err != nil {
				return nil, err
			}
		}
		normals = append(normals, n)
	}
	return normals, nil
}
