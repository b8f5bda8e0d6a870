package lsp

import (
	"context"
	"io"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.com/mh/framework/engine"
	"example.com/mh/plugins/builtin"
)

// An editor talks to a server about one file.
type editor struct {
	protocol.Server
	t         *testing.T
	dir       string
	file      protocol.TextDocumentIdentifier
	version   int32
	published chan *protocol.PublishDiagnosticsParams
	// ended gets the result of Serve.
	ended chan error
}

type client struct {
	protocol.UnimplementedClient
	published chan<- *protocol.PublishDiagnosticsParams
}

func (c client) PublishDiagnostics(_ context.Context, params *protocol.PublishDiagnosticsParams) error {
	c.published <- params
	return nil
}

func connect(t *testing.T, plugins engine.Plugins) *editor {
	t.Helper()
	e := &editor{t: t, dir: t.TempDir(), published: make(chan *protocol.PublishDiagnosticsParams, 1000), ended: make(chan error, 1)}
	e.file.URI = uri.File(filepath.Join(e.dir, "mine.hcl"))
	requests, toServer := io.Pipe()
	fromServer, answers := io.Pipe()
	go func() {
		e.ended <- Serve(t.Context(), requests, answers, engine.Options{Registry: builtin.Registry(), Plugins: plugins}, "test")
	}()
	t.Cleanup(func() { _, _ = toServer.Close(), answers.Close() })
	_, _, e.Server = protocol.NewClient(t.Context(), client{published: e.published}, jsonrpc2.NewHeaderStream(pipes{fromServer, toServer}))
	return e
}

func start(t *testing.T, plugins engine.Plugins) *editor {
	t.Helper()
	e := connect(t, plugins)
	_, err := e.Initialize(t.Context(), &protocol.InitializeParams{})
	e.must(err)
	return e
}

func (e *editor) must(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

// write opens the file or replaces its text, and returns the position of a ‸ in it.
func (e *editor) write(marked string) protocol.TextDocumentPositionParams {
	e.t.Helper()
	before, after, _ := strings.Cut(marked, "‸")
	e.version++
	if e.version == 1 {
		e.must(e.DidOpen(e.t.Context(), &protocol.DidOpenTextDocumentParams{
			TextDocument: protocol.TextDocumentItem{URI: e.file.URI, LanguageID: "hcl", Version: 1, Text: before + after},
		}))
	} else {
		e.must(e.DidChange(e.t.Context(), &protocol.DidChangeTextDocumentParams{
			TextDocument:   protocol.VersionedTextDocumentIdentifier{TextDocumentIdentifier: e.file, Version: e.version},
			ContentChanges: []protocol.TextDocumentContentChangeEvent{&protocol.TextDocumentContentChangeWholeDocument{Text: before + after}},
		}))
	}
	column := len(utf16.Encode([]rune(before[strings.LastIndex(before, "\n")+1:])))
	return protocol.TextDocumentPositionParams{
		TextDocument: e.file, Position: protocol.Position{Line: uint32(strings.Count(before, "\n")), Character: uint32(column)},
	}
}

// diagnostics waits for those of the latest text.
func (e *editor) diagnostics() []protocol.Diagnostic {
	e.t.Helper()
	for {
		select {
		case params := <-e.published:
			if version, _ := params.Version.Get(); version == e.version {
				return params.Diagnostics
			}
		case <-time.After(time.Minute):
			e.t.Fatal("no diagnostics came")
		}
	}
}

func (e *editor) complete(marked string) []protocol.CompletionItem {
	e.t.Helper()
	result, err := e.Completion(e.t.Context(), &protocol.CompletionParams{TextDocumentPositionParams: e.write(marked)})
	e.must(err)
	return result.(*protocol.CompletionList).Items
}

func (e *editor) hover(marked string) string {
	e.t.Helper()
	result, err := e.Hover(e.t.Context(), &protocol.HoverParams{TextDocumentPositionParams: e.write(marked)})
	e.must(err)
	if result == nil {
		return ""
	}
	return result.Contents.(*protocol.MarkupContent).Value
}
