package reinsertion_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/taillard"
)

func request(variant model.Variant, search string) engine.Request {
	return testrun.Request(fmt.Sprintf("problem \"flowshop\" {\ninstance = \"ta051\"\nobjective = \"makespan\"\nvariant = %q\n}\n%s", variant, search))
}

func TestTheDescentEndsAtALocalOptimum(t *testing.T) {
	instance, _ := taillard.Lookup("ta051")
	for _, variant := range model.Variants() {
		m, err := model.New(instance.Shop(), model.Makespan, variant)
		if err != nil {
			t.Fatal(err)
		}
		got := testrun.Solve(t, request(variant, `search "batch_descent" { sideways = false }`), testrun.Options(t)).Solution
		for move := range m.Jobs * m.Jobs {
			moved := slices.Clone(got.Order)
			if shift := (framework.Move{From: move / m.Jobs, To: move % m.Jobs}); shift.From != shift.To {
				shift.Apply(moved)
			}
			if cost := m.Cost(moved); cost < got.Cost {
				t.Fatalf("%s: %v lowers %d to %d", variant, moved, got.Cost, cost)
			}
		}
	}
}

func TestEveryKernelGivesTheSameRunWithinItsLimit(t *testing.T) {
	for _, variant := range model.Variants() {
		job := request(variant, "search \"iterated_local_search\" {\nmutation \"batch_rebuild\" {}\nsearch \"batch_descent\" {}\n}")
		job.Evaluations = 300_001
		var results []engine.Result
		for _, kernel := range []string{"auto", "portable"} {
			t.Setenv("MH_KERNEL", kernel)
			options := testrun.Options(t)
			options.Verify = kernel == "auto"
			results = append(results, testrun.Solve(t, job, options))
		}
		if !testrun.Same(results[0], results[1]) || results[0].Evaluations != job.Evaluations {
			t.Errorf("%s: got %+v, and in plain Go %+v", variant, results[0], results[1])
		}
	}
}

func TestOtherObjectivesAreRefusedWithAComponentThatWorks(t *testing.T) {
	for config, want := range map[string]string{
		`search "batch_descent" {}`: `search "descent" works`,
		"search \"iterated_local_search\" {\niterations = 1\nmutation \"batch_rebuild\" {}\n}": `mutation "destroy_rebuild" works`,
	} {
		if _, err := testrun.Try(t, testrun.Request(config), testrun.Options(t)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
