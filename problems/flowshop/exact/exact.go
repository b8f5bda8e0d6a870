// Package exact declares the branch and bound that proves the optimum of a small flowshop.
package exact

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/bound"
	"example.com/mh/problems/flowshop/internal/model"
)

const (
	// boundMachines is the most machines that the bound of a prefix looks at.
	boundMachines = 6
	// nodesPerStep keeps a step short.
	nodesPerStep = 1024
)

// Component declares the search "branch_and_bound". It goes through all orders depth
// first, from the one that it is given, and skips every prefix whose lower bound
// reaches the best cost so far. If it ends before a limit, the best order is optimal.
// Each prefix that it bounds, and each whole order, is one evaluation.
//
// The bound looks at one machine at a time. With parallel machines there is none,
// since a later job can make an earlier one end sooner: all n! orders are costed.
func Component() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "branch_and_bound",
		Help:   "Goes through all orders of a flowshop that might beat the best, and so proves the optimum; for up to about 12 jobs.",
		Source: "Ignall and Schrage (1965)",
		New: func(env framework.Env) (any, error) {
			m, err := model.Of(env.Problem())
			if err != nil {
				return nil, err
			}
			return &search{env: env, bound: boundOf(env.Problem(), m)}, nil
		},
	}
}

// boundOf returns the bound of a prefix, or nil if there is none.
func boundOf(problem framework.Problem, m *model.Model) func(prefix framework.Order) int64 {
	var evaluator framework.Evaluator = problem
	if accelerator, ok := problem.(framework.Accelerator); ok {
		evaluator = accelerator.Evaluator()
	}
	// Where machines have their own hours, m has none, and so combines a list of objectives by other
	// factors than the problem does. Only the cost of the prefix itself is then a safe bound.
	if problem.Instance().Facts["has_machine_calendars"] == true && len(m.TieBreakers) > 0 && !m.HasParallel() {
		return evaluator.Cost
	}
	return bound.OfPrefixes(m, boundMachines, evaluator)
}

type search struct {
	env framework.Env
	// bound is nil if prefixes have none.
	bound func(prefix framework.Order) int64
	state struct {
		// Order starts with the prefix to look at next. The prefix has a job for each
		// entry of Taken, which is the position that the job was swapped in from.
		Order framework.Order `json:"order"`
		Taken []int           `json:"taken"`
	}
}

func (s *search) State() any { return &s.state }

func (s *search) Start(from framework.Solution) {
	s.state.Order, s.state.Taken = slices.Clone(from.Order), []int{0}
}

// Adopt has nothing to do: each prefix is compared with the best cost of the moment.
func (s *search) Adopt(framework.Solution) {}

func (s *search) Step() bool {
	for range nodesPerStep {
		deeper := s.visit()
		switch at := &s.state; {
		case s.env.Stopped():
			return false
		case deeper:
			at.Taken = append(at.Taken, len(at.Taken))
		case !s.nextSibling():
			s.env.Prove()
			return false
		}
	}
	return true
}

// visit looks at the current prefix, and reports whether its children need a look.
func (s *search) visit() bool {
	order, length := s.state.Order, len(s.state.Taken)
	switch {
	case length >= len(order)-1:
		s.env.Cost(order)
		return false
	case s.bound == nil:
		return true
	}
	s.env.Spend(1)
	return s.bound(order[:length]) < s.env.Best().Cost
}

// nextSibling replaces the prefix's last job by the next that has not been tried
// there, and backs up where there is none. It reports false at the end of the tree.
func (s *search) nextSibling() bool {
	for at := &s.state; len(at.Taken) > 0; at.Taken = at.Taken[:len(at.Taken)-1] {
		last, order := len(at.Taken)-1, at.Order
		taken := &at.Taken[last]
		order[last], order[*taken] = order[*taken], order[last]
		*taken++
		if *taken < len(order) {
			order[last], order[*taken] = order[*taken], order[last]
			return true
		}
	}
	return false
}
