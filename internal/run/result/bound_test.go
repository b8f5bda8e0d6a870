package result

import (
	"encoding/json"
	"testing"
)

func TestTheGapToABoundIsRoundedUp(t *testing.T) {
	for _, c := range []struct {
		value, bound json.Number
		want         string
	}{
		{"1004", "1000", "1000 h, so the result is at most 0.4% above the optimum"},
		{"100.401", "100.000", "100.000 h, so the result is at most 0.5% above the optimum"},
		{"9000000000000000001", "9000000000000000000", "9000000000000000000 h, so the result is at most 0.01% above the optimum"},
		{"3", "1", "1 h, so the result is at most 200.0% above the optimum"},
		{"0", "0", "0 h, so tardiness is at its optimum"},
		{"5", "0", ""},
		{"-5", "-6", ""},
	} {
		if got := describeBound(c.value, c.bound, "tardiness", "h"); got != c.want {
			t.Errorf("%s against %s: got %q, want %q", c.value, c.bound, got, c.want)
		}
	}
}
