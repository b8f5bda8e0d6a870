package mutation_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

// A spy is a removal and an insertion that changes nothing, and notes what it is told.
type spy struct{ heard *[]string }

func (s spy) note(what ...any)                        { *s.heard = append(*s.heard, fmt.Sprintln(what...)) }
func (s spy) Remove(order framework.Order, count int) { s.note("remove", order, count) }
func (s spy) Insert(order framework.Order, count int) { s.note("insert", order, count) }
func (s spy) Learn(_, _, candidate int64, _ bool)     { s.note("cost", candidate) }
func (s spy) LearnOrder(candidate framework.Solution) { s.note("order", candidate.Order) }

// On one machine, the partial order of the times 3 2 1 is best turned round, at a flowtime of
// 10. That is below any complete order's, and must not become the best of the run.
func TestRuinRecreatePolishesWhatIsLeftAndTeachesItsParts(t *testing.T) {
	var heard []string
	newSpy := func(framework.Env) (any, error) { return spy{&heard}, nil }
	search := testrun.Search("once", []framework.Slot{{Role: framework.RoleMutation}}, func(env framework.Env) {
		mutation, order := framework.Child[framework.Mutation](env, framework.RoleMutation), framework.Identity(4)
		mutation.Mutate(order, order)
		framework.Teach(mutation, 0, 0, framework.Solution{Order: order, Cost: env.Cost(order)}, true)
	})
	options := testrun.Options(t, search,
		framework.Component{Role: framework.RoleRemoval, Name: "spy", New: newSpy}, framework.Component{Role: framework.RoleInsertion, Name: "spy", New: newSpy})
	options.Verify = true
	request := testrun.Request(`search "once" {
		mutation "ruin_recreate" {
			max_removals = 1
			removal "spy" {}
			insertion "spy" {}
			polish "descent" {}
		}
	}`)
	result := testrun.Solve(t, testrun.OnCSV(request, "3\n2\n1\n9\n"), options)
	want := "remove [0 1 2 3] 1\ninsert [2 1 0 3] 1\norder [2 1 0 3]\norder [2 1 0 3]\ncost 25\ncost 25\n"
	if got := strings.Join(heard, ""); got != want || result.Solution.Cost != 25 {
		t.Errorf("got the cost %d after\n%swant 25 after\n%s", result.Solution.Cost, got, want)
	}
}

func TestRuinRecreateFavoursTheRemovalThatPays(t *testing.T) {
	block := "mutation \"ruin_recreate\" {\nreaction = 0.5\nremoval \"random\" {}\nremoval \"stretch\" {}\ninsertion \"greedy\" {}\n}"
	testrun.Use(t, 5, block, func(mutation framework.Mutation, _ framework.Env) {
		order := framework.Identity(5)
		mutation.Mutate(order, order)
		mutation.(framework.Learner).Learn(-1, 0, -1, true)
		// A new best takes one weight from 0.4 to 0.7, and the other stays.
		figures := mutation.(framework.Reporter).Report()
		got := fmt.Sprintf("%s %.3f", figures[1].Name, slices.Max([]float64{figures[0].Value, figures[1].Value}))
		if got != "removal_share_2 0.636" {
			t.Errorf("got %v", figures)
		}
	})
}

func TestASearchThatNeedsAllItemsRefusesToPolish(t *testing.T) {
	for _, name := range []string{"genetic_local_search", "restart", "islands", "branch_and_bound"} {
		text := fmt.Sprintf("search \"iterated_local_search\" {\nmutation \"ruin_recreate\" {\npolish %q {}\n}\n}", name)
		if _, err := testrun.Try(t, testrun.Request(text), testrun.Options(t)); err == nil || !strings.Contains(err.Error(), "needs all items") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
