package contract_test

import (
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/internal/contract"
)

func samples(t *testing.T, params map[string]any) []contract.Sample {
	t.Helper()
	all, err := contract.Samples(builtin.Registry(), params)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// shorten makes the steps of a search short enough for a script to hold many.
func shorten(node *framework.Node) {
	for _, name := range []string{"steps", "interval"} {
		if count, ok := node.Params[name].(int); ok {
			node.Params[name] = min(count, 100)
		}
	}
	for _, child := range node.Children {
		shorten(child)
	}
}

// specialised holds the flowshop's settings for the built-ins that refuse the default.
var specialised = map[string]map[string]any{
	"earliest_due_date": {"columns": "time,time,due"},
	"batch_rebuild":     {"objective": "makespan"},
	"batch_descent":     {"objective": "makespan"},
	"tour":              {"objective": "makespan", "variant": "no_wait"},
}

func TestEveryBuiltinKeepsItsContract(t *testing.T) {
	registry := builtin.Registry()
	for _, component := range registry.Components() {
		if component.Role == framework.RoleProblem {
			continue
		}
		t.Run(string(component.Role)+"/"+component.Name, func(t *testing.T) {
			node, err := contract.Node(registry, component.Role, component.Name, nil)
			if err != nil {
				t.Fatal(err)
			}
			shorten(node)
			for _, sample := range samplesFor(t, component.Name) {
				report, err := contract.Check(t.Context(), sample.On(registry, node, 20_000))
				if err != nil && sample.Problem.Instance().Data == nil && strings.Contains(err.Error(), "flowshop") {
					continue // It is for the flowshop only, and says so.
				}
				if err == nil {
					err = report.Err()
				}
				if err != nil {
					t.Errorf("on %s: %v", sample.Name, err)
				}
			}
		})
	}
}

func TestTheFlowshopKeepsItsContract(t *testing.T) {
	for _, sample := range samples(t, nil) {
		if err := contract.CheckProblem(sample.Problem).Err(); err != nil {
			t.Errorf("on %s: %v", sample.Name, err)
		}
	}
}
