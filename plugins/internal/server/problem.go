package server

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/internal/wire"
)

var errNoCosts = errors.New("it cannot compute costs, because the problem is in another process")

// Load implements [wire.PluginServer].
func (s *Server) Load(_ context.Context, request *wire.LoadRequest) (*wire.LoadResponse, error) {
	if data := request.GetInstance(); data != nil {
		s.venue.Instance = data.Decode()
		s.venue.Problem = &dataOnly{s.venue.Instance}
		return &wire.LoadResponse{}, nil
	}
	response := &wire.LoadResponse{}
	err := protect(func() error {
		err := s.load(request.GetNode())
		if err == nil && strings.Contains(s.problem.Name, ".") {
			response = s.describeProblem()
		}
		return err
	})
	if err != nil {
		response.Error = wire.Text(err.Error())
	}
	return response, nil
}

func (s *Server) load(sent *wire.Node) (err error) {
	var site engine.Site
	if site.Problem, err = s.decode(sent, &site); err != nil {
		return err
	}
	s.problem = site.Problem
	s.venue, err = engine.NewVenue(s.venue.Registry, site)
	return err
}

func (s *Server) describeProblem() *wire.LoadResponse {
	response := &wire.LoadResponse{Instance: wire.EncodeInstance(s.venue.Instance)}
	evaluator := s.evaluator()
	_, response.Accelerated = s.venue.Problem.(framework.Accelerator)
	_, response.CostsMoves = evaluator.(framework.MoveEvaluator)
	_, response.CostsInsertions = evaluator.(framework.InsertionEvaluator)
	if benchmark, ok := s.venue.Problem.(framework.Benchmark); ok {
		if cost, source, known := benchmark.BestKnown(); known {
			response.BestKnown = &wire.BestKnown{Cost: cost, Source: wire.Text(source)}
		}
	}
	return response
}

func (s *Server) evaluator() framework.Evaluator {
	if accelerator, ok := s.venue.Problem.(framework.Accelerator); ok {
		return accelerator.Evaluator()
	}
	return s.venue.Problem
}

// evaluate answers a call of the problem.
func (s *stream) evaluate(call *wire.Call) ([]int64, error) {
	if s.evaluator == nil {
		s.evaluator = s.server.evaluator()
	}
	switch method := call.GetMethod().(type) {
	case *wire.Call_Cost:
		return []int64{s.server.venue.Problem.Cost(method.Cost.Decode().Order)}, nil
	case *wire.Call_FastCost:
		return []int64{s.evaluator.Cost(method.FastCost.Decode().Order)}, nil
	case *wire.Call_MoveCosts:
		moves := wire.DecodeMoves(method.MoveCosts.GetMoves())
		costs := make([]int64, len(moves))
		return costs[:s.evaluator.(framework.MoveEvaluator).MoveCosts(method.MoveCosts.GetCurrent().Decode(), moves, costs)], nil
	case *wire.Call_InsertionCosts:
		sent := method.InsertionCosts
		partial, costs := wire.DecodeOrder(sent.GetPartial()), make([]int64, sent.GetCount())
		return costs[:s.evaluator.(framework.InsertionEvaluator).InsertionCosts(partial, int(sent.GetItem()), int(sent.GetFirst()), costs)], nil
	}
	return nil, fmt.Errorf("a problem has no method %T", call.GetMethod())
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
