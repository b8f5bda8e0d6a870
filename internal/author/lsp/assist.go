package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
)

// Completion lists all that fits; the editor narrows it to what is typed.
func (s *server) Completion(_ context.Context, params *protocol.CompletionParams) (protocol.CompletionResult, error) {
	c := s.cursorAt(params.TextDocumentPositionParams)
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
			Label: e.word, Kind: e.kind, Detail: protocol.NewOptional(e.summary), Documentation: preformatted(e.help),
			TextEdit: &protocol.TextEdit{Range: c.document.rangeOf(replaced.span), NewText: text},
		})
	}
	return &protocol.CompletionList{Items: items}, nil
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

func (s *server) Hover(_ context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	c := s.cursorAt(params.TextDocumentPositionParams)
	e, ok := c.entry()
	if !ok {
		return nil, nil
	}
	return &protocol.Hover{Contents: preformatted(e.help), Range: new(c.document.rangeOf(c.word.span))}, nil
}

// Definition leads to a variable, a local, or the file that this one extends.
func (s *server) Definition(_ context.Context, params *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	c := s.cursorAt(params.TextDocumentPositionParams)
	if c.quoted && c.part == inValue && c.block.parent == nil {
		if all := c.document.withBases(); len(all) > 1 && all[1].uri != "" {
			return &protocol.Location{URI: all[1].uri}, nil
		}
	}
	if e, _ := c.entry(); e.definition != nil {
		return e.definition, nil
	}
	return nil, nil
}

// preformatted keeps the columns of a text, and keeps an editor from taking any
// of it for markup: its fence is longer than any in the text.
func preformatted(text string) *protocol.MarkupContent {
	fence := "```"
	for strings.Contains(text, fence) {
		fence += fence
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: fence + "text\n" + strings.TrimSpace(text) + "\n" + fence}
}
