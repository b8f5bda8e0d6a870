package kernel

import (
	"fmt"
	"math"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shoptest"
)

// A load is the calls that one kind of search makes, from a random order that
// takes the last move asked about once in every six calls.
type load struct {
	*Evaluator
	shifter *Shifter
	random  *framework.Rand
	current framework.Solution
	moves   []framework.Move
	costs   []int64
}

func (l *load) jobs() int { return len(l.current.Order) }

func (l *load) ask(kind framework.MoveKind, from, first, end int) {
	l.moves = scan(l.moves[:0], kind, from, first, end)
	for done := 0; done < len(l.moves); {
		done += l.MoveCosts(l.current, l.moves[done:], l.costs[done:])
	}
	if len(l.moves) > 0 && l.random.IntN(6) == 0 {
		l.moves[l.random.IntN(len(l.moves))].Apply(l.current.Order)
	}
}

func (l *load) allInsertions() { l.ask(framework.Shift, l.random.IntN(l.jobs()), 0, l.jobs()) }

func (l *load) cluster() {
	if from := l.random.IntN(l.jobs()); l.random.IntN(2) == 0 {
		l.ask(framework.Shift, from, 0, from)
	} else {
		l.ask(framework.Shift, from, from, l.jobs())
	}
}

func (l *load) oneShift() {
	to := l.random.IntN(l.jobs())
	l.ask(framework.Shift, l.random.IntN(l.jobs()), to, to+1)
}

func (l *load) laterSwaps() {
	from := l.random.IntN(l.jobs())
	l.ask(framework.Swap, from, from, l.jobs())
}

func (l *load) batch() {
	l.shifter.Scan(l.current, l.random.IntN(l.jobs())/BatchJobs, l.current.Cost)
}

// race makes the same calls on two kernels in turn. It reports the best round of
// each, which other processes disturbed least, and their ratio.
func race(b *testing.B, call func(*load), fast, slow *Kernel) {
	jobs, calls := fast.model.Jobs, 20+100_000/len(fast.model.Times)
	evaluators := [...]*Evaluator{fast.Evaluator(), slow.Evaluator()}
	never := func() bool { return false }
	shifters := [...]*Shifter{evaluators[0].Shifter(never), evaluators[1].Shifter(never)}
	best := [...]float64{math.Inf(1), math.Inf(1)}
	for b.Loop() {
		for index, evaluator := range evaluators {
			random := framework.NewRand(1, "")
			current := framework.Solution{Order: shoptest.Shuffled(random, jobs)}
			current.Cost = fast.model.Cost(current.Order)
			l := &load{evaluator, shifters[index], random, current, make([]framework.Move, jobs), make([]int64, jobs)}
			start := time.Now()
			for range calls {
				call(l)
			}
			best[index] = min(best[index], float64(time.Since(start))/float64(calls))
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(best[0], fast.Name+"-ns")
	b.ReportMetric(best[1], slow.Name+"-ns")
	b.ReportMetric(best[1]/best[0], "ratio")
}

// compare races the vector kernel against the portable one.
func compare(b *testing.B, objective model.Objective, jobs, machines int, call func(*load)) {
	b.Run(fmt.Sprintf("%s/%dx%d", objective, jobs, machines), func(b *testing.B) {
		needVectors(b)
		m := generated(b, jobs, machines, objective, model.Standard)
		race(b, call, New(m, Vector()), New(m, Portable))
	})
}

func BenchmarkAllInsertions(b *testing.B) {
	for _, objective := range []model.Objective{model.Flowtime, model.WeightedTardiness, model.Makespan} {
		for _, size := range [][2]int{{20, 5}, {50, 10}, {200, 20}, {800, 60}} {
			compare(b, objective, size[0], size[1], (*load).allInsertions)
		}
	}
}

// BenchmarkCluster is the local search of Yamada and Reeves: all earlier
// positions of a job, or all later ones.
func BenchmarkCluster(b *testing.B) {
	compare(b, model.Flowtime, 50, 10, (*load).cluster)
}

func BenchmarkOneShift(b *testing.B) {
	for _, objective := range []model.Objective{model.Flowtime, model.Makespan} {
		compare(b, objective, 50, 10, (*load).oneShift)
		compare(b, objective, 200, 20, (*load).oneShift)
	}
}

func BenchmarkLaterSwaps(b *testing.B) {
	for _, objective := range []model.Objective{model.Flowtime, model.Makespan} {
		compare(b, objective, 50, 10, (*load).laterSwaps)
		compare(b, objective, 200, 20, (*load).laterSwaps)
	}
}

// BenchmarkVariants compares all insertions of a job under each rule.
func BenchmarkVariants(b *testing.B) {
	eachVariant(b, []model.Objective{model.Makespan, model.Flowtime, model.Tardiness}, 100, 10, (*load).allInsertions)
}

func BenchmarkVariantSwaps(b *testing.B) {
	eachVariant(b, []model.Objective{model.Tardiness}, 100, 10, (*load).laterSwaps)
}

// BenchmarkLargeVariants shows where plain Go catches up with blocking.
func BenchmarkLargeVariants(b *testing.B) {
	for _, jobs := range []int{500, 1000} {
		b.Run(fmt.Sprint(jobs), func(b *testing.B) {
			needVectors(b)
			m := generated(b, jobs, 10, model.Flowtime, model.Blocking)
			race(b, (*load).allInsertions, New(m, Vector()), New(m, Portable))
		})
	}
}

// BenchmarkBatch times the best shifts of 16 jobs.
func BenchmarkBatch(b *testing.B) {
	for _, size := range [][2]int{{50, 5}, {100, 10}, {200, 20}} {
		eachVariant(b, []model.Objective{model.Makespan}, size[0], size[1], (*load).batch)
	}
}

func eachVariant(b *testing.B, objectives []model.Objective, jobs, machines int, call func(*load)) {
	for _, r := range vectorRules {
		for _, objective := range objectives {
			b.Run(fmt.Sprintf("%s/%s/%dx%d", r.name, objective, jobs, machines), func(b *testing.B) {
				needVectors(b)
				m := r.generated(b, jobs, machines, objective, 1)
				race(b, call, New(m, Vector()), New(m, Portable))
			})
		}
	}
}
