package search_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

// A ring is a problem whose items belong in a circle, each between the next lower and higher one.
type ring struct{ size, reach int }

func (r ring) Instance() *framework.Instance {
	return &framework.Instance{Size: r.size, Temperature: 1}
}
func (r ring) Reach() int { return r.reach }

func (r ring) Cost(order framework.Order) (cost int64) {
	for position, item := range order {
		apart := (item - order[(position+1)%r.size] + r.size) % r.size
		cost += int64(min(apart, r.size-apart))
	}
	return cost
}

// A tabledRing has a table for each kind of move, and counts how often one is mended.
type tabledRing struct {
	ring
	kind   framework.MoveKind
	mended *int
}

func (r tabledRing) MoveTable(kind framework.MoveKind) framework.MoveTable {
	r.kind = kind
	return r
}

func (r tabledRing) Mend(order framework.Order, _ framework.Move) []int64 {
	*r.mended++
	return r.Fill(order)
}

func (r tabledRing) Fill(order framework.Order) []int64 {
	changes := slices.Repeat([]int64{-1000}, r.size*r.size) // A search must not read what is no move.
	for k := range changes {
		move, moved := framework.Move{Kind: r.kind, From: k / r.size, To: k % r.size}, slices.Clone(order)
		if move.From < move.To || move.From > move.To && r.kind == framework.Shift {
			move.Apply(moved)
			changes[k] = r.Cost(moved) - r.Cost(order)
		}
	}
	return changes
}

func solveRing(t *testing.T, problem framework.Problem, search string, evaluations int64) engine.Result {
	request := testrun.Request("problem \"ring\" {}\n" + search)
	request.Evaluations = evaluations
	options := testrun.Options(t, framework.Component{
		Role: framework.RoleProblem, Name: "ring", New: func(framework.Env) (any, error) { return problem, nil },
	})
	options.Verify = true
	return testrun.Solve(t, request, options)
}

func TestATableChangesNothingButTheSpeed(t *testing.T) {
	for _, neighbourhood := range []string{"shift", "swap", "reverse"} {
		for _, search := range []string{
			"search \"tabu_search\" {\nneighbourhood %q {}\n}",
			"search \"tabu_search\" {\nneighbourhood %q {}\nmemory \"robust_tabu\" {}\n}",
			"search \"iterated_local_search\" {\nsearch \"descent\" {\nsteepest = true\nneighbourhood %q {}\n}\n}",
		} {
			search, tabled := fmt.Sprintf(search, neighbourhood), tabledRing{ring: ring{size: 20}, mended: new(int)}
			got, want := solveRing(t, tabled, search, 7001), solveRing(t, tabled.ring, search, 7001)
			if !testrun.Same(got, want) || *tabled.mended == 0 {
				t.Errorf("%s: got %+v after %d mends, want %+v", search, got, *tabled.mended, want)
			}
		}
	}
}

func TestAQueueSparesTheItemsThatAKickLeftAlone(t *testing.T) {
	const search = `
search "iterated_local_search" {
  iterations = 40
  mutation "random_moves" {
    moves = 1
    neighbourhood "adjacent_swap" {}
  }
  search "descent" {
    neighbourhood "shift" {}
  }
}`
	plain, queued := solveRing(t, ring{size: 40}, search, 0), solveRing(t, ring{size: 40, reach: 1}, search, 0)
	if 3*queued.Evaluations > plain.Evaluations || queued.Solution.Cost > plain.Solution.Cost {
		t.Errorf("with a queue %+v, without %+v", queued, plain)
	}
}

type flatRing struct{ ring }

func (r flatRing) Instance() *framework.Instance {
	return &framework.Instance{Size: r.size, Temperature: 1, Facts: map[string]any{"plateaus": true}}
}

// The start is one evaluation, and each of the 3 moves costs the 19 shifts of one item.
func TestOnPlateausTabuSearchScansOnePosition(t *testing.T) {
	if got := solveRing(t, flatRing{ring{size: 20}}, `search "tabu_search" { iterations = 3 }`, 0); got.Evaluations != 1+3*19 {
		t.Errorf("got %d evaluations", got.Evaluations)
	}
}
