package host_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
)

// In these configurations, @ marks the components that a plugin is to serve.
var configurations = map[string]string{
	"per-move roles": ta001 + `search "stochastic" {
		neighbourhood "@representative" {}
		acceptance "@annealing" {}
		memory "@tabu" {}
	}`,
	"scans": ta001 + `search "descent" {
		neighbourhood "@swap" {}
	}`,
	"rare roles": ta001 + "constructor \"@neh\" {}\n" + `search "genetic_local_search" {
		min_distance = 60
		search "stochastic" { steps = 20 }
		recombinator "@msxf" {
			steps = 20
			neighbourhood "shift" {}
			distance "precedence" {}
		}
		mutation "@adaptive" {}
		distance "@position" {}
		population "steady_state" {
			size = 5
			selection "@tournament" {}
		}
	}`,
	"population": ta001 + genetic(`population "@steady_state" { size = 5 }`),
	"nested search with a stop block": ta001 + `search "restart" {
		search "@stochastic" {
			stop { stall = 300 }
		}
	}`,
	"top search with a stop block": ta001 + `search "@iterated_greedy" {
		stop { stall = 1000 }
	}`,
	"target": ta001 + "stop { target = 15000 }\nsearch \"@stochastic\" {}",
	"islands": ta001 + `search "islands" {
		count    = 3
		interval = 500
		search "stochastic" {
			neighbourhood "representative" {}
			acceptance "@late_acceptance" { length = 5 }
		}
		search "@iterated_greedy" {}
	}`,
	"problem": `problem "@flowshop" { instance = "shop.csv" }` + "\nsearch \"iterated_greedy\" {}",
}

func shopFile() map[string]framework.File {
	var table []byte
	for rand, job := framework.NewRand(1, ""), 0; job < 15; job++ {
		table = fmt.Appendf(table, "%d,%d,%d\n", rand.IntN(99), rand.IntN(99), rand.IntN(99))
	}
	return map[string]framework.File{"instance": {Name: "shop.csv", Data: table}}
}

// served returns the job of a configuration with the given kind of plugin, or none.
func served(text, kind string) engine.Request {
	job := newJob(strings.ReplaceAll(text, "@", ""))
	if kind != "" {
		job = newJob(block("p", "", kind) + strings.ReplaceAll(text, "@", "p."))
	}
	job.Evaluations, job.Files = 6000, shopFile()
	return job
}

func TestASeedGivesOneResultWhereverComponentsRun(t *testing.T) {
	for name, text := range configurations {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			want := try(t, served(text, ""))
			if want.err != nil {
				t.Fatal(want.err)
			}
			for _, kind := range []string{"twin", "stranger"} {
				if got := try(t, served(text, kind)); got.outcome() != want.outcome() {
					t.Errorf("with a %s:\n got %s\nwant %s", kind, got.outcome(), want.outcome())
				}
			}
		})
	}
}

// An upgrade of mh turns a twin into a stranger, and a rebuild turns it back.
func TestAResumedRunEndsAsItWouldHaveWhereverComponentsRun(t *testing.T) {
	for _, name := range []string{"per-move roles", "rare roles", "population", "nested search with a stop block", "islands", "problem"} {
		for _, first := range []string{"twin", "stranger"} {
			t.Run(name+" saved with a "+first, func(t *testing.T) {
				t.Parallel()
				path := filepath.Join(t.TempDir(), "kind")
				become := func(kind string) {
					if err := os.WriteFile(path, []byte(kind), 0o600); err != nil {
						t.Fatal(err)
					}
				}
				job := served(configurations[name], "")
				want := try(t, job)
				job.Config.Text = []byte(block("p", "", "file", path) + strings.ReplaceAll(configurations[name], "@", "p."))
				become(first)
				checkpoint := middleSafePoint(t, job)
				for _, second := range []string{"twin", "stranger"} {
					become(second)
					if got := new(trial).resume(t.Context(), checkpoint); got.outcome() != want.outcome() {
						t.Errorf("resumed with a %s:\n got %s\nwant %s", second, got.outcome(), want.outcome())
					}
				}
			})
		}
	}
}

// middleSafePoint returns a checkpoint with work both behind it and ahead of it.
func middleSafePoint(t *testing.T, job engine.Request) []byte {
	t.Helper()
	var checkpoints [][]byte
	first := &trial{options: engine.Options{CheckpointEvery: 1, OnCheckpoint: func(data []byte) error {
		if bytes.Contains(data, []byte(`"components"`)) {
			checkpoints = append(checkpoints, data)
		}
		return nil
	}}}
	if first.run(t.Context(), job); len(checkpoints) < 2 {
		t.Fatalf("%d checkpoints hold the state of components (%v)", len(checkpoints), first.err)
	}
	return checkpoints[max(1, len(checkpoints)-2)]
}

func TestTiesAreBrokenAlikeInEveryRun(t *testing.T) {
	text := `problem "flowshop" { instance = "shop.csv" }` + "\n" + genetic(`recombinator "@order" {}`)
	outcomes := map[string]bool{}
	for run := range 10 {
		job := served(text, []string{"", "twin", "stranger"}[run%3])
		job.Files = map[string]framework.File{"instance": {Name: "shop.csv", Data: []byte(strings.Repeat("5,5,5\n", 8))}}
		outcomes[try(t, job).outcome()] = true
	}
	if len(outcomes) != 1 {
		t.Errorf("ten runs gave %v", outcomes)
	}
}

func calls(t *testing.T, run *trial) int {
	t.Helper()
	match := regexp.MustCompile(`p: (\d+) calls`).FindStringSubmatch(run.log)
	if run.err != nil || match == nil {
		t.Fatalf("%v\n%s", run.err, run.log)
	}
	count, _ := strconv.Atoi(match[1])
	return count
}

func TestOnlyATwinIsHandedTheSearchAroundItsRule(t *testing.T) {
	text := ta001 + "search \"stochastic\" {\nacceptance \"@metropolis\" {}\nmemory \"@tabu\" {}\n}"
	job := func(kind string) engine.Request {
		job := served(text, kind)
		job.Evaluations = 500
		return job
	}
	if twin := try(t, job("twin")); calls(t, twin) > 50 || twin.notices != "" {
		t.Errorf("a twin took %d calls; notices: %s", calls(t, twin), twin.notices)
	}
	stranger := try(t, job("stranger"))
	if count := calls(t, stranger); count < 500 || count > 1020 || strings.Count(stranger.notices, "\n") != 1 {
		t.Errorf("a stranger took %d calls, where Learn and Record should need none; notices: %s", count, stranger.notices)
	}
	wantText(t, stranger.notices, `acceptance "p.metropolis" is called per move`, "other source")
}

func TestTwoPluginsShareOneLoop(t *testing.T) {
	text := ta001 + "stop { evaluations = 300 }\nsearch \"stochastic\" {\nacceptance \"a.metropolis\" {}\nmemory \"b.tabu\" {}\n}"
	got := try(t, newJob(block("a", "", "twin")+block("b", "", "twin")+text))
	if want := try(t, newJob(strings.NewReplacer(`"a.`, `"`, `"b.`, `"`).Replace(text))); got.outcome() != want.outcome() {
		t.Errorf("\n got %s\nwant %s", got.outcome(), want.outcome())
	}
	wantText(t, got.notices, `"a.metropolis" is called per move`, `"b.tabu" is called per move`)
}

func TestAProblemPluginKeepsTheSearchesThatAnotherIsNotIn(t *testing.T) {
	text := `problem "@flowshop" { instance = "shop.csv" }` + "\n" + genetic(`recombinator "q.order" {}`)
	got := try(t, served(block("q", "", "twin")+text, "twin"))
	if want := try(t, served(strings.ReplaceAll(text, "q.", ""), "")); got.outcome() != want.outcome() {
		t.Errorf("\n got %s\nwant %s", got.outcome(), want.outcome())
	}
	if count := calls(t, got); count > 1500 {
		t.Errorf("6000 evaluations took %d calls", count)
	}
}

func TestAFileOfAParameterTravelsInTheCheckpoint(t *testing.T) {
	job := newJob(block("p", "", "twin") + ta001 + `constructor "p.from_file" { path = "three" }` + "\nsearch \"stochastic\" { steps = 2000 }")
	job.Config.Dir = t.TempDir()
	path := filepath.Join(job.Config.Dir, "three")
	wantText(t, try(t, job).loadErr, "cannot read three")
	if err := os.WriteFile(path, []byte("abc"), 0o600); err != nil {
		t.Fatal(err)
	}
	want, checkpoint := try(t, job), middleSafePoint(t, job)
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	if got := new(trial).resume(t.Context(), checkpoint); got.err != nil || got.outcome() != want.outcome() {
		t.Errorf("\n got %s\nwant %s", got.outcome(), want.outcome())
	}
}
