package call

import "example.com/mh/plugins/internal/wire"

// A Run stream carries a protobuf message for each method, where a connection carries records.
// These functions convert between the two, for the methods of a problem and of a [Proxy].

// Encode returns a call as a Run stream carries it.
func Encode(call *Record) *wire.Call {
	n, first := call.Numbers, wire.EncodeOrder(call.First)
	pair := &wire.Pair{First: first, Second: wire.EncodeOrder(call.Second)}
	switch call.Method {
	case wire.Method_COST:
		return &wire.Call{Method: &wire.Call_Cost{Cost: &wire.Solution{Order: first}}}
	case wire.Method_FAST_COST:
		return &wire.Call{Method: &wire.Call_FastCost{FastCost: &wire.Solution{Order: first}}}
	case wire.Method_MOVE_COSTS:
		moves := &wire.MoveCosts{Current: wire.EncodeSolution(call.Solution()), Moves: wire.EncodeMoves(call.Moves)}
		return &wire.Call{Method: &wire.Call_MoveCosts{MoveCosts: moves}}
	case wire.Method_INSERTION_COSTS:
		insertions := &wire.InsertionCosts{Partial: first, Item: int32(n[0]), First: int32(n[1]), Count: int32(n[2])}
		return &wire.Call{Method: &wire.Call_InsertionCosts{InsertionCosts: insertions}}
	case wire.Method_CONSTRUCT:
		return &wire.Call{Method: &wire.Call_Construct{Construct: &wire.Empty{}}}
	case wire.Method_PROPOSE:
		return &wire.Call{Method: &wire.Call_Propose{Propose: &wire.Position{Order: first}}}
	case wire.Method_SCAN:
		return &wire.Call{Method: &wire.Call_Scan{Scan: &wire.Position{Order: first, Position: int32(n[0])}}}
	case wire.Method_BEGIN:
		return &wire.Call{Method: &wire.Call_Begin{Begin: wire.EncodeSolution(call.Solution())}}
	case wire.Method_ACCEPT:
		return &wire.Call{Method: &wire.Call_Accept{Accept: &wire.Candidate{Best: n[0], Current: n[1], Candidate: n[2]}}}
	case wire.Method_LEARN:
		return &wire.Call{Method: &wire.Call_Learn{Learn: &wire.Candidate{Best: n[0], Current: n[1], Candidate: n[2], Accepted: n[3] != 0}}}
	case wire.Method_FORBIDS:
		step := &wire.Step{Best: n[0], Candidate: n[1], Current: first, Move: wire.EncodeMove(call.Moves[0])}
		return &wire.Call{Method: &wire.Call_Forbids{Forbids: step}}
	case wire.Method_RECORD:
		return &wire.Call{Method: &wire.Call_Record{Record: &wire.Step{Current: first, Move: wire.EncodeMove(call.Moves[0])}}}
	case wire.Method_MUTATE:
		return &wire.Call{Method: &wire.Call_Mutate{Mutate: pair}}
	case wire.Method_RECOMBINE:
		return &wire.Call{Method: &wire.Call_Recombine{Recombine: pair}}
	case wire.Method_REMOVE:
		return &wire.Call{Method: &wire.Call_Remove{Remove: &wire.Counted{Order: first, Count: int32(n[0])}}}
	case wire.Method_INSERT:
		return &wire.Call{Method: &wire.Call_Insert{Insert: &wire.Counted{Order: first, Count: int32(n[0])}}}
	case wire.Method_LEARN_ORDER:
		return &wire.Call{Method: &wire.Call_LearnOrder{LearnOrder: wire.EncodeSolution(call.Solution())}}
	case wire.Method_DISTANCE:
		return &wire.Call{Method: &wire.Call_Distance{Distance: pair}}
	case wire.Method_SELECT:
		return &wire.Call{Method: &wire.Call_Select{Select: &wire.Costs{Costs: n}}}
	case wire.Method_PARENTS:
		return &wire.Call{Method: &wire.Call_Parents{Parents: &wire.Empty{}}}
	case wire.Method_OFFER:
		return &wire.Call{Method: &wire.Call_Offer{Offer: wire.EncodeSolution(call.Solution())}}
	}
	panic("a Run stream has no call " + call.Method.String())
}

// Decode undoes [Encode]. For any other call, ok is false.
func Decode(sent *wire.Call) (call *Record, ok bool) {
	message := sent.ProtoReflect()
	field := message.WhichOneof(message.Descriptor().Oneofs().ByName("method"))
	if field == nil {
		return &Record{}, false
	}
	call = &Record{Method: wire.Method(field.Number())} // A method has the number of its field.
	switch a := message.Get(field).Message().Interface().(type) {
	case *wire.Solution:
		call.SetSolution(a.Decode())
	case *wire.MoveCosts:
		call.SetSolution(a.GetCurrent().Decode())
		call.Moves = wire.DecodeMoves(a.GetMoves())
	case *wire.InsertionCosts:
		call.First, call.Numbers = wire.DecodeOrder(a.GetPartial()), []int64{int64(a.GetItem()), int64(a.GetFirst()), int64(a.GetCount())}
	case *wire.Position:
		call.First, call.Numbers = wire.DecodeOrder(a.GetOrder()), []int64{int64(a.GetPosition())}
	case *wire.Counted:
		call.First, call.Numbers = wire.DecodeOrder(a.GetOrder()), []int64{int64(a.GetCount())}
	case *wire.Candidate:
		call.Numbers = []int64{a.GetBest(), a.GetCurrent(), a.GetCandidate(), Flag(a.GetAccepted())}
	case *wire.Step:
		call.First, call.Numbers = wire.DecodeOrder(a.GetCurrent()), []int64{a.GetBest(), a.GetCandidate()}
		call.Moves = append(call.Moves, a.GetMove().Decode())
	case *wire.Pair:
		call.First, call.Second = wire.DecodeOrder(a.GetFirst()), wire.DecodeOrder(a.GetSecond())
	case *wire.Costs:
		call.Numbers = a.GetCosts()
	case *wire.Advance:
		call.Numbers = []int64{a.GetEvaluations()}
	}
	return call, call.Method >= wire.Method_COST && sent.GetObservations() == nil
}

// hasVerdict reports whether the answer to a method is Result.verdict.
func hasVerdict(method wire.Method) bool {
	return method == wire.Method_ACCEPT || method == wire.Method_FORBIDS || method == wire.Method_OFFER || method == wire.Method_ADVANCE
}

// EncodeAnswer puts the answer to a method in the result of a Run stream.
func EncodeAnswer(method wire.Method, answer *Record, result *wire.Result) {
	switch {
	case hasVerdict(method):
		result.Verdict = answer.Numbers[0] != 0
	case method == wire.Method_PARENTS:
		result.Solutions = []*wire.Solution{
			wire.EncodeSolution(answer.Solution()), {Order: wire.EncodeOrder(answer.Second), Cost: answer.Numbers[1]},
		}
	default:
		result.Numbers, result.Order, result.Moves = answer.Numbers, wire.EncodeOrder(answer.First), wire.EncodeMoves(answer.Moves)
	}
}

// DecodeAnswer undoes [EncodeAnswer]. It checks nothing.
func DecodeAnswer(method wire.Method, result *wire.Result) *Record {
	answer := &Record{}
	switch parents := result.GetSolutions(); {
	case hasVerdict(method):
		answer.Numbers = []int64{Flag(result.GetVerdict())}
	case method == wire.Method_PARENTS && len(parents) == 2:
		answer.First, answer.Second = parents[0].Decode().Order, parents[1].Decode().Order
		answer.Numbers = []int64{parents[0].GetCost(), parents[1].GetCost()}
	case method != wire.Method_PARENTS:
		answer.Numbers, answer.First, answer.Moves = result.GetNumbers(), wire.DecodeOrder(result.GetOrder()), wire.DecodeMoves(result.GetMoves())
	}
	return answer
}
