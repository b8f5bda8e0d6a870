package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/run/result"
)

// letters is the problem of sorting the letters of a word. It has none of the
// optional interfaces.
type letters struct{ instance framework.Instance }

func (l *letters) Instance() *framework.Instance { return &l.instance }

func (l *letters) Cost(order framework.Order) (inversions int64) {
	for position, item := range order {
		for _, later := range order[position:] {
			if l.instance.Names[later] < l.instance.Names[item] {
				inversions++
			}
		}
	}
	return inversions
}

func lettersComponent() framework.Component {
	return framework.Component{
		Role: framework.RoleProblem, Name: "letters",
		Params: []framework.Param{{Name: "instance", Type: framework.Path, Required: true}},
		New: func(env framework.Env) (any, error) {
			file, err := env.File("instance")
			names := strings.Split(string(file.Data), "")
			return &letters{framework.Instance{Name: file.Name, Objective: "inversions", Size: len(names), Names: names}}, err
		},
	}
}

func TestASecondProblemWorksWithEveryCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"word.txt": "ebdca", "other.txt": "zyx",
		"sort.hcl": "problem \"letters\" { instance = \"word.txt\" }\nsearch \"descent\" {}\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	mh := func(code int, line string, want ...string) string {
		t.Helper()
		var stdout, stderr strings.Builder
		app := newApp(nil, &stdout, &stderr)
		app.registry, _ = app.registry.With(lettersComponent())
		got := app.execute(newRoot(app), strings.Fields(line))
		for _, text := range want {
			if got != code || !strings.Contains(stdout.String()+stderr.String(), text) {
				t.Fatalf("mh %s: want exit code %d and %q, got %d:\n%s%s", line, code, text, got, &stdout, &stderr)
			}
		}
		return stdout.String()
	}
	// e comes before four smaller letters, b before one, d before two, c before one.
	mh(0, "eval --config sort.hcl --json", `"values":{"inversions":8}`, `"jobs":5`)
	mh(0, "eval other.txt --config sort.hcl --order y,x,z", "inversions  1\n")
	mh(0, "run sort.hcl --checkpoint saved --out sorted.json", "inversions  0\n", "a b c d e")
	mh(0, "eval --config sort.hcl --order sorted.json", "inversions  0\n")
	mh(0, "run sort.hcl --start sorted.json --evaluations 1", "inversions  0\n")
	mh(2, "run sort.hcl --start a,b", "the order has 2 of the 5")
	mh(2, "run sort.hcl --out plan.svg", "can be written as .json")
	mh(2, "run sort.hcl --variant blocking", `problem "letters" has no variant`)
	mh(0, "bench sort.hcl --instances word.txt,other.txt --runs 2 --evaluations 500 --out experiment", "word", "other")

	var resumed result.Run
	if err := json.Unmarshal([]byte(mh(0, "resume saved --json", `"value":0`)), &resumed); err != nil || strings.Join(resumed.Names, "") != "abcde" {
		t.Errorf("resumed %+v, %v", resumed, err)
	}
	// The flowshop is still the default.
	mh(0, "eval ta001", "18286")
}
