package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/run/result"
	"example.com/mh/plugins/builtin"
)

// letters is the problem of sorting the letters of a word. It has none of the
// optional interfaces.
type letters struct {
	instance   framework.Instance
	descending bool
}

func (l *letters) Instance() *framework.Instance { return &l.instance }

func (l *letters) Cost(order framework.Order) (inversions int64) {
	for position, item := range order {
		for _, later := range order[position+1:] {
			if l.instance.Names[later] < l.instance.Names[item] != l.descending {
				inversions++
			}
		}
	}
	return inversions
}

// lettersComponent declares a problem that brings nothing but its settings.
func lettersComponent() framework.Component {
	return framework.Component{
		Role: framework.RoleProblem, Name: "letters",
		Params: []framework.Param{
			{Name: "instance", Type: framework.Path, Required: true},
			{Name: "from_z", Type: framework.Bool, Default: false, Help: "Sort from z to a."},
			{Name: "seed", Type: framework.Int}, // The commands have a flag of this name.
		},
		New: func(env framework.Env) (any, error) {
			file, err := env.File("instance")
			names := strings.Split(strings.TrimSpace(strings.TrimPrefix(string(file.Data), "WORD")), "")
			facts := map[string]any{problem.NounFact: "letter"}
			return &letters{framework.Instance{Name: file.Name, Objective: "inversions", Size: len(names), Names: names, Facts: facts}, env.Bool("from_z")}, err
		},
	}
}

// lettersWithDomain declares one that brings all that it can.
func lettersWithDomain() framework.Component {
	component := lettersComponent()
	component.Domain = framework.Domain{
		Recognise: func(file framework.File) bool { return bytes.HasPrefix(file.Data, []byte("WORD")) },
		Solve:     `search "descent" {}`,
		Template: func() (framework.File, error) {
			return framework.File{Name: "word.txt", Data: []byte("WORD cab\n")}, nil
		},
	}
	return component
}

// A session runs command lines in this process, in a folder of its own.
type session struct {
	*testing.T
	registry framework.Registry
	stdin    string
}

func newSession(t *testing.T, problems ...framework.Component) *session {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"word.txt": "ebdca", "other.txt": "zyx", "marked.txt": "WORD ebdca",
		"sort.hcl": "problem \"letters\" { instance = \"word.txt\" }\nsearch \"descent\" {}\n",
		"shop.hcl": "problem \"flowshop\" { objective = \"makespan\" }\nsearch \"descent\" {}\n",
		"any.hcl":  "variable \"length\" {\ndefault = 2\nrange = [1, 9]\n}\nsearch \"descent\" {}\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	builtIns := slices.DeleteFunc(builtin.Registry().Components(), func(c framework.Component) bool {
		return slices.ContainsFunc(problems, func(p framework.Component) bool { return p.Role == c.Role && p.Name == c.Name })
	})
	registry, err := framework.Registry{}.With(append(builtIns, problems...)...)
	if err != nil {
		t.Fatal(err)
	}
	return &session{T: t, registry: registry}
}

// mh returns the stdout of a line. Stdout and stderr together must hold each of
// want, or lack it if it starts with "!".
func (s *session) mh(code int, line string, want ...string) string {
	s.Helper()
	var stdout, stderr strings.Builder
	app := newApp(strings.NewReader(s.stdin), &stdout, &stderr)
	app.registry = s.registry
	got := app.execute(strings.Fields(line))
	for _, text := range want {
		text, absent := strings.CutPrefix(text, "!")
		if got != code || strings.Contains(stdout.String()+stderr.String(), text) == absent {
			s.Fatalf("mh %s: want exit code %d and %q (absent: %t), got %d:\n%s%s", line, code, text, absent, got, &stdout, &stderr)
		}
	}
	return stdout.String()
}

func TestASecondProblemWorksWithEveryCommand(t *testing.T) {
	s := newSession(t, lettersComponent())
	// e comes before four smaller letters, b before one, d before two, c before one.
	s.mh(0, "eval --config sort.hcl --json", `"values":{"inversions":8}`, `"jobs":5`)
	s.mh(0, "eval other.txt --config sort.hcl --order y,x,z", "inversions  1\n", "letters     3\n", "!job")
	s.mh(0, "run sort.hcl --checkpoint saved --out sorted.json", "inversions  0\n", "a b c d e", "!job")
	s.mh(0, "eval --config sort.hcl --order sorted.json", "inversions  0\n")
	s.mh(0, "run sort.hcl --start sorted.json --evaluations 1", "inversions  0\n")
	s.mh(2, "run sort.hcl --start a,b", "the order has 2 of the 5")
	s.mh(2, "run sort.hcl --out plan.svg", "can be written as .json")
	s.mh(2, "run sort.hcl --variant blocking", `problem "letters" has no variant`)
	s.mh(0, "run sort.hcl --from-z", "e d c b a")
	s.mh(0, "bench sort.hcl --instances word.txt,other.txt --runs 2 --time n*1ms --out experiment", "word", "other", "!job")

	var resumed result.Run
	if err := json.Unmarshal([]byte(s.mh(0, "resume saved --json", `"value":0`)), &resumed); err != nil || strings.Join(resumed.Names, "") != "abcde" {
		t.Errorf("resumed %+v, %v", resumed, err)
	}
	// The flowshop is still the default.
	s.mh(0, "eval ta001", "18286", "\njobs ")
}

func TestTheProblemFlagReplacesTheBlockOfAnotherProblem(t *testing.T) {
	s := newSession(t, lettersComponent())
	s.mh(0, "run shop.hcl word.txt --problem letters --from-z --evaluations 500 --checkpoint saved", "e d c b a")
	s.mh(0, "resume saved --evaluations 10", "e d c b a")
	s.mh(0, "run sort.hcl --problem letters", "a b c d e") // Its own block still gives the instance.
	s.mh(0, "eval ta001 --config sort.hcl --problem flowshop", "18286")
	s.mh(0, "eval word.txt --problem letters", "inversions  8\n")
	s.mh(0, "validate shop.hcl word.txt --problem letters --set problem.seed=3 --show", `problem "letters"`, "seed ", "!flowshop")
	s.mh(0, "solve word.txt --problem letters --evaluations 2000 --json", `"value":0`, `"config":"solve-general.hcl"`)
	s.mh(0, "tune any.hcl --problem letters --instances word.txt --evaluations 500 --dry-run", "Tuning length")
	if cost := s.mh(0, "tune --trial 1 1 1 1 p1_length=3", "\n"); cost != "0\n" {
		t.Errorf("a trial cost %q", cost)
	}
	s.mh(2, "solve --problem letters", "needs a value for instance")
	s.mh(2, "template word.xlsx --problem letters", `problem "letters" has no template`)
	for _, line := range []string{"run any.hcl word.txt", "solve word.txt", "solve word.txt --colour red", "template a.txt", "eval --help"} {
		s.mh(2, line+" --problem leters", `There is no problem "leters". Did you mean "letters"?`, "!no problem block")
	}
}

func TestAnExperimentKeepsItsProblem(t *testing.T) {
	s := newSession(t, lettersComponent())
	s.mh(0, "bench shop.hcl --problem letters --instances word.txt --runs 1 --evaluations 500 --out exp", "inversions")
	s.mh(0, "bench any.hcl --instances other.txt --out exp", "4 of 4 runs")
	s.mh(2, "bench any.hcl --instances ta001 --problem flowshop --out exp", "were made with --evaluations 500 --problem letters")
}

func TestHelpShowsTheFlagsOfTheChosenProblemOnly(t *testing.T) {
	s := newSession(t, lettersComponent())
	s.mh(0, "solve --help", `Settings of problem "flowshop"`, "--first-setup", "!--from-z")
	for _, line := range []string{"solve --problem letters", "run sort.hcl", "eval --config sort.hcl", "bench new=sort.hcl", "tune --problem=letters"} {
		s.mh(0, line+" --help", `Settings of problem "letters"`, "--from-z ", "sort from z to a", "!--first-setup", "!jobs")
	}
	s.mh(0, "__complete solve --problem l", "letters\n")
	s.mh(0, "__complete solve --problem letters --f", "--from-z", "!--first-setup")
}

func TestAProblemBringsItsFilesItsConfigurationAndItsTemplate(t *testing.T) {
	s := newSession(t, lettersWithDomain())
	s.mh(0, "solve marked.txt --checkpoint saved --json", `"value":0`, `"config":"solve-letters.hcl"`, "so it is read with --problem letters")
	s.mh(0, "resume saved", "a b c d e")
	s.mh(0, "solve marked.txt --quiet --start e,d,c,b,a", "a b c d e", "!--problem")
	s.mh(0, "run shop.hcl marked.txt --evaluations 500", "a b c d e")
	s.mh(0, "eval marked.txt", "inversions  8\n")
	s.mh(0, "validate any.hcl marked.txt", "is valid")
	s.mh(0, "solve word.txt --from-z", "e d c b a", "--problem letters") // Only letters has that flag.
	s.mh(2, "solve marked.txt --out marked.txt", "it is an input of this run")
	s.mh(2, "eval marked.txt --problem flowshop", "marked.txt", "!letters")
	s.mh(0, "bench any.hcl --instances marked.txt --evaluations 9 --out exp", "with --problem letters")
	s.mh(0, "solve ta001 --evaluations 9 --json", `"config":"solve.hcl"`, "!--problem")

	s.mh(2, "template new.xlsx --problem letters", "must end in .txt")
	s.mh(0, "template new.txt --problem letters", "mh solve new.txt --problem letters\n")
	s.mh(0, "solve new.txt", "a b c\n")

	s.stdin = "WORD ba"
	s.mh(0, "solve -", "a b\n")
}

func TestAFileThatTwoProblemsRecogniseNeedsTheFlag(t *testing.T) {
	twin := lettersWithDomain()
	twin.Name = "twin"
	s := newSession(t, lettersWithDomain(), twin)
	s.mh(2, "solve marked.txt", "marked.txt fits several problems: letters, twin; choose one with --problem")
	s.mh(0, "solve marked.txt --problem twin", "a b c d e")
}

func TestTheDefaultProblemMayReferAFileThatItRefuses(t *testing.T) {
	flowshop, _ := language.DefaultProblem(builtin.Registry())
	load := flowshop.New
	flowshop.New = func(env framework.Env) (any, error) {
		loaded, err := load(env)
		if err != nil {
			return nil, &problem.Referral{To: "letters", Reason: errors.New("it holds no times")}
		}
		return loaded, nil
	}
	s := newSession(t, lettersComponent(), flowshop)
	s.mh(0, "eval word.txt", "it holds no times, so it is read with --problem letters", "inversions  8\n")
	s.mh(2, "eval word.txt --problem flowshop", "it holds no times; add --problem letters")
	s.mh(0, "eval ta001", "18286", "!letters")
}

// reviewedLetters warns of the first letter of every order.
type reviewedLetters struct{ *letters }

func (l reviewedLetters) Review(order framework.Order, searched bool) []string {
	return []string{fmt.Sprint(l.instance.Names[order[0]], " leads, searched: ", searched)}
}

func TestAProblemMayWarnOfTheFinalOrder(t *testing.T) {
	component := lettersComponent()
	component.New = func(env framework.Env) (any, error) {
		loaded, err := lettersComponent().New(env)
		return reviewedLetters{loaded.(*letters)}, err
	}
	s := newSession(t, component)
	s.mh(0, "run sort.hcl --quiet --json", "warning: a leads, searched: true\n", `"warnings":["a leads, searched: true"]`)
	s.mh(0, "eval --config sort.hcl --json", "warning: e leads, searched: false\n", `"warnings":["e leads, searched: false"]`)
}
