package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// The routines of this file have a lane for each candidate, and keep a vector for
// each machine in memory. Blocking ties a machine to the one after it, so its
// machines cannot be taken in groups that fit the registers.

// The regions of the scratch space, in vectors from its fronts. They must equal
// those of package vector.
const (
	regionStarts  = 545
	regionTimes   = regionStarts
	regionSetups  = 2 * regionStarts
	regionLeaving = 3 * regionStarts
)

// A lanePass is the state of a routine that takes jobs through all machines.
type lanePass struct {
	rule
	fronts, jobs, masks, stream Register
}

// A laneJob is one job on its way through the machines.
type laneJob struct {
	times, setups Register
	clock         VecVirtual
	// Each edit, if set, emits code that changes x in some lanes: the job's time, its setup, or when
	// the machine is free. front addresses the machine's front; the regions lie at fixed offsets.
	editTime, editSetup, editFree func(x VecVirtual, front Mem)
	// keep, if set, masks the completion time.
	keep Op
}

const lanePassParams = "records *byte, lastMachine int, fronts *T, jobs *int, masked, plain int, masks, stream *T"

func (r rule) lanePass(name string) lanePass {
	r.begin(name, lanePassParams)
	return lanePass{r, param("fronts"), param("jobs"), param("masks"), param("stream")}
}

// job prepares the job at a distance from the current position.
func (p lanePass) job(distance int) *laneJob {
	record := recordAt(p.jobs, distance)
	j := &laneJob{times: field(record, recordTimes), clock: filled(at(record).Offset(recordRelease))}
	j.setups = p.setupRow(func() Register { return recordAt(p.jobs, distance-1) }, func() Register { return record })
	return j
}

// enter raises a job's clock to when a machine is free and set up for it.
func (p lanePass) enter(j *laneJob, index machineIndex, distance int, free Op) {
	front := index.vector(p.fronts, distance)
	if p.setups {
		setup := index.setup(j.setups, distance)
		if j.editSetup != nil {
			j.editSetup(setup, front)
		}
		p.add(free, setup, setup)
		free = setup
	}
	if j.editFree != nil {
		edited := load(free)
		j.editFree(edited, front)
		free = edited
	}
	p.max(free, j.clock, j.clock)
}

func (p lanePass) process(j *laneJob, index machineIndex) {
	time := index.time(j.times, 0)
	if j.editTime != nil {
		j.editTime(time, index.vector(p.fronts, 0))
	}
	p.add(time, j.clock, j.clock)
}

// untilLast emits body for each machine from the index to before the last.
func untilLast(label string, index machineIndex, body func()) {
	CMPQ(index.wide, slot("lastMachine"))
	JGE(LabelRef(label + "Last"))
	Label(label + "Machine")
	body()
	index.step(1)
	CMPQ(index.wide, slot("lastMachine"))
	JL(LabelRef(label + "Machine"))
	Label(label + "Last")
}

// flow emits the loop over machines without blocking. All jobs pass a machine before the next, so
// only the front after the last job is stored.
func (p lanePass) flow(label string, jobs []*laneJob) {
	index := p.firstMachine()
	machine := func() {
		var free Op = index.vector(p.fronts, 0)
		for _, j := range jobs {
			p.enter(j, index, 0, free)
			p.process(j, index)
			free = j.clock
		}
		VMOVDQU(free, index.vector(p.fronts, 0))
	}
	untilLast(label, index, machine)
	machine()
}

// block is flow for one or two jobs with blocking. A job frees a machine when it
// enters the next, so the second job is one machine behind the first.
func (p lanePass) block(label string, jobs []*laneJob) {
	index, first, last := p.firstMachine(), jobs[0], jobs[len(jobs)-1]
	p.enter(first, index, 0, index.vector(p.fronts, 0))
	follow := func() {
		if last == first {
			VMOVDQU(first.clock, index.vector(p.fronts, 0))
			return
		}
		p.enter(last, index, 0, first.clock)
		VMOVDQU(last.clock, index.vector(p.fronts, -1))
		p.process(last, index)
	}
	untilLast(label, index, func() {
		p.process(first, index)
		p.enter(first, index, 1, index.vector(p.fronts, 1))
		follow()
	})
	p.process(first, index)
	follow()
	VMOVDQU(last.clock, index.vector(p.fronts, 0))
}

// steps emits a loop of so many rounds. Each takes the next together jobs through all machines.
func (p lanePass) steps(label string, rounds Register, together int, next func(distance int) *laneJob) {
	repeatOrSkip(label, rounds, func() {
		var jobs []*laneJob
		for distance := range together {
			jobs = append(jobs, next(distance))
		}
		if p.blocking {
			p.block(label, jobs)
		} else {
			p.flow(label, jobs)
		}
		for distance, j := range jobs {
			if j.keep != nil {
				VPAND(j.keep, j.clock, j.clock)
			}
			VMOVDQU(j.clock, at(p.stream).Offset(distance*vectorSize))
		}
		advance(p.stream, together*vectorSize)
		advance(p.jobs, together*intSize)
		advance(p.masks, together*vectorSize)
	})
}

func blendFrom(region int, mask VecVirtual) func(x VecVirtual, front Mem) {
	return func(x VecVirtual, front Mem) { VPBLENDVB(mask, front.Offset(region*vectorSize), x, x) }
}

// laneInsert emits the routine that schedules the jobs after an inserted item. Until the jobs reach
// a lane's position, every step resets that lane to its front in regionStarts.
func (r rule) laneInsert() {
	p := r.lanePass("laneInsert")
	p.steps("masked", pairs("masked", 1), 2, func(distance int) *laneJob {
		j, waiting := p.job(distance), allOnes()
		VPXOR(at(p.masks).Offset((distance-1)*vectorSize), waiting, waiting)
		j.editFree, j.keep = blendFrom(regionStarts, waiting), at(p.masks).Offset(distance*vectorSize)
		return j
	})
	p.steps("plain", pairs("plain", 1), 2, p.job)
	end()
}

// laneExchange emits the routine for a block of swaps, in which masked lanes take other jobs' data.
func (r rule) laneExchange() {
	p := r.lanePass("laneExchange")
	p.steps("masked", param("masked"), 1, func(int) *laneJob {
		j, now, before := p.job(0), load(at(p.masks)), load(at(p.masks).Offset(-vectorSize))
		j.editTime = blendFrom(regionTimes, now)
		j.editTime(j.clock, at(p.fronts).Offset(-vectorSize))
		j.editSetup = func(setup VecVirtual, front Mem) {
			blendFrom(regionLeaving, before)(setup, front)
			blendFrom(regionSetups, now)(setup, front)
		}
		return j
	})
	p.steps("plain", pairs("plain", 0), 2, p.job)
	odd := param("plain")
	ANDQ(U8(1), odd)
	p.steps("odd", odd, 1, p.job)
	end()
}

// laneInsertInRegisters is laneInsert for blocking without setups, in a shop whose
// fronts all fit the registers. That takes half the time.
func (r rule) laneInsertInRegisters(machines int) {
	r.beginForMachines("smallBlocking", "laneInsert"+r.name, machines, lanePassParams)
	starts, jobs, masks, stream := param("fronts"), param("jobs"), param("masks"), param("stream")
	fronts := zeros(machines)
	step := func() (completion VecVirtual) {
		record := recordAt(jobs, 0)
		times, clock := field(record, recordTimes), filled(at(record).Offset(recordRelease))
		r.max(fronts[0], clock, clock)
		for machine, front := range fronts {
			r.add(filled(at(times).Offset(machine*timeSize)), clock, front)
			clock = front
			if machine+1 < machines {
				r.max(fronts[machine+1], front, front)
			}
		}
		advance(jobs, intSize)
		advance(stream, vectorSize)
		return clock
	}
	repeatOrSkip("masked", param("masked"), func() {
		waiting, completion := allOnes(), YMM()
		VPXOR(at(masks).Offset(-vectorSize), waiting, waiting)
		for machine, front := range fronts {
			blendFrom(regionStarts, waiting)(front, at(starts).Offset(machine*vectorSize))
		}
		VPAND(at(masks), step(), completion)
		VMOVDQU(completion, at(stream).Offset(-vectorSize))
		advance(masks, vectorSize)
	})
	repeatOrSkip("plain", param("plain"), func() { VMOVDQU(step(), at(stream).Offset(-vectorSize)) })
	end()
}
