package experiment_test

import (
	"testing"

	"example.com/mh/internal/study/experiment"
)

func TestCount(t *testing.T) {
	for n, want := range map[int]string{0: "0 runs", 1: "1 run", 9999: "9999 runs", 10_000: "10,000 runs", 100_000: "100,000 runs", 1_234_567: "1,234,567 runs"} {
		if got := experiment.Count(n, "run"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
