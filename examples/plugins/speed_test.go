package plugins_test

import (
	"fmt"
	"testing"
)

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
