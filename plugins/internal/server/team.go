package server

import (
	"errors"

	"example.com/mh/framework"
	"example.com/mh/plugins/internal/wire"
)

// A hostTeam is a [framework.Team] whose members are in the host.
type hostTeam struct {
	env  *hostEnv
	best []framework.Solution
}

func (e *hostEnv) Team(size int) (framework.Team, error) {
	switch answer := e.ask(e.question.Reset(wire.Method_TEAM_BUILD, int64(size))); {
	case answer == nil:
		return nil, e.failure
	case len(answer.Bytes) > 0:
		return nil, errors.New(string(answer.Bytes))
	}
	return &hostTeam{env: e, best: make([]framework.Solution, size)}, nil
}

func (t *hostTeam) Start(from framework.Solution) {
	t.env.ask(t.env.question.Reset(wire.Method_TEAM_START, from.Cost).With(from.Order))
}

func (t *hostTeam) Advance(evaluations int64) bool {
	answer := t.env.ask(t.env.question.Reset(wire.Method_TEAM_ADVANCE, evaluations))
	return answer != nil && answer.Numbers[0] != 0
}

func (t *hostTeam) Best(member int) framework.Solution {
	if answer := t.env.ask(t.env.question.Reset(wire.Method_TEAM_BEST, int64(member))); answer != nil {
		t.best[member].Set(answer.Solution())
	}
	return t.best[member]
}

func (t *hostTeam) Adopt(member int, migrant framework.Solution) {
	t.env.ask(t.env.question.Reset(wire.Method_TEAM_ADOPT, migrant.Cost, int64(member)).With(migrant.Order))
}
