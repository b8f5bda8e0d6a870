package lsp

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclwrite"
	"go.lsp.dev/protocol"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/internal/author/catalogue"
	"example.com/mh/internal/run/language"
)

// An entry is a word that fits at a cursor. Completion lists the entries, and
// hover and definition look the word under the cursor up among them.
type entry struct {
	word string
	kind protocol.CompletionItemKind
	// summary is one line, and help the whole of it as plain text.
	summary, help string
	// isText says that the word needs quotes.
	isText bool
	// definition is where a variable or a local is declared, if in a file.
	definition *protocol.Location
}

// entries returns what fits at the cursor, and the text that an entry replaces.
func (c cursor) entries() ([]entry, token) {
	switch c.part {
	case inName:
		return c.names(), c.word
	case inLabel:
		return c.components(), c.word
	case inValue:
		if root, name, ok := c.reference(); ok {
			return c.members(root), token{span{c.word.end - len(name), c.word.end}, name}
		}
		return c.values(), c.word
	}
	return nil, c.word
}

// component returns the declaration of the block around the cursor.
func (c cursor) component() (framework.Component, bool) { return c.declaration(c.block) }

func (c cursor) declaration(block *statement) (framework.Component, bool) {
	return c.known.Registry.Lookup(c.role(block), block.label())
}

// role returns the role of a block: its type, unless that is the name of a slot.
func (c cursor) role(block *statement) framework.Role {
	if block.parent != nil {
		parent, _ := c.declaration(block.parent)
		for _, slot := range parent.Slots {
			if slot.Key() == framework.Role(block.name.text) {
				return slot.Role
			}
		}
	}
	return framework.Role(block.name.text)
}

// settings returns the settings of the block around the cursor.
func (c cursor) settings() []framework.Param {
	if c.block.parent == nil {
		return []framework.Param{{Name: language.Extends, Help: "The configuration that this one starts from: a file, or a shipped one."}}
	}
	if slices.Contains(framework.Roles(), c.role(c.block)) {
		component, _ := c.component()
		return append(slices.Clip(component.Params), language.When())
	}
	kind, _ := language.LookupBlockType(c.block.name.text)
	return kind.Settings
}

// names lists the settings and the blocks that may stand at the cursor.
func (c cursor) names() (entries []entry) {
	for _, param := range c.settings() {
		e := entry{word: param.Name, kind: protocol.CompletionItemKindProperty, summary: param.Help, help: param.Help}
		if param.Type != "" {
			e.help += "\n" + catalogue.Param(param)
		}
		entries = append(entries, e)
	}
	component, _ := c.component()
	for _, slot := range language.Slots(component) {
		help := slot.Help + "\n" + catalogue.Slot(slot)
		entries = append(entries, entry{word: string(slot.Key()), kind: protocol.CompletionItemKindInterface, summary: slot.Help, help: help})
	}
	for _, kind := range language.BlockTypes() {
		if c.block.parent == nil || kind.Name == "stop" && c.role(c.block) == framework.RoleSearch {
			entries = append(entries, entry{word: kind.Name, kind: protocol.CompletionItemKindKeyword, summary: kind.Help, help: kind.Help})
		}
	}
	return entries
}

// components lists the components of the role of the cursor's statement.
func (c cursor) components() (entries []entry) {
	role := c.role(c.statement)
	none, _ := c.known.Registry.Lookup(framework.RoleSearch, "none")
	for _, component := range append(c.known.Registry.Components(), none) {
		if component.Role == role {
			entries = append(entries, entry{
				word: component.Name, kind: protocol.CompletionItemKindClass, isText: true,
				summary: component.Help, help: catalogue.Describe(component),
			})
		}
	}
	return entries
}

// values lists the constants that suit the cursor's setting and, outside quotes,
// the names that an expression may start with.
func (c cursor) values() (entries []entry) {
	for _, param := range c.settings() {
		if param.Name == c.statement.name.text {
			entries = c.constants(param)
		}
	}
	if c.quoted {
		return slices.DeleteFunc(entries, func(e entry) bool { return !e.isText })
	}
	roots, functions := language.Roots(), language.Functions()
	for _, name := range slices.Sorted(maps.Keys(roots)) {
		entries = append(entries, entry{word: name, kind: protocol.CompletionItemKindModule, summary: roots[name], help: roots[name]})
	}
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		help := functions[name].Description()
		entries = append(entries, entry{word: name, kind: protocol.CompletionItemKindFunction, summary: help, help: help})
	}
	return entries
}

func (c cursor) constants(param framework.Param) (entries []entry) {
	words := param.Choices
	switch {
	case c.block.parent == nil:
		words = c.configurations()
	case param.Type == framework.Rounds:
		words = []string{"unlimited"}
	case param.Type == framework.Bool:
		words = []string{"true", "false"}
	}
	for _, word := range words {
		entries = append(entries, entry{word: word, kind: protocol.CompletionItemKindEnumMember, isText: param.Type != framework.Bool, help: param.Help})
	}
	return entries
}

// configurations lists the configurations that the file could extend.
func (c cursor) configurations() []string {
	names, source := examples.Names(), c.document.source()
	files, _ := os.ReadDir(source.Dir) // A new file may have no folder yet.
	for _, file := range files {
		if strings.HasSuffix(file.Name(), ".hcl") && file.Name() != filepath.Base(source.Name) {
			names = append(names, file.Name())
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

// members lists the names after "var.", "local.", "problem." or "run.". A file's
// own declaration hides that of its base.
func (c cursor) members(root string) (entries []entry) {
	found := map[string]entry{}
	for _, d := range slices.Backward(c.document.withBases()) {
		for _, declared := range declarations(d, root) {
			found[declared.word] = declared
		}
	}
	for name, value := range c.known.Values[root] {
		e, declared := found[name]
		if !declared && (root == "var" || root == "local") {
			continue // It has been deleted since the last check.
		}
		e.word = name
		if value.IsWhollyKnown() {
			e.summary = string(hclwrite.TokensForValue(value).Bytes())
			e.help = strings.TrimSpace(fmt.Sprintf("%s.%s is %s here.\n\n%s", root, name, e.summary, e.help))
		}
		found[name] = e
	}
	for _, name := range slices.Sorted(maps.Keys(found)) {
		e := found[name]
		e.kind, e.help = protocol.CompletionItemKindVariable, cmp.Or(e.help, language.Roots()[root])
		entries = append(entries, e)
	}
	return entries
}

// declarations lists the variables or the locals of a document, each with its
// text as its help.
func declarations(d *document, root string) (entries []entry) {
	add := func(name token, whole span) {
		e := entry{word: name.text, help: strings.TrimSpace(d.text[whole.start:min(whole.end, len(d.text))])}
		if d.uri != "" {
			e.definition = &protocol.Location{URI: d.uri, Range: d.rangeOf(name.span)}
		}
		entries = append(entries, e)
	}
	for _, block := range d.outline.children {
		switch {
		case root == "var" && block.name.text == "variable" && block.label() != "":
			add(block.rest[0].inside(), span{block.start, max(block.end, block.body.end+len("}"))})
		case root == "local" && block.name.text == "locals":
			for _, local := range block.children {
				if local.isSetting {
					add(local.name, local.span)
				}
			}
		}
	}
	return entries
}
