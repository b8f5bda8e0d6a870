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
func (c *counter) Has(string) bool            { return c.tries > 0 }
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

func TestConstructorsStopAtALimitWithAPermutation(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		for _, variant := range model.Variants() {
			problem, limit := problemOf(shoptest.Draw(t, variant, 12, 4)), rapid.Int64Range(1, 150).Draw(t, "limit")
			for _, component := range []framework.Component{NEH(), LiuReeves()} {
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
	for _, component := range []framework.Component{NEH(), LiuReeves()} {
		if _, err := component.New(&counter{problem: otherProblem{}}); err == nil || !strings.Contains(err.Error(), `"flowshop"`) {
			t.Errorf("%s: got %v", component.Name, err)
		}
	}
}
