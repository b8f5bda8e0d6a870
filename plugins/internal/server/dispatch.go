package server

import (
	"example.com/mh/framework"
	"example.com/mh/plugins/internal/wire"
)

// dispatch makes a call on the stream's component, and puts its answer in
// result. Create and restore have been dealt with, and only get their answer.
func (s *stream) dispatch(component any, call *wire.Call, result *wire.Result) {
	if learner, ok := component.(framework.Learner); ok {
		result.Learns = call.GetCreate() != nil
		if c := call.GetLearn(); c != nil {
			learner.Learn(c.GetBest(), c.GetCurrent(), c.GetCandidate(), c.GetAccepted())
		}
	}
	switch s.role {
	case framework.RoleConstructor:
		callConstructor(component.(framework.Constructor), call, result, s.server.venue.Instance.Size)
	case framework.RoleNeighbourhood:
		callNeighbourhood(component.(framework.Neighbourhood), call, result)
	case framework.RoleAcceptance:
		callAcceptance(component.(framework.Acceptance), call, result)
	case framework.RoleMemory:
		callMemory(component.(framework.Memory), call, result)
	case framework.RoleMutation, framework.RoleRecombinator, framework.RoleDistance:
		callWithPair(component, call, result)
	case framework.RoleSelection:
		callSelection(component.(framework.Selection), call, result)
	case framework.RolePopulation:
		callPopulation(component.(framework.Population), call, result)
	default:
		callSearch(component.(framework.Runner), call, result)
	}
}

func callConstructor(constructor framework.Constructor, call *wire.Call, result *wire.Result, size int) {
	if call.GetConstruct() != nil {
		order := framework.Identity(size)
		constructor.Construct(order)
		result.Order = wire.EncodeOrder(order)
	}
}

func callNeighbourhood(neighbourhood framework.Neighbourhood, call *wire.Call, result *wire.Result) {
	if at := call.GetPropose(); at != nil {
		result.Moves = wire.EncodeMoves(neighbourhood.Propose(wire.DecodeOrder(at.GetOrder()), nil))
	} else if at := call.GetScan(); at != nil {
		result.Moves = wire.EncodeMoves(neighbourhood.Scan(wire.DecodeOrder(at.GetOrder()), int(at.GetPosition()), nil))
	}
}

func callAcceptance(rule framework.Acceptance, call *wire.Call, result *wire.Result) {
	if start := call.GetBegin(); start != nil {
		rule.Reset(start.GetCost())
	} else if c := call.GetAccept(); c != nil {
		result.Verdict = rule.Accept(c.GetBest(), c.GetCurrent(), c.GetCandidate())
	}
}

func callMemory(memory framework.Memory, call *wire.Call, result *wire.Result) {
	if start := call.GetBegin(); start != nil {
		memory.Reset(start.Decode().Order)
	} else if step := call.GetForbids(); step != nil {
		result.Verdict = memory.Forbids(step.GetBest(), wire.DecodeOrder(step.GetCurrent()), step.GetMove().Decode(), step.GetCandidate())
	} else if step := call.GetRecord(); step != nil {
		memory.Record(wire.DecodeOrder(step.GetCurrent()), step.GetMove().Decode())
	}
}

func callWithPair(component any, call *wire.Call, result *wire.Result) {
	if pair := call.GetMutate(); pair != nil {
		order := wire.DecodeOrder(pair.GetFirst())
		component.(framework.Mutation).Mutate(order, wire.DecodeOrder(pair.GetSecond()))
		result.Order = wire.EncodeOrder(order)
	} else if pair := call.GetRecombine(); pair != nil {
		child := framework.Identity(len(pair.GetFirst()))
		component.(framework.Recombinator).Recombine(child, wire.DecodeOrder(pair.GetFirst()), wire.DecodeOrder(pair.GetSecond()))
		result.Order = wire.EncodeOrder(child)
	} else if pair := call.GetDistance(); pair != nil {
		result.Numbers = []int64{component.(framework.Distance).Distance(wire.DecodeOrder(pair.GetFirst()), wire.DecodeOrder(pair.GetSecond()))}
	}
}

func callSelection(selection framework.Selection, call *wire.Call, result *wire.Result) {
	if members := call.GetSelect(); members != nil {
		first, second := selection.Select(members.GetCosts())
		result.Numbers = []int64{int64(first), int64(second)}
	}
}

func callPopulation(population framework.Population, call *wire.Call, result *wire.Result) {
	if start := call.GetBegin(); start != nil {
		population.Reset(start.Decode())
	} else if child := call.GetOffer(); child != nil {
		result.Verdict = population.Offer(child.Decode())
	} else if call.GetParents() != nil {
		first, second := population.Parents()
		result.Solutions = []*wire.Solution{wire.EncodeSolution(first), wire.EncodeSolution(second)}
	}
}

func callSearch(search framework.Runner, call *wire.Call, result *wire.Result) {
	if from := call.GetStart(); from != nil {
		search.Start(from.Decode())
	} else if advance := call.GetAdvance(); advance != nil {
		result.Verdict = search.Advance(advance.GetEvaluations())
	} else if migrant := call.GetAdopt(); migrant != nil {
		search.Adopt(migrant.Decode())
	}
	result.Solutions = []*wire.Solution{wire.EncodeSolution(search.Best())}
}
