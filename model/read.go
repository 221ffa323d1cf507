package model

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"epure/assets/lang"
	"epure/model/internal/text"
	"epure/model/safefile"
)

// version is the newest version of the file that this program reads and the one it writes.
const version = 1

// Open reads a model file. An error names the file, the line, the object and the remedy.
func Open(path string) (*Model, error) {
	data, err := safefile.Read(path)
	if err != nil {
		return nil, err
	}
	m, err := Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s, %w", path, err)
	}
	return m, nil
}

// Text returns a text file as UTF-8 with plain line ends, whatever common encoding it was saved in.
func Text(data []byte) string { return strings.ReplaceAll(string(text.Decode(data)), "\r\n", "\n") }

// Decode reads the text of a model file, in any common encoding, and validates it.
func Decode(data []byte) (*Model, error) {
	r := reader{m: &Model{}, starts: map[string][]int{}, ids: map[string]map[string]int{}}
	r.data = text.Decode(data)
	sections := r.outline()
	// The order of fileKeys is one in which nothing refers forward.
	for _, key := range fileKeys.names[2:] {
		if at, ok := sections[key]; ok && r.err == nil {
			r.seek(at)
			r.owner, r.ownerID = "", ""
			r.part(key)
		}
	}
	if r.err != nil {
		return nil, r.err
	}
	r.m.Units = r.m.Units.OrDefault()
	var f *fault
	if errors.As(r.m.Validate(), &f) {
		at := sections[f.list]
		if starts := r.starts[f.list]; f.index < len(starts) {
			at = starts[f.index]
		}
		r.owner, r.ownerID = "", ""
		r.failAt(at, f.text)
		return nil, r.err
	}
	r.m.Supports = mergeSupports(r.m.Supports)
	return r.m, nil
}

var (
	fileKeys = keys{3, []string{"format", "version", "nodes", "title", "units", "director", "plane",
		"materials", "sections", "bars", "supports", "cases", "combinations", "paths", "trains"}}
	unitKeys        = keys{0, []string{"length", "force"}}
	materialKeys    = keys{2, []string{"id", "E", "unitWeight", "expansion", "strength"}}
	sectionKeys     = keys{3, []string{"id", "material", "area", "inertia", "shape", "diameter", "wall", "width", "depth"}}
	nodeKeys        = keys{2, []string{"id", "at"}}
	barKeys         = keys{3, []string{"id", "from", "to", "section", "weight", "hinges"}}
	supportKeys     = keys{1, []string{"node", "fix", "normals"}}
	caseKeys        = keys{1, []string{"id", "selfWeight", "loads", "misfits", "temperatures", "settlements", "areaLoads"}}
	areaLoadKeys    = keys{3, []string{"kind", "value", "panels"}}
	combinationKeys = keys{2, []string{"id", "factors"}}
	pathKeys        = keys{2, []string{"id", "nodes"}}
	trainKeys       = keys{1, []string{"id", "axles", "uniform"}}
)

type reader struct {
	scanner
	m      *Model
	starts map[string][]int          // the offset of each entry of each list
	ids    map[string]map[string]int // the index of each id, by kind of object
}

// outline checks the syntax, format and version, and finds where each top-level value starts.
func (r *reader) outline() map[string]int {
	sections := map[string]int{}
	r.seek(0)
	if !bytes.HasPrefix(bytes.TrimSpace(r.data), []byte("{")) {
		r.fail(`this is not an Épure model file, which starts with {"format": "epure"`)
	}
	r.checkVersion()
	r.seek(0)
	r.object(lang.T("the file"), fileKeys, func(key string) {
		sections[key] = r.next()
		r.syntax(r.dec.SkipValue())
	})
	if r.err == nil && len(bytes.TrimSpace(r.data[r.offset():])) > 0 {
		r.failAt(r.next(), lang.T("there is text after the closing bracket; remove it"))
	}
	return sections
}

// checkVersion comes before all else, since a later version may have keys that this one lacks.
func (r *reader) checkVersion() {
	r.take("{", lang.T("the file"), "an object")
	for found := 0; found < 2 && r.more('}'); {
		switch r.text(lang.T("the file")) {
		case "format":
			found++
			if f := r.text("format"); f != "epure" {
				r.fail(`"format" is %.40q, not "epure"; this is not an Épure model file`, f)
			}
		case "version":
			found++
			if v := r.number("version"); v > version {
				r.fail("the file is of version %g, and this program reads up to version %d; install a later Épure", v, version)
			} else if v != version {
				r.fail(`there is no version %g; write "version": 1`, v)
			}
		default:
			r.syntax(r.dec.SkipValue())
		}
	}
}

func (r *reader) part(key string) {
	m := r.m
	switch key {
	case "title":
		m.Title = r.text(key)
	case "units":
		r.units()
	case "director":
		if m.Director = r.number(key); m.Director == 0 {
			r.fail("director is 0; give a radius above zero, or remove the key")
		}
	case "plane":
		m.Plane = strings.ToLower(strings.TrimSpace(r.text(key)))
	case "materials":
		m.Materials = entries(r, key, "material", r.material)
	case "sections":
		m.Sections = entries(r, key, "section", r.section)
	case "nodes":
		m.Nodes = entries(r, key, "node", r.node)
	case "bars":
		m.Bars = entries(r, key, "bar", r.bar)
	case "supports":
		m.Supports = entries(r, key, "support", r.support)
	case "cases":
		m.Cases = entries(r, key, "case", r.loadCase)
	case "combinations":
		m.Combinations = entries(r, key, "combination", r.combination)
	case "paths":
		m.Paths = entries(r, key, "path", r.path)
	case "trains":
		m.Trains = entries(r, key, "train", r.train)
	}
}

func entries[T any](r *reader, key, noun string, read func() T) []T {
	var items []T
	var starts []int
	ids := map[string]int{}
	r.ids[noun] = ids
	r.list(key, func() {
		r.owner, r.ownerID, r.ownerAt = noun, "", r.next()
		starts = append(starts, r.ownerAt)
		items = append(items, read())
		if r.ownerID != "" {
			if _, twice := ids[r.ownerID]; twice {
				r.fail("another %s has this id; rename one of them", lang.T(noun))
			}
			ids[r.ownerID] = len(items) - 1
		}
		if len(items) > MaxBars {
			r.fail("%q may hold %d entries at most; split the model", key, MaxBars)
		}
	})
	r.starts[key] = starts
	return items
}

func (r *reader) id() string {
	r.ownerID = r.text("id")
	return r.ownerID
}

func (r *reader) find(noun, id string) int {
	i, ok := r.ids[noun][id]
	if !ok {
		r.fail("there is no %s %.40q; add it to %q, or correct the id", lang.T(noun), id, noun+"s")
	}
	return i
}

func (r *reader) ref(noun, key string) int { return r.find(noun, r.text(key)) }

func (r *reader) nodeList(key string) (nodes []int) {
	r.list(key, func() { nodes = append(nodes, r.ref("node", key)) })
	return nodes
}

// mergeSupports makes one support of all those at a node.
func mergeSupports(all []Support) []Support {
	var merged []Support
	at := make(map[int]int, len(all))
	for _, s := range all {
		i, ok := at[s.Node]
		if !ok {
			i, at[s.Node] = len(merged), len(merged)
			merged = append(merged, Support{Node: s.Node})
		}
		merged[i] = merged[i].With(s)
	}
	return merged
}
