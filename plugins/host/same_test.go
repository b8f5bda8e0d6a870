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
			neighbourhood "adjacent_swap" {}
			distance "precedence" {}
		}
		mutation "@adaptive" {}
		distance "@position" {}
		population "steady_state" {
			size = 5
			selection "@tournament" {}
		}
	}`,
	"removal and insertion": ta001 + `search "iterated_local_search" {
		mutation "ruin_recreate" {
			removal "@worst" {}
			insertion "@regret" {}
		}
		search "none" {}
	}`,
	"a partial order": ta001 + `search "iterated_local_search" {
		mutation "ruin_recreate" {
			polish "@descent" {}
		}
		search "none" {}
	}`,
	"a constructor that learns": ta001 + `search "restart" {
		search "stochastic" {
			steps = 20
			constructor "@pheromone" {}
		}
	}`,
	"population": ta001 + genetic(`population "@steady_state" { size = 5 }`),
	"nested search with a stop block": ta001 + `search "restart" {
		search "@stochastic" {
			stop { stall = 300 }
		}
	}`,
	"top search with a stop block": ta001 + `search "@iterated_greedy" {
		stop { stall = 300 }
	}`,
	"target": ta001 + "stop { target = 15000 }\nsearch \"@stochastic\" {}",
	"islands": ta001 + `search "islands" {
		count    = 3
		interval = 150
		search "stochastic" {
			neighbourhood "representative" {}
			acceptance "@late_acceptance" { length = 5 }
		}
		search "@iterated_greedy" {}
	}`,
	"a plugin's islands": ta001 + `search "@islands" {
		count    = 2
		interval = 150
		search "stochastic" {}
		search "iterated_greedy" {}
	}`,
	"stall in a construction": ta001 + `stop { stall = 150 }
	search "stochastic" {
		constructor "@neh" {}
		neighbourhood "swap" {}
	}`,
	"a planned shop": `problem "flowshop" {
		instance  = "shop.csv"
		objective = ["makespan", "flowtime"]
		unit      = "min"
		from      = "2027-01-04 06:00"
		shifts    = ["Mon-Fri 06:00-14:00", "3=Mon-Fri 08:00-10:00"]
		stage     = ["2=2"]
		start     = "15 14 13 12 11 10 9 8 7 6 5 4 3 2 1"
		freeze    = 2
	}
	search "iterated_local_search" {
		mutation "@destroy_rebuild" {}
		search "stochastic" {
			steps = 100
			acceptance "@metropolis" {}
		}
	}`,
	"a proof": `problem "flowshop" {
		instance  = "shop.csv"
		objective = "makespan"
	}
	search "@branch_and_bound" {}`,
	"problem": `problem "@flowshop" { instance = "shop.csv" }` + "\nsearch \"iterated_greedy\" {}",
}

func shopFile() map[string]framework.File {
	var table []byte
	for rand, job := framework.NewRand(1, ""), 0; job < 15; job++ {
		table = fmt.Appendf(table, "%d,%d,%d\n", rand.IntN(99), rand.IntN(99), rand.IntN(99))
	}
	return map[string]framework.File{"instance": {Name: "shop.csv", Data: table}}
}

// served returns the request of a configuration with the given kind of plugin, or none.
func served(text, kind string) engine.Request {
	request := newRequest(strings.ReplaceAll(text, "@", ""))
	if kind != "" {
		request = newRequest(block("p", "", kind) + strings.ReplaceAll(text, "@", "p."))
	}
	request.Evaluations, request.Files = 1500, shopFile()
	return request
}

func TestASeedGivesOneResultWhereverComponentsRun(t *testing.T) {
	for name, text := range configurations {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			want := try(t, served(text, ""))
			if want.err != nil {
				t.Fatal(want.err)
			}
			for _, way := range ways {
				if way == byGRPC && name != "per-move roles" && name != "problem" && name != "population" {
					continue // It differs from the channel in its transport only, and is slow.
				}
				if got := way.try(t, served(text, way.kind)); got.outcome() != want.outcome() {
					t.Errorf("%s:\n got %s\nwant %s", way.name, got.outcome(), want.outcome())
				}
			}
		})
	}
}

func TestAResumedRunEndsAsItWouldHaveWhereverComponentsRun(t *testing.T) {
	for _, name := range []string{"per-move roles", "rare roles", "population", "nested search with a stop block", "islands", "a plugin's islands", "a planned shop", "problem"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(t.TempDir(), "kind")
			prepare := func(way way) *trial {
				if err := os.WriteFile(path, []byte(way.kind), 0o600); err != nil {
					t.Fatal(err)
				}
				return way.trial()
			}
			request := served(configurations[name], "")
			want := try(t, request)
			request.Config.Text = []byte(block("p", "", "file", path) + strings.ReplaceAll(configurations[name], "@", "p."))
			pairs := [][2]way{{byHandOver, byChannel}, {byChannel, byHandOver}}
			if name == "per-move roles" || name == "population" {
				pairs = append(pairs, [2]way{byGRPC, byStreams}, [2]way{byStreams, byGRPC})
			}
			for _, pair := range pairs {
				checkpoint := prepare(pair[0]).middleSafePoint(t, request)
				if got := prepare(pair[1]).resume(t.Context(), checkpoint); got.outcome() != want.outcome() {
					t.Errorf("saved %s, resumed %s:\n got %s\nwant %s", pair[0].name, pair[1].name, got.outcome(), want.outcome())
				}
			}
		})
	}
}

// middleSafePoint returns a checkpoint with work both behind it and ahead of it.
func (t *trial) middleSafePoint(test *testing.T, request engine.Request) []byte {
	test.Helper()
	var checkpoints [][]byte
	t.options = engine.Options{CheckpointEvery: 1, OnCheckpoint: func(data []byte) error {
		if bytes.Contains(data, []byte(`"components"`)) {
			checkpoints = append(checkpoints, data)
		}
		return nil
	}}
	if t.run(test.Context(), request); len(checkpoints) < 2 {
		test.Fatalf("%d checkpoints hold the state of components (%v)", len(checkpoints), t.err)
	}
	return checkpoints[max(1, len(checkpoints)-2)]
}

func TestTiesAreBrokenAlikeInEveryRun(t *testing.T) {
	text := `problem "flowshop" { instance = "shop.csv" }` + "\n" + genetic(`recombinator "@order" {}`)
	outcomes := map[string]bool{}
	for run := range 10 {
		way := []way{{}, byHandOver, byChannel}[run%3]
		request := served(text, way.kind)
		request.Files = map[string]framework.File{"instance": {Name: "shop.csv", Data: []byte(strings.Repeat("5,5,5\n", 8))}}
		outcomes[way.try(t, request).outcome()] = true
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

func TestCallsWithoutAnAnswerTravelWithTheNext(t *testing.T) {
	text := ta001 + "search \"stochastic\" {\nacceptance \"@always\" {}\nmemory \"@visited\" {}\n}"
	for way, limits := range map[way][2]int{byHandOver: {1, 99}, byChannel: {1900, 2300}, byStreams: {1900, 2100}} {
		request := served(text, way.kind)
		request.Evaluations = 1000 // Each is a call of Forbids, Accept, Learn and Record.
		got := way.try(t, request)
		if count := calls(t, got); count < limits[0] || count > limits[1] {
			t.Errorf("%s: %d calls", way.name, count)
		}
		if slow := strings.Contains(got.notices, "is called per move over gRPC"); slow != (way == byStreams) {
			t.Errorf("%s, the notices are: %s", way.name, got.notices)
		}
	}
}

func TestACallThatAsksQuestionsIsNotDeferred(t *testing.T) {
	request := served(ta001+"search \"stochastic\" {\nacceptance \"@onlooker\" {}\n}", "sdk")
	if got, want := byChannel.try(t, request), byHandOver.try(t, request); got.err != nil || got.outcome() != want.outcome() {
		t.Errorf("\n got %s\nwant %s", got.outcome(), want.outcome())
	}
}

func TestAnyComponentFitsAnySlot(t *testing.T) {
	for name, text := range map[string]string{
		"two plugins in one loop": ta001 + "search \"stochastic\" {\nacceptance \"a.metropolis\" {}\nmemory \"b.tabu\" {}\n}",
		"each in the other": ta001 + `search "a.iterated_local_search" {
			mutation "b.random_moves" {
				neighbourhood "a.swap" {}
			}
			search "b.stochastic" {
				steps = 50
				neighbourhood "a.union" {
					neighbourhood "b.shift" {}
					neighbourhood "reverse" {}
				}
				memory "tabu" {}
				acceptance "b.threshold" {}
			}
		}`,
		"a population":                  ta001 + "search \"a.genetic_local_search\" {\nsearch \"descent\" {}\nrecombinator \"order\" {}\npopulation \"b.steady_state\" { size = 3 }\n}",
		"a team":                        ta001 + "search \"a.islands\" {\ncount = 2\ninterval = 150\nsearch \"b.iterated_greedy\" {}\n}",
		"the problem in another plugin": `problem "a.flowshop" { instance = "shop.csv" }` + "\nsearch \"b.iterated_greedy\" {\nconstructor \"b.neh\" {}\n}",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := try(t, served(block("a", "", "sdk")+block("b", "", "sdk")+text, ""))
			want := try(t, served(strings.NewReplacer(`"a.`, `"`, `"b.`, `"`).Replace(text), ""))
			if got.err != nil || got.outcome() != want.outcome() || got.notices != "" {
				t.Errorf("\n got %s\nwant %s\n%s", got.outcome(), want.outcome(), got.notices)
			}
		})
	}
}

func TestAProblemPluginKeepsTheSearchesThatAnotherIsNotIn(t *testing.T) {
	text := `problem "@flowshop" { instance = "shop.csv" }` + "\n" + genetic(`recombinator "q.order" {}`)
	got := try(t, served(block("q", "", "sdk")+text, "sdk"))
	if want := try(t, served(strings.ReplaceAll(text, "q.", ""), "")); got.outcome() != want.outcome() {
		t.Errorf("\n got %s\nwant %s", got.outcome(), want.outcome())
	}
	if count := calls(t, got); count > 600 {
		t.Errorf("1500 evaluations took %d calls", count)
	}
}

func TestWithoutSharedMemoryCallsGoByGRPC(t *testing.T) {
	text := ta001 + "search \"stochastic\" {\nsteps = 300\nacceptance \"@metropolis\" {}\n}"
	request := served(text, "unmappable")
	request.Evaluations = 300
	got := byChannel.try(t, request)
	request.Config = served(text, "").Config
	if want := try(t, request); got.outcome() != want.outcome() {
		t.Errorf("\n got %s\nwant %s", got.outcome(), want.outcome())
	}
	wantText(t, got.notices, `acceptance "p.metropolis" is called per move over gRPC`, "there is no channel in shared memory")
	wantText(t, got.log, "(gRPC)")
}

func TestAFileOfAParameterTravelsInTheCheckpoint(t *testing.T) {
	request := newRequest(block("p", "", "sdk") + ta001 + `constructor "p.from_file" { path = "three" }` + "\nsearch \"stochastic\" { steps = 2000 }")
	request.Config.Dir = t.TempDir()
	path := filepath.Join(request.Config.Dir, "three")
	wantText(t, try(t, request).loadErr, "cannot read three")
	if err := os.WriteFile(path, []byte("abc"), 0o600); err != nil {
		t.Fatal(err)
	}
	want, checkpoint := try(t, request), new(trial).middleSafePoint(t, request)
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	if got := new(trial).resume(t.Context(), checkpoint); got.err != nil || got.outcome() != want.outcome() {
		t.Errorf("\n got %s\nwant %s", got.outcome(), want.outcome())
	}
}
