package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// completion lists all that fits; the editor narrows it to what is typed.
func (s *server) completion(params protocol.TextDocumentPositionParams) any {
	c := s.cursorAt(params)
	entries, replaced := c.entries()
	items := []protocol.CompletionItem{}
	for _, e := range entries {
		text := e.word
		switch {
		case e.kind == protocol.CompletionItemKindProperty && c.isSetElsewhere(e.word):
			continue
		case e.kind == protocol.CompletionItemKindProperty && (c.statement == nil || !c.statement.isSetting):
			text += " = "
		case e.isText && !c.quoted:
			text = `"` + text + `"`
		case c.quoted && !strings.HasPrefix(c.document.text[replaced.end:], `"`):
			text += `"`
		}
		items = append(items, protocol.CompletionItem{
			Label: e.word, Kind: e.kind, Detail: e.summary, Documentation: markup(e.help, s.completionFormats),
			TextEdit: &protocol.TextEdit{Range: c.document.rangeOf(replaced.span), NewText: text},
		})
	}
	return protocol.CompletionList{Items: items}
}

func (c cursor) isSetElsewhere(name string) bool {
	return slices.ContainsFunc(c.block.children, func(s *statement) bool { return s != c.statement && s.isSetting && s.name.text == name })
}

// entry returns the entry for the word under the cursor.
func (c cursor) entry() (entry, bool) {
	entries, word := c.entries()
	if k := slices.IndexFunc(entries, func(e entry) bool { return e.word == word.text }); k >= 0 {
		return entries[k], true
	}
	return entry{}, false
}

func (s *server) hover(params protocol.TextDocumentPositionParams) any {
	c := s.cursorAt(params)
	e, ok := c.entry()
	if !ok {
		return nil
	}
	return protocol.Hover{Contents: markup(e.help, s.hoverFormats), Range: new(c.document.rangeOf(c.word.span))}
}

// definition leads to a variable, a local, or the file that this one extends.
func (s *server) definition(params protocol.TextDocumentPositionParams) any {
	c := s.cursorAt(params)
	if c.quoted && c.part == inValue && c.block.parent == nil {
		if all := c.document.withBases(); len(all) > 1 && all[1].uri != "" {
			return protocol.Location{URI: s.spelling(all[1].uri)}
		}
	}
	if e, _ := c.entry(); e.definition != nil {
		return protocol.Location{URI: s.spelling(e.definition.URI), Range: e.definition.Range}
	}
	return nil
}

// spelling returns a URI as the editor spells it, if it has that file open.
func (s *server) spelling(name uri.URI) uri.URI {
	for open := range s.files {
		if s.files[name] == nil && pathOf(open) == pathOf(name) {
			return open
		}
	}
	return name
}

// markup returns a text as Markdown if the editor prefers that, and else plain.
// The Markdown keeps the text's columns, and none of the text is taken for markup:
// the fence is longer than any in it.
func markup(text string, formats []protocol.MarkupKind) protocol.MarkupContent {
	text = strings.TrimSpace(text)
	rank := slices.Index(formats, protocol.Markdown)
	if rank < 0 || slices.Contains(formats[:rank], protocol.PlainText) {
		return protocol.MarkupContent{Kind: protocol.PlainText, Value: text}
	}
	fence := "```"
	for strings.Contains(text, fence) {
		fence += fence
	}
	return protocol.MarkupContent{Kind: protocol.Markdown, Value: fence + "text\n" + text + "\n" + fence}
}
