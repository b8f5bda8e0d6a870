package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// compactSize is the size of the first part of a job's entry in the table, where a time takes timeSize.
// In the second part it takes a vector.
const compactSize = 2 * vectorSize

// flowtimeLanes keeps the fronts of all machines in registers, and the flowtime so far beside them. Each
// lane is a candidate.
type flowtimeLanes struct {
	width
	fronts    []VecVirtual
	flowtimes laneSums
	// table is that of a vector.FlowtimeEvaluator. omitted points at the job that is left out.
	table, omitted Register
}

// flowtimeInsert emits the routine that gives the flowtimes of insertions without a table of heads or a
// stream, in lanes of 16 bits. Each block has three parts: the jobs before its positions, which all lanes
// share; a mixed step for each position, in which that lane takes the item; and the later jobs.
func (w width) flowtimeInsert(machines int) {
	w.beginForMachines("flowtimeInsert", "flowtimeInsert", machines,
		"table *T, item int, jobs *int, count, omitted, first, last int, selectors, work *T, costs *int64")
	s := flowtimeLanes{width: w, fronts: zeros(machines), flowtimes: w.laneSums(), table: param("table"), omitted: param("omitted")}
	jobs, earlier, item, work := param("jobs"), param("first"), s.times(param("item")), param("work")
	LEAQ(at(jobs).Idx(s.omitted, intSize), s.omitted)
	Comment("From here on, count and last are counted from the block's first position.")
	SUBQ(earlier, slot("count"))
	SUBQ(earlier, slot("last"))
	// work holds the saved fronts, then savedFlowtimes, then before: the flowtime of the earlier blocks' jobs.
	savedFlowtimes, before := at(work).Offset(machines*vectorSize), at(work).Offset((machines+1)*vectorSize)
	VMOVDQU(s.fronts[0], before)

	Label("block")
	s.schedule("earlier", jobs, earlier)
	mixed, later := atMost(w.lanes()-1, param("last")), param("count")
	SUBQ(mixed, later)
	// No lane takes the previous job of the first step, and none that counts the next job of the last step.
	// The item stands in for both.
	previous, selectors := clone(item), param("selectors")
	repeatOrSkip("mixed", mixed, func() {
		next := s.nextTimes(jobs)
		s.mixedStep(previous, item, next, selectors)
		MOVQ(next, previous)
		advance(selectors, 2*vectorSize)
	})
	Comment("The last lane has not taken the item yet, so the next block can start from it.")
	for machine, front := range s.fronts {
		VMOVDQU(front, at(work).Offset(machine*vectorSize))
	}
	VMOVDQU(s.flowtimes.odd, savedFlowtimes)
	s.mixedStep(previous, item, item, selectors)
	s.schedule("later", clone(jobs), later)
	storeCosts(s.flowtimes.totals(), func(int) Mem { return before }, param("costs"))

	SUBQ(U8(w.lanes()), slot("last"))
	JL(LabelRef("done"))
	SUBQ(U8(w.lanes()), slot("count"))
	ADDQ(U32(w.lanes()*intSize), slot("costs"))
	s.restore(work, savedFlowtimes, before)
	MOVQ(U32(1), earlier)
	JMP(LabelRef("block"))
	Label("done")
	end()
}

// restore gives all lanes the saved front of the last one, and adds its saved flowtime to before.
func (s flowtimeLanes) restore(work Register, savedFlowtimes, before Mem) {
	flowtime := s.fronts[0]
	VPBROADCASTD(savedFlowtimes.Offset(vectorSize-2*s.size), flowtime)
	VPSRLQ(U8(32), flowtime, flowtime)
	VPADDQ(before, flowtime, flowtime)
	VMOVDQU(flowtime, before)
	s.flowtimes.clear()
	for machine, front := range s.fronts {
		s.broadcast(at(work).Offset((machine+1)*vectorSize-s.size), front)
	}
}

// times returns the address of a job's times.
func (s flowtimeLanes) times(job Op) Register {
	address := GP64()
	IMUL3Q(U32(compactSize+len(s.fronts)*vectorSize), job, address)
	ADDQ(s.table, address)
	return address
}

// nextTimes is times for the next job, and advances jobs. From the omitted job on, it reads one further.
func (s flowtimeLanes) nextTimes(jobs Register) Register {
	job := GP64()
	LEAQ(at(jobs).Offset(intSize), job)
	CMPQ(jobs, s.omitted)
	CMOVQLT(jobs, job)
	advance(jobs, intSize)
	return s.times(at(job))
}

// schedule emits a loop in which all lanes take the next count jobs.
func (s flowtimeLanes) schedule(label string, jobs, count Register) {
	repeatOrSkip(label, count, func() {
		times := s.nextTimes(jobs)
		for machine := range s.fronts {
			s.operate(machine, at(times).Offset(compactSize+machine*vectorSize))
		}
	})
}

// mixedStep gives each lane one of three jobs. It interleaves their times, two machines to half a
// vector, and a shuffle by a selector then picks each lane's time on one of the two.
func (s flowtimeLanes) mixedStep(previous, item, next, selectors Register) {
	const perHalf = halfSize / timeSize
	for first := 0; first < len(s.fronts); first += perHalf {
		load := func(times Register) VecVirtual {
			vector := YMM()
			VBROADCASTI128(at(times).Offset(first*timeSize), vector)
			return vector
		}
		previousAndItem, interleaved := load(previous), YMM()
		VPBLENDW(U8(0b1010_1010), load(item), previousAndItem, previousAndItem)
		nextTimes := load(next)
		for index := range min(perHalf, len(s.fronts)-first) {
			switch index {
			case 0:
				VPUNPCKLDQ(nextTimes, previousAndItem, interleaved)
			case 2:
				VPUNPCKHDQ(nextTimes, previousAndItem, interleaved)
			}
			time := YMM()
			VPSHUFB(at(selectors).Offset(index%2*vectorSize), interleaved, time)
			s.operate(first+index, time)
		}
	}
}

// operate is the recurrence: front = max(front, upstream front) + time.
func (s flowtimeLanes) operate(machine int, time Op) {
	front := s.fronts[machine]
	if machine > 0 {
		s.max(s.fronts[machine-1], front, front)
	}
	s.add(time, front, front)
	if machine == len(s.fronts)-1 {
		s.flowtimes.add(front)
	}
}
