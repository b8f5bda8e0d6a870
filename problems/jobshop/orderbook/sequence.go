package orderbook

import (
	"cmp"
	"errors"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/dispatch"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/stages"
)

// SequenceAnnealing is for a job shop that is a flowshop with parallel machines. It anneals the
// sequence in which whole orders enter, by the first objective. That is a far smaller space than
// all schedules, and holds good ones.
func SequenceAnnealing() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "sequence_annealing",
		Help:   "Anneals the sequence in which whole orders enter a job shop whose machines form stages.",
		Params: coolingParams(1, 0.05),
		New: func(env framework.Env) (any, error) {
			m, err := model.Of(env.Problem())
			if err != nil {
				return nil, err
			}
			if m.Stages() == nil {
				return nil, errors.New("it needs stages of identical machines that all orders pass in one direction; give it `when = problem.staged`")
			}
			return &sequencer{env: env, model: m, line: stages.New(m), temperature: sequenceTemperature(m)}, nil
		},
	}
}

// sequenceTemperature is higher than the usual one for a sum, since a move delays many orders.
func sequenceTemperature(m *model.Model) float64 {
	first := m.Objectives[0]
	if slices.Contains([]objective.Objective{objective.Makespan, objective.MaxTardiness, objective.LateJobs, objective.SetupTime}, first) {
		return m.Temperature(first)
	}
	return m.Temperature(first) * 0.06 * float64(min(len(m.Routes), 100))
}

type sequencer struct {
	env   framework.Env
	model *model.Model
	// line is nil if the shop's times are too large for it.
	line            *stages.Line
	temperature     float64
	candidate, best []int
	state           struct {
		Sequence []int `json:"sequence"`
		Value    int64 `json:"value"`
		Lowest   int64 `json:"lowest"`
		cooling
	}
}

func (s *sequencer) State() any { return &s.state }

// Start takes the orders by their starts, ends, due dates, work or Palmer's slope, whichever is best.
func (s *sequencer) Start(from framework.Solution) {
	m, state := s.model, &s.state
	state.Sequence, state.Value, state.Lowest, state.cooling = nil, framework.Unknown, framework.Unknown, newCooling(s.env)
	if s.line == nil || len(from.Order) < len(m.Items) {
		return
	}
	plan := m.Decode(from.Order)
	orders := slices.DeleteFunc(framework.Identity(len(m.Routes)), func(order int) bool { return m.Routes[order].Len() == 0 })
	for _, time := range []func(order int) int64{
		func(order int) int64 { return plan.Placements[m.Routes[order].First].Start },
		func(order int) int64 { return plan.Completions[order] },
		func(order int) int64 { return m.Due[order] },
		func(order int) int64 { return work(m, order, 1, 0) },
		func(order int) int64 { return work(m, order, int64(m.Routes[order].Len()-1), -2) },
	} {
		slices.SortStableFunc(orders, func(a, b int) int { return cmp.Compare(time(a), time(b)) })
		s.tryBatches(orders)
	}
}

// work adds up an order's times, each with a factor that changes by so much from step to step.
func work(m *model.Model, order int, factor, change int64) (sum int64) {
	for operation := m.Routes[order].First; operation < m.Routes[order].End; operation++ {
		sum, factor = sum+factor*m.ShortestTime(operation), factor+change
	}
	return sum
}

// tryBatches tries a sequence as it is, and with each family together within ever longer windows.
func (s *sequencer) tryBatches(orders []int) {
	for window := 1; window == 1 || window < 2*len(orders) && s.model.HasChangeovers() && !s.env.Stopped(); window += 1 + window/2 {
		batched := s.line.Batched(orders, window)
		if value := s.line.Value(batched); value < s.state.Value {
			s.state.Sequence, s.state.Value = batched, value
		}
	}
}

func (s *sequencer) Step() bool {
	const operationsPerStep = 1 << 20
	state, random := &s.state, s.env.Rand()
	if len(state.Sequence) < 2 || state.Lowest == 0 {
		return false
	}
	temperature := s.temperature * state.heat(s.env, 2000*int64(len(state.Sequence)))
	moves := min(state.left(s.env), 1+operationsPerStep/int64(len(s.model.Operations)), 20*int64(len(state.Sequence)))
	s.best = s.best[:0]
	for range moves {
		s.candidate = append(s.candidate[:0], state.Sequence...)
		drawMove(random, len(s.candidate)).Apply(s.candidate)
		value := s.line.Value(s.candidate)
		if value <= state.Value || float64(value-state.Value) < -temperature*dispatch.Log(1-random.Float64()) {
			state.Sequence, s.candidate, state.Value = s.candidate, state.Sequence, value
		}
		if state.Value < state.Lowest {
			state.Lowest, s.best = state.Value, append(s.best[:0], state.Sequence...)
		}
	}
	s.env.Spend(max(moves, 1))
	state.Moves += moves
	if len(s.best) > 0 {
		s.env.Cost(s.model.Encode(s.line.Items(s.best), nil))
	}
	return !state.isOver(s.env)
}

// drawMove shifts one of so many orders, or a few together, or swaps two. Half the moves are short.
func drawMove(random *framework.Rand, count int) framework.Move {
	const nearby = 20
	move := framework.Move{Length: 1}
	switch random.IntN(3) {
	case 1:
		move.Kind = framework.Swap
	case 2:
		move.Length = min(2+random.IntN(2), count-1)
	}
	last, reach := count-move.Length, nearby
	if random.IntN(2) == 0 {
		reach = count
	}
	move.From = random.IntN(last + 1)
	low := max(0, move.From-reach)
	move.To = low + random.IntN(min(last, move.From+reach)-low)
	if move.To >= move.From {
		move.To++
	}
	return move
}
