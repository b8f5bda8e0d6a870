package server

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/wire"
)

var errNoCosts = errors.New("it cannot compute costs, because the problem is in another process")

// Load implements [wire.PluginServer].
func (s *Server) Load(_ context.Context, request *wire.LoadRequest) (*wire.LoadResponse, error) {
	if data := request.GetInstance(); data != nil {
		s.builder.Instance = data.Decode()
		s.builder.Problem = &dataOnly{s.builder.Instance}
		return &wire.LoadResponse{}, nil
	}
	var response *wire.LoadResponse
	err := protect(func() (err error) {
		var spec handover.Spec
		if spec.Problem, err = s.decode(request.GetNode(), &spec); err != nil {
			return err
		}
		if s.builder, err = handover.NewBuilder(s.builder.Registry, spec); err != nil {
			return err
		}
		s.problem = spec.Problem
		response = s.describeProblem()
		return nil
	})
	if err != nil {
		response = &wire.LoadResponse{Error: wire.Reason(err.Error())}
	}
	return response, nil
}

func (s *Server) describeProblem() *wire.LoadResponse {
	if !strings.Contains(s.problem.Name, ".") { // A built-in, which the host has loaded too.
		return &wire.LoadResponse{Digest: wire.Digest(s.builder.Instance)}
	}
	response := &wire.LoadResponse{Instance: wire.EncodeInstance(s.builder.Instance)}
	evaluator := s.evaluator()
	_, response.Accelerated = s.builder.Problem.(framework.Accelerator)
	_, response.Bounded = s.builder.Problem.(framework.Bounder)
	_, response.CostsMoves = evaluator.(framework.MoveEvaluator)
	_, response.CostsInsertions = evaluator.(framework.InsertionEvaluator)
	if benchmark, ok := s.builder.Problem.(framework.Benchmark); ok {
		if cost, source, known := benchmark.BestKnown(); known {
			response.BestKnown = &wire.BestKnown{Cost: cost, Source: wire.Text(source)}
		}
	}
	return response
}

func (s *Server) evaluator() framework.Evaluator {
	if accelerator, ok := s.builder.Problem.(framework.Accelerator); ok {
		return accelerator.Evaluator()
	}
	return s.builder.Problem
}

// A problemCaller makes the calls of the problem that come on one stream or connection.
type problemCaller struct {
	server    *Server
	evaluator framework.Evaluator
}

func (p *problemCaller) dispatch(sent, answer *call.Record) error {
	if p.evaluator == nil {
		p.evaluator = p.server.evaluator()
	}
	problem, costs := p.server.builder.Problem, answer.Numbers
	switch sent.Method {
	case wire.Method_COST:
		costs = append(costs, problem.Cost(sent.First))
	case wire.Method_FAST_COST:
		costs = append(costs, p.evaluator.Cost(sent.First))
	case wire.Method_MOVE_COSTS:
		costs = slices.Grow(costs, len(sent.Moves))[:len(sent.Moves)]
		costs = costs[:p.evaluator.(framework.MoveEvaluator).MoveCosts(sent.Solution(), sent.Moves, costs)]
	case wire.Method_INSERTION_COSTS:
		item, first, count := int(sent.Numbers[0]), int(sent.Numbers[1]), int(sent.Numbers[2])
		costs = slices.Grow(costs, count)[:count]
		costs = costs[:p.evaluator.(framework.InsertionEvaluator).InsertionCosts(sent.First, item, first, costs)]
	case wire.Method_LOWER_BOUND:
		if bound, ok := problem.(framework.Bounder).LowerBound(p.server.running); ok {
			costs = append(costs, bound)
		}
	default:
		return fmt.Errorf("a problem has no method %s", sent.Method)
	}
	answer.Numbers = costs
	return nil
}

// dataOnly stands for a problem that this process does not have.
type dataOnly struct{ instance *framework.Instance }

func (d *dataOnly) Instance() *framework.Instance { return d.instance }
func (*dataOnly) Cost(framework.Order) int64      { panic(errNoCosts) }

// protect turns a panic in the plugin's code into an error for the host.
func protect(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return work()
}
