package heading

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// split returns the words of a title in small letters without accents.
// "dueDate", "due_date" and "Due date" give the same; digits are a word apart.
func split(title string) []string {
	var words []string
	var word []rune
	var previous rune
	flush := func() {
		if len(word) > 0 {
			words, word = append(words, norm.NFC.String(string(word))), word[:0]
		}
	}
	for _, r := range norm.NFKD.String(title) {
		switch {
		case r >= '\u0300' && r <= '\u036f':
			continue
		case r == '#':
			flush()
			words = append(words, "#")
		case !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mn):
			flush()
		default:
			if unicode.IsDigit(r) != unicode.IsDigit(previous) || unicode.IsUpper(r) && unicode.IsLower(previous) {
				flush()
			}
			word = append(word, unicode.ToLower(r))
		}
		previous = r
	}
	flush()
	return words
}

// Familiar reports whether a word is a heading by itself.
func Familiar(word string) bool { return kinds[strings.Join(split(word), "")] != Unknown }

// Corner returns what the title in the corner of a table says that the rows
// are: Job for "Job" and "Job \ Machine", Machine, or Unknown.
func Corner(title string) Kind {
	if before, _, found := strings.Cut(strings.ReplaceAll(title, `\`, "/"), "/"); found {
		title = before
	}
	switch Of(title).Kind {
	case Job, Name, Counter:
		return Job
	case Machine, Stage:
		return Machine
	default:
		return Unknown
	}
}

// IsUnit reports whether a cell holds only a unit, as in a row of them.
func IsUnit(cell string) bool {
	cell = strings.TrimPrefix(strings.ToLower(strings.Trim(perPiece.ReplaceAllString(cell, ""), "()[] ")), "in ")
	return Of("x ("+cell+")").Unit != 0 && len(split(cell)) == 1 || otherUnits[cell] ||
		strings.HasSuffix(cell, "h:mm") || strings.HasSuffix(cell, "m:ss")
}

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// Stem returns the name before the number in a title such as "Weld 2", which may be
// one of several alternatives. It is empty for other titles, and for "M2" and "Step 2".
func Stem(title string) string {
	const shortest = 3
	words, _ := cutUnits(title)
	last := len(words) - 1
	if last < 1 || !unicode.IsDigit(rune(words[last][0])) || Of(title).Numbered || len(strings.Join(words[:last], "")) < shortest {
		return ""
	}
	return strings.Join(words[:last], " ")
}
