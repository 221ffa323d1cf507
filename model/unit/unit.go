// Package unit converts between a model's own units and the handy ones that
// people read and type.
package unit

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"epure/assets/lang"
)

// System is a unit of length and a unit of force. Empty ones are m and kN.
type System struct{ Length, Force string }

// Lengths returns the names of the units of length.
func Lengths() []string { return []string{"m", "cm", "mm", "ft", "in"} }

// Forces returns the names of the units of force.
func Forces() []string { return []string{"kN", "N", "MN", "tf", "kgf", "lbf", "kip"} }

// OrDefault fills in the default units.
func (s System) OrDefault() System { return System{cmp.Or(s.Length, "m"), cmp.Or(s.Force, "kN")} }

// Validate refuses a unit that is not known.
func (s System) Validate() error {
	s = s.OrDefault()
	if !slices.Contains(Lengths(), s.Length) {
		return errors.New(lang.T("unknown unit of length %q; use %s", s.Length, strings.Join(Lengths(), ", ")))
	}
	if !slices.Contains(Forces(), s.Force) {
		return errors.New(lang.T("unknown unit of force %q; use %s", s.Force, strings.Join(Forces(), ", ")))
	}
	return nil
}

// US reports whether lengths are in feet or inches.
func (s System) US() bool { return s.Length == "ft" || s.Length == "in" }

// Quantity is a kind of number, which decides its unit.
type Quantity int

// The quantities.
const (
	Number Quantity = iota
	Length
	Small // a displacement, a misfit, a section's dimension
	Force
	Area    // of a section
	Inertia // of a section
	Stress
	UnitWeight
	Stiffness // a bar's weight p
	LineLoad
	Pressure
	Energy
	Temperature // a change of it
	Expansion
	Angle // in degrees
	PerLength
	Flexibility // a term of Q, or a bar's modulus μ
	SemiAxis    // √k
	MeanSquare  // m₀
	Surface
)

// dimension holds the powers of length, force and temperature.
type dimension struct{ length, force, heat float64 }

// quantities gives each one's dimension and its metric and US symbols, in
// which L and F stand for the chosen units of length and force.
var quantities = [...]struct {
	dimension
	metric, us string
}{
	Number:      {},
	Length:      {dimension{1, 0, 0}, "L", "L"},
	Small:       {dimension{1, 0, 0}, "mm", "in"},
	Force:       {dimension{0, 1, 0}, "F", "F"},
	Area:        {dimension{2, 0, 0}, "cm²", "in²"},
	Inertia:     {dimension{4, 0, 0}, "cm⁴", "in⁴"},
	Stress:      {dimension{-2, 1, 0}, "MPa", "psi"},
	UnitWeight:  {dimension{-3, 1, 0}, "kN/m³", "lbf/ft³"},
	Stiffness:   {dimension{-1, 1, 0}, "F/L", "F/L"},
	LineLoad:    {dimension{-1, 1, 0}, "F/L", "F/L"},
	Pressure:    {dimension{-2, 1, 0}, "kN/m²", "psf"},
	Energy:      {dimension{1, 1, 0}, "F·L", "F·L"},
	Temperature: {dimension{0, 0, 1}, "°C", "°F"},
	Expansion:   {dimension{0, 0, -1}, "/°C", "/°F"},
	Angle:       {dimension{}, "°", "°"},
	PerLength:   {dimension{-1, 0, 0}, "/L", "/L"},
	Flexibility: {dimension{1, -1, 0}, "L/F", "L/F"},
	SemiAxis:    {dimension{0.5, -0.5, 0}, "√(L/F)", "√(L/F)"},
	MeanSquare:  {dimension{0.5, 0.5, 0}, "√(F·L)", "√(F·L)"},
	Surface:     {dimension{2, 0, 0}, "L²", "L²"},
}

// measure is a unit: its size in metres, newtons and kelvins, and its dimension.
type measure struct {
	size float64
	dimension
}

const (
	inch    = 0.0254
	foot    = 0.3048
	gravity = 9.80665
	pound   = 0.45359237 * gravity
)

var (
	length   = dimension{1, 0, 0}
	force    = dimension{0, 1, 0}
	pressure = dimension{-2, 1, 0}
	heat     = dimension{0, 0, 1}
	named    = map[string]measure{
		"m": {1, length}, "cm": {0.01, length}, "mm": {0.001, length}, "ft": {foot, length}, "in": {inch, length},
		"N": {1, force}, "daN": {10, force}, "kN": {1e3, force}, "MN": {1e6, force}, "tf": {1e3 * gravity, force}, "kgf": {gravity, force},
		"lbf": {pound, force}, "kip": {1e3 * pound, force},
		"Pa": {1, pressure}, "kPa": {1e3, pressure}, "MPa": {1e6, pressure}, "GPa": {1e9, pressure},
		"psi": {pound / inch / inch, pressure}, "ksi": {1e3 * pound / inch / inch, pressure}, "psf": {pound / foot / foot, pressure},
		"°C": {1, heat}, "°F": {5.0 / 9, heat}, "K": {1, heat}, "°": {size: 1},
	}
	spellings = map[string]string{"'": "ft", "foot": "ft", "feet": "ft", `"`: "in", "inch": "in", "inches": "in",
		"t": "tf", "lb": "lbf", "lbs": "lbf", "kips": "kip", "c": "°C", "f": "°F", "deg": "°"}
	powers = strings.NewReplacer("²", "2", "³", "3", "⁴", "4", "^", "", "*", "·", " ", "")
)

// parseUnit reads a product or quotient of named units, such as "kN/m²".
func parseUnit(symbol string) (measure, bool) {
	if inner, ok := strings.CutPrefix(symbol, "√("); ok {
		m, ok := parseUnit(strings.TrimSuffix(inner, ")"))
		return measure{size: 1}.times(m, 0.5), ok
	}
	total := measure{size: 1}
	over, under, divided := strings.Cut(powers.Replace(symbol), "/")
	if divided && over == "1" {
		over = ""
	}
	for side, product := range []string{over, under} {
		for name := range strings.FieldsFuncSeq(product, func(r rune) bool { return r == '·' }) {
			power := 1.0
			if last := name[len(name)-1]; last >= '2' && last <= '4' {
				name, power = name[:len(name)-1], float64(last-'0')
			}
			m, ok := lookUp(name)
			if !ok {
				return measure{}, false
			}
			total = total.times(m, power*float64(1-2*side))
		}
	}
	return total, true
}

func lookUp(name string) (measure, bool) {
	if m, ok := named[cmp.Or(spellings[strings.ToLower(name)], name)]; ok {
		return m, true
	}
	for known, m := range named {
		if strings.EqualFold(known, name) && known != "MN" { // mN is not MN
			return m, true
		}
	}
	return measure{}, false
}

func (m measure) times(n measure, power float64) measure {
	return measure{m.size * math.Pow(n.size, power),
		dimension{m.length + power*n.length, m.force + power*n.force, m.heat + power*n.heat}}
}

// size returns the size of the system's own unit for q, in metres and newtons.
func (s System) size(q Quantity) float64 {
	s, d := s.OrDefault(), quantities[q].dimension
	return math.Pow(named[s.Length].size, d.length) * math.Pow(named[s.Force].size, d.force)
}

// Factor returns what a quantity in the units s is multiplied by to be in the units to.
func (s System) Factor(q Quantity, to System) float64 { return s.size(q) / to.size(q) }

// Known reports whether a symbol is a unit.
func Known(symbol string) bool {
	_, ok := parseUnit(symbol)
	return ok
}

// From returns what a quantity in the unit of that symbol, such as "MPa", is
// multiplied by to be in the units s.
func (s System) From(q Quantity, symbol string) (float64, error) {
	m, ok := parseUnit(symbol)
	if !ok {
		return 0, errors.New(lang.T("%q is not a unit that Épure knows", symbol))
	}
	if m.dimension != quantities[q].dimension {
		return 0, errors.New(lang.T("%q is the wrong kind of unit here", symbol))
	}
	return m.size / s.size(q), nil
}
