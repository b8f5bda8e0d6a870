package plugins_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"example.com/mh/internal/testenv"
)

// BenchmarkGoRule compares whole runs of mh on ta031, in turns: the paper, and
// the paper with its acceptance rules from a plugin.
func BenchmarkGoRule(b *testing.B) {
	d := newDesk(b, "mh-plugin-steered")
	var builtin, plugin time.Duration
	for b.Loop() {
		want, got := d.run(b, "yamada-reeves.hcl"), d.run(b, "mh-plugin-steered/example.hcl")
		if !slices.Equal(got.Order, want.Order) {
			b.Fatal("the orders differ")
		}
		builtin, plugin = builtin+want.took, plugin+got.took
		b.Logf("built-in %v, plugin %v", want.took, got.took)
	}
	b.ReportMetric(builtin.Seconds()/float64(b.N), "builtin-s")
	b.ReportMetric(plugin.Seconds()/float64(b.N), "plugin-s")
	b.ReportMetric(plugin.Seconds()/builtin.Seconds(), "ratio")
}

// BenchmarkPythonRecombinator reports the share of a whole run on ta031 that mh
// waits for the plugin while the plugin's own code is not running.
func BenchmarkPythonRecombinator(b *testing.B) {
	testenv.Python(b)
	d := newDesk(b)
	var run, waited, calls float64
	for b.Loop() {
		got := d.run(b, "crossover/example.hcl")
		count, seconds := transport(b, got)
		run, waited, calls = run+got.took.Seconds(), waited+seconds, calls+float64(count)
	}
	b.ReportMetric(run/float64(b.N), "run-s")
	b.ReportMetric(calls/float64(b.N), "calls")
	b.ReportMetric(1e6*waited/calls, "µs/call")
	b.ReportMetric(100*waited/run, "transport-%")
}

// BenchmarkQAP gives each search ten seconds, with the seeds 1, 2, and so on. A run
// that has reached the optimum ends there.
func BenchmarkQAP(b *testing.B) {
	d := newDesk(b, "mh-plugin-qap")
	for _, configuration := range []string{"example", "yamada-reeves"} {
		for _, instance := range qaplib {
			b.Run(configuration+"/"+instance.name, func(b *testing.B) {
				var seed, optimal, sum, worst float64
				for b.Loop() {
					seed++
					got := d.run(b, "mh-plugin-qap/"+configuration+".hcl", qaplibFile(b, instance.name),
						"--time", "10s", "--target", fmt.Sprint(instance.optimum), "--seed", fmt.Sprint(seed))
					gap := 100 * float64(got.Value-instance.optimum) / float64(instance.optimum)
					if sum, worst = sum+gap, max(worst, gap); gap == 0 {
						optimal++
					}
				}
				b.ReportMetric(optimal, "optimal")
				b.ReportMetric(sum/seed, "mean-gap-%")
				b.ReportMetric(worst, "worst-gap-%")
			})
		}
	}
}
