package fusion

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/harmonic"
)

// maxTabledItems bounds a shiftRanking, which needs memory for n² shifts.
const maxTabledItems = 1000

// A shiftRanking ranks the (n-1)² shifts by precedence distance without listing
// them. Changes of that distance are small integers, so it counts the shifts of
// each change, only as far up as a drawn rank needs, and picks one of those.
type shiftRanking struct {
	rand      *framework.Rand
	direction Direction
	inGuide   []int
	table     *shiftTable

	// classes[zero+c] is the class of the change c. Those from low up to high have been counted.
	classes         []class
	zero, low, high int

	rejected []shift
	// isRejected marks the rejected shifts by their number.
	isRejected []bool
	// isIdle marks pairs of the change 0 that are known to move nothing. It is empty until it is needed.
	isIdle []bool
	// drawn is the last shift drawn, and drawnAgain its index in rejected, if it is there.
	drawn      shift
	drawnAgain int
}

// A class counts the pairs of an item and a gap to shift it to that change the distance by the same
// amount. ranked leaves out those that move nothing, repeat another pair, or have been rejected.
type class struct{ pairs, ranked int }

// A shift is such a pair, with its change. Its number is its index among all pairs, sorted by
// change.
type shift struct{ mover, gap, change, number int }

func (s *shiftRanking) reset(order, guide framework.Order) {
	n := len(order)
	if s.table == nil {
		s.table, s.inGuide, s.isRejected = newShiftTable(n), make([]int, n), make([]bool, n*(n+1))
		s.zero = n + 2*group
		s.classes = make([]class, 2*s.zero)
	}
	for position, item := range guide {
		s.inGuide[item] = position
		if s.direction == Away {
			s.inGuide[item] = n - 1 - position // Away from an order is towards its reverse.
		}
	}
	for position, item := range order {
		s.table.items[position] = s.inGuide[item]
	}
	s.table.reset()
	s.recount()
}

func (s *shiftRanking) moved(move framework.Move) {
	s.table.shift(move)
	s.recount()
}

// recount counts the classes up to a change of 1. Neighbouring heights differ by at
// most 1, so all classes below an empty one are empty.
func (s *shiftRanking) recount() {
	p := s.table
	for _, rejected := range s.rejected {
		s.isRejected[rejected.number] = false
	}
	s.rejected, s.isIdle = s.rejected[:0], s.isIdle[:0]
	s.high = s.zero + 2
	for s.low = s.high; s.low == s.high || s.classes[s.low].pairs > 0; {
		s.low -= group
		s.count(s.low)
	}
	// Leave out the two gaps beside each item, which change nothing, and its shift
	// by one to the left, which equals its neighbour's by one to the right.
	descents, previous := 0, 0
	for _, item := range p.items {
		descents -= (item - previous) >> 63
		previous = item
	}
	s.classes[s.zero-1].ranked -= descents
	s.classes[s.zero].ranked -= 2 * p.n
	s.classes[s.zero+1].ranked -= p.n - 1 - descents
}

func (s *shiftRanking) count(first int) {
	for k, pairs := range s.table.count(first - s.zero) {
		s.classes[first+k] = class{pairs, pairs}
	}
}

func (s *shiftRanking) draw() (framework.Move, int64, bool) {
	p := s.table
	total := (p.n - 1) * (p.n - 1)
	if total == 0 {
		return framework.Move{}, 0, false
	}
	rank := harmonic.Draw(s.rand, total)
	s.drawnAgain = rank - (total - len(s.rejected))
	if s.drawnAgain >= 0 {
		s.drawn = s.rejected[s.drawnAgain]
	} else {
		s.drawn = s.pick(s.changeAt(rank))
	}
	move := framework.Move{Kind: framework.Shift, From: p.positions[s.drawn.mover], To: s.drawn.gap, Length: 1}
	if move.To > move.From {
		move.To--
	}
	return move, int64(s.direction) * int64(s.drawn.change), true
}

// changeAt returns the change that a rank has, and the number of the first pair
// with that change.
func (s *shiftRanking) changeAt(rank int) (change, first int) {
	for from := s.low; ; {
		for k, class := range s.classes[from:s.high] {
			rank -= class.ranked
			if rank < 0 {
				return from + k - s.zero, first
			}
			first += class.pairs
		}
		from, s.high = s.high, s.high+group
		s.count(from)
	}
}

// pick draws among the pairs of a class until it has a ranked one.
func (s *shiftRanking) pick(change, first int) shift {
	p, pairs := s.table, s.classes[s.zero+change].pairs
	if change == 0 && len(s.isIdle) == 0 {
		s.markIdle(pairs)
	}
	for {
		index := s.rand.IntN(pairs)
		if change == 0 && s.isIdle[index] || s.isRejected[first+index] {
			continue
		}
		mover, gap := p.find(change, index)
		if from := p.positions[mover]; gap < from-1 || gap > from+1 {
			return shift{mover, gap, change, first + index}
		}
	}
}

// markIdle marks the pairs of the movers that have no gap with the change 0 but the two beside them.
// Near the guide those are nearly all of that class, and pick would look dozens of them up.
func (s *shiftRanking) markIdle(pairs int) {
	s.isIdle = append(s.isIdle, make([]bool, pairs)...)
	index := 0
	for mover := range s.table.n {
		own := s.table.gaps(mover, 0)
		s.isIdle[index], s.isIdle[index+1] = own == 2, own == 2
		index += own
	}
}

func (s *shiftRanking) reject() {
	if s.drawnAgain >= 0 {
		sendToEnd(s.rejected, s.drawnAgain)
		return
	}
	s.rejected = append(s.rejected, s.drawn)
	s.isRejected[s.drawn.number] = true
	s.classes[s.zero+s.drawn.change].ranked--
}
