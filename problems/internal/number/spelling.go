package number

import (
	"strconv"
	"strings"
)

// narrow replaces full-width and typographic characters by their ASCII forms.
func narrow(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= '！' && r <= '～':
			return r - '！' + '!'
		case r == '−', r == '–':
			return '-'
		case r == '\u00a0', r == '\u202f', r == '\u2009':
			return ' '
		case r == '’':
			return '\''
		}
		return r
	}, text)
}

// cutSign removes a sign, which accountants write as (5) or 5-.
func cutSign(text string) (rest string, negative bool) {
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		return text[1 : len(text)-1], true
	}
	rest, negative = strings.CutPrefix(text, "-")
	if negative {
		return rest, true
	}
	return strings.CutSuffix(strings.TrimPrefix(text, "+"), "-")
}

func cutExponent(text string) (rest string, exponent int, ok bool) {
	index := strings.IndexAny(text, "eE")
	if index < 0 {
		return text, 0, true
	}
	value, err := strconv.ParseInt(text[index+1:], 10, 16)
	return text[:index], int(value), err == nil
}

// ungroup removes the marks between thousands if they are all in their places.
func ungroup(whole string, mark byte) string {
	first := strings.IndexAny(whole, ".,' ")
	if first < 1 || first > 3 || whole[0] == '0' || whole[first] == mark || (len(whole)-first)%4 != 0 {
		return whole
	}
	digits := []byte(whole[:first])
	for index := first; index < len(whole); index += 4 {
		if whole[index] != whole[first] {
			return whole
		}
		digits = append(digits, whole[index+1:index+4]...)
	}
	return string(digits)
}

func isDigits(text string) bool {
	for index := range len(text) {
		if text[index]-'0' > 9 {
			return false
		}
	}
	return text != ""
}
