package benchmark

import (
	"fmt"
	"strings"
	"unicode"

	"example.com/mh/problems/flowshop/internal/format/number"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// A cursor stands on a line that is neither blank nor a comment. A copy of it
// looks ahead.
type cursor struct {
	line   string // without its comment; empty at the end of the file
	raw    string
	number int
	rest   string
}

func start(content string) cursor {
	return cursor{rest: content}.next()
}

func (c cursor) next() cursor {
	for c.line = ""; c.line == "" && c.rest != ""; c.number++ {
		c.raw, c.rest = text.CutLine(c.rest)
		c.line, _, _ = strings.Cut(c.raw, "#")
		if c.line = strings.TrimSpace(c.line); strings.HasPrefix(c.line, "//") || strings.HasPrefix(c.line, "%") {
			c.line = ""
		}
	}
	return c
}

func (c cursor) done() bool { return c.line == "" }

// widest is more fields than any line within the limits has.
const widest = 1 << 15

// count returns the number of fields on the line, and how many are numbers.
func (c cursor) count() (fields, numbers int) {
	for field := range strings.FieldsSeq(c.line) {
		if fields++; number.Is(field) {
			numbers++
		}
		if fields == widest {
			break
		}
	}
	return fields, numbers
}

func (c cursor) width() int {
	fields, _ := c.count()
	return fields
}

// bare reports whether the line holds numbers and nothing else.
func (c cursor) bare() bool {
	fields, numbers := c.count()
	return fields > 0 && fields == numbers
}

func (c cursor) hasDigit() bool { return strings.ContainsFunc(c.line, unicode.IsDigit) }

func (c cursor) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", c.number, fmt.Errorf(format, args...))
}

// A place is where a number stands.
type place struct{ line, column int }

func (p place) String() string { return fmt.Sprintf("line %d, column %d", p.line, p.column) }
