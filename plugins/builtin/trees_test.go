package builtin_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/profile"
	"example.com/mh/internal/testenv"
	"example.com/mh/internal/testenv/testrun"
	"example.com/mh/plugins/builtin"
)

// A grower writes random valid trees from the declarations alone.
type grower struct {
	*rapid.T
	components []framework.Component
}

// coupled names the parameters that must agree with another, and so stay unset.
var coupled = []string{"max_length", "elite", "final_temperature", "final_threshold", "width", "memory_mib", "max_removals", "final_uphill_ratio"}

var polishes = []string{"", `polish "descent" {}`, `polish "stochastic" { steps = 9 }`, `polish "tabu_search" { iterations = 3 }`, `polish "iterated_greedy" { iterations = 2 }`}

func (g grower) block(role framework.Role, depth int) string {
	component := rapid.SampledFrom(slices.DeleteFunc(slices.Clone(g.components), func(c framework.Component) bool {
		return c.Role != role
	})).Draw(g.T, "component")
	lines := []string{fmt.Sprintf("%s %q {", role, component.Name)}
	for _, param := range component.Params {
		islandCount := component.Name == "islands" && param.Name == "count"
		if !slices.Contains(coupled, param.Name) && !islandCount && rapid.Bool().Draw(g.T, "set") {
			lines = append(lines, param.Name+" = "+g.value(param))
		}
	}
	for _, slot := range component.Slots {
		if slot.Name == "polish" { // Not every search can improve a partial order.
			lines = append(lines, rapid.SampledFrom(polishes).Draw(g.T, "polish"))
			continue
		}
		most := 1
		if slot.Many {
			most = 2
		}
		for range rapid.IntRange(0, min(most, depth)).Draw(g.T, "blocks") {
			lines = append(lines, g.block(slot.Role, depth-1))
		}
	}
	if role == framework.RoleSearch {
		lines = append(lines, rapid.SampledFrom([]string{"", "", "stop { evaluations = 150 }", "stop { stall = 40 }"}).Draw(g.T, "stop"))
	}
	return strings.Join(append(lines, "}"), "\n")
}

func (g grower) value(param framework.Param) string {
	low, high := 1.0, 12.0
	if param.Range != nil {
		low, high = param.Range.Min, min(param.Range.Max, param.Range.Min+high)
	}
	switch param.Type {
	case framework.Bool:
		return fmt.Sprint(rapid.Bool().Draw(g.T, param.Name))
	case framework.String:
		return `"` + rapid.SampledFrom(param.Choices).Draw(g.T, param.Name) + `"`
	case framework.Int, framework.Rounds:
		return fmt.Sprint(rapid.IntRange(int(low), int(high)).Draw(g.T, param.Name))
	default:
		return fmt.Sprint(low + (high-low)*float64(rapid.IntRange(0, 4).Draw(g.T, param.Name))/4)
	}
}

// randomRequest draws a pipeline, and a flowshop full of ties and zeros or a problem
// with only a plain cost.
func randomRequest(t *rapid.T) (engine.Request, engine.Options) {
	size := rapid.SampledFrom([]int{20, 9, 3, 2, 1}).Draw(t, "size")
	problem := rapid.SampledFrom([]string{
		fmt.Sprintf(`problem "plain" { size = %d }`, size),
		`problem "flowshop" { objective = "flowtime" }`,
		`problem "flowshop" { objective = "makespan" }`,
		"problem \"flowshop\" {\nobjective = \"makespan\"\nvariant = \"no_wait\"\n}",
	}).Draw(t, "problem")
	rows := "job,a,b,c\n"
	for job := range size {
		times := rapid.SliceOfN(rapid.SampledFrom([]int{0, 1, 5, 5, 31, 99}), 3, 3).Draw(t, "times")
		rows += fmt.Sprintf("J%d,%d,%d,%d\n", job, times[0], times[1], times[2])
	}
	requestOf := func(blocks string) engine.Request {
		request := testrun.Request(problem + "\n" + blocks)
		if strings.Contains(problem, "flowshop") {
			return testrun.OnCSV(request, rows)
		}
		return request
	}
	if suited[problem] == nil {
		suited[problem] = slices.DeleteFunc(builtin.Registry().Components(), func(c framework.Component) bool {
			return c.Role == framework.RoleProblem || !loads(t, c, requestOf)
		})
	}
	g := grower{t, suited[problem]}
	return requestOf(g.block(framework.RoleSearch, 1) + "\n" + g.block(framework.RoleSearch, 3)), testrun.Options(t, testrun.Plain())
}

// suited holds, by problem block, the components that do not refuse it.
var suited = map[string][]framework.Component{}

func loads(t *rapid.T, c framework.Component, requestOf func(blocks string) engine.Request) bool {
	holder := testrun.Search("holder", []framework.Slot{{Role: c.Role}}, func(framework.Env) {})
	request := requestOf(fmt.Sprintf("search \"holder\" {\n%s %q {}\n}", c.Role, c.Name))
	run, err := engine.Load(t.Context(), request, testrun.Options(t, testrun.Plain(), holder))
	return err == nil && run.Close() == nil
}

// Verify fails a run on any invalid order or wrong cost, and must change nothing.
func TestAnyTreeIsRightAndRepeatable(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		request, options := randomRequest(t)
		request.Evaluations, options.Threads = 5000, 1
		want := testrun.Solve(t, request, options)
		options.Verify, options.Threads = true, 3
		if got := testrun.Solve(t, request, options); !testrun.Same(got, want) || got.Evaluations > request.Evaluations {
			t.Fatalf("got %+v, want %+v\n%s", got, want, request.Config.Text)
		}
	})
}

// With its rounds unlimited, a tree that missed its deadline would never end.
func TestAnyTreeMeetsItsDeadline(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		request, options := randomRequest(t)
		request.Time = 3 * time.Millisecond
		result := testrun.Solve(t, request, options)
		if result.Solution.Cost > result.FileOrderCost || result.StoppedBy == engine.ByInterrupt {
			t.Fatalf("got %+v\n%s", result, request.Config.Text)
		}
	})
}

func TestAnyTreeResumesFromAnyCheckpoint(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		request, options := randomRequest(t)
		request.Evaluations = 5000
		var checkpoints [][]byte
		saving := options
		saving.CheckpointEvery = time.Nanosecond
		saving.OnCheckpoint = func(checkpoint []byte) error { checkpoints = append(checkpoints, checkpoint); return nil }
		want := testrun.Solve(t, request, saving)
		for _, checkpoint := range checkpoints {
			run, err := engine.Resume(t.Context(), checkpoint, options)
			if err != nil {
				t.Fatalf("%v\n%s", err, request.Config.Text)
			}
			if got, err := run.Solve(t.Context()); err != nil || !testrun.Same(got, want) {
				t.Fatalf("got %+v, %v, want %+v\n%s", got, err, want, request.Config.Text)
			}
		}
	})
}

func TestRecordingAnyTreeChangesNothingAndAddsUp(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		request, options := randomRequest(t)
		request.Evaluations = 2000
		want := testrun.Solve(t, request, options)
		recording := &profile.Recording{WantProfile: true, WantTrace: true}
		if got := testrun.Record(t, request, options, recording); !testrun.Same(got, want) || evaluationsIn(recording.Profile) != want.Evaluations {
			t.Fatalf("got %+v with %d in the profile, want %+v\n%s", got, evaluationsIn(recording.Profile), want, request.Config.Text)
		}
		rows := recording.Trace.Rows
		for k, row := range rows[1:] {
			if before := rows[k]; row.Best > before.Best || row.Evaluations < before.Evaluations || row.Seconds < before.Seconds || row.Current < row.Best {
				t.Fatalf("%+v follows %+v\n%s", row, before, request.Config.Text)
			}
		}
	})
}

func evaluationsIn(node *profile.Node) int64 {
	sum := node.Evaluations
	for _, child := range node.Children {
		sum += evaluationsIn(child)
	}
	return sum
}
