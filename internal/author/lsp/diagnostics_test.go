package lsp

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/handover"
)

const ta001 = "problem \"flowshop\" { instance = \"ta001\" }\n"

// brief writes each diagnostic as "SEVERITY LINE:COLUMN-COLUMN MESSAGE".
func brief(diagnostics []protocol.Diagnostic) string {
	var lines []string
	for _, d := range diagnostics {
		severity := []string{"", "error", "warning", "note"}[int(d.Severity)]
		lines = append(lines, fmt.Sprintf("%s %d:%d-%d %s", severity, d.Range.Start.Line, d.Range.Start.Character, d.Range.End.Character, d.Message))
	}
	return strings.Join(lines, "\n")
}

func TestDiagnosticsAreThoseOfValidate(t *testing.T) {
	for text, want := range map[string]string{
		ta001 + `search "stochastic" { stpes = 5 }`: `error 1:22-27 search "stochastic" has no setting "stpes". Did you mean "steps"?`,
		ta001 + `search "stochastic" { steps = }`:   "error 1:30-31 Invalid expression",
		// 😀 is two units and four bytes, and é with its accent apart is one column of HCL.
		ta001 + "/* 😀 e\u0301 */ search \"stochastc\" {}":                              `error 1:19-30 There is no search "stochastc"`,
		"\ufeffsearch \"stochastc\" {}\n" + ta001:                                      `error 0:8-19 There is no search`,
		strings.ReplaceAll(ta001, "\n", "\r\n") + "\r\nsearch \"nothing\" {}":          `error 2:7-16 There is no search`,
		ta001 + `search "stochastic" { steps = problem.jobs / 3 }`:                     "error 1:30-46 steps must be a whole number, not 6.66",
		"search \"descent\" {}\nproblem \"flowshop\" { instance = \"gone.csv\" }":      "error 1:0-18 cannot read gone.csv",
		"problem \"flowshop\" {\ninstance = \"ta001\"\nvariant = \"x\"\n}\n" + descent: "error 2:10-13 variant must be one of",
		ta001 + "search \"stochastic\" {\nmemory \"tabu\" { max_length = 2 }\n}":       `error 2:0-13 memory "tabu": `,
		descent:                                  `note 0:0-16 problem "flowshop" needs a value for instance`,
		ta001 + "variable \"x\" {}\n" + descent:  "note 1:0-12 var.x has no default",
		`extends = "gone.hcl"`:                   "error 0:10-20 There is no file",
		"\nextends = \"base.hcl\"":               `error 1:0-20 BASE:2: There is no search "descend"`,
		"plugin \"acme\" {}\n" + ta001 + acmeUse: "note 0:0-13 The components of plugins are not checked",
	} {
		e := start(t, nil)
		base := filepath.Join(e.dir, "base.hcl")
		e.must(os.WriteFile(base, []byte(ta001+`search "descend" {}`), 0o600))
		e.write(text)
		if got := brief(e.diagnostics()); !strings.HasPrefix(strings.ToLower(got), strings.ToLower(strings.Replace(want, "BASE", base, 1))) || strings.Contains(got, "\n") {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

const (
	descent = `search "descent" {}`
	acmeUse = "search \"stochastic\" {\nacceptance \"acme.rule\" { heat = 1 }\n}"
)

func TestShippedConfigurationsAreCleanAndFormatted(t *testing.T) {
	for _, name := range examples.Names() {
		source, _ := examples.Lookup(name)
		e := start(t, nil)
		e.write(string(source.Text))
		edits, got := e.format(), brief(e.diagnostics())
		// The configuration of a problem without a built-in instance leaves that to the command line.
		onlyLacksInstance := strings.HasPrefix(got, "note") && strings.Contains(got, "needs a value for instance") && !strings.Contains(got, "\n")
		if got != "" && !onlyLacksInstance || len(edits) > 0 {
			t.Errorf("%s: %s %v", name, got, edits)
		}
	}
}

func TestDiagnosticsFollowEditsAndEndWithTheFile(t *testing.T) {
	e := start(t, nil)
	e.write(ta001 + `search "descen" {}`)
	if len(e.diagnostics()) != 1 {
		t.Error("the mistake is not reported")
	}
	e.version++
	after := protocol.Position{Line: 1, Character: 14}
	e.change(change{Range: &protocol.Range{Start: after, End: after}, Text: "t"})
	if got := brief(e.diagnostics()); got != "" {
		t.Errorf("after the mending: %s", got)
	}
	e.notify("textDocument/didClose", protocol.DidCloseTextDocumentParams{TextDocument: e.file})
	if last := <-e.published; last.Diagnostics == nil || len(last.Diagnostics) > 0 {
		t.Errorf("after closing: %v", last)
	}
}

// acme is a plugin host with one component, which counts its starts.
type acme struct {
	handover.Session
	starts atomic.Int32
}

func (a *acme) Start(context.Context, []config.Plugin) (handover.Session, error) {
	a.starts.Add(1)
	return a, nil
}

func (*acme) Close() error { return nil }

func (*acme) Components() []framework.Component {
	return []framework.Component{{
		Role: framework.RoleAcceptance, Name: "acme.rule", Params: []framework.Param{{Name: "warmth", Type: framework.Float}},
		New: func(framework.Env) (any, error) { return nil, errors.New("it is not meant to run") },
	}}
}

func TestAllowedPluginsStartOnlyWhenAFileIsOpenedOrSaved(t *testing.T) {
	plugins := &acme{}
	e := start(t, plugins)
	text := "plugin \"acme\" {}\n" + ta001 + acmeUse
	for _, occasion := range []string{"opening", "typing"} {
		e.write(text)
		if got := brief(e.diagnostics()); !strings.HasPrefix(got, `error 3:25-29 acceptance "acme.rule" has no setting "heat"`) || plugins.starts.Load() != 1 {
			t.Errorf("on %s, after %d starts: %s", occasion, plugins.starts.Load(), got)
		}
	}
	e.write(strings.Replace(text, "heat", "warmth", 1))
	if got := brief(e.diagnostics()); got != "" {
		t.Errorf("after the mending: %s", got)
	}
	if got := labels(e.complete(strings.Replace(text, "heat", "‸", 1))); got != "warmth when" {
		t.Errorf("got the completions %s", got)
	}
	e.write(text)
	e.diagnostics()
	e.notify("textDocument/didSave", protocol.DidSaveTextDocumentParams{TextDocument: e.file})
	e.diagnostics()
	if plugins.starts.Load() != 2 {
		t.Errorf("%d starts after saving", plugins.starts.Load())
	}
}

func TestTheLifeOfAServer(t *testing.T) {
	e := connect(t, nil)
	wantCode := func(code jsonrpc2.Code) {
		t.Helper()
		_, err := e.conn.Call(t.Context(), "textDocument/hover", protocol.TextDocumentPositionParams{TextDocument: e.file}, nil)
		if refusal, ok := errors.AsType[*jsonrpc2.Error](err); !ok || refusal.Code != code {
			t.Errorf("got %v, want the code %d", err, code)
		}
	}
	wantCode(-32002)
	e.initialize("{}")
	e.call("shutdown", nil, nil)
	wantCode(jsonrpc2.InvalidRequest)
	e.notify("exit", nil)
	e.must(<-e.ended)

	e = start(t, nil)
	e.notify("exit", nil)
	if <-e.ended == nil {
		t.Error("an exit without a shutdown is no error")
	}
}

func TestBadMessagesAreAnsweredAndSurvived(t *testing.T) {
	var in, out bytes.Buffer
	for _, message := range []string{
		`{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}`,
		`{oops`,
		`{"jsonrpc": "2.0", "id": 2, "method": "unheard/of"}`,
		`{"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": 3}}`,
		`[]`,
		`{"jsonrpc": "2.0", "id": 4, "method": "textDocument/hover", "params": {"textDocument": {"uri": "file:///a.hcl"}, "position": "here"}}`,
		`{"jsonrpc": "2.0", "id": 5, "method": "textDocument/hover", "params": {}}`,
		`{"jsonrpc": "2.0", "id": "six", "method": "textDocument/completion"}`,
		`{"jsonrpc": "2.0", "id": 3, "method": "shutdown"}`,
	} {
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(message), message)
	}
	err := Serve(t.Context(), &in, &out, engine.Options{}, "test")
	var got []string
	for answers := newConn(&out, nil); ; {
		var answer struct {
			ID     any
			Result json.RawMessage
			Error  struct{ Code int }
		}
		if body, err := answers.read(); err != nil || json.Unmarshal(body, &answer) != nil {
			break
		}
		got = append(got, fmt.Sprintf("%v %d %.4s", answer.ID, answer.Error.Code, answer.Result))
	}
	want := []string{`1 0 {"ca`, "<nil> -32700 ", "2 -32601 ", "<nil> -32600 ", "4 -32602 ", "5 -32602 ", "six -32602 ", "3 0 null"}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v and %q, want %q", err, got, want)
	}
}
