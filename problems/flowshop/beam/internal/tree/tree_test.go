package tree

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"golang.org/x/sys/cpu"
	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/beam/internal/pass"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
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
	order    framework.Order
	proof    bool
	children int64
}

func runPass(tree Tree, jobs, width, threads int, known int64) outcome {
	workers, limiter := pass.NewWorkers(context.Background(), threads), &counter{width: width}
	tree.Reset(Settings{Workers: workers, Width: width, Known: known})
	result := new(pass.Buffers).Run(workers, tree, limiter, jobs, width)
	return outcome{tree.Order(result.Branches), result.Proof, limiter.children}
}

// tinyShop draws zeros, ties, and large times that differ only in bits that a lane loses.
func tinyShop(t *rapid.T) *shop.Shop {
	s := &shop.Shop{Jobs: rapid.IntRange(1, 7).Draw(t, "jobs"), Machines: rapid.IntRange(1, 6).Draw(t, "machines")}
	unit := rapid.SampledFrom([]int64{0, 1, 10, 900, 5000, 1 << 25, 1 << 50}).Draw(t, "unit")
	random := framework.NewRand(rapid.Int64().Draw(t, "seed"), "")
	for range s.Jobs * s.Machines {
		s.Times = append(s.Times, unit*int64(random.IntN(8))+int64(random.IntN(4)))
	}
	s.Weights = rapid.SliceOfN(rapid.Int64Range(0, 5), s.Jobs, s.Jobs).Draw(t, "weights")
	return s
}

func TestProofsAreTrue(t *testing.T) {
	for _, objective := range objectives {
		testenv.Property(t, func(t *rapid.T) {
			for range 5 {
				checkProofs(t, modelOf(t, tinyShop(t), objective))
			}
		})
	}
}

func checkProofs(t *rapid.T, m *model.Model) {
	want, tree := testenv.LeastCost(m.Jobs, func(order framework.Order) int64 { return m.Cost(order) }), New(m, cpu.X86.HasAVX2)
	for _, known := range []int64{framework.Unknown, want + 1, want} {
		for _, width := range []int{1, 6, 5040} {
			got := runPass(tree, m.Jobs, width, 1, known)
			if err := got.order.Check(m.Jobs); err != nil {
				t.Fatal(err)
			}
			if cost := min(known, m.Cost(got.order)); got.proof && cost != want || width == 5040 && !got.proof {
				t.Fatalf("%s, width %d, known %d: cost %d with proof %v; the optimum is %d", m.Objective, width, known, cost, got.proof, want)
			}
		}
	}
}

// The last machine is free at the horizon itself, on each side of each border.
func TestTierBorders(t *testing.T) {
	for horizon, bytes := range map[int64]int{math.MaxUint16: 2, math.MaxUint16 + 1: 4, math.MaxInt32: 4, math.MaxInt32 + 1: 8} {
		for _, objective := range objectives {
			m := modelOf(t, &shop.Shop{Jobs: 3, Machines: 2, Times: []int64{0, horizon - 5, 0, 3, 0, 2}}, objective)
			m.Horizon = horizon
			got := runPass(New(m, cpu.X86.HasAVX2), m.Jobs, 6, 1, framework.Unknown)
			if want := testenv.LeastCost(3, func(order framework.Order) int64 { return m.Cost(order) }); timeBytes(m) != bytes || m.Cost(got.order) != want {
				t.Errorf("%s, horizon %d: %d bytes and cost %d, want %d and %d", objective, horizon, timeBytes(m), m.Cost(got.order), bytes, want)
			}
		}
	}
}

func TestLongestJobFitsALane(t *testing.T) {
	for _, longest := range []int64{1, 2, 32767, 32768, 65534, 65535, 65536, 131071, 1<<40 - 1, 1<<62 - 1} {
		p := new(instance)
		p.fit(longest)
		if got := p.narrow(longest); got == lanes.Top || got < lanes.Top/2 || p.narrow(math.MaxInt64) < got {
			t.Errorf("a job of %d takes %d in a lane, and the longest gap %d", longest, got, p.narrow(math.MaxInt64))
		}
	}
}

func TestSameOrderOnEveryKernelTierAndThreadCount(t *testing.T) {
	for _, objective := range objectives {
		m := modelOf(t, taillard.Generate(140, 7, 99), objective)
		want := runPass(New(m, false), m.Jobs, 2100, 1, framework.Unknown)
		for threads, tree := range map[int]Tree{
			1: New(m, cpu.X86.HasAVX2), 2: newTree[int32](m, cpu.X86.HasAVX2), 5: newTree[int64](m, cpu.X86.HasAVX2),
		} {
			if got := runPass(tree, m.Jobs, 2100, threads, framework.Unknown); !slices.Equal(got.order, want.order) || got.children != want.children {
				t.Errorf("%s on %d threads: got %+v, want %+v", objective, threads, got, want)
			}
		}
	}
}

func TestUnitOfTimeDoesNotMatter(t *testing.T) {
	for _, objective := range objectives {
		m := modelOf(t, taillard.Generate(60, 12, 5), objective)
		want := runPass(New(m, cpu.X86.HasAVX2), m.Jobs, 50, 1, framework.Unknown)
		for _, shift := range []int{8, 20} {
			scaled := taillard.Generate(60, 12, 5)
			for k := range scaled.Times {
				scaled.Times[k] <<= shift
			}
			got := runPass(New(modelOf(t, scaled, objective), cpu.X86.HasAVX2), m.Jobs, 50, 1, framework.Unknown)
			if !slices.Equal(got.order, want.order) {
				t.Errorf("%s with times 2^%d as long: got %v, want %v", objective, shift, got.order, want.order)
			}
		}
	}
}

func TestWiderIsBetter(t *testing.T) {
	for _, objective := range objectives {
		m := modelOf(t, taillard.Generate(100, 20, 12345), objective)
		tree, before := New(m, cpu.X86.HasAVX2), m.Cost(framework.Identity(m.Jobs))
		for _, width := range []int{1, 30, 900} {
			cost := m.Cost(runPass(tree, m.Jobs, width, 1, framework.Unknown).order)
			if cost >= before {
				t.Errorf("%s: width %d gives %d, after %d", objective, width, cost, before)
			}
			before = cost
		}
	}
}

func BenchmarkPass(b *testing.B) {
	for _, objective := range []model.Objective{model.Flowtime, model.Makespan} {
		for _, size := range [][2]int{{50, 5}, {200, 20}, {500, 20}} {
			m := modelOf(b, taillard.Generate(size[0], size[1], 4242), objective)
			for _, way := range []struct {
				kernel  string
				threads int
			}{{"portable", 1}, {"avx2", 1}, {"avx2", 2}} {
				b.Run(fmt.Sprintf("%s/%dx%d/%s/threads=%d", objective, m.Jobs, m.Machines, way.kernel, way.threads), func(b *testing.B) {
					if way.kernel == "avx2" && !cpu.X86.HasAVX2 {
						b.Skip("the processor has no AVX2")
					}
					tree, children := New(m, way.kernel == "avx2"), int64(0)
					for b.Loop() {
						children += runPass(tree, m.Jobs, 16384, way.threads, framework.Unknown).children
					}
					b.ReportMetric(float64(children)/1e6/b.Elapsed().Seconds(), "Mchildren/s")
				})
			}
		}
	}
}
