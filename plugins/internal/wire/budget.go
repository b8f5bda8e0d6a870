package wire

import (
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
)

// EncodeBudget writes the limits that a node is under now.
func EncodeBudget(env handover.NodeEnv) *Budget {
	budget := &Budget{}
	budget.Progress, budget.HasProgress = env.Progress()
	if left, _ := env.Remaining(); left != framework.Unlimited {
		budget.NanosecondsLeft, budget.HasDeadline = int64(left), true
	}
	scopes := env.Scopes()
	for k, s := range scopes {
		if k < len(scopes)-1 {
			s.Best.Order = nil // No component can see it.
		}
		budget.Scopes = append(budget.Scopes, &Scope{
			Nanoseconds: int64(s.Time), Evaluations: s.Evaluations, Stall: s.Stall, Target: s.Target,
			ElapsedNanoseconds: int64(s.Elapsed), Spent: s.Spent, Best: EncodeSolution(s.Best), ImprovedAt: s.ImprovedAt,
			Constructing: s.Constructing,
		})
	}
	return budget
}

// Decode reads the scopes of a budget. Its other fields are derived from them, for plugins without the engine.
func (b *Budget) Decode() []handover.Scope {
	return convert(b.GetScopes(), func(s *Scope) handover.Scope {
		return handover.Scope{
			Time: time.Duration(s.GetNanoseconds()), Evaluations: s.GetEvaluations(), Stall: s.GetStall(), Target: s.GetTarget(),
			Elapsed: time.Duration(s.GetElapsedNanoseconds()), Spent: s.GetSpent(), Best: s.GetBest().Decode(), ImprovedAt: s.GetImprovedAt(),
			Constructing: s.GetConstructing(),
		}
	})
}
