package lsp

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/zclconf/go-cty/cty"
	"go.lsp.dev/protocol"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/language"
)

// An occasion is why a file is checked.
type occasion int

const (
	// While a file is typed its plugins are not started, since their commands may
	// be half written.
	typing occasion = iota
	// saved is when a file is saved or opened.
	saved
)

const (
	// typingPause is how long the keys must rest before a check.
	typingPause = 100 * time.Millisecond
	// maxChecks is the most checks that run at once, since each reads an instance.
	maxChecks = 2
	// closingWait bounds the wait for checks at the end.
	closingWait = 2 * time.Second
)

// check loads the file in the background and publishes its diagnostics, unless a
// later check has begun by then.
func (s *server) check(file *openFile, why occasion) {
	if file.cancelCheck != nil {
		file.cancelCheck()
	}
	ctx, cancel := context.WithCancel(s.ctx)
	file.cancelCheck = cancel
	d, options, pause := file.document, s.options, time.Duration(0)
	if why == typing {
		options.Plugins, options.Registry, pause = nil, s.declarationsOnly(file.known.Registry), typingPause
	}
	s.checks.Go(func() {
		defer cancel()
		if !s.awaitTurn(ctx, pause) {
			return
		}
		found := load(ctx, d.source(), options)
		<-s.running
		s.mutex.Lock()
		defer s.mutex.Unlock()
		if ctx.Err() == nil {
			file.learn(found.Known)
			s.conn.publish(protocol.PublishDiagnosticsParams{
				URI: d.uri, Version: uint32(max(d.version, 0)), Diagnostics: s.diagnostics(d, found, why),
			})
		}
	})
}

func (s *server) awaitTurn(ctx context.Context, pause time.Duration) bool {
	select {
	case <-time.After(pause):
	case <-ctx.Done():
		return false
	}
	select {
	case s.running <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

func (s *server) awaitChecks() {
	done := make(chan struct{})
	go func() {
		s.checks.Wait()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(closingWait):
	}
}

var errNotRunning = errors.New("its plugin is not running")

// declarationsOnly returns the built-ins, and what the plugins declared when they
// last ran. That is enough to check their names and settings.
func (s *server) declarationsOnly(last framework.Registry) framework.Registry {
	var declared []framework.Component
	for _, component := range last.Components() {
		if _, builtIn := s.options.Registry.Lookup(component.Role, component.Name); !builtIn {
			component.New = func(framework.Env) (any, error) { return nil, errNotRunning }
			declared = append(declared, component)
		}
	}
	registry, _ := s.options.Registry.With(declared...) // It cannot fail: the last check registered the same components.
	return registry
}

// findings are what loading a file has shown.
type findings struct {
	language.Known
	err      error
	warnings []string
}

func load(ctx context.Context, source language.Source, options engine.Options) findings {
	if language.IsLockFile(source) {
		return findings{}
	}
	source, err := examples.WithBases(source)
	if err != nil {
		return findings{err: err}
	}
	run, err := engine.Load(ctx, engine.Request{Config: source, Seed: 1}, options)
	if err != nil {
		return findings{Known: language.KnownOf(nil, err), err: err}
	}
	found := findings{Known: language.KnownOf(run.Plan(), nil), warnings: run.Problem().Instance().Warnings}
	found.err = run.Close()
	return found
}

// learn keeps what an earlier check knew where this one did not get as far.
func (f *openFile) learn(known language.Known) {
	if len(known.Registry.Components()) > 0 {
		f.known.Registry = known.Registry
	}
	for root, values := range known.Values {
		if values != nil {
			f.known.Values[root] = values
		}
	}
}

// referenceNames returns the names after "problem." and "run." in the shipped
// reference configuration. They serve until a file's own instance has been read.
func referenceNames(ctx context.Context, registry framework.Registry) map[string]map[string]cty.Value {
	source, _ := examples.Lookup("yamada-reeves")
	found := load(ctx, source, engine.Options{Registry: registry})
	reference := map[string]map[string]cty.Value{"problem": {}, "run": {}}
	for root, names := range reference {
		for name := range found.Values[root] {
			names[name] = cty.DynamicVal
		}
	}
	return reference
}

func (s *server) diagnostics(d *document, found findings, why occasion) []protocol.Diagnostic {
	all := []protocol.Diagnostic{}
	add := func(where span, severity protocol.DiagnosticSeverity, message string) {
		all = append(all, protocol.Diagnostic{
			Range: d.rangeOf(where), Severity: severity, Source: "mh", Message: message,
		})
	}
	for _, warning := range found.warnings {
		add(d.spanOfFirst("problem"), protocol.DiagnosticSeverityWarning, warning)
	}
	for _, mistake := range mistakesOf(found.err) {
		where, message := d.locate(mistake)
		switch {
		case errors.Is(mistake.Cause, errNotRunning):
		case mistake.Kind == language.NotGiven:
			add(where, protocol.DiagnosticSeverityInformation, message)
		case mistake.Kind != language.PluginsNotStarted:
			add(where, protocol.DiagnosticSeverityError, message)
		case s.options.Plugins == nil:
			add(d.spanOfFirst("plugin"), protocol.DiagnosticSeverityInformation,
				"The components of plugins are not checked, since that would run a program. 'mh lsp --allow-plugins' allows it.")
		case why == saved:
			add(d.spanOfFirst("plugin"), protocol.DiagnosticSeverityError, message)
		}
	}
	return all
}

func mistakesOf(err error) []language.Mistake {
	if listed, ok := errors.AsType[*language.Error](err); ok {
		return listed.Mistakes
	} else if err == nil {
		return nil
	}
	return []language.Mistake{{Cause: err}}
}

// locate puts a mistake of a base at the line that extends it, and one without a
// place at the first statement.
func (d *document) locate(mistake language.Mistake) (span, string) {
	switch where := mistake.Where; where.Filename {
	case "":
		return d.spanOfFirst(""), mistake.Cause.Error()
	case d.source().Name:
		mark := len(d.text) - len(strings.TrimPrefix(d.text, "\ufeff")) // The parser does not count a byte-order mark.
		return span{where.Start.Byte + mark, where.End.Byte + mark}, mistake.Cause.Error()
	default:
		return d.spanOfFirst(language.Extends), fmt.Sprintf("%s:%d: %v", where.Filename, where.Start.Line, mistake.Cause)
	}
}

// spanOfFirst returns the span of the first statement with the given name, or else
// of the file's first statement.
func (d *document) spanOfFirst(name string) span {
	s := d.outline.child(name)
	if s == nil && len(d.outline.children) == 0 {
		return span{}
	} else if s == nil {
		s = d.outline.children[0]
	}
	return span{s.start, s.start + len(strings.TrimSpace(d.text[s.start:s.end]))}
}
