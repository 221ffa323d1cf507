package model

import (
	"slices"
	"strings"

	"epure/model/unit"
)

func (r *reader) units() {
	r.object("units", unitKeys, func(key string) {
		if key == "length" {
			r.m.Units.Length = spelt(r.text(key), unit.Lengths())
		} else {
			r.m.Units.Force = spelt(r.text(key), unit.Forces())
		}
	})
}

// spelt mends a unit's letter case, except where that could turn milli into mega.
func spelt(name string, known []string) string {
	name = strings.TrimSpace(name)
	i := slices.IndexFunc(known, func(k string) bool { return strings.EqualFold(k, name) })
	if i < 0 || known[i] == "MN" {
		return name
	}
	return known[i]
}

func (r *reader) material() (x Material) {
	numbers := map[string]*float64{"E": &x.E, "unitWeight": &x.UnitWeight, "expansion": &x.Expansion, "strength": &x.Strength}
	r.object("materials", materialKeys, func(key string) {
		if key == "id" {
			x.ID = r.id()
		} else {
			*numbers[key] = r.number(key)
		}
	})
	return x
}

func (r *reader) section() (x Section) {
	numbers := map[string]*float64{"area": &x.Area, "inertia": &x.Inertia,
		"diameter": &x.Diameter, "wall": &x.Wall, "width": &x.Width, "depth": &x.Depth}
	r.object("sections", sectionKeys, func(key string) {
		switch key {
		case "id":
			x.ID = r.id()
		case "material":
			x.Material = r.ref("material", key)
		case "shape":
			x.Shape = Shape(strings.ToLower(r.text(key)))
		default:
			*numbers[key] = r.number(key)
		}
	})
	return x
}

func (r *reader) node() (x Node) {
	r.object("nodes", nodeKeys, func(key string) {
		if key == "id" {
			x.ID = r.id()
		} else {
			x.At = r.vec(key)
		}
	})
	return x
}

func (r *reader) bar() Bar {
	x, given := Bar{Section: NoSection}, 0
	r.object("bars", barKeys, func(key string) {
		switch key {
		case "id":
			x.ID = r.id()
		case "from":
			x.From = r.ref("node", key)
		case "to":
			x.To = r.ref("node", key)
		case "section":
			x.Section = r.ref("section", key)
			given++
		case "weight":
			x.Weight = r.number(key)
			given++
		case "hinges":
			r.numbers(key, x.Hinges[:])
		}
	})
	if given != 1 {
		r.fail(`give it either "section" or "weight", and only one`)
	}
	return x
}

func (r *reader) support() (x Support) {
	r.object("supports", supportKeys, func(key string) {
		switch key {
		case "node":
			x.Node = r.ref("node", key)
		case "fix":
			x.Fix = strings.ToLower(strings.TrimSpace(r.text(key)))
		case "normals":
			r.list(key, func() { x.Normals = append(x.Normals, r.vec(key)) })
		}
	})
	return x
}

func (r *reader) loadCase() (x Case) {
	r.object("cases", caseKeys, func(key string) {
		switch key {
		case "id":
			x.ID = r.id()
		case "selfWeight":
			x.SelfWeight = r.flag(key)
		case "loads":
			pairs(r, key, "node", "force", r.vec, func(n int, v Vec) { x.Loads = append(x.Loads, Load{n, v}) })
		case "settlements":
			pairs(r, key, "node", "move", r.vec, func(n int, v Vec) { x.Settlements = append(x.Settlements, Settlement{n, v}) })
		case "misfits":
			pairs(r, key, "bar", "length", r.number, func(b int, v float64) { x.Misfits = append(x.Misfits, Misfit{b, v}) })
		case "temperatures":
			pairs(r, key, "bar", "change", r.number, func(b int, v float64) { x.Temperatures = append(x.Temperatures, Temperature{b, v}) })
		case "areaLoads":
			r.list(key, func() { x.AreaLoads = append(x.AreaLoads, r.areaLoad()) })
		}
	})
	return x
}

// pairs reads a list of objects that each give a node or bar one value.
func pairs[V Vec | float64](r *reader, list, noun, valueKey string, read func(string) V, add func(int, V)) {
	k := keys{2, []string{noun, valueKey}}
	r.list(list, func() {
		var index int
		var value V
		r.object(list, k, func(key string) {
			if key == noun {
				index = r.ref(noun, key)
			} else {
				value = read(key)
			}
		})
		add(index, value)
	})
}

func (r *reader) areaLoad() (x AreaLoad) {
	r.object("areaLoads", areaLoadKeys, func(key string) {
		switch key {
		case "kind":
			x.Kind = AreaKind(strings.ToLower(r.text(key)))
		case "value":
			x.Value = r.number(key)
		case "panels":
			r.list(key, func() { x.Panels = append(x.Panels, r.nodeList(key)) })
		}
	})
	return x
}

func (r *reader) combination() (x Combination) {
	r.object("combinations", combinationKeys, func(key string) {
		if key == "id" {
			x.ID = r.id()
			return
		}
		r.take("{", key, "an object in curly brackets")
		for r.more('}') {
			id := r.text(key)
			x.Factors = append(x.Factors, Factor{r.find("case", id), r.number(id)})
		}
	})
	return x
}

func (r *reader) path() (x Path) {
	r.object("paths", pathKeys, func(key string) {
		if key == "id" {
			x.ID = r.id()
		} else {
			x.Nodes = r.nodeList(key)
		}
	})
	return x
}

func (r *reader) train() (x Train) {
	r.object("trains", trainKeys, func(key string) {
		switch key {
		case "id":
			x.ID = r.id()
		case "uniform":
			x.Uniform = r.number(key)
		case "axles":
			r.list(key, func() { x.Axles = append(x.Axles, r.axle()) })
		}
	})
	return x
}

func (r *reader) axle() (x Axle) {
	r.object("axles", keys{2, []string{"offset", "load"}}, func(key string) {
		if key == "offset" {
			x.Offset = r.number(key)
		} else {
			x.Load = r.number(key)
		}
	})
	return x
}
