package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"epure/assets/lang"
	"epure/model"
)

// holds gives the words for a support.
var holds = map[string]string{"": "free none no non nein frei libre 0 false faux falsch", "z": "roller rouleau rolle rollenlager",
	"xyz": "pin pinned fixed fix hinge hinged all yes oui ja 1 true vrai wahr fixe rotule articulation articule fest gelenk gelenkig festlager"}

// supportWord simplifies a cell. It is empty only for a blank, so that a sign such as ✓ is not taken for "free".
func supportWord(cell string) string {
	if slices.Contains(blanks, cell) {
		return ""
	}
	if whole := loosely(cell); len(whole) == 1 && strings.ContainsAny(cell, ".,") { // 1.0
		return whole
	}
	return cmp.Or(simplify(cell), cell)
}

func (c *cursor) fix(cell string) string {
	word := supportWord(cell)
	if word == "" {
		return ""
	}
	for letters, words := range holds {
		if slices.Contains(strings.Fields(words), word) {
			return letters
		}
	}
	var along model.Vec
	for k := range along {
		if len(word) == 3 && strings.Trim(word, "01") == "" && word[k] == '1' || strings.Contains(word, "xyz"[k:k+1]) {
			along[k] = 1
		}
	}
	if strings.Trim(word, "01") != "" && strings.Trim(word, "xyz") != "" || strings.Trim(word, "01") == "" && len(word) != 3 {
		c.fail(lang.T("%.30q is not a support; write the held axes, as in xyz or z", cell))
	}
	return c.letters(along)
}

func (c *cursor) letters(along model.Vec) (letters string) {
	for k, x := range c.upright(along) {
		if x != 0 {
			letters += "xyz"[k : k+1]
		}
	}
	return letters
}

func (c *cursor) yes(field string) bool {
	word := supportWord(c.text(field))
	if word == "x" || slices.Contains(strings.Fields(holds["xyz"]), word) {
		return true
	}
	if word != "" && !slices.Contains(strings.Fields(holds[""]), word) {
		c.fail(lang.T("column %s: %v", c.columns[field].header, lang.T("use one of %s", "1, 0")))
	}
	return false
}

func (c *cursor) support(n int) {
	var along model.Vec
	for k := range along {
		if c.yes("fix" + "xyz"[k:k+1]) {
			along[k] = 1
		}
	}
	s := model.Support{Node: n, Fix: c.fix(c.text("fix"))}.With(model.Support{Fix: c.letters(along)})
	normals, err := ReadNormals(c.text("normals"))
	if err != nil {
		c.fail(err.Error())
	}
	for _, normal := range normals {
		s.Normals = append(s.Normals, c.upright(normal))
	}
	if c.err == nil && (s.Fix != "" || s.Normals != nil) {
		own, _ := obtain(c, "support", strconv.Itoa(n), &c.m.Supports, model.Support{Node: n})
		*own = own.With(s)
	}
}

func (c *cursor) supportRow() { c.support(c.ref("node", "node", "id")) }
