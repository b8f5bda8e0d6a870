package language

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/hashicorp/hcl/v2"
)

const (
	maxMistakesShown = 20
	// Past this many, no more are looked for where the advice reads all of the
	// user's names, which would take quadratic time.
	enoughMistakes = 2 * maxMistakesShown
	maxLineShown   = 160
)

// mistakes collects what is wrong with some sources, so that all of it can be
// reported together.
type mistakes struct {
	texts map[string][]byte
	found []mistake
}

type mistake struct {
	// where is the zero range for a mistake on the command line.
	where hcl.Range
	cause error
}

func (m *mistakes) addf(where hcl.Range, format string, args ...any) {
	m.found = append(m.found, mistake{where, fmt.Errorf(format, args...)})
}

func (m *mistakes) enough() bool { return len(m.found) > enoughMistakes }

func (m *mistakes) addDiagnostics(diagnostics hcl.Diagnostics) {
	for _, diagnostic := range diagnostics {
		var where hcl.Range
		if diagnostic.Subject != nil {
			where = *diagnostic.Subject
		}
		m.addf(where, "%s. %s", diagnostic.Summary, diagnostic.Detail)
	}
}

// err returns the mistakes in file order, each with its source line, or nil.
func (m *mistakes) err() error {
	slices.SortStableFunc(m.found, func(a, b mistake) int {
		return cmp.Or(cmp.Compare(a.where.Filename, b.where.Filename), a.where.Start.Byte-b.where.Start.Byte)
	})
	found := slices.CompactFunc(slices.Clone(m.found), func(a, b mistake) bool {
		return a.where == b.where && a.cause.Error() == b.cause.Error()
	})
	var shown []error
	for _, mistake := range found[:min(len(found), maxMistakesShown)] {
		shown = append(shown, m.render(mistake))
	}
	if len(found) > len(shown) {
		shown = append(shown, errors.New("... and more"))
	}
	return errors.Join(shown...)
}

func (m *mistakes) render(mistake mistake) error {
	where := mistake.where
	if where.Start.Line == 0 {
		return mistake.cause
	}
	gutter := fmt.Sprintf("  %d | ", where.Start.Line)
	line := m.line(where)
	indent := min(where.Start.Column-1, len(line))
	width := len(line) - indent
	if where.End.Line == where.Start.Line {
		width = min(width, where.End.Column-where.Start.Column)
	}
	return fmt.Errorf("%s: %w\n%s%s\n%s%s", origin(where), mistake.cause, gutter, string(line),
		strings.Repeat(" ", len(gutter)+indent), strings.Repeat("^", max(width, 1)))
}

// line returns the line where a range starts, made safe to print.
func (m *mistakes) line(where hcl.Range) []rune {
	text := m.texts[where.Filename]
	start := bytes.LastIndexByte(text[:min(where.Start.Byte, len(text))], '\n') + 1
	raw, _, _ := bytes.Cut(text[start:], []byte("\n"))
	line := bytes.Runes(bytes.TrimRight(raw, "\r"))
	line = line[:min(len(line), maxLineShown)]
	for k, r := range line {
		if unicode.IsControl(r) {
			line[k] = ' '
		}
	}
	return line
}

// origin is empty for a block that no file holds.
func origin(where hcl.Range) string {
	if where.Start.Line == 0 {
		return ""
	}
	return fmt.Sprintf("%s:%d", where.Filename, where.Start.Line)
}
