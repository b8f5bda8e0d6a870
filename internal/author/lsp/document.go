package lsp

import (
	"net/url"
	"path/filepath"
	"sort"
	"strconv"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.com/mh/examples"
	"example.com/mh/internal/run/language"
)

// A document is one version of a file's text. It never changes.
type document struct {
	// uri is empty for a shipped configuration.
	uri     uri.URI
	version int32
	text    string
	// lines holds the offset at which each line starts.
	lines   []int
	outline *statement
}

// A span is a stretch of a document, in bytes.
type span struct{ start, end int }

// touches reports whether a cursor is in the span or at one of its ends.
func (s span) touches(offset int) bool { return s.start <= offset && offset <= s.end }

func newDocument(name uri.URI, version int32, text string) *document {
	d := &document{uri: name, version: version, text: text, lines: []int{0}, outline: outline(text)}
	for k := range len(text) {
		if text[k] == '\n' || text[k] == '\r' && !strings.HasPrefix(text[k:], "\r\n") {
			d.lines = append(d.lines, k+1)
		}
	}
	return d
}

// offset converts a position, whose column counts UTF-16 code units. A column
// past the end of its line means that end.
func (d *document) offset(position protocol.Position) int {
	if int64(position.Line) >= int64(len(d.lines)) {
		return len(d.text)
	}
	start, column := d.lines[position.Line], uint32(0)
	for k, r := range d.text[start:] {
		if column >= position.Character || r == '\n' || r == '\r' {
			return start + k
		}
		column += uint32(utf16.RuneLen(r))
	}
	return len(d.text)
}

func (d *document) position(offset int) protocol.Position {
	offset = min(offset, len(d.text))
	line := sort.SearchInts(d.lines, offset+1) - 1
	column := len(utf16.Encode([]rune(d.text[d.lines[line]:offset])))
	return protocol.Position{Line: uint32(line), Character: uint32(column)}
}

func (d *document) rangeOf(s span) protocol.Range {
	return protocol.Range{Start: d.position(s.start), End: d.position(s.end)}
}

func (d *document) source() language.Source {
	path := pathOf(d.uri)
	if path == "" {
		return language.Source{Name: string(d.uri), Text: []byte(d.text)}
	}
	return language.Source{Name: path, Dir: filepath.Dir(path), Text: []byte(d.text)}
}

// pathOf returns the path that a file URI names, or "" for any other URI.
func pathOf(name uri.URI) string {
	parsed, err := url.Parse(string(name))
	if err != nil || parsed.Scheme != uri.FileScheme {
		return ""
	}
	path := parsed.Path
	if parsed.Host != "" && !strings.EqualFold(parsed.Host, "localhost") {
		path = "//" + parsed.Host + path
	} else if rest := strings.TrimPrefix(path, "/"); filepath.VolumeName(rest) != "" { // /C:/plans on Windows
		path = rest
	}
	return filepath.FromSlash(path)
}

// withBases returns the document and those that it extends, as far as they can be
// read. The rest of its text may be broken.
func (d *document) withBases() []*document {
	all := []*document{d}
	extends := d.outline.child(language.Extends)
	if extends == nil || len(extends.rest) == 0 {
		return all
	}
	source := d.source()
	source.Text = []byte(language.Extends + " = " + strconv.Quote(extends.rest[0].unquoted()))
	source, _ = examples.WithBases(source) // The diagnostics report a base that is missing.
	for base := source.Base; base != nil; base = base.Base {
		var name uri.URI
		if base.Dir != "" {
			name = uri.File(filepath.Join(base.Dir, filepath.Base(base.Name)))
		}
		all = append(all, newDocument(name, 0, string(base.Text)))
	}
	return all
}
