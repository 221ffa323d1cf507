package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"epure/model/unit"

	"golang.org/x/text/unicode/norm"
)

// synonyms gives each field's headers in English, French and German, as simplify leaves them.
var synonyms = map[string]string{
	"id":         "id no nr n num number numero nummer name nom label bezeichnung index",
	"node":       "node nodes nodeid nodeno nodenr nodenumber nodename joint jointid jointno point pointid vertex noeud noeuds nnoeud nonoeud idnoeud numeronoeud numerodenoeud numerodunoeud knoten knotennr knotennummer knotenid punkt",
	"bar":        "bar bars barid barno barnr member members memberid memberno element elementid elementno elementnr elem strut barre barres nbarre nobarre idbarre stab stabe stabnr stabnummer stabid",
	"from":       "from start begin i node1 n1 nodei inode ni nodea joint1 jointi end1 startnode nodestart fromnode nodefrom startjoint source de debut origine depart noeud1 noeudi noeuddebut noeuddedebut noeudorigine noeuddepart noeuddedepart von anfang knoten1 knoteni anfangsknoten startknoten knotenanfang vonknoten",
	"to":         "to end j k node2 n2 nodej jnode nj nodeb joint2 jointj end2 endnode nodeend tonode nodeto endjoint target vers fin extremite arrivee noeud2 noeudj noeudfin noeuddefin noeudextremite noeudarrivee noeuddarrivee bis nach ende knoten2 knotenj endknoten knotenende bisknoten nachknoten",
	"fix":        "fix fixed fixity support supports supporttype restraint restraints constraint constraints bc appui appuis blocage liaison lager auflager lagerung",
	"normals":    "normals normales normalen",
	"case":       "case loadcase lc cas casdecharge lastfall lf fall",
	"section":    "section sectionid sectionname profile profil querschnitt",
	"material":   "material materialid materiau werkstoff baustoff",
	"area":       "area a crosssection crosssectionarea crosssectionalarea sectionarea aire surface flache flaeche querschnittsflache querschnittsflaeche",
	"E":          "e modulus emodulus young youngsmodulus youngmodulus elasticmodulus modulusofelasticity module moduledyoung moduledelasticite emodul elastizitatsmodul",
	"weight":     "weightp p poidsp gewichtp stiffness raideur steifigkeit",
	"inertia":    "inertia imin inertie tragheitsmoment",
	"unitWeight": "unitweight poidsvolumique wichte", "expansion": "expansion dilatation warmedehnung", "strength": "strength resistance festigkeit",
	"shape": "shape", "diameter": "diameter", "wall": "wall", "width": "width", "depth": "depth", "hinge1": "hinge1", "hinge2": "hinge2",
	"selfWeight": "selfweight poidspropre eigengewicht", "misfit": "misfit", "temperature": "temperature temperatur",
	"combination": "combination combinaison kombination", "factor": "factor facteur faktor", "path": "path",
	"train": "train", "offset": "offset", "axle": "axle", "uniform": "uniform",
	"areaLoad": "areaload", "kind": "kind", "value": "value", "panel": "panel",
	"title": "title", "director": "director", "plane": "plane", "lengthUnit": "lengthunit", "forceUnit": "forceunit",
}

// perAxis gives the headers of the fields that come in threes, with * for the axis.
var perAxis = map[string]string{
	"":     "* *coord coord* *coordinate coordinate* *pos pos* *position position* *coordonnee coordonnee* *koordinate koordinate* *koord",
	"f":    "f* p* force* *force load* *load charge* kraft* last*",
	"fix":  "fix* *fix fixed* *fixed restraint* *restraint restrained* support* constraint* u* t* bloque* fest*",
	"move": "settlement* tassement* setzung*",
}

var fields = func() map[string]string {
	all := map[string]string{}
	for field, names := range synonyms {
		for name := range strings.FieldsSeq(names) {
			all[name] = field
		}
	}
	for prefix, names := range perAxis {
		for name := range strings.FieldsSeq(names) {
			for _, axis := range []string{"x", "y", "z"} {
				all[strings.Replace(name, "*", axis, 1)] = prefix + axis
			}
		}
	}
	return all
}()

var spelling = strings.NewReplacer("œ", "oe", "ß", "ss", "#", "no", "º", "")

// simplify leaves a header's letters and digits, small and without accents.
func simplify(header string) string {
	header = spelling.Replace(strings.ToLower(header))
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, strings.ToLower(norm.NFKD.String(header)))
}

var (
	bracketed = regexp.MustCompile(`^(.+?)\s*[(\[{](.*)[)\]}]$`)
	trailing  = regexp.MustCompile(`^(.+?)(?:\s+(?:in|en)\s+|\s*[/,_ ]\s*)([^\s_]+)$`)
)

// column is what a header says.
type column struct {
	index        int
	header, unit string
}

// readHeader returns a header's field and its unit, as in "X (m)", "x [mm]", "Fz in kN" or "x_m".
func readHeader(header string) (field, symbol string) {
	if strings.EqualFold(header, "à") { // without its accent it is an area
		return "to", ""
	}
	if parts := bracketed.FindStringSubmatch(header); parts != nil && fields[simplify(parts[1])] != "" {
		return fields[simplify(parts[1])], strings.TrimSpace(parts[2])
	}
	if field := fields[simplify(header)]; field != "" {
		return field, ""
	}
	if parts := trailing.FindStringSubmatch(header); parts != nil && unit.Known(parts[2]) {
		return fields[simplify(parts[1])], parts[2]
	}
	return "", ""
}

// layout is a header row that has been recognised.
type layout struct {
	kind     *kind
	columns  map[string]column
	unknown  []string
	untitled []int  // the columns without a header
	twice    string // a header that repeats an earlier one's field
	width    int
}

// recognise returns the kind of table that a row is the header of, or nil.
func recognise(r row) *layout {
	l := &layout{columns: map[string]column{}, width: len(r.cells)}
	for i, cell := range r.cells {
		if len(cell) > 80 || plainNumber.MatchString(cell) {
			return nil
		}
		field, symbol := readHeader(cell)
		switch {
		case l.has(field):
			l.twice = cell
		case field != "":
			l.columns[field] = column{i, cell, symbol}
		case cell != "":
			l.unknown = append(l.unknown, cell)
		default:
			l.untitled = append(l.untitled, i)
		}
	}
	for i := range kinds {
		if slices.ContainsFunc(kinds[i].needs, l.hasAll) {
			l.kind = &kinds[i]
			return l
		}
	}
	return nil
}

// header recognises a row. Scripts write theirs as a comment, "# x y z", which is one only if all of it is known.
func (g *grid) header(i int) *layout {
	r := g.rows[i]
	if !r.remark {
		return recognise(r)
	}
	r.cells = slices.Clone(r.cells)
	if r.cells[0] != "#" {
		r.cells[0] = strings.TrimLeft(r.cells[0], "# ")
	} else if i+1 < len(g.rows) && len(g.rows[i+1].cells) < len(r.cells) {
		r.cells = r.cells[1:]
	}
	if l := recognise(r); l != nil && len(l.unknown) == 0 {
		return l
	}
	return nil
}

// takeUnits reports whether a row gives the columns' units, as in "-, m, m, m" under the header, and keeps them.
func (l *layout) takeUnits(r row) bool {
	symbols := map[string]string{}
	for field, c := range l.columns {
		cell := strings.Trim(r.cell(c.index), "()[] ")
		switch _, numeric := quantities[field]; {
		case slices.Contains(blanks, cell):
		case !numeric || !unit.Known(cell):
			return false
		default:
			symbols[field] = cell
		}
	}
	for field, symbol := range symbols {
		l.columns[field] = column{l.columns[field].index, l.columns[field].header, symbol}
	}
	return len(symbols) > 0
}

func (l *layout) has(field string) bool { _, ok := l.columns[field]; return ok }

// hasAll takes fields joined by spaces, each of which may be a choice such as "fx|fy|fz".
func (l *layout) hasAll(needs string) bool {
	return !slices.ContainsFunc(strings.Fields(needs), func(choice string) bool { return !slices.ContainsFunc(strings.Split(choice, "|"), l.has) })
}
