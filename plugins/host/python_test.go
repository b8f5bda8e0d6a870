package host_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/profile"
	"example.com/mh/internal/testenv"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/host"
)

func pythonScript() string {
	return filepath.Join(testenv.Root(), "plugins", "host", "testdata", "plugin.py")
}

func pythonBlock(t testing.TB, option ...string) string {
	t.Helper()
	return fmt.Sprintf("plugin \"py\" { command = [%q, %q, %q] }\n", testenv.Python(t), pythonScript(), append(option, "")[0])
}

func pythonFault(t *testing.T, fault string) string {
	t.Helper()
	return pythonBlock(t) + ta001 + genetic(fmt.Sprintf(`recombinator "py.faulty" { fault = %q }`, fault))
}

func TestAPythonFailureKeepsTheBestSoFar(t *testing.T) {
	for fault, says := range map[string][]string{
		"raise":    {"ZeroDivisionError: division by zero", "| Traceback (most recent call last):\n  |   File \"" + pythonScript()},
		"nonsense": {"it returned [1 1 3], which is not a permutation", "| about to fail"},
		"mute":     {"plugin \"py\": ValueError\n"},
		"none":     {"is a return statement missing?"},
		"exit":     {"it ended unexpectedly (exit status 3)"},
	} {
		t.Run(fault, func(t *testing.T) {
			t.Parallel()
			got := try(t, newRequest(pythonFault(t, fault)))
			wantText(t, got.err, append(says, `recombinator "py.faulty": plugin "py"`)...)
			wantImproved(t, got)
		})
	}
}

func TestATimeLimitHoldsWhilePythonSleeps(t *testing.T) {
	t.Parallel()
	request := newRequest(pythonFault(t, "hang"))
	request.Time = 5 * time.Second
	got := try(t, request)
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
	request := newRequest(pythonBlock(t) + text)
	want := &trial{options: engine.Options{Threads: 1}}
	want.run(t.Context(), request)
	if got := new(trial).resume(t.Context(), new(trial).middleSafePoint(t, request)); got.err != nil || got.outcome() != want.outcome() {
		t.Errorf("\n got %s\nwant %s", got.outcome(), want.outcome())
	}
}

func TestAPythonProblemBringsItsConfigurationAndTemplate(t *testing.T) {
	t.Parallel()
	session, err := host.Host{}.Start(t.Context(), []config.Plugin{{Name: "py", Command: []string{testenv.Python(t), pythonScript()}}})
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	var got []string
	for _, component := range session.Components() {
		if domain := component.Domain; domain.Template != nil {
			file, _ := domain.Template()
			got = append(got, component.Name, domain.Solve, file.Name, string(file.Data))
		}
	}
	if want := []string{"py.displacement", `search "descent" {}`, "items.txt", "3"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNumPysIntegersWorkAsPythonsDo(t *testing.T) {
	t.Parallel()
	python := testenv.Python(t)
	if exec.CommandContext(t.Context(), python, "-c", "import numpy").Run() != nil {
		testenv.Missing(t, "NumPy")
	}
	with := func(integers string) engine.Request {
		script := filepath.Join(filepath.Dir(pythonScript()), "numbers_plugin.py")
		return newRequest(fmt.Sprintf(`plugin "py" { command = [%q, %q, %q] }
			problem "py.reverse" {}
			search "py.swaps" {}
			stop { evaluations = 90 }`, python, script, integers))
	}
	want := try(t, with("python"))
	traced := profile.NewContext(t.Context(), &profile.Recording{WantTrace: true})
	got := new(trial).run(traced, with("numpy"))
	resumed := new(trial).resume(t.Context(), new(trial).middleSafePoint(t, with("numpy")))
	if want.err != nil || got.outcome() != want.outcome() || resumed.outcome() != want.outcome() {
		t.Errorf("\n    got %s\nresumed %s\n   want %s", got.outcome(), resumed.outcome(), want.outcome())
	}
	wantText(t, got.log, "facts {'count': 8, 'even': True}")
}

func TestPythonSeesFilesCostsAndData(t *testing.T) {
	t.Parallel()
	request := newRequest(pythonBlock(t) + "problem \"flowshop\" { instance = \"shop.csv\" }\nconstructor \"py.from_file\" {\npath = \"note\"\namount = 1.5\n}")
	request.Files = map[string]framework.File{
		"instance":  {Name: "shop.csv", Data: []byte("job,cut,sew\nhat,5,6\ncoat,3,4\nsock,1.25,2\n")},
		"file:note": {Name: "note", Data: []byte("abc")},
	}
	got := try(t, request)
	wantText(t, got.log, "py: b'abc' 150.0 ['hat', 'coat', 'sock'] [[500, 600], [300, 400], [125, 200]] 2\n")
	// The SDK waits on a duplicate of stdin. Otherwise this read would never end.
	wantText(t, got.log, "py: stdin holds ''")
}

func TestPythonStartsWhateverTheTemporaryFolderIsCalled(t *testing.T) {
	short, err := os.MkdirTemp("", "") // That of a test is too long for a socket.
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(short) }()
	request := newRequest(pythonBlock(t) + ta001 + `constructor "py.unseeded" {}`)
	for _, name := range []string{"a%41", "a?b#c", "a b,é&;="} {
		if err := os.Mkdir(filepath.Join(short, name), 0o700); err != nil {
			t.Skip(err) // Windows refuses some names.
		}
		t.Setenv("TMPDIR", filepath.Join(short, name))
		if got := try(t, request); got.err != nil {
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
		return try(t, newRequest("plugin \"py\" { command = "+command+" }\n"+ta001+`constructor "py.unseeded" {}`))
	}
	wantText(t, with(filepath.Dir(bare)).loadErr, `plugin "py"`, bare+" -m pip install grpcio protobuf")
	moved := with(os.Getenv("PATH"))
	if moved.err != nil {
		t.Error(moved.err)
	}
	wantText(t, moved.notices, `plugin "py": it runs on `, "because "+bare+" lacks grpcio")
}

// pythonTree has the per-move roles, a search with children, and islands.
const pythonTree = `problem "py.displacement" { size = 12 }
	stop { evaluations = 1500 }
	search "islands" {
		count    = 2
		interval = 200
		search "py.restarts" {
			search "stochastic" {
				steps = 130
				acceptance "py.wavering" {}
			}
			mutation "random_moves" {}
		}
	}`

func TestPythonGivesOneResultOnEveryTransport(t *testing.T) {
	t.Parallel()
	request := newRequest(pythonBlock(t) + pythonTree)
	want := &trial{options: engine.Options{Threads: 1, Verify: true}}
	if want.run(t.Context(), request); want.err != nil || want.Evaluations != 1500 {
		t.Fatal(want.outcome())
	}
	checkpoint := new(trial).middleSafePoint(t, request)
	// As on a processor that reorders stores.
	request.Config.Text = []byte(pythonBlock(t, "blocking") + pythonTree)
	for name, got := range map[string]*trial{"blocking": try(t, request), "resumed by gRPC": byGRPC.trial().resume(t.Context(), checkpoint)} {
		if got.outcome() != want.outcome() {
			t.Errorf("%s:\n got %s\nwant %s", name, got.outcome(), want.outcome())
		}
	}
}

func TestIslandsGetAPythonProcessEach(t *testing.T) {
	if runtime.GOMAXPROCS(0) < 2 {
		t.Skip("needs two cores")
	}
	t.Parallel()
	text := ta001 + "stop { evaluations = 600 }\nsearch \"islands\" {\ncount = 4\nsearch \"stochastic\" {\nacceptance \"py.talkative\" {}\n}\n}"
	got := (&trial{options: engine.Options{Threads: 2}}).run(t.Context(), newRequest(pythonBlock(t)+text))
	processes := map[string]bool{}
	for _, match := range regexp.MustCompile(`hanging (\d+)`).FindAllStringSubmatch(got.log, -1) {
		processes[match[1]] = true
	}
	if got.err != nil || len(processes) != 2 {
		t.Errorf("%d processes served four islands on two threads (%v)", len(processes), got.err)
	}
}

func TestAPythonProblemWarnsAndBounds(t *testing.T) {
	t.Parallel()
	request := newRequest(pythonBlock(t) + "problem \"py.displacement\" {\nsize = 5\ntags = [\"a\", \"b\"]\n}\nsearch \"iterated_greedy\" {}")
	run, err := engine.Load(t.Context(), request, engine.Options{Registry: builtin.Registry(), Plugins: host.Host{}})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	wantText(t, run.Problem().Instance().Warnings, "the tags are ['a', 'b']")
	if result, err := run.Solve(t.Context()); err != nil || result.StoppedBy != engine.ByProof || result.Solution.Cost != 0 {
		t.Errorf("got %v (%v)", result, err)
	}
}

func TestMessagesLongerThanThePageReachPython(t *testing.T) {
	t.Parallel()
	text := "problem \"py.displacement\" { size = 20000 }\nstop { evaluations = 5 }\nsearch \"py.restarts\" {\nsearch \"stochastic\" { steps = 1 }\nmutation \"random_moves\" {}\n}"
	if got := try(t, newRequest(pythonBlock(t)+text)); got.err != nil || got.Evaluations != 5 || got.Solution.Order.Check(20000) != nil {
		t.Errorf("%d evaluations: %v", got.Evaluations, got.err)
	}
}

func TestAPythonSearchThatNeverLooksAtTheLimitEnds(t *testing.T) {
	t.Parallel()
	request := newRequest(pythonBlock(t, "endless") + ta001 + `search "py.endless" {}`)
	request.Evaluations = 300
	if got := try(t, request); got.err != nil || got.StoppedBy != engine.ByEvaluations || got.Evaluations != 300 {
		t.Errorf("got %s", got.outcome())
	}
}
