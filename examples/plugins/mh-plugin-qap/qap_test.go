package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/plugins/sdk/sdktest"
)

// lopsided has neither symmetry nor a zero diagonal, which a fast cost could lean on.
func lopsided(t *testing.T, n int) sdktest.Setup {
	t.Helper()
	text, rand := fmt.Appendln(nil, n), framework.NewRand(1, "")
	for range 2 * n * n {
		text = fmt.Appendln(text, rand.IntN(50)-10)
	}
	path := filepath.Join(t.TempDir(), "lopsided.dat")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
	return sdktest.Setup{Params: map[string]any{"instance": path}}
}

func TestContract(t *testing.T) {
	for _, n := range []int{1, 2, 3, 12} {
		sdktest.Check(t, assignment(), lopsided(t, n))
	}
}

func TestCost(t *testing.T) {
	p := newProblem("two", 2, []int64{1, 2, 3, 4}, []int64{5, 6, 7, 8})
	// 1·5 + 2·6 + 3·7 + 4·8, and 1·8 + 2·7 + 3·6 + 4·5.
	if kept, swapped := p.Cost(framework.Order{0, 1}), p.Cost(framework.Order{1, 0}); kept != 70 || swapped != 60 {
		t.Errorf("got %d and %d, want 70 and 60", kept, swapped)
	}
}

func TestRead(t *testing.T) {
	for text, want := range map[string]string{
		"2\n\n1 2\n3 4\n\n5 6\n7 8\n":    "2 [1 2 3 4] [5 6 7 8]",
		"\uFEFF2 1 2 3\r\n4 5 6 7 8":     "2 [1 2 3 4] [5 6 7 8]",
		"2 60\n1 2 3 4 5 6 7 8":          "2 [1 2 3 4] [5 6 7 8]",
		"":                               "must start with a size",
		"99999999999\n1":                 "must start with a size",
		"2\n1 2 3 4 5 6 7":               "need 8 numbers, not 7",
		"2\n1 2 3 4 5 6 7 8 9":           "need 8 numbers, not 9",
		"2 60\n1 2 3 4 5 6 7":            "need 8 numbers, not 7",
		"2\n1 2 3 4\n5 6.5 7 8":          `line 3: "6.5" is not a whole number`,
		"1\n4000000000000 4000000000000": "could overflow",
	} {
		n, a, b, err := read(framework.File{Name: "x.dat", Data: []byte(text)})
		if got := fmt.Sprint(n, a, b, err); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
