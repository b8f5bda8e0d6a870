package host

import (
	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/internal/wire"
)

// search is a [framework.Runner]: the plugin keeps the search's stop block too.
type search struct {
	*remote
	best     framework.Solution
	limitMet engine.Reason
}

func newSearch(r *remote) *search {
	s := &search{remote: r}
	r.restored = func(result *wire.Result) {
		// A search that had not started has no best.
		if best := result.GetSolutions(); len(best) != 1 || len(best[0].GetOrder()) > 0 {
			s.keep(result)
		}
	}
	return s
}

func (s *search) keep(result *wire.Result) {
	if best := s.solutions(result, 1); best != nil {
		s.best = best[0]
	}
	s.limitMet = ""
	switch met := engine.Reason(result.GetLimitMet()); met { //nolint:exhaustive // The others are no limits.
	case engine.ByTime, engine.ByEvaluations, engine.ByStall, engine.ByTarget:
		s.limitMet = met
	}
}

func (s *search) Start(from framework.Solution) {
	s.best = from.Clone()
	s.keep(s.call(&wire.Call{Method: &wire.Call_Start{Start: wire.EncodeSolution(from)}}))
}

func (s *search) Advance(evaluations int64) bool {
	result := s.call(&wire.Call{Method: &wire.Call_Advance{Advance: &wire.Advance{Evaluations: evaluations}}})
	s.keep(result)
	return result.GetVerdict() && !s.seat.Stopped()
}

func (s *search) Adopt(migrant framework.Solution) {
	s.keep(s.call(&wire.Call{Method: &wire.Call_Adopt{Adopt: wire.EncodeSolution(migrant)}}))
}

func (s *search) Best() framework.Solution { return s.best }
func (s *search) LimitMet() engine.Reason  { return s.limitMet }
