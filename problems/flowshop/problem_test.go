package flowshop

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/format/planning"
	"example.com/mh/problems/flowshop/internal/kernel"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shoptest"
)

// params is a block's parameters, in an Env that has nothing else.
type params struct {
	framework.Env
	values map[string]string
}

func (p params) String(name string) string { return p.values[name] }
func (p params) Has(name string) bool      { return p.values[name] != "" }
func (p params) Bool(name string) bool     { return p.values[name] == "true" }

func (p params) Int(name string) int {
	value, _ := strconv.Atoi(p.values[name])
	return value
}

func (p params) File(name string) (framework.File, error) {
	data, err := os.ReadFile(p.values[name])
	return framework.File{Name: p.values[name], Data: data}, err
}

func open(instance string, objective model.Objective, variant model.Variant) (*Problem, error) {
	value, err := Component().New(params{values: map[string]string{
		"instance": instance, "objective": string(objective), "variant": string(variant),
	}})
	problem, _ := value.(*Problem)
	return problem, err
}

func mustOpen(t *testing.T, instance string, objective model.Objective) *Problem {
	t.Helper()
	problem, err := open(instance, objective, model.Standard)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func csvFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "shop.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func problemOf(m *model.Model) *Problem {
	return frozenProblemOf(m, nil)
}

// frozenProblemOf returns the problem of a model with some jobs frozen.
func frozenProblemOf(m *model.Model, frozen []int) *Problem {
	p := &Problem{whole: m}
	var err error
	if frozen != nil {
		p.replan, err = newReplan(plan.Plan{Jobs: frozen}, len(frozen), m.Jobs)
	}
	if err := errors.Join(err, p.prepare(kernel.Vector())); err != nil {
		panic(err)
	}
	p.instance = p.describe(source{}, planning.Terms{})
	return p
}

func TestValuesOfTheFileOrder(t *testing.T) {
	for text, want := range map[string]string{
		"5\n":             "[{flowtime 5} {makespan 5}]",
		"0,0\n0,0\n0,0\n": "[{flowtime 0} {makespan 0}]",
		// The second job waits for the first on a machine where it takes no time.
		"0,10,0\n1,0,1\n": "[{flowtime 21} {makespan 11}]",
		strings.Repeat("2147483647,2147483647\n", 3): "[{flowtime 19327352823} {makespan 8589934588}]",
		// The jobs end at 3.5 and 5.5.
		"job,cut,sew,due\na,1.5,2,3\nb,1,2,9\n": "[{flowtime 9.0} {makespan 5.5} {tardiness 0.5} {late_jobs 1} {max_tardiness 0.5}]",
		"job,cut,sew,due,weight\na,1.5,2,3,0.5\nb,1,2,9,2\n": "[{flowtime 9.0} {makespan 5.5} " +
			"{weighted_flowtime 12.75} {tardiness 0.5} {weighted_tardiness 0.25} {late_jobs 1} {max_tardiness 0.5}]",
	} {
		problem := mustOpen(t, csvFile(t, text), model.Flowtime)
		if got := fmt.Sprint(problem.Values(framework.Identity(problem.Instance().Size))); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestTheInstanceIsDescribedInTheUsersUnits(t *testing.T) {
	t.Setenv("MH_KERNEL", "portable")
	got := mustOpen(t, csvFile(t, "job,cut,sew,weight\na,1.5,2,0.5\nb,1,3.5,1.5\n"), model.WeightedFlowtime).Instance()
	want := &framework.Instance{
		Name: "shop.csv", Objective: "weighted_flowtime", Size: 2, Names: []string{"a", "b"}, Decimals: 2,
		Temperature: 12, // 0.03 · 2 jobs · a mean time of 2.0 · a mean weight of 1.0, in hundredths
		Facts: map[string]any{
			"jobs": 2, "machines": 2, "mean_time": 2.0, "instances": 1, "objective": "weighted_flowtime", "variant": "standard",
			"has_setups": false, "has_release_times": false, "has_due_dates": false, "has_weights": true,
			"objectives": "weighted_flowtime", "simple": true, "families": 0, "frozen": 0, "first_objective_simple": true, "has_first_setups": false,
			"has_ready_times": false, "has_parallel_machines": false, "has_skips": false, "has_machine_calendars": false,
		},
		Data: map[string]framework.Array{
			"times":   {Shape: []int{2, 2}, Values: []int64{15, 20, 10, 35}},
			"weights": {Shape: []int{2}, Values: []int64{5, 15}},
		},
		Notes: got.Notes, Kernel: "portable", Settings: map[string]string{"objective": "weighted_flowtime"},
	}
	if difference := cmp.Diff(want, got); difference != "" || len(got.Notes) == 0 {
		t.Errorf("notes %q, and (-want +got):\n%s", got.Notes, difference)
	}
}

func TestReleaseTimesComeWithANoteOnFlowtime(t *testing.T) {
	problem := mustOpen(t, csvFile(t, "job,cut,release\na,1,4\nb,1,0\n"), model.Flowtime)
	if notes := problem.Instance().Notes; !slices.Contains(notes, releaseNote) || problem.Cost(framework.Order{0, 1}) != 5+6 {
		t.Errorf("got the notes %q and the cost %d", notes, problem.Cost(framework.Order{0, 1}))
	}
}

func TestOnlyTaillardsOwnProblemsHaveABestKnownValue(t *testing.T) {
	for _, test := range []struct {
		instance  string
		objective model.Objective
		variant   model.Variant
		want      int64
	}{
		{"Ta001", model.Flowtime, model.Standard, 14033},
		{"ta001", model.Makespan, model.Standard, 1278},
		{"ta001", model.Makespan, model.NoWait, 1486},
		{"ta001", model.Makespan, model.Blocking, 1374},
		{"ta001", model.Makespan, model.NoIdle, 0},
		{csvFile(t, "1,2\n"), model.Makespan, model.Standard, 0},
	} {
		problem, err := open(test.instance, test.objective, test.variant)
		if err != nil {
			t.Fatal(err)
		}
		if cost, source, ok := problem.BestKnown(); cost != test.want || ok != (cost > 0) || ok != strings.Contains(source, "2026") {
			t.Errorf("%+v: got %d, %q, %t", test, cost, source, ok)
		}
	}
}

func TestLoadingNamesWhatIsWrong(t *testing.T) {
	for instance, want := range map[string]string{
		"ta121": "ta001 to ta120",
		"ta1":   "ta001 to ta120",
		csvFile(t, strings.Repeat("4611686018427387904,4611686018427387904\n", 3)): "overflow",
	} {
		if _, err := open(instance, model.Flowtime, model.Standard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", instance, err, want)
		}
	}
}

func TestFrozenJobsCostWhatTheyDoAtTheHeadOfTheWholeOrder(t *testing.T) {
	for _, variant := range model.Variants() {
		testenv.Property(t, func(t *rapid.T) {
			m, random := shoptest.Extend(t, shoptest.Draw(t, variant, 20, 5)), shoptest.Rand(t)
			m, err := model.New(m.Shop, m.Objective, variant)
			if err != nil {
				t.Fatal(err)
			}
			p := frozenProblemOf(m, shoptest.Shuffled(random, m.Jobs)[:1+random.IntN(m.Jobs)])
			order := shoptest.Shuffled(random, p.Instance().Size)
			want := shoptest.Cost(m, p.expand(order))
			if plain, fast := p.Cost(order), p.Evaluator().Cost(order); plain != want || fast != want {
				t.Fatalf("got %d and %d, want %d", plain, fast, want)
			}
			// A component, in any process, knows the model from the instance alone.
			seen, err := model.Of(p)
			if err != nil || seen.Simple() != p.model.Simple() || seen.Simple() && seen.Cost(order) != want {
				t.Fatalf("components see %+v, %v", seen, err)
			}
		})
	}
}
