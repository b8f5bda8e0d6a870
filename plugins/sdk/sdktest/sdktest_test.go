package sdktest_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/plugins/sdk/sdktest"
)

// A witness keeps the errors of a check that is meant to fail.
type witness struct {
	*testing.T
	errors []string
}

func (w *witness) Errorf(format string, args ...any) {
	w.errors = append(w.errors, fmt.Sprintf(format, args...))
}

// swapThird swaps the first item with the third, whether there is one or not.
type swapThird struct{}

func (swapThird) Mutate(order, _ framework.Order) { order[0], order[2] = order[2], order[0] }

func TestCheckTellsARefusalFromAFault(t *testing.T) {
	for name, test := range map[string]struct {
		tiny func() error
		want string
	}{
		"refuses":       {func() error { return errors.New("it needs three items") }, ""},
		"panics in New": {func() error { panic("boom") }, "on 1 item; on 2 items; "},
		"panics later":  {func() error { return nil }, "on 1 item; on 2 items; "},
	} {
		w := &witness{T: t}
		sdktest.Check(w, framework.Component{Role: framework.RoleMutation, Name: "third", New: func(env framework.Env) (any, error) {
			if env.Instance().Size < 3 {
				return swapThird{}, test.tiny()
			}
			return swapThird{}, nil
		}}, sdktest.Setup{})
		got := ""
		for _, message := range w.errors {
			sample, _, _ := strings.Cut(message, ":")
			got += sample + "; "
		}
		if got != test.want {
			t.Errorf("%s: got %q, want %q", name, w.errors, test.want)
		}
	}
}

type shuffler struct{ rand *framework.Rand }

func (s shuffler) Mutate(order, _ framework.Order) { s.rand.Shuffle(order) }

func TestNewFillsSlotsFromOthersAndFollowsTheSeed(t *testing.T) {
	inner := framework.Component{Role: framework.RoleMutation, Name: "inner", New: func(env framework.Env) (any, error) {
		return shuffler{env.Rand()}, nil
	}}
	outer := framework.Component{
		Role: framework.RoleMutation, Name: "outer", Slots: []framework.Slot{{Role: framework.RoleMutation, Default: []string{"inner"}}},
		New: func(env framework.Env) (any, error) {
			return framework.Child[framework.Mutation](env, framework.RoleMutation), nil
		},
	}
	with := func(seed int64) string {
		order := framework.Identity(5)
		sdktest.New[framework.Mutation](t, outer, sdktest.Setup{Seed: seed, Others: []framework.Component{inner}}).Mutate(order, nil)
		return fmt.Sprint(order)
	}
	if with(0) != with(1) || with(1) == with(2) {
		t.Errorf("the seeds 0, 1 and 2 give %s, %s and %s", with(0), with(1), with(2))
	}
}
