package host

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/wire"
)

// answerQuestion puts a question, which has been checked, to the component's Env.
func (c *component) answerQuestion(question, answer *call.Record) error {
	env, numbers := c.env.Env, question.Numbers
	costs := func(count int) []int64 {
		answer.Numbers = slices.Grow(answer.Numbers, count)[:count]
		return answer.Numbers
	}
	switch question.Method {
	case wire.Method_ASK_COST:
		costs(1)[0] = env.Cost(question.First)
	case wire.Method_ASK_MOVE_COSTS:
		env.MoveCosts(question.Solution(), question.Moves, costs(len(question.Moves)))
	case wire.Method_ASK_INSERTION_COSTS:
		env.InsertionCosts(question.First, int(numbers[0]), costs(len(question.First)+1))
	case wire.Method_ASK_BEST_INSERTION:
		all := costs(len(question.First) + 1)
		env.InsertionCosts(question.First, int(numbers[0]), all)
		least := slices.Min(all)
		answer.Numbers = append(all[:0], int64(slices.Index(all, least)), least)
	case wire.Method_ASK_PLAIN_COST:
		costs(1)[0] = env.Problem().Cost(question.First)
	case wire.Method_ASK_DECODE:
		if err := answer.SetDecoded(env.Problem(), question.First); err != nil {
			return fmt.Errorf("the order that it asked about could not be decoded: %w", err)
		}
	case wire.Method_BEST:
		answer.SetSolution(env.Best())
	case wire.Method_ASK_REMAINING:
		time, evaluations := env.Remaining()
		answer.Numbers = append(answer.Numbers, int64(time), evaluations)
	case wire.Method_TELL_SPENT:
		if numbers[1] != 0 {
			env.SpendPartial(numbers[0])
		} else {
			env.Spend(numbers[0])
		}
	case wire.Method_TELL_FOUND:
		env.Offer(question.Solution())
	case wire.Method_TELL_PROVED:
		env.Prove()
	case wire.Method_TELL_BOUND:
		env.ProveBound(numbers[0])
	case wire.Method_TEAM_BUILD:
		return c.buildTeam(numbers[0], answer)
	default:
		return c.askTeam(question, answer)
	}
	return nil
}

// maxTeam is far more members than a run has room for.
const maxTeam = 1 << 16

func (c *component) buildTeam(size int64, answer *call.Record) error {
	if c.created || size > maxTeam {
		return fmt.Errorf("a team is built while its component is, and has at most %d members", maxTeam)
	}
	if team, err := c.env.Team(int(size)); err != nil {
		answer.Bytes = []byte(err.Error())
	} else {
		c.team, c.teamSize = team, int(size)
	}
	return nil
}

func (c *component) askTeam(question, answer *call.Record) error {
	if c.team == nil {
		return errors.New("it called a team that it has not built")
	}
	last := question.Numbers[len(question.Numbers)-1]
	switch {
	case question.Method == wire.Method_TEAM_START:
		c.team.Start(question.Solution())
	case question.Method == wire.Method_TEAM_ADVANCE:
		answer.Numbers = append(answer.Numbers, call.Flag(c.team.Advance(last)))
	case last < 0 || last >= int64(c.teamSize):
		return fmt.Errorf("its team has no member %d", last)
	case question.Method == wire.Method_TEAM_BEST:
		answer.SetSolution(c.team.Best(int(last)))
	default:
		c.team.Adopt(int(last), question.Solution())
	}
	return nil
}
