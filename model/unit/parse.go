package unit

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"epure/assets/lang"
)

var (
	typography    = strings.NewReplacer("−", "-", "–", "-", "′", "'", "’", "'", "″", `"`, "”", `"`)
	leadingNumber = regexp.MustCompile(`^[-+]?[\d.,]*\d[.,]?([eE][-+]?\d+)?`)
	fraction      = regexp.MustCompile(`^([-+]?)(?:(\d+)[ -])?(\d+)/(\d+)`)
	grouped       = regexp.MustCompile(`^[-+]?\d{1,3}([ '\x{a0}\x{202f}\x{2009}]\d{3})+`)
	feetAndInches = regexp.MustCompile(`(?i)^([-+]?)(\d+) ?(?:'|ft)[ -]*(\d[\d.,/ ]*)(?:"|in)$`)
)

// Parse reads a typed number into the model's units. It may have a decimal
// comma or be a fraction, and have a unit of its own, as in 30 mm or 10' 6 1/2".
func (d *Display) Parse(q Quantity, typed string) (float64, error) {
	s := typography.Replace(strings.TrimSpace(typed))
	if s == "" {
		return 0, errors.New(lang.T("type a number"))
	}
	if parts := feetAndInches.FindStringSubmatch(s); parts != nil {
		feet, err := d.Parse(q, parts[1]+parts[2]+"ft")
		if err != nil {
			return 0, err
		}
		inches, err := d.Parse(q, parts[1]+parts[3]+"in")
		return feet + inches, err
	}
	x, symbol, err := cutNumber(s)
	if err != nil {
		return 0, err
	}
	if !(math.Abs(x) <= 1e30) {
		return 0, errors.New(lang.T("%q is not a number that can be used; type one such as 1.5 or 1,5", typed))
	}
	if symbol = strings.TrimSpace(symbol); symbol == "" {
		return d.Own(q, x), nil
	}
	factor, err := d.own.From(q, symbol)
	return x * factor, err
}

// cutNumber returns the number that s starts with, or NaN, and the rest.
func cutNumber(s string) (x float64, rest string, err error) {
	if parts := fraction.FindStringSubmatch(s); parts != nil {
		sign := parts[1]
		return decimal(sign+"0"+parts[2]) + decimal(sign+parts[3])/decimal(parts[4]), s[len(parts[0]):], nil
	}
	if groups := grouped.FindString(s); groups != "" && strings.IndexAny(s[len(groups):], "0123456789") != 0 {
		s = strings.Join(strings.Fields(strings.ReplaceAll(groups, "'", "")), "") + s[len(groups):]
	}
	digits := leadingNumber.FindString(s)
	if strings.Count(digits, ".")+strings.Count(digits, ",") > 1 {
		return 0, "", errors.New(lang.T("%q has more than one decimal mark; leave out the thousands separators", s))
	}
	return decimal(digits), s[len(digits):], nil
}

func decimal(digits string) float64 {
	x, err := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}
