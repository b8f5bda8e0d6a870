package chart_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/mh/internal/study/chart"
)

func TestAxesHaveRoundLabels(t *testing.T) {
	curve := func(y ...float64) []chart.Series { return []chart.Series{{X: []float64{1000, 1e6}, Y: y}} }
	boxes, err := chart.Boxes("x", []chart.Series{{Name: "<a>", Y: []float64{-0.1, 0, 0.3}}})
	if err != nil {
		t.Fatal(err)
	}
	for drawn, want := range map[*chart.Chart]string{
		chart.Falling("x", "y", curve(30, 2)): "x 1k 10k 100k 1M y 1 2 5 10 20 0",
		chart.Falling("x", "y", curve(0, 0)):  "x 1k 10k 100k 1M y 0 0.2 0.4 0.6 0.8 1",
		chart.Shares("x", "y", curve(0, 7)):   "x 1k 10k 100k 1M y 0 20 40 60 80 100",
		boxes:                                 "x -0.1 0 0.1 0.2 0.3 &lt;a&gt;",
		chart.Ranks("x", 10, []chart.Series{{Name: "a", Y: []float64{3}}}): "x 1 2 4 6 8 10 a",
		chart.CriticalDifference(ranking(0.5, 2.5, 1.25)):                  "1 2 3 4 5 CD = 0.50 (1.25) (2.50)",
	} {
		svg := drawn.Element()
		var labels []string
		for _, label := range regexp.MustCompile(`>([^<>]+)</text>`).FindAllStringSubmatch(svg, -1) {
			labels = append(labels, label[1])
		}
		if got := strings.Join(strings.Fields(strings.Join(labels, " ")), " "); got != want || strings.Contains(svg, "NaN") {
			t.Errorf("the labels are %s, want %s", got, want)
		}
	}
}

func ranking(critical float64, ranks ...float64) chart.Ranking {
	r := chart.Ranking{Last: 5, Critical: critical}
	for _, rank := range ranks {
		r.Series = append(r.Series, chart.Series{Y: []float64{rank}})
	}
	return r
}

func TestBarsJoinTheLargestGroupsThatDoNotDiffer(t *testing.T) {
	r := ranking(1.25, 2.5, 1, 5, 2, 3)
	if got := r.Bars(); !slices.Equal(got, [][2]float64{{1, 2}, {2, 3}}) {
		t.Errorf("the bars are %v", got)
	}
	r.Control = new(2.0)
	if got := r.Bars(); !slices.Equal(got, [][2]float64{{1, 3.25}}) {
		t.Errorf("the control's bar is %v", got)
	}
}
