package language_test

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/mh/examples"
	"example.com/mh/internal/run/language"
)

// wantSamePlan compares two plans by what they show.
func wantSamePlan(t *testing.T, got *language.Plan, want string) {
	t.Helper()
	if diff := cmp.Diff(string(language.Show(mustResolve(t, want, language.Inputs{}), nil)), string(language.Show(got, nil))); diff != "" {
		t.Errorf("against %s\n%s", want, diff)
	}
}

func shipped(name string) string {
	source, _ := examples.Lookup(name)
	return string(source.Text)
}

func TestAnOverrideEqualsTheEdit(t *testing.T) {
	const rule = `acceptance "adaptive_metropolis" { uphill_ratio = 0.1 }`
	paper := shipped("yamada-reeves")
	for _, test := range []struct{ flags, old, edited string }{
		{"set stochastic.acceptance.length=50; swap stochastic.acceptance=late_acceptance", rule, `acceptance "late_acceptance" { length = 50 }`},
		{"swap search.acceptance=acme.rule; set acme.rule.words=a b", rule, `acceptance "acme.rule" { words = "a b" }`},
		{`swap stochastic.adaptive_metropolis=acme.rule; set rule.words=["a", "b"]`, rule, `acceptance "acme.rule" { words = ["a", "b"] }`},
		{"swap memory=none", `memory "tabu" { length = 7 }`, ""},
		{"swap tabu=none; swap memory=none; swap memory=visited", `memory "tabu" { length = 7 }`, `memory "visited" {}`},
		{"swap msxf=msxf; swap constructor=neh", `constructor "random"`, `constructor "neh"`},
		{"swap .constructor=neh", "locals", "constructor \"neh\" {}\nlocals"},
		{"swap msxf.neighbourhood=swap", `"msxf" {`, "\"msxf\" {\nneighbourhood \"swap\" {}"},
		{"set generations=1; set generations=problem.jobs * 2", "= 700", "= 40"},
		{"set genetic_local_search.size=null", "size = local.small ? 5 : 30", ""},
		{"set stochastic.count=candidates", "count = local.count", ""},
		{"set objective=makespan", `"flowtime"`, `"makespan"`},
		{"swap problem=other", "problem \"flowshop\" {\n  instance  = \"ta031\"\n  objective = \"flowtime\"", `problem "other" {`},
		{"set stop.time=1m30s; set .stop.stall=1e3", "locals", "stop {\ntime = 90\nstall = 1000\n}\nlocals"},
		{"set stochastic.stop.evaluations=9; set stochastic.steps=unlimited", "steps = local.steps", "stop { evaluations = 9 }"},
	} {
		if !strings.Contains(paper, test.old) {
			t.Fatalf("the paper has no %s", test.old)
		}
		wantSamePlan(t, mustResolve(t, paper, language.Inputs{}, strings.Split(test.flags, "; ")...), strings.Replace(paper, test.old, test.edited, 1))
	}
}

const pipeline = `
search "descent" { when = false }
search "stochastic" { steps = 1 }
search "stochastic" {
  neighbourhood "union" {
    neighbourhood "swap" {}
    neighbourhood "reverse" {}
  }
}
search "sequence" {
  search "sequence" {
    search "restart" {}
  }
}`

func TestAWrongOverrideSaysWhatWouldFit(t *testing.T) {
	paper := shipped("yamada-reeves")
	for _, test := range []struct{ text, flag, want string }{
		{paper, "swap acceptance=always", `--swap acceptance=always: The path is ambiguous. Name one of these:
  stochastic.acceptance (acceptance "adaptive_metropolis")
  msxf.acceptance (acceptance "adaptive_metropolis")
  msmf.acceptance (acceptance "adaptive_metropolis")`},
		{paper, "set steps=1", "\n  stochastic.steps\n  msxf.steps\n  msmf.steps"},
		{paper, "swap stochastc.memory=none", "Did you mean \"stochastic\" for \"stochastc\"? These come nearest:\n  stochastic.memory"},
		{paper, "set tabu.lenght=1", "\n  tabu.length\n"},
		{paper, "swap .acceptance=always", "Nothing has this path"},
		{paper, "swap stochastic..=always", "Nothing has this path"},
		{paper, "swap memory=tabuu", `--swap memory=tabuu: There is no memory "tabuu". Did you mean "tabu"?`},
		{paper, "swap memory=", "Name a component"},
		{paper, "swap selection=none", "cannot be empty"},
		{paper, "swap problem=none", "cannot be empty"},
		{paper, "swap .search=none", "has no search block"},
		{paper, "set length=-1", "--set length=-1: length must be from 0 to 10000, not -1."},
		{paper, "set length=seven", `must be a number, not "seven"`},
		{paper, "set length=" + strings.Repeat("(", 1000), "nested more than 64"},
		{paper, "set generations=unlimited", "could never stop"},
		{paper, "set tabu.stop.time=1", "Only a search has a stop block"},
		{paper, "set stop.tim=1", `Did you mean "time"?`},
		{paper, "plugin a=python3 'a.py", "A quote in the command is not closed"},
		{paper, "plugin a.b=c", "only letters"},
		{pipeline, "set stochastic.steps=1", "\n  stochastic#1.steps\n  stochastic#2.steps"},
		{pipeline, "swap union.neighbourhood=none", "\n  union.swap (neighbourhood \"swap\")\n  union.reverse"},
		{pipeline, "swap search#4=none", "Nothing has this path"},
		{`search "beam" { when = false }` + pipeline, "swap beam=none", "`when` leaves out search \"beam\" at test.hcl:1"},
	} {
		if _, err := resolve(test.text, language.Inputs{}, test.flag); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%.80s: got %.800v\nwant %s", test.flag, err, test.want)
		}
	}
}

// A swap to "*" names its target without changing it, and tells its role.
func TestEveryPathThatIsListedNamesOneTarget(t *testing.T) {
	listed := regexp.MustCompile(`(?m)^  (\S+) \((\w+)`)
	for _, text := range []string{shipped("yamada-reeves"), pipeline} {
		_, err := resolve(text, language.Inputs{}, "swap unheard_of=none")
		matches := listed.FindAllStringSubmatch(err.Error(), -1)
		if _, ok := errors.AsType[*language.NoMatchError](err); !ok || len(matches) < 15 {
			t.Fatalf("got %v", err)
		}
		seen := map[string]bool{}
		for _, match := range matches {
			_, err := resolve(text, language.Inputs{}, "swap "+match[1]+"=*")
			if wildcard, ok := errors.AsType[*language.WildcardError](err); !ok || seen[match[1]] || match[2] != "empty" && match[2] != string(wildcard.Role) {
				t.Errorf("%s: got %v", match[0], err)
			}
			seen[match[1]] = true
		}
	}
}

func TestAWildcardListsThePluginsComponentsToo(t *testing.T) {
	_, err := resolve(steps("1"), language.Inputs{}, "swap acceptance=*", "set acceptance.length=1")
	if wildcard, ok := errors.AsType[*language.WildcardError](err); !ok || !slices.Contains(wildcard.Components, "acme.rule") || !slices.Contains(wildcard.Components, "always") {
		t.Errorf("got %v", err)
	}
}

func TestThePluginFlagAddsABlockOrChangesItsCommand(t *testing.T) {
	pin := strings.Repeat("a", 64)
	file, err := language.Parse(language.Source{Name: "test.hcl", Dir: "beside", Text: []byte("plugin \"a\" {\ncommand = [\"old\"]\nsha256 = \"" + pin + "\"\n}")},
		language.Override{Flag: "plugin", Path: "a", Value: ` python3 "my plugin.py" --x='' C:\a"'"`, Dir: "typed"},
		language.Override{Flag: "plugin", Path: "b", Dir: "typed"})
	if err != nil {
		t.Fatal(err)
	}
	got, err := file.Plugins(nil, nil)
	want := []language.Plugin{
		{Name: "a", Command: []string{"python3", "my plugin.py", "--x=", `C:\a'`}, SHA256: pin, Dir: "typed", Origin: `--plugin a= python3 "my plugin.py" --x='' C:\a"'"`},
		{Name: "b", Dir: "typed", Origin: "--plugin b="},
	}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func FuzzOverride(f *testing.F) {
	f.Add("swap stochastic#2.union.swap=none", "set sequence.search.stop.time=1 +")
	f.Add("plugin acme='a b", "swap .search#1.acceptance=acme.rule")
	f.Fuzz(func(t *testing.T, first, second string) {
		plan, err := resolve(pipeline, language.Inputs{}, first, second)
		if (plan == nil) == (err == nil) || err != nil && err.Error() == "" {
			t.Errorf("got %v and %v", plan, err)
		}
	})
}
