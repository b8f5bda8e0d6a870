package number

import (
	"errors"
	"fmt"
	"strings"
)

// Marks gathers what a file's numbers say about its decimal mark. P names the
// place of a number, for messages.
type Marks[P fmt.Stringer] struct {
	point, comma, either example[P]
	hasWhole             bool
}

// An example is the first number that was written in a certain way.
type example[P any] struct {
	text  string
	place P
}

// Observe takes one more number into account.
func (m *Marks[P]) Observe(text string, place P) {
	if !strings.ContainsAny(text, ".,") {
		m.hasWhole = true
		return
	}
	_, withPoint := Parse(text, '.')
	_, withComma := Parse(text, ',')
	var kind *example[P]
	switch point, comma := !errors.Is(withPoint, ErrSyntax), !errors.Is(withComma, ErrSyntax); {
	case point && comma:
		kind = &m.either
	case point:
		kind = &m.point
	case comma:
		kind = &m.comma
	default:
		return
	}
	if kind.text == "" {
		*kind = example[P]{text, place}
	}
}

// Decide returns the decimal mark of a file with the given separator of cells,
// and a note unless it is plainly a point. Where 1,234 may be either of two
// numbers, it goes by the separator's convention if there is a firm one.
func (m *Marks[P]) Decide(separator byte) (mark byte, note string, err error) {
	const commaNote = "commas in numbers are decimal marks"
	either := m.either.text
	hasComma := strings.Contains(either, ",")
	switch {
	case m.point.text != "" && m.comma.text != "":
		return 0, "", fmt.Errorf("%s: %q has a decimal comma, but %q at %s has a decimal point; keep to one",
			m.comma.place, m.comma.text, m.point.text, m.point.place)
	case m.comma.text != "", m.point.text == "" && hasComma && separator == ';' && !m.hasWhole:
		return ',', commaNote, nil
	case hasComma && (m.point.text != "" || separator == ','):
		return '.', fmt.Sprintf("commas in numbers such as %q group the thousands", either), nil
	case m.point.text != "", either == "":
		return '.', "", nil
	case !hasComma && (separator != ';' || !m.hasWhole):
		return '.', fmt.Sprintf("points in numbers such as %q are decimal marks", either), nil
	}
	return 0, "", fmt.Errorf("%s: %q may have a decimal mark or a thousands separator; write it as %s or as %s0",
		m.either.place, either, strings.NewReplacer(",", "", ".", "").Replace(either), either)
}
