package experiment_test

import (
	"strings"
	"testing"
	"time"

	"example.com/mh/internal/study/experiment"
)

func TestTimeLimits(t *testing.T) {
	size := experiment.Identity{Size: 20, Machines: 5}
	for text, want := range map[string]struct {
		spelling experiment.TimeLimit
		limit    time.Duration
	}{
		"1500ms":                {"1.5s", 1500 * time.Millisecond},
		"2m":                    {"2m0s", 2 * time.Minute},
		"0.25":                  {"250ms", 250 * time.Millisecond},
		"n*(m/2)*30ms":          {"n*(m/2)*30ms", 1500 * time.Millisecond}, // m/2 is 2.5, not 2.
		" n · (m / 2) × 30 ms ": {"n*(m/2)*30ms", 1500 * time.Millisecond},
		"30ms*n*m":              {"30ms*n*m", 3 * time.Second},
		"60*n*m ms":             {"60*n*m ms", 6 * time.Second},
		"(n-1)s":                {"(n-1)s", 19 * time.Second},
		"1min + n*010ms":        {"1min+n*010ms", time.Minute + 200*time.Millisecond},
	} {
		spelling, err := experiment.ParseTimeLimit(text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		if limit, err := spelling.For(size); spelling != want.spelling || limit != want.limit || err != nil {
			t.Errorf("%q is %q and comes to %v, %v; want %v", text, spelling, limit, err, want)
		}
	}
}

func TestFaultyTimeLimits(t *testing.T) {
	for text, want := range map[string]string{
		"n*m*30":     "it needs one unit",
		"1s*n*1s":    "it needs one unit",
		"n*k*1ms":    "k is not n, m or a unit",
		"n+1s":       "adds a time to a plain number",
		"n^2*1ms":    "a formula has only",
		"1s*n//2":    "a formula has only",
		"f(n)":       "a formula has only",
		"":           "a formula has only",
		"0":          "must be above 0",
		"-3s":        "must be above 0",
		"(n-20)*1s":  "at size 20: it comes to 0 seconds",
		"1s/(n-20)":  "it comes to +Inf seconds",
		"n*m*30ms":   "the problem has no machines",
		"1e300*n*1h": "does not work",
	} {
		limit, err := experiment.ParseTimeLimit(text)
		if err == nil {
			_, err = limit.For(experiment.Identity{Size: 20})
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v; want %q", text, err, want)
		}
	}
}
