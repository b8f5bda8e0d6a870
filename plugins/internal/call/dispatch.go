package call

import (
	"example.com/mh/framework"
	"example.com/mh/plugins/internal/wire"
)

// Dispatch makes a call on a component of a role, and fills in its answer. A call
// that the component has no method for panics, so the host checks it first with
// [Checker.Call].
func Dispatch(component any, role framework.Role, size int, call, answer *Record) {
	numbers := call.Numbers
	reply := func(numbers ...int64) { answer.Numbers = append(answer.Numbers, numbers...) }
	switch call.Method {
	case wire.Method_CONSTRUCT:
		component.(framework.Constructor).Construct(answer.With(framework.Identity(size)).First)
	case wire.Method_PROPOSE:
		answer.Moves = component.(framework.Neighbourhood).Propose(call.First, answer.Moves)
	case wire.Method_SCAN:
		answer.Moves = component.(framework.Neighbourhood).Scan(call.First, int(numbers[0]), answer.Moves)
	case wire.Method_BEGIN:
		begin(component, role, call.Solution())
	case wire.Method_ACCEPT:
		reply(Flag(component.(framework.Acceptance).Accept(numbers[0], numbers[1], numbers[2])))
	case wire.Method_LEARN:
		if learner, ok := framework.As[framework.Learner](component); ok {
			learner.Learn(numbers[0], numbers[1], numbers[2], numbers[3] != 0)
		}
	case wire.Method_LEARN_ORDER:
		if learner, ok := framework.As[framework.OrderLearner](component); ok {
			learner.LearnOrder(call.Solution())
		}
	case wire.Method_FORBIDS:
		reply(Flag(component.(framework.Memory).Forbids(numbers[0], call.First, call.Moves[0], numbers[1])))
	case wire.Method_RECORD:
		component.(framework.Memory).Record(call.First, call.Moves[0])
	case wire.Method_MUTATE:
		component.(framework.Mutation).Mutate(answer.With(call.First).First, call.Second)
	case wire.Method_RECOMBINE:
		component.(framework.Recombinator).Recombine(answer.With(framework.Identity(size)).First, call.First, call.Second)
	case wire.Method_REMOVE:
		component.(framework.Removal).Remove(answer.With(call.First).First, int(numbers[0]))
	case wire.Method_INSERT:
		component.(framework.Insertion).Insert(answer.With(call.First).First, int(numbers[0]))
	case wire.Method_DISTANCE:
		reply(component.(framework.Distance).Distance(call.First, call.Second))
	case wire.Method_SELECT:
		first, second := component.(framework.Selection).Select(numbers)
		reply(int64(first), int64(second))
	case wire.Method_PARENTS:
		first, second := component.(framework.Population).Parents()
		answer.With(first.Order).Second = append(answer.Second, second.Order...)
		reply(first.Cost, second.Cost)
	case wire.Method_OFFER:
		reply(Flag(component.(framework.Population).Offer(call.Solution())))
	default:
		dispatchSearch(component, call, answer)
	}
}

func begin(component any, role framework.Role, start framework.Solution) {
	switch role {
	case framework.RoleAcceptance:
		component.(framework.Acceptance).Reset(start.Cost)
	case framework.RoleMemory:
		component.(framework.Memory).Reset(start.Order)
	default:
		component.(framework.Population).Reset(start)
	}
}

// dispatchSearch calls a [framework.Search] in a plugin, or a [framework.Runner].
func dispatchSearch(search any, call, answer *Record) {
	type starter interface{ Start(framework.Solution) }
	switch call.Method {
	case wire.Method_START:
		search.(starter).Start(call.Solution())
	case wire.Method_ADOPT:
		if adopter, ok := search.(framework.Adopter); ok {
			adopter.Adopt(call.Solution())
		} else {
			search.(starter).Start(call.Solution())
		}
	case wire.Method_STEP:
		answer.Numbers = append(answer.Numbers, Flag(search.(framework.Search).Step()))
	case wire.Method_ADVANCE:
		answer.Numbers = append(answer.Numbers, Flag(search.(framework.Runner).Advance(call.Numbers[0])))
	case wire.Method_BEST:
		answer.SetSolution(search.(framework.Runner).Best())
	default:
		panic("no role has the method " + call.Method.String())
	}
}
