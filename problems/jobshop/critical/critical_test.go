package critical_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/shoptest"
)

// drawShop writes a flexible shop with times of 0 and routes that return, whose operations have up to so many choices.
func drawShop(random *framework.Rand, jobs, machines, choices int) string {
	text := fmt.Sprintln(jobs, machines)
	for range jobs {
		text += fmt.Sprint(machines)
		for range machines {
			some := framework.Identity(machines)
			random.Shuffle(some)
			some = some[:1+random.IntN(choices)]
			text += fmt.Sprint(" ", len(some))
			for _, machine := range some {
				text += fmt.Sprintf(" %d %d", machine+1, max(0, random.IntN(30)-3))
			}
		}
		text += "\n"
	}
	return text
}

func onShop(request engine.Request, shop string) engine.Request {
	request.Problem = map[string]string{"instance": "shop.fjs"}
	request.Files = map[string]framework.File{"instance": {Name: "shop.fjs", Data: []byte(shop)}}
	return request
}

func shipped(name, shop string, evaluations int64) engine.Request {
	source, _ := examples.Lookup(name)
	return onShop(engine.Request{Config: source, Seed: 1, Evaluations: evaluations}, shop)
}

// use calls check with the component of a block, during a run on a shop.
func use[C any](t *testing.T, shop, block string, check func(component C, m *model.Model)) {
	t.Helper()
	role, _, _ := strings.Cut(block, " ")
	called := false
	holder := testrun.Search("holder", []framework.Slot{{Role: framework.Role(role)}}, func(env framework.Env) {
		m, _ := model.Of(env.Problem())
		called = true
		check(framework.Child[C](env, framework.Role(role)), m)
	})
	request := testrun.Request(fmt.Sprintf("problem \"jobshop\" {}\nsearch \"holder\" {\n%s\n}", block))
	testrun.Solve(t, onShop(request, shop), testrun.Options(t, holder))
	if !called {
		t.Fatal("the run ended before its search")
	}
}

func drawOrder(m *model.Model, random *framework.Rand) framework.Order {
	order := framework.Identity(len(m.Items))
	random.Shuffle(order)
	return order
}

// A layout holds each operation's item, and the pairs of operations that share a machine, the earlier first.
type layout struct {
	items []int
	pairs map[[2]int]bool
}

func layoutOf(m *model.Model, order framework.Order) layout {
	plan, l := m.Decode(order), layout{pairs: map[[2]int]bool{}}
	for _, placed := range plan.Placements {
		l.items = append(l.items, placed.Item)
	}
	for k, later := range plan.Sequence {
		for _, earlier := range plan.Sequence[:k] {
			if m.Items[l.items[earlier]].Machine == m.Items[l.items[later]].Machine {
				l.pairs[[2]int{earlier, later}] = true
			}
		}
	}
	return l
}

// differences is the plain twin of the distance.
func differences(a, b layout) (count int64) {
	for operation, item := range a.items {
		if b.items[operation] != item {
			count++
		}
	}
	for pair := range a.pairs {
		if b.pairs[[2]int{pair[1], pair[0]}] && a.items[pair[0]] == b.items[pair[0]] {
			count++
		}
	}
	return count
}

func TestTheDistanceCountsReversedPairsAndOtherMachines(t *testing.T) {
	random := framework.NewRand(1, "distance")
	for choices := 1; choices <= 3; choices++ {
		use(t, drawShop(random, 6, 4, choices), `distance "disjunctive" {}`, func(distance framework.Distance, m *model.Model) {
			for range 50 {
				a, b := drawOrder(m, random), drawOrder(m, random)
				want := differences(layoutOf(m, a), layoutOf(m, b))
				if got := distance.Distance(a, b); got != want || distance.Distance(b, a) != want || distance.Distance(a, a) != 0 {
					t.Errorf("got %d, want %d", got, want)
				}
			}
		})
	}
}

func TestAChildKeepsWhatItsParentsShare(t *testing.T) {
	random := framework.NewRand(1, "blend")
	for choices := 1; choices <= 3; choices++ {
		use(t, drawShop(random, 8, 5, choices), `recombinator "blend" {}`, func(blend framework.Recombinator, m *model.Model) {
			for range 50 {
				first, second, child := drawOrder(m, random), drawOrder(m, random), drawOrder(m, random)
				blend.Recombine(child, first, second)
				checkChild(t, layoutOf(m, child), layoutOf(m, first), layoutOf(m, second))
			}
		})
	}
}

func checkChild(t *testing.T, child, first, second layout) {
	t.Helper()
	for pair := range first.pairs {
		if second.pairs[pair] && child.pairs[[2]int{pair[1], pair[0]}] {
			t.Errorf("the child reverses %v", pair)
		}
	}
	for operation, item := range child.items {
		if item != first.items[operation] && item != second.items[operation] {
			t.Errorf("operation %d has a machine of neither parent", operation)
		}
	}
	if differences(child, first) == 0 || differences(child, second) == 0 {
		t.Error("the child is one of its parents")
	}
}

func TestCriticalMovesAreValidAndMostChangeTheSchedule(t *testing.T) {
	random := framework.NewRand(1, "moves")
	for choices := 1; choices <= 3; choices++ {
		use(t, drawShop(random, 6, 4, choices), `neighbourhood "critical" {}`, func(neighbourhood framework.Neighbourhood, m *model.Model) {
			all, changing := 0, 0
			for range 20 {
				order := drawOrder(m, random)
				for _, move := range scanAll(t, neighbourhood, order) {
					moved := slices.Clone(order)
					move.Apply(moved)
					all++
					changing += int(min(1, differences(layoutOf(m, order), layoutOf(m, moved))))
				}
			}
			if all < 100 || changing < all*3/4 {
				t.Errorf("%d of %d moves change the schedule", changing, all)
			}
		})
	}
}

func scanAll(t *testing.T, neighbourhood framework.Neighbourhood, order framework.Order) (moves []framework.Move) {
	t.Helper()
	for position := range order {
		moves = neighbourhood.Scan(order, position, moves)
	}
	for _, move := range moves {
		if err := move.Check(len(order)); err != nil {
			t.Error(err)
		}
	}
	if proposed := neighbourhood.Propose(order, nil); len(moves) > 0 && !slices.Contains(moves, proposed[0]) {
		t.Errorf("no scan gives %v", proposed)
	}
	return moves
}

// Verify compares every makespan that the graph claims with the model's.
func TestTheShippedConfigurationsGiveValidSchedules(t *testing.T) {
	random := framework.NewRand(1, "shipped")
	for k := range 24 {
		shop := drawShop(random, 1+random.IntN(8), 3+random.IntN(3), 1+k%3)
		request := shipped([]string{"solve-jobshop", "yamada-reeves-jobshop"}[k%2], shop, 3000)
		options := testrun.Options(t)
		options.Verify = true
		run, err := engine.Load(t.Context(), request, options)
		if err != nil {
			t.Fatal(err)
		}
		result, err := run.Solve(t.Context())
		if err != nil {
			t.Fatalf("%v\n%s", err, shop)
		}
		m, _ := model.Of(run.Problem())
		verdict, err := shoptest.Judge(m.Shop, shoptest.Entries(m, m.Decode(result.Solution.Order)))
		if err != nil || slices.Max(verdict.Completions) != result.Solution.Cost {
			t.Errorf("the cost is %d, and the checker says %v, %v of\n%s", result.Solution.Cost, verdict, err, shop)
		}
		if err := run.Close(); err != nil {
			t.Error(err)
		}
	}
}

// The cost is pinned, so that this test shows on any platform that a seed means the same there.
func TestASeedGivesOneResultOnAnyThreads(t *testing.T) {
	request := shipped("solve-jobshop", drawShop(framework.NewRand(1, "threads"), 12, 10, 2), 60_000)
	options := testrun.Options(t)
	options.Threads = 1
	want := testrun.Solve(t, request, options)
	options.Threads = 3
	if got := testrun.Solve(t, request, options); !testrun.Same(got, want) || want.StoppedBy != engine.ByEvaluations {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got := fmt.Sprint(want.Solution.Cost, want.Solution.Order[:8]); got != "180 [122 121 86 87 58 57 0 124]" {
		t.Errorf("got %s", got)
	}
}

func TestARunResumesFromAnyCheckpoint(t *testing.T) {
	shop := drawShop(framework.NewRand(1, "resume"), 12, 10, 2)
	alone := onShop(testrun.Request("problem \"jobshop\" {}\nsearch \"critical_tabu\" {}"), shop)
	alone.Evaluations = 25_000
	for _, request := range []engine.Request{alone, shipped("solve-jobshop", shop, 40_000)} {
		var checkpoints [][]byte
		options := testrun.Options(t)
		options.CheckpointEvery = time.Nanosecond
		options.OnCheckpoint = func(checkpoint []byte) error {
			checkpoints = append(checkpoints, checkpoint)
			return nil
		}
		want := testrun.Solve(t, request, options)
		for _, checkpoint := range [][]byte{checkpoints[len(checkpoints)/3], checkpoints[len(checkpoints)*2/3]} {
			run, err := engine.Resume(t.Context(), checkpoint, testrun.Options(t))
			if err != nil {
				t.Fatal(err)
			}
			got, err := run.Solve(t.Context())
			if err != nil || run.Close() != nil || !testrun.Same(got, want) {
				t.Errorf("got %+v, %v, want %+v", got, err, want)
			}
		}
	}
}

func TestOtherProblemsAndObjectivesAreRefused(t *testing.T) {
	const search = `search "critical_tabu" {}`
	flowtime := onShop(testrun.Request("problem \"jobshop\" { objective = \"flowtime\" }\n"+search), "1 1\n1 1 1 5\n")
	for want, request := range map[string]engine.Request{"jobshop only": testrun.Request(search), `needs the objective "makespan"`: flowtime} {
		if _, err := testrun.Try(t, request, testrun.Options(t)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
