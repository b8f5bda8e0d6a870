package host_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv"
)

func pythonScript() string {
	return filepath.Join(testenv.Root(), "plugins", "host", "testdata", "plugin.py")
}

func pythonBlock(t testing.TB) string {
	t.Helper()
	return fmt.Sprintf("plugin \"py\" { command = [%q, %q] }\n", testenv.Python(t), pythonScript())
}

func pythonFault(t *testing.T, fault string) string {
	t.Helper()
	return pythonBlock(t) + ta001 + genetic(fmt.Sprintf(`recombinator "py.faulty" { fault = %q }`, fault))
}

func TestAPythonFailureKeepsTheBestSoFar(t *testing.T) {
	for fault, says := range map[string][]string{
		"raise":    {"ZeroDivisionError: division by zero", "| Traceback (most recent call last):\n  |   File \"" + pythonScript()},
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
	job.Time = 5 * time.Second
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
	if got := new(trial).resume(t.Context(), middleSafePoint(t, job)); got.err != nil || got.outcome() != want.outcome() {
		t.Errorf("\n got %s\nwant %s", got.outcome(), want.outcome())
	}
	wantText(t, want.notices, "only a plugin in Go")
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
	// The SDK waits on a duplicate of stdin. Otherwise this read would never end.
	wantText(t, got.log, "py: stdin holds ''")
}

func TestPythonStartsWhateverTheTemporaryFolderIsCalled(t *testing.T) {
	short, err := os.MkdirTemp("", "") // That of a test is too long for a socket.
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(short) }()
	job := newJob(pythonBlock(t) + ta001 + `constructor "py.unseeded" {}`)
	for _, name := range []string{"a%41", "a?b#c", "a b,é&;="} {
		if err := os.Mkdir(filepath.Join(short, name), 0o700); err != nil {
			t.Skip(err) // Windows refuses some names.
		}
		t.Setenv("TMPDIR", filepath.Join(short, name))
		if got := try(t, job); got.err != nil {
			t.Errorf("in %q: %v", name, got.err)
		}
	}
}

func TestAPythonWithoutGRPCIsExplained(t *testing.T) {
	t.Parallel()
	python := testenv.Python(t)
	bare := filepath.Join(t.TempDir(), "bare")
	if output, err := exec.CommandContext(t.Context(), python, "-m", "venv", "--without-pip", bare).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	bare = filepath.Join(bare, "bin", "python3")
	with := func(path string) *trial {
		command := fmt.Sprintf(`["env", %q, %q, %q]`, "PATH="+path, bare, pythonScript())
		return try(t, newJob("plugin \"py\" { command = "+command+" }\n"+ta001+`constructor "py.unseeded" {}`))
	}
	wantText(t, with(filepath.Dir(bare)).loadErr, `plugin "py"`, bare+" -m pip install grpcio protobuf")
	moved := with(os.Getenv("PATH"))
	if moved.err != nil {
		t.Error(moved.err)
	}
	wantText(t, moved.notices, `plugin "py": it runs on `, "because "+bare+" lacks grpcio")
}
