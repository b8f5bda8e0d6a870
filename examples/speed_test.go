package examples_test

import (
	"fmt"
	"maps"
	"math"
	"testing"
	"time"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

// solve runs a shipped configuration on ta041.
func solve(b *testing.B, name string, evaluations int64, threads int) engine.Result {
	b.Helper()
	source, _ := examples.Lookup(name)
	options := testrun.Options(b)
	options.Threads = threads
	return testrun.Solve(b, engine.Request{Config: source, Problem: map[string]string{"instance": "ta041"}, Seed: 1, Evaluations: evaluations}, options)
}

func solvePaper(b *testing.B) engine.Result { return solve(b, "yamada-reeves", 0, 1) }

// BenchmarkPaper is the whole run on ta041, for profiling.
func BenchmarkPaper(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		solvePaper(b)
	}
}

// BenchmarkPaperKernels reports how many times faster the vector kernels make
// that run.
func BenchmarkPaperKernels(b *testing.B) {
	for b.Loop() {
		b.Setenv("MH_KERNEL", "")
		vector := solvePaper(b)
		b.Setenv("MH_KERNEL", "portable")
		portable := solvePaper(b)
		if !testrun.Same(vector, portable) {
			b.Fatal("the kernels disagree")
		}
		b.ReportMetric(vector.Elapsed.Seconds(), "vector-s")
		b.ReportMetric(portable.Elapsed.Seconds(), "portable-s")
		b.ReportMetric(portable.Elapsed.Seconds()/vector.Elapsed.Seconds(), "speedup")
	}
}

// BenchmarkIslands reports how many times the evaluations a second of one thread
// two threads make.
func BenchmarkIslands(b *testing.B) {
	var oneThread, twoThreads time.Duration
	for b.Loop() {
		one, two := solve(b, "yamada-reeves-islands", 6e7, 1), solve(b, "yamada-reeves-islands", 6e7, 2)
		if !testrun.Same(one, two) {
			b.Fatal("the thread counts disagree")
		}
		oneThread, twoThreads = oneThread+one.Elapsed, twoThreads+two.Elapsed
	}
	b.ReportMetric(oneThread.Seconds()/twoThreads.Seconds(), "speedup")
}

// BenchmarkCalendar reports the evaluations a second with one calendar for all
// machines, as a share of those without. It compares the best round of each.
func BenchmarkCalendar(b *testing.B) {
	random, rows := framework.NewRand(1, ""), ""
	for machine := range 10 {
		rows += fmt.Sprintf("M%d (min),", machine+1)
	}
	rows += "Due (min)\n"
	for range 200 {
		for range 10 {
			rows += fmt.Sprint(1+random.IntN(99), ",")
		}
		rows += fmt.Sprintln(random.IntN(10000))
	}
	source, _ := examples.Lookup("iterated-greedy")
	seconds := func(settings map[string]string) float64 {
		request := testrun.OnCSV(engine.Request{Config: source, Seed: 1, Evaluations: 2e6}, rows)
		request.Problem["objective"] = "tardiness"
		maps.Copy(request.Problem, settings)
		return testrun.Solve(b, request, testrun.Options(b)).Elapsed.Seconds()
	}
	without, with := math.Inf(1), math.Inf(1)
	for b.Loop() {
		without = min(without, seconds(nil))
		with = min(with, seconds(map[string]string{"from": "2027-01-04 06:00", "shifts": "Mon-Fri 06:00-22:00"}))
	}
	b.ReportMetric(without/with, "ratio")
}
