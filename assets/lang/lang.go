// Package lang translates the program's sentences. English is the source
// language; each other one has a catalogue that maps English to it.
package lang

import (
	"fmt"
	"strings"
	"sync/atomic"
)

var current atomic.Pointer[map[string]string]

// T translates a sentence and, if there are arguments, formats it as
// fmt.Sprintf does, which is why they are of any type.
func T(english string, args ...any) string {
	text := english
	if catalogue := current.Load(); catalogue != nil {
		if translated, ok := (*catalogue)[english]; ok {
			text = translated
		}
	}
	if len(args) == 0 {
		return text
	}
	return fmt.Sprintf(text, args...)
}

// N is T with a count as the first argument, which chooses between two forms.
func N(count int, one, many string, args ...any) string {
	if count == 1 {
		many = one
	}
	return T(many, append([]any{count}, args...)...)
}

// List joins some names, and after the most says how many more there are.
func List(names []string, most int) string {
	if len(names) > most {
		return T("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
