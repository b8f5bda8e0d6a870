package examples_test

import (
	"slices"
	"testing"

	"example.com/mh/examples"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/builtin"
)

func solvePaper(b *testing.B) engine.Result {
	b.Helper()
	source, _ := examples.Lookup("yamada-reeves")
	job := engine.Job{Config: source, Problem: map[string]string{"instance": "ta041"}, Seed: 1}
	run, err := engine.Load(b.Context(), job, engine.Options{Registry: builtin.Registry()})
	if err != nil {
		b.Fatal(err)
	}
	defer run.Close()
	result, err := run.Solve(b.Context())
	if err != nil {
		b.Fatal(err)
	}
	return result
}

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
		if !slices.Equal(vector.Solution.Order, portable.Solution.Order) {
			b.Fatal("the kernels disagree")
		}
		b.ReportMetric(vector.Elapsed.Seconds(), "vector-s")
		b.ReportMetric(portable.Elapsed.Seconds(), "portable-s")
		b.ReportMetric(portable.Elapsed.Seconds()/vector.Elapsed.Seconds(), "speedup")
	}
}
