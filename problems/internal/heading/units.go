package heading

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/mh/problems/internal/number"
)

// units holds what the units in a title say.
type units struct {
	time        number.Unit
	isBracketed bool
	// kind is Rate for "(pieces per hour)", Other for "(kg)", and else Unknown.
	kind Kind
}

// quotient matches "pieces per hour" and "m/min", with the words on both sides.
var quotient = regexp.MustCompile(`(?i)([\pL\p{Sc}]*)\.?(?:\s*/\s*|[ _]?(?:\b|_)(?:per|pro|je|par|por)[ _])(\pL+)\W*$`)

// cutUnits returns the words of a title without its asides in brackets and its
// unit. A unit in brackets outranks the last word.
func cutUnits(title string) (words []string, u units) {
	for _, aside := range bracket.FindAllString(title, -1) {
		u.read(aside)
	}
	rest := strings.TrimSpace(bracket.ReplaceAllString(title, " "))
	words = split(rest)
	last := len(words) - 1
	switch match := quotient.FindStringSubmatch(rest); {
	case last < 1, u.isBracketed, kinds[strings.Join(words, "")] != Unknown:
	case otherUnits[words[last]]:
		u.kind = Other
	case match != nil && number.UnitOf(match[2]) != 0 && (!strings.Contains(match[0], "/") || Of(match[1]).Kind == Quantity):
		u.read(rest)
	case number.UnitOf(words[last]) != 0 && !endsInLoneLetter(rest):
		u.time, words = number.UnitOf(words[last]), words[:last]
	}
	return words, u
}

// read takes the unit from an aside. One with a digit or a colon, such as
// "(max 8 h)" or "(hh:mm)", gives no unit of time.
func (u *units) read(aside string) {
	words := split(aside)
	if match := quotient.FindStringSubmatch(aside); match != nil && match[1] != "" && number.UnitOf(match[1]) == 0 && number.UnitOf(match[2]) != 0 {
		u.kind = Rate
		if strings.ContainsAny(aside, "$€£¥") || Of(match[1]).Kind == Other || slices.Contains([]string{"eur", "usd", "gbp"}, strings.ToLower(match[1])) {
			u.kind = Other // A price for the hour.
		}
		return
	}
	for _, word := range words {
		if unit := number.UnitOf(word); unit != 0 && !strings.ContainsAny(aside, "0123456789:'’") {
			*u = units{time: unit, isBracketed: true}
			return
		}
	}
	if !u.isBracketed && slices.ContainsFunc(words, func(word string) bool { return otherUnits[word] }) {
		u.kind = Other
	}
}

// endsInLoneLetter reports whether a title ends as "Line H" and "Joe's" do. One
// letter is a unit only in brackets, or after "_" or "/".
func endsInLoneLetter(title string) bool {
	words := split(title)
	letter, size := utf8.DecodeRuneInString(words[len(words)-1])
	if size < len(words[len(words)-1]) || !unicode.In(letter, unicode.Latin, unicode.Cyrillic) {
		return false
	}
	before := strings.TrimRight(strings.TrimRightFunc(title, unicode.IsLetter), " ")
	return !strings.HasSuffix(before, "_") && !strings.HasSuffix(before, "/")
}
