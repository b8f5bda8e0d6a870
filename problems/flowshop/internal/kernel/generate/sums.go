package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// These routines turn a stream of completion times into a cost for each lane.
// Costs need 64 bits, so the lanes are split over several vectors of totals.

// laneSums adds up each lane in twice its size, without unpacking. It keeps two totals: of each pair of
// lanes read as one number, and of the odd lanes alone. The sum of the even lanes is the first, less
// the second shifted up by one lane.
type laneSums struct {
	pairs, odd                  VecVirtual
	size                        int
	plus, subtract, right, left func(...Op)
}

func (w width) laneSums() laneSums {
	if w.size == 4 {
		return laneSums{zero(), zero(), w.size, VPADDQ, VPSUBQ, VPSRLQ, VPSLLQ}
	}
	return laneSums{zero(), zero(), w.size, VPADDD, VPSUBD, VPSRLD, VPSLLD}
}

func (s laneSums) clear() {
	VPXOR(s.pairs, s.pairs, s.pairs)
	VPXOR(s.odd, s.odd, s.odd)
}

// add sums some vectors among themselves first, so that each total waits for one addition only. Of
// several vectors, it overwrites all.
func (s laneSums) add(vectors ...VecVirtual) {
	pairs, odd := vectors[0], YMM()
	s.right(U8(8*s.size), pairs, odd)
	for _, x := range vectors[1:] {
		s.plus(x, pairs, pairs)
		s.right(U8(8*s.size), x, x)
		s.plus(x, odd, odd)
	}
	s.plus(pairs, s.pairs, s.pairs)
	s.plus(odd, s.odd, s.odd)
}

// totals returns the sums, as [width.split] lays them out.
func (s laneSums) totals() []VecVirtual {
	even := YMM()
	s.left(U8(8*s.size), s.odd, even)
	s.subtract(even, s.pairs, even)
	if s.size == 4 {
		return []VecVirtual{even, s.odd}
	}
	evens, odds := doublewords().split(even), doublewords().split(s.odd)
	return []VecVirtual{evens[0], odds[0], evens[1], odds[1]}
}

// sum emits the routine for the flowtime.
func (w width) sum() {
	w.begin("sum", "stream *T, steps int, before, costs *int64")
	stream, offset, sums := param("stream"), param("steps"), w.laneSums()
	Comment("Go backwards by four steps, which may reach into the margin.")
	SHLQ(U8(5), offset)
	Label("round")
	steps := []VecVirtual{YMM(), YMM(), YMM(), YMM()}
	for index, step := range steps {
		VMOVDQU(at(stream).Idx(offset, 1).Offset(-(1+index)*vectorSize), step)
	}
	sums.add(steps...)
	SUBQ(U32(4*vectorSize), offset)
	JG(LabelRef("round"))
	storeAfter(sums.totals())
	end()
}

// weightedSum emits the routine for the sum of w·max(0, C-d).
func (w width) weightedSum() {
	w.begin("weightedSum", "stream *T, terms *[2]uint32, item int, jobs *int, count int, before, costs *int64")
	stream, terms, jobs := param("stream"), param("terms"), param("jobs")
	totals := zeros(intSize / w.size)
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
	storeAfter(totals)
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

// storeAfter is storeCosts for the parameters before and costs.
func storeAfter(totals []VecVirtual) {
	before := param("before")
	storeCosts(totals, func(offset int) Mem { return at(before).Offset(offset) }, param("costs"))
}

// storeCosts puts split totals back in the order of their lanes, adds before, and writes costs.
func storeCosts(totals []VecVirtual, before func(offset int) Mem, costs Register) {
	var pairs []VecVirtual // of neighbouring lanes, in the order of the low halves
	for _, unpack := range []func(...Op){VPUNPCKLQDQ, VPUNPCKHQDQ} {
		for index := 0; index < len(totals); index += 2 {
			pair := YMM()
			unpack(totals[index+1], totals[index], pair)
			pairs = append(pairs, pair)
		}
	}
	offset := 0
	for _, halves := range []U8{0x20, 0x31} {
		for index := 0; index < len(pairs); index += 2 {
			four := YMM()
			VPERM2I128(halves, pairs[index+1], pairs[index], four)
			VPADDQ(before(offset), four, four)
			VMOVDQU(four, at(costs).Offset(offset))
			offset += vectorSize
		}
	}
}
