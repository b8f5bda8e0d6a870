package report_test

import (
	"math"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/run/profile"
	"example.com/mh/internal/study/report"
)

// The best, 12.00, is reached at the second of four rows.
func TestTracePage(t *testing.T) {
	const markup = `<script>alert("x")</script>`
	trace := &profile.Trace{Instance: &framework.Instance{Name: markup, Objective: markup, Decimals: 2}}
	for row, best := range []int64{1500, 1200, 1200, 1200} {
		trace.Rows = append(trace.Rows, profile.Row{Seconds: float64(row), Evaluations: int64(250 * (row + 1)), Best: best, Current: best + 7})
	}
	for name, values := range map[string][]float64{
		"temperature": {100, 1, 1e-9, 1e-300}, "share_1": {0, 0.5}, "share_2": {1}, markup: {-1e18, 1e18}, "broken": {math.NaN(), math.Inf(1)}, "constant": {1e18, 1e18},
	} {
		series := profile.Series{Component: "rule", Name: name}
		for row, value := range values {
			series.Points = append(series.Points, profile.Point{Row: row, Value: value})
		}
		trace.Series = append(trace.Series, series)
	}
	page, err := report.TracePage(trace, markup)
	if err != nil {
		t.Fatal(err)
	}
	contains(t, string(page), "12.00</h1>", "its best after 50% of them", "<h2>Temperature</h2>", "rule: 1", "rule: 2")
	for part, want := range map[string]int{"<svg": 2 * 5, "<h2>Share</h2>": 2, "<script": 0, "NaN": 0, "Inf": 0} {
		if got := strings.Count(string(page), part); got != want {
			t.Errorf("the page has %q %d times, want %d", part, got, want)
		}
	}
}

func TestTracePageOfARunWithoutWork(t *testing.T) {
	page, err := report.TracePage(&profile.Trace{Instance: &framework.Instance{Name: "one"}, Rows: []profile.Row{{}}}, "")
	if err != nil || strings.Contains(string(page), "NaN") || !strings.Contains(string(page), "one: cost 0") {
		t.Errorf("got %v and\n%s", err, page)
	}
}
