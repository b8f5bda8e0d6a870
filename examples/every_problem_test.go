package examples_test

import (
	"fmt"
	"math"
	"path"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
	"example.com/mh/plugins/builtin"
)

// A sample is a small instance of a built-in problem, drawn with a fixed seed.
type sample struct {
	problem, text string
	// lowest is the lowest cost that long runs of mh solve have found.
	lowest int64
	// gap is the most, in percent, that a search may end above it after so many evaluations.
	gap         float64
	evaluations int64
}

func samples() []sample {
	return []sample{
		{"flowshop", flowshopText(25, 5), 20842, 2, 100_000},
		{"qap", qapText(4, 4), 1199, 4, 100_000},
		{"tsp", tspText(40), 4815, 7, 100_000},
		{"jobshop", jobshopText(6, 5), 395, 4, 20_000},
	}
}

func flowshopText(jobs, machines int) string {
	random, text := framework.NewRand(1, "flowshop"), fmt.Sprintln(jobs, machines)
	for range machines {
		times, _ := uniform(random, jobs, 1, 99)
		text += strings.Trim(fmt.Sprint(times), "[]") + "\n"
	}
	return text
}

// qapText has the distances of a grid, and flows between half of the pairs.
func qapText(rows, columns int) string {
	random, n := framework.NewRand(1, "qap"), rows*columns
	var distances, flows strings.Builder
	for a := range n {
		for b := range n {
			fmt.Fprint(&distances, max(a/rows-b/rows, b/rows-a/rows)+max(a%rows-b%rows, b%rows-a%rows), " ")
			fmt.Fprint(&flows, max(0, random.IntN(20)-9), " ")
		}
		distances.WriteString("\n")
		flows.WriteString("\n")
	}
	return fmt.Sprintf("%d\n\n%s\n%s", n, &distances, &flows)
}

func tspText(cities int) string {
	random := framework.NewRand(1, "tsp")
	text := fmt.Sprintf("TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", cities)
	for city := range cities {
		text += fmt.Sprintln(city+1, random.IntN(1000), random.IntN(1000))
	}
	return text + "EOF\n"
}

func jobshopText(jobs, machines int) string {
	random, text := framework.NewRand(1, "jobshop"), fmt.Sprintln(jobs, machines)
	for range jobs {
		route := framework.Identity(machines)
		random.Shuffle(route)
		for _, machine := range route {
			text += fmt.Sprint(machine, 1+random.IntN(99), " ")
		}
		text += "\n"
	}
	return text
}

// onProblem returns a request with what --problem does.
func onProblem(request engine.Request, name string) engine.Request {
	request.Overrides = append(slices.Clip(request.Overrides), config.Override{Flag: "problem", Value: name})
	return request
}

// gapOf solves the sample, and returns how far above its lowest cost that ends, in percent.
func (s sample) gapOf(t *testing.T, request engine.Request) float64 {
	t.Helper()
	request = onProblem(request, s.problem)
	request.Problem = map[string]string{"instance": "sample.txt"}
	request.Files = map[string]framework.File{"instance": {Name: "sample.txt", Data: []byte(s.text)}}
	cost := testrun.Solve(t, request, testrun.Options(t)).Solution.Cost
	return 100 * float64(cost-s.lowest) / math.Abs(float64(s.lowest))
}

func TestEveryBuiltInProblemHasASample(t *testing.T) {
	for _, component := range builtin.Registry().Components() {
		if component.Role == framework.RoleProblem && !slices.ContainsFunc(samples(), func(s sample) bool { return s.problem == component.Name }) {
			t.Errorf("problem %q has no sample", component.Name)
		}
	}
}

// isGeneralSearch reports whether a component is a search that is declared outside the folder of the problems.
func isGeneralSearch(component framework.Component) bool {
	maker := runtime.FuncForPC(reflect.ValueOf(component.New).Pointer())
	file, _ := maker.FileLine(maker.Entry())
	return component.Role == framework.RoleSearch && !strings.Contains(file, "/problems/")
}

// allowances multiplies the gap of the searches that cannot be expected to keep it.
var allowances = map[string]float64{
	"descent":                     3, // It ends at the first local optimum.
	"sequence":                    3, // By default it holds one descent.
	"yamada-reeves-section-4.hcl": 2, // Their moves are shifts, at a fixed share of steps uphill.
	"yamada-reeves-section-5.hcl": 2,
}

func TestEverySearchWithItsDefaultsDoesWellOnEveryProblem(t *testing.T) {
	for _, component := range builtin.Registry().Components() {
		if isGeneralSearch(component) {
			t.Run(component.Name, func(t *testing.T) { checkGaps(t, testrun.Request(fmt.Sprintf("search %q {}", component.Name))) })
		}
	}
}

func TestEachGeneralExampleDoesWellOnEveryProblem(t *testing.T) { eachGeneralExample(t, checkGaps) }

func checkGaps(t *testing.T, request engine.Request) {
	for _, s := range samples() {
		request.Evaluations = s.evaluations
		name := path.Base(t.Name())
		limit := s.gap * max(1, allowances[name], allowances[name+"/"+s.problem])
		if gap := s.gapOf(t, request); gap > limit {
			t.Errorf("on %s it ends %.1f%% above the lowest cost, and may end %g%% above", s.problem, gap, limit)
		}
	}
}

func TestAProblemsFactsChooseTheDefaultMoves(t *testing.T) {
	tours := samples()[2]
	run := func(blocks string) float64 {
		request := testrun.Request("search \"descent\" {\n" + blocks + "\n}")
		return tours.gapOf(t, request)
	}
	byDefault := run("")
	listed := run(`neighbourhood "union" {
		neighbourhood "reverse" {}
		neighbourhood "shift" {}
		neighbourhood "block_shift" {}
	}`)
	if written := run(`neighbourhood "shift" {}`); byDefault != listed || byDefault == written {
		t.Errorf("the gaps are %g by default, %g with the problem's moves, and %g with shifts", byDefault, listed, written)
	}
}

// Most shifts change nothing in a job shop, so a search that tries them all gets nowhere on a larger one.
func TestTheSearchesThatTryEveryMoveDoWellOnALargerJobShop(t *testing.T) {
	shop := sample{"jobshop", jobshopText(10, 8), 683, 5, 100_000}
	for _, name := range []string{"tabu_search", "iterated_greedy"} {
		request := testrun.Request(fmt.Sprintf("search %q {}", name))
		request.Evaluations = shop.evaluations
		if gap := shop.gapOf(t, request); gap > shop.gap {
			t.Errorf("%s ends %.1f%% above the lowest cost, and may end %g%% above", name, gap, shop.gap)
		}
	}
}

// Listing the near shifts at each step would make the paper's crossover very slow on a long tour.
func TestFusionRanksAllShiftsUnlessNearIsSet(t *testing.T) {
	tours := samples()[2]
	run := func(setting string) float64 {
		return tours.gapOf(t, testrun.Request(fmt.Sprintf(`search "genetic_local_search" {
			generations    = 5
			crossover_rate = 1
			recombinator "msxf" {
				neighbourhood "shift" { %s }
			}
		}`, setting)))
	}
	if byDefault, all, near := run(""), run("near = 0"), run("near = 10"); byDefault != all || byDefault == near {
		t.Errorf("the gaps are %g by default, %g with all shifts, and %g with near ones", byDefault, all, near)
	}
}
