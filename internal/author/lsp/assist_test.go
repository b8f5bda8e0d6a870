package lsp

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.com/mh/examples"
	"example.com/mh/internal/run/language"
	"example.com/mh/plugins/builtin"
)

func labels(items []protocol.CompletionItem) string {
	var words []string
	for _, item := range items {
		words = append(words, item.Label)
	}
	return strings.Join(words, " ")
}

const inStochastic = "search \"stochastic\" {\n  "

func TestCompletionOffersWhatFitsInAHalfTypedFile(t *testing.T) {
	const (
		top      = "extends problem search constructor locals stop variable plugin"
		memories = "adaptive robust_tabu tabu visited"
		inRuin   = "search \"iterated_local_search\" {\nmutation \"ruin_recreate\" {\n"
		members  = "batch first_objective_only when neighbourhood acceptance memory constructor stop"
	)
	e := start(t, nil)
	for text, want := range map[string]string{
		"‸":                                                      top,
		descent + "\nsea‸":                                       top,
		inStochastic + "‸":                                       "steps count " + members,
		inStochastic + "steps = 5\n  acc‸\n}":                    "count " + members,
		inStochastic + "count = \"acc\n  ‸\n}":                   "steps " + members,
		inStochastic + "steps = max(1,\n}\n‸":                    top,
		inStochastic + "x = <<E\n}\nE\n‸":                        "steps count " + members,
		inStochastic + "# }\n /* } */ x = {}\n‸":                 "steps count " + members,
		inStochastic + "memory ‸":                                memories,
		inStochastic + "memory \"ta‸\n}":                         memories,
		inStochastic + `memory "‸" {}`:                           memories,
		inStochastic + `memory "tabu" {‸}`:                       "length max_length aspiration when",
		inStochastic + `memory "tabu" ‸`:                         "",
		inStochastic + `count = "‸`:                              "candidates accepted",
		inStochastic + `stop { ‸`:                                "time evaluations target stall",
		inStochastic + `steps = 1 + run.‸`:                       "evaluations time",
		inStochastic + "# steps‸":                                "",
		inRuin + "‸":                                             "min_removals max_removals reaction when removal insertion polish",
		inRuin + `polish "descent" {‸`:                           "steepest when neighbourhood constructor stop",
		`plugin "a" { ‸ }`:                                       "command source version dir sha256 timeout",
		`variable "‸`:                                            "",
		"locals {\n a = 1\n b = local.‸\n}\nlocals { c = 2 }":    "a b c",
		"variable \"n\" {}\nlocals { a = \"😀${var.‸}\" }":        "n",
		"extends = \"yamada-reeves\"\nlocals { a = [1,\nlocal.‸": "a count small steps",
	} {
		if got := labels(e.complete(text)); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
	for text, want := range map[string][]string{
		inStochastic + "steps = ‸":         {"unlimited", "var", "floor"},
		inStochastic + "when = ‸":          {"true", "false"},
		inStochastic + "steps = problem.‸": {"jobs", "machines", "size"},
		inRuin + `polish "‸`:               {"descent", "none"},
		`extends = "‸`:                     examples.Names(),
	} {
		got := strings.Fields(labels(e.complete(text)))
		if slices.ContainsFunc(want, func(word string) bool { return !slices.Contains(got, word) }) {
			t.Errorf("%s\ngot %v, want %v among them", text, got, want)
		}
	}
}

func TestACompletionLeavesValidText(t *testing.T) {
	e := start(t, nil)
	for _, test := range []struct{ line, label, want string }{
		{`memory ‸`, "tabu", `memory "tabu"`},
		{`memory ta‸ {}`, "tabu", `memory "tabu" {}`},
		{`/* 😀 */ memory "t‸`, "tabu", `/* 😀 */ memory "tabu"`},
		{`memory "v‸isited" {}`, "tabu", `memory "tabu" {}`},
		{`st‸`, "steps", `steps = `},
		{`st‸ = 5`, "steps", `steps = 5`},
		{`steps = run.e‸ / 2`, "evaluations", `steps = run.evaluations / 2`},
	} {
		items := e.complete(inStochastic + test.line)
		edit := items[slices.IndexFunc(items, func(item protocol.CompletionItem) bool { return item.Label == test.label })].TextEdit
		d := newDocument("", 0, strings.Replace(inStochastic+test.line, "‸", "", 1))
		if got := d.text[:d.offset(edit.Range.Start)] + edit.NewText + d.text[d.offset(edit.Range.End):]; got != inStochastic+test.want {
			t.Errorf("%s became %s", test.line, got)
		}
	}
}

func TestHoverShowsTheDeclaration(t *testing.T) {
	e := start(t, nil)
	const declarations = ta001 + "variable \"n\" {\n  default = 3 # ```\n}\nlocals { twice = 2 * var.n }\n"
	e.write(declarations + descent)
	e.diagnostics()
	for text, want := range map[string]string{
		`memory "ta‸bu" {`:        "Forbids putting an item back",
		`mem‸ory "tabu" {`:        "Forbids moves.\none block; default none",
		`memory "tabu" { len‸gth`: "For how many moves a return is forbidden.\nwhole number, from 0 to 10000; default 7",
		`stop { sta‸ll =`:         "without a new best",
		`steps = fl‸oor(`:         "floor(x) rounds down.",
		`steps = problem.jo‸bs +`: "problem.jobs is 20 here.",
		`steps = local.tw‸ice +`:  "local.twice is 6 here.\n\ntwice = 2 * var.n",
		`steps = v‸ar.n +`:        "``````text\nvar.n is 3 here.\n\nvariable \"n\" {\n  default = 3 # ```\n}\n``````",
		`steps = 1‸0 +`:           "",
	} {
		if got := e.hover(declarations + inStochastic + text).Value; !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestHelpIsMarkdownOnlyWhereTheEditorPrefersIt(t *testing.T) {
	for capabilities, want := range map[string][2]string{
		`{}`: {"plaintext", "plaintext"},
		`{"hover": {"contentFormat": ["markdown", "plaintext"]}}`:                                                                          {"markdown", "plaintext"},
		`{"hover": {"contentFormat": ["plaintext", "markdown"]}, "completion": {"completionItem": {"documentationFormat": ["markdown"]}}}`: {"plaintext", "markdown"},
	} {
		e := connect(t, nil)
		e.initialize(capabilities)
		hover, help := e.hover("sea‸rch"), e.complete("‸")[0].Documentation.(map[string]any)
		if string(hover.Kind) != want[0] || help["kind"] != want[1] || strings.Contains(hover.Value, "```") != (want[0] == "markdown") {
			t.Errorf("%s gave %v and %v", capabilities, hover, help)
		}
	}
}

func TestAURIIsReadAndEchoedAsTheEditorSpellsIt(t *testing.T) {
	for _, spelling := range []string{"file://localhostDIR/a+b%20(1).hcl", "file:DIR/%c3%a9@x.hcl", "file://DIR/é.hcl"} {
		e := start(t, nil)
		e.must(os.WriteFile(filepath.Join(e.dir, "base.hcl"), []byte(ta001+descent), 0o600))
		e.file.URI = uri.URI(strings.Replace(spelling, "DIR", strings.TrimPrefix(string(uri.File(e.dir)), "file://"), 1))
		location := e.definition("extends = \"base.hcl\"\nlocals {\na = 1\nb = local.‸a\n}")
		if got := brief(e.diagnostics()); got != "" || location.URI != e.file.URI {
			t.Errorf("%s gave the definition %s and the diagnostics %s", e.file.URI, location.URI, got)
		}
	}
}

func TestDefinitionLeadsToAVariableALocalOrABase(t *testing.T) {
	e := start(t, nil)
	base := filepath.Join(e.dir, "base.hcl")
	e.must(os.WriteFile(base, []byte("extends = \"yamada-reeves\"\nvariable \"n\" {}\nlocals { own = 1 }"), 0o600))
	at := func(file uri.URI, line, from, to uint32) protocol.Location {
		return protocol.Location{URI: file, Range: protocol.Range{Start: protocol.Position{Line: line, Character: from}, End: protocol.Position{Line: line, Character: to}}}
	}
	const head = "extends = \"base.hcl\"\nlocals { /* 😀 */ own = 2 }\n" + inStochastic
	for text, want := range map[string]protocol.Location{
		head + "steps = var.‸n":        at(uri.File(base), 1, 10, 11),
		head + "steps = lo‸cal.own * ": at(e.file.URI, 1, 18, 21),
		head + "steps = local.sm‸all":  {}, // A shipped configuration is in no file.
		`extends = "ba‸se.hcl"`:        at(uri.File(base), 0, 0, 0),
	} {
		if got := e.definition(text); got != want {
			t.Errorf("%s\ngot %v, want %v", text, got, want)
		}
	}
}

func TestFormattingReplacesTheWholeTextUnlessItIsBroken(t *testing.T) {
	e := start(t, nil)
	format := func(text string) []protocol.TextEdit {
		e.write(text)
		return e.format()
	}
	want := protocol.TextEdit{Range: protocol.Range{End: protocol.Position{Line: 2, Character: 6}}, NewText: "stop {\n  time = 1\n} # 😀"}
	if got := format("stop{\ntime=1\n} # 😀"); len(got) != 1 || got[0] != want {
		t.Errorf("got %v", got)
	}
	if got := format("stop{\ntime="); len(got) != 0 {
		t.Errorf("got %v", got)
	}
}

// At any place in any text, an entry replaces a stretch that does not end before the cursor.
func FuzzCursor(f *testing.F) {
	paper, _ := examples.Lookup("yamada-reeves-islands")
	f.Add(string(paper.Text))
	f.Add("}{ = \"${var.\r<<E\n/* \"\\")
	known := language.Known{Registry: builtin.Registry()}
	f.Fuzz(func(t *testing.T, text string) {
		d := newDocument("", 0, strings.ToValidUTF8(text, ""))
		for offset := range d.text + " " {
			_, replaced := newCursor(d, known, offset).entries()
			if replaced.end < offset || d.text[replaced.start:replaced.end] != replaced.text {
				t.Errorf("at %d, %v is replaced", offset, replaced)
			}
		}
	})
}
