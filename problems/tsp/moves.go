package tsp

import "example.com/mh/framework"

// Evaluator implements [framework.Accelerator]. It needs no scratch space, so all threads share it.
func (s *salesman) Evaluator() framework.Evaluator { return s }

// MoveCosts implements [framework.MoveEvaluator], from the few arcs that a move changes.
func (s *salesman) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	order := current.Order
	for k, move := range moves {
		first, end := move.Span()
		if end-first == len(order) { // No city stands outside the move, as the formulas need.
			return k
		}
		before, after := around(order, first, end)
		span, block := order[first:end], max(move.Length, 1)
		switch {
		case move.Kind == framework.Reverse:
			costs[k] = current.Cost + s.reversal(before, span, after)
		case move.Kind == framework.Swap && len(span) > 2*block:
			costs[k] = current.Cost + s.swap(before, span, block, after)
		case move.From < move.To:
			costs[k] = current.Cost + s.rotation(before, span, block, after)
		default:
			costs[k] = current.Cost + s.rotation(before, span, len(span)-block, after)
		}
	}
	return len(moves)
}

// around returns the cities before position first and at position end of the closed tour.
func around(order framework.Order, first, end int) (before, after int) {
	if first == 0 {
		first = len(order)
	}
	if end == len(order) {
		end = 0
	}
	return order[first-1], order[end]
}

// reversal returns the change by turning round a span that lies between two cities.
func (s *salesman) reversal(before int, span []int, after int) int64 {
	head, tail := span[0], span[len(span)-1]
	change := s.links(before, tail, head, after) - s.links(before, head, tail, after)
	if !s.symmetric {
		for k, city := range span[1:] {
			change += s.distance(city, span[k]) - s.distance(span[k], city)
		}
	}
	return change
}

// rotation returns the change by moving the first count cities of a span to its end.
func (s *salesman) rotation(before int, span []int, count, after int) int64 {
	head, tail, newHead, newTail := span[0], span[len(span)-1], span[count], span[count-1]
	added := s.links(before, newHead, newTail, after) + s.distance(tail, head)
	return added - s.links(before, head, tail, after) - s.distance(newTail, newHead)
}

// swap returns the change by exchanging the blocks at the two ends of a span, which do not touch.
func (s *salesman) swap(before int, span []int, block, after int) int64 {
	second := len(span) - block
	head1, tail1, head2, tail2 := span[0], span[block-1], span[second], span[len(span)-1]
	added := s.links(before, head2, tail2, span[block]) + s.links(span[second-1], head1, tail1, after)
	return added - s.links(before, head1, tail1, span[block]) - s.links(span[second-1], head2, tail2, after)
}

// links returns the length of the two arcs that hold a path from head to tail between two cities.
func (s *salesman) links(before, head, tail, after int) int64 {
	return s.distance(before, head) + s.distance(tail, after)
}

// InsertionCosts implements [framework.InsertionEvaluator].
func (s *salesman) InsertionCosts(partial framework.Order, city, first int, costs []int64) int {
	if len(partial) == 0 {
		costs[0] = 0
		return 1
	}
	length := s.Cost(partial)
	for k := range costs {
		before, after := around(partial, first+k, first+k)
		costs[k] = length + s.links(before, city, city, after) - s.distance(before, after)
	}
	return len(costs)
}
