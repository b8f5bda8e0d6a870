package host

import (
	"bytes"
	"context"

	"google.golang.org/protobuf/encoding/protowire"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/contract"
)

// checkEvaluations bounds the work of one pass over a component.
const checkEvaluations = 500_000

// A checkSession is a session that remembers what the engine offers it while a run is
// loaded, so that a check can build components for that run's problem afterwards.
type checkSession struct {
	*session
	host Host
	// buildsNothing replaces the run's own components by stubs, so that a plugin builds
	// only the component under test.
	buildsNothing bool
	env           handover.NodeEnv
	// inside lists the nodes that run in the same plugin as their caller.
	inside []*framework.Node
}

func (s *checkSession) Start(ctx context.Context, blocks []config.Plugin) (handover.Session, error) {
	started, err := s.host.Start(ctx, blocks)
	s.session, _ = started.(*session)
	return s, err
}

func (s *checkSession) Delegate(env handover.NodeEnv) (value any, taken bool, err error) {
	s.env = env
	if s.buildsNothing {
		return new(call.Proxy).As(env.Node.Role), true, nil
	}
	value, taken, err = s.session.Delegate(env)
	if taken {
		s.inside = append(s.inside, nodesOf(env.Node)[1:]...)
		if s.problem != nil && s.problem.plugin.hasEngine() && env.Node.Role == framework.RoleSearch {
			s.inside = append(s.inside, env.Spec.Problem)
		}
	}
	return value, taken, err
}

func (s *checkSession) check(ctx context.Context, request engine.Request, builtins framework.Registry, node *framework.Node) (contract.Report, error) {
	run, err := engine.Load(ctx, request, engine.Options{Registry: builtins, Plugins: s})
	if err != nil {
		return contract.Report{}, err
	}
	defer run.Close()
	if s.problem != nil {
		s.problem.ctx = &ctx
	}
	if node.Role == framework.RoleProblem {
		report := contract.CheckProblem(s.problem)
		if err := s.problem.plugin.failed(); err != nil {
			report.Findings[len(report.Findings)-1].Err = err
		}
		return report, nil
	}
	registry, err := builtins.With(s.components...)
	if err != nil {
		return contract.Report{}, err
	}
	builder := handover.Builder{Registry: registry, Problem: run.Problem(), Instance: s.env.Instance(), Session: s.session}
	return contract.Check(ctx, contract.Subject{Builder: builder, Spec: s.env.Spec, Node: node, Evaluations: checkEvaluations})
}

// padded returns the first call of a connection, made long enough for three pieces. That call is a
// CREATE, whose bytes get a protobuf field that no release defines, or a call of the problem, whose
// bytes are unused. The padding comes first, and is no valid record if a piece is taken for a message.
func padded(record *call.Record) *call.Record {
	long := *record
	long.Bytes = protowire.AppendTag(nil, protowire.MaxValidNumber, protowire.BytesType)
	long.Bytes = protowire.AppendBytes(long.Bytes, bytes.Repeat([]byte{0xff}, 150_000))
	long.Bytes = append(long.Bytes, record.Bytes...)
	return &long
}
