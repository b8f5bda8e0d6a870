package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// join emits the last step of Taillard's acceleration, with a lane for each
// position: put a job after the heads, and add the tails.
func (w width) join() {
	w.begin("join", "heads, tails *T, rowSize, machines int, times *int64, release, blocks int, costs *int64")
	reverse := w.shuffle("joinReverse", func(lane int) int { return w.lanes()/2 - 1 - lane })
	heads, tails, rowSize, costs := param("heads"), param("tails"), param("rowSize"), param("costs")
	release := YMM()
	VMOVQ(param("release"), release.AsX())
	w.broadcast(release.AsX(), release)

	repeat("block", param("blocks"), func() {
		head, tail, times := clone(heads), clone(tails), param("times")
		clock, makespan, time, path := YMM(), zero(), YMM(), YMM()
		VMOVDQA(release, clock)
		repeat("machine", param("machines"), func() {
			w.broadcast(at(times), time)
			w.max(at(head), clock, clock)
			w.add(time, clock, clock)
			Comment("Tails count positions and machines from the end.")
			VMOVDQU(at(tail).Offset(w.size-halfSize), path.AsX())
			VINSERTI128(U8(1), at(tail).Offset(w.size-vectorSize), path, path)
			VPSHUFB(reverse, path, path)
			w.add(clock, path, path)
			w.max(path, makespan, makespan)
			ADDQ(rowSize, head)
			SUBQ(rowSize, tail)
			advance(times, intSize)
		})
		Comment("Widen four lanes at a time.")
		for offset := 0; offset < vectorSize; offset += 4 * w.size {
			if offset == halfSize {
				VEXTRACTI128(U8(1), makespan, makespan.AsX())
			}
			VPSRLDQ(U8(offset%halfSize), makespan.AsX(), path.AsX())
			w.widen(path.AsX(), path)
			VMOVDQU(path, at(costs))
			advance(costs, vectorSize)
		}
		advance(heads, vectorSize)
		advance(tails, -vectorSize)
	})
	end()
}
