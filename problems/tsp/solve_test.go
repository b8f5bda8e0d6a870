package tsp_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

// grid returns cities 10 apart. If their number is even, the shortest tour has 10 for each.
func grid(rows, columns int) framework.File {
	var text strings.Builder
	fmt.Fprintf(&text, "DIMENSION : %d\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n", rows*columns)
	for city := range rows * columns {
		fmt.Fprintln(&text, city+1, city/columns*10, city%columns*10)
	}
	return framework.File{Name: "grid.tsp", Data: []byte(text.String())}
}

func TestTheShippedConfigurationsFindShortTours(t *testing.T) {
	for _, test := range []struct {
		configuration       string
		rows, columns       int
		evaluations, atMost int64
	}{
		{"solve-tsp", 1, 1, 1000, 0},
		{"solve-tsp", 1, 2, 1000, 20},
		{"solve-tsp", 1, 3, 1000, 40},
		{"solve-tsp", 8, 8, 400_000, 640},
		{"solve-tsp", 40, 40, 1_000_000, 16000 * 1.06}, // Too few evaluations for the tour search.
		{"iterated-local-search", 1, 1, 1000, 0},
		{"iterated-local-search", 1, 2, 1000, 20},
		{"iterated-local-search", 10, 10, 400_000, 1000 * 1.01},
	} {
		source, _ := examples.Lookup(test.configuration)
		source.Text = []byte(strings.Replace(string(source.Text), `problem "flowshop"`, `problem "tsp"`, 1))
		request := engine.Request{
			Config: source, Seed: 1, Evaluations: test.evaluations,
			Problem: map[string]string{"instance": "grid.tsp"},
			Files:   map[string]framework.File{"instance": grid(test.rows, test.columns)},
		}
		options := testrun.Options(t)
		options.Verify = test.rows < 10
		if got := testrun.Solve(t, request, options).Solution.Cost; got > test.atMost {
			t.Errorf("%+v: got %d", test, got)
		}
	}
}
