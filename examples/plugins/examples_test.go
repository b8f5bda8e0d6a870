package plugins_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/mh/internal/testenv"
)

func TestExamples(t *testing.T) {
	d := newDesk(t, "mh-plugin-steered", "mh-plugin-qap")
	t.Run("the Go rule gives the built-in's result", d.testGoRule)
	t.Run("the Python recombinator finds the optimum of ta001", d.testPythonRecombinator)
	t.Run("the Python search gives the built-in's result", d.testPythonSearch)
	t.Run("built-in operators solve the Python problem", d.testPythonProblem)
	t.Run("the routes of the crossroads are found", d.testRoutes)
	t.Run("both searches find the optimum of the offices", d.testOffices)
	t.Run("swaps find the optima of small QAPLIB instances", d.testQAPLIB)
}

func (d desk) wantContractKept(t *testing.T, configuration string) {
	t.Helper()
	if report, _ := d.start(t, "plugin", "check", configuration); !strings.Contains(report, "  ok  ") || strings.Contains(report, "skip") {
		t.Errorf("the check says:\n%s", report)
	}
}

func (d desk) testGoRule(t *testing.T) {
	const configuration = "mh-plugin-steered/example.hcl"
	want, got := d.run(t, "yamada-reeves.hcl", "--evaluations", "3e6"), d.run(t, configuration, "--evaluations", "3e6")
	if !slices.Equal(got.Order, want.Order) || got.Evaluations != want.Evaluations || strings.Contains(got.stderr, "per move") {
		t.Errorf("\n got %v\nwant %v", got, want)
	}
	d.wantContractKept(t, configuration)
}

func (d desk) testPythonRecombinator(t *testing.T) {
	const configuration = "crossover/example.hcl"
	testenv.Python(t)
	got := d.run(t, configuration, "ta001")
	if got.Value != 14033 || calls(t, got) < 10 {
		t.Errorf("got %v", got)
	}
	d.wantContractKept(t, configuration)
}

// wantShortAndTested runs the unit tests of an example in Python.
func (d desk) wantShortAndTested(t *testing.T, folder string, lines int) {
	t.Helper()
	tests := exec.CommandContext(t.Context(), testenv.Python(t), "-B", "-m", "unittest")
	tests.Dir = filepath.Join(d.folder, folder)
	tests.Env = append(os.Environ(), "PYTHONPATH="+filepath.Join(testenv.Root(), "plugins", "python"))
	if output, err := tests.CombinedOutput(); err != nil || strings.Contains(string(output), "Ran 0 tests") {
		t.Errorf("%v\n%s", err, output)
	}
	if source, err := os.ReadFile(filepath.Join(folder, folder+".py")); err != nil || strings.Count(string(source), "\n") >= lines {
		t.Errorf("the plugin must be under %d lines long (%v)", lines, err)
	}
}

func (d desk) testPythonSearch(t *testing.T) {
	d.wantShortAndTested(t, "greedy", 60)
	want, got := d.run(t, "iterated-greedy.hcl", "--evaluations", "3e5"), d.run(t, "greedy/example.hcl", "--evaluations", "3e5", "--verify")
	if !slices.Equal(got.Order, want.Order) || got.Evaluations != want.Evaluations {
		t.Errorf("\n got %v\nwant %v", got, want)
	}
	d.wantContractKept(t, "greedy/example.hcl")
}

func (d desk) testPythonProblem(t *testing.T) {
	const configuration = "tsp/example.hcl"
	const optimum = 480 // The 48 cities lie on a grid, 10 apart.
	d.wantShortAndTested(t, "tsp", 60)
	if got := d.run(t, configuration, "--target", "480", "--evaluations", "1e6"); got.Value != optimum {
		t.Errorf("got %v", got)
	}
	first := d.run(t, configuration, "--evaluations", "2000", "--verify", "--checkpoint", "tour.checkpoint", "--checkpoint-every", "1ms")
	if resumed, _ := d.start(t, "resume", "tour.checkpoint", "--json"); !strings.Contains(resumed, fmt.Sprintf(`"value":%d,`, first.Value)) {
		t.Errorf("the run gave %d, and its checkpoint %s", first.Value, resumed)
	}
	d.start(t, "bench", configuration, "--instances", "tsp/grid48.tsp", "--runs", "2", "--evaluations", "2000", "--out", "tours")
	if table, _ := os.ReadFile(filepath.Join(d.folder, "tours", "results.csv")); !strings.Contains(string(table), fmt.Sprintf(",%d,", first.Value)) {
		t.Errorf("the run gave %d, and the experiment:\n%s", first.Value, table)
	}
	d.wantContractKept(t, configuration)
}

func (d desk) testRoutes(t *testing.T) {
	d.wantShortAndTested(t, "cvrp", 80)
	// One vehicle goes to the end of each of four roads, 50 from the depot, and back.
	solved, _ := d.start(t, "solve", "cvrp/crossroads.vrp", "--plugin", "p=python3 cvrp/cvrp.py", "--problem", "p.routes",
		"--target", "400", "--evaluations", "2e5")
	if !regexp.MustCompile(`\ndistance +400\n(?s:.*)solution(?: +\d+(?:, \d+){4}\n){4}time`).MatchString(solved) {
		t.Errorf("got:\n%s", solved)
	}
	if got := d.run(t, "cvrp/example.hcl", "--target", "400", "--evaluations", "2e5"); got.Value != 400 {
		t.Errorf("got %v", got)
	}
	d.wantContractKept(t, "cvrp/example.hcl")
}

// calls reads the last line of a plugin's log.
func calls(t *testing.T, r result) int {
	t.Helper()
	match := regexp.MustCompile(`(\d+) calls took \S+ s, of which \S+ s in transport`).FindStringSubmatch(r.stderr)
	if match == nil {
		t.Fatalf("the log counts no calls:\n%s", r.stderr)
	}
	count, _ := strconv.Atoi(match[1])
	return count
}

func (d desk) testOffices(t *testing.T) {
	const optimum = 290 // The least of all 9! orders.
	for _, configuration := range []string{"mh-plugin-qap/example.hcl", "mh-plugin-qap/yamada-reeves.hcl"} {
		if got := d.run(t, configuration, "--evaluations", "2e5", "--verify"); got.Value != optimum || strings.Contains(got.stderr, "per move") {
			t.Errorf("%s: got %v", configuration, got)
		}
	}
	d.wantContractKept(t, "mh-plugin-qap/example.hcl")
}

func (d desk) testQAPLIB(t *testing.T) {
	for _, instance := range qaplib[:2] {
		if got := d.run(t, "mh-plugin-qap/example.hcl", qaplibFile(t, instance.name), "--evaluations", "2e6"); got.Value != instance.optimum {
			t.Errorf("%s: got %d, want %d", instance.name, got.Value, instance.optimum)
		}
	}
}
