// Package lines walks through the text files of the research literature: numbers
// between blanks, under the numbers of jobs and machines, among comments and prose.
package lines

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// A Cursor stands on a line that is neither blank nor a comment. A copy of it
// looks ahead.
type Cursor struct {
	// Line is without its comment, and empty at the end of the file.
	Line string
	// Number counts the file's lines from 1.
	Number int

	raw, rest string
	// continues is set if rest starts in the same line of the file.
	continues bool
}

// Start returns a cursor on the first line. If the file is a single line of sizes
// and as many times as they call for, the times count as a line of their own.
func Start(content string) Cursor {
	c := Cursor{rest: content}.Next()
	if sizes := leadingSizes.FindStringSubmatch(c.Line[:min(len(c.Line), 32)]); sizes != nil && c.Next().Done() {
		first, _ := Size(sizes[1])
		second, _ := Size(sizes[2])
		if times := c.Fields() - 2; min(first, second) > 1 && (times == first*second || times == 2*first*second) {
			c.Line, c.raw, c.rest = strings.TrimSpace(sizes[0]), "", c.Line[len(sizes[0]):]
			c.continues = true
		}
	}
	return c
}

var leadingSizes = regexp.MustCompile(`^(\d{1,5})\s+(\d{1,5})\s`)

// Next returns a cursor on the following line.
func (c Cursor) Next() Cursor {
	if c.continues {
		c.Number, c.continues = c.Number-1, false
	}
	for c.Line = ""; c.Line == "" && c.rest != ""; c.Number++ {
		c.raw, c.rest = text.CutLine(c.rest)
		c.Line, _, _ = strings.Cut(c.raw, "#")
		c.Line = strings.TrimSpace(c.Line)
		if strings.HasPrefix(c.Line, "//") || strings.HasPrefix(c.Line, "%") {
			c.Line = ""
		}
	}
	return c
}

// Done reports whether the file has ended.
func (c Cursor) Done() bool { return c.Line == "" }

// Left returns the number of bytes from the start of the line to the end of the file.
func (c Cursor) Left() int { return len(c.Line) + len(c.rest) }

// widest is more fields than any line within the limits has.
const widest = 1 << 15

// Count returns the number of fields on the line, and how many are numbers.
func (c Cursor) Count() (fields, numbers int) {
	for field := range strings.FieldsSeq(c.Line) {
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

// Width returns the number of fields on the line, up to a limit that keeps it quick.
func (c Cursor) Width() int {
	fields, _ := c.Count()
	return fields
}

// Fields is [Cursor.Width] without its limit.
func (c Cursor) Fields() (count int) {
	for range strings.FieldsSeq(c.Line) {
		count++
	}
	return count
}

// Bare reports whether the line holds numbers and nothing else.
func (c Cursor) Bare() bool {
	fields, numbers := c.Count()
	return fields > 0 && fields == numbers
}

// HasDigit reports whether the line holds one.
func (c Cursor) HasDigit() bool { return strings.ContainsFunc(c.Line, unicode.IsDigit) }

// Errorf returns an error that starts with the line's number.
func (c Cursor) Errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", c.Number, fmt.Errorf(format, args...))
}

// A Place is where a number stands.
type Place struct{ Line, Column int }

func (p Place) String() string { return fmt.Sprintf("line %d, column %d", p.Line, p.Column) }

// Cells returns the width of the line, counting the empty cells between tabs.
func (c Cursor) Cells() int {
	return max(c.Width(), 1+strings.Count(strings.TrimRight(c.raw, "\t "), "\t"))
}
