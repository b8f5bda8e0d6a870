package framework_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
)

func TestMoves(t *testing.T) {
	for _, test := range []struct {
		move framework.Move
		want framework.Order
	}{
		{framework.Move{From: 1, To: 4}, framework.Order{0, 2, 3, 4, 1, 5}},
		{framework.Move{From: 4, To: 1}, framework.Order{0, 4, 1, 2, 3, 5}},
		{framework.Move{From: 0, To: 3, Length: 2}, framework.Order{2, 3, 4, 0, 1, 5}},
		{framework.Move{From: 3, To: 2, Length: 3}, framework.Order{0, 1, 3, 4, 5, 2}},
		{framework.Move{Kind: framework.Swap, From: 5, To: 0}, framework.Order{5, 1, 2, 3, 4, 0}},
		{framework.Move{Kind: framework.Swap, From: 0, To: 3, Length: 2}, framework.Order{3, 4, 2, 0, 1, 5}},
		{framework.Move{Kind: framework.Reverse, From: 4, To: 1}, framework.Order{0, 4, 3, 2, 1, 5}},
	} {
		order := framework.Identity(6)
		if test.move.Apply(order); !slices.Equal(order, test.want) || test.move.Check(6) != nil {
			t.Errorf("%+v gives %v, want %v", test.move, order, test.want)
		}
	}
	for _, move := range []framework.Move{
		{From: 1, To: 1}, {From: -1, To: 2}, {From: 0, To: 6}, {From: 0, To: 5, Length: 2}, {To: 1, Length: -1},
		{To: 1, Length: math.MaxInt}, {Kind: framework.Swap, To: 1, Length: 2}, {Kind: 9, To: 1},
	} {
		if move.Check(6) == nil {
			t.Errorf("%+v passes as a move on 6 items", move)
		}
	}
}

func TestOrderCheck(t *testing.T) {
	for want, order := range map[string]framework.Order{"twice": {0, 0, 2}, "outside": {0, 1, 3}, "2 items": {0, 1}} {
		if err := order.Check(3); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", order, err, want)
		}
	}
}

func TestValuesAreExact(t *testing.T) {
	for cost, want := range map[int64]string{0: "0.00", 5: "0.05", -1234: "-12.34", math.MaxInt64: "92233720368547758.07"} {
		if got := (&framework.Instance{Decimals: 2}).Value(cost); got != want {
			t.Errorf("%d: got %s, want %s", cost, got, want)
		}
	}
}

func TestRandIsSplitMix64(t *testing.T) {
	random := framework.Rand(1234567) // The test vector of the reference implementation.
	for _, want := range []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423} {
		if got := random.Uint64(); got != want {
			t.Errorf("got %d, want %d", got, want)
		}
	}
	if a := *framework.NewRand(1, "a"); a == *framework.NewRand(1, "b") || a == *framework.NewRand(2, "a") {
		t.Error("a stream must depend on both the seed and the place")
	}
}

func TestExp(t *testing.T) {
	for x := -700.0; x < 700; x += 0.37 {
		if got, want := framework.Exp(x), math.Exp(x); math.Abs(got/want-1) > 1e-12 {
			t.Fatalf("Exp(%v) = %v, want %v", x, got, want)
		}
	}
	if framework.Exp(0) != 1 || framework.Exp(math.Inf(-1)) != 0 || !math.IsInf(framework.Exp(1000), 1) {
		t.Error("Exp is wrong at its borders")
	}
}

func TestRegistryRefusesFaultyDeclarations(t *testing.T) {
	sound := framework.Component{Role: framework.RoleSearch, Name: "sound", New: func(framework.Env) (any, error) { return nil, nil }}
	registry, err := framework.Registry{}.With(sound)
	if err != nil {
		t.Fatal(err)
	}
	param := func(param framework.Param) func(*framework.Component) {
		return func(c *framework.Component) { c.Params = []framework.Param{param} }
	}
	for want, spoil := range map[string]func(*framework.Component){
		"twice":        func(c *framework.Component) { c.Name = "sound" },
		"no such role": func(c *framework.Component) { c.Role = "cook" },
		"lower-case":   func(c *framework.Component) { c.Name = "My Search" },
		"no New":       func(c *framework.Component) { c.New = nil },
		"two memory":   func(c *framework.Component) { c.Slots = []framework.Slot{{Role: "memory"}, {Role: "memory"}} },
		"slot name":    func(c *framework.Component) { c.Slots = []framework.Slot{{Role: "memory", Name: "search"}} },
		"two spare": func(c *framework.Component) {
			c.Slots = []framework.Slot{{Role: "memory", Name: "spare"}, {Role: "search", Name: "spare"}}
		},
		"taken":           param(framework.Param{Name: "when", Type: framework.Bool}),
		"cannot hold":     param(framework.Param{Name: "rate", Type: framework.Float, Default: 1}),
		"at least 1":      param(framework.Param{Name: "size", Type: framework.Int, Default: 0, Range: framework.AtLeast(1)}),
		"needs a default": param(framework.Param{Name: "laps", Type: framework.Rounds}),
	} {
		component := sound
		component.Name = "other"
		spoil(&component)
		if _, err := registry.With(component); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAValueHidesItsTieDigits(t *testing.T) {
	instance := framework.Instance{Decimals: 3, TieDigits: 2}
	// -1166 is -1.2 with 34 in its tie digits.
	for cost, want := range map[int64]string{1234: "1.2", 99: "0.0", -1200: "-1.2", -1166: "-1.2"} {
		if got := instance.Value(cost); got != want {
			t.Errorf("%d: got %s, want %s", cost, got, want)
		}
	}
}

func TestEachOfRepeatedValuesIsAChoice(t *testing.T) {
	param := framework.Param{Name: "p", Type: framework.String, Repeated: true, Choices: []string{"a", "b"}}
	for value, valid := range map[string]bool{"a": true, "a\nb": true, "b, a": true, "a\nc": false, "a,c": false} {
		if err := param.Check(value); (err == nil) != valid {
			t.Errorf("%q: got %v", value, err)
		}
	}
}

type wrapper struct{ inner any }

func (w wrapper) Unwrap() any { return w.inner }

func TestAsSeesThroughWrappers(t *testing.T) {
	wrapped := wrapper{wrapper{7}}
	if got, ok := framework.As[int](wrapped); got != 7 || !ok {
		t.Errorf("got %v, %v", got, ok)
	}
	if got, ok := framework.As[string](wrapped); ok {
		t.Errorf("got %q", got)
	}
}
