package host

import (
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/internal/wire"
)

// A search is a subtree whose root is a search. It is a [framework.Runner], not a Search,
// because the plugin also applies the search's stop block and keeps its best solution.
type search struct {
	*subtree
	best     framework.Solution
	limitMet engine.Reason
}

func newSearch(t *subtree) *search {
	s := &search{subtree: t}
	t.restored = func(result *wire.Result) {
		// A search that had not started has no best.
		best := result.GetSolutions()
		if len(best) == 1 && len(best[0].GetOrder()) == 0 {
			return
		}
		if len(best) == 1 && best[0].Decode().Order.CheckPartial(t.env.Instance().Size) == nil {
			s.best = best[0].Decode() // It may be that of a partial order.
		}
		s.keep(result)
	}
	return s
}

// keep checks and stores the best solution and the limit met, which every result of a
// search carries. The result is nil after a failure.
func (s *search) keep(result *wire.Result) {
	s.limitMet = ""
	if result == nil {
		return
	}
	if count := len(result.GetSolutions()); count != 1 {
		s.Refuse(fmt.Errorf("it returned %d solutions, not 1", count))
		return
	}
	best := result.GetSolutions()[0].Decode()
	if err := s.checkLike(best, s.best.Order); err != nil {
		s.Refuse(err)
		return
	}
	s.best = best
	switch met := engine.Reason(result.GetLimitMet()); met { //nolint:exhaustive // The others are no limits.
	case engine.ByTime, engine.ByEvaluations, engine.ByStall, engine.ByTarget:
		s.limitMet = met
	}
}

func (s *search) Start(from framework.Solution) {
	s.best = from.Clone()
	if len(from.Order) < s.env.Instance().Size && !s.plugin.description.GetSearchesPartial() {
		s.Refuse(fmt.Errorf("it cannot search a partial order; %s", upgradeAdvice))
		return
	}
	s.keep(s.send(&wire.Call{Method: &wire.Call_Start{Start: wire.EncodeSolution(from)}}))
}

func (s *search) Advance(evaluations int64) bool {
	result := s.send(&wire.Call{Method: &wire.Call_Advance{Advance: &wire.Advance{Evaluations: evaluations}}})
	s.keep(result)
	return result.GetVerdict() && !s.env.Stopped()
}

func (s *search) Adopt(migrant framework.Solution) {
	s.keep(s.send(&wire.Call{Method: &wire.Call_Adopt{Adopt: wire.EncodeSolution(migrant)}}))
}

func (s *search) Best() framework.Solution { return s.best }
func (s *search) LimitMet() engine.Reason  { return s.limitMet }
