package text

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// CutLine returns the first line of text and what follows its end, which is that
// of Unix, Windows or the old Mac.
func CutLine(text string) (line, rest string) {
	for index := range len(text) {
		switch text[index] {
		case '\n':
			return text[:index], text[index+1:]
		case '\r':
			return text[:index], strings.TrimPrefix(text[index+1:], "\n")
		}
	}
	return text, ""
}

var colourCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

// Clean returns a name on one line, without what cannot be seen or printed.
func Clean(name string) string {
	name = colourCode.ReplaceAllString(name, "")
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\u200b' || r == '\ufeff'
	}), " ")
}

// Quote returns the user's text for a message, cut short if it is long.
func Quote(text string) string {
	const longest = 48
	runes := 0
	for index := range text {
		runes++
		if runes > longest {
			return strconv.Quote(text[:index] + "…")
		}
	}
	return strconv.Quote(text)
}

// List returns the user's texts for a message, without the middle of a long list.
func List(texts []string) string {
	const longest = 12
	var parts []string
	for index, text := range texts {
		switch {
		case index < longest-1 || index == len(texts)-1:
			parts = append(parts, Quote(text))
		case index == longest-1 && len(texts) > longest:
			parts = append(parts, "…")
		}
	}
	return strings.Join(parts, ", ")
}

// Count returns "1 job" or "2 jobs".
func Count(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// Key returns the same text for all spellings of the name of a family or a machine.
// Case, the Unicode form and a final full stop make no difference.
func Key(name string) string {
	return strings.ToLower(strings.TrimRight(norm.NFKC.String(Clean(name)), "."))
}
