package suggest_test

import (
	"testing"

	"example.com/mh/internal/support/suggest"
)

func TestNearest(t *testing.T) {
	const none = "The choices are: evaluations, n, steps."
	for typed, want := range map[string]string{
		"stpes": `Did you mean "steps"?`, "STEPS": `Did you mean "steps"?`, "eval": `Did you mean "evaluations"?`, "x": none, "length": none,
	} {
		if got := suggest.Nearest(typed, []string{"steps", "n", "evaluations"}); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}
