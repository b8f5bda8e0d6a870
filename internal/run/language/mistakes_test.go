package language_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/run/language"
	"example.com/mh/plugins/builtin"
)

func TestAllMistakesComeTogetherWithTheirLines(t *testing.T) {
	_, err := resolve(`search "stochastic" {
  stpes = 5
  acceptance "metropolys" {}
  memory "tabu" { length = -1 }
}`, language.Inputs{})
	const want = `test.hcl:2: search "stochastic" has no setting "stpes". Did you mean "steps"?
  2 |   stpes = 5
        ^^^^^
test.hcl:3: There is no acceptance "metropolys". Did you mean "metropolis"?
  3 |   acceptance "metropolys" {}
                   ^^^^^^^^^^^^
test.hcl:4: length must be from 0 to 10000, not -1.
  4 |   memory "tabu" { length = -1 }
                                 ^^`
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func steps(expression string) string { return `search "stochastic" { steps = ` + expression + ` }` }

func within(blocks string) string { return "search \"stochastic\" {\n" + blocks + "\n}" }

func doubling(first, next string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "locals {\nv0 = %s\n", first)
	for k := range 60 {
		fmt.Fprintf(&text, "v%d = %s\n", k+1, strings.ReplaceAll(next, "X", fmt.Sprint("local.v", k)))
	}
	return text.String() + "}"
}

var mistakes = []struct{ text, want string }{
	{``, "has no search block"},
	{`serch "descent" {}`, `Did you mean "search"?`},
	{`memory "tabu" {}`, "belongs inside a search"},
	{`seed = 1`, "cannot be set at the top"},
	{`search {}`, "takes one label"},
	{`search "tabu" {}`, "the role memory"},
	{within(`neighborhood "shift" {}`), `Did you mean "neighbourhood"?`},
	{within("memory \"tabu\" {}\nmemory \"visited\" {}"), "room for one memory"},
	{within("memory \"tabu\" {\nwhen = false\nlenght = 1\n}"), `Did you mean "length"?`},
	{within(`memory "tabu" { when = 3 }`), "must be true or false"},
	{within("stop {}\nstop {}"), "already declared"},
	{within(`count = "acepted"`), `Did you mean "accepted"?`},
	{within(`count = accepted`), "Text needs quotes"},
	{steps(`1.5`), "whole number"},
	{steps(`0`), "at least 1"},
	{steps(`[1]`), "must be a number"},
	{steps(`1e30`), "too large"},
	{steps(`1/0`), "division by zero"},
	{steps(`0/0`), "zero"},
	{steps(`1e999999999`), "too large"},
	{steps(`1e-999999999`), "too small"},
	{steps(`"1e999999999"`), "too large"},
	{steps(`log(-1, 2)`), "not a finite number"},
	{steps(`flor(1)`), `Did you mean "floor"?`},
	{steps(`problem.jobs-1`), "spaces around a minus"},
	{steps(`problem.job`), `Did you mean "jobs"?`},
	{steps(`locals.x`), `Did you mean "local"?`},
	{steps(`"unlimited"`), "could never stop"},
	{steps(`"unlimited"`) + "\nstop { target = 1 }", "could never stop"},
	{steps(`0,5`), "decimal point"},
	{steps(`[for x in [1] : x]`), "no loops"},
	{steps(strings.Repeat("(", 200_000)), "nested more than 64"},
	{steps(strings.Repeat("(]", 200_000)), "nested more than 64"},
	{steps(strings.Repeat("-", 200_000) + "1"), "nested more than 64"},
	{steps(strings.Repeat("true ? 1 : ", 50_000) + "1"), "nested more than 64"},
	{steps(strings.Repeat("1 + ", 50_000) + "1"), "1000 operators"},
	{strings.Repeat("search \"sequence\" {\n", 65) + strings.Repeat("}\n", 65), "nested more than 64"},
	{strings.Repeat("#\n", 1<<19+1), "1 MiB"},
	{doubling(`"ab"`, `"${X}${X}"`), "4096 characters"},
	{doubling(`1`, `[X, X]`), "4096 characters"},
	{doubling(`10`, `X * X`), "usable size"},
	{"locals {\na = local.b\nb = local.a\n}", "depends on itself"},
	{"locals { a = 1 }\nlocals { a = 2 }", "already set"},
	{`problem "flowshop" { objective = problem.jobs }`, "not known yet"},
	{`stop { time = 30s }`, `needs quotes: "30s"`},
	{`stop { time = "soon" }`, `such as "10s"`},
	{`stop { evaluations = 0 }`, "above 0"},
	{`locals { path = "C:\data" }`, "backslash"},
	{"# St\xfctzle", "test.hcl:1: this is not UTF-8"},
	{`variable "x" {}`, "--var x=VALUE"},
	{"variable \"x\" {\ndefault = 9\nrange = [1, 5]\n}", "from 1 to 5"},
	{"variable \"x\" {\ndefault = \"a\"\ntype = number\n}", "type number"},
	{`plugin "a" { sha256 = "abc" }`, "64 hexadecimal"},
	{`plugin "a" { command = "python3 a.py" }`, "must be a list"},
	{within(`memory "a.b" {}`), "--plugin a=COMMAND"},
	{`plugin "../a" {}`, "only letters"},
}

func TestEachMistakeNamesItsCause(t *testing.T) {
	for _, mistake := range mistakes {
		_, err := resolve(mistake.text, language.Inputs{})
		if err == nil || !strings.Contains(err.Error(), mistake.want) || strings.Contains(err.Error(), "goroutine") {
			t.Errorf("%.80q: got %.400v, want %q", mistake.text, err, mistake.want)
		}
	}
}

// Advice on each of these reads all the others, so without an end to it the test
// would run for an hour.
func TestManyMistakesAmongManyNamesAreCutShort(t *testing.T) {
	var text strings.Builder
	for k := range 30_000 {
		fmt.Fprintf(&text, "a%d = local.b%[1]d\n", k)
	}
	if _, err := resolve("locals {\n"+text.String()+"}", language.Inputs{}); err == nil || !strings.HasSuffix(err.Error(), "... and more") {
		t.Errorf("got %.400v", err)
	}
}

func TestAnUnknownVariableIsRefused(t *testing.T) {
	_, err := resolve("variable \"size\" { default = 1 }\n"+steps("var.size"), language.Inputs{Vars: map[string]string{"szie": "2"}})
	if err == nil || !strings.Contains(err.Error(), `--var szie is not a variable of the configuration. Did you mean "size"?`) {
		t.Errorf("got %v", err)
	}
}

func TestTheRestIsCheckedWhenPluginsDoNotStart(t *testing.T) {
	refuse := func([]language.Plugin) (framework.Registry, error) {
		return builtin.Registry(), errors.New("plugins are turned off")
	}
	_, err := resolve("plugin \"a\" {}\n"+within("stpes = 1\nmemory \"a.b\" {}"), language.Inputs{Registry: refuse})
	if listed, ok := errors.AsType[*language.Error](err); !ok || len(listed.Mistakes) != 2 ||
		!strings.HasPrefix(err.Error(), "plugins are turned off\ntest.hcl:3: search \"stochastic\" has no setting") {
		t.Errorf("got %v", err)
	}
}

func FuzzResolve(f *testing.F) {
	for _, mistake := range mistakes {
		if len(mistake.text) < 200 {
			f.Add(mistake.text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		plan, err := resolve(text, language.Inputs{})
		if (plan == nil) == (err == nil) || err != nil && strings.Contains(err.Error(), "runtime/debug") {
			t.Errorf("got %v and %v", plan, err)
		}
	})
}
