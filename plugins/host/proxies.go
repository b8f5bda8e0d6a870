package host

import (
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/plugins/internal/guard"
	"example.com/mh/plugins/internal/wire"
)

// as returns the remote as the interface of its role.
func (r *remote) as(role framework.Role, learns bool) any {
	switch role {
	case framework.RoleConstructor:
		return constructor{r}
	case framework.RoleNeighbourhood:
		return neighbourhood{r}
	case framework.RoleAcceptance:
		return acceptance{r, learner{r}}
	case framework.RoleMemory:
		return memory{r}
	case framework.RoleMutation:
		if learns {
			return learningMutation{mutation{r}, learner{r}}
		}
		return mutation{r}
	case framework.RoleRecombinator:
		return recombinator{r}
	case framework.RoleDistance:
		return distance{r}
	case framework.RoleSelection:
		return selection{r}
	case framework.RolePopulation:
		return population{r}
	default:
		return newSearch(r)
	}
}

// fill copies the order of a result into order or, without a valid one, fallback.
func (r *remote) fill(order framework.Order, result *wire.Result, fallback framework.Order) {
	if answer := wire.DecodeOrder(result.GetOrder()); result != nil && r.passes(guard.Order(answer, len(order))) {
		fallback = answer
	}
	copy(order, fallback)
}

// numbers returns the numbers of a result, or nil unless there are count.
func (r *remote) numbers(result *wire.Result, count int) []int64 {
	if numbers := result.GetNumbers(); result == nil || len(numbers) == count {
		return numbers
	}
	r.passes(fmt.Errorf("it returned %d numbers, not %d", len(result.GetNumbers()), count))
	return nil
}

func (r *remote) begin(start framework.Solution) {
	r.call(&wire.Call{Method: &wire.Call_Begin{Begin: wire.EncodeSolution(start)}})
}

func pair(first, second framework.Order) *wire.Pair {
	return &wire.Pair{First: wire.EncodeOrder(first), Second: wire.EncodeOrder(second)}
}

type constructor struct{ *remote }

func (c constructor) Construct(order framework.Order) {
	c.fill(order, c.call(&wire.Call{Method: &wire.Call_Construct{Construct: &wire.Empty{}}}), framework.Identity(len(order)))
}

type neighbourhood struct{ *remote }

func (n neighbourhood) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	return n.extend(moves, &wire.Call{Method: &wire.Call_Propose{Propose: &wire.Position{Order: wire.EncodeOrder(order)}}})
}

func (n neighbourhood) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	return n.extend(moves, &wire.Call{Method: &wire.Call_Scan{Scan: &wire.Position{Order: wire.EncodeOrder(order), Position: int32(position)}}})
}

func (n neighbourhood) extend(moves []framework.Move, call *wire.Call) []framework.Move {
	if more := wire.DecodeMoves(n.call(call).GetMoves()); n.passes(guard.Moves(more, n.seat.Instance().Size)) {
		return append(moves, more...)
	}
	return moves
}

type learner struct{ remote *remote }

func (l learner) Learn(best, current, candidate int64, accepted bool) {
	l.remote.later(&wire.Call{Method: &wire.Call_Learn{Learn: &wire.Candidate{Best: best, Current: current, Candidate: candidate, Accepted: accepted}}})
}

type acceptance struct {
	*remote
	learner
}

func (a acceptance) Reset(start int64) { a.begin(framework.Solution{Cost: start}) }

func (a acceptance) Accept(best, current, candidate int64) bool {
	return a.call(&wire.Call{Method: &wire.Call_Accept{Accept: &wire.Candidate{Best: best, Current: current, Candidate: candidate}}}).GetVerdict()
}

type memory struct{ *remote }

func (m memory) Reset(start framework.Order) { m.begin(framework.Solution{Order: start}) }

func (m memory) Forbids(best int64, current framework.Order, move framework.Move, candidate int64) bool {
	step := &wire.Step{Best: best, Current: wire.EncodeOrder(current), Move: wire.EncodeMove(move), Candidate: candidate}
	return m.call(&wire.Call{Method: &wire.Call_Forbids{Forbids: step}}).GetVerdict()
}

func (m memory) Record(current framework.Order, move framework.Move) {
	m.later(&wire.Call{Method: &wire.Call_Record{Record: &wire.Step{Current: wire.EncodeOrder(current), Move: wire.EncodeMove(move)}}})
}

type mutation struct{ *remote }

func (m mutation) Mutate(order, other framework.Order) {
	m.fill(order, m.call(&wire.Call{Method: &wire.Call_Mutate{Mutate: pair(order, other)}}), order)
}

type learningMutation struct {
	mutation
	learner
}

type recombinator struct{ *remote }

func (r recombinator) Recombine(child, first, second framework.Order) {
	r.fill(child, r.call(&wire.Call{Method: &wire.Call_Recombine{Recombine: pair(first, second)}}), first)
}

type distance struct{ *remote }

func (d distance) Distance(a, b framework.Order) int64 {
	numbers := d.numbers(d.call(&wire.Call{Method: &wire.Call_Distance{Distance: pair(a, b)}}), 1)
	if numbers != nil && d.passes(guard.Distance(numbers[0])) {
		return numbers[0]
	}
	return 0
}

type selection struct{ *remote }

func (s selection) Select(costs []int64) (first, second int) {
	numbers := s.numbers(s.call(&wire.Call{Method: &wire.Call_Select{Select: &wire.Costs{Costs: costs}}}), 2)
	if numbers != nil && s.passes(guard.Selection(int(numbers[0]), int(numbers[1]), len(costs))) {
		return int(numbers[0]), int(numbers[1])
	}
	return 0, len(costs) - 1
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
