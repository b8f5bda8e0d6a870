package tree

import (
	"errors"
	"fmt"
	"math"

	"example.com/mh/framework"
)

// problemEnv is the Env of a problem, for which only the parameters exist.
type problemEnv struct {
	params
	noRun
}

// noRun supplies the other methods of Env, which panic. It embeds Env one level deeper
// than params, so that the methods of params win and are not ambiguous.
type noRun struct{ framework.Env }

// NewProblem loads the problem of a node, and checks its instance.
func NewProblem(registry framework.Registry, node *framework.Node, files *Files) (framework.Problem, error) {
	component, ok := registry.Lookup(framework.RoleProblem, node.Name)
	if !ok {
		return nil, fmt.Errorf("there is no %s", node)
	}
	files.problemDirs = node.Dirs
	value, err := construct(component, problemEnv{params: params{component: component, values: node.Params, files: files}})
	if err != nil {
		return nil, err
	}
	problem := value.(framework.Problem)
	switch instance := problem.Instance(); {
	case instance == nil || instance.Size < 1:
		err = errors.New("its instance has no items")
	case instance.Names != nil && len(instance.Names) != instance.Size:
		err = fmt.Errorf("its instance has %d names for %d items", len(instance.Names), instance.Size)
	case instance.Decimals < 0 || instance.Decimals > 36:
		err = fmt.Errorf("its instance has %d decimals", instance.Decimals)
	case instance.TieDigits < 0 || instance.TieDigits > instance.Decimals:
		err = fmt.Errorf("its instance has %d tie digits among %d decimals", instance.TieDigits, instance.Decimals)
	default:
		return problem, nil
	}
	return nil, fmt.Errorf("%s: %w", node, err)
}

// WithTemperature returns the problem's instance with a temperature. Where the problem
// gives none, it is a twentieth of the mean change of cost over some random
// shifts, which are the same for every seed.
func WithTemperature(problem framework.Problem) *framework.Instance {
	const samples = 32
	instance := *problem.Instance()
	if instance.Temperature > 0 {
		return &instance
	}
	random := framework.NewRand(0, "temperature")
	order := framework.Identity(instance.Size)
	random.Shuffle(order)
	total, previous := 0.0, problem.Cost(order)
	for range samples {
		framework.Move{From: random.IntN(len(order)), To: random.IntN(len(order))}.Apply(order)
		cost := problem.Cost(order)
		total += math.Abs(float64(cost) - float64(previous))
		previous = cost
	}
	instance.Temperature = total / (20 * samples)
	return &instance
}
