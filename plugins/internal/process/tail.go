package process

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"sync"
	"unicode"
)

const (
	tailLines     = 20
	tailLineBytes = 400
)

// A tail keeps the last lines that a plugin wrote, in bounded memory. It is safe
// for concurrent use.
type tail struct {
	name string
	log  io.Writer // receives every line, unless nil

	mutex   sync.Mutex
	lines   []string
	partial []byte
	// cause is the first line of a Go crash, which its stack pushes out of lines.
	cause string
}

func (t *tail) Write(text []byte) (int, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for piece := range bytes.Lines(text) {
		t.partial = append(t.partial, piece[:min(len(piece), tailLineBytes-len(t.partial))]...)
		if piece[len(piece)-1] == '\n' {
			t.add(Printable(string(t.partial)))
			t.partial = t.partial[:0]
		}
	}
	return len(text), nil
}

func (t *tail) add(line string) {
	if t.log != nil {
		fmt.Fprintf(t.log, "%s: %s\n", t.name, line)
	}
	t.lines = append(t.lines, line)
	if len(t.lines) > tailLines {
		if oldest := t.lines[0]; strings.HasPrefix(oldest, "panic: ") || strings.HasPrefix(oldest, "fatal error: ") {
			t.cause = oldest
		}
		t.lines = t.lines[1:]
	}
}

// String returns the lines as an appendix to a message, or "" if there are none.
func (t *tail) String() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	var lines []string
	if t.cause != "" {
		lines = append(lines, t.cause, "...")
	}
	lines = append(lines, t.lines...)
	if len(t.partial) > 0 {
		lines = append(lines, Printable(string(t.partial)))
	}
	if len(lines) == 0 {
		return ""
	}
	return "\nThe end of its stderr:\n  | " + strings.Join(lines, "\n  | ")
}

// Printable removes control characters other than tab, which a terminal could take for commands.
func Printable(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\t' {
			return -1
		}
		return r
	}, line)
}
