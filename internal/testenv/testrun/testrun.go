// Package testrun lets a test run a configuration, or get at one component of
// it, in a line.
package testrun

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/profile"
	"example.com/mh/plugins/builtin"
)

// T is what *testing.T and *rapid.T share.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
	Context() context.Context
}

// Request returns the request of a configuration, with the seed 1. Without a problem
// block, the instance is ta001.
func Request(text string) engine.Request {
	request := engine.Request{Config: config.Source{Name: "test.hcl", Text: []byte(text)}, Seed: 1}
	if !strings.Contains(text, `problem "`) {
		request.Problem = map[string]string{"instance": "ta001"}
	}
	return request
}

// OnCSV returns the request with a table of times, one row a job, as its instance.
func OnCSV(request engine.Request, rows string) engine.Request {
	request.Problem = map[string]string{"instance": "shop.csv"}
	request.Files = map[string]framework.File{"instance": {Name: "shop.csv", Data: []byte(rows)}}
	return request
}

// Options returns options with the built-ins and some more.
func Options(t T, extra ...framework.Component) engine.Options {
	t.Helper()
	registry, err := builtin.Registry().With(extra...)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return engine.Options{Registry: registry}
}

// Try loads and solves a request.
func Try(t T, request engine.Request, options engine.Options) (engine.Result, error) {
	run, err := engine.Load(t.Context(), request, options)
	if err != nil {
		return engine.Result{}, err
	}
	defer run.Close()
	return run.Solve(t.Context())
}

// Solve is Try for a request that must work.
func Solve(t T, request engine.Request, options engine.Options) engine.Result {
	t.Helper()
	result, err := Try(t, request, options)
	if err != nil {
		t.Fatalf("%v\n%s", err, request.Config.Text)
	}
	return result
}

// Record is Solve for a run that fills a recording.
func Record(t T, request engine.Request, options engine.Options, recording *profile.Recording) engine.Result {
	t.Helper()
	return Solve(recorded{t, recording}, request, options)
}

type recorded struct {
	T
	recording *profile.Recording
}

func (r recorded) Context() context.Context { return profile.NewContext(r.T.Context(), r.recording) }

// Text solves a configuration with the built-ins.
func Text(t T, text string) engine.Result {
	t.Helper()
	return Solve(t, Request(text), Options(t))
}

// Same reports whether two runs did the same work and found the same order.
func Same(a, b engine.Result) bool {
	return slices.Equal(a.Solution.Order, b.Solution.Order) && a.Evaluations == b.Evaluations && a.StoppedBy == b.StoppedBy
}

// Use calls use with the component of a block, during a run on a [Plain] problem
// of the given size. The env is that of the search around the block.
func Use[C any](t T, size int, block string, use func(component C, env framework.Env)) {
	t.Helper()
	role, _, _ := strings.Cut(block, " ")
	holder := Search("holder", []framework.Slot{{Role: framework.Role(role)}}, func(env framework.Env) {
		use(framework.Child[C](env, framework.Role(role)), env)
	})
	text := fmt.Sprintf("problem \"plain\" { size = %d }\nsearch \"holder\" {\n%s\n}", size, block)
	Solve(t, Request(text), Options(t, Plain(), holder))
}

// Search declares a search whose one step is a function.
func Search(name string, slots []framework.Slot, step func(env framework.Env)) framework.Component {
	return framework.Component{
		Role: framework.RoleSearch, Name: name, Slots: slots,
		New: func(env framework.Env) (any, error) { return oneStep(func() { step(env) }), nil },
	}
}

type oneStep func()

func (oneStep) Start(framework.Solution) {}

func (step oneStep) Step() bool {
	step()
	return false
}

// Plain declares problem "plain", which offers nothing but the cost of a whole
// order: the sum of position times item, least for the items in descending order.
func Plain() framework.Component {
	return framework.Component{
		Role: framework.RoleProblem, Name: "plain",
		Params: []framework.Param{{Name: "size", Type: framework.Int, Default: 8}},
		New:    func(env framework.Env) (any, error) { return plain{Size: env.Int("size")}, nil },
	}
}

type plain framework.Instance

func (p plain) Instance() *framework.Instance { return (*framework.Instance)(&p) }

func (p plain) Cost(order framework.Order) (cost int64) {
	if err := order.Check(p.Size); err != nil {
		panic(err)
	}
	for position, item := range order {
		cost += int64(position * item)
	}
	return cost
}

// Job is [Request].
func Job(text string) engine.Request { return Request(text) }
