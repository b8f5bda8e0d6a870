package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A wavefront schedules one order with a lane for each machine. Each lane is two jobs behind the lane
// before, so that a step need not wait for the shuffle of the step before it. The high half is one more
// job behind, since the move between halves is slower.
type wavefront struct {
	width
	// fronts holds the fronts after each of the last steps, and ring the times of each step of a round.
	fronts, ring []VecVirtual
	// work is a stream for the times that are delayed by a whole round.
	work Register
}

// round is the number of steps in the loop of a wavefront. It must equal vector.wavefrontRound.
const round = 8

// wavefront emits the routine for a [wavefront]: each of its steps is a diagonal of the schedule.
func (w width) wavefront() {
	w.begin("wavefront", "tile *T, tileSize int, jobs *int, rounds, lane int, arrivals, work, stream *T, sum *int64")
	low, high, jobs := param("tile"), param("tileSize"), param("jobs")
	arrivals, stream := param("arrivals"), param("stream")
	lane, sum := param("lane"), clone(U32(0))
	ADDQ(low, high)
	f := wavefront{width: w, fronts: zeros(round / 2), ring: zeros(round), work: param("work")}
	repeat("round", param("rounds"), func() {
		for step := range round {
			VMOVDQU(tileRow(low, at(jobs).Offset(step*intSize)), f.ring[step].AsX())
			VINSERTI128(U8(1), tileRow(high, at(jobs).Offset((step-w.lanes()-1)*intSize)), f.ring[step], f.ring[step])
			fronts := f.diagonal(step, at(arrivals).Offset(step*vectorSize), f.skew(step))
			VMOVDQU(fronts, at(stream).Offset(step*vectorSize))
			ADDQ(w.load(at(stream).Idx(lane, uint8(w.size)).Offset(step*vectorSize)), sum)
		}
		advance(jobs, round*intSize)
		for _, pointer := range []Register{arrivals, f.work, stream} {
			advance(pointer, round*vectorSize)
		}
	})
	MOVQ(sum, at(param("sum")))
	end()
}

// skew returns the times of one diagonal: lane k of each half comes from the times of 2k steps ago. It
// delays by 2, 4 and 8 steps in turn, in the lanes whose k has the bit 1, 2 and 4. The ring is
// overwritten with the partly delayed times that later steps need.
func (f wavefront) skew(step int) VecVirtual {
	times := f.ring[step]
	for bit := 1; bit < f.lanes()/2; bit *= 2 {
		var delayed U8 // a bit for each 16 bits of a half
		for word := range halfSize / 2 {
			if word*2/f.size&bit != 0 {
				delayed |= 1 << word
			}
		}
		if 2*bit == round {
			VMOVDQU(times, at(f.work).Offset(step*vectorSize))
			VPBLENDW(delayed, at(f.work).Offset((step-round)*vectorSize), times, times)
			break
		}
		older := f.ring[(step+round+2-4*bit)%round]
		VPBLENDW(delayed, older, times, older)
		times = older
	}
	return times
}

// diagonal computes the fronts after a step, and returns them.
func (f wavefront) diagonal(step int, arrival Mem, times VecVirtual) VecVirtual {
	ago := func(steps int) VecVirtual { return f.fronts[(step+round-steps)%len(f.fronts)] }
	upstream := YMM()
	VBROADCASTI128(arrival.Offset(halfSize), upstream)
	VINSERTI128(U8(1), ago(3).AsX(), upstream, upstream)
	VPALIGNR(U8(halfSize-f.size), upstream, ago(2), upstream)
	f.max(upstream, ago(1), ago(0))
	f.add(times, ago(0), ago(0))
	return ago(0)
}
