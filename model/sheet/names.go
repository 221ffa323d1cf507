package sheet

import (
	"strconv"
	"strings"
)

// names finds ids exactly, or else whatever their letter case or the way that a number is written.
type names struct{ exact, loose map[string]int }

func loosely(id string) string {
	if len(id) < 16 && plainNumber.MatchString(id) {
		if x, ok := parseNumber(strings.Replace(id, ",", ".", 1), '.'); ok {
			return strconv.FormatFloat(x, 'f', -1, 64)
		}
	}
	return strings.ToLower(id)
}

func (n *names) add(id string, index int) {
	loose := loosely(id)
	n.exact[id] = index
	if _, twice := n.loose[loose]; twice {
		index = -1
	}
	n.loose[loose] = index
}

func (n *names) find(id string) (int, bool) {
	if i, ok := n.exact[id]; ok {
		return i, true
	}
	i, ok := n.loose[loosely(id)]
	return i, ok && i >= 0
}

func newNames() *names { return &names{exact: map[string]int{}, loose: map[string]int{}} }
