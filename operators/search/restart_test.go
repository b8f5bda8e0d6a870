package search_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

// A pupil constructs the worst order of the plain problem, and notes what it is taught.
type pupil struct{ lessons *string }

func (p pupil) Construct(order framework.Order) { copy(order, framework.Identity(len(order))) }

func (p pupil) LearnOrder(candidate framework.Solution) { *p.lessons += fmt.Sprint(candidate, " ") }

// The order 0 1 2 costs 5, and descends to 2 1 0, which costs 1.
func TestAConstructorIsShownWhatTheSearchMadeOfItsOrder(t *testing.T) {
	for head, want := range map[string]string{
		"search \"restart\" {\nstarts = 2": "{[2 1 0] 1} {[2 1 0] 1} ",
		`search "descent" {`:               "{[2 1 0] 1} ",
	} {
		var lessons string
		declared := framework.Component{
			Role: framework.RoleConstructor, Name: "pupil", New: func(framework.Env) (any, error) { return pupil{&lessons}, nil },
		}
		request := testrun.Request("problem \"plain\" { size = 3 }\n" + head + "\nconstructor \"pupil\" {}\n}")
		testrun.Solve(t, request, testrun.Options(t, testrun.Plain(), declared))
		if lessons != want {
			t.Errorf("%s: got %q, want %q", head, lessons, want)
		}
	}
}

func TestRestartReadsTheBareCountOfAnOlderCheckpoint(t *testing.T) {
	declared, _ := testrun.Options(t).Registry.Lookup(framework.RoleSearch, "restart")
	var state any
	spy := declared
	spy.Name, spy.New = "spy", func(env framework.Env) (any, error) {
		restart, err := declared.New(env)
		state = restart.(framework.Stateful).State()
		return restart, err
	}
	testrun.Solve(t, testrun.Request(`search "spy" { starts = 1 }`), testrun.Options(t, spy))
	if err := json.Unmarshal([]byte("7"), state); err != nil {
		t.Fatal(err)
	}
	if text, _ := json.Marshal(state); string(text) != "7" {
		t.Errorf("got %s", text)
	}
}
