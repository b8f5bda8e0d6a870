package lsp

import (
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"example.com/mh/internal/run/language"
)

// A part is the part of a statement that a cursor is in.
type part int

const (
	inNothing part = iota // In a comment, or in a file that is not open.
	inName                // Also where a statement could start.
	inLabel
	inValue
)

// A cursor is a position in an open file, with what stands there.
type cursor struct {
	document *document
	known    language.Known
	offset   int
	part     part
	// block is the innermost block around the cursor, or else the file. statement is
	// the statement that the cursor is in, or nil.
	block, statement *statement
	// word is the name under the cursor, or the inside of the string if quoted. It is
	// empty between tokens.
	word   token
	quoted bool
}

func (s *server) cursorAt(params protocol.TextDocumentPositionParams) cursor {
	file := s.files[params.TextDocument.URI]
	if file == nil {
		return cursor{}
	}
	return newCursor(file.document, file.known, file.document.offset(params.Position))
}

func newCursor(d *document, known language.Known, offset int) cursor {
	c := cursor{document: d, known: known, offset: offset, block: d.outline, word: token{span: span{offset, offset}}}
	if slices.ContainsFunc(d.outline.comments, func(t token) bool {
		return t.start < offset && (offset < t.end || offset == t.end && !strings.HasSuffix(t.text, "*/"))
	}) {
		return c
	}
	for inner := c.block; inner != nil; {
		c.block, inner = inner, nil
		for _, child := range c.block.children {
			if child.isBlock() && child.body.touches(offset) {
				inner = child
			} else if child.touches(offset) {
				c.statement = child
			}
		}
	}
	switch s := c.statement; {
	case s == nil:
		c.part = inName
	case s.name.touches(offset):
		c.part, c.word = inName, s.name
	case s.isSetting:
		c.part = inValue
		c.findWord(s.rest)
	case len(s.rest) == 0 || offset <= s.rest[0].end:
		c.part = inLabel
		c.findWord(s.rest)
	}
	return c
}

// interpolated finds the expressions in a string.
var interpolated = regexp.MustCompile(`\$\{[^}]*`)

func (c *cursor) findWord(tokens []token) {
	for _, t := range tokens {
		switch {
		case t.isName() && t.touches(c.offset):
			c.word = t
		case t.isString() && t.inside().touches(c.offset):
			c.word, c.quoted = t.inside(), true
			c.findInterpolatedWord(t)
		}
	}
}

func (c *cursor) findInterpolatedWord(text token) {
	for _, match := range interpolated.FindAllStringIndex(text.text, -1) {
		code := span{text.start + match[0] + len("${"), text.start + match[1]}
		if !code.touches(c.offset) {
			continue
		}
		c.word, c.quoted = token{span: span{c.offset, c.offset}}, false
		source := c.document.text[:code.end]
		for t, ok := nextToken(source, code.start); ok; t, ok = nextToken(source, t.end) {
			if t.isName() && t.touches(c.offset) {
				c.word = t
			}
		}
	}
}

// reference returns the two names of a word such as var.size.
func (c cursor) reference() (root, name string, ok bool) {
	root, name, ok = strings.Cut(c.word.text, ".")
	return root, name, ok && c.part == inValue && !c.quoted
}
