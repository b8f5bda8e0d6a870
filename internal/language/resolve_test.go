package language_test

import (
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"example.com/mh/framework"
	"example.com/mh/internal/language"
	"example.com/mh/plugins/builtin"
)

func source(text string) language.Source {
	return language.Source{Name: "test.hcl", Text: []byte(text)}
}

// resolve resolves against the built-ins and an instance of 20 jobs whose values
// have two decimals.
func resolve(text string, inputs language.Inputs) (*language.Plan, error) {
	file, err := language.Parse(source(text))
	if err != nil {
		return nil, err
	}
	inputs.Problem = map[string]string{"instance": "any"}
	inputs.Registry = func([]language.Plugin) (framework.Registry, error) { return builtin.Registry(), nil }
	inputs.Load = func(*framework.Node) (*framework.Instance, error) {
		return &framework.Instance{Size: 20, Decimals: 2, Facts: map[string]any{"jobs": 20, "machines": 5}}, nil
	}
	return file.Resolve(inputs)
}

func mustResolve(t *testing.T, text string, inputs language.Inputs) *language.Plan {
	t.Helper()
	plan, err := resolve(text, inputs)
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
