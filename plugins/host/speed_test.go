package host_test

import (
	"testing"

	"example.com/mh/framework/engine"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/host"
)

// BenchmarkMove times one move of a search whose acceptance rule is built in, is
// in a plugin that runs the search too, or is called across processes.
func BenchmarkMove(b *testing.B) {
	move := func(b *testing.B, plugin, rule string, moves int64) {
		job := newJob(plugin + ta001 + "search \"stochastic\" {\nacceptance \"" + rule + "\" {}\n}")
		job.Evaluations = moves
		for b.Loop() {
			b.StopTimer()
			run, err := engine.Load(b.Context(), job, engine.Options{Registry: builtin.Registry(), Plugins: host.Host{}})
			if err != nil {
				b.Fatal(err)
			}
			b.StartTimer()
			if result, err := run.Solve(b.Context()); err != nil || result.Evaluations != moves {
				b.Fatal(result, err)
			}
			b.StopTimer()
			_ = run.Close()
			b.StartTimer()
		}
		b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(moves*int64(b.N)), "µs/move")
	}
	b.Run("built-in", func(b *testing.B) { move(b, "", "metropolis", 3_000_000) })
	b.Run("Go", func(b *testing.B) { move(b, block("p", "", "twin"), "p.metropolis", 3_000_000) })
	b.Run("Go per move", func(b *testing.B) { move(b, block("p", "", "stranger"), "p.metropolis", 10_000) })
	b.Run("Python", func(b *testing.B) { move(b, pythonBlock(b), "py.wavering", 5_000) })
}
