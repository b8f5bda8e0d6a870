package host_test

// The components here have twins in testdata/parts.py, which must give the same results.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/result"
	"example.com/mh/internal/testenv"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/host"
)

const knapsackSize, knapsackCapacity = 12, 30

// A knapsack packs the items that still fit, in order. It offers all that a problem may.
type knapsack struct {
	fault string
	log   io.Writer
}

func (knapsack) Instance() *framework.Instance {
	return &framework.Instance{Name: "knapsack", Objective: "profit", Size: knapsackSize, Maximise: true, Partial: true}
}

func (knapsack) packed(order framework.Order) (packed []int) {
	room := knapsackCapacity
	for _, item := range order {
		if weight := 3 + item*5%7; weight <= room {
			room -= weight
			packed = append(packed, item)
		}
	}
	return packed
}

func (k knapsack) Cost(order framework.Order) (cost int64) {
	if k.fault == "slow" && order[0] == 1 && order[1] == 2 { // The first order that recall makes.
		fmt.Fprintln(k.log, "dawdling")
		time.Sleep(time.Hour)
	}
	for _, item := range k.packed(order) {
		cost -= int64(10 + item*17%23)
	}
	return cost
}

func (knapsack) LowerBound(context.Context) (int64, bool) { return -125, true }
func (knapsack) BestKnown() (int64, string, bool)         { return -123, "a guess", true }
func (knapsack) Reach() int                               { return 2 }

func (k knapsack) Decode(order framework.Order) (any, error) {
	if k.fault == "decode" {
		return nil, errors.New("no words")
	}
	return map[string][]int{"packed": slices.Sorted(slices.Values(k.packed(order)))}, nil
}

func (k knapsack) NearItems() (lists [][]int) {
	for item := range knapsackSize {
		lists = append(lists, []int{(item + 1) % knapsackSize, (item + 5) % knapsackSize, (item + 7) % knapsackSize})
	}
	if k.fault == "near" {
		lists[0][2] = 0
	}
	return lists
}

func (k knapsack) MoveTable(kind framework.MoveKind) framework.MoveTable {
	if kind != framework.Swap {
		return nil
	}
	return swaps{k}
}

type swaps struct{ knapsack }

func (s swaps) Fill(order framework.Order) (changes []int64) {
	fmt.Fprintln(s.log, "a table is filled")
	for k := range knapsackSize * knapsackSize {
		swapped, a, b := slices.Clone(order), k/knapsackSize, k%knapsackSize
		swapped[a], swapped[b] = order[b], order[a]
		changes = append(changes, s.Cost(swapped)-s.Cost(order))
	}
	return changes
}

func (s swaps) Mend(order framework.Order, _ framework.Move) []int64 {
	if s.fault == "table" {
		return slices.Repeat([]int64{-1}, knapsackSize*knapsackSize)
	}
	return s.Fill(order)
}

// recall is a constructor that turns the last order it was shown, by as much as it has learnt.
type recall struct {
	Order    framework.Order
	Accepted int
}

func (r *recall) Construct(order framework.Order) {
	copy(order, framework.Identity(len(order)))
	copy(order, r.Order)
	turn := (1 + r.Accepted) % len(order)
	copy(order, slices.Concat(order[turn:], order[:turn]))
}

func (r *recall) State() any                              { return r }
func (r *recall) LearnOrder(candidate framework.Solution) { r.Order = slices.Clone(candidate.Order) }

func (r *recall) Learn(_, _, _ int64, accepted bool) {
	if accepted {
		r.Accepted++
	}
}

// rebuild is a search with named slots, which has a child search a partial order.
type rebuild struct {
	env framework.Env
	log io.Writer
}

func (r rebuild) Start(framework.Solution) {
	decoded, _ := r.env.Problem().(framework.Decoder).Decode(framework.Identity(knapsackSize))
	fmt.Fprintf(r.log, "it stands for %s\n", decoded)
}

func (r rebuild) improve(slot framework.Role, order framework.Order) framework.Solution {
	search := framework.Child[framework.Runner](r.env, slot)
	search.Start(framework.Solution{Order: order, Cost: r.env.Cost(order)})
	search.Advance(framework.Unlimited)
	return search.Best()
}

func (r rebuild) Step() bool {
	order, maker := framework.Identity(knapsackSize), framework.Child[framework.Constructor](r.env, "maker")
	maker.Construct(order)
	fmt.Fprintln(r.log, "it made", strings.Trim(fmt.Sprint(order), "[]"))
	framework.Child[framework.Removal](r.env, framework.RoleRemoval).Remove(order, 3)
	copy(order, r.improve("rough", order[:len(order)-3]).Order)
	framework.Child[framework.Insertion](r.env, framework.RoleInsertion).Insert(order, 3)
	found := r.improve("fine", order)
	best := r.env.Best().Cost
	framework.Teach(maker, best, best, found, found.Cost == best)
	return true
}

func parts(log io.Writer) []framework.Component {
	return []framework.Component{
		{
			Role: framework.RoleProblem, Name: "knapsack", Params: []framework.Param{{Name: "fault", Type: framework.String}},
			New: func(env framework.Env) (any, error) { return knapsack{env.String("fault"), log}, nil },
		},
		{Role: framework.RoleConstructor, Name: "recall", New: func(framework.Env) (any, error) { return &recall{}, nil }},
		{
			Role: framework.RoleSearch, Name: "rebuild", New: func(env framework.Env) (any, error) { return rebuild{env, log}, nil },
			Slots: []framework.Slot{
				{Role: framework.RoleConstructor, Name: "maker"},
				{Role: framework.RoleRemoval, Default: []string{"random"}},
				{Role: framework.RoleInsertion, Default: []string{"greedy"}},
				{Role: framework.RoleSearch, Name: "rough", Default: []string{"descent"}},
				{Role: framework.RoleSearch, Name: "fine", Default: []string{"none"}},
			},
		},
	}
}

// inBothLanguages runs a test with a function that writes the block of a plugin that serves the parts.
func inBothLanguages(t *testing.T, test func(t *testing.T, plugin func(name string) string)) {
	t.Helper()
	t.Run("Go", func(t *testing.T) {
		t.Parallel()
		test(t, func(name string) string { return block(name, "", "parts") })
	})
	t.Run("Python", func(t *testing.T) {
		t.Parallel()
		script := filepath.Join(filepath.Dir(pythonScript()), "parts.py")
		test(t, func(name string) string {
			return fmt.Sprintf("plugin %q { command = [%q, %q] }\n", name, testenv.Python(t), script)
		})
	})
}

// described solves a configuration with the parts among the built-ins, and without hand-over.
// It returns the result, without its time, and what the parts have printed.
func described(t *testing.T, text string) (result.Run, string) {
	t.Helper()
	var printed trial
	registry, err := builtin.Registry().With(parts(&printed)...)
	if err != nil {
		t.Fatal(err)
	}
	options := engine.Options{Registry: registry, Plugins: host.Host{Log: &printed}.Via("channel"), Verify: true}
	run, err := engine.Load(t.Context(), newRequest(text), options)
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := run.Solve(t.Context())
	outcome.Elapsed = 0
	whole := result.NewRun(run, outcome, nil)
	if err := errors.Join(err, run.Close()); err != nil {
		t.Fatal(err)
	}
	return whole, printed.log
}

func TestAProblemOffersTheSameFromAPlugin(t *testing.T) {
	const text = `problem "@knapsack" {}
		search "descent" {}
		search "tabu_search" {
			neighbourhood "swap" {}
			stop { evaluations = 300 }
		}
		search "iterated_local_search" { iterations = 3 }`
	want, _ := described(t, strings.ReplaceAll(text, "@", ""))
	wantText(t, want.Text(), "\nsolution    packed: ", "125, so the result is at most ", "% below the optimum", "best known  123, gap ")
	inBothLanguages(t, func(t *testing.T, plugin func(string) string) {
		got, log := described(t, plugin("p")+strings.ReplaceAll(text, "@", "p."))
		if got.Text() != want.Text() || !slices.Equal(got.Order, want.Order) || got.Evaluations != want.Evaluations {
			t.Errorf("got:\n%s\nwant:\n%s", got.Text(), want.Text())
		}
		wantText(t, log, "a table is filled")
	})
}

func TestAnOrderThatDoesNotDecodeIsStillTheResult(t *testing.T) {
	inBothLanguages(t, func(t *testing.T, plugin func(string) string) {
		got, _ := described(t, plugin("p")+`problem "p.knapsack" { fault = "decode" }`+"\nsearch \"descent\" {}")
		wantText(t, got.DecodeWarning, "could not be decoded", "no words")
		wantText(t, got.Text(), "\norder  ")
	})
}

func TestAPluginThatIsKilledAtTheEndStillDecodes(t *testing.T) {
	t.Parallel()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	printed := &trial{onLog: func(line string) {
		if strings.Contains(line, "dawdling") {
			interrupt()
		}
	}}
	request := newRequest(block("p", "", "parts") + "problem \"p.knapsack\" { fault = \"slow\" }\nconstructor \"p.recall\" {}")
	run, err := engine.Load(ctx, request, engine.Options{Registry: builtin.Registry(), Plugins: host.Host{Log: printed}.Via("channel")})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	outcome, err := run.Solve(ctx)
	if got := result.NewRun(run, outcome, err); got.StoppedBy != engine.ByInterrupt || string(got.Solution) != `{"packed":[0,1,2,3,4]}` {
		t.Errorf("got %s%s", got.Text(), got.DecodeWarning)
	}
}

func TestNamedSlotsPartialOrdersAndLearningWorkFromAPlugin(t *testing.T) {
	const text = `problem "#knapsack" {}
		stop { evaluations = 700 }
		search "@rebuild" {
			maker "#recall" {}
			fine "stochastic" { steps = 5 }
		}`
	want, wantLog := described(t, strings.NewReplacer("@", "", "#", "").Replace(text))
	_, made, _ := strings.Cut(wantLog, "\n")
	inBothLanguages(t, func(t *testing.T, plugin func(string) string) {
		got, log := described(t, plugin("a")+plugin("b")+strings.NewReplacer("@", "a.", "#", "b.").Replace(text))
		if !slices.Equal(got.Order, want.Order) || got.Text() != want.Text() {
			t.Errorf("got %v:\n%s\nwant %v:\n%s", got.Order, got.Text(), want.Order, want.Text())
		}
		wantText(t, log, slices.Collect(strings.Lines(made))[:3]...)
		wantText(t, strings.NewReplacer("'", `"`, " ", "").Replace(log), `a:itstandsfor{"packed":[0,1,2,3,4]}`)
	})
}

func TestCheckKnowsWhatElseAProblemOffers(t *testing.T) {
	inBothLanguages(t, func(t *testing.T, plugin func(string) string) {
		text := func(fault string) string {
			return plugin("p") + fmt.Sprintf("problem \"p.knapsack\" { fault = %q }\nsearch \"descent\" {}", fault)
		}
		wantText(t, try(t, newRequest(text("near"))).loadErr, "it lists 0 as near to item 0")
		for fault, want := range map[string]string{
			"": "passes 5", "table": "fails tables of moves equal plain costs", "decode": "fails orders decode",
		} {
			ctx, cancel := context.WithCancel(t.Context())
			var got host.Report
			_ = host.Host{}.Check(ctx, newRequest(text(fault)), engine.Options{Registry: builtin.Registry()}, func(report host.Report) {
				got = report
				cancel() // The problem comes first, and the others would only take time.
			})
			cancel()
			wantText(t, fmt.Sprint("passes ", len(got.Passed), ", fails ", got.Failure), want)
		}
	})
}

func TestMovesReachAProblemWithOnlyACostInBatches(t *testing.T) {
	const search = "stop { evaluations = 2000 }\nsearch \"descent\" {\nneighbourhood \"swap\" {}\n}"
	for language, text := range map[string]string{
		"Go":     block("p", "", "problem") + "problem \"p.faulty\" {\nfault = \"\"\nafter = 1e9\n}\n",
		"Python": strings.Replace(pythonBlock(t), `"py"`, `"p"`, 1) + "problem \"p.displacement\" { size = 60 }\n",
	} {
		got := byChannel.try(t, newRequest(text+search))
		if count := calls(t, got); int64(count) > got.Evaluations/4 {
			t.Errorf("in %s, %d evaluations took %d calls", language, got.Evaluations, count)
		}
	}
}
