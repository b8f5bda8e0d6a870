package language_test

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"example.com/mh/framework"
	"example.com/mh/internal/run/language"
	"example.com/mh/plugins/builtin"
)

func source(text string) language.Source {
	return language.Source{Name: "test.hcl", Text: []byte(text)}
}

// declare returns a component that is never built.
func declare(role framework.Role, name string, params ...framework.Param) framework.Component {
	if role == framework.RoleProblem {
		params = append(params, framework.Param{Name: "instance", Type: framework.Path})
	}
	return framework.Component{Role: role, Name: name, Params: params, New: func(framework.Env) (any, error) { return nil, errors.ErrUnsupported }}
}

var acmeRule = declare("acceptance", "acme.rule",
	framework.Param{Name: "words", Type: framework.String, Repeated: true}, framework.Param{Name: "table", Type: framework.Path})

// resolve resolves against the built-ins, acmeRule, a second problem, and an
// instance of 20 jobs whose values have two decimals.
func resolve(text string, inputs language.Inputs, flags ...string) (*language.Plan, error) {
	return resolveSource(source(text), inputs, flags...)
}

// resolveSource takes flags as "swap PATH=VALUE".
func resolveSource(source language.Source, inputs language.Inputs, flags ...string) (*language.Plan, error) {
	var overrides []language.Override
	for _, typed := range flags {
		flag, assignment, _ := strings.Cut(typed, " ")
		path, value, _ := strings.Cut(assignment, "=")
		overrides = append(overrides, language.Override{Flag: flag, Path: path, Value: value})
	}
	file, err := language.Parse(source, overrides...)
	if err != nil {
		return nil, err
	}
	inputs.Problem = map[string]string{"instance": "any"}
	if inputs.Registry == nil {
		inputs.Registry = func([]language.Plugin) (framework.Registry, error) {
			return builtin.Registry().With(acmeRule, declare("problem", "other"))
		}
	}
	if inputs.Load == nil {
		inputs.Load = func(*framework.Node) (*framework.Instance, error) {
			return &framework.Instance{Size: 20, Decimals: 2, Facts: map[string]any{"jobs": 20, "machines": 5}}, nil
		}
	}
	return file.Resolve(inputs)
}

func mustResolve(t *testing.T, text string, inputs language.Inputs, flags ...string) *language.Plan {
	t.Helper()
	plan, err := resolve(text, inputs, flags...)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestDefaultsFillTheTree(t *testing.T) {
	got := mustResolve(t, `search "descent" { steepest = null }`, language.Inputs{}).Searches
	want := []*framework.Node{{
		Role: "search", Name: "descent", Params: map[string]any{"steepest": false}, Origin: "test.hcl:1",
		Children: []*framework.Node{{Role: "neighbourhood", Name: "shift", Params: map[string]any{}, Origin: "test.hcl:1"}},
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestExpressions(t *testing.T) {
	for expression, want := range map[string]int{
		"20*5/2*0.6":                          30,
		"floor(problem.jobs / 3)":             6,
		"floor(0.29 * 100)":                   29,
		"ceil(sqrt(problem.size))":            5,
		"round(2.5) + abs(-1)":                4,
		"pow(2, 10) + log(1000, 10)":          1027,
		"max(1, min(local.later, 9))":         7,
		"coalesce(run.evaluations, 3)":        3,
		`contains(["a", "b"], "b") ? 1 : 2`:   1,
		"run.time == null ? 8 : run.time * 2": 8,
		`"12"`:                                12,
	} {
		plan := mustResolve(t, `search "stochastic" { steps = `+expression+" }\nlocals {\nlater = local.last + 2\nlast = problem.machines\n}", language.Inputs{})
		if got := plan.Searches[0].Params["steps"]; got != want {
			t.Errorf("%s = %v, want %d", expression, got, want)
		}
	}
}

func TestVariablesChooseComponents(t *testing.T) {
	const text = `
variable "rule" {
  default = "hot"
  choices = ["hot", "cold"]
}
variable "steps" { default = 5 }
search "stochastic" {
  steps = var.steps
  acceptance "always" { when = var.rule == "hot" }
  acceptance "improving" { when = var.rule == "cold" }
}`
	files := []language.Source{source("steps = 6\nrule = \"cold\""), source("steps = 7")}
	for _, test := range []struct {
		inputs language.Inputs
		steps  int
		rule   string
	}{
		{language.Inputs{}, 5, "always"},
		{language.Inputs{VarFiles: files}, 7, "improving"},
		{language.Inputs{VarFiles: files, Vars: map[string]string{"steps": "8", "rule": "hot"}}, 8, "always"},
		{language.Inputs{Vars: map[string]string{"steps": "null"}}, 10_000, "always"},
	} {
		search := mustResolve(t, text, test.inputs).Searches[0]
		if search.Params["steps"] != test.steps || search.Children[1].Name != test.rule {
			t.Errorf("got %v and %v, want %d and %s", search.Params, search.Children[1], test.steps, test.rule)
		}
	}
}

func TestLimits(t *testing.T) {
	plan := mustResolve(t, `
stop {
  time        = "1m"
  evaluations = 1e6
  target      = 12.34
}
search "stochastic" {
  stop {
    time  = run.time / 4
    stall = run.evaluations / 3
  }
}
search "stochastic" {}
search "islands" {}`, language.Inputs{Time: 2 * time.Second})
	want := []framework.Limits{{Time: 2 * time.Second, Evaluations: 1e6, Target: new(int64(1234))}, {Time: 500 * time.Millisecond, Stall: 333334}}
	if diff := cmp.Diff(want, []framework.Limits{plan.Stop, plan.Searches[0].Stop}); diff != "" {
		t.Error(diff)
	}
	// Only a search that a limit is there to end goes on without a count.
	rounds := []any{plan.Searches[0].Params["steps"], plan.Searches[1].Params["steps"], plan.Searches[2].Children[0].Params["iterations"]}
	if diff := cmp.Diff([]any{framework.Unlimited, 10_000, framework.Unlimited}, rounds); diff != "" {
		t.Error(diff)
	}
}

func TestResavedFilesReadAlike(t *testing.T) {
	const text = "# Stützle\nsearch \"stochastic\" {\n  steps = 5\n}\n"
	encode := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
		return encoded
	}
	for _, saved := range []string{
		"\ufeff" + text, strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r"), strings.TrimSpace(text),
		encode(unicode.LittleEndian, unicode.UseBOM), encode(unicode.BigEndian, unicode.UseBOM), encode(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		if got := mustResolve(t, saved, language.Inputs{}).Searches[0].Params["steps"]; got != 5 {
			t.Errorf("%q: steps = %v", saved, got)
		}
	}
}

func TestTheDefaultProblemIsTheFlowshopOrTheOnlyOne(t *testing.T) {
	for names, want := range map[string]string{"a flowshop z": "flowshop", "a": "a", "a z": ""} {
		registry, _ := framework.Registry{}.With(declare("search", "descent"))
		for name := range strings.FieldsSeq(names) {
			registry, _ = registry.With(declare("problem", name))
		}
		plan, err := resolve(`search "descent" {}`, language.Inputs{Registry: func([]language.Plugin) (framework.Registry, error) { return registry, nil }})
		if err != nil && (want != "" || !strings.Contains(err.Error(), "has no problem block")) || err == nil && plan.Problem.Name != want {
			t.Errorf("among %s: got %+v and %v", names, plan, err)
		}
	}
}

func TestARepeatedParameterTakesAListOrOneString(t *testing.T) {
	for typed, want := range map[string]string{`["a b", "c"]`: "a b\nc", `"a"`: "a", `[]`: ""} {
		plan := mustResolve(t, within(`acceptance "acme.rule" { words = `+typed+` }`), language.Inputs{})
		if got := plan.Searches[0].Children[1].Params["words"]; got != want {
			t.Errorf("%s is %q", typed, got)
		}
	}
}

func TestAFileOfVariablesMayBeJSON(t *testing.T) {
	const text = "variable \"n\" {}\nvariable \"words\" { type = list(string) }\n"
	read := func(name, json string) (*language.Plan, error) {
		return resolve(text+within("steps = var.n\nacceptance \"acme.rule\" { words = var.words }"),
			language.Inputs{VarFiles: []language.Source{{Name: name, Text: []byte(json)}}})
	}
	plan, err := read("values", "\ufeff "+`{"//": "a comment", "n": 7, "words": ["${x}", "for", "a\/b"]}`)
	if err != nil || plan.Searches[0].Params["steps"] != 7 || plan.Searches[0].Children[1].Params["words"] != "${x}\nfor\na/b" {
		t.Fatalf("got %+v and %v", plan, err)
	}
	for json, want := range map[string]string{
		"{\n\"m\": 7}":               `v.json:2: m is not a variable`,
		`{"n": 7,}`:                  "v.json:1: Trailing comma",
		`{"n": 1, "n": 2}`:           "Duplicate",
		`[7]`:                        "JSON object",
		`{"n": 1e999999999}`:         "too large",
		strings.Repeat("[", 100_000): "nested more than 64",
	} {
		if _, err := read("v.json", json); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %.400v, want %q", json, err, want)
		}
	}
}

func TestATargetIgnoresTheDigitsThatBreakTies(t *testing.T) {
	load := func(*framework.Node) (*framework.Instance, error) {
		return &framework.Instance{Size: 2, Decimals: 3, TieDigits: 2}, nil
	}
	for target, want := range map[string]int64{"1.2": 1299, "1.29": 1299, "0": 99, "-0.1": -1, "1e30": math.MaxInt64 - 8} {
		if got := *mustResolve(t, steps("1"), language.Inputs{Target: target, Load: load}).Stop.Target; got != want {
			t.Errorf("%s is the cost %d, want %d", target, got, want)
		}
	}
}
