// Package lsp is the language server behind "mh lsp". Its diagnostics are those
// of loading the file as "mh validate" does. Completion, hover and definitions
// come from the declarations and from an outline that survives broken syntax.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/language"
)

// Serve answers an editor until it says exit, its input ends, or ctx does. The
// plugins of a file are started only if options.Plugins is set, and only when the
// file is opened or saved.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options engine.Options, version string) error {
	ctx, cancel := context.WithCancel(ctx)
	s := &server{
		ctx: ctx, exit: cancel, conn: newConn(in, out), options: options, version: version,
		files: map[uri.URI]*openFile{}, running: make(chan struct{}, maxChecks),
	}
	ended := make(chan error, 1)
	go func() { ended <- s.conn.serve(s.handle) }()
	var err error
	select {
	case err = <-ended:
	case <-ctx.Done():
	}
	cancel()
	s.awaitChecks() // They stop their plugins.
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.state == exitedEarly {
		return errors.New("the editor said exit without shutdown")
	}
	return err
}

type state int

const (
	uninitialized state = iota
	serving
	shutDown
	exitedEarly
)

type server struct {
	ctx     context.Context
	exit    context.CancelFunc
	conn    *conn
	options engine.Options
	version string
	// checks counts the checks of files that are waiting or running.
	checks sync.WaitGroup
	// running holds a token for each running check, and so limits their number.
	running chan struct{}

	// mutex is held while a message is handled, and while a check reports.
	mutex sync.Mutex
	state state
	// files holds the open files by their URIs, as the editor spells them.
	files map[uri.URI]*openFile
	// hoverFormats and completionFormats are the formats of help that the editor
	// takes, from the one that it prefers.
	hoverFormats, completionFormats []protocol.MarkupKind
}

// An openFile is a file that the editor has open.
type openFile struct {
	document *document
	// known holds the components and values from the latest check that could find them.
	known language.Known
	// cancelCheck ends the check under way.
	cancelCheck context.CancelFunc
}

// A method serves one kind of message, given its parameters. Its error is a
// [*jsonrpc2.Error].
type method func(s *server, params []byte) (any, error)

var methods = map[string]method{
	protocol.MethodInitialize:             decoding((*server).initialize),
	protocol.MethodTextDocumentDidOpen:    decoding((*server).didOpen),
	protocol.MethodTextDocumentDidChange:  decoding((*server).didChange),
	protocol.MethodTextDocumentDidSave:    decoding((*server).didSave),
	protocol.MethodTextDocumentDidClose:   decoding((*server).didClose),
	protocol.MethodTextDocumentCompletion: decoding((*server).completion),
	protocol.MethodTextDocumentHover:      decoding((*server).hover),
	protocol.MethodTextDocumentDefinition: decoding((*server).definition),
	protocol.MethodTextDocumentFormatting: decoding((*server).formatting),
}

// decoding makes a method of a function that takes decoded parameters.
func decoding[P any](serve func(*server, P) any) method {
	return func(s *server, encoded []byte) (any, error) {
		var params P
		if err := json.Unmarshal(encoded, &params); err != nil {
			return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid parameters: %v", err)
		}
		return serve(s, params), nil
	}
}

// handle serves one message. No message ends the server but exit.
func (s *server) handle(request jsonrpc2.Request) (any, error) {
	name := request.Method()
	if name == protocol.MethodShutdown {
		s.awaitChecks()
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	switch {
	case name == protocol.MethodExit:
		if s.state != shutDown {
			s.state = exitedEarly
		}
		s.exit()
		return nil, nil
	case s.state == uninitialized && name != protocol.MethodInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "initialize comes first")
	case s.state > serving:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is shut down")
	case name == protocol.MethodShutdown:
		s.state = shutDown
		return nil, nil
	case methods[name] == nil:
		return nil, jsonrpc2.ErrMethodNotFound
	case strings.HasPrefix(name, "textDocument/") && !namesDocument(request.Params()):
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, "invalid parameters: textDocument.uri is missing")
	}
	return methods[name](s, request.Params())
}

func namesDocument(encoded []byte) bool {
	var params documentParams
	return json.Unmarshal(encoded, &params) == nil && params.TextDocument.URI != ""
}

type documentParams struct {
	TextDocument protocol.TextDocumentIdentifier
}

// initializeParams holds only the capabilities that matter here, so that later
// versions of the protocol may change the others.
type initializeParams struct {
	Capabilities struct {
		TextDocument struct {
			Hover      struct{ ContentFormat []protocol.MarkupKind }
			Completion struct {
				CompletionItem struct{ DocumentationFormat []protocol.MarkupKind }
			}
		}
	}
}

func (s *server) initialize(params initializeParams) any {
	s.state = serving
	s.hoverFormats = params.Capabilities.TextDocument.Hover.ContentFormat
	s.completionFormats = params.Capabilities.TextDocument.Completion.CompletionItem.DocumentationFormat
	return protocol.InitializeResult{
		ServerInfo: &protocol.ServerInfo{Name: "mh", Version: s.version},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync:           protocol.TextDocumentSyncOptions{OpenClose: true, Change: protocol.TextDocumentSyncKindFull, Save: &protocol.SaveOptions{}},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{".", `"`}},
			HoverProvider:              true,
			DefinitionProvider:         true,
			DocumentFormattingProvider: true,
		},
	}
}

func (s *server) didOpen(params protocol.DidOpenTextDocumentParams) any {
	item := params.TextDocument
	if earlier := s.files[item.URI]; earlier != nil {
		earlier.cancelCheck()
	}
	known := language.Known{Registry: s.options.Registry, Values: referenceNames(s.ctx, s.options.Registry)}
	s.files[item.URI] = &openFile{document: newDocument(item.URI, item.Version, item.Text), known: known}
	s.check(s.files[item.URI], saved)
	return nil
}

// changeParams differ from the library's in that a change may lack a range. It then
// replaces the whole text.
type changeParams struct {
	TextDocument   protocol.VersionedTextDocumentIdentifier `json:"textDocument"`
	ContentChanges []change                                 `json:"contentChanges"`
}

type change struct {
	Range *protocol.Range `json:"range"`
	Text  string          `json:"text"`
}

func (s *server) didChange(params changeParams) any {
	file := s.files[params.TextDocument.URI]
	if file == nil {
		return nil
	}
	for _, change := range params.ContentChanges {
		d, text := file.document, change.Text
		if change.Range != nil {
			text = d.text[:d.offset(change.Range.Start)] + text + d.text[d.offset(change.Range.End):]
		}
		file.document = newDocument(d.uri, params.TextDocument.Version, text)
	}
	s.check(file, typing)
	return nil
}

// didSave checks the other files too, since they may extend this one.
func (s *server) didSave(params documentParams) any {
	for name, file := range s.files {
		if name == params.TextDocument.URI {
			s.check(file, saved)
		} else if file.document.outline.child(language.Extends) != nil {
			s.check(file, typing)
		}
	}
	return nil
}

func (s *server) didClose(params documentParams) any {
	name := params.TextDocument.URI
	if file := s.files[name]; file != nil {
		file.cancelCheck()
		delete(s.files, name)
	}
	s.conn.publish(protocol.PublishDiagnosticsParams{URI: name, Diagnostics: []protocol.Diagnostic{}})
	return nil
}

// formatting leaves a file with broken syntax alone; its diagnostics say why.
func (s *server) formatting(params documentParams) any {
	edits := []protocol.TextEdit{}
	if file := s.files[params.TextDocument.URI]; file != nil {
		d := file.document
		if formatted, err := language.Format(d.source()); err == nil && string(formatted) != d.text {
			edits = append(edits, protocol.TextEdit{Range: d.rangeOf(span{0, len(d.text)}), NewText: string(formatted)})
		}
	}
	return edits
}
