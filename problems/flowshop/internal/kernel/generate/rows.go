package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// The routines of this file keep a front in a row of vectors, with a lane for each
// machine. With f the front, s the setups and Q(i) a job's work from machine i on,
// the recurrence C(i) = max(C(i-1), f(i) + s(i)) + p(i) unrolls to
//
//	C(i) = max over h ≤ i of (f(h) + s(h) + Q(h)) - Q(i+1),
//
// a running maximum. With blocking, h goes up to i+1. Tails are the same from the
// last machine to the first. docs/kernels.md has the recurrence for no_idle.

// A rowStep appends one job to a row.
type rowStep struct {
	rule
	// direction is +1 for heads and -1 for tails.
	direction int
	// lastOfHalf is the shuffle that fills each half of a vector with that half's last lane, or with
	// its first if the direction is backwards.
	lastOfHalf VecVirtual
	// completes is set if the caller needs the completion time.
	completes bool
}

// rowOperands point at the job's record, at the row that it follows, and at its setups.
type rowOperands struct{ record, front, setups Register }

func (r rule) rowStep(name string, direction int) rowStep {
	step := rowStep{rule: r, direction: direction}
	if !r.noIdle {
		step.lastOfHalf = r.shuffle(name+r.name, func(int) int { return max(0, direction*(r.lanes()/2-1)) })
	}
	return step
}

// emit emits the step, and calls use to emit what is done with each vector of the new front. If
// completes is set, the result holds the job's completion time in all lanes.
func (s rowStep) emit(label string, in rowOperands, use func(front VecVirtual, offset Register)) VecVirtual {
	work := field(in.record, recordWork)
	if s.noIdle {
		s.emitNoIdle(label, in.front, work, use)
		return nil
	}
	offset, end, carry, before := clone(U32(0)), param("lastOffset"), zero(), 2
	if s.direction > 0 {
		carry, before = filled(at(in.record).Offset(recordEarliest)), 0
	} else {
		offset, end = end, offset
	}
	workAt := func(part, distance int) Mem {
		return at(work).Idx(offset, workParts).Offset((distance*workParts + part) * vectorSize)
	}
	paths := func(distance int) VecVirtual {
		x := load(workAt(before, distance))
		if s.setups {
			s.add(at(in.setups).Idx(offset, 1).Offset(distance*vectorSize), x, x)
		}
		s.add(at(in.front).Idx(offset, 1).Offset(distance*vectorSize), x, x)
		return x
	}
	finish := func(x, next VecVirtual, last bool) {
		front := s.runningMax(x, next, carry, !last || s.completes)
		s.subtract(workAt(before+1, 0), front, front)
		use(front, offset)
	}
	x := paths(0)
	CMPQ(offset, end)
	JE(LabelRef(label + "Last"))
	Label(label + "Vector")
	next := paths(s.direction)
	finish(x, next, false)
	VMOVDQA(next, x)
	advance(offset, s.direction*vectorSize)
	CMPQ(offset, end)
	JNE(LabelRef(label + "Vector"))
	Label(label + "Last")
	finish(x, zero(), true)
	return carry
}

// workParts is the number of vectors of work that a record has for each vector of a row.
const workParts = 4

// runningMax replaces each lane of x by the maximum of carry and the lanes up to it, in the step's
// direction. With blocking that includes the lane after it, which may be in next. If raise is set,
// carry becomes the maximum of itself and all of x.
func (s rowStep) runningMax(x, next, carry VecVirtual, raise bool) VecVirtual {
	shift, otherHalf := VPSLLDQ, U8(0x08)
	if s.direction < 0 {
		shift, otherHalf = VPSRLDQ, U8(0x81)
	}
	most, moved, halves, others := x, YMM(), YMM(), carry
	if s.blocking {
		others = s.following(x, next)
		s.max(carry, others, others)
	}
	for distance := s.size; distance < halfSize; distance *= 2 {
		shift(U8(distance), most, moved)
		s.max(moved, most, most)
	}
	VPSHUFB(s.lastOfHalf, most, halves)
	s.max(others, most, most)
	VPERM2I128(otherHalf, halves, halves, moved)
	s.max(moved, most, most)
	if raise {
		s.max(halves, carry, carry)
		VPERM2I128(U8(0x01), halves, halves, moved)
		s.max(moved, carry, carry)
	}
	return most
}

// following returns x moved by one lane, so that each lane holds the one that follows it in the
// step's direction. The last comes from next.
func (s rowStep) following(x, next VecVirtual) VecVirtual {
	shifted := YMM()
	if s.direction > 0 {
		VPERM2I128(U8(0x21), next, x, shifted)
		VPALIGNR(U8(s.size), x, shifted, shifted)
	} else {
		VPERM2I128(U8(0x21), x, next, shifted)
		VPALIGNR(U8(halfSize-s.size), shifted, x, shifted)
	}
	return shifted
}

func (s rowStep) emitNoIdle(label string, front, work Register, use func(front VecVirtual, offset Register)) {
	offset := param("lastOffset")
	part := func(index int) Mem { return at(work).Idx(offset, workParts).Offset(index * vectorSize) }
	upstream, own, release := part(0), part(1), part(2)
	Label(label + "Vector")
	x := load(at(front).Idx(offset, 1))
	if s.direction > 0 {
		s.excess(upstream, x)
		s.max(release, x, x)
		s.add(own, x, x)
	} else {
		s.excess(own, x)
		s.add(upstream, x, x)
		s.max(release, x, x)
	}
	use(x, offset)
	advance(offset, -vectorSize)
	JGE(LabelRef(label + "Vector"))
}

// nextRow returns the address of the row after one.
func nextRow(row Register) Register {
	next := param("lastOffset")
	LEAQ(at(row).Idx(next, 1).Offset(vectorSize), next)
	return next
}

// rowFronts emits the routine that extends heads and tails. Each row depends on the one before, so
// the routine alternates between heads and tails, and the processor overlaps the two.
func (r rule) rowFronts() {
	r.begin("rowFronts", "records *byte, lastOffset int, headJobs *int, heads *T, headCount int, "+
		"tailJobs *int, tails *T, tailCount int")
	var steps []func()
	for index, side := range []string{"head", "tail"} {
		direction := 1 - 2*index
		step, jobs, row := r.rowStep(side, direction), param(side+"Jobs"), param(side+"s")
		steps = append(steps, func() {
			DECQ(slot(side + "Count"))
			JL(LabelRef(side + "Done"))
			out := nextRow(row)
			step.emit(side, rowOperands{recordAt(jobs, 0), row, r.setupsBetween(jobs, -direction, 0)},
				func(front VecVirtual, offset Register) { VMOVDQU(front, at(out).Idx(offset, 1)) })
			MOVQ(out, row)
			advance(jobs, direction*intSize)
			Label(side + "Done")
		})
	}
	rounds := param("headCount")
	CMPQ(rounds, slot("tailCount"))
	CMOVQLT(slot("tailCount"), rounds)
	repeatOrSkip("round", rounds, func() {
		for _, step := range steps {
			step()
		}
	})
	end()
}

// insertions emits a loop that puts an item after successive heads. For each position, use gets
// each vector of the new front plus the setups to the next job, and finish the completion time.
func (r rule) insertions(step rowStep, use func(front VecVirtual, offset Register), finish func(completion VecVirtual)) {
	jobs, heads, item := param("jobs"), param("heads"), record(slot("item"))
	previous, rowSize := recordAt(jobs, -1), nextRow(clone(U32(0)))
	repeat("position", param("count"), func() {
		var after Register
		before := r.setupRow(func() Register { return previous }, func() Register { return item })
		if r.setups {
			MOVQ(recordAt(jobs, 0), previous)
			after = field(previous, recordColumns)
			ADDQ(at(item).Offset(recordSetups), after)
		}
		finish(step.emit("item", rowOperands{item, heads, before}, func(front VecVirtual, offset Register) {
			if r.setups {
				r.add(at(after).Idx(offset, 1), front, front)
			}
			use(front, offset)
		}))
		ADDQ(rowSize, heads)
		advance(jobs, intSize)
	})
	end()
}

const insertionParams = "records *byte, lastOffset, item int, jobs *int, heads *T, count int, "

// rowJoin emits the last step of Taillard's acceleration: the longest path through
// an item between heads and tails. For no_idle, sum and maximum change places.
func (r rule) rowJoin() {
	r.begin("rowJoin", insertionParams+"tails *T, costs *int64")
	tails, costs, total := param("tails"), param("costs"), zero()
	combine, reduce := r.add, r.max
	if r.noIdle {
		combine, reduce = r.max, r.add
	}
	r.insertions(r.rowStep("join", +1), func(front VecVirtual, offset Register) {
		combine(at(tails).Idx(offset, 1), front, front)
		reduce(front, total, total)
	}, func(VecVirtual) {
		MOVQ(r.acrossLanes(reduce, total), at(costs))
		VPXOR(total, total, total)
		advance(costs, intSize)
		SUBQ(slot("lastOffset"), tails)
		advance(tails, -vectorSize)
	})
}

// acrossLanes returns the sum of the lanes for no_idle, and otherwise their maximum.
// It overwrites x.
func (r rule) acrossLanes(reduce func(...Op), x VecVirtual) Register {
	half, result := XMM(), GP64()
	VEXTRACTI128(U8(1), x, half)
	reduce(x.AsX(), half, half)
	if r.size == 2 && !r.noIdle {
		Comment("The maximum is the complement of the complements' minimum.")
		VPCMPEQD(x.AsX(), x.AsX(), x.AsX())
		VPXOR(x.AsX(), half, half)
		VPHMINPOSUW(half, half)
		VMOVD(half, result.As32())
		NOTL(result.As32())
		MOVWQZX(result.As16(), result)
		return result
	}
	for distance := halfSize / 2; distance >= r.size; distance /= 2 {
		VPSRLDQ(U8(distance), half, x.AsX())
		reduce(x.AsX(), half, half)
	}
	r.extract(U8(0), half, result.As32())
	return result
}

// rowInsert emits the routine that writes the fronts after an inserted item.
func (r rule) rowInsert() {
	r.begin("rowInsert", insertionParams+"rows, completions *T")
	rows, completions := param("rows"), param("completions")
	step := r.rowStep("insert", +1)
	step.completes = true
	r.insertions(step, func(front VecVirtual, offset Register) {
		VMOVDQU(front, at(rows).Idx(offset, 1))
	}, func(completion VecVirtual) {
		r.extract(U8(0), completion.AsX(), at(completions))
		advance(completions, r.size)
		MOVQ(nextRow(rows), rows)
	})
}

// backToBack emits the routine that lists the completion times on a machine that never pauses, with
// a lane for each position of an inserted item.
func (w width) backToBack() {
	w.begin("backToBack", "starts, positions *T, time uint32, ends *T, count int, stream *T")
	greater := map[int]func(...Op){2: VPCMPGTW, 4: VPCMPGTD}[w.size]
	starts, positions, time := load(at(param("starts"))), load(at(param("positions"))), YMM()
	VMOVD(Load(Param("time"), GP32()), time.AsX())
	VPBROADCASTD(time.AsX(), time)
	ends, stream, position, minusOne := param("ends"), param("stream"), zero(), allOnes()
	repeatOrSkip("job", param("count"), func() {
		delay, completion := YMM(), YMM()
		greater(position, positions, delay)
		VPANDN(time, delay, delay)
		w.broadcast(at(ends), completion)
		w.add(starts, completion, completion)
		w.add(delay, completion, completion)
		VMOVDQU(completion, at(stream))
		w.subtract(minusOne, position, position)
		advance(ends, w.size)
		advance(stream, vectorSize)
	})
	end()
}
