package contract

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
)

// A script is all that decides the calls that are still to come.
type script struct {
	// round counts the rounds played. half is the length of the first half, or 0 until that has
	// ended. After two halves comes one last round, in which the limit on evaluations is already met.
	round, half int
	rand        framework.Rand
	scope       handover.Scope
	current     framework.Solution
	// undo takes back the last move, if there was one.
	undo framework.Move
	// running says that a search can go on.
	running bool
	// proved says that the run is over, so that no call is left to make.
	proved bool
}

func (s script) clone() script {
	s.scope.Best, s.current = s.scope.Best.Clone(), s.current.Clone()
	return s
}

// A player plays a script on one component.
type player struct {
	script
	role    framework.Role
	subtree *handover.Subtree
	problem framework.Problem
	size    int
	// overwritesArguments changes each argument after the call has returned, to expose a
	// component that keeps a reference to one.
	overwritesArguments bool

	// These belong to the round under way.
	answers []any
	lent    [][2]framework.Order // each read-only argument of the next call, and its original
	err     error

	calls  int
	waited time.Duration
}

func (s Subject) newPlayer(ctx context.Context, verify bool) (*player, error) {
	s.Spec.Verify = verify
	subtree, err := s.Builder.Build(ctx, s.Spec, s.Node)
	if err != nil {
		return nil, err
	}
	p := &player{role: s.Node.Role, subtree: subtree, problem: s.Builder.Problem, size: s.Builder.Problem.Instance().Size}
	p.rand = *framework.NewRand(s.Spec.Seed, "contract")
	p.current = p.randomSolution()
	p.scope = handover.Scope{
		Time: framework.Unlimited, Evaluations: s.Evaluations, Stall: framework.Unlimited, Target: math.MinInt64, Best: p.current.Clone(),
	}
	return p, nil
}

// play plays one round, and returns all that the component answered and spent.
func (p *player) play() (string, error) {
	if p.proved {
		p.round++
		return "nothing, having proved the optimum", nil
	}
	// Count evaluations as if other components had made them, so that Progress rises for a
	// component that depends on it, such as a cooling schedule.
	p.scope.Spent += p.scope.Evaluations / (8 * halfRounds)
	if p.half > 0 && p.round == 2*p.half {
		p.scope.Spent = p.scope.Evaluations
	}
	p.answers, p.err = p.answers[:0], nil
	scopes := []handover.Scope{p.scope}
	outcome, err := p.subtree.Call(scopes, nil, p.playRole)
	p.scope, p.proved = scopes[0], outcome.Proved
	p.round++
	if err == nil {
		err = p.err
	}
	return fmt.Sprintf("%v after %d evaluations", p.answers, outcome.Spent), err
}

// beginsSearch reports whether the component is reset in this round. It never is just
// after the middle, since a reset there would hide state that was not saved.
func (p *player) beginsSearch() bool {
	return p.round == 0 || p.half > 1 && p.round == p.half*3/2
}

// call makes a call, and checks the arguments that were lent to it.
func (p *player) call(method func()) {
	method()
	for _, loan := range p.lent {
		if !slices.Equal(loan[0], loan[1]) {
			p.expect(errors.New("it changed an argument that it may only read"))
		}
		if p.overwritesArguments {
			slices.Reverse(loan[0])
		}
	}
	p.lent = p.lent[:0]
}

// ask is call for a method that has a result, and times it.
func (p *player) ask(method func()) {
	p.call(func() {
		began := time.Now()
		method()
		p.calls, p.waited = p.calls+1, p.waited+time.Since(began)
	})
}

// lend returns a copy of order for the next call to read.
func (p *player) lend(order framework.Order) framework.Order {
	loan := slices.Clone(order)
	p.lent = append(p.lent, [2]framework.Order{loan, order})
	return loan
}

func (p *player) lendSolution(solution framework.Solution) framework.Solution {
	return framework.Solution{Order: p.lend(solution.Order), Cost: solution.Cost}
}

// expect keeps the first error of a round.
func (p *player) expect(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (p *player) answer(values ...any) { p.answers = append(p.answers, values...) }

func (p *player) randomOrder() framework.Order {
	order := framework.Identity(p.size)
	p.rand.Shuffle(order)
	return order
}

func (p *player) randomSolution() framework.Solution {
	order := p.randomOrder()
	return framework.Solution{Order: order, Cost: p.problem.Cost(order)}
}

// parents returns two orders, which are equal now and then.
func (p *player) parents() (first, second framework.Order) {
	first = p.randomOrder()
	if p.round%5 == 4 {
		return first, slices.Clone(first)
	}
	return first, p.randomOrder()
}

// neighbour returns the current solution after a move.
func (p *player) neighbour(move framework.Move) framework.Solution {
	order := slices.Clone(p.current.Order)
	move.Apply(order)
	return framework.Solution{Order: order, Cost: p.problem.Cost(order)}
}

// randomMove returns a move of any kind on at least two items.
func randomMove(rand *framework.Rand, size int) framework.Move {
	move := framework.Move{Kind: framework.MoveKind(rand.IntN(3)), From: rand.IntN(size), Length: 1}
	move.To = (move.From + 1 + rand.IntN(size-1)) % size
	return move
}
