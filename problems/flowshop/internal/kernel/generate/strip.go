package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// timeSize is the size of a time in a strip's table. A 16-bit time is stored
// twice, because broadcasting 32 bits from memory needs no shuffle.
const timeSize = 4

// A strip is a few machines whose fronts stay in registers while all jobs pass,
// with a lane for each candidate. A stream holds one vector for each step: when
// the job arrives at the strip, and then when it leaves.
type strip struct {
	width
	fronts                 []VecVirtual
	table, jobs, masks     Register
	arrivals, stream, step Register
}

// strips emits the loop that runs body on each strip in turn.
func (w width) strips(height int, body func(s strip)) {
	s := strip{width: w, table: param("table"), arrivals: param("arrivals"), stream: param("stream")}
	for range height {
		s.fronts = append(s.fronts, YMM())
	}
	repeat("strip", param("strips"), func() {
		s.jobs, s.masks, s.step = param("jobs"), param("masks"), clone(U32(0))
		body(s)
		MOVQ(s.stream, s.arrivals)
		ADDQ(slot("stripSize"), s.table)
	})
	end()
}

// insert emits the routine that puts an item at a block of positions. Each lane
// starts from its own head. Until the jobs reach its position a mask gives it
// times of zero, which leave a front as it is.
func (w width) insert(height int) {
	w.begin("insert", fmt.Sprint("x", height), "table *uint32, stripSize, strips int, heads *T, rowSize, item int, "+
		"jobs *int, masked, plain int, masks, arrivals, stream *T")
	heads, rowSize := param("heads"), param("rowSize")
	w.strips(height, func(s strip) {
		for _, front := range s.fronts {
			VMOVDQU(at(heads), front)
			ADDQ(rowSize, heads)
		}
		s.leave(s.pass(param("item"), s.arrival(), nil))
		repeatOrSkip("masked", param("masked"), func() {
			mask, arrival, completion := s.nextMask(), YMM(), YMM()
			VPAND(s.arrival(), mask, arrival)
			last := s.pass(at(s.jobs), arrival, func(_ int, time VecVirtual) { VPAND(mask, time, time) })
			VPAND(last, mask, completion)
			s.leave(completion)
			advance(s.jobs, intSize)
		})
		s.plainSteps()
	})
}

// exchange emits the routine in which masks make some lanes see other jobs.
func (w width) exchange(height int) {
	w.begin("exchange", fmt.Sprint("x", height), "table *uint32, stripSize, strips int, fronts, others *T, "+
		"jobs *int, masked, plain int, masks, arrivals, stream *T")
	fronts, others := param("fronts"), param("others")
	w.strips(height, func(s strip) {
		for machine, front := range s.fronts {
			VMOVDQU(at(fronts).Offset(machine*vectorSize), front)
		}
		repeat("masked", param("masked"), func() {
			mask := s.nextMask()
			s.leave(s.pass(at(s.jobs), s.arrival(), func(machine int, time VecVirtual) {
				VPBLENDVB(mask, at(others).Offset(machine*vectorSize), time, time)
			}))
			advance(s.jobs, intSize)
		})
		s.plainSteps()
		for machine, front := range s.fronts {
			VMOVDQU(front, at(fronts).Offset(machine*vectorSize))
		}
		advance(fronts, height*vectorSize)
		advance(others, height*vectorSize)
	})
}

// plainSteps emits the steps in which all lanes see the same job.
func (s strip) plainSteps() {
	repeatOrSkip("plain", param("plain"), func() {
		s.leave(s.pass(at(s.jobs), s.arrival(), nil))
		advance(s.jobs, intSize)
	})
}

// pass takes a job through the strip, and returns its completion times. If there
// is an edit, it may change the times of each machine.
func (s strip) pass(job, clock Op, edit func(machine int, time VecVirtual)) Op {
	row, time := GP64(), YMM()
	IMUL3Q(U8(len(s.fronts)*timeSize), job, row)
	for machine, front := range s.fronts {
		VPBROADCASTD(at(s.table).Idx(row, 1).Offset(machine*timeSize), time)
		if edit != nil {
			edit(machine, time)
		}
		s.max(clock, front, front)
		s.add(time, front, front)
		clock = front
	}
	return clock
}

func (s strip) arrival() Mem { return at(s.arrivals).Idx(s.step, 1) }

func (s strip) leave(completion Op) {
	VMOVDQU(completion, at(s.stream).Idx(s.step, 1))
	advance(s.step, vectorSize)
}

func (s strip) nextMask() VecVirtual {
	mask := YMM()
	VMOVDQU(at(s.masks), mask)
	advance(s.masks, vectorSize)
	return mask
}
