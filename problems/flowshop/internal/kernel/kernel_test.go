package kernel

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/kernel/vector"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/flowshop/internal/shoptest"
	"example.com/mh/problems/flowshop/internal/taillard"
)

// newModel gives a shop due dates and weights, which every objective accepts.
func newModel(t testing.TB, s *shop.Shop, objective model.Objective, variant model.Variant) *model.Model {
	t.Helper()
	s.Due, s.Weights = make([]int64, s.Jobs), make([]int64, s.Jobs)
	for job := range s.Jobs {
		s.Due[job], s.Weights[job] = int64(60*job), int64(1+job%7)
	}
	m, err := model.New(s, objective, variant)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func generated(t testing.TB, jobs, machines int, objective model.Objective, variant model.Variant) *model.Model {
	t.Helper()
	return newModel(t, taillard.Generate(jobs, machines, 12345), objective, variant)
}

// A rule is a variant, with or without setups.
type rule struct {
	name    string
	variant model.Variant
	setups  bool
}

// vectorRules are those that the vector kernel covers.
var vectorRules = []rule{
	{"standard", model.Standard, false}, {"setups", model.Standard, true}, {"blocking", model.Blocking, false},
	{"blocking_setups", model.Blocking, true}, {"no_idle", model.NoIdle, false},
}

// generated returns a model with times, and any setups, from 1 to 99 times scale.
func (r rule) generated(t testing.TB, jobs, machines int, objective model.Objective, scale int64) *model.Model {
	t.Helper()
	s := taillard.Generate(jobs, machines, 12345)
	if r.setups {
		s.Setups = taillard.Generate(machines*jobs, jobs, 54321).Times
	}
	for _, times := range [][]int64{s.Times, s.Setups} {
		for cell := range times {
			times[cell] *= scale
		}
	}
	return newModel(t, s, objective, r.variant)
}

func needVectors(t testing.TB) {
	t.Helper()
	if !vector.Available() && runtime.GOARCH != "arm64" {
		t.Skip("needs AVX2 or NEON")
	}
}

// withMakespan returns a model in which every order has the same makespan: all work
// is on one machine, and every setup takes 1.
func (r rule) withMakespan(t testing.TB, makespan int64, objective model.Objective) *model.Model {
	t.Helper()
	const jobs = 20
	s := &shop.Shop{Jobs: jobs, Machines: 1}
	if r.setups {
		s.Setups, s.FirstSetups = slices.Repeat([]int64{1}, jobs*jobs), slices.Repeat([]int64{1}, jobs)
		makespan -= jobs
	}
	for job := range int64(jobs) {
		s.Times = append(s.Times, (makespan+job)/jobs)
	}
	return newModel(t, s, objective, r.variant)
}

func TestLanesAreAsNarrowAsTheMakespanAllows(t *testing.T) {
	needVectors(t)
	for makespan, want := range map[int64]string{1<<16 - 1: "[uint16]", 1 << 16: "[uint32]", 1<<32 - 1: "[uint32]", 1 << 32: "portable"} {
		for _, r := range vectorRules {
			for _, objective := range model.Objectives() {
				m := r.withMakespan(t, makespan, objective)
				if got := fmt.Sprintf("%T", New(m, Vector()).newBackend()); !strings.Contains(got, want) {
					t.Errorf("%s: a makespan of %d runs on %s, want %s", r.name, makespan, got, want)
				}
				walkAllKernels(t, m, framework.NewRand(1, ""), 40)
			}
		}
	}
}

// A batch keeps the largest value of a lane for "no move".
func TestBatchesAreAsNarrowAsTheMakespanAllows(t *testing.T) {
	needVectors(t)
	for makespan, want := range map[int64]string{1<<16 - 2: "[uint16]", 1<<16 - 1: "[uint32]", 1<<32 - 2: "[uint32]", 1<<32 - 1: "plain"} {
		for _, r := range vectorRules {
			s := New(r.withMakespan(t, makespan, model.Makespan), Vector()).Evaluator().Shifter(func() bool { return false })
			s.Scan(framework.Solution{Order: framework.Identity(20), Cost: makespan}, 0, makespan)
			if got := fmt.Sprintf("%T", s.last); !strings.Contains(got, want) || s.Least[3] != makespan {
				t.Errorf("%s: a makespan of %d comes out as %d on %s, want %s", r.name, makespan, s.Least[3], got, want)
			}
		}
	}
}

func TestBatchesSaturateWhereOnlyWorseOrdersPass16Bits(t *testing.T) {
	needVectors(t)
	for _, r := range vectorRules {
		order := framework.Identity(16)
		m := r.generated(t, 16, 4, model.Makespan, (1<<16-2)/r.generated(t, 16, 4, model.Makespan, 1).Cost(order))
		w := walk{failer: t, model: m, shifter: New(m, Vector()).Evaluator().Shifter(nil)}
		w.shifter.Scan(framework.Solution{Order: order, Cost: m.Cost(order)}, 0, 1<<16-2)
		if _, narrow := w.shifter.last.(*vector.Batch[uint16]); !narrow || m.Horizon < 1<<16 {
			t.Fatalf("%s: %T scans a shop with the horizon %d", r.name, w.shifter.last, m.Horizon)
		}
		for from, got := range w.shifter.Least {
			if want, _ := w.bestShifts(order, from, 1<<16-2); got != want {
				t.Errorf("%s: job %d gives %d, want %d", r.name, from, got, want)
			}
		}
	}
}

func TestReleaseTimesStayOnTheVectorPath(t *testing.T) {
	needVectors(t)
	for _, r := range vectorRules {
		s := r.generated(t, 30, 5, model.Flowtime, 1).Shop
		s.Release = taillard.Generate(30, 1, 9).Times
		for _, objective := range model.Objectives() {
			if name := New(newModel(t, s, objective, r.variant), Vector()).Name; name != Vector() {
				t.Errorf("%s, %s: the kernel is %s", r.name, objective, name)
			}
		}
	}
}

func TestWeightsBesideThe32BitBorder(t *testing.T) {
	for _, weight := range []int64{1<<32 - 1, 1 << 32} {
		s := generated(t, 20, 3, model.Flowtime, model.Standard).Shop
		s.Weights[3] = weight
		m, err := model.New(s, model.WeightedTardiness, model.Standard)
		if err != nil {
			t.Fatal(err)
		}
		walkAllKernels(t, m, framework.NewRand(1, ""), 60)
	}
}

func TestEveryNumberOfMachines(t *testing.T) {
	for machines := 1; machines <= 33; machines++ {
		for _, scale := range []int64{1, 1000} {
			for _, r := range vectorRules {
				for _, objective := range []model.Objective{model.Flowtime, model.Makespan} {
					walkAllKernels(t, r.generated(t, 18, machines, objective, scale), framework.NewRand(int64(machines), r.name), 12)
				}
			}
		}
	}
}

func TestLongRunsComeInParts(t *testing.T) {
	const jobs, from = 700, 20
	order := framework.Identity(jobs)
	for _, variant := range model.Variants() {
		m := generated(t, jobs, shop.MaxMachines, model.Flowtime, variant)
		for _, name := range []string{Vector(), Portable} {
			for _, kind := range []framework.MoveKind{framework.Shift, framework.Swap, framework.Reverse} {
				moves, costs := scan(nil, kind, from, 0, jobs), make([]int64, jobs)
				done := New(m, name).Evaluator().MoveCosts(framework.Solution{Order: order}, moves, costs)
				if done < 1 || variant == model.Standard && done > 100 {
					t.Fatalf("%s, %s: one call costed %d moves of kind %d", variant, name, done, kind)
				}
				moved := slices.Clone(order)
				moves[done-1].Apply(moved)
				if want := m.Cost(moved); costs[done-1] != want {
					t.Errorf("%s, %s: %+v costs %d, want %d", variant, name, moves[done-1], costs[done-1], want)
				}
			}
		}
	}
}

func TestEvaluatorsAllocateNothing(t *testing.T) {
	const jobs = 70
	for _, variant := range model.Variants() {
		for _, objective := range model.Objectives() {
			for _, name := range []string{Vector(), Portable} {
				e, random := New(generated(t, jobs, 3, objective, variant), name).Evaluator(), framework.NewRand(1, "")
				order, costs, moves := shoptest.Shuffled(random, jobs), make([]int64, jobs), make([]framework.Move, jobs)
				allocations := testing.AllocsPerRun(3, func() {
					random.Shuffle(order)
					e.Cost(order)
					e.InsertionCosts(order[1:], order[0], 0, costs)
					for kind := range framework.Reverse + 1 {
						e.MoveCosts(framework.Solution{Order: order}, scan(moves[:0], kind, 30, 0, jobs), costs)
					}
				})
				if allocations > 0 {
					t.Errorf("%s, %s, %s: %v allocations", variant, objective, name, allocations)
				}
			}
		}
	}
}

func TestTheEnvironmentPicksTheKernel(t *testing.T) {
	t.Setenv("MH_KERNEL", "portable")
	if name, err := Preferred(); name != Portable || err != nil {
		t.Errorf("got %q, %v", name, err)
	}
	t.Setenv("MH_KERNEL", "")
	if name, err := Preferred(); (name == Vector()) != vector.Available() || err != nil {
		t.Errorf("got %q, %v by default", name, err)
	}
	own, foreign := AVX2, NEON
	if runtime.GOARCH == "arm64" {
		own, foreign = NEON, AVX2
	}
	t.Setenv("MH_KERNEL", own)
	if name, _ := Preferred(); name != own && (own == NEON || vector.Available()) {
		t.Errorf("got %q for %s", name, own)
	}
	t.Setenv("MH_KERNEL", foreign)
	if _, err := Preferred(); err == nil || !strings.Contains(err.Error(), "does not have") {
		t.Errorf("got %v for %s", err, foreign)
	}
	t.Setenv("MH_KERNEL", "sse")
	if _, err := Preferred(); err == nil || !strings.Contains(err.Error(), `"sse"`) {
		t.Errorf("got %v for an unknown kernel", err)
	}
}

// scan appends the moves of a kind from one position to those from first to before end.
func scan(moves []framework.Move, kind framework.MoveKind, from, first, end int) []framework.Move {
	for to := first; to < end; to++ {
		if to != from {
			moves = append(moves, framework.Move{Kind: kind, From: from, To: to})
		}
	}
	return moves
}

func TestTaillardsInstancesFit16Bits(t *testing.T) {
	for number := 1; number <= 120; number++ {
		instance, _ := taillard.Lookup(fmt.Sprintf("ta%03d", number))
		if m := newModel(t, instance.Shop(), model.Makespan, model.Standard); m.Horizon >= 1<<16 {
			t.Errorf("%s has the horizon %d", instance.Name, m.Horizon)
		}
	}
}

// The routines are unrolled for each number of machines, and work in whole blocks and rounds of jobs.
func TestEveryNumberOfMachinesBesideTheBordersOfBlocks(t *testing.T) {
	for machines := 1; machines <= 34; machines++ {
		for _, jobs := range []int{1, 2, 3, 16, 17, 33, 49} {
			for _, scale := range []int64{1, 1000} {
				m := vectorRules[0].generated(t, jobs, machines, model.Flowtime, scale)
				walkAllKernels(t, m, framework.NewRand(int64(machines), ""), 20)
			}
		}
	}
}

func TestTheFlowtimeEvaluatorGivesWayInLargerShops(t *testing.T) {
	needVectors(t)
	for size, want := range map[[2]int]bool{{500, 10}: true, {501, 10}: false, {500, 11}: false} {
		m := generated(t, size[0], size[1], model.Flowtime, model.Standard)
		random := framework.NewRand(1, "")
		w := walk{failer: t, Evaluator: New(m, Vector()).Evaluator(), model: m, random: random, order: shoptest.Shuffled(random, m.Jobs)}
		if _, got := w.backend.(*vector.FlowtimeEvaluator[uint16]); got != want {
			t.Errorf("%v runs on %T", size, w.backend)
		}
		for range 3 {
			w.askInsertions()
			w.askRun()
		}
	}
}

// The engine turns a panic into an error that names the component.
func TestARunOfShiftsPastTheEndPanics(t *testing.T) {
	needVectors(t)
	for _, first := range []int{-3, 18} {
		t.Run(fmt.Sprint(first), func(t *testing.T) {
			defer func() {
				if message := fmt.Sprint(recover()); !strings.Contains(message, "index out of range") {
					t.Errorf("got %s", message)
				}
			}()
			e := New(generated(t, 20, 5, model.Flowtime, model.Standard), Vector()).Evaluator()
			e.MoveCosts(framework.Solution{Order: framework.Identity(20)}, scan(nil, framework.Shift, 5, first, first+3), make([]int64, 3))
		})
	}
}
