package contract

import (
	"fmt"
	"maps"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
)

// A Sample is a problem to check a component on.
type Sample struct {
	Name    string
	Problem framework.Problem
}

// Samples returns the problems at which components tend to break: the tiniest,
// one of ties, one of zeros, and one that offers nothing but the plain cost. The
// registry must hold the flowshop, and params are its settings.
func Samples(registry framework.Registry, params map[string]any) ([]Sample, error) {
	rand := framework.NewRand(1, "samples")
	random := func() int { return 1 + rand.IntN(99) }
	var samples []Sample
	for _, shop := range []struct {
		name string
		jobs int
		time func() int
	}{
		{"20 items", 20, random}, {"1 item", 1, random}, {"2 items", 2, random}, {"3 items", 3, random},
		{"ties", 8, func() int { return 5 }}, {"zeros", 8, func() int { return 0 }},
	} {
		var rows strings.Builder
		for range shop.jobs {
			fmt.Fprintf(&rows, "%d,%d,%d\n", shop.time(), shop.time(), shop.time())
		}
		problem, err := Flowshop(registry, rows.String(), params)
		if err != nil {
			return nil, err
		}
		samples = append(samples, Sample{shop.name, problem})
	}
	return append(samples, Sample{"only the plain cost", &misplacement{framework.Instance{Name: "misplacement", Objective: "cost", Size: 20}}}), nil
}

// Flowshop returns the problem of a CSV table with a row for each job. Without params,
// the objective is the flowtime.
func Flowshop(registry framework.Registry, table string, params map[string]any) (framework.Problem, error) {
	given := map[string]any{"instance": "sample.csv", "rows": "jobs"}
	maps.Copy(given, params)
	node, err := Node(registry, framework.RoleProblem, "flowshop", given)
	if err != nil {
		return nil, err
	}
	files := map[string]framework.File{"instance": {Name: "sample.csv", Data: []byte(table)}}
	builder, err := handover.NewBuilder(registry, handover.Spec{Problem: node, Files: files})
	return builder.Problem, err
}

// misplacement is a problem without data whose costs lie on both sides of zero.
type misplacement struct{ instance framework.Instance }

func (m *misplacement) Instance() *framework.Instance { return &m.instance }

func (m *misplacement) Cost(order framework.Order) int64 {
	positions := make([]int, m.instance.Size) // A partial order panics, as it may in a real problem.
	order[:m.instance.Size:len(order)].Positions(positions)
	cost := int64(-120)
	for item, position := range positions {
		home := item * 7 % m.instance.Size
		cost += int64(max(position-home, home-position))
	}
	return cost
}

// On returns the subject for checking a node on this sample's problem.
func (s Sample) On(registry framework.Registry, node *framework.Node, evaluations int64) Subject {
	spec := handover.Spec{Problem: &framework.Node{Role: framework.RoleProblem, Name: s.Name}, Seed: 1, Threads: 2}
	return Subject{Builder: handover.Builder{Registry: registry, Problem: s.Problem}, Spec: spec, Node: node, Evaluations: evaluations}
}
