package graph

import (
	"context"
	"math"
	"slices"
	"testing"

	"example.com/mh/framework"
)

// drawShop draws a shop with times of 0, routes that return, and sometimes alternatives, releases and late machines.
func drawShop(random *framework.Rand, jobs, steps, machines int) *Shop {
	s := &Shop{Ready: make([]int64, 1+random.IntN(machines))}
	choices, late := 1+random.IntN(min(3, len(s.Ready))), 1+8*random.IntN(2)
	for machine := range s.Ready {
		s.Ready[machine] = int64(random.IntN(late))
	}
	for range 1 + random.IntN(jobs) {
		s.AddJob(int64(random.IntN(late)))
		for range 1 + random.IntN(steps) {
			some := framework.Identity(len(s.Ready))
			random.Shuffle(some)
			var modes []Mode
			for _, machine := range some[:1+random.IntN(choices)] {
				modes = append(modes, Mode{Machine: int32(machine), Time: int64(max(0, random.IntN(12)-2))})
			}
			s.AddOperation(modes...)
		}
	}
	return s
}

func drawSequence(s *Shop, random *framework.Rand) Sequence {
	order := framework.Identity(len(s.Modes))
	random.Shuffle(order)
	return NewDecoder(s).Decode(order)
}

// makespanOf is the plain twin of the graph. It fails unless the sequence keeps every route.
func makespanOf(t *testing.T, s *Shop, sequence Sequence) (makespan int64) {
	t.Helper()
	free, jobs := slices.Clone(s.Ready), slices.Clone(s.Jobs)
	for _, index := range sequence {
		mode := s.Modes[index]
		job := &jobs[s.Operations[mode.Operation].Job]
		if mode.Operation != job.First || len(sequence) != len(s.Operations) {
			t.Fatalf("%v breaks a route of %+v", sequence, s)
		}
		end := max(job.Release, free[mode.Machine]) + mode.Time
		job.First, job.Release, free[mode.Machine], makespan = job.First+1, end, end, max(makespan, end)
	}
	return makespan
}

// optimum tries every next operation in every mode, for the remaining routes of jobs.
func optimum(s *Shop, jobs []Job, free []int64) int64 {
	best := int64(math.MaxInt64)
	for k, job := range jobs {
		if job.First == job.End {
			continue
		}
		for _, mode := range s.modesOf(job.First) {
			was := free[mode.Machine]
			end := max(job.Release, was) + mode.Time
			jobs[k].First, jobs[k].Release, free[mode.Machine] = job.First+1, end, end
			best = min(best, max(end, optimum(s, jobs, free)))
			jobs[k], free[mode.Machine] = job, was
		}
	}
	if best == math.MaxInt64 {
		return 0
	}
	return best
}

func TestEveryMoveLeavesTheGraphOfItsSequence(t *testing.T) {
	random := framework.NewRand(1, "moves")
	moves := 0
	for range 400 {
		s := drawShop(random, 8, 6, 5)
		g, fresh := New(s), New(s)
		g.Load(drawSequence(s, random))
		search := NewTabu(g, 3, random)
		for k := 0; k < 100 && search.Move(0); k++ {
			moves++
			sequence := g.AppendSequence(nil)
			fresh.Load(sequence)
			if want := makespanOf(t, s, sequence); g.Makespan() != want {
				t.Fatalf("the makespan is %d, want %d, in %+v", g.Makespan(), want, s)
			}
			if !slices.EqualFunc(g.operations, fresh.operations, func(a, b node) bool { return a.longest == b.longest && a.place == b.place }) {
				t.Fatalf("heads or tails are stale in %+v", s)
			}
		}
	}
	if moves < 20_000 {
		t.Errorf("only %d moves were made", moves)
	}
}

func TestTheOptimumLiesBetweenTheBoundAndTheSearch(t *testing.T) {
	const shops = 600
	random := framework.NewRand(1, "optimum")
	tight, found := 0, 0
	for range shops {
		s := drawShop(random, 4, 2, 3)
		if random.IntN(2) == 0 {
			s = drawShop(random, 3, 3, 3)
		}
		want := optimum(s, slices.Clone(s.Jobs), slices.Clone(s.Ready))
		bound := LowerBound(context.Background(), s)
		g := New(s)
		g.Load(Dispatch(s, 0.5, random))
		best, search := makespanOf(t, s, g.AppendSequence(nil)), NewTabu(g, 3, random)
		for k := 0; k < 300 && search.Move(best); k++ {
			best = min(best, g.Makespan())
		}
		if bound > want || best < want {
			t.Fatalf("the bound is %d, the optimum %d, and the search found %d, in %+v", bound, want, best, s)
		}
		if bound == want {
			tight++
		}
		if best == want {
			found++
		}
	}
	if tight < shops*7/10 || found < shops*97/100 {
		t.Errorf("of %d shops, the bound is tight in %d, and the search finds the optimum in %d", shops, tight, found)
	}
}

func TestBoundsOfWorkedExamples(t *testing.T) {
	// The second task interrupts the first from 1 to 3. The third follows until 6, and has a tail of 9.
	if got := oneMachineBound([]task{{0, 4, 0}, {1, 2, 10}, {2, 3, 9}}); got != 15 {
		t.Errorf("one machine: got %d, want 15", got)
	}
	// Two machines: (heads 0+1, work 21, tails 2+3) / 2, rounded up.
	if got := loadBound([]task{{0, 7, 5}, {1, 7, 3}, {4, 7, 2}}, 2); got != 14 {
		t.Errorf("a group: got %d, want 14", got)
	}
}

func TestSortingByTimeKeepsTheSchedule(t *testing.T) {
	random := framework.NewRand(1, "sort")
	for range 300 {
		s := drawShop(random, 8, 6, 5)
		g := New(s)
		g.Load(drawSequence(s, random))
		g.SortByTime()
		sequence := g.AppendSequence(nil)
		if makespanOf(t, s, sequence) != g.Makespan() || !slices.Equal(NewDecoder(s).Decode(s.AppendOrder(nil, sequence)), sequence) {
			t.Fatalf("%v is another schedule of %+v, or its order is", sequence, s)
		}
	}
}

func TestAMoveAllocatesNothing(t *testing.T) {
	random := framework.NewRand(3, "allocations")
	s := drawShop(random, 30, 10, 6)
	g := New(s)
	g.Load(drawSequence(s, random))
	search := NewTabu(g, 3, random)
	if allocations := testing.AllocsPerRun(100, func() { search.Move(0) }); allocations > 0 || search.clock == 0 {
		t.Errorf("%d moves made %v allocations each", search.clock, allocations)
	}
}

// BenchmarkMove sets a move, with its choice, against loading the same schedule anew.
func BenchmarkMove(b *testing.B) {
	const size = 20
	random := framework.NewRand(1, "benchmark")
	s := &Shop{Ready: make([]int64, size)}
	for range size {
		s.AddJob(0)
		route := framework.Identity(size)
		random.Shuffle(route)
		for _, machine := range route {
			s.AddOperation(Mode{Machine: int32(machine), Time: int64(1 + random.IntN(99))})
		}
	}
	g := New(s)
	g.Load(Dispatch(s, 0, random))
	b.Run("move", func(b *testing.B) {
		search := NewTabu(g, 4, random)
		for b.Loop() {
			search.Move(0)
		}
	})
	b.Run("load", func(b *testing.B) {
		sequence := g.AppendSequence(nil)
		for b.Loop() {
			g.Load(sequence)
		}
	})
}
