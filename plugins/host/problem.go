package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"sync"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/guard"
	"example.com/mh/plugins/internal/wire"
)

// maxItems keeps the size that a plugin claims from exhausting the host's memory.
const maxItems = 1 << 20

// A problem is the proxy of a problem in a plugin. After the plugin has failed, every cost is [framework.Unknown].
type problem struct {
	session  *session
	plugin   *plugin
	loaded   *wire.LoadResponse
	instance *framework.Instance
	near     [][]int
	// newest is the process of the thread that was made last, whose components are built next.
	newest *plugin
	// ctx bounds the calls, and fail reports their errors. Until attachToRun sets the run's,
	// ctx is that of loading and fail does nothing. There is only one thread until then.
	ctx  *context.Context
	fail func(error)

	mutex sync.Mutex
	plain *evaluator
}

func (s *session) loadProblem(setUp context.Context, p *plugin, component framework.Component, env framework.Env) (framework.Problem, error) {
	node, err := problemNode(component, env)
	if err != nil {
		return nil, err
	}
	loaded, err := p.load(setUp, &wire.LoadRequest{Problem: &wire.LoadRequest_Node{Node: node}})
	if err != nil {
		p.failureReported = true
		return nil, err
	}
	instance := loaded.GetInstance().Decode()
	var near [][]int
	if lists := loaded.GetNearItems(); len(lists) > 0 {
		near = wire.DecodeNearItems(lists)
	}
	if err := cmp.Or(checkInstance(instance), guard.NearItems(near, instance.Size)); err != nil {
		return nil, p.fail(err)
	}
	s.problem = &problem{session: s, plugin: p, loaded: loaded, instance: instance, near: near, newest: p, ctx: &setUp, fail: func(error) {}}
	s.problem.plain = s.problem.newEvaluator()
	return s.problem, nil
}

// problemNode puts the problem's block together again from its parameters.
func problemNode(component framework.Component, env framework.Params) (*wire.Node, error) {
	node := &framework.Node{Role: component.Role, Name: component.Name, Params: map[string]any{}}
	files := map[string]framework.File{}
	for _, param := range component.Params {
		if !env.Has(param.Name) {
			continue
		}
		switch param.Type {
		case framework.Int, framework.Rounds:
			node.Params[param.Name] = env.Int(param.Name)
		case framework.Float, framework.Cost:
			node.Params[param.Name] = env.Float(param.Name)
		case framework.Bool:
			node.Params[param.Name] = env.Bool(param.Name)
		case framework.String:
			node.Params[param.Name] = env.String(param.Name)
		case framework.Path:
			file, err := env.File(param.Name)
			if err != nil {
				return nil, err
			}
			node.Params[param.Name], files[param.Name] = env.String(param.Name), file
		}
	}
	return wire.EncodeNode(node, func(*framework.Node) (map[string]framework.File, error) { return files, nil })
}

// checkInstance adds to the checks that the engine makes of any problem.
func checkInstance(instance *framework.Instance) error {
	if instance.Size > maxItems {
		return fmt.Errorf("its instance has %d items, and the limit is %d", instance.Size, maxItems)
	}
	if math.IsNaN(instance.Temperature) || math.IsInf(instance.Temperature, 0) {
		return errors.New("the temperature of its instance is not a finite number")
	}
	if instance.Start != nil {
		if err := instance.Start.Check(max(instance.Size, 0)); err != nil {
			return fmt.Errorf("the start of its instance: %w", err)
		}
	}
	for name, array := range instance.Data {
		cells := 1.0
		for _, size := range array.Shape {
			cells *= float64(max(size, 0))
		}
		if cells != float64(len(array.Values)) {
			return fmt.Errorf("its data %q has the shape %v, but %d values", name, array.Shape, len(array.Values))
		}
	}
	return nil
}

// attachToRun makes the problem use the context of the run that a node is in, and fail that run.
func (p *problem) attachToRun(env handover.NodeEnv) {
	p.ctx, p.fail = new(env.Context()), env.FailProblem
}

func (p *problem) Instance() *framework.Instance { return p.instance }

func (p *problem) Cost(order framework.Order) int64 {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.plain.cost(wire.Method_COST, order)
}

// LowerBound ignores its context, because the watchdog ends the call when the run ends.
func (p *problem) LowerBound(context.Context) (cost int64, ok bool) {
	if !p.loaded.GetBounded() || !p.plugin.connects() {
		return 0, false
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	var bound [1]int64
	count := p.plain.ask(p.plain.record.Reset(wire.Method_LOWER_BOUND), bound[:], 0)
	return bound[0], count == 1 && bound[0] != framework.Unknown
}

func (p *problem) BestKnown() (cost int64, source string, ok bool) {
	known := p.loaded.GetBestKnown()
	return known.GetCost(), known.GetSource(), known != nil
}

// Decode is called after the run has ended too, so only the plugin's timeout bounds it. If the
// plugin was killed in the middle of a slow cost when the run ended, it is started again.
func (p *problem) Decode(order framework.Order) (any, error) {
	if !p.loaded.GetDecodes() || !p.plugin.connects() {
		return nil, nil
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	caller := p.plain.caller
	if failure := p.plugin.failed(); failure != nil {
		ended := fmt.Errorf("plugin %q has ended", p.plugin.name) // The user is told why elsewhere.
		if !errors.Is(failure, errBusyAfterEnd) {
			return nil, ended
		}
		again := p.plugin.startCopy()
		defer again.cancel()
		<-again.ready
		if again.plugin == nil {
			return nil, ended
		}
		defer again.plugin.close()
		caller = again.plugin.newConnection()
	}
	answer, err := caller.call(new(context.Background()), p.plain.record.Reset(wire.Method_DECODE).With(order))
	if err != nil {
		return nil, err
	}
	return answer.Decoded()
}

func (p *problem) Evaluator() framework.Evaluator { return p.withInsertions(p.newEvaluator()) }

// EvaluatorFor is Evaluator for one of the engine's threads.
func (p *problem) EvaluatorFor(thread int) framework.Evaluator {
	if !p.plugin.connects() {
		return p.Evaluator()
	}
	process := p.plugin.processFor(*p.ctx, thread, p.session.threads)
	p.newest = process
	return p.withInsertions(&evaluator{problem: p, plugin: process, caller: process.connectionOf(thread)})
}

// withInsertions adds InsertionCosts to an evaluator only if the plugin's problem has
// it. The engine takes that method to mean that partial orders can be costed.
func (p *problem) withInsertions(e *evaluator) framework.Evaluator {
	if p.loaded.GetCostsInsertions() {
		return insertionEvaluator{e}
	}
	return e
}
