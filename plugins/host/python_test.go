package host_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/host"
)

func pythonBlock(t *testing.T) string {
	t.Helper()
	script := filepath.Join(testenv.Root(), "plugins", "host", "testdata", "plugin.py")
	return fmt.Sprintf("plugin \"py\" { command = [%q, %q] }\n", testenv.Python(t), script)
}

func pythonFault(t *testing.T, fault string) string {
	t.Helper()
	return pythonBlock(t) + ta001 + genetic(fmt.Sprintf(`recombinator "py.faulty" { fault = %q }`, fault))
}

func TestAPythonFailureKeepsTheBestSoFar(t *testing.T) {
	for fault, says := range map[string][]string{
		"raise":    {"ZeroDivisionError: division by zero", "| Traceback (most recent call last):", "in recombine"},
		"nonsense": {"it returned [1 1 3], which is not a permutation", "| about to fail"},
		"none":     {"is a return statement missing?"},
		"exit":     {"it ended unexpectedly (exit status 3)"},
	} {
		t.Run(fault, func(t *testing.T) {
			t.Parallel()
			got := try(t, newJob(pythonFault(t, fault)))
			wantText(t, got.err, append(says, `recombinator "py.faulty": plugin "py"`)...)
			wantImproved(t, got)
		})
	}
}

func TestATimeLimitHoldsWhilePythonSleeps(t *testing.T) {
	t.Parallel()
	job := newJob(pythonFault(t, "hang"))
	job.Time = 3 * time.Second
	got := try(t, job)
	if got.err != nil || got.StoppedBy != engine.ByTime {
		t.Errorf("got %s", got.outcome())
	}
	wantText(t, got.notices, `plugin "py": it was still busy`, "| hanging")
	wantImproved(t, got)
}

func TestAPythonRuleResumesInsideIslands(t *testing.T) {
	t.Parallel()
	text := ta001 + `stop { evaluations = 600 }
		search "islands" {
			count    = 2
			interval = 40
			search "stochastic" {
				acceptance "py.wavering" {}
			}
		}`
	job := newJob(pythonBlock(t) + text)
	want := &trial{options: engine.Options{Threads: 1}}
	want.run(t.Context(), job)
	if got := new(trial).resume(t.Context(), lastSafePoint(t, job)); got.err != nil || got.outcome() != want.outcome() {
		t.Errorf("\n got %s\nwant %s", got.outcome(), want.outcome())
	}
	wantText(t, want.notices, "only a plugin in Go")
}

func TestCheckTellsSoundComponentsFromFaultyOnes(t *testing.T) {
	t.Parallel()
	var got []string
	err := host.Host{}.Check(t.Context(), newJob(pythonFault(t, "nonsense")), engine.Options{Registry: builtin.Registry()}, func(report host.Report) {
		verdict := "passes"
		if report.Skipped != nil {
			verdict = "is skipped"
		} else if last := report.Findings[len(report.Findings)-1]; last.Err != nil {
			verdict = "fails " + last.Check
		} else if report.PerCall <= 0 {
			verdict = "has no time"
		}
		got = append(got, report.Node.Name+" "+verdict)
	})
	want := "py.faulty fails valid answers; py.wavering passes; py.forgetful fails state saves and restores; " +
		"py.unseeded fails same seed, same result; py.from_file is skipped"
	if err != nil || strings.Join(got, "; ") != want {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestPythonSeesFilesCostsAndData(t *testing.T) {
	t.Parallel()
	job := newJob(pythonBlock(t) + "problem \"flowshop\" { instance = \"shop.csv\" }\nconstructor \"py.from_file\" {\npath = \"note\"\namount = 1.5\n}")
	job.Files = map[string]framework.File{
		"instance":  {Name: "shop.csv", Data: []byte("job,cut,sew\nhat,1.25,2\ncoat,3,4\nsock,5,6\n")},
		"file:note": {Name: "note", Data: []byte("abc")},
	}
	got := try(t, job)
	wantText(t, got.log, "py: b'abc' 150.0 ['hat', 'coat', 'sock'] [[125, 200], [300, 400], [500, 600]] 2\n")
}
