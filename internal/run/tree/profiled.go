package tree

import (
	"example.com/mh/framework"
	"example.com/mh/internal/run/profile"
)

// profiled wraps a component so that its calls are counted and timed. Only the
// calls that do the work of its role are counted, and not Reset or Learn.
func (e *Env) profiled(value any) any {
	p := probe{&e.thread.stopwatch, &e.counts, value}
	switch e.Node.Role {
	case framework.RoleConstructor:
		return &profiledConstructor{learningProbe{p}, value.(framework.Constructor)}
	case framework.RoleNeighbourhood:
		return &profiledNeighbourhood{p, value.(framework.Neighbourhood)}
	case framework.RoleAcceptance:
		return &profiledAcceptance{p, value.(framework.Acceptance)}
	case framework.RoleMemory:
		return &profiledMemory{p, value.(framework.Memory)}
	case framework.RoleMutation:
		return &profiledMutation{learningProbe{p}, value.(framework.Mutation)}
	case framework.RoleRecombinator:
		return &profiledRecombinator{learningProbe{p}, value.(framework.Recombinator)}
	case framework.RoleRemoval:
		return &profiledRemoval{learningProbe{p}, value.(framework.Removal)}
	case framework.RoleInsertion:
		return &profiledInsertion{learningProbe{p}, value.(framework.Insertion)}
	case framework.RoleDistance:
		return &profiledDistance{p, value.(framework.Distance)}
	case framework.RoleSelection:
		return &profiledSelection{p, value.(framework.Selection)}
	case framework.RolePopulation:
		return &profiledPopulation{p, value.(framework.Population)}
	default:
		return &profiledRunner{p, value.(framework.Runner)}
	}
}

// A probe counts and times the calls of one component, for the wrapper of its role. The
// wrappers' methods that run for every move avoid defer, which is too slow for them.
type probe struct {
	stopwatch *stopwatch
	counts    *profile.Counts
	value     any
}

// Unwrap serves [framework.As].
func (p *probe) Unwrap() any { return p.value }

func (p *probe) enter() (caller *profile.Counts) { return p.stopwatch.switchTo(p.counts) }
func (p *probe) leave(caller *profile.Counts)    { p.stopwatch.switchTo(caller) }

// call is enter for a call that is counted.
func (p *probe) call() (caller *profile.Counts) {
	p.counts.Calls++
	return p.stopwatch.switchTo(p.counts)
}

func (p *probe) countAnswer(yes bool) bool {
	if yes {
		p.counts.Accepted++
	}
	return yes
}

// probed is the layout of every wrapper: a probe, and the component as its role's interface.
type probed[Role any] struct {
	probe
	inner Role
}

// probedLearner is probed for the roles that make orders, whose components may learn.
type probedLearner[Role any] struct {
	learningProbe
	inner Role
}

// A learningProbe also times what its component learns.
type learningProbe struct{ probe }

func (p *learningProbe) Learn(best, current, candidate int64, accepted bool) {
	if learner, ok := framework.As[framework.Learner](p.value); ok {
		defer p.leave(p.enter())
		learner.Learn(best, current, candidate, accepted)
	}
}

func (p *learningProbe) LearnOrder(candidate framework.Solution) {
	if learner, ok := framework.As[framework.OrderLearner](p.value); ok {
		defer p.leave(p.enter())
		learner.LearnOrder(candidate)
	}
}

type profiledConstructor probedLearner[framework.Constructor]

func (p *profiledConstructor) Construct(order framework.Order) {
	defer p.leave(p.call())
	p.inner.Construct(order)
}

type profiledNeighbourhood probed[framework.Neighbourhood]

func (p *profiledNeighbourhood) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	caller := p.call()
	moves = p.inner.Propose(order, moves)
	p.leave(caller)
	return moves
}

func (p *profiledNeighbourhood) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	caller := p.call()
	moves = p.inner.Scan(order, position, moves)
	p.leave(caller)
	return moves
}

type profiledAcceptance probed[framework.Acceptance]

func (p *profiledAcceptance) Reset(start int64) {
	defer p.leave(p.enter())
	p.inner.Reset(start)
}

func (p *profiledAcceptance) Accept(best, current, candidate int64) bool {
	caller := p.call()
	yes := p.countAnswer(p.inner.Accept(best, current, candidate))
	p.leave(caller)
	return yes
}

func (p *profiledAcceptance) Learn(best, current, candidate int64, accepted bool) {
	caller := p.enter()
	p.inner.Learn(best, current, candidate, accepted)
	p.leave(caller)
}

type profiledMemory probed[framework.Memory]

func (p *profiledMemory) Reset(start framework.Order) {
	defer p.leave(p.enter())
	p.inner.Reset(start)
}

func (p *profiledMemory) Forbids(best int64, current framework.Order, move framework.Move, candidate int64) bool {
	caller := p.call()
	yes := p.inner.Forbids(best, current, move, candidate)
	p.leave(caller)
	return yes
}

func (p *profiledMemory) Record(current framework.Order, move framework.Move) {
	caller := p.enter()
	p.inner.Record(current, move)
	p.leave(caller)
}

type profiledMutation probedLearner[framework.Mutation]

func (p *profiledMutation) Mutate(order, other framework.Order) {
	defer p.leave(p.call())
	p.inner.Mutate(order, other)
}

type profiledRemoval probedLearner[framework.Removal]

func (p *profiledRemoval) Remove(order framework.Order, count int) {
	defer p.leave(p.call())
	p.inner.Remove(order, count)
}

type profiledInsertion probedLearner[framework.Insertion]

func (p *profiledInsertion) Insert(order framework.Order, count int) {
	defer p.leave(p.call())
	p.inner.Insert(order, count)
}

type profiledRecombinator probedLearner[framework.Recombinator]

func (p *profiledRecombinator) Recombine(child, first, second framework.Order) {
	defer p.leave(p.call())
	p.inner.Recombine(child, first, second)
}

type profiledDistance probed[framework.Distance]

func (p *profiledDistance) Distance(a, b framework.Order) int64 {
	defer p.leave(p.call())
	return p.inner.Distance(a, b)
}

type profiledSelection probed[framework.Selection]

func (p *profiledSelection) Select(costs []int64) (first, second int) {
	defer p.leave(p.call())
	return p.inner.Select(costs)
}

type profiledPopulation probed[framework.Population]

func (p *profiledPopulation) Reset(start framework.Solution) {
	defer p.leave(p.enter())
	p.inner.Reset(start)
}

func (p *profiledPopulation) Parents() (first, second framework.Solution) {
	defer p.leave(p.enter())
	return p.inner.Parents()
}

func (p *profiledPopulation) Offer(child framework.Solution) bool {
	defer p.leave(p.call())
	return p.countAnswer(p.inner.Offer(child))
}

type profiledRunner probed[framework.Runner]

func (p *profiledRunner) Start(from framework.Solution) {
	defer p.leave(p.call())
	p.inner.Start(from)
}

func (p *profiledRunner) Advance(evaluations int64) bool {
	defer p.leave(p.enter())
	return p.inner.Advance(evaluations)
}

func (p *profiledRunner) Adopt(migrant framework.Solution) {
	defer p.leave(p.enter())
	p.inner.Adopt(migrant)
}

func (p *profiledRunner) Best() framework.Solution { return p.inner.Best() }
