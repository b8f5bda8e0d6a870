package server

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"time"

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
	_, response.Decodes = s.builder.Problem.(framework.Decoder)
	_, response.Accelerated = s.builder.Problem.(framework.Accelerator)
	_, response.Bounded = s.builder.Problem.(framework.Bounder)
	_, response.CostsMoves = evaluator.(framework.MoveEvaluator)
	_, response.CostsInsertions = evaluator.(framework.InsertionEvaluator)
	response.CostsMoves = response.GetCostsMoves() || !response.GetCostsInsertions() // See problemCaller.moveCosts.
	describeSpeedups(s.builder.Problem, response)
	if benchmark, ok := s.builder.Problem.(framework.Benchmark); ok {
		if cost, source, known := benchmark.BestKnown(); known {
			response.BestKnown = &wire.BestKnown{Cost: cost, Source: wire.Text(source)}
		}
	}
	return response
}

func describeSpeedups(problem framework.Problem, response *wire.LoadResponse) {
	if lister, ok := problem.(framework.NearLister); ok {
		response.NearItems = wire.EncodeNearItems(lister.NearItems())
	}
	if localised, ok := problem.(framework.Localised); ok {
		response.Reach = int32(localised.Reach())
	}
	if tabulator, ok := problem.(framework.Tabulator); ok {
		for _, kind := range []framework.MoveKind{framework.Shift, framework.Swap, framework.Reverse} {
			if tabulator.MoveTable(kind) != nil {
				response.Tables = append(response.Tables, wire.Move_Kind(kind))
			}
		}
	}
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
	table     framework.MoveTable
	moved     framework.Order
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
		costs = costs[:p.moveCosts(sent.Solution(), sent.Moves, costs)]
	case wire.Method_INSERTION_COSTS:
		item, first, count := int(sent.Numbers[0]), int(sent.Numbers[1]), int(sent.Numbers[2])
		costs = slices.Grow(costs, count)[:count]
		costs = costs[:p.evaluator.(framework.InsertionEvaluator).InsertionCosts(sent.First, item, first, costs)]
	case wire.Method_LOWER_BOUND:
		if bound, ok := problem.(framework.Bounder).LowerBound(p.server.running); ok {
			costs = append(costs, bound)
		}
	case wire.Method_DECODE:
		return answer.SetDecoded(problem, sent.First)
	case wire.Method_FILL_TABLE:
		if p.table == nil {
			p.table = problem.(framework.Tabulator).MoveTable(framework.MoveKind(sent.Numbers[0]))
		}
		costs = append(costs, p.table.Fill(sent.First)...)
	case wire.Method_MEND_TABLE:
		costs = append(costs, p.table.Mend(sent.First, sent.Moves[0])...)
	default:
		return fmt.Errorf("a problem has no method %s", sent.Method)
	}
	answer.Numbers = costs
	return nil
}

// batchTime is when a batch of moves is cut short, so that the host can watch the clock.
const batchTime = 5 * time.Millisecond

// moveCosts costs leading moves. Where the problem has no fast way it makes them here,
// which spares the host a call for each. It leaves them to the host if that can ask
// for insertions instead.
func (p *problemCaller) moveCosts(current framework.Solution, moves []framework.Move, costs []int64) (done int) {
	fast, costsMoves := p.evaluator.(framework.MoveEvaluator)
	_, costsInsertions := p.evaluator.(framework.InsertionEvaluator)
	for began := time.Now(); done < len(moves) && (done == 0 || time.Since(began) < batchTime); {
		count := 0
		if costsMoves {
			count = fast.MoveCosts(current, moves[done:], costs[done:])
		}
		if count != 0 {
			done += count
			continue
		}
		if costsInsertions {
			break
		}
		p.moved = append(p.moved[:0], current.Order...)
		moves[done].Apply(p.moved)
		costs[done] = p.evaluator.Cost(p.moved)
		done++
	}
	return done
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
