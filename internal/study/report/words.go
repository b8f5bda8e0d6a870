package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

func quoted(names []string) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = quote(name)
	}
	return all
}

func quote(name string) string { return `"` + name + `"` }

func sentenceCase(text string) string {
	first, width := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[width:]
}

// list joins words as a sentence does, and cuts a long list short.
func list(words []string) string {
	const longest = 6
	if len(words) > longest {
		words = append(slices.Clone(words[:longest-1]), fmt.Sprint(len(words)-longest+1, " more"))
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

func pIs(p float64) string {
	text := probability(p)
	if strings.HasPrefix(text, "<") {
		return "p " + text
	}
	return "p = " + text
}

func probability(p float64) string {
	switch {
	case p < 0.0001:
		return "< 0.0001"
	case p < 0.1:
		return fmt.Sprintf("%.4f", p)
	}
	return fmt.Sprintf("%.2f", p)
}

// percent writes an ARPD.
func percent(value float64) string { return fmt.Sprintf("%.3f", value) }
