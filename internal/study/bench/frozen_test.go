package bench_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/mh/framework/config"
	"example.com/mh/internal/study/bench"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/report"
)

// testdata/schema-1 is a folder as the first release left it when it was killed:
// 6 of 8 runs, and half a line. Never edit it. A new schema gets a new sample.
func frozen(t *testing.T) (*bench.Bench, *experiment.Results) {
	t.Helper()
	b := newBench(t)
	b.Build, b.Warn = "a later release", func(string) {}
	if err := os.CopyFS(b.Folder.Dir, os.DirFS("testdata/schema-1")); err != nil {
		t.Fatal(err)
	}
	results, err := b.Folder.Collect()
	if err != nil {
		t.Fatal(err)
	}
	return b, results
}

func TestTheFirstFormatCanBeReported(t *testing.T) {
	b, results := frozen(t)
	want := `config,instance,seed,value,seconds,evaluations,stopped_by,objective,size,best_known,error
crossed,ta001,1,15053,1.193122,100,evaluations,flowtime,20x5,14033,
crossed,ta001,2,14898,1.209625,100,evaluations,flowtime,20x5,14033,
crossed,shop.csv,1,48.0,1.185000,100,evaluations,flowtime,4x3,,
crossed,shop.csv,2,50.5,1.230727,100,evaluations,flowtime,4x3,,
greedy+polish removals=3,shop.csv,1,48.0,0.001413,100,evaluations,flowtime,4x3,,
greedy+polish removals=3,shop.csv,2,48.0,0.001145,100,evaluations,flowtime,4x3,,
`
	if got, err := os.ReadFile(b.Folder.Path("results.csv")); err != nil || string(got) != want {
		t.Errorf("results.csv: %v\n%s", err, got)
	}
	analysis, err := report.New(results, report.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got := analysis.Instances().CSV(); !strings.HasSuffix(got, "\nshop.csv,4x3,48.0,2,48.0,49.25,1,48.0,48,2\n") {
		t.Errorf("the table is\n%s", got)
	}
	if page, err := analysis.HTML("old", b.Folder); err != nil || !strings.Contains(string(page), "polish = true") {
		t.Errorf("the page lacks the file of variables: %v", err)
	}
	if trace := results.Records[experiment.Run{Seed: 1}].Trace; len(trace) != 16 || trace[1] != (experiment.Point{1.190091, 2, 18170}) {
		t.Errorf("the trace is %v", trace)
	}
}

func TestTheFirstFormatCanBeContinued(t *testing.T) {
	for name, typedAgain := range map[string]bool{"from the folder alone": false, "by the same command": true} {
		t.Run(name, func(t *testing.T) {
			b, before := frozen(t)
			var request bench.Request
			if typedAgain {
				request = originalRequest(t, b.Folder, before.Design)
			}
			prepared, err := b.Prepare(t.Context(), request)
			if err != nil {
				t.Fatal(err)
			}
			after := finish(t, b, prepared.Design)
			if missing := after.Missing(experiment.Shard{}); after.Total() != 8 || len(missing) > 0 {
				t.Errorf("of %d runs, %v are missing", after.Total(), missing)
			}
			for run, record := range before.Records {
				if diff := cmp.Diff(record, after.Records[run]); diff != "" {
					t.Errorf("an old run has changed:\n%s", diff)
				}
			}
		})
	}
}

// testdata/schema-2 has a file that extends another, a swap, a swept setting and a
// reference value, and the first of two seeds. Never edit it.
func TestTheSecondFormatCanBeContinued(t *testing.T) {
	b := newBench(t)
	b.Warn = func(string) {}
	if err := os.CopyFS(b.Folder.Dir, os.DirFS("testdata/schema-2")); err != nil {
		t.Fatal(err)
	}
	before, err := b.Prepare(t.Context(), bench.Request{})
	if err != nil || len(before.Records) != 2 {
		t.Fatalf("got %v and the results %+v", err, before)
	}
	analysis, err := report.New(finish(t, b, before.Design), report.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got := analysis.Instances().CSV(); !strings.HasSuffix(got, "\nta001,20x5,14000,2,14426,14600.5,0,15622,15729,0\n") {
		t.Errorf("the table is\n%s", got)
	}
}

// testdata/schema-3 has a --problem that replaces the block of a problem that does not
// exist, and the first of two seeds. Never edit it.
func TestTheThirdFormatCanBeContinued(t *testing.T) {
	b := newBench(t)
	b.Warn = func(string) {}
	if err := os.CopyFS(b.Folder.Dir, os.DirFS("testdata/schema-3")); err != nil {
		t.Fatal(err)
	}
	before, err := b.Prepare(t.Context(), bench.Request{})
	if err != nil || len(before.Records) != 1 {
		t.Fatalf("got %v and the results %+v", err, before)
	}
	if missing := finish(t, b, before.Design).Missing(experiment.Shard{}); len(missing) > 0 {
		t.Errorf("%v are missing", missing)
	}
}

// testdata/schema-3-target has a target, a recognised job shop whose jobs are not its
// items, and the first of two seeds. Never edit it.
func TestTheThirdFormatKeepsItsTargetAndItsProblem(t *testing.T) {
	b := newBench(t)
	b.Warn = func(string) {}
	if err := os.CopyFS(b.Folder.Dir, os.DirFS("testdata/schema-3-target")); err != nil {
		t.Fatal(err)
	}
	before, err := b.Prepare(t.Context(), bench.Request{})
	if err != nil || len(before.Records) != 1 {
		t.Fatalf("got %v and the results %+v", err, before)
	}
	after := finish(t, b, before.Design)
	if record := after.Records[experiment.Run{Seed: 2}]; record.StoppedBy != "target" || after.Instances[0].Class() != "6x5" {
		t.Errorf("on a shop of %s, the second run is %+v", after.Instances[0].Class(), record)
	}
}

func originalRequest(t *testing.T, folder *experiment.Folder, design *experiment.Design) bench.Request {
	t.Helper()
	source := func(file experiment.File) config.Source {
		text, err := folder.Content(file)
		if err != nil {
			t.Fatal(err)
		}
		return config.Source{Name: file.Name, Text: text}
	}
	limit, err := experiment.ParseTimeLimit("n * m * 1s")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	write(t, map[string]string{"shop.csv": string(source(design.Instances[1].File).Text)})
	return bench.Request{
		Entries: []bench.Entry{{Source: source(design.Configurations[1].Source)}}, Vars: []string{"removals=3"},
		VarFiles: []config.Source{source(design.Configurations[1].VarFiles[0])}, Instances: []string{"ta001,shop.csv"}, Runs: 2,
		Conditions: experiment.Conditions{Time: limit, Evaluations: 100, Problem: map[string]string{"objective": "flowtime"}},
	}
}
