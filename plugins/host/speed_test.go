package host_test

import (
	"testing"

	"example.com/mh/framework/engine"
	"example.com/mh/plugins/builtin"
)

// BenchmarkMove times one move of a search on ta001 whose acceptance rule is called
// in each of the ways.
func BenchmarkMove(b *testing.B) {
	move := func(b *testing.B, way way, plugin, rule string, moves int64) {
		request := newRequest(plugin + ta001 + "search \"stochastic\" {\nacceptance \"" + rule + "\" {}\n}")
		request.Evaluations = moves
		for b.Loop() {
			b.StopTimer()
			run, err := engine.Load(b.Context(), request, engine.Options{Registry: builtin.Registry(), Plugins: way.trial().host})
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
	b.Run("built-in", func(b *testing.B) { move(b, way{}, "", "metropolis", 3_000_000) })
	for _, way := range ways {
		moves := map[string]int64{"": 3_000_000, "channel": 500_000, "grpc": 5_000}[way.transport]
		b.Run("Go "+way.name, func(b *testing.B) { move(b, way, block("p", "", way.kind), "p.metropolis", moves) })
	}
	b.Run("Python by channel", func(b *testing.B) { move(b, byChannel, pythonBlock(b), "py.wavering", 200_000) })
	b.Run("Python by gRPC", func(b *testing.B) { move(b, byGRPC, pythonBlock(b), "py.wavering", 2_000) })
}
