package main

import (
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

// A visit is one job on its way through a strip.
type visit struct {
	job, arrival Op
	// editTime and editCompletion, if set, make the lanes differ.
	editTime       func(machine int, time VecVirtual)
	editCompletion func(completion VecVirtual) VecVirtual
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

// steps emits a loop that passes the next jobs, so many together, rounds times.
func (s strip) steps(label string, rounds Register, together int, next func(index int) visit) {
	repeatOrSkip(label, rounds, func() {
		var visits []visit
		for index := range together {
			visits = append(visits, next(index))
		}
		s.pass(visits...)
		advance(s.jobs, together*intSize)
	})
}

// plain is a visit of the same job in all lanes.
func (s strip) plain(index int) visit {
	return visit{job: at(s.jobs).Offset(index * intSize), arrival: s.cell(s.arrivals, index)}
}

// pass takes jobs through the strip, each one machine behind the one before. A
// job is one long chain of additions, and this lets the chains overlap.
func (s strip) pass(visits ...visit) {
	height, time := len(s.fronts), YMM()
	var rows []Register
	for _, v := range visits {
		row := GP64()
		IMUL3Q(U8(height*timeSize), v.job, row)
		rows = append(rows, row)
	}
	for diagonal := range height + len(visits) - 1 {
		for index, v := range visits {
			if machine := diagonal - index; 0 <= machine && machine < height {
				VPBROADCASTD(at(s.table).Idx(rows[index], 1).Offset(machine*timeSize), time)
				s.operate(v, index, machine, time)
			}
		}
	}
	advance(s.step, len(visits)*vectorSize)
}

// operate is the recurrence: front = max(front, upstream front) + time.
func (s strip) operate(v visit, index, machine int, time VecVirtual) {
	front, upstream := s.fronts[machine], v.arrival
	if machine > 0 {
		upstream = s.fronts[machine-1]
	}
	if v.editTime != nil {
		v.editTime(machine, time)
	}
	s.max(upstream, front, front)
	s.add(time, front, front)
	if machine == len(s.fronts)-1 {
		if v.editCompletion != nil {
			front = v.editCompletion(front)
		}
		VMOVDQU(front, s.cell(s.stream, index))
	}
}

func (s strip) cell(stream Register, index int) Mem {
	return at(stream).Idx(s.step, 1).Offset(index * vectorSize)
}

func (s strip) nextMask() VecVirtual {
	mask := YMM()
	VMOVDQU(at(s.masks), mask)
	advance(s.masks, vectorSize)
	return mask
}
