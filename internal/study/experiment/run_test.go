package experiment_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/testenv"
)

func grid(configurations, instances, runs int) *experiment.Design {
	return &experiment.Design{
		Runs: runs, Configurations: make([]experiment.Configuration, configurations), Instances: make([]experiment.Instance, instances),
	}
}

func TestShardsShareTheRunsEvenly(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		small := rapid.IntRange(1, 7)
		design, count := grid(small.Draw(t, "configurations"), small.Draw(t, "instances"), small.Draw(t, "runs")), rapid.IntRange(1, 20).Draw(t, "shards")
		seen := map[experiment.Run]bool{}
		for index := range count {
			runs := design.Grid(experiment.Shard{Index: index + 1, Count: count})
			if extra := len(runs) - design.Total()/count; extra < 0 || extra > 1 {
				t.Fatalf("shard %d has %d of %d runs", index+1, len(runs), design.Total())
			}
			for _, run := range runs {
				if seen[run] {
					t.Fatalf("%v is in two shards", run)
				}
				seen[run] = true
			}
		}
		if len(seen) != design.Total() {
			t.Fatalf("the shards hold %d of %d runs", len(seen), design.Total())
		}
	})
}

func TestAShardMixesConfigurations(t *testing.T) {
	var counts [2]int
	for _, run := range grid(2, 5, 4).Grid(experiment.Shard{Index: 1, Count: 2}) {
		counts[run.Configuration]++
	}
	if counts != [2]int{10, 10} {
		t.Errorf("the first of two shards has %v runs of the two configurations", counts)
	}
}

func TestTracesStayShortAndTrue(t *testing.T) {
	const improvements = 100_000
	var trace experiment.Trace
	for step := 1.0; step <= improvements; step++ {
		trace.Add(experiment.Point{step / 1000, step, -step})
	}
	if first, last := trace[0], trace[len(trace)-1]; first[experiment.Value] != -1 || last[experiment.Value] != -improvements {
		t.Errorf("the trace runs from %v to %v", first, last)
	}
	if most := 2 * math.Log(improvements) / math.Log(1.05); float64(len(trace)) > most {
		t.Errorf("the trace has %d points", len(trace))
	}
	for i := 1; i < len(trace); i++ {
		if before, after := trace[i-1][experiment.Evaluations], trace[i][experiment.Evaluations]; after > max(before+1, before*1.05) {
			t.Errorf("nothing is kept between %v and %v evaluations", before, after)
		}
	}
}
