package engine_test

import (
	"context"
	"fmt"
	"log"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/builtin"
)

// tolerant takes a candidate that is worse by at most a share of the current cost.
type tolerant struct{ share float64 }

func (tolerant) Reset(int64)                 {}
func (tolerant) Learn(_, _, _ int64, _ bool) {}

func (t tolerant) Accept(_, current, candidate int64) bool {
	return float64(candidate-current) <= t.share*float64(current)
}

// A program runs a configuration with a component of its own.
func Example() {
	registry, err := builtin.Registry().With(framework.Component{
		Role:   framework.RoleAcceptance,
		Name:   "tolerant",
		Help:   "Takes a candidate that is only a little worse.",
		Params: []framework.Param{{Name: "share", Type: framework.Float, Default: 0.01, Help: "How much worse."}},
		New:    func(env framework.Env) (any, error) { return tolerant{env.Float("share")}, nil },
	})
	if err != nil {
		log.Fatal(err)
	}
	source := config.Source{Name: "mine.hcl", Text: []byte(`
		problem "flowshop" { instance = "ta001" }

		search "iterated_greedy" {
		  acceptance "tolerant" { share = 0.005 }
		}`)}

	ctx := context.Background()
	run, err := engine.Load(ctx, engine.Request{Config: source, Seed: 1, Evaluations: 2_000_000}, engine.Options{Registry: registry})
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()
	result, err := run.Solve(ctx)
	fmt.Println(result.Solution.Cost, result.StoppedBy, err)
	// Output: 14033 evaluations <nil>
}
