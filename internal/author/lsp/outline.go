package lsp

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// HCL's own scanner and parser lose their way after an open quote or a missing
// value, which is how a file looks while it is typed. The outline takes each line
// as far as it goes instead, and evaluates nothing.

// A token is a name with its dots, a string, a comment, a line's end, or one sign.
type token struct {
	span
	text string
}

var (
	tokenPattern = regexp.MustCompile(`(?:#|//)[^\r\n]*|(?s:/\*.*?(?:\*/|$))|"(?:[^"\\\r\n]|\\.)*"?|<<-?\w+|` +
		`[\pL_][\pL\pN_.-]*|[=!<>]=|[\r\n]|[^\s\x{feff}]`)
	// statementStart tells a new statement from the next line of a list.
	statementStart = regexp.MustCompile(`^[ \t]*(?:\}|[\w-]+[ \t]*(?:=[^=]|"|\{))`)
)

func (t token) isString() bool { return strings.HasPrefix(t.text, `"`) }

func (t token) isName() bool {
	first, _ := utf8.DecodeRuneInString(t.text)
	return unicode.IsLetter(first) || first == '_'
}

func (t token) isComment() bool {
	return strings.HasPrefix(t.text, "#") || strings.HasPrefix(t.text, "//") || strings.HasPrefix(t.text, "/*")
}

// inside returns the token without its quotes. The closing one may be missing.
func (t token) inside() token {
	if !t.isString() {
		return t
	}
	text := strings.TrimSuffix(t.text[1:], `"`)
	return token{span{t.start + 1, t.start + 1 + len(text)}, text}
}

func (t token) unquoted() string { return t.inside().text }

// nextToken returns the first token from an offset on. A heredoc is one token.
func nextToken(text string, from int) (token, bool) {
	match := tokenPattern.FindStringIndex(text[from:])
	if match == nil {
		return token{}, false
	}
	start, end := from+match[0], from+match[1]
	if marker, ok := strings.CutPrefix(text[start:end], "<<"); ok {
		for line := range strings.Lines(text[end:]) {
			if strings.TrimSpace(line) == strings.TrimPrefix(marker, "-") {
				end += len(strings.TrimRight(line, "\r\n"))
				break
			}
			end += len(line)
		}
	}
	return token{span{start, end}, text[start:end]}, true
}

// A statement is a setting, a block, the beginning of either, or the whole file.
type statement struct {
	// span covers a setting, or a block's header.
	span
	// parent is nil for the file.
	parent *statement
	name   token
	// isSetting says that an equals sign follows the name.
	isSetting bool
	// rest holds the tokens of a setting's value, or a block's labels.
	rest []token
	// body is the text between a block's braces. Without a closing one it runs to
	// the end of the file.
	body     span
	children []*statement
	// comments is set only for the whole file, and holds all its comments.
	comments []token
}

// outline returns the statement of a whole file.
func outline(text string) *statement {
	file := &statement{body: span{0, len(text)}}
	o := outliner{text: text, block: file}
	for t, ok := nextToken(text, 0); ok; t, ok = nextToken(text, t.end) {
		if t.isComment() {
			file.comments = append(file.comments, t)
		} else {
			o.read(t)
		}
	}
	o.endStatement(len(text))
	return file
}

type outliner struct {
	text string
	// block is the innermost open one, and current the statement under way in it.
	block, current *statement
	// brackets counts the brackets that are open in a setting's value.
	brackets int
}

func (o *outliner) read(t token) {
	s := o.current
	switch {
	case t.text == "\n" || t.text == "\r":
		if o.brackets == 0 || statementStart.MatchString(o.text[t.end:]) {
			o.endStatement(t.start)
		}
	case t.text == "}" && (o.brackets == 0 || !opensObject(s)):
		o.endStatement(t.start)
		if o.block.parent != nil {
			o.block.body.end, o.block = t.start, o.block.parent
		}
	case s == nil:
		o.current = &statement{span: t.span, parent: o.block, name: t}
		o.block.children = append(o.block.children, o.current)
	case s.isSetting:
		s.rest = append(s.rest, t)
		if strings.Contains("([{", t.text) {
			o.brackets++
		} else if strings.Contains(")]}", t.text) {
			o.brackets = max(o.brackets-1, 0)
		}
	case t.text == "=" && s.rest == nil:
		s.isSetting = true
	case t.text == "{":
		o.endStatement(t.start)
		s.body, o.block = span{t.end, len(o.text)}, s
	default:
		s.rest = append(s.rest, t)
	}
}

// opensObject reports whether a setting's value starts with a brace.
func opensObject(s *statement) bool { return s.rest[0].text == "{" }

func (o *outliner) endStatement(offset int) {
	if o.current != nil {
		o.current.end = offset
	}
	o.current, o.brackets = nil, 0
}

func (s *statement) isBlock() bool { return s.body != span{} }

// label returns a block's first label.
func (s *statement) label() string {
	if s.isSetting || len(s.rest) == 0 {
		return ""
	}
	return s.rest[0].unquoted()
}

// child returns the first statement in a block that has a name, or nil.
func (s *statement) child(name string) *statement {
	for _, child := range s.children {
		if child.name.text == name {
			return child
		}
	}
	return nil
}
