package search

import (
	"slices"

	"example.com/mh/framework"
)

// A listEvaluator is the evaluator of a problem whose cost is factor times its first objective, plus
// less than factor for the tie-breakers. It has a faster evaluator for the first objective alone,
// which costs at least one move in each call.
type listEvaluator interface {
	FirstObjective() (alone framework.MoveEvaluator, factor int64)
}

// firstObjective is an Env whose MoveCosts leaves out the tie-breakers. It asks for the whole
// cost only of a move that lowers the best value of the first objective.
type firstObjective struct {
	framework.Env
	alone  framework.MoveEvaluator
	factor int64
	moved  framework.Order
}

// withoutTieBreakers returns env itself unless the problem has a [listEvaluator].
func withoutTieBreakers(env framework.Env) framework.Env {
	if problem, ok := env.Problem().(framework.Accelerator); ok && env.Instance().TieDigits > 0 {
		if list, ok := problem.Evaluator().(listEvaluator); ok {
			alone, factor := list.FirstObjective()
			return &firstObjective{Env: env, alone: alone, factor: factor}
		}
	}
	return env
}

func (f *firstObjective) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) {
	allowed, done := len(moves), 0
	if allowed > 1 { // Remaining reads the clock, which takes as long as one move may.
		_, left := f.Remaining()
		allowed = int(min(int64(allowed), left))
	}
	for done < allowed && !f.Stopped() {
		done += f.alone.MoveCosts(current, moves[done:allowed], costs[done:allowed])
	}
	f.Spend(int64(done))
	for k := range moves {
		if k < done {
			costs[k] *= f.factor
		} else {
			costs[k] = framework.Unknown
		}
	}
	if done > 0 && slices.Min(costs[:done]) <= f.Best().Cost-f.factor {
		f.moved = append(f.moved[:0], current.Order...)
		moves[slices.Index(costs, slices.Min(costs[:done]))].Apply(f.moved)
		f.Cost(f.moved)
	}
}
