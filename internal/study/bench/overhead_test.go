package bench_test

import (
	"testing"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/report"
)

const tinyRuns = 10_000

func tiny(b *testing.B, evaluations int64) *experiment.Folder {
	r, bench := request("ta001-ta050"), newBench(b)
	r.Vars, r.Runs, r.Conditions.Evaluations = []string{"removals=2", "removals=4"}, tinyRuns/100, evaluations
	execute(b, bench, r)
	return bench.Folder
}

// A run of one evaluation is all overhead: loading, keeping and collecting.
func BenchmarkOverhead(b *testing.B) {
	for b.Loop() {
		tiny(b, 1)
	}
	b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*tinyRuns), "ms/run")
}

func BenchmarkReport(b *testing.B) {
	folder := tiny(b, 5000)
	for b.Loop() {
		results, err := folder.Collect()
		if err != nil {
			b.Fatal(err)
		}
		analysis, err := report.New(results, report.Options{})
		if err != nil {
			b.Fatal(err)
		}
		page, err := analysis.HTML("tiny", folder)
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(len(page))/1e6, "MB")
	}
}
