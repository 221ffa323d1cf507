// Package intake holds what the readers of other programs' files have in common.
package intake

import (
	"errors"
	"maps"
	"slices"
	"strconv"

	"epure/assets/lang"
	"epure/model"
)

// MaxLines is the most lines that a drawing may hold. A mesh has each bar twice.
const MaxLines = 2 * model.MaxBars

// TooMany is the error for a drawing past MaxLines.
func TooMany() error {
	return errors.New(lang.T("the drawing has more than %d lines, and a model is limited to %d bars; export a part of it", MaxLines, model.MaxBars))
}

// Line is a straight line of a drawing.
type Line struct {
	Ends  [2]model.Vec
	Layer int
}

// Drawing is the straight lines of a file.
type Drawing struct {
	Lines  []Line
	Layers []string // none if the format has no layers
	// Unit is one of the model's units of length, or empty if the file does not say.
	Unit  string
	Notes []string
}

// Tally counts what a reader leaves out, by kind.
type Tally map[string]int

// List writes the counts, as in "2 × CIRCLE, 1 × TEXT".
func (t Tally) List() string {
	var parts []string
	for _, kind := range slices.Sorted(maps.Keys(t)) {
		parts = append(parts, strconv.Itoa(t[kind])+" × "+kind)
	}
	return lang.List(parts, 12)
}

// Progress is told the part of a file that is read, and may stop the reading with an error.
type Progress func(done float64) error
