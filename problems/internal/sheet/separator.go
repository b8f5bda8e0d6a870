package sheet

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"example.com/mh/problems/internal/number"
)

// likeliestSeparator returns the separator that cuts the most numbers out of the
// first rows.
func likeliestSeparator(content string, limits Limits) byte {
	const sampleSize = 64 << 10
	sample := content[:min(len(content), sampleSize)]
	best, most := byte(','), 0
	for _, separator := range []byte("\t;,|: ") {
		if separator == ' ' && (best == '\t' || best == ';') {
			break // Spaces then belong to names, units and thousands.
		}
		if found := numbersCutBy(sample, separator, limits); found > most {
			best, most = separator, found
		}
	}
	return best
}

// numbersCutBy counts the numbers in the first rows of a sample, if it is cut at a
// separator. The count is 0 if most of the rows with digits do not come apart.
func numbersCutBy(sample string, separator byte, limits Limits) int {
	const sampleRows = 100
	found, cut, uncut := 0, 0, 0
	s := splitter{rest: sample, separator: separator, limits: limits}
	for row := 0; row < sampleRows && s.rest != ""; row++ {
		cells, err := s.next()
		if err != nil {
			return found + len(s.cells)
		}
		numbers := 0
		for _, cell := range cells {
			cell = strings.TrimSpace(cell)
			if number.IsTime(cell) || len(cells) > 1 && number.IsDash(cell) && separator != ' ' {
				numbers++
			}
		}
		switch line := strings.Join(cells, string(separator)); {
		case separator == ':' && strings.Count(line, ":") < 2,
			separator == ' ' && numbers < len(cells)-1 && strings.Contains(line, ","),
			separator == ':' && (number.IsTime(line) || strings.ContainsAny(line, "\t;|, ")):
		case len(cells) > 1 && numbers > 0:
			found, cut = found+numbers, cut+1
		case strings.ContainsFunc(line, unicode.IsDigit):
			uncut++
		}
	}
	if 2*cut < uncut {
		return 0
	}
	return found
}

// SeparatorName returns the word for a separator.
func SeparatorName(separator byte) string {
	names := map[byte]string{',': "commas", ';': "semicolons", '\t': "tabs", ' ': "spaces", '|': "bars", ':': "colons"}
	if name, ok := names[separator]; ok {
		return name
	}
	return fmt.Sprintf("%q", separator)
}

// joinLabels makes one cell of a label that spaces have cut up: "Gear box" before
// a row of times, "Machine 1" anywhere, and whatever ends in a colon.
func joinLabels(cells []string) []string {
	joined := cells[:0]
	for _, cell := range cells {
		last := len(joined) - 1
		if _, whole := number.Whole(strings.TrimSuffix(cell, ":")); whole && last >= 0 && numberedWord.MatchString(joined[last]) {
			joined[last] += " " + cell
		} else {
			joined = append(joined, cell)
		}
	}
	words := 0
	for words < len(joined) && !number.IsTime(joined[words]) {
		words++
	}
	if words == len(joined) {
		return joined
	}
	for words > 0 && number.IsDash(joined[words-1]) {
		words--
	}
	if words == 0 {
		return joined
	}
	label := strings.Join(joined[:words], " ")
	if trimmed := strings.TrimRight(label, ":= "); !number.IsTime(trimmed) {
		label = trimmed
	}
	joined[words-1] = label
	return joined[words-1:]
}

var numberedWord = regexp.MustCompile(`(?i)^(job|order|machine|stage)$`)
