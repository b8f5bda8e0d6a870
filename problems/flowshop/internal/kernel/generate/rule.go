package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A rule is a recurrence from one job's front to the next, with a lane width.
type rule struct {
	width
	name                     string
	blocking, noIdle, setups bool
}

func rules(w width) []rule {
	return []rule{
		{width: w, name: "Standard"},
		{width: w, name: "Setups", setups: true},
		{width: w, name: "Blocking", blocking: true},
		{width: w, name: "BlockingSetups", blocking: true, setups: true},
		{width: w, name: "NoIdle", noIdle: true},
	}
}

// begin starts a routine such as rowJoinBlocking16.
func (r rule) begin(name, params string) {
	r.declare(fmt.Sprintf("byRule[rule%s].%s", r.name, name), fmt.Sprint(name, r.name, 8*r.size), params)
}

// The offsets of the fields of vector.record, and the logarithm of its size.
const (
	recordSetups   = 0
	recordWhich    = 8
	recordColumns  = 16
	recordTimes    = 32
	recordWork     = 40
	recordClass    = 48
	recordRelease  = 56
	recordEarliest = 60
	recordShift    = 6
)

// record returns the address of a job's record.
func record(job Op) Register {
	address := clone(job)
	SHLQ(U8(recordShift), address)
	ADDQ(slot("records"), address)
	return address
}

// recordAt returns the record of the job at a distance from a position.
func recordAt(jobs Register, distance int) Register {
	return record(at(jobs).Offset(distance * intSize))
}

func field(record Register, offset int) Register { return clone(at(record).Offset(offset)) }

// setupRow returns the address of the setups between two jobs, or nil for a rule without setups.
// previous and next emit the loads of their records, and are called only if there are setups.
func (r rule) setupRow(previous, next func() Register) Register {
	if !r.setups {
		return nil
	}
	from, to := previous(), next()
	row := field(from, recordWhich)
	MOVQ(at(to).Idx(row, 1).Offset(recordColumns), row)
	ADDQ(at(from).Offset(recordSetups), row)
	return row
}

// setupsBetween is setupRow for the jobs at two distances from a position.
func (r rule) setupsBetween(jobs Register, previous, next int) Register {
	return r.setupRow(
		func() Register { return recordAt(jobs, min(previous, next)) },
		func() Register { return recordAt(jobs, max(previous, next)) })
}

// filled loads a time into all lanes. In memory it takes 32 bits: twice over if lanes have 16.
func filled(time Mem) VecVirtual {
	vector := YMM()
	VPBROADCASTD(time, vector)
	return vector
}

func load(source Op) VecVirtual {
	vector := YMM()
	VMOVDQU(source, vector)
	return vector
}

// A machineIndex addresses one machine in the tables that a loop over machines reads.
type machineIndex struct {
	rule
	// wide is the machine times timeSize, and narrow the machine times the lane size.
	wide, narrow Register
}

// firstMachine returns the index of machine 0.
func (r rule) firstMachine() machineIndex { return r.machineAt(clone(U32(0))) }

// machineAt returns the index for a register that holds a machine times timeSize.
func (r rule) machineAt(wide Register) machineIndex {
	index := machineIndex{r, wide, wide}
	if r.setups && r.size != timeSize {
		index.narrow = clone(wide)
		SHRQ(U8(1), index.narrow)
	}
	return index
}

// vector addresses a table with a vector for each machine.
func (i machineIndex) vector(table Register, distance int) Mem {
	return at(table).Idx(i.wide, vectorSize/timeSize).Offset(distance * vectorSize)
}

// time broadcasts a job's processing time.
func (i machineIndex) time(times Register, distance int) VecVirtual {
	return filled(at(times).Idx(i.wide, 1).Offset(distance * timeSize))
}

// setup broadcasts an entry of a row of setups.
func (i machineIndex) setup(row Register, distance int) VecVirtual {
	vector := YMM()
	i.broadcast(at(row).Idx(i.narrow, 1).Offset(distance*i.size), vector)
	return vector
}

// step adds to the machine. The processor's flags then tell the sign of the new index.
func (i machineIndex) step(machines int) {
	if i.narrow != i.wide {
		advance(i.narrow, machines*i.size)
	}
	advance(i.wide, machines*timeSize)
}
