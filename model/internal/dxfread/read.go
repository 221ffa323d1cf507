// Package dxfread reads the straight lines of DXF drawings.
package dxfread

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"

	"epure/assets/lang"
	"epure/model"
	"epure/model/internal/intake"
)

// UnitCodes holds the value of $INSUNITS for each unit of length.
var UnitCodes = map[string]int{"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}

// entity is the groups that follow one code 0.
type entity struct {
	kind   string
	groups []group
}

func (e *entity) number(code int, otherwise float64) float64 {
	if i := slices.IndexFunc(e.groups, func(g group) bool { return g.code == code }); i >= 0 {
		return e.groups[i].number
	}
	return otherwise
}

func (e *entity) whole(code int) int { return int(max(-1e9, min(1e9, e.number(code, 0)))) }

func (e *entity) point(code int) model.Vec {
	return model.Vec{e.number(code, 0), e.number(code+10, 0), e.number(code+20, 0)}
}

func (e *entity) text(code int) []byte {
	if i := slices.IndexFunc(e.groups, func(g group) bool { return g.code == code }); i >= 0 {
		return e.groups[i].text
	}
	return nil
}

type reader struct {
	*groups
	ahead group // the code 0 that starts the next entity

	codePage       string
	units          int
	layers         []string
	layerOf        map[string]int
	blocks         map[string]*block
	space          block  // the model space
	into           *block // where entities go; nil outside the sections that have them
	polyline       *polyline
	lines, inserts int // as they stand in the file
}

// Read returns the straight lines of a drawing of any release from 12, text or
// binary, with its blocks expanded and a note of all that is left out.
func Read(data []byte, progress intake.Progress) (*intake.Drawing, error) {
	r := &reader{groups: newGroups(data), layers: []string{"0"}, layerOf: map[string]int{"0": 0, "": 0}, blocks: map[string]*block{}}
	var e entity
	for count := 0; e.kind != "EOF" && (!r.done() || r.ahead.text != nil); count++ {
		if err := r.read(&e); err != nil {
			return nil, err
		}
		if err := r.take(&e); err != nil {
			return nil, err
		}
		if count%4096 == 0 {
			if err := progress(float64(r.at) / float64(len(r.data))); err != nil {
				return nil, err
			}
		}
	}
	if r.into != nil {
		return nil, r.cutShort()
	}
	return r.drawing()
}

// read fills e with the next entity. Only the groups that a line can depend on are kept.
func (r *reader) read(e *entity) error {
	e.kind, e.groups, r.ahead = strings.ToUpper(string(r.ahead.text)), e.groups[:0], group{}
	for e.kind != "EOF" && !r.done() {
		g, err := r.next()
		if err != nil {
			return err
		}
		if g.code == 0 {
			r.ahead = g
			return nil
		}
		if e.kind == "SECTION" && (g.code <= 9 || g.code == 70) || drawn[e.kind] && (g.code < 90 || g.code >= 210 && g.code <= 230) {
			if len(e.groups) > 6*model.MaxBars { // a polyline has at most five for each corner
				return intake.TooMany()
			}
			if err := r.value(&g); err != nil {
				return err
			}
			e.groups = append(e.groups, g)
		} else if g.code == 67 && r.value(&g) == nil && len(e.groups) == 0 {
			e.groups = append(e.groups, g)
		}
	}
	return nil
}

var drawn = map[string]bool{"LINE": true, "LWPOLYLINE": true, "POLYLINE": true, "VERTEX": true, "3DFACE": true, "INSERT": true, "BLOCK": true}

func (r *reader) take(e *entity) error {
	if r.polyline != nil && e.kind != "VERTEX" {
		r.finishPolyline()
	}
	switch {
	case e.kind == "SECTION":
		r.section(e)
	case e.kind == "ENDSEC" || e.kind == "ENDBLK":
		r.into = nil
	case e.kind == "BLOCK":
		r.into = &block{base: e.point(10), external: e.whole(70)&4 != 0}
		r.blocks[strings.ToUpper(r.name(e.text(2)))] = r.into
	case r.into == nil || e.kind == "SEQEND" || e.kind == "ATTRIB" || e.kind == "ATTDEF":
	case e.whole(67) == 1 && e.kind != "VERTEX":
		r.into.skip(lang.T("on paper space"))
	default:
		r.entity(e)
	}
	if r.lines > intake.MaxLines || r.inserts > model.MaxBars || r.polyline != nil && len(r.polyline.corners)+len(r.polyline.faces) > intake.MaxLines {
		return intake.TooMany()
	}
	return nil
}

func (r *reader) section(e *entity) {
	if r.into = nil; strings.EqualFold(string(e.text(2)), "ENTITIES") {
		r.into = &r.space
	}
	for i := 1; i < len(e.groups); i++ {
		switch string(e.groups[i-1].text) {
		case "$DWGCODEPAGE":
			r.codePage = strings.ToUpper(string(e.groups[i].text))
		case "$INSUNITS":
			r.units = int(e.groups[i].number)
		}
	}
}

var (
	escaped = regexp.MustCompile(`(\\U\+[0-9A-Fa-f]{4})+`)
	// pageNames turns a $DWGCODEPAGE into its registered name.
	pageNames = strings.NewReplacer("ANSI_932", "shift_jis", "DOS932", "shift_jis", "ANSI_936", "gbk", "GB2312", "gbk", "ANSI_949", "euc-kr",
		"ANSI_950", "big5", "ANSI_", "windows-", "DOS", "IBM", "ISO8859", "ISO-8859")
)

// name decodes a layer's or a block's name: UTF-8 from release 2007, and before it the header's code page with \U+ escapes.
func (r *reader) name(raw []byte) string {
	if !utf8.Valid(raw) {
		page, err := ianaindex.IANA.Encoding(pageNames.Replace(r.codePage))
		if err != nil || page == nil {
			page = charmap.Windows1252
		}
		raw, _ = page.NewDecoder().Bytes(raw) // it replaces what it cannot read
	}
	name := escaped.ReplaceAllStringFunc(string(raw), func(run string) string {
		var units []uint16
		for _, digits := range strings.Split(run, `\U+`)[1:] {
			unit, _ := strconv.ParseUint(digits, 16, 16)
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
	return strings.TrimSpace(strings.Map(func(c rune) rune {
		if unicode.IsControl(c) {
			return ' '
		}
		return c
	}, name))
}

// layer returns the index of an entity's layer. Names differ only if more than their case does.
func (r *reader) layer(e *entity) int {
	raw := e.text(8)
	if i, ok := r.layerOf[string(raw)]; ok {
		return i
	}
	name := cmp.Or(r.name(raw), "0")
	i, ok := r.layerOf[strings.ToUpper(name)]
	if !ok {
		i, r.layers = len(r.layers), append(r.layers, name)
	}
	r.layerOf[string(raw)], r.layerOf[strings.ToUpper(name)] = i, i
	return i
}

// metres holds the size of the $INSUNITS that a model cannot be in.
var metres = map[int]float64{3: 1609.344, 7: 1e3, 8: 2.54e-8, 9: 2.54e-5, 10: 0.9144, 11: 1e-10, 12: 1e-9, 13: 1e-6, 14: 0.1, 15: 10, 16: 100, 21: 1200.0 / 3937}

func (r *reader) drawing() (*intake.Drawing, error) {
	count, _, err := r.measure(&r.space, 0)
	if err != nil {
		return nil, err
	}
	d, world := &intake.Drawing{Layers: r.layers, Lines: make([]intake.Line, 0, int(count))}, identity
	for name, code := range UnitCodes {
		if code == r.units {
			d.Unit = name
		}
	}
	if k, ok := metres[r.units]; ok {
		d.Unit, world = "m", identity.scaled(model.Vec{k, k, k})
		d.Notes = append(d.Notes, lang.T("The drawing's unit is %g m; it was converted to metres.", k))
	}
	r.expand(d, &r.space, world, 0)
	if skipped := r.skipped(); len(skipped) > 0 {
		d.Notes = append(d.Notes, lang.T("Left out, since only straight lines become bars: %s.", skipped.List()))
	}
	if len(d.Lines) == 0 {
		return nil, errors.New(strings.Join(append([]string{lang.T("there is no line, polyline or face in the drawing's model space; draw the bars as lines.")}, d.Notes...), " "))
	}
	return d, nil
}
