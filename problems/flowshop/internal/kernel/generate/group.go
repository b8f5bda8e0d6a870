package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// timeSize is the size of a time in a group's table. A 16-bit time is stored
// twice, because broadcasting 32 bits from memory needs no shuffle.
const timeSize = 4

// A group is a few consecutive machines whose fronts stay in registers while all jobs pass, with a
// lane for each candidate. Each job has a vector in arrivals, for when it reaches the group, and
// one in stream, for when it leaves. One group's stream is the arrivals of the next.
type group struct {
	width
	fronts                 []VecVirtual
	table, jobs, masks     Register
	arrivals, stream, step Register
}

// A visit is one job on its way through a group.
type visit struct {
	job, arrival Op
	// editTime and editCompletion, if set, emit code that changes those values in some lanes.
	editTime       func(machine int, time VecVirtual)
	editCompletion func(completion VecVirtual) VecVirtual
}

// groups emits the loop that runs body on each group in turn.
func (w width) groups(perGroup int, body func(g group)) {
	g := group{width: w, table: param("table"), arrivals: param("arrivals"), stream: param("stream")}
	for range perGroup {
		g.fronts = append(g.fronts, YMM())
	}
	repeat("group", param("groups"), func() {
		g.jobs, g.masks, g.step = param("jobs"), param("masks"), clone(U32(0))
		body(g)
		MOVQ(g.stream, g.arrivals)
		ADDQ(slot("groupSize"), g.table)
	})
	end()
}

// steps emits a loop of so many rounds. Each takes the next together jobs through the group.
func (g group) steps(label string, rounds Register, together int, next func(index int) visit) {
	repeatOrSkip(label, rounds, func() {
		var visits []visit
		for index := range together {
			visits = append(visits, next(index))
		}
		g.pass(visits...)
		advance(g.jobs, together*intSize)
	})
}

// plain returns a visit of the same job in all lanes.
func (g group) plain(index int) visit {
	return visit{job: at(g.jobs).Offset(index * intSize), arrival: g.cell(g.arrivals, index)}
}

// pass takes jobs through the group, each one machine behind the one before. A
// job is one long chain of additions, and this lets the chains overlap.
func (g group) pass(visits ...visit) {
	perGroup, time := len(g.fronts), YMM()
	var rows []Register
	for _, v := range visits {
		row := GP64()
		IMUL3Q(U8(perGroup*timeSize), v.job, row)
		rows = append(rows, row)
	}
	for diagonal := range perGroup + len(visits) - 1 {
		for index, v := range visits {
			if machine := diagonal - index; 0 <= machine && machine < perGroup {
				VPBROADCASTD(at(g.table).Idx(rows[index], 1).Offset(machine*timeSize), time)
				g.operate(v, index, machine, time)
			}
		}
	}
	advance(g.step, len(visits)*vectorSize)
}

// operate is the recurrence: front = max(front, upstream front) + time.
func (g group) operate(v visit, index, machine int, time VecVirtual) {
	front, upstream := g.fronts[machine], v.arrival
	if machine > 0 {
		upstream = g.fronts[machine-1]
	}
	if v.editTime != nil {
		v.editTime(machine, time)
	}
	g.max(upstream, front, front)
	g.add(time, front, front)
	if machine == len(g.fronts)-1 {
		if v.editCompletion != nil {
			front = v.editCompletion(front)
		}
		VMOVDQU(front, g.cell(g.stream, index))
	}
}

func (g group) cell(stream Register, index int) Mem {
	return at(stream).Idx(g.step, 1).Offset(index * vectorSize)
}

func (g group) nextMask() VecVirtual {
	mask := YMM()
	VMOVDQU(at(g.masks), mask)
	advance(g.masks, vectorSize)
	return mask
}
