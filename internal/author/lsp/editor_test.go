package lsp

import (
	"context"
	"encoding/json"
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
	conn      jsonrpc2.Conn
	t         *testing.T
	dir       string
	file      protocol.TextDocumentIdentifier
	version   int32
	published chan *protocol.PublishDiagnosticsParams
	// ended gets the result of Serve.
	ended chan error
}

type pipes struct {
	io.Reader
	io.WriteCloser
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
	e.conn = jsonrpc2.NewConn(jsonrpc2.NewStream(pipes{fromServer, toServer}))
	e.conn.Go(t.Context(), func(_ context.Context, _ jsonrpc2.Replier, request jsonrpc2.Request) error {
		var params protocol.PublishDiagnosticsParams
		err := json.Unmarshal(request.Params(), &params)
		e.published <- &params
		return err
	})
	return e
}

// start connects an editor that takes Markdown in a hover.
func start(t *testing.T, plugins engine.Plugins) *editor {
	t.Helper()
	e := connect(t, plugins)
	e.initialize(`{"hover": {"contentFormat": ["markdown"]}}`)
	return e
}

func (e *editor) initialize(capabilities string) {
	e.t.Helper()
	e.call("initialize", json.RawMessage(`{"capabilities": {"textDocument": `+capabilities+`}}`), nil)
}

func (e *editor) call(method string, params, result any) {
	e.t.Helper()
	_, err := e.conn.Call(e.t.Context(), method, params, result)
	e.must(err)
}

func (e *editor) notify(method string, params any) {
	e.t.Helper()
	e.must(e.conn.Notify(e.t.Context(), method, params))
}

func (e *editor) change(c change) {
	e.t.Helper()
	e.notify("textDocument/didChange", changeParams{protocol.VersionedTextDocumentIdentifier{TextDocumentIdentifier: e.file, Version: e.version}, []change{c}})
}

func (e *editor) format() (edits []protocol.TextEdit) {
	e.t.Helper()
	e.call("textDocument/formatting", protocol.DocumentFormattingParams{TextDocument: e.file}, &edits)
	return edits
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
		e.notify("textDocument/didOpen", protocol.DidOpenTextDocumentParams{
			TextDocument: protocol.TextDocumentItem{URI: e.file.URI, LanguageID: "hcl", Version: 1, Text: before + after},
		})
	} else {
		e.change(change{Text: before + after})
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
			if params.Version == uint32(e.version) && params.URI == e.file.URI {
				return params.Diagnostics
			}
		case <-time.After(time.Minute):
			e.t.Fatal("no diagnostics came")
		}
	}
}

func (e *editor) complete(marked string) []protocol.CompletionItem {
	e.t.Helper()
	var list protocol.CompletionList
	e.call("textDocument/completion", e.write(marked), &list)
	return list.Items
}

func (e *editor) hover(marked string) protocol.MarkupContent {
	e.t.Helper()
	var hover protocol.Hover
	e.call("textDocument/hover", e.write(marked), &hover)
	return hover.Contents
}

func (e *editor) definition(marked string) (location protocol.Location) {
	e.t.Helper()
	e.call("textDocument/definition", e.write(marked), &location)
	return location
}
