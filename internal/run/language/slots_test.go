package language_test

import (
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/testenv/testrun"
)

func ruin(inside string) string {
	return "search \"iterated_local_search\" {\nmutation \"ruin_recreate\" {\n" + inside + "\n}\n}"
}

func TestANamedSlotGoesByItsName(t *testing.T) {
	plan := mustResolve(t, ruin(""), language.Inputs{}, "swap polish=stochastic", "set polish.steps=7", "set polish.stop.stall=5")
	wantSamePlan(t, plan, ruin("polish \"stochastic\" {\nsteps = 7\nstop { stall = 5 }\n}"))
	wantSamePlan(t, plan, string(language.Show(plan, nil)))
	wantSamePlan(t, mustResolve(t, ruin(`polish "descent" {}`), language.Inputs{}, "swap polish=none"), ruin(""))

	for inside, want := range map[string]string{
		`polish "decent" {}`:                        `There is no search "decent". Did you mean "descent"?`,
		`search "descent" {}`:                       `has no slot for a "search" block`,
		"polish \"descent\" {}\npolish \"tour\" {}": "room for one polish block",
	} {
		if _, err := resolve(ruin(inside), language.Inputs{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestANewBlockReplacesTheBasesInANamedSlot(t *testing.T) {
	extending := source("extends = \"base.hcl\"\n" + ruin(`polish "stochastic" {}`))
	extending.Base = &language.Source{Name: "base.hcl", Text: []byte(ruin(`polish "descent" {}`))}
	plan, err := resolveSource(extending, language.Inputs{})
	if err != nil {
		t.Fatal(err)
	}
	wantSamePlan(t, plan, ruin(`polish "stochastic" {}`))
}

func TestAnyLocalSearchCanBeLeftOut(t *testing.T) {
	for _, name := range []string{"iterated_greedy", "iterated_local_search", "genetic_local_search", "restart", "variable_neighbourhood"} {
		head := `search "` + name + `" {`
		plan := mustResolve(t, head+"}", language.Inputs{}, "swap "+name+".search=none")
		wantSamePlan(t, plan, head+"\nsearch \"none\" {}\n}")
	}
	// Without its descent, a restart costs each of its orders and no more. The run costs its start.
	if got := testrun.Text(t, "search \"restart\" {\nstarts = 7\nsearch \"none\" {}\n}"); got.Evaluations != 1+7 {
		t.Errorf("got %+v", got)
	}
}

func TestTwoPoolsOfOneRoleStayApart(t *testing.T) {
	slots := []framework.Slot{
		{Role: framework.RoleConstructor, Name: "early", Many: true, Default: []string{"random"}},
		{Role: framework.RoleConstructor, Name: "late", Many: true},
	}
	var orders []string
	search := testrun.Search("pools", slots, func(env framework.Env) {
		for _, slot := range slots {
			for _, constructor := range framework.Children[framework.Constructor](env, slot.Key()) {
				order := make(framework.Order, env.Instance().Size)
				constructor.Construct(order)
				orders = append(orders, slot.Name+env.Instance().Value(env.Cost(order)))
			}
		}
	})
	testrun.Solve(t, testrun.Request("search \"pools\" {\nlate \"random\" {}\nlate \"neh\" {}\n}"), testrun.Options(t, search))
	if len(orders) != 3 || !strings.HasPrefix(orders[1], "late") || strings.TrimPrefix(orders[0], "early") == strings.TrimPrefix(orders[1], "late") {
		t.Errorf("got %v; each place must have a random stream of its own", orders)
	}
}
