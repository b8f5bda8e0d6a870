package bench_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/handover"
	"example.com/mh/internal/study/bench"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/plugins/builtin"
)

const greedy = `
variable "removals" { default = 2 }
variable "polish" { default = false }
search "iterated_greedy" {
  removals = var.removals
  polish   = var.polish
}`

func entry(path, text string) bench.Entry {
	return bench.Entry{Source: config.Source{Name: path, Text: []byte(text)}}
}

func newBench(t testing.TB) *bench.Bench {
	return &bench.Bench{Folder: &experiment.Folder{Dir: t.TempDir()}, Registry: builtin.Registry(), Warn: func(message string) { t.Error(message) }}
}

func request(instances ...string) bench.Request {
	return bench.Request{
		Entries: []bench.Entry{entry("ig.hcl", greedy)}, Instances: instances, Runs: 2, Conditions: experiment.Conditions{Evaluations: 500},
	}
}

// execute designs a request, does what is missing, and returns the results.
func execute(t testing.TB, b *bench.Bench, request bench.Request) *experiment.Results {
	t.Helper()
	design, err := b.Design(t.Context(), request, nil)
	if err == nil {
		design, err = b.Folder.Extend(design)
	}
	if err != nil {
		t.Fatal(err)
	}
	return finish(t, b, design)
}

func finish(t testing.TB, b *bench.Bench, design *experiment.Design) *experiment.Results {
	t.Helper()
	results, err := b.Folder.ResultsOf(design)
	if err == nil {
		err = b.Batch(design, results.Missing(experiment.Shard{}), 1).Execute(t.Context(), func(string) {})
	}
	if err == nil {
		results, err = b.Folder.Collect()
	}
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func write(t *testing.T, files map[string]string) {
	t.Helper()
	for path, text := range files {
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
			t.Fatal(err)
		}
	}
}

func TestARunIsWhatTheEngineGives(t *testing.T) {
	record := execute(t, newBench(t), request("ta001")).Records[experiment.Run{Seed: 2}]
	job := engine.Request{Config: entry("ig.hcl", greedy).Source, Problem: map[string]string{"instance": "ta001"}, Seed: 2, Evaluations: 500}
	run, err := engine.Load(t.Context(), job, engine.Options{Registry: builtin.Registry()})
	if err != nil {
		t.Fatal(err)
	}
	result, err := run.Solve(t.Context())
	want, last := result.Solution, record.Trace[len(record.Trace)-1]
	if err != nil || string(record.Value) != run.Problem().Instance().Value(want.Cost) || record.Order[0] != want.Order[0]+1 {
		t.Errorf("the record is %+v; the engine gives %v, %v", record, want, err)
	}
	if last[experiment.Value] != float64(want.Cost) || len(record.Trace) < 2 {
		t.Errorf("the trace is %v", record.Trace)
	}
}

func TestInstances(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, map[string]string{
		"a/x.csv": "M1,M2\n1,2\n", "a/y.csv": "M1,M2\n5,6\n", "a/.hidden": "", "b/x.csv": "M1,M2\n2,1\n",
		"odd,[1-2].csv": "M1,M2\n1,1\n", "ta001": "M1,M2\n1,2\n",
		"two.txt": "instance one\n2 2\n0 1 1 2\n0 3 1 4\ninstance two\n2 2\n0 5 1 6\n0 7 1 8\n",
	})
	for spec, want := range map[string]string{
		"ta009-ta011":       "ta009 ta010 ta011",
		"ta001-3,ta002":     "ta001 ta002 ta003",
		"a":                 "x.csv y.csv",
		"a/*.csv":           "x.csv y.csv",
		"*/x.csv":           "a/x.csv b/x.csv",
		"odd,[1-2].csv":     "odd,[1-2].csv",
		"two.txt":           "two.txt#one two.txt#two",
		"two.txt#2":         "two.txt#two",
		"two.txt#1-2":       "two.txt#one two.txt#two",
		"./ta001,ta001":     "./ta001 ta001",
		"ta003-ta001":       "--instances ta003-ta001: a range runs upwards, over at most 100000 names",
		"*.json":            "--instances *.json: there is no such file",
		"ta001,missing.csv": "cannot read missing.csv",
	} {
		var got []string
		design, err := newBench(t).Design(t.Context(), request(spec), nil)
		if err != nil {
			if !strings.Contains(err.Error(), want) {
				t.Errorf("%s: %v", spec, err)
			}
			continue
		}
		for _, instance := range design.Instances {
			got = append(got, instance.Name)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s stands for %q, not %s", spec, got, want)
		}
	}
}

func TestSweepsAndNames(t *testing.T) {
	sweep := request("ta001")
	sweep.Entries = []bench.Entry{
		entry("old/ig.hcl", greedy), entry("new/ig.hcl", `search "descent" {}`), {Name: "mine", Source: entry("ig.hcl", greedy).Source},
	}
	sweep.Vars = []string{"polish=true", "removals=3", "removals=4", "removals=3"}
	design, err := newBench(t).Design(t.Context(), sweep, nil)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, configuration := range design.Configurations {
		got = append(got, configuration.Name+": "+configuration.Vars["removals"]+configuration.Vars["polish"])
	}
	want := []string{
		"old/ig removals=3 polish=true: 3true", "old/ig removals=4 polish=true: 4true", "new/ig: ", "mine removals=3: 3true", "mine removals=4: 4true",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestMistakesShowBeforeAnyRun(t *testing.T) {
	for want, spoil := range map[string]func(*bench.Request){
		"--var removal is not a variable": func(r *bench.Request) { r.Vars = []string{"removal=3"} },
		"--var takes NAME=VALUE":          func(r *bench.Request) { r.Vars = []string{"removals"} },
		"removals must be":                func(r *bench.Request) { r.Vars = []string{"removals=3", "removals=-1"} },
		"two configurations are named":    func(r *bench.Request) { r.Entries = append(r.Entries, r.Entries[0]) },
		"bad.hcl:1":                       func(r *bench.Request) { r.Entries = append(r.Entries, entry("bad.hcl", `search "nothing" {}`)) },
		"plugins are turned off":          func(r *bench.Request) { r.Entries = append(r.Entries, entry("p.hcl", `plugin "acme" {}`+greedy)) },
		"solve different problems": func(r *bench.Request) {
			r.Entries = append(r.Entries, entry("makespan.hcl", `problem "flowshop" { objective = "makespan" }`+greedy))
		},
	} {
		faulty := request("ta001")
		spoil(&faulty)
		if _, err := newBench(t).Design(t.Context(), faulty, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %q", err, want)
		}
	}
}

func TestRunsNeedOnlyTheFolder(t *testing.T) {
	dir := t.TempDir()
	write(t, map[string]string{filepath.Join(dir, "shop.csv"): "M1,M2\n1.5,2\n3,4\n"})
	own := request()
	own.Entries = []bench.Entry{entry("own.hcl", `problem "flowshop" { instance = "shop.csv" }`+greedy)}
	own.Entries[0].Source.Dir = dir
	first := newBench(t)
	design := execute(t, first, own).Design
	if err := os.RemoveAll(dir); err != nil {
		t.Fatal(err)
	}
	later := newBench(t)
	later.Folder, design.Runs = &experiment.Folder{Dir: first.Folder.Dir}, 3
	if err := later.Folder.Save(design); err != nil {
		t.Fatal(err)
	}
	// The jobs leave at 1.5 + 2 and at 4.5 + 4.
	if record := finish(t, later, design).Records[experiment.Run{Seed: 3}]; record.Value != "12.0" || record.Instance != "shop.csv" {
		t.Errorf("got %+v", record)
	}
}

// host stands for a plugin with one constructor, which calls a function.
type host func()

func (h host) Start(context.Context, []config.Plugin) (handover.Session, error) { return h, nil }
func (h host) Close() error                                                     { return nil }
func (h host) Delegate(handover.NodeEnv) (any, bool, error) {
	return nil, false, nil
}

func (h host) Components() []framework.Component {
	return []framework.Component{{Role: framework.RoleConstructor, Name: "acme.plain", New: func(framework.Env) (any, error) { return h, nil }}}
}

func (h host) Construct(order framework.Order) {
	copy(order, framework.Identity(len(order)))
	h()
}

func withPlugin(t *testing.T, path string, onRun func()) (*bench.Bench, bench.Request) {
	write(t, map[string]string{path: "first build"})
	b, r := newBench(t), request("ta001")
	text := fmt.Sprintf("plugin \"acme\" { command = [%q] }\nconstructor \"acme.plain\" {}", path)
	b.Plugins, r.Entries = host(onRun), append([]bench.Entry{entry("p.hcl", text+greedy)}, r.Entries...)
	return b, r
}

func TestAPluginRebuiltMidwayFailsItsRuns(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plugin.exe")
	b, r := withPlugin(t, path, func() { write(t, map[string]string{path: "the second build"}) })
	results := execute(t, b, r)
	if failures := results.Missing(experiment.Shard{}); !cmp.Equal(failures, []experiment.Run{{Seed: 2}}) ||
		!strings.Contains(results.Records[failures[0]].Error, `plugin "acme" has changed`) {
		t.Errorf("the runs %v are missing", failures)
	}
}

func TestAFailedRunStopsNothingAndIsTriedAgain(t *testing.T) {
	calls := 0
	b, r := withPlugin(t, filepath.Join(t.TempDir(), "plugin.exe"), func() {
		calls++
		if calls == 1 {
			panic("a bug")
		}
	})
	results := execute(t, b, r)
	if failures := results.Failures(); len(results.Records) != 4 || len(failures) != 1 || !strings.Contains(results.Records[failures[0]].Error, "a bug") {
		t.Errorf("%d runs ended, and %v failed", len(results.Records), failures)
	}
	if missing := execute(t, b, r).Missing(experiment.Shard{}); len(missing) != 0 || calls != 3 {
		t.Errorf("after %d calls %v are missing", calls, missing)
	}
}

func TestAnInterruptedRunIsNotKept(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	b, r := withPlugin(t, filepath.Join(t.TempDir(), "plugin.exe"), cancel)
	r.Conditions.Evaluations = 1e15
	design, err := b.Design(ctx, r, nil)
	if err != nil {
		t.Fatal(err)
	}
	if record := b.Run(ctx, design, experiment.Run{Seed: 1}); record != nil {
		t.Errorf("got %+v", record)
	}
}
