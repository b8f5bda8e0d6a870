package plan

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// split cuts a typed list into names and numbers. A name that holds a space or
// a comma needs no quotes unless the list could be read in two ways.
func (r *roster) split(text string) []string {
	for _, separators := range []string{"\r\n", "\r\n\t;,"} {
		var tokens []string
		for token := range strings.FieldsFuncSeq(text, func(c rune) bool { return strings.ContainsRune(separators, c) }) {
			tokens = append(tokens, strings.TrimSpace(token))
			if len(tokens) > r.Size {
				break
			}
		}
		if len(tokens) == r.Size && !slices.ContainsFunc(tokens, func(token string) bool { _, ok := r.findName(token); return !ok }) {
			return tokens
		}
	}
	var tokens []string
	for text != "" && len(tokens) <= r.Size {
		var token string
		token, text = r.cut(text)
		if token != "" && (tokens != nil || !r.isTitle(token)) {
			tokens = append(tokens, token)
		}
	}
	return tokens
}

func isSeparator(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;→>[]`", c) }

var closingQuotes = map[rune]string{'"': `"`, '\'': "'", '“': "”", '‘': "’"}

// cut removes the next token from text, or something that is none: a separator,
// a dash or a comment.
func (r *roster) cut(text string) (token, rest string) {
	if length := r.longestName(text); length > 0 {
		return text[:length], text[length:]
	}
	first, width := utf8.DecodeRuneInString(text)
	if closing, isQuote := closingQuotes[first]; isQuote {
		if token, rest, closed := unquote(text[width:], closing); closed {
			return token, rest
		}
	}
	if first == '#' {
		return "", strings.TrimLeftFunc(text, func(c rune) bool { return c != '\n' && c != '\r' })
	}
	if isSeparator(first) {
		return "", text[width:]
	}
	rest = strings.TrimLeftFunc(text, func(c rune) bool { return !isSeparator(c) })
	return strings.TrimRight(text[:len(text)-len(rest)], "-"), rest
}

// unquote cuts text at its closing mark. A doubled mark stands for itself.
func unquote(text, closing string) (token, rest string, closed bool) {
	var parts []string
	for {
		token, text, closed = strings.Cut(text, closing)
		if !closed {
			return "", "", false
		}
		parts = append(parts, token)
		if rest, doubled := strings.CutPrefix(text, closing); doubled {
			text = rest
		} else {
			return strings.Join(parts, closing), text, true
		}
	}
}

// longestName returns the length of the longest name that text starts with.
func (r *roster) longestName(text string) (length int) {
	for end, c := range text {
		if end > r.longest {
			return length
		}
		if end > 0 && (isSeparator(c) || strings.HasPrefix(text[end:], "->")) {
			if _, ok := r.findName(text[:end]); ok {
				length = end
			}
		}
	}
	if _, ok := r.findName(text); ok {
		return len(text)
	}
	return length
}

// isTitle recognises a word that may head a list.
func (r *roster) isTitle(token string) bool {
	_, isName := r.findName(token)
	return !isName && slices.Contains([]string{"job", "jobs", "order", "sequence"}, strings.ToLower(strings.TrimSuffix(token, ":")))
}
