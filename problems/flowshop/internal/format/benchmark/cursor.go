package benchmark

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// A cursor stands on a line that is neither blank nor a comment. A copy of it
// looks ahead.
type cursor struct {
	line   string // without its comment; empty at the end of the file
	raw    string
	number int
	rest   string
	// continues is set if rest starts in the same line of the file.
	continues bool
}

// start returns a cursor on the first line. If the file is a single line of sizes
// and as many times as they call for, the times count as a line of their own.
func start(content string) cursor {
	c := cursor{rest: content}.next()
	if sizes := leadingSizes.FindStringSubmatch(c.line[:min(len(c.line), 32)]); sizes != nil && c.next().done() {
		first, _ := size(sizes[1])
		second, _ := size(sizes[2])
		if times := c.fields() - 2; min(first, second) > 1 && (times == first*second || times == 2*first*second) {
			c.line, c.raw, c.rest = strings.TrimSpace(sizes[0]), "", c.line[len(sizes[0]):]
			c.continues = true
		}
	}
	return c
}

var leadingSizes = regexp.MustCompile(`^(\d{1,5})\s+(\d{1,5})\s`)

func (c cursor) next() cursor {
	if c.continues {
		c.number, c.continues = c.number-1, false
	}
	for c.line = ""; c.line == "" && c.rest != ""; c.number++ {
		c.raw, c.rest = text.CutLine(c.rest)
		c.line, _, _ = strings.Cut(c.raw, "#")
		c.line = strings.TrimSpace(c.line)
		if strings.HasPrefix(c.line, "//") || strings.HasPrefix(c.line, "%") {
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
		fields++
		if number.Is(field) {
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

// fields is width without its limit.
func (c cursor) fields() (count int) {
	for range strings.FieldsSeq(c.line) {
		count++
	}
	return count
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
