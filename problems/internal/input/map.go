package input

import (
	"strings"
	"unicode"
)

// A Map holds the values of --map. Each has a heading stand for another, which a
// reader knows. The nil Map changes no heading.
type Map []*Mapping

// A Mapping is one value of --map, such as "Work Center=machine".
type Mapping struct {
	From, To string
	// IsUsed is set once some sheet has had the heading.
	IsUsed bool
}

// ParseMap reads the values of --map, one on each line.
func ParseMap(values string) (Map, error) {
	var m Map
	for typed := range strings.FieldsFuncSeq(values, func(r rune) bool { return r == '\n' }) {
		cut := strings.LastIndexByte(typed, '=')
		if cut < 1 {
			return nil, Flag("--map", typed).Errorf(`is not a heading and its role, such as "Work Center=machine"`)
		}
		m = append(m, &Mapping{From: strings.TrimSpace(typed[:cut]), To: strings.TrimSpace(typed[cut+1:])})
	}
	return m, nil
}

// Apply returns the heading that a title stands for, which may be itself.
func (m Map) Apply(title string) string {
	if mapped, ok := m.find(title); ok {
		return mapped
	}
	return title
}

// find takes the last mapping of a title. That may leave out what the title has in brackets.
func (m Map) find(title string) (mapped string, ok bool) {
	for _, mapping := range m {
		from := letters(mapping.From)
		if mapping.From == title || from != "" && (from == letters(title) || from == letters(Phrase(title))) {
			mapped, ok, mapping.IsUsed = mapping.To, true, true
		}
	}
	return mapped, ok
}

// letters returns the letters and digits of a text, in lower case.
func letters(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}
