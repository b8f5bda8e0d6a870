package benchmark

import (
	"strings"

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
	c, above := start(content), ""
	for skipped := 0; !c.done() && isProse(c); c = c.next() {
		above, skipped = c.line, skipped+1
		if skipped == sampleLines {
			return Unlike
		}
	}
	s, ok := readSizes(c)
	if !ok {
		return Unlike
	}
	s.applyLabel(above)
	width := c.cells()
	switch below := s.end; {
	case !isMostlyBare(below):
		return Unlike
	case s.labelled, instanceName.MatchString(above) && !strings.Contains(above, "\t"):
		return Evident
	case below.done() && width == 1:
		return Unlike
	case !c.bare() && below.bare(), width != below.cells() && width != below.next().cells(), width == 1 && hasWiderLine(below):
		return Evident
	case width > 1 && len(strings.Fields(above)) == width:
		return Unlike // The line above is a header.
	case 2*s.second == width && routeOf(below.line, s.second, 2) != nil && routeOf(below.next().line, s.second, 2) != nil,
		s.first == 1 && s.second == 1 && width == 2:
		return Likely
	case s.second != width && s.first != width:
		return Unlike
	case width == 1, strings.Contains(c.line, "\t"):
		return Possible
	}
	return Likely
}

// isMostlyBare reports whether most lines with digits hold only numbers,
// separated by blanks rather than commas.
func isMostlyBare(c cursor) bool {
	balance := 0
	for seen := 0; seen < sampleLines && !c.done(); seen, c = seen+1, c.next() {
		fields, numbers := c.count()
		switch {
		case fields == 1 && strings.Contains(c.line, ","):
			balance--
		case numbers == fields, 2*numbers > fields && number.Is(strings.Fields(c.line[:min(len(c.line), 64)])[0]):
			balance++
		case c.hasDigit():
			balance--
		}
	}
	return balance >= 0
}

func hasWiderLine(c cursor) bool {
	for seen := 0; seen < sampleLines && !c.done(); seen, c = seen+1, c.next() {
		if c.width() > 1 && c.bare() {
			return true
		}
	}
	return false
}

// cells returns the width of the line, counting the empty cells between tabs.
func (c cursor) cells() int {
	return max(c.width(), 1+strings.Count(strings.TrimRight(c.raw, "\t "), "\t"))
}
