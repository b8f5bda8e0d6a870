package benchmark

import (
	"strings"

	"example.com/mh/problems/internal/lines"
	"example.com/mh/problems/internal/number"
)

// A Likeness says how much a text looks like a benchmark file.
type Likeness int

// The likenesses.
const (
	// Unlike texts have no line of sizes.
	Unlike Likeness = iota
	// Possible texts start with a line that would fit as the sizes, but is no
	// different from the rows below it.
	Possible
	// Likely texts are the same, but are laid out with spaces as tables seldom are.
	Likely
	// Evident texts have a line of sizes.
	Evident
)

// sampleLines is how many lines are looked at.
const sampleLines = 300

// Recognise tells benchmark files from tables by their line of sizes.
func Recognise(content string) Likeness {
	c, above := lines.Start(content), ""
	for skipped := 0; !c.Done() && lines.IsProse(c); c = c.Next() {
		above, skipped = c.Line, skipped+1
		if skipped == sampleLines {
			return Unlike
		}
	}
	s, ok := lines.ReadSizes(c)
	if !ok {
		return Unlike
	}
	s.ApplyLabel(above)
	width := c.Cells()
	switch below := s.End; {
	case !isMostlyBare(below):
		return Unlike
	case s.Labelled, lines.InstanceName(above) != "" && !strings.Contains(above, "\t"):
		return Evident
	case below.Done() && width == 1:
		return Unlike
	case !c.Bare() && below.Bare(), width != below.Cells() && width != below.Next().Cells(), width == 1 && hasWiderLine(below):
		return Evident
	case width > 1 && len(strings.Fields(above)) == width:
		return Unlike // The line above is a header.
	case 2*s.Second == width && routeOf(below.Line, s.Second, 2) != nil && routeOf(below.Next().Line, s.Second, 2) != nil,
		s.First == 1 && s.Second == 1 && width == 2:
		return Likely
	case s.Second != width && s.First != width:
		return Unlike
	case width == 1, strings.Contains(c.Line, "\t"):
		return Possible
	}
	return Likely
}

// isMostlyBare reports whether most lines with digits hold only numbers,
// separated by blanks rather than commas.
func isMostlyBare(c lines.Cursor) bool {
	balance := 0
	for seen := 0; seen < sampleLines && !c.Done(); seen, c = seen+1, c.Next() {
		fields, numbers := c.Count()
		switch {
		case fields == 1 && strings.Contains(c.Line, ","):
			balance--
		case numbers == fields, 2*numbers > fields && number.Is(strings.Fields(c.Line[:min(len(c.Line), 64)])[0]):
			balance++
		case c.HasDigit():
			balance--
		}
	}
	return balance >= 0
}

func hasWiderLine(c lines.Cursor) bool {
	for seen := 0; seen < sampleLines && !c.Done(); seen, c = seen+1, c.Next() {
		if c.Width() > 1 && c.Bare() {
			return true
		}
	}
	return false
}
