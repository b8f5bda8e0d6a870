package profile_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"slices"
	"testing"
	"time"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/profile"
	"example.com/mh/internal/testenv/testrun"
)

func record(t *testing.T, text string, extra ...framework.Component) (engine.Result, *profile.Recording) {
	t.Helper()
	recording := &profile.Recording{WantProfile: true, WantTrace: true}
	return testrun.Record(t, testrun.Request(text), testrun.Options(t, extra...), recording), recording
}

func seriesOf(t *testing.T, trace *profile.Trace, name string) profile.Series {
	t.Helper()
	var names []string
	for _, series := range trace.Series {
		if names = append(names, series.Component+"."+series.Name); names[len(names)-1] == name {
			return series
		}
	}
	t.Fatalf("there is no %s among %v", name, names)
	return profile.Series{}
}

func TestAProfileCountsEachComponentsOwnWork(t *testing.T) {
	_, recording := record(t, `
search "iterated_local_search" {
  iterations = 4
  acceptance "always" {}
  search "stochastic" {
    steps = 5
    acceptance "improving" {}
  }
}`)
	outer := recording.Profile.Children[0]
	inner, always, mutation := outer.Children[0], outer.Children[1], outer.Children[2]
	// The inner search runs once at the start, and then after each of 4 mutations.
	got := []int64{outer.Calls, outer.Evaluations, inner.Calls, inner.Evaluations, inner.Children[1].Calls, always.Calls, *always.Accepted, mutation.Calls}
	if want := []int64{1, 4, 5, 25, 25, 4, 4, 4}; !slices.Equal(got, want) || mutation.Accepted != nil {
		t.Errorf("got %v, want %v", got, want)
	}
	if accepted := *inner.Children[1].Accepted; accepted == 0 || accepted == 25 {
		t.Errorf("%d of 25 random moves were improving", accepted)
	}
}

func TestNewBestsAreThoseOfTheRun(t *testing.T) {
	var events int64
	options, recording := testrun.Options(t), &profile.Recording{WantProfile: true}
	options.OnImprove = func(engine.Event) { events++ }
	testrun.Record(t, testrun.Request(`search "restart" {}`), options, recording)
	restart := recording.Profile.Children[0]
	// The first event is the file order, which nobody has found.
	if sum := recording.Profile.NewBests + restart.NewBests + restart.Children[1].NewBests; sum != events-1 {
		t.Errorf("%d new bests for %d events", sum, events)
	}
}

// The sleep comes after the switches that are timed exactly.
func TestTimeGoesToTheComponentThatTookIt(t *testing.T) {
	const sleep = 50 * time.Millisecond
	sleeper := testrun.Search("sleeper", nil, func(framework.Env) { time.Sleep(sleep) })
	_, recording := record(t, "search \"stochastic\" {}\nsearch \"sequence\" {\nsearch \"sleeper\" {}\n}", sleeper)
	sequence := recording.Profile.Children[1]
	if slept := sequence.Children[0]; slept.Seconds < sleep.Seconds() || math.Abs(sequence.TotalTimeShare-sequence.TimeShare-slept.TimeShare) > 1e-9 {
		t.Errorf("got %+v in %+v", slept, sequence)
	}
}

func TestALongTraceStaysSmallAndEven(t *testing.T) {
	const evaluations = 2_000_000
	result, recording := record(t, "stop { evaluations = 2e6 }\nsearch \"stochastic\" {\nneighbourhood \"representative\" {}\nacceptance \"annealing\" {}\n}")
	rows := recording.Trace.Rows
	if len(rows) < 700 || len(rows) > 2049 {
		t.Fatalf("%d rows", len(rows))
	}
	for k := 1; k < len(rows); k++ {
		if gap := rows[k].Evaluations - rows[k-1].Evaluations; gap > evaluations/350 {
			t.Fatalf("a gap of %d evaluations before row %d", gap, k)
		}
	}
	points := seriesOf(t, recording.Trace, "annealing.temperature").Points
	// The default schedule falls to a twentieth.
	if fall := points[0].Value / points[len(points)-1].Value; math.Abs(fall-20) > 0.5 {
		t.Errorf("the temperature fell by %v", fall)
	}
	if !slices.ContainsFunc(rows, func(row profile.Row) bool { return row.Current > row.Best }) || rows[len(rows)-1].Best != result.Solution.Cost {
		t.Error("the current cost never left the best, or the last row is not the result")
	}
}

func TestTheBuiltInsReport(t *testing.T) {
	_, recording := record(t, `
stop { evaluations = 2e5 }
search "islands" {
  count = 2
  search "genetic_local_search" {
    search "descent" {}
    mutation "adaptive" {}
  }
}`)
	for _, island := range []string{"genetic_local_search[1]", "genetic_local_search[2]"} {
		diversity := seriesOf(t, recording.Trace, island+".steady_state.diversity").Points
		if first, last := diversity[0].Value, diversity[len(diversity)-1].Value; first < 0.6 || first > 1.4 || last > first/2 {
			t.Errorf("%s: the diversity went from %v to %v", island, first, last)
		}
		a, b := seriesOf(t, recording.Trace, island+".adaptive.share_1").Points, seriesOf(t, recording.Trace, island+".adaptive.share_2").Points
		if last := len(a) - 1; a[0].Value != 0.5 || a[last].Value == 0.5 || math.Abs(a[last].Value+b[last].Value-1) > 1e-9 {
			t.Errorf("%s: the shares began at %v, and ended at %v and %v", island, a[0], a[last], b[last])
		}
	}
}

func TestASearchIsTracedOnlyWhileItRuns(t *testing.T) {
	_, recording := record(t, "search \"stochastic\" { steps = 100 }\nsearch \"iterated_greedy\" { iterations = 2 }")
	first, second := seriesOf(t, recording.Trace, "adaptive_metropolis.temperature").Points, seriesOf(t, recording.Trace, "metropolis.temperature").Points
	if first[len(first)-1].Row > second[0].Row {
		t.Errorf("the first search has rows up to %d, and the second from %d", first[len(first)-1].Row, second[0].Row)
	}
}

func TestAResumedRunIsTracedFromWhereItWas(t *testing.T) {
	var checkpoint []byte
	options := testrun.Options(t)
	options.OnCheckpoint = func(saved []byte) error { checkpoint = saved; return nil }
	before := testrun.Solve(t, testrun.Request(`search "stochastic" { steps = 5000 }`), options)
	recording := &profile.Recording{WantProfile: true, WantTrace: true}
	run, err := engine.Extend(profile.NewContext(t.Context(), recording), checkpoint, engine.Extension{Evaluations: 300}, options)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	if _, err := run.Solve(t.Context()); err != nil {
		t.Fatal(err)
	}
	first := recording.Trace.Rows[0]
	if first.Evaluations != before.Evaluations || first.Seconds < before.Elapsed.Seconds() || first.Best != before.Solution.Cost || recording.Profile.Children[0].Evaluations != 300 {
		t.Errorf("the trace begins with %+v after %+v, and the search made %d evaluations", first, before, recording.Profile.Children[0].Evaluations)
	}
}

// chatty reports a cost, a figure that is no number, and endless new names.
type chatty struct {
	framework.Search
	reports int
}

func (c *chatty) Report() []framework.Figure {
	c.reports++
	return []framework.Figure{
		{Name: "gap, in \"h\"", Value: 150, IsCost: true}, {Name: "broken", Value: math.NaN()}, {Name: time.Duration(c.reports).String()},
	}
}

func TestATableHasTheUsersUnitsAndABoundedWidth(t *testing.T) {
	component := testrun.Search("chatty", nil, func(env framework.Env) {
		for range 1500 {
			env.Cost(framework.Order{0, 1, 2})
		}
	})
	newSearch := component.New
	component.New = func(env framework.Env) (any, error) {
		search, err := newSearch(env)
		return &chatty{Search: search.(framework.Search)}, err
	}
	recording := &profile.Recording{WantTrace: true}
	request := testrun.OnCSV(testrun.Request(`search "chatty" {}`), "job,a,b,c\nA,1.25,2,9\nB,3,4,1\nC,7,1,2\n")
	result := testrun.Record(t, request, testrun.Options(t, component), recording)
	lines, err := csv.NewReader(bytes.NewReader(recording.Trace.CSV())).ReadAll()
	if err != nil || len(lines[0]) != 4+1024 || slices.Contains(lines[0], "chatty.broken") {
		t.Fatalf("%v, with %d columns", err, len(lines[0]))
	}
	if lines[0][4] != `chatty.gap, in "h"` || lines[100][4] != "1.5" || lines[len(lines)-1][2] != recording.Trace.Instance.Value(result.Solution.Cost) {
		t.Errorf("got %q and %q", lines[0][:5], lines[100][:5])
	}
}

func TestASubtreeInAnotherProcessTakesItsPartOfItsRoot(t *testing.T) {
	const root, child = "/search[0]", "/search[0]/acceptance[0]"
	host := profile.Observations{Components: []profile.Component{{}, {Place: root, Counts: profile.Counts{Evaluations: 10, Time: 4 * time.Second}}}}
	host.Merge(root, profile.Observations{Components: []profile.Component{
		{Place: root}, {Place: child, Counts: profile.Counts{Evaluations: 3, Time: time.Second}}, {Place: "/search[1]"}, {Place: ""},
	}})
	run := host.Profile()
	if search := run.Children[0]; len(run.Children) != 1 || search.Evaluations != 7 || search.TimeShare != 0.75 || search.Children[0].TimeShare != 0.25 {
		t.Errorf("got %+v in %+v", search, run)
	}
}

// BenchmarkRecording runs the paper's method in turn without and with each
// recording, and reports their times as ratios.
func BenchmarkRecording(b *testing.B) {
	source, _ := examples.Lookup("yamada-reeves.hcl")
	ways := []struct {
		name string
		profile.Recording
		took time.Duration
	}{
		{name: "off"},
		{name: "profile", Recording: profile.Recording{WantProfile: true}},
		{name: "trace", Recording: profile.Recording{WantTrace: true}},
		{name: "both", Recording: profile.Recording{WantProfile: true, WantTrace: true}},
	}
	for b.Loop() {
		for k := range ways {
			ways[k].took += testrun.Record(b, engine.Request{Config: source, Seed: 1}, testrun.Options(b), &ways[k].Recording).Elapsed
		}
	}
	for _, way := range ways[1:] {
		b.ReportMetric(float64(way.took)/float64(ways[0].took), way.name+"/off")
	}
}
