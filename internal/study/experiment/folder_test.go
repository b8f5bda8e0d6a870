package experiment_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"example.com/mh/internal/study/experiment"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newDesign(folder *experiment.Folder) *experiment.Design {
	return &experiment.Design{
		Runs: 3, Conditions: experiment.Conditions{Evaluations: 100, Threads: 1},
		Configurations: []experiment.Configuration{{
			Name: "a", Source: folder.Keep("a.hcl", []byte("text")), Plugins: []experiment.PluginFile{{Plugin: "acme", Path: "here", SHA256: "1"}},
		}},
		Instances: []experiment.Instance{{
			Name: "x", File: folder.Keep("x.csv", []byte("1,2")), Identity: experiment.Identity{Objective: "flowtime", Size: 1, FileOrder: "3"},
		}},
	}
}

// keep writes a journal with a record for each seed in turn; "" is a failure.
func keep(t *testing.T, folder *experiment.Folder, design *experiment.Design, values ...string) {
	t.Helper()
	journal := folder.Journal(design)
	for i, value := range values {
		record := &experiment.Record{Value: json.Number(value)}
		if value == "" {
			record.Error = "it broke"
		}
		check(t, journal.Append(experiment.Run{Seed: int64(i + 1)}, record))
	}
	check(t, journal.Close())
}

func started(t *testing.T, values ...string) *experiment.Folder {
	t.Helper()
	folder := &experiment.Folder{Dir: filepath.Join(t.TempDir(), "out")}
	keep(t, folder, must(folder.Extend(newDesign(folder))), values...)
	return folder
}

var changes = map[string]func(*experiment.Folder, *experiment.Design){
	"its text has changed": func(f *experiment.Folder, p *experiment.Design) { p.Configurations[0].Source = f.Keep("a.hcl", nil) },
	"a variable has": func(_ *experiment.Folder, p *experiment.Design) {
		p.Configurations[0].Vars = map[string]string{"x": "1"}
	},
	"a file of variables": func(f *experiment.Folder, p *experiment.Design) {
		p.Configurations[0].VarFiles = []experiment.File{f.Keep("v.hcl", nil)}
	},
	"a file that it reads": func(f *experiment.Folder, p *experiment.Design) {
		p.Configurations[0].Files = map[string]experiment.File{"file:w": f.Keep("w", nil)}
	},
	"its plugin has":        func(_ *experiment.Folder, p *experiment.Design) { p.Configurations[0].Plugins[0].SHA256 = "2" },
	`"x" has changed`:       func(f *experiment.Folder, p *experiment.Design) { p.Instances[0].File = f.Keep("x.csv", []byte("2,1")) },
	"is now makespan":       func(_ *experiment.Folder, p *experiment.Design) { p.Instances[0].Objective = "makespan" },
	"not --evaluations 101": func(_ *experiment.Folder, p *experiment.Design) { p.Conditions.Evaluations++ },
	"not --time 1s":         func(_ *experiment.Folder, p *experiment.Design) { p.Conditions.Time = "1s" },
	"--threads 2":           func(_ *experiment.Folder, p *experiment.Design) { p.Conditions.Threads = 2 },
	"--variant no_wait": func(_ *experiment.Folder, p *experiment.Design) {
		p.Conditions.Problem = map[string]string{"variant": "no_wait"}
	},
}

func TestAChangeNeverMeetsOldResults(t *testing.T) {
	for want, change := range changes {
		t.Run(want, func(t *testing.T) {
			folder := started(t, "3")
			changed := newDesign(folder)
			change(folder, changed)
			if _, err := folder.Extend(changed); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v", err)
			}
			if kept := must(folder.Results()); len(kept.Records) != 1 {
				t.Errorf("the refusal left %d records", len(kept.Records))
			}
			// Even a design that is forced in does not adopt them.
			check(t, folder.Save(changed))
			if adopted := must(folder.Results()); len(adopted.Records) != 0 {
				t.Errorf("the changed design has %d records", len(adopted.Records))
			}
			failed := started(t, "")
			change(failed, newDesign(failed)) // so that the folder knows the new files
			if _, err := failed.Extend(changed); err != nil {
				t.Errorf("where every run has failed: %v", err)
			}
		})
	}
}

func TestADesignMayGrowAndMove(t *testing.T) {
	folder := started(t, "3", "4")
	next := newDesign(folder)
	next.Runs, next.Configurations[0].Dir, next.Configurations[0].Plugins[0].Path = 5, "elsewhere", "there"
	next.Instances[0].Name = "y"
	must(folder.Extend(next))
	next.Runs = 1
	must(folder.Extend(next))
	results := must(folder.Results())
	if got := fmt.Sprint(results.Design, len(results.Missing(experiment.Shard{}))); got != "1 configuration × 2 instances × 5 runs 8" {
		t.Errorf("got %s missing", got)
	}
}

func TestProcessesThatExtendAtOnceLoseNothing(t *testing.T) {
	dir := t.TempDir()
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			folder := &experiment.Folder{Dir: dir}
			design := newDesign(folder)
			design.Configurations[0].Name = fmt.Sprint(i)
			if _, err := folder.Extend(design); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	if design := must((&experiment.Folder{Dir: dir}).Design()); len(design.Configurations) != 8 {
		t.Errorf("the design is %s", design)
	}
}

func TestAJournalCutAnywhereHoldsWholeRuns(t *testing.T) {
	folder := started(t, "1234", "5678")
	path := must(filepath.Glob(folder.Path("runs", "*")))[0]
	whole := must(os.ReadFile(path))
	for length := range whole {
		check(t, os.WriteFile(path, whole[:length], 0o600))
		results := must(folder.Results())
		if want := strings.Count(string(whole[:length]), "}"); len(results.Records) != want || results.Damaged != nil {
			t.Fatalf("cut at %d it has %d records, not %d, and damage at %v", length, len(results.Records), want, results.Damaged)
		}
	}
	check(t, os.WriteFile(path, append([]byte("\x00\x00"), whole...), 0o600))
	if results := must(folder.Results()); len(results.Records) != 1 || len(results.Damaged) != 1 || !strings.HasSuffix(results.Damaged[0], ":1") {
		t.Errorf("with a damaged first line it has %d records and damage at %v", len(results.Records), results.Damaged)
	}
}

func TestARunDoneTwiceCountsOnce(t *testing.T) {
	folder := started(t, "10", "", "")
	keep(t, folder, must(folder.Design()), "", "20", "")
	must(folder.Collect())
	want := `config,instance,seed,value,seconds,evaluations,stopped_by,objective,size,best_known,error
a,x,1,10,0.000000,0,,flowtime,1,,
a,x,2,20,0.000000,0,,flowtime,1,,
a,x,3,,0.000000,0,,flowtime,1,,it broke
`
	if got := string(must(os.ReadFile(folder.Path("results.csv")))); got != want {
		t.Errorf("results.csv holds\n%s", got)
	}
}

func TestFaultyFolders(t *testing.T) {
	for text, want := range map[string]string{
		`{"schema": 4, "runs": "new"}`: "has schema 4, and this mh reads up to 3",
		`{"schema": 1`:                 "is not the design of an experiment",
		`{}`:                           "it has no schema",
		`{"schema": 1, "runs": 1}`:     "at least one configuration",
	} {
		folder := &experiment.Folder{Dir: t.TempDir()}
		check(t, os.WriteFile(folder.Path("experiment.json"), []byte(text), 0o600))
		if _, err := folder.Extend(newDesign(folder)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v; want %q", text, err, want)
		}
	}
	foreign := &experiment.Folder{Dir: t.TempDir()}
	check(t, os.WriteFile(foreign.Path("results.csv"), nil, 0o600))
	if _, err := foreign.Extend(newDesign(foreign)); err == nil || !strings.Contains(err.Error(), "would be overwritten") {
		t.Errorf("a folder with someone's results.csv gave %v", err)
	}
}

func TestAnEditedCopyIsRefusedAndMended(t *testing.T) {
	dir := started(t).Dir
	check(t, os.WriteFile(must(filepath.Glob(filepath.Join(dir, "inputs", "*a.hcl")))[0], []byte("edited"), 0o600))
	source := must((&experiment.Folder{Dir: dir}).Design()).Configurations[0].Source
	if _, err := (&experiment.Folder{Dir: dir}).Content(source); err == nil || !strings.Contains(err.Error(), "has been changed") {
		t.Errorf("got %v", err)
	}
	again := &experiment.Folder{Dir: dir}
	must(again.Extend(newDesign(again)))
	if text := must((&experiment.Folder{Dir: dir}).Content(source)); string(text) != "text" {
		t.Errorf("the copy holds %q", text)
	}
}
