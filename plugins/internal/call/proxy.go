package call

import (
	"fmt"

	"google.golang.org/protobuf/proto"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/guard"
	"example.com/mh/plugins/internal/wire"
)

// A Callee is a component in another process.
type Callee interface {
	// Call returns the answer to a call, which is valid until the next call. It
	// returns nil once the run has failed or ended.
	Call(call *Record) *Record
	// Tell makes a call that needs no answer, now or along with the next.
	Tell(call *Record)
	// Refuse fails the run because of an answer that is not valid.
	Refuse(err error)
}

// A Keeper is how the engine saves, restores and profiles a component in another process.
type Keeper interface {
	handover.Remote
	framework.Stateful
	Observations() ([]byte, error)
}

// A Proxy has the methods of all roles, and makes each a call on its Callee. It
// checks every answer. In place of one that is missing or not valid, it gives one
// that does no harm.
type Proxy struct {
	Callee Callee
	// Size is the number of items.
	Size int
	// Check judges a solution in an answer.
	Check func(framework.Solution) error
	// Learn, LearnOrder and Report are passed on to the callee only if these are set.
	Learns, LearnsOrders, Reports bool
	// Keeper is needed only by a proxy that is handed to the engine.
	Keeper

	call    Record
	parents [2]framework.Solution
}

// As returns the proxy as the interface of a role.
func (p *Proxy) As(role framework.Role) any {
	switch role {
	case framework.RoleAcceptance:
		p.Learns = true
		return acceptance{p}
	case framework.RoleMemory:
		return memory{p}
	case framework.RolePopulation:
		return population{p}
	default:
		return p
	}
}

// These three roles each have a method Reset with another signature, so Proxy cannot have them all.
type (
	acceptance struct{ *Proxy }
	memory     struct{ *Proxy }
	population struct{ *Proxy }
)

func (a acceptance) Reset(start int64) { a.give(wire.Method_BEGIN, framework.Solution{Cost: start}) }
func (m memory) Reset(start framework.Order) {
	m.give(wire.Method_BEGIN, framework.Solution{Order: start})
}
func (p population) Reset(start framework.Solution) { p.give(wire.Method_BEGIN, start) }

func (p *Proxy) give(method wire.Method, solution framework.Solution) {
	p.Callee.Call(p.call.Reset(method, solution.Cost).With(solution.Order))
}

func (p *Proxy) passes(err error) bool {
	if err != nil {
		p.Callee.Refuse(err)
	}
	return err == nil
}

// answer makes a call, and returns its answer if that has count numbers.
func (p *Proxy) answer(call *Record, count int) *Record {
	answer := p.Callee.Call(call)
	if answer != nil && len(answer.Numbers) != count {
		p.Callee.Refuse(fmt.Errorf("it returned %d numbers, not %d", len(answer.Numbers), count))
		return nil
	}
	return answer
}

func (p *Proxy) verdict(call *Record) bool {
	answer := p.answer(call, 1)
	return answer != nil && answer.Numbers[0] != 0
}

// fill makes a call, and copies the order in its answer into order. If that is not
// an order of the items of fallback, it copies fallback.
func (p *Proxy) fill(order framework.Order, call *Record, fallback framework.Order) {
	if answer := p.Callee.Call(call); answer != nil && p.passes(guard.Rearranged(answer.First, fallback, p.Size)) {
		fallback = answer.First
	}
	copy(order, fallback)
}

func (p *Proxy) extend(moves []framework.Move, call *Record) []framework.Move {
	if answer := p.Callee.Call(call); answer != nil && p.passes(guard.Moves(answer.Moves, len(call.First))) {
		return append(moves, answer.Moves...)
	}
	return moves
}

func (p *Proxy) pair(method wire.Method, first, second framework.Order) *Record {
	call := p.call.Reset(method).With(first)
	call.Second = append(call.Second, second...)
	return call
}

// Construct implements [framework.Constructor].
func (p *Proxy) Construct(order framework.Order) {
	p.fill(order, p.call.Reset(wire.Method_CONSTRUCT), framework.Identity(len(order)))
}

// Propose implements [framework.Neighbourhood].
func (p *Proxy) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	return p.extend(moves, p.call.Reset(wire.Method_PROPOSE).With(order))
}

// Scan implements [framework.Neighbourhood].
func (p *Proxy) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	return p.extend(moves, p.call.Reset(wire.Method_SCAN, int64(position)).With(order))
}

// Accept implements [framework.Acceptance].
func (p *Proxy) Accept(best, current, candidate int64) bool {
	return p.verdict(p.call.Reset(wire.Method_ACCEPT, best, current, candidate))
}

// Learn implements [framework.Learner].
func (p *Proxy) Learn(best, current, candidate int64, accepted bool) {
	if p.Learns {
		p.Callee.Tell(p.call.Reset(wire.Method_LEARN, best, current, candidate, Flag(accepted)))
	}
}

// LearnOrder implements [framework.OrderLearner].
func (p *Proxy) LearnOrder(candidate framework.Solution) {
	if p.LearnsOrders {
		p.Callee.Tell(p.call.Reset(wire.Method_LEARN_ORDER, candidate.Cost).With(candidate.Order))
	}
}

// Forbids implements [framework.Memory].
func (p *Proxy) Forbids(best int64, current framework.Order, move framework.Move, candidate int64) bool {
	call := p.call.Reset(wire.Method_FORBIDS, best, candidate).With(current)
	call.Moves = append(call.Moves, move)
	return p.verdict(call)
}

// Record implements [framework.Memory].
func (p *Proxy) Record(current framework.Order, move framework.Move) {
	call := p.call.Reset(wire.Method_RECORD).With(current)
	call.Moves = append(call.Moves, move)
	p.Callee.Tell(call)
}

// Mutate implements [framework.Mutation].
func (p *Proxy) Mutate(order, other framework.Order) {
	p.fill(order, p.pair(wire.Method_MUTATE, order, other), order)
}

// Recombine implements [framework.Recombinator].
func (p *Proxy) Recombine(child, first, second framework.Order) {
	p.fill(child, p.pair(wire.Method_RECOMBINE, first, second), first)
}

// Remove implements [framework.Removal].
func (p *Proxy) Remove(order framework.Order, count int) {
	answer := p.Callee.Call(p.call.Reset(wire.Method_REMOVE, int64(count)).With(order))
	if answer != nil && p.passes(guard.Removed(answer.First, order, count, p.Size)) {
		copy(order, answer.First)
	}
}

// Insert implements [framework.Insertion].
func (p *Proxy) Insert(order framework.Order, count int) {
	p.fill(order, p.call.Reset(wire.Method_INSERT, int64(count)).With(order), order)
}

// Distance implements [framework.Distance].
func (p *Proxy) Distance(a, b framework.Order) int64 {
	if answer := p.answer(p.pair(wire.Method_DISTANCE, a, b), 1); answer != nil && p.passes(guard.Distance(answer.Numbers[0])) {
		return answer.Numbers[0]
	}
	return 0
}

// Select implements [framework.Selection].
func (p *Proxy) Select(costs []int64) (first, second int) {
	if answer := p.answer(p.call.Reset(wire.Method_SELECT, costs...), 2); answer != nil {
		first, second = int(answer.Numbers[0]), int(answer.Numbers[1])
		if p.passes(guard.Selection(first, second, len(costs))) {
			return first, second
		}
	}
	return 0, len(costs) - 1
}

// Parents implements [framework.Population].
func (p *Proxy) Parents() (first, second framework.Solution) {
	if answer := p.answer(p.call.Reset(wire.Method_PARENTS), 2); answer != nil {
		p.parents[0].Set(answer.Solution())
		p.parents[1].Set(framework.Solution{Order: answer.Second, Cost: answer.Numbers[1]})
		if p.passes(p.Check(p.parents[0])) && p.passes(p.Check(p.parents[1])) {
			return p.parents[0], p.parents[1]
		}
	}
	first = framework.Solution{Order: framework.Identity(p.Size), Cost: framework.Unknown}
	return first, first
}

// Offer implements [framework.Population].
func (p *Proxy) Offer(child framework.Solution) bool {
	return p.verdict(p.call.Reset(wire.Method_OFFER, child.Cost).With(child.Order))
}

// Start implements [framework.Search] and [framework.Runner].
func (p *Proxy) Start(from framework.Solution) { p.give(wire.Method_START, from) }

// Step implements [framework.Search].
func (p *Proxy) Step() bool { return p.verdict(p.call.Reset(wire.Method_STEP)) }

// Adopt implements [framework.Adopter] and [framework.Runner].
func (p *Proxy) Adopt(migrant framework.Solution) { p.give(wire.Method_ADOPT, migrant) }

// Advance implements [framework.Runner].
func (p *Proxy) Advance(evaluations int64) bool {
	return p.verdict(p.call.Reset(wire.Method_ADVANCE, evaluations))
}

// Best implements [framework.Runner]. Only plugins call it, on children in the host, so its answer is not checked.
func (p *Proxy) Best() framework.Solution {
	if answer := p.answer(p.call.Reset(wire.Method_BEST), 1); answer != nil {
		p.parents[0].Set(answer.Solution())
	}
	return p.parents[0]
}

// Report implements [framework.Reporter].
func (p *Proxy) Report() []framework.Figure {
	if !p.Reports {
		return nil
	}
	var figures wire.Figures
	if answer := p.Callee.Call(&Record{Method: wire.Method_REPORT}); answer == nil || !p.passes(proto.Unmarshal(answer.Bytes, &figures)) {
		return nil
	}
	if decoded := figures.Decode(); p.passes(guard.Figures(decoded)) {
		return decoded
	}
	return nil
}
