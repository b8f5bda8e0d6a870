package fusion

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/harmonic"
)

// maxBucketedItems bounds a bucketRanking, which needs memory for n² shifts.
const maxBucketedItems = 1000

// A bucketRanking ranks the (n-1)² shifts by precedence distance without sorting.
//
// A shift is known by its mover and the last item that it passes, and changes
// the distance by a sum of ±1 over the items passed. Those changes are small
// integers, so each has a bucket. A move alters only the shifts whose mover or
// last item is in its span, and only those change buckets.
type bucketRanking struct {
	rand      *framework.Rand
	n         int
	direction Direction
	order     framework.Order
	// inGuide holds each item's position in the guide, mirrored to walk away.
	inGuide, positions []int

	// shifts is indexed by mover*n + last item passed.
	shifts []bucketed
	// buckets is indexed by n + change. Bucket 0 parks the shifts that are
	// rejected, or that equal the swap of the same two neighbours.
	buckets  [][]int32
	rejected []int32
	// drawn is a shift, and drawnAgain its index in rejected, if it is there.
	drawn      int32
	drawnAgain int
}

type bucketed struct {
	change, bucket int16
	slot           int32
}

func newBucketRanking(rand *framework.Rand, n int, direction Direction) *bucketRanking {
	return &bucketRanking{rand: rand, n: n, direction: direction, inGuide: make([]int, n), positions: make([]int, n)}
}

func (b *bucketRanking) reset(order, guide framework.Order) {
	if b.shifts == nil {
		b.shifts, b.buckets = make([]bucketed, b.n*b.n), make([][]int32, 2*b.n)
	}
	b.order, b.rejected = order, b.rejected[:0]
	for position, item := range guide {
		b.inGuide[item] = int(b.direction) * position
	}
	for k := range b.buckets {
		b.buckets[k] = b.buckets[k][:0]
	}
	for shift := range b.shifts {
		b.shifts[shift] = bucketed{slot: int32(shift)}
		b.buckets[0] = append(b.buckets[0], int32(shift))
	}
	b.update(0, b.n)
}

func (b *bucketRanking) draw() (framework.Move, int64, bool) {
	total := (b.n - 1) * (b.n - 1)
	if total == 0 {
		return framework.Move{}, 0, false
	}
	rank := harmonic.Draw(b.rand, total)
	if b.drawnAgain = rank - (total - len(b.rejected)); b.drawnAgain >= 0 {
		b.drawn = b.rejected[b.drawnAgain]
	} else {
		for _, bucket := range b.buckets[1:] {
			if rank -= len(bucket); rank < 0 {
				b.drawn = bucket[b.rand.IntN(len(bucket))]
				break
			}
		}
	}
	mover, last := uint32(b.drawn)/uint32(b.n), uint32(b.drawn)%uint32(b.n)
	move := framework.Move{Kind: framework.Shift, From: b.positions[mover], To: b.positions[last], Length: 1}
	return move, int64(b.direction) * int64(b.shifts[b.drawn].change), true
}

func (b *bucketRanking) reject() {
	if b.drawnAgain >= 0 {
		sendToEnd(b.rejected, b.drawnAgain)
		return
	}
	b.rejected = append(b.rejected, b.drawn)
	b.put(int(b.drawn), 0)
}

func (b *bucketRanking) moved(move framework.Move) {
	for _, shift := range b.rejected {
		b.put(int(shift), b.n+int(b.shifts[shift].change))
	}
	b.rejected = b.rejected[:0]
	b.update(move.Span())
}

// update recomputes the shifts that have an end in the span.
func (b *bucketRanking) update(first, end int) {
	for position, mover := range b.order {
		b.positions[mover] = position
		switch {
		case position < first:
			b.sweep(position, first, end, 1)
		case position >= end:
			b.sweep(position, end-1, first-1, -1)
		default:
			b.sweep(position, position+1, b.n, 1)
			b.sweep(position, position-1, -1, -1)
		}
	}
}

// sweep recomputes the shifts from one position to those from first up to, but
// not including, end. The shifts to nearer positions are right already.
func (b *bucketRanking) sweep(from, first, end, step int) {
	row, mover := b.order[from]*b.n, b.inGuide[b.order[from]]
	change := 0
	if first-step != from {
		change = int(b.shifts[row+b.order[first-step]].change)
	}
	for to := first; to != end; to += step {
		passed := b.order[to]
		change += step * passing(mover, b.inGuide[passed])
		bucket := b.n + change
		if to == from-1 {
			bucket = 0
		}
		shift := &b.shifts[row+passed]
		if shift.change = int16(change); int(shift.bucket) != bucket {
			b.put(row+passed, bucket)
		}
	}
}

// put moves a shift to a bucket; the last one of its old bucket fills the gap.
func (b *bucketRanking) put(index, bucket int) {
	shift := &b.shifts[index]
	old := &b.buckets[shift.bucket]
	last := (*old)[len(*old)-1]
	(*old)[shift.slot], b.shifts[last].slot = last, shift.slot
	*old = (*old)[:len(*old)-1]
	shift.bucket, shift.slot = int16(bucket), int32(len(b.buckets[bucket]))
	b.buckets[bucket] = append(b.buckets[bucket], int32(index))
}
