package kernel

import (
	"fmt"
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

func needAVX2(t testing.TB) {
	t.Helper()
	if !vector.Available() {
		t.Skip("needs AVX2")
	}
}

func TestLanesAreAsNarrowAsTheMakespanAllows(t *testing.T) {
	needAVX2(t)
	for makespan, want := range map[int64]string{
		1<<16 - 1: "*vector.Evaluator[uint16]", 1 << 16: "*vector.Evaluator[uint32]",
		1<<32 - 1: "*vector.Evaluator[uint32]", 1 << 32: "*portable.Evaluator",
	} {
		for _, objective := range model.Objectives() {
			// On one machine every order ends at the sum of the times.
			s := &shop.Shop{Jobs: 20, Machines: 1}
			for job := range int64(s.Jobs) {
				s.Times = append(s.Times, (makespan+job)/int64(s.Jobs))
			}
			m := newModel(t, s, objective, model.Standard)
			if got := fmt.Sprintf("%T", New(m, AVX2).newBackend()); got != want {
				t.Errorf("a makespan of %d runs on %s, want %s", makespan, got, want)
			}
			walkAllKernels(t, m, framework.NewRand(1, ""), 60)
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
			s := taillard.Generate(19, machines, 7)
			for cell := range s.Times {
				s.Times[cell] *= scale
			}
			for _, objective := range []model.Objective{model.Flowtime, model.Makespan} {
				walkAllKernels(t, newModel(t, s, objective, model.Standard), framework.NewRand(scale, ""), 30)
			}
		}
	}
}

func TestLongRunsComeInParts(t *testing.T) {
	const jobs, from = 700, 20
	order := framework.Identity(jobs)
	for _, variant := range model.Variants() {
		m := generated(t, jobs, shop.MaxMachines, model.Flowtime, variant)
		for _, name := range []string{AVX2, Portable} {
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
			for _, name := range []string{AVX2, Portable} {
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
	if name, err := Preferred(); (name == AVX2) != vector.Available() || err != nil {
		t.Errorf("got %q, %v by default", name, err)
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
