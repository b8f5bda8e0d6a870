package host

import (
	"context"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/internal/contract"
)

// checkEvaluations bounds the work of one pass over a component.
const checkEvaluations = 500_000

// A survey is a session that keeps what a check needs of a loaded run.
type survey struct {
	*session
	host Host
	// idle keeps the run's own components from being built, so that a plugin
	// meets none but the one under test.
	idle bool
	seat engine.Seat
	// inside lists the nodes whose callers were handed to their plugin.
	inside []*framework.Node
}

func (s *survey) Start(ctx context.Context, blocks []config.Plugin) (engine.Session, error) {
	var err error
	s.session, err = s.host.startAll(ctx, blocks)
	return s, err
}

func (s *survey) Delegate(seat engine.Seat) (value any, taken bool, err error) {
	if s.seat = seat; s.idle {
		return (&remote{}).as(seat.Node.Role, false), true, nil
	}
	if value, taken, err = s.session.Delegate(seat); taken {
		s.inside = append(s.inside, subtree(seat.Node)[1:]...)
		if s.problem != nil && s.problem.plugin.twin && seat.Node.Role == framework.RoleSearch {
			s.inside = append(s.inside, seat.Site.Problem)
		}
	}
	return value, taken, err
}

func (s *survey) check(ctx context.Context, job engine.Request, builtins framework.Registry, node *framework.Node) (contract.Report, error) {
	run, err := engine.Load(ctx, job, engine.Options{Registry: builtins, Plugins: s})
	if err != nil {
		return contract.Report{}, err
	}
	defer run.Close()
	if s.problem != nil {
		s.problem.ctx = ctx
	}
	if node.Role == framework.RoleProblem {
		var problem framework.Problem = s.problem
		if !s.problem.loaded.GetAccelerated() {
			problem = struct{ framework.Problem }{problem} // It has no fast costs to check.
		}
		report := contract.CheckProblem(problem)
		if err := s.problem.plugin.failed(); err != nil {
			report.Findings[len(report.Findings)-1].Err = err
		}
		return report, nil
	}
	registry, err := builtins.With(s.components...)
	if err != nil {
		return contract.Report{}, err
	}
	venue := engine.Venue{Registry: registry, Problem: run.Problem(), Instance: s.seat.Instance(), Session: s.session}
	return contract.Check(ctx, contract.Subject{Venue: venue, Site: s.seat.Site, Node: node, Evaluations: checkEvaluations})
}
