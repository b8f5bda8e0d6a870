package plugins_test

import (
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
	if calls, _ := transport(t, got); got.Value != 14033 || calls < 10 {
		t.Errorf("got %v", got)
	}
	d.wantContractKept(t, configuration)
}

// transport reads the last line of a plugin's log.
func transport(t testing.TB, r result) (calls int, seconds float64) {
	t.Helper()
	match := regexp.MustCompile(`(\d+) calls took \S+ s, of which (\S+) s in transport`).FindStringSubmatch(r.stderr)
	if match == nil {
		t.Fatalf("the log counts no calls:\n%s", r.stderr)
	}
	calls, _ = strconv.Atoi(match[1])
	seconds, _ = strconv.ParseFloat(match[2], 64)
	return calls, seconds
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
