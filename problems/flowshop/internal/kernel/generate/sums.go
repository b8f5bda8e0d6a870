package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// These routines turn a stream of completion times into a cost for each lane.
// Costs need 64 bits, so the lanes are split over several vectors of totals.

// sum emits the routine for the flowtime. To add in lanes of twice the size without unpacking, it
// keeps two totals: of each pair of lanes read as one number, and of the odd lanes alone. The sum
// of the even lanes is the first, less the second shifted up by one lane.
func (w width) sum() {
	w.begin("sum", "stream *T, steps int, before, costs *int64")
	add, subtract, right, left := VPADDD, VPSUBD, VPSRLD, VPSLLD
	if w.size == 4 {
		add, subtract, right, left = VPADDQ, VPSUBQ, VPSRLQ, VPSLLQ
	}
	stream, pairs, odd, x := param("stream"), zero(), zero(), YMM()
	Comment("Go backwards by four steps, which may reach into the margin.")
	offset := param("steps")
	SHLQ(U8(5), offset)
	Label("round")
	for step := 1; step <= 4; step++ {
		VMOVDQU(at(stream).Idx(offset, 1).Offset(-step*vectorSize), x)
		add(x, pairs, pairs)
		right(U8(8*w.size), x, x)
		add(x, odd, odd)
	}
	SUBQ(U32(4*vectorSize), offset)
	JG(LabelRef("round"))
	even := YMM()
	left(U8(8*w.size), odd, x)
	subtract(x, pairs, even)
	totals := []VecVirtual{even, odd}
	if w.size == 2 {
		evens, odds := doublewords().split(even), doublewords().split(odd)
		totals = []VecVirtual{evens[0], odds[0], evens[1], odds[1]}
	}
	storeCosts(totals)
	end()
}

// weightedSum emits the routine for the sum of w·max(0, C-d).
func (w width) weightedSum() {
	w.begin("weightedSum", "stream *T, terms *[2]uint32, item int, jobs *int, count int, before, costs *int64")
	stream, terms, jobs := param("stream"), param("terms"), param("jobs")
	var totals []VecVirtual
	for range intSize / w.size {
		totals = append(totals, zero())
	}
	jobCost := func(job Mem) {
		term, late, due, weight := at(terms).Idx(clone(job), 8), YMM(), YMM(), YMM()
		VPBROADCASTD(term, due)
		VPBROADCASTD(term.Offset(4), weight)
		VMOVDQU(at(stream), late)
		w.excess(due, late)
		for index, part := range w.split(late) {
			VPMULUDQ(weight, part, part)
			VPADDQ(part, totals[index], totals[index])
		}
		advance(stream, vectorSize)
	}
	jobCost(slot("item"))
	repeatOrSkip("job", param("count"), func() {
		jobCost(at(jobs))
		advance(jobs, intSize)
	})
	storeCosts(totals)
	end()
}

// split widens x to vectors of 64-bit lanes: with v of them, lane k goes to vector k mod v.
func (w width) split(x VecVirtual) []VecVirtual {
	var parts []VecVirtual
	blank := zero()
	for shift := 0; shift < 64; shift += 8 * w.size {
		part, source := YMM(), x
		if shift > 0 {
			VPSRLQ(U8(shift), x, part)
			source = part
		}
		if shift+8*w.size < 64 {
			VPBLENDW(U8(0x11*(1<<(w.size/2)-1)), source, blank, part)
		}
		parts = append(parts, part)
	}
	return parts
}

// storeCosts puts split totals back in the order of their lanes, adds before, and writes costs.
func storeCosts(totals []VecVirtual) {
	var pairs []VecVirtual // of neighbouring lanes, in the order of the low halves
	for _, unpack := range []func(...Op){VPUNPCKLQDQ, VPUNPCKHQDQ} {
		for index := 0; index < len(totals); index += 2 {
			pair := YMM()
			unpack(totals[index+1], totals[index], pair)
			pairs = append(pairs, pair)
		}
	}
	before, costs, offset := param("before"), param("costs"), 0
	for _, halves := range []U8{0x20, 0x31} {
		for index := 0; index < len(pairs); index += 2 {
			four := YMM()
			VPERM2I128(halves, pairs[index+1], pairs[index], four)
			VPADDQ(at(before).Offset(offset), four, four)
			VMOVDQU(four, at(costs).Offset(offset))
			offset += vectorSize
		}
	}
}
