package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// wavefront emits the routine that schedules one order with a lane for each machine.
// Each lane is one job behind the lane before, so a whole diagonal of the
// schedule is one step. The high half is one more job behind, which takes the
// slow move between halves off the critical path.
func (w width) wavefront() {
	w.begin("wavefront", "tile *T, tileSize, pairs int, jobs *int, rounds int, arrivals, stream *T")
	low, high, arrivals, stream := param("tile"), GP64(), param("arrivals"), param("stream")
	half := w.lanes() / 2
	repeat("pair", param("pairs"), func() {
		LEAQ(at(low).Idx(param("tileSize"), 1), high)
		jobs, out := param("jobs"), clone(stream)
		fronts := []VecVirtual{zero(), zero()} // after the even and the odd steps
		var rows []VecVirtual
		for range half {
			rows = append(rows, zero())
		}
		repeat("round", param("rounds"), func() {
			for step := range half {
				VMOVDQU(tileRow(low, at(jobs).Offset(step*intSize)), rows[step].AsX())
				VINSERTI128(U8(1), tileRow(high, at(jobs).Offset((step-half-1)*intSize)), rows[step], rows[step])
				w.diagonal(fronts[(step+1)%2], fronts[step%2], at(arrivals).Offset(step*vectorSize), w.skew(rows, step))
				VMOVDQU(fronts[step%2], at(out).Offset(step*vectorSize))
			}
			advance(jobs, half*intSize)
			advance(arrivals, half*vectorSize)
			advance(out, half*vectorSize)
		})
		Comment("The next machines read the last lane, which is a block of jobs behind.")
		LEAQ(at(stream).Offset(w.lanes()*vectorSize), arrivals)
		LEAQ(at(high).Idx(param("tileSize"), 1), low)
	})
	end()
}

// skew returns the times of one diagonal: lane k of each half comes from the row of k steps ago. It
// delays by 1, 2, 4, ... steps in turn, in the lanes whose k has that bit. ring holds the recent
// rows, and is overwritten with the partly delayed ones that later steps need.
func (w width) skew(ring []VecVirtual, step int) VecVirtual {
	times := ring[step]
	for bit := 1; bit < len(ring); bit *= 2 {
		var delayed U8 // a bit for each 16 bits of a half
		for word := range halfSize / 2 {
			if word*2/w.size&bit != 0 {
				delayed |= 1 << word
			}
		}
		older := ring[(step+len(ring)+1-2*bit)%len(ring)]
		VPBLENDW(delayed, older, times, older)
		times = older
	}
	return times
}

// diagonal computes one step. fronts holds those of two steps ago on entry, and this step's after.
func (w width) diagonal(previous, fronts VecVirtual, arrival Mem, times VecVirtual) {
	upstream := YMM()
	VBROADCASTI128(arrival.Offset(halfSize), upstream)
	VINSERTI128(U8(1), fronts.AsX(), upstream, upstream)
	VPALIGNR(U8(halfSize-w.size), upstream, previous, upstream)
	w.max(upstream, previous, fronts)
	w.add(times, fronts, fronts)
}
