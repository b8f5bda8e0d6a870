package engine_test

import (
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

// sloppy is a problem whose fast evaluator is off by one.
type sloppy struct{}

func (sloppy) Instance() *framework.Instance  { return &framework.Instance{Size: 4} }
func (sloppy) Cost(framework.Order) int64     { return 10 }
func (sloppy) Evaluator() framework.Evaluator { return sloppy{} }

func (sloppy) MoveCosts(_ framework.Solution, _ []framework.Move, costs []int64) int {
	costs[0] = 9
	return 1
}

type doubler struct{}

func (doubler) Mutate(order, _ framework.Order) { order[0] = order[1] }

func faultyComponents() []framework.Component {
	return []framework.Component{
		{Role: framework.RoleProblem, Name: "sloppy", New: func(framework.Env) (any, error) { return sloppy{}, nil }},
		{Role: framework.RoleMutation, Name: "doubler", New: func(framework.Env) (any, error) { return doubler{}, nil }},
		{Role: framework.RoleMutation, Name: "impostor", New: func(framework.Env) (any, error) { return sloppy{}, nil }},
		testrun.Search("boaster", nil, func(env framework.Env) { env.Offer(framework.Solution{Order: framework.Identity(20), Cost: 1}) }),
		testrun.Search("crasher", nil, func(framework.Env) { panic("oops") }),
	}
}

func TestFaultyComponentsAreNamed(t *testing.T) {
	const flowshop = "problem \"flowshop\" { instance = \"ta001\" }\n"
	for _, test := range []struct {
		text   string
		verify bool
		want   string
	}{
		{"problem \"sloppy\" {}\nsearch \"descent\" {}", true, `test.hcl:1: problem "sloppy": asked by search "descent" for an incremental cost, its fast evaluator gave 9, but the plain cost is 10`},
		{flowshop + "search \"iterated_local_search\" {\nmutation \"doubler\" {}\n}", true, `test.hcl:3: mutation "doubler": it made an invalid order`},
		{flowshop + `search "boaster" {}`, true, `search "boaster": it holds a solution at 1, but the plain cost is 18286`},
		{flowshop + `search "boaster" {}`, false, "--verify names"},
		{flowshop + `search "crasher" {}`, false, "panicked: oops"},
		{flowshop + "search \"islands\" {\nsearch \"crasher\" {}\n}", false, "panicked: oops"},
	} {
		options := testrun.Options(t, faultyComponents()...)
		options.Verify = test.verify
		result, err := testrun.Try(t, testrun.Request(test.text), options)
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
		if result.StoppedBy != engine.ByError || result.Solution.Order == nil || result.Solution.Cost < 10 {
			t.Errorf("%s: the best solution is lost or wrong: %+v", test.want, result)
		}
	}
}

func TestAComponentMustPlayItsRole(t *testing.T) {
	request := testrun.Request("problem \"sloppy\" {}\nsearch \"iterated_local_search\" {\nmutation \"impostor\" {}\n}")
	if _, err := testrun.Try(t, request, testrun.Options(t, faultyComponents()...)); err == nil || !strings.Contains(err.Error(), "not a framework.Mutation") {
		t.Errorf("got %v", err)
	}
}
