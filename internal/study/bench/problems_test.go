package bench_test

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/study/bench"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/report"
)

// A profit is a maximised problem whose 6 items are the operations of 3 jobs on 2 machines.
// The value is the sum of position times item, and 100 more if item 5 is first.
type profit struct{}

func (profit) Instance() *framework.Instance {
	return &framework.Instance{Objective: "profit", Maximise: true, Size: 6, Facts: map[string]any{"jobs": 3, "machines": 2}}
}

func (profit) Cost(order framework.Order) (cost int64) {
	for position, item := range order {
		cost -= int64(position * item)
	}
	if order[0] == 5 {
		cost -= 100
	}
	return cost
}

func benchWithProfit(t *testing.T) *bench.Bench {
	t.Helper()
	b := newBench(t)
	var err error
	b.Registry, err = b.Registry.With(framework.Component{
		Role: framework.RoleProblem, Name: "profit", Params: []framework.Param{{Name: "instance", Type: framework.Path}},
		Domain: framework.Domain{Recognise: func(file framework.File) bool { return bytes.HasPrefix(file.Data, []byte("PROFIT")) }},
		New: func(env framework.Env) (any, error) {
			_, err := env.File("instance")
			return profit{}, err
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	write(t, map[string]string{"a.txt": "PROFIT a", "b.txt": "PROFIT b"})
	return b
}

func TestEachFileGoesToTheProblemThatRecognisesIt(t *testing.T) {
	b := benchWithProfit(t)
	var notes []string
	b.Note = func(message string) { notes = append(notes, message) }
	results := execute(t, b, request("a.txt,ta001,b.txt"))
	var goals []string
	for _, instance := range results.Instances {
		goals = append(goals, instance.Class()+" "+instance.Goal())
	}
	if got := strings.Join(goals, ", "); got != "3x2 profit (maximised), 20x5 flowtime, 3x2 profit (maximised)" {
		t.Errorf("the instances are %s", got)
	}
	if missing := results.Missing(experiment.Shard{}); len(missing) > 0 || len(notes) != 1 || results.Schema != 3 {
		t.Errorf("missing %v, notes %q, schema %d", missing, notes, results.Schema)
	}
}

func TestNIsTheNumberOfJobsExceptInAnOlderFolder(t *testing.T) {
	b, wanted := benchWithProfit(t), request("a.txt")
	wanted.Conditions.Time = "n*m*1s"
	design, err := b.Design(t.Context(), wanted, nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := design.TimeLimit(design.Instances[0]); got != 3*2*time.Second {
		t.Errorf("the limit is %v", got)
	}
	design.Instances[0].Jobs = 0
	if err := b.Folder.Save(design); err != nil {
		t.Fatal(err)
	}
	finish(t, b, design)
	wanted.Runs = 3
	results := execute(t, b, wanted)
	if got := results.TimeLimit(results.Instances[0]); got != 6*2*time.Second || len(results.Missing(experiment.Shard{})) > 0 {
		t.Errorf("the older folder now has the limit %v, and lacks %v", got, results.Missing(experiment.Shard{}))
	}
}

func TestAMaximisedProblemIsRankedByItsHighestValue(t *testing.T) {
	wanted := request("a.txt")
	wanted.Entries = append(wanted.Entries, entry("idle.hcl", `search "stochastic" { steps = 1 }`))
	results := execute(t, benchWithProfit(t), wanted)
	analysis, err := report.New(results, report.Options{})
	if err != nil {
		t.Fatal(err)
	}
	// Item 5 first earns 100, and the others in ascending order 0·1 + 1·2 + 2·3 + 3·4 + 4·5 = 40.
	if got := analysis.Instances().CSV(); !strings.Contains(got, "\na.txt,3x2,140,2,140,140,2,") {
		t.Errorf("the table is\n%s", got)
	}
	if ranks := analysis.Ranks().Rows; ranks[0][0].Text != "ig" || strings.HasPrefix(ranks[1][1].Text, "-") {
		t.Errorf("the ranks are %v", ranks)
	}
	if trace := results.Records[experiment.Run{Seed: 1}].Trace; trace[len(trace)-1][experiment.Value] != 140 {
		t.Errorf("the trace is %v", trace)
	}
}
