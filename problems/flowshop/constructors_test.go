package flowshop

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shoptest"
)

// counter is as much of an Env as the constructors use.
type counter struct {
	framework.Env
	problem      framework.Problem
	tries        int
	spent, limit int64
}

func (c *counter) Problem() framework.Problem { return c.problem }
func (c *counter) Has(name string) bool       { return name == "tries" && c.tries > 0 }
func (c *counter) Int(string) int             { return c.tries }
func (c *counter) Spend(evaluations int64)    { c.spent += evaluations }
func (c *counter) Stopped() bool              { return c.limit > 0 && c.spent >= c.limit }

func (c *counter) Cost(order framework.Order) int64 {
	if c.Stopped() {
		return framework.Unknown
	}
	c.spent++
	return c.problem.Cost(order)
}

func (c *counter) InsertionCosts(partial framework.Order, item int, costs []int64) {
	for position := range len(partial) + 1 {
		costs[position] = c.Cost(shoptest.Inserted(partial, position, item))
	}
}

func construct(t interface{ Fatal(...any) }, component framework.Component, env *counter) framework.Order {
	constructor, err := component.New(env)
	if err != nil {
		t.Fatal(err)
	}
	order := make(framework.Order, env.problem.Instance().Size)
	constructor.(framework.Constructor).Construct(order)
	if err := order.Check(len(order)); err != nil {
		t.Fatal(component.Name, err)
	}
	return order
}

func TestNEHGivesTheWellKnownMakespans(t *testing.T) {
	for instance, want := range map[string]int64{"ta001": 1286, "ta002": 1365, "ta011": 1680, "ta021": 2410} {
		problem := mustOpen(t, instance, model.Makespan)
		if got := problem.Cost(construct(t, NEH(), &counter{problem: problem})); got != want {
			t.Errorf("%s: got %d, want %d", instance, got, want)
		}
	}
}

func TestLiuReevesOnAShopWorkedOutByHand(t *testing.T) {
	// Two machines, so idle time weighs 1. As the first job,
	//   (4 1) scores 1·4 + 5 + 9.5 = 18.5, (1 5) scores 1·1 + 6 + 7.5 = 14.5, (2 2) scores 1·2 + 4 + 7.5 = 13.5.
	// After (2 2), the job (4 1) scores 7 + 12 and (1 5) scores 9 + 10; the tie goes to (1 5), which causes no idle time.
	env := &counter{problem: mustOpen(t, csvFile(t, "4,1\n1,5\n2,2\n"), model.Flowtime)}
	if got, want := construct(t, LiuReeves(), env), (framework.Order{2, 1, 0}); !slices.Equal(got, want) || env.spent != 3+2+1 {
		t.Errorf("got %v after %d evaluations, want %v after 6", got, env.spent, want)
	}
}

func TestLiuReevesGainsByMoreTriesAndBeatsNEHOnFlowtime(t *testing.T) {
	problem := mustOpen(t, "ta061", model.Flowtime)
	byNEH := problem.Cost(construct(t, NEH(), &counter{problem: problem}))
	once := problem.Cost(construct(t, LiuReeves(), &counter{problem: problem, tries: 1}))
	always := problem.Cost(construct(t, LiuReeves(), &counter{problem: problem, tries: 1000}))
	if always >= once || once >= byNEH {
		t.Errorf("got %d with every try, %d with one and %d by NEH", always, once, byNEH)
	}
}

func TestEarliestDueDatePutsJobsWithoutOneLast(t *testing.T) {
	env := &counter{problem: mustOpen(t, csvFile(t, "job,cut,due\na,1,\nb,1,7\nc,1,-2\nd,1,7\n"), model.Makespan)}
	if got, want := construct(t, EarliestDueDate(), env), (framework.Order{2, 1, 3, 0}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, err := EarliestDueDate().New(&counter{problem: mustOpen(t, "ta001", model.Makespan)}); err == nil || !strings.Contains(err.Error(), "due dates") {
		t.Errorf("without due dates: got %v", err)
	}
}

func TestPriorityRulesOnShopsWorkedOutByHand(t *testing.T) {
	for _, test := range []struct {
		text      string
		objective model.Objective
		want      framework.Order
	}{
		// By due date the jobs end at 5, 7 and 9, and two are late. Without a, none of the others is.
		{"job,cut,due\na,5,5\nb,2,6\nc,2,7\n", model.LateJobs, framework.Order{1, 2, 0}},
		// The job with its work on the second machine goes first: 8 rather than 11.
		{"job,cut,sew\na,5,2\nb,1,4\n", model.Makespan, framework.Order{1, 0}},
		// By due date there are three changeovers, and the jobs end at 1, 12, 23 and 34. In batches, at 1, 2, 13 and 14.
		{"job,cut,family,due\na,1,x,1\nb,1,y,2\nc,1,x,3\nd,1,y,4\nSetup time,10\n", model.Tardiness, framework.Order{0, 2, 1, 3}},
	} {
		env := &counter{problem: mustOpen(t, csvFile(t, test.text), test.objective)}
		if got := construct(t, PriorityRules(), env); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", test.objective, got, test.want)
		}
	}
}

func constructors() []framework.Component {
	return []framework.Component{NEH(), LiuReeves(), EarliestDueDate(), PriorityRules()}
}

func TestConstructorsStopAtALimitWithAPermutation(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		for _, variant := range model.Variants() {
			m := shoptest.Generalise(t, shoptest.Extend(t, shoptest.Draw(t, variant, 12, 4)))
			frozen := shoptest.Shuffled(shoptest.Rand(t), m.Jobs)[:rapid.IntRange(0, m.Jobs).Draw(t, "frozen")]
			problem, limit := frozenProblemOf(m, frozen), rapid.Int64Range(1, 150).Draw(t, "limit")
			for _, component := range constructors() {
				env := &counter{problem: problem, limit: limit}
				if order := construct(t, component, env); env.spent > limit+int64(len(order)) {
					t.Fatalf("%s spent %d of %d evaluations", component.Name, env.spent, limit)
				}
			}
		}
	})
}

type otherProblem struct{ framework.Problem }

func (otherProblem) Instance() *framework.Instance { return &framework.Instance{Size: 3} }

func TestConstructorsRefuseOtherProblems(t *testing.T) {
	for _, component := range constructors() {
		if _, err := component.New(&counter{problem: otherProblem{}}); err == nil || !strings.Contains(err.Error(), `"flowshop"`) {
			t.Errorf("%s: got %v", component.Name, err)
		}
	}
}
