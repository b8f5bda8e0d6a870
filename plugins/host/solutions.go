package host

import (
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/internal/wire"
)

// The proxies of the roles that return solutions, whose costs the host checks.

// solutions returns the solutions of a result, or nil unless there are count
// valid ones.
func (r *remote) solutions(result *wire.Result, count int) []framework.Solution {
	if result == nil {
		return nil
	}
	if len(result.GetSolutions()) != count {
		r.passes(fmt.Errorf("it returned %d solutions, not %d", len(result.GetSolutions()), count))
		return nil
	}
	var solutions []framework.Solution
	for _, sent := range result.GetSolutions() {
		solution := sent.Decode()
		if !r.passes(r.check(solution)) {
			return nil
		}
		solutions = append(solutions, solution)
	}
	return solutions
}

type population struct{ *remote }

func (p population) Reset(start framework.Solution) { p.begin(start) }

func (p population) Parents() (first, second framework.Solution) {
	if parents := p.solutions(p.call(&wire.Call{Method: &wire.Call_Parents{Parents: &wire.Empty{}}}), 2); parents != nil {
		return parents[0], parents[1]
	}
	first = framework.Solution{Order: framework.Identity(p.seat.Instance().Size), Cost: framework.Unknown}
	return first, first
}

func (p population) Offer(child framework.Solution) bool {
	return p.call(&wire.Call{Method: &wire.Call_Offer{Offer: wire.EncodeSolution(child)}}).GetVerdict()
}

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
