package branching

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/beam/internal/pass"
	"example.com/mh/problems/flowshop/internal/kernel"
	"example.com/mh/problems/flowshop/internal/kernel/vector"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/flowshop/internal/shoptest"
	"example.com/mh/problems/flowshop/internal/taillard"
)

var objectives = []model.Objective{model.Flowtime, model.WeightedFlowtime, model.Makespan}

func modelOf(t rapid.TB, s *shop.Shop, objective model.Objective) *model.Model {
	if s.Weights == nil {
		s.Weights = taillard.Generate(s.Jobs, 1, 31).Times
	}
	m, err := model.New(s, objective, model.Standard)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// counter keeps the width steady, and counts children.
type counter struct {
	width    int
	children int64
}

func (c *counter) Width(_, _ int, children int64) int {
	c.children += children
	return c.width
}

type outcome struct {
	order           framework.Order
	proof           bool
	children, bound int64
}

func runPass(tree Tree, jobs, width, threads int, known int64) outcome {
	workers, limiter := pass.NewWorkers(context.Background(), threads), &counter{width: width}
	tree.Reset(Settings{Workers: workers, Width: width, Known: known, Guide: tree.Guides()[0]})
	result := new(pass.Buffers).Run(workers, tree, limiter, jobs, width)
	return outcome{tree.Order(result.Branches), result.Proof, limiter.children, tree.Bound()}
}

// everyKind returns a shop of one size under each rule and kind of objective, with
// all its times shifted left by some bits.
func everyKind(t testing.TB, jobs, machines, shift int) map[string]*model.Model {
	numbers := func(count, seed int, factor int64) []int64 {
		values := taillard.Generate(count, 1, int64(seed)*7654321).Times
		for k := range values {
			values[k] = values[k] * factor << shift
		}
		return values
	}
	models := map[string]*model.Model{}
	for _, rule := range []string{"plain", "blocking", "setups", "release"} {
		for _, objective := range []model.Objective{model.Flowtime, model.WeightedTardiness, model.Makespan} {
			s, variant := &shop.Shop{Jobs: jobs, Machines: machines, Times: numbers(jobs*machines, 1, 1)}, model.Standard
			s.Due, s.Weights = numbers(jobs, 2, int64(jobs/3)), taillard.Generate(jobs, 1, 31).Times
			switch rule {
			case "blocking":
				variant = model.Blocking
			case "setups":
				s.Setups = numbers(machines*jobs*jobs, 3, 1)
			case "release":
				s.Release = numbers(jobs, 4, int64(jobs/3))
			}
			m, err := model.New(s, objective, variant)
			if err != nil {
				t.Fatal(err)
			}
			models[rule+"/"+string(objective)] = m
		}
	}
	return models
}

// nearTies draws zeros, ties, and large times that differ only in bits that a lane loses.
func nearTies(t *rapid.T) *shop.Shop {
	s := &shop.Shop{Jobs: rapid.IntRange(1, 7).Draw(t, "jobs"), Machines: rapid.IntRange(1, 6).Draw(t, "machines")}
	unit := rapid.SampledFrom([]int64{0, 1, 10, 900, 5000, 1 << 25, 1 << 50}).Draw(t, "unit")
	random := framework.NewRand(rapid.Int64().Draw(t, "seed"), "")
	for range s.Jobs * s.Machines {
		s.Times = append(s.Times, unit*int64(random.IntN(8))+int64(random.IntN(4)))
	}
	s.Weights = rapid.SliceOfN(rapid.Int64Range(0, 5), s.Jobs, s.Jobs).Draw(t, "weights")
	return s
}

func TestProofsAndBoundsHoldNearTies(t *testing.T) {
	for _, objective := range objectives {
		testenv.Property(t, func(t *rapid.T) {
			for range 3 {
				checkProofs(t, modelOf(t, nearTies(t), objective), 1, 6, 5040)
			}
		})
	}
}

func TestProofsAndBoundsHoldUnderEveryRule(t *testing.T) {
	for _, variant := range []model.Variant{model.Standard, model.Blocking} {
		testenv.Property(t, func(t *rapid.T) {
			for range 3 {
				m := shoptest.Draw(t, variant, 7, 5)
				checkProofs(t, m, 1, 6, 5040)
				checkProofs(t, shoptest.Extend(t, m), 1, 6, 5040)
			}
		})
	}
}

// Threads share a level only from some hundred nodes on, which takes nine jobs.
func TestProofsHoldOnTwoThreads(t *testing.T) {
	for name, m := range everyKind(t, 9, 8, 0) {
		want := leastCost(m)
		for _, known := range []int64{framework.Unknown, want + 1, want} {
			got := runPass(New(m, vector.Available()), m.Jobs, 362880, 2, known)
			if cost := min(known, m.Cost(got.order)); !got.proof || cost != want || got.bound > want {
				t.Errorf("%s, known %d: got %+v with the cost %d; the optimum is %d", name, known, got, cost, want)
			}
		}
	}
}

func leastCost(m *model.Model) int64 {
	return testenv.LeastCost(m.Jobs, func(order framework.Order) int64 { return m.Cost(order) })
}

// checkProofs compares passes with exhaustive search. The last width must hold every order.
func checkProofs(t *rapid.T, m *model.Model, widths ...int) {
	want, tree := leastCost(m), New(m, vector.Available())
	for _, known := range []int64{framework.Unknown, want + 1, want} {
		for _, width := range widths {
			got := runPass(tree, m.Jobs, width, 2, known)
			if err := got.order.Check(m.Jobs); err != nil {
				t.Fatal(err)
			}
			cost := min(known, m.Cost(got.order))
			if got.proof && cost != want || width == slices.Max(widths) && !got.proof || got.bound > want {
				t.Fatalf("%s, width %d, known %d: got %+v with the cost %d; the optimum is %d", m.Objective, width, known, got, cost, want)
			}
		}
	}
}

func TestBoundRisesWithTheWidth(t *testing.T) {
	for name, m := range everyKind(t, 14, 5, 0) {
		tree := New(m, vector.Available())
		if narrow, wide := runPass(tree, m.Jobs, 1, 1, framework.Unknown), runPass(tree, m.Jobs, 3000, 1, framework.Unknown); wide.bound <= narrow.bound {
			t.Errorf("%s: width 1 proves %d, and width 3000 proves %d", name, narrow.bound, wide.bound)
		}
	}
}

func TestSetupsThatDoNotFitInLanesGiveTheSameOrder(t *testing.T) {
	m := everyKind(t, 30, 4, 0)["setups/makespan"]
	kept, rewritten := newPrefixTree[uint16](newInstance(m), false), newPrefixTree[uint16](newInstance(m), false)
	rewritten.delays.rows = nil
	if got, want := runPass(rewritten, m.Jobs, 600, 2, framework.Unknown), runPass(kept, m.Jobs, 600, 2, framework.Unknown); !slices.Equal(got.order, want.order) {
		t.Errorf("got %v, want %v", got.order, want.order)
	}
}

func TestEveryGuideThatAShopMayChooseIsFitted(t *testing.T) {
	for name, m := range everyKind(t, 40, 1, 0) {
		if slices.Contains(newInstance(m).Guides(), Coefficients{}) {
			t.Errorf("%s: one of %v is missing", name, newInstance(m).guideNames())
		}
	}
}

// The last machine is free at the horizon itself, on each side of each border.
func TestTierBorders(t *testing.T) {
	for horizon, bytes := range map[int64]int{math.MaxUint16: 2, math.MaxUint16 + 1: 4, math.MaxInt32: 4, math.MaxInt32 + 1: 8} {
		for _, objective := range objectives {
			m := modelOf(t, &shop.Shop{Jobs: 3, Machines: 2, Times: []int64{0, horizon - 5, 0, 3, 0, 2}}, objective)
			m.Horizon = horizon
			got := runPass(New(m, vector.Available()), m.Jobs, 6, 1, framework.Unknown)
			if want := leastCost(m); timeBytes(m) != bytes || m.Cost(got.order) != want {
				t.Errorf("%s, horizon %d: %d bytes and cost %d, want %d and %d", objective, horizon, timeBytes(m), m.Cost(got.order), bytes, want)
			}
		}
	}
}

func TestLongestJobFitsALane(t *testing.T) {
	for _, longest := range []int64{1, 2, 32767, 32768, 65534, 65535, 65536, 131071, 1<<40 - 1, 1<<62 - 1} {
		p := newLaneScale(&model.Model{Shop: &shop.Shop{Machines: 1}, Horizon: longest}, longest, 0)
		if got := p.narrow(longest); got == lanes.Top || got < lanes.Top/2 || p.narrow(math.MaxInt64) < got {
			t.Errorf("a job of %d takes %d in a lane, and the longest gap %d", longest, got, p.narrow(math.MaxInt64))
		}
	}
}

func TestSameOrderOnEveryKernelTierAndThreadCount(t *testing.T) {
	const width = 1100 // threads share every kind of work
	for name, m := range everyKind(t, 70, 5, 0) {
		want := runPass(New(m, false), m.Jobs, width, 1, framework.Unknown)
		for threads, tree := range map[int]Tree{
			1: New(m, vector.Available()), 2: newTree[int32](m, vector.Available()), 5: newTree[int64](m, vector.Available()),
		} {
			if got := runPass(tree, m.Jobs, width, threads, framework.Unknown); !slices.Equal(got.order, want.order) || got.children != want.children {
				t.Errorf("%s on %d threads: got %+v, want %+v", name, threads, got, want)
			}
		}
	}
}

func TestUnitOfTimeDoesNotMatter(t *testing.T) {
	for _, shift := range []int{8, 20} {
		scaled := everyKind(t, 60, 12, shift)
		for name, m := range everyKind(t, 60, 12, 0) {
			want := runPass(New(m, vector.Available()), m.Jobs, 50, 1, framework.Unknown)
			if got := runPass(New(scaled[name], vector.Available()), m.Jobs, 50, 1, framework.Unknown); !slices.Equal(got.order, want.order) {
				t.Errorf("%s with times 2^%d as long: got %v, want %v", name, shift, got.order, want.order)
			}
		}
	}
}

func TestWiderIsBetter(t *testing.T) {
	for name, m := range everyKind(t, 100, 20, 0) {
		tree, before := New(m, vector.Available()), m.Cost(framework.Identity(m.Jobs))
		for _, width := range []int{1, 30, 900} {
			cost := m.Cost(runPass(tree, m.Jobs, width, 1, framework.Unknown).order)
			if cost >= before {
				t.Errorf("%s: width %d gives %d, after %d", name, width, cost, before)
			}
			before = cost
		}
	}
}

func BenchmarkPass(b *testing.B) {
	models := everyKind(b, 200, 20, 0)
	for _, name := range slices.Sorted(maps.Keys(models)) {
		for _, way := range []struct {
			kernel  string
			threads int
		}{{kernel.Portable, 1}, {kernel.Vector(), 1}, {kernel.Vector(), 2}} {
			b.Run(fmt.Sprintf("%s/%s/threads=%d", name, way.kernel, way.threads), func(b *testing.B) {
				if way.kernel == kernel.Vector() && !vector.Available() {
					b.Skip("the processor has neither AVX2 nor NEON")
				}
				m := models[name]
				tree, children := New(m, way.kernel == kernel.Vector()), int64(0)
				for b.Loop() {
					children += runPass(tree, m.Jobs, 4096, way.threads, framework.Unknown).children
				}
				b.ReportMetric(float64(children)/1e6/b.Elapsed().Seconds(), "Mchildren/s")
			})
		}
	}
}
