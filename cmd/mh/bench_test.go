package main

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// A benchCase is one experiment of 48 runs, done by real processes in one folder.
type benchCase struct {
	*testing.T
	dir string
}

func (t benchCase) start(flags ...string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), "mh", append([]string{
		"bench", "iterated-greedy.hcl", "tabu-search.hcl", "--instances", "ta011-ta014", "--runs", "6", "--evaluations", "2e5", "--out", t.dir,
	}, flags...)...)
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	return command
}

func (t benchCase) finish(commands ...*exec.Cmd) {
	for _, command := range commands {
		if err := command.Wait(); err != nil {
			t.Fatalf("%s: %v", command, err)
		}
	}
}

// done counts the whole lines of all journals, which would show a doubled run.
func (t benchCase) done() (count int) {
	journals, _ := filepath.Glob(filepath.Join(t.dir, "runs", "*"))
	for _, journal := range journals {
		text, _ := os.ReadFile(journal)
		count += strings.Count(string(text), "\n")
	}
	return count
}

func (t benchCase) awaitMore(before int) {
	for deadline := time.Now().Add(time.Minute); t.done() == before && before < 48 && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
	}
}

func (t benchCase) values() (runs [][]string) {
	text, _ := os.ReadFile(filepath.Join(t.dir, "results.csv"))
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(rows) != 1+48 || t.done() != 48 {
		t.Fatalf("results.csv has %d lines after %d runs: %v", len(rows), t.done(), err)
	}
	for _, row := range rows {
		runs = append(runs, row[:4])
	}
	return runs
}

func TestBenchGivesTheSameValuesHoweverItIsRun(t *testing.T) {
	local := benchCase{t, t.TempDir()}
	local.finish(local.start())
	for name, carryOut := range map[string]func(benchCase){
		"in three shards at once": func(t benchCase) {
			t.finish(t.start("--shard", "1/3"), t.start("--shard", "2/3"), t.start("--shard", "3/3"))
		},
		"killed three times": func(t benchCase) {
			for range 3 {
				before, command := t.done(), t.start("--parallel", "2")
				t.awaitMore(before)
				_, _ = command.Process.Kill(), command.Wait()
			}
			t.finish(t.start())
		},
		"interrupted": func(t benchCase) {
			command := t.start()
			t.awaitMore(0)
			_, _ = command.Process.Signal(os.Interrupt), command.Wait()
			if text, _ := os.ReadFile(filepath.Join(t.dir, "results.csv")); strings.Count(string(text), "\n") != 1+t.done() {
				t.Errorf("after %d runs, results.csv is\n%s", t.done(), text)
			}
			t.finish(t.start())
		},
		"from a copy of the design and the inputs": func(t benchCase) {
			if err := os.CopyFS(t.dir, os.DirFS(local.dir)); err != nil || os.RemoveAll(filepath.Join(t.dir, "runs")) != nil {
				t.Fatal("cannot copy the folder", err)
			}
			if output, err := exec.CommandContext(t.Context(), "mh", "bench", "--out", t.dir).CombinedOutput(); err != nil {
				t.Fatalf("%v\n%s", err, output)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			other := benchCase{t, t.TempDir()}
			carryOut(other)
			if diff := cmp.Diff(local.values(), other.values()); diff != "" {
				t.Errorf("(-local +got):\n%s", diff)
			}
		})
	}
}

func TestBenchReportAndTuneScripts(t *testing.T) { runScripts(t, "testdata/bench") }
