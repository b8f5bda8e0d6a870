// Package sdktest runs components in memory, so that a plugin can be tested with
// "go test" and without mh.
package sdktest

import (
	"cmp"
	"errors"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/internal/contract"
	"example.com/mh/plugins/internal/wire"
)

// evaluations bounds the work of one pass of [Check].
const evaluations = 50_000

// A Setup says how to build a component. Its slots get their defaults.
type Setup struct {
	// Params holds an int, float64, bool or string for each parameter that is not
	// to have its default. A path is relative to the test's folder.
	Params map[string]any
	// Problem is what the component works on. If it is nil, [New] takes a flowshop
	// of five jobs, and [Check] a number of problems.
	Problem framework.Problem
	// Seed is that of the run; 0 means 1.
	Seed int64
	// Others are the plugin's components that the defaults of slots name.
	Others []framework.Component
}

// Flowshop returns the flowtime problem of a CSV table with a row for each job.
func Flowshop(t testing.TB, table string) framework.Problem {
	t.Helper()
	problem, err := contract.Flowshop(builtin.Registry(), table, nil)
	must(t, err)
	return problem
}

// New builds a component as mh would, for a run without limits. T is the
// interface of its role or, for a search, [framework.Runner]. If the component
// fails the run, so does the test.
func New[T any](t testing.TB, component framework.Component, setup Setup) T {
	t.Helper()
	var value any
	if component.Role == framework.RoleProblem {
		registry, node := setup.declare(t, component)
		builder, err := handover.NewBuilder(registry, handover.Spec{Problem: node})
		must(t, err)
		value = builder.Problem
	} else {
		value = setup.build(t, component)
	}
	typed, ok := value.(T)
	if !ok {
		t.Fatalf("%s %q is a %T, which is not the type asked for", component.Role, component.Name, value)
	}
	return typed
}

func (s Setup) build(t testing.TB, component framework.Component) (value any) {
	t.Helper()
	if s.Problem == nil {
		s.Problem = Flowshop(t, "5,3,4\n1,6,2\n4,4,7\n8,2,3\n2,5,5")
	}
	registry, node := s.declare(t, component)
	subject := s.subject(contract.Sample{Name: "test", Problem: s.Problem}, registry, node)
	subtree, err := subject.Builder.Build(t.Context(), subject.Spec, node)
	must(t, err)
	_, err = subtree.Call(nil, nil, func(component any) { value = component })
	must(t, err)
	t.Cleanup(func() {
		if _, err := subtree.Call(nil, nil, func(any) {}); err != nil {
			t.Error(err)
		}
	})
	return value
}

// Check fails the test unless the component keeps the contract of its role: its
// answers are valid, the same seed gives the same answers, and its state saves
// and restores. A problem's fast costs must equal its plain ones.
//
// Without Setup.Problem, it tries flowshops of 20, 1, 2 and 3 jobs, with ties and
// with zeros, and a problem that has nothing but a cost. The component may refuse
// any but the first, by an error from its New function.
func Check(t testing.TB, component framework.Component, setup Setup) {
	t.Helper()
	if component.Role == framework.RoleProblem {
		if err := contract.CheckProblem(New[framework.Problem](t, component, setup)).Err(); err != nil {
			t.Error(err)
		}
		return
	}
	var refusal error
	if construct := component.New; construct != nil {
		component.New = func(env framework.Env) (value any, err error) {
			value, refusal = construct(env)
			return value, refusal
		}
	}
	registry, node := setup.declare(t, component)
	samples := []contract.Sample{{Name: "the given problem", Problem: setup.Problem}}
	if setup.Problem == nil {
		var err error
		samples, err = contract.Samples(builtin.Registry(), nil)
		must(t, err)
	}
	for k, sample := range samples {
		report, err := contract.Check(t.Context(), setup.subject(sample, registry, node))
		if err != nil && errors.Is(err, refusal) && k > 0 {
			t.Logf("refused %s: %v", sample.Name, err)
		} else if err := cmp.Or(err, report.Err()); err != nil {
			t.Errorf("on %s: %v", sample.Name, err)
		}
	}
}

// declare returns the built-ins with the plugin's components, and the block of
// the one under test.
func (s Setup) declare(t testing.TB, component framework.Component) (framework.Registry, *framework.Node) {
	t.Helper()
	own := wire.Qualify("plugin", append([]framework.Component{component}, s.Others...))
	registry, err := builtin.Registry().With(own...)
	must(t, err)
	node, err := contract.Node(registry, component.Role, own[0].Name, s.Params)
	must(t, err)
	return registry, node
}

func (s Setup) subject(sample contract.Sample, registry framework.Registry, node *framework.Node) contract.Subject {
	subject := sample.On(registry, node, evaluations)
	subject.Spec.Seed = cmp.Or(s.Seed, 1)
	return subject
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
