package language

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/hashicorp/hcl/v2"
)

const (
	maxMistakesShown = 20
	// Past this many, checking stops. The advice on one mistake may read all of
	// the user's names, so advice on all could take quadratic time.
	enoughMistakes = 2 * maxMistakesShown
	maxLineShown   = 160
)

// A Mistake is one thing that is wrong with a configuration.
type Mistake struct {
	Kind Kind
	// Where is the zero range for a mistake that has no place. For one in the
	// value of a flag, its Filename is the flag.
	Where hcl.Range
	Cause error
}

// A Kind says whether a mistake lies in the configuration itself.
type Kind int

const (
	// Invalid is a mistake in a file or a flag.
	Invalid Kind = iota
	// NotGiven is a value that the configuration leaves to the command line.
	NotGiven
	// PluginsNotStarted is the reason why the plugins are not running.
	PluginsNotStarted
)

// An Error lists the mistakes of a configuration.
type Error struct {
	// Mistakes are in file order.
	Mistakes []Mistake
	texts    map[string][]byte
	// known is what the resolver had found out, if it ran.
	known Known
}

// Error shows the first mistakes, each with its source line.
func (e *Error) Error() string {
	var shown []string
	for _, mistake := range e.Mistakes[:min(len(e.Mistakes), maxMistakesShown)] {
		shown = append(shown, mistake.show(e.texts[mistake.Where.Filename]))
	}
	if len(e.Mistakes) > len(shown) {
		shown = append(shown, "... and more")
	}
	return strings.Join(shown, "\n")
}

// Unwrap returns the causes.
func (e *Error) Unwrap() (causes []error) {
	for _, mistake := range e.Mistakes {
		causes = append(causes, mistake.Cause)
	}
	return causes
}

// mistakes collects what is wrong with some sources, so that all of it can be
// reported together.
type mistakes struct {
	texts map[string][]byte
	found []Mistake
}

func (m *mistakes) add(kind Kind, where hcl.Range, cause error) {
	m.found = append(m.found, Mistake{kind, where, cause})
}

func (m *mistakes) addf(where hcl.Range, format string, args ...any) {
	m.add(Invalid, where, fmt.Errorf(format, args...))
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

// err returns the mistakes as an [*Error], or nil.
func (m *mistakes) err() error { return m.errWith(Known{}) }

func (m *mistakes) errWith(known Known) error {
	if len(m.found) == 0 {
		return nil
	}
	found := slices.SortedStableFunc(slices.Values(m.found), func(a, b Mistake) int {
		return cmp.Or(cmp.Compare(a.Where.Filename, b.Where.Filename), a.Where.Start.Byte-b.Where.Start.Byte)
	})
	found = slices.CompactFunc(found, func(a, b Mistake) bool { return a.Where == b.Where && a.Cause.Error() == b.Cause.Error() })
	return &Error{Mistakes: found, texts: m.texts, known: known}
}

// show writes the mistake with its line of text, if it has one.
func (m Mistake) show(text []byte) string {
	where := m.Where
	switch {
	case origin(where) == "":
		return m.Cause.Error()
	case text == nil:
		return fmt.Sprintf("%s: %v", origin(where), m.Cause)
	}
	gutter := fmt.Sprintf("  %d | ", where.Start.Line)
	line := lineAt(text, where)
	indent := min(where.Start.Column-1, len(line))
	width := len(line) - indent
	if where.End.Line == where.Start.Line {
		width = min(width, where.End.Column-where.Start.Column)
	}
	return fmt.Sprintf("%s: %v\n%s%s\n%s%s", origin(where), m.Cause, gutter, string(line),
		strings.Repeat(" ", len(gutter)+indent), strings.Repeat("^", max(width, 1)))
}

// lineAt returns the line where a range starts, made safe to print.
func lineAt(text []byte, where hcl.Range) []rune {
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

// origin returns the file and line of a range, or its flag. It is empty for the
// zero range.
func origin(where hcl.Range) string {
	if where.Start.Line == 0 || strings.HasPrefix(where.Filename, "--") {
		return where.Filename
	}
	return fmt.Sprintf("%s:%d", where.Filename, where.Start.Line)
}
