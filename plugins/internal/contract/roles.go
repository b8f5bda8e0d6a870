package contract

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/plugins/internal/guard"
)

// movesPerRound is how many candidates a round puts to a rule or a memory.
const movesPerRound = 8

// smallSize is the most items of which all are removed or inserted in one call.
const smallSize = 30

func (p *player) playRole(component any) {
	switch p.role {
	case framework.RoleConstructor:
		p.playConstructor(component.(framework.Constructor))
	case framework.RoleNeighbourhood:
		p.playNeighbourhood(component.(framework.Neighbourhood))
	case framework.RoleAcceptance:
		p.playAcceptance(component.(framework.Acceptance))
	case framework.RoleMemory:
		p.playMemory(component.(framework.Memory))
	case framework.RoleMutation:
		p.playMutation(component.(framework.Mutation))
	case framework.RoleRecombinator:
		p.playRecombinator(component.(framework.Recombinator))
	case framework.RoleRemoval:
		p.playRemoval(component.(framework.Removal))
	case framework.RoleInsertion:
		p.playInsertion(component.(framework.Insertion))
	case framework.RoleDistance:
		p.playDistance(component.(framework.Distance))
	case framework.RoleSelection:
		p.playSelection(component.(framework.Selection))
	case framework.RolePopulation:
		p.playPopulation(component.(framework.Population))
	default:
		p.playSearch(component.(framework.Runner))
	}
}

// blank returns an order that is invalid until it is overwritten.
func (p *player) blank() framework.Order { return slices.Repeat(framework.Order{-1}, p.size) }

func (p *player) answerOrder(order framework.Order) {
	p.expect(guard.Order(order, p.size))
	p.answer(order)
}

func (p *player) answerSolution(solution framework.Solution) {
	p.expect(guard.Solution(solution, p.problem))
	p.answer(solution.Clone())
}

func (p *player) playConstructor(constructor framework.Constructor) {
	order := p.blank()
	p.ask(func() { constructor.Construct(order) })
	p.answerOrder(order)
	p.teach(constructor, p.current.Cost, order)
}

func (p *player) playNeighbourhood(neighbourhood framework.Neighbourhood) {
	earlier := framework.Move{From: -1}
	order, position := p.randomOrder(), p.rand.IntN(p.size)
	moves := []framework.Move{earlier}
	p.ask(func() { moves = neighbourhood.Propose(p.lend(order), moves) })
	p.ask(func() { moves = neighbourhood.Scan(p.lend(order), position, moves) })
	if len(moves) == 0 || moves[0] != earlier {
		p.expect(errors.New("it must append to the moves that it is given"))
		return
	}
	p.expect(guard.Moves(moves[1:], p.size))
	p.answer(moves[1:])
}

func (p *player) playAcceptance(rule framework.Acceptance) {
	if p.beginsSearch() {
		rule.Reset(p.current.Cost)
	}
	for range movesPerRound {
		candidate := p.current
		if p.size > 1 {
			candidate = p.neighbour(randomMove(&p.rand, p.size))
		}
		if candidate.Cost < p.scope.Best.Cost {
			p.scope.Best = candidate.Clone()
		}
		var accepted bool
		p.ask(func() { accepted = rule.Accept(p.scope.Best.Cost, p.current.Cost, candidate.Cost) })
		rule.Learn(p.scope.Best.Cost, p.current.Cost, candidate.Cost, accepted)
		p.answer(accepted)
		if accepted {
			p.current = candidate
		}
	}
}

func (p *player) playMemory(memory framework.Memory) {
	if p.beginsSearch() {
		p.call(func() { memory.Reset(p.lend(p.current.Order)) })
	}
	for k := 0; k < movesPerRound && p.size > 1; k++ {
		move := randomMove(&p.rand, p.size)
		if k%2 == 0 && p.undo.From != p.undo.To {
			move = p.undo // What a memory is most likely to forbid.
		}
		candidate := p.neighbour(move)
		var forbidden bool
		p.ask(func() { forbidden = memory.Forbids(p.scope.Best.Cost, p.lend(p.current.Order), move, candidate.Cost) })
		p.answer(forbidden)
		if forbidden {
			continue
		}
		p.call(func() { memory.Record(p.lend(p.current.Order), move) })
		p.current, p.undo = candidate, framework.Move{Kind: move.Kind, From: move.To, To: move.From, Length: 1}
		if candidate.Cost < p.scope.Best.Cost {
			p.scope.Best = candidate.Clone()
		}
	}
}

func (p *player) playMutation(mutation framework.Mutation) {
	order, other := p.parents()
	before := p.problem.Cost(order)
	p.ask(func() { mutation.Mutate(order, p.lend(other)) })
	p.answerOrder(order)
	p.teach(mutation, before, order)
}

// teach tells a component what became of the order that it made, if that is valid and complete.
func (p *player) teach(component any, current int64, order framework.Order) {
	if p.err != nil || len(order) < p.size {
		return
	}
	made := framework.Solution{Order: order, Cost: p.problem.Cost(order)}
	best := min(current, made.Cost, p.scope.Best.Cost)
	p.call(func() { framework.Teach(component, best, current, p.lendSolution(made), made.Cost <= current) })
}

// orderAndCount returns an order, which is partial now and then, and a number of its items.
func (p *player) orderAndCount() (framework.Order, int) {
	order := p.randomOrder()
	if p.round%4 == 3 {
		order = order[:1+p.rand.IntN(p.size)]
	}
	if p.round == 1 && p.size <= smallSize {
		return order, len(order)
	}
	return order, 1 + p.rand.IntN(min(len(order), movesPerRound))
}

func (p *player) playRemoval(removal framework.Removal) {
	given, count := p.orderAndCount()
	order := slices.Clone(given)
	p.ask(func() { removal.Remove(order, count) })
	p.expect(guard.Removed(order, given, count, p.size))
	p.answer(order)
	p.teach(removal, p.current.Cost, order)
}

func (p *player) playInsertion(insertion framework.Insertion) {
	given, count := p.orderAndCount()
	order := slices.Clone(given)
	p.ask(func() { insertion.Insert(order, count) })
	p.expect(guard.Rearranged(order, given, p.size))
	p.answer(order)
	p.teach(insertion, p.current.Cost, order)
}

func (p *player) playRecombinator(recombinator framework.Recombinator) {
	child := p.blank()
	first, second := p.parents()
	p.ask(func() { recombinator.Recombine(child, p.lend(first), p.lend(second)) })
	p.answerOrder(child)
	p.teach(recombinator, p.current.Cost, child)
}

func (p *player) playDistance(distance framework.Distance) {
	measure := func(a, b framework.Order) (apart int64) {
		p.ask(func() { apart = distance.Distance(p.lend(a), p.lend(b)) })
		p.expect(guard.Distance(apart))
		p.answer(apart)
		return apart
	}
	a, b := p.parents()
	if there, back := measure(a, b), measure(b, a); there != back {
		p.expect(fmt.Errorf("it is not symmetric: %d one way, and %d the other", there, back))
	}
	if itself := measure(a, a); itself != 0 {
		p.expect(fmt.Errorf("it puts an order at the distance %d from itself", itself))
	}
}

func (p *player) playSelection(selection framework.Selection) {
	costs := make([]int64, 1+p.round%7)
	for k := range costs {
		costs[k] = p.current.Cost + int64(p.rand.IntN(4)) // Few values, so that some tie.
	}
	slices.Sort(costs)
	lent := slices.Clone(costs)
	var first, second int
	p.ask(func() { first, second = selection.Select(lent) })
	if !slices.Equal(lent, costs) {
		p.expect(errors.New("it changed the costs, which it may only read"))
	}
	p.expect(guard.Selection(first, second, len(costs)))
	p.answer(first, second)
}

func (p *player) playPopulation(population framework.Population) {
	if p.beginsSearch() {
		p.call(func() { population.Reset(p.lendSolution(p.current)) })
	}
	var first, second framework.Solution
	p.ask(func() { first, second = population.Parents() })
	p.answerSolution(first)
	p.answerSolution(second)
	child := p.randomSolution()
	p.ask(func() { p.answer(population.Offer(p.lendSolution(child))) })
}

func (p *player) playSearch(search framework.Runner) {
	if !p.running || p.beginsSearch() {
		p.current = p.randomSolution()
		p.call(func() { search.Start(p.lendSolution(p.current)) })
	} else if p.round%8 == 7 {
		p.call(func() { search.Adopt(p.lendSolution(p.randomSolution())) })
	}
	p.ask(func() { p.running = search.Advance(p.scope.Evaluations / (16 * halfRounds)) })
	p.answer(p.running)
	p.answerSolution(search.Best())
	if search.Best().Cost > p.current.Cost {
		p.expect(errors.New("its best solution is worse than its start"))
	}
}
