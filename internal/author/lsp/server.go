// Package lsp is the language server behind "mh lsp". Its diagnostics are those
// of loading the file as "mh validate" does. Completion, hover and definitions
// come from the declarations and from an outline that survives broken syntax.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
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
	conn := newConn(in, out)
	s := &server{
		ctx: ctx, exit: cancel, client: protocol.ClientDispatcher(conn), options: options, version: version,
		files: map[uri.URI]*openFile{}, running: make(chan struct{}, maxChecks),
	}
	conn.Go(ctx, s.handler())
	var err error
	select {
	case <-conn.Done():
		err = conn.Err()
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
	protocol.UnimplementedServer
	ctx     context.Context
	exit    context.CancelFunc
	client  protocol.Client
	options engine.Options
	version string
	// checks counts the checks of files that are waiting or running.
	checks sync.WaitGroup
	// running holds a token for each running check, and so limits their number.
	running chan struct{}

	// mutex is held while a message is handled, and while a check reports.
	mutex sync.Mutex
	state state
	files map[uri.URI]*openFile
}

// An openFile is a file that the editor has open.
type openFile struct {
	document *document
	// known holds the components and values from the latest check that could find them.
	known language.Known
	// cancelCheck ends the check under way.
	cancelCheck context.CancelFunc
}

// handler takes one message at a time, so that a request sees the edits before
// it. No message ends the server but exit.
func (s *server) handler() jsonrpc2.Handler {
	dispatch := protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler)
	return func(_ context.Context, request *jsonrpc2.Request) (result any, err error) {
		method := request.Method()
		if method == protocol.MethodShutdown {
			s.awaitChecks()
		}
		s.mutex.Lock()
		defer s.mutex.Unlock()
		switch {
		case len(request.Params()) == 0 && method != protocol.MethodShutdown && method != protocol.MethodExit:
			err = jsonrpc2.ErrMethodNotFound // All other methods that the server has take parameters.
		case s.state == serving || method == protocol.MethodExit || s.state == uninitialized && method == protocol.MethodInitialize:
			// The message's own context is recycled on return, which would crash one
			// that was derived from it.
			result, err = dispatch(s.ctx, request)
		case s.state == uninitialized:
			err = jsonrpc2.NewError(jsonrpc2.Code(protocol.ErrorCodesServerNotInitialized), "initialize comes first")
		default:
			err = fmt.Errorf("%w: the server is shut down", jsonrpc2.ErrInvalidRequest)
		}
		if !request.IsCall() {
			return nil, nil // An error would close the connection.
		}
		return result, err
	}
}

func (s *server) Initialize(context.Context, *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	s.state = serving
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "mh", Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding: protocol.PositionEncodingKindUTF16,
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: protocol.Boolean(true),
			},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{".", `"`}},
			HoverProvider:              protocol.Boolean(true),
			DefinitionProvider:         protocol.Boolean(true),
			DocumentFormattingProvider: protocol.Boolean(true),
		},
	}, nil
}

func (s *server) Shutdown(context.Context) error {
	s.state = shutDown
	return nil
}

func (s *server) Exit(context.Context) error {
	if s.state != shutDown {
		s.state = exitedEarly
	}
	s.exit()
	return nil
}

func (s *server) DidOpen(ctx context.Context, params *protocol.DidOpenTextDocumentParams) error {
	item := params.TextDocument
	if earlier := s.files[item.URI]; earlier != nil {
		earlier.cancelCheck()
	}
	known := language.Known{Registry: s.options.Registry, Values: referenceNames(ctx, s.options.Registry)}
	s.files[item.URI] = &openFile{document: newDocument(item.URI, item.Version, item.Text), known: known}
	s.check(s.files[item.URI], saved)
	return nil
}

func (s *server) DidChange(_ context.Context, params *protocol.DidChangeTextDocumentParams) error {
	file := s.files[params.TextDocument.URI]
	if file == nil {
		return nil
	}
	for _, change := range params.ContentChanges {
		d, text := file.document, ""
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			text = change.Text
		case *protocol.TextDocumentContentChangePartial:
			text = d.text[:d.offset(change.Range.Start)] + change.Text + d.text[d.offset(change.Range.End):]
		}
		file.document = newDocument(d.uri, params.TextDocument.Version, text)
	}
	s.check(file, typing)
	return nil
}

// DidSave checks the other files too, since they may extend this one.
func (s *server) DidSave(_ context.Context, params *protocol.DidSaveTextDocumentParams) error {
	for name, file := range s.files {
		if name == params.TextDocument.URI {
			s.check(file, saved)
		} else if file.document.outline.child(language.Extends) != nil {
			s.check(file, typing)
		}
	}
	return nil
}

func (s *server) DidClose(ctx context.Context, params *protocol.DidCloseTextDocumentParams) error {
	name := params.TextDocument.URI
	if file := s.files[name]; file != nil {
		file.cancelCheck()
		delete(s.files, name)
	}
	return s.client.PublishDiagnostics(ctx, &protocol.PublishDiagnosticsParams{URI: name, Diagnostics: []protocol.Diagnostic{}})
}

// Formatting leaves a file with broken syntax alone; its diagnostics say why.
func (s *server) Formatting(_ context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	edits := []protocol.TextEdit{}
	if file := s.files[params.TextDocument.URI]; file != nil {
		d := file.document
		if formatted, err := language.Format(d.source()); err == nil && string(formatted) != d.text {
			edits = append(edits, protocol.TextEdit{Range: d.rangeOf(span{0, len(d.text)}), NewText: string(formatted)})
		}
	}
	return edits, nil
}
