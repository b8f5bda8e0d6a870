package host_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/profile"
)

// record returns the counts of a run's profile, a line for each component, and the
// names of the figures in its trace.
func record(t *testing.T, way way, request engine.Request) (counts string, figures []string) {
	t.Helper()
	recording := &profile.Recording{WantProfile: true, WantTrace: true}
	if got := way.trial().run(profile.NewContext(t.Context(), recording), request); got.err != nil {
		t.Fatal(got.err)
	}
	var lines strings.Builder
	for nodes := []*profile.Node{recording.Profile}; len(nodes) > 0; nodes = slices.Concat(nodes[0].Children, nodes[1:]) {
		node := nodes[0]
		fmt.Fprintln(&lines, node.Place, strings.TrimPrefix(node.Component, "p."), node.Calls, node.Evaluations, node.NewBests)
	}
	for _, series := range recording.Trace.Series {
		figures = append(figures, strings.ReplaceAll(series.Component, "p.", "")+"."+series.Name)
	}
	return lines.String(), figures
}

func TestAProfileAndATraceAreTheSameWhereverComponentsRun(t *testing.T) {
	for _, name := range []string{"per-move roles", "population", "islands"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			wantCounts, wantFigures := record(t, way{}, served(configurations[name], ""))
			for _, way := range []way{byHandOver, byChannel, byGRPC} {
				if counts, figures := record(t, way, served(configurations[name], way.kind)); counts != wantCounts || !slices.Equal(figures, wantFigures) {
					t.Errorf("%s:\n got %s%q\nwant %s%q", way.name, counts, figures, wantCounts, wantFigures)
				}
			}
		})
	}
}

func TestPythonReportsFigures(t *testing.T) {
	t.Parallel()
	request := newRequest(pythonBlock(t) + ta001 + "search \"stochastic\" {\nsteps = 300\nacceptance \"py.wavering\" {}\n}")
	counts, figures := record(t, byChannel, request)
	wantText(t, counts, "py.wavering 300 0 0")
	wantText(t, figures, "wavering.refused")
}
