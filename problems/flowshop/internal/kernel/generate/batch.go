package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// The routine of this file is Taillard's acceleration with a lane for each job of
// a batch. All lanes walk the whole order, and each leaves out its own job. A first
// pass writes the tails. A second one keeps a single front, and joins the two around
// each lane's job at every position.

// The vectors before machine 0 in a row of tails, or in a batch's row of times.
const (
	// rowRelease holds the release times of the batch.
	rowRelease = -1
	// rowSuffix holds the makespan of the suffix alone, with its release times.
	rowSuffix = -2
)

// A batchStep takes one job of the order through the machines.
type batchStep struct {
	rule
	direction         int
	index             machineIndex
	in, out           Register
	times, setupTimes Register
	release           VecVirtual
	// own masks the lane that leaves this job out, and past the lane that left out the job before.
	// Both are nil in a step that is the same in all lanes. The lane of own adds bypass, the setups
	// between the job's two neighbours, so at the next job, as past, it must add no setups.
	own, past VecVirtual
	bypass    Register
}

// A batchJoin is what a batchStep of the second pass needs for the lanes' own jobs.
type batchJoin struct {
	times, entering, leaving, tails Register
	makespan                        VecVirtual
}

func (r rule) batch() {
	r.add = r.addOrSaturate
	r.begin("batch", "records *byte, lastMachine int, jobs *int, count int, "+
		"in struct{ rowSize, firstJob int; masks, times, entering, leaving *T }, "+
		"out struct{ front, tails, makespans, least *T; positions *int }")
	tails, least := param("out.tails"), allOnes()
	r.batchTails(tails)
	jobs, position, past := param("jobs"), slot("count"), zero()
	Label("head")
	makespan, own := YMM(), zero()
	r.eitherStep("head", jobs, +1, own, past, func(label string, s batchStep) {
		s.in = param("out.front")
		s.out = s.in
		join := &batchJoin{times: param("in.times"), tails: tails, makespan: makespan}
		if r.setups {
			join.entering, join.leaving = classRow(jobs, -1, "in.entering"), classRow(jobs, 0, "in.leaving")
		}
		s.emit(label, join)
	})
	Comment("The positions on both sides of a lane's own job are no moves.")
	VPOR(own, makespan, makespan)
	VPOR(past, makespan, makespan)
	VMOVDQA(own, past)
	r.min(makespan, least, least)
	VMOVDQU(makespan, at(param("out.makespans")))
	ADDQ(U8(vectorSize), slot("out.makespans"))
	SUBQ(param("in.rowSize"), tails)
	advance(jobs, intSize)
	DECQ(position)
	JGE(LabelRef("head"))
	VMOVDQU(least, at(param("out.least")))
	end()
}

// batchTails emits the first pass. It leaves tails at the row of the whole order.
func (r rule) batchTails(tails Register) {
	jobs, past := param("count"), zero()
	SHLQ(U8(3), jobs)
	ADDQ(slot("jobs"), jobs)
	Label("tail")
	advance(jobs, -intSize)
	own := zero()
	r.eitherStep("tail", jobs, -1, own, past, func(label string, s batchStep) {
		s.in, s.out = clone(tails), tails
		ADDQ(slot("in.rowSize"), tails)
		s.emit(label, nil)
	})
	VMOVDQA(own, past)
	CMPQ(jobs, slot("jobs"))
	JA(LabelRef("tail"))
}

// classRow returns the row of a table of setups for the class of the job at a distance from jobs.
func classRow(jobs Register, distance int, table string) Register {
	row := field(recordAt(jobs, distance), recordClass)
	IMULQ(slot("in.rowSize"), row)
	ADDQ(slot(table), row)
	return row
}

// eitherStep emits body twice, and a branch between the two: for a step that is the same in all
// lanes, and for one that is not. If the job is in the batch, the code sets its lane in own, and in
// the forward pass stores its position.
func (r rule) eitherStep(label string, jobs Register, direction int, own, past VecVirtual, body func(label string, s batchStep)) {
	prepare := func() batchStep {
		record := recordAt(jobs, 0)
		return batchStep{
			rule: r, direction: direction, times: field(record, recordTimes), release: filled(at(record).Offset(recordRelease)),
			setupTimes: r.setupsBetween(jobs, -direction, 0),
		}
	}
	lane := clone(at(jobs))
	SUBQ(slot("in.firstJob"), lane)
	CMPQ(lane, U8(r.lanes()))
	JB(LabelRef(label + "Own"))
	if r.setups {
		VPTEST(past, past)
		JNZ(LabelRef(label + "Mixed"))
	}
	body(label+"Plain", prepare())
	JMP(LabelRef(label + "Done"))

	Label(label + "Own")
	if direction > 0 {
		position := clone(jobs)
		SUBQ(slot("jobs"), position)
		SHRQ(U8(3), position)
		MOVQ(position, at(param("out.positions")).Idx(lane, intSize))
	}
	SHLQ(U8(5), lane)
	VMOVDQU(at(param("in.masks")).Idx(lane, 1), own)
	Label(label + "Mixed")
	s := prepare()
	s.own, s.past, s.bypass = own, past, r.setupsBetween(jobs, -1, +1)
	body(label+"Mixed", s)
	Label(label + "Done")
}

// machines emits the loop over all machines in the step's direction. For blocking,
// it first calls enter for the first machine.
func (s *batchStep) machines(label string, enter func(distance int), body func()) {
	s.index = s.firstMachine()
	if s.direction < 0 {
		s.index = s.machineAt(param("lastMachine"))
	}
	if s.blocking {
		enter(0)
	}
	Label(label + "Machine")
	body()
	s.index.step(s.direction)
	if s.direction > 0 {
		CMPQ(s.index.wide, slot("lastMachine"))
		JLE(LabelRef(label + "Machine"))
	} else {
		JGE(LabelRef(label + "Machine"))
	}
}

func (s *batchStep) emit(label string, join *batchJoin) {
	switch {
	case s.noIdle && join == nil:
		s.noIdleTails(label)
	case s.noIdle:
		s.noIdleHeads(label, join)
	default:
		s.flow(label, join)
	}
}

// flow emits the step for all rules but no_idle. With blocking, a job leaves a machine only when it
// enters the next, so a row has one more machine at its end, which is always free.
func (s *batchStep) flow(label string, join *batchJoin) {
	clock, inserted := zero(), YMM()
	if join != nil {
		clock = s.release
		VMOVDQU(at(join.times).Offset(rowRelease*vectorSize), inserted)
		VMOVDQU(at(join.tails).Offset(rowSuffix*vectorSize), join.makespan)
	}
	enter := func(distance int) {
		free := load(s.index.vector(s.in, distance))
		if join != nil {
			s.max(s.withSetup(free, join.entering, distance), inserted, inserted)
		}
		if s.setups {
			setup := s.index.setup(s.setupTimes, distance)
			if s.past != nil {
				VPANDN(setup, s.past, setup)
			}
			s.add(setup, free, free)
		}
		s.max(free, clock, clock)
	}
	s.machines(label, enter, func() {
		if !s.blocking {
			enter(0)
		}
		s.add(s.index.time(s.times, 0), clock, clock)
		if join != nil {
			s.add(s.index.vector(join.times, 0), inserted, inserted)
		}
		if s.blocking {
			enter(s.direction)
		}
		if join != nil {
			path := YMM()
			s.add(s.index.vector(join.tails, 0), s.withSetup(inserted, join.leaving, 0), path)
			s.max(path, join.makespan, join.makespan)
		}
		s.store(clock, 0)
	})
	if join == nil {
		before := at(s.in).Offset(rowSuffix * vectorSize)
		s.add(s.release, clock, clock)
		s.max(before, clock, clock)
		s.storeUnlessOwn(clock, before, at(s.out).Offset(rowSuffix*vectorSize))
	}
}

// withSetup returns x plus a machine's vector of a row of setups, if there are any.
func (s *batchStep) withSetup(x VecVirtual, row Register, distance int) VecVirtual {
	if !s.setups {
		return x
	}
	sum := YMM()
	s.add(s.index.vector(row, distance), x, sum)
	return sum
}

// store writes a machine's new front.
func (s *batchStep) store(front VecVirtual, distance int) {
	var before Op = s.index.vector(s.in, distance)
	if s.bypass != nil {
		bypassed := s.index.setup(s.bypass, distance)
		s.add(before, bypassed, bypassed)
		before = bypassed
	}
	s.storeUnlessOwn(front, before, s.index.vector(s.out, distance))
}

func (s *batchStep) storeUnlessOwn(x VecVirtual, before Op, out Mem) {
	if s.own != nil {
		blended := YMM()
		VPBLENDVB(s.own, before, x, blended)
		x = blended
	}
	VMOVDQU(x, out)
}

// noIdleTails is the first pass for no_idle, whose rows have one more entry: entry
// i+1 is between machines i and i+1, and entry 0 is before the first.
func (s *batchStep) noIdleTails(label string) {
	next := zero()
	s.machines(label, nil, func() {
		lag, time := load(s.index.vector(s.in, 1)), s.index.time(s.times, 0)
		s.excess(next, lag)
		s.add(time, lag, lag)
		s.store(lag, 1)
		VMOVDQA(time, next)
	})
	start := load(at(s.in))
	s.excess(next, start)
	s.max(s.release, start, start)
	s.storeUnlessOwn(start, at(s.in), at(s.out))
}

func (s *batchStep) noIdleHeads(label string, join *batchJoin) {
	before, time := load(at(s.in)), filled(at(s.times))
	s.max(at(join.times).Offset(rowRelease*vectorSize), before, join.makespan)
	s.add(at(join.times), join.makespan, join.makespan)
	s.max(at(join.tails), join.makespan, join.makespan)
	s.max(before, s.release, s.release)
	s.add(time, s.release, s.release)
	s.storeUnlessOwn(s.release, before, at(s.out))
	s.machines(label, nil, func() {
		lag := load(s.index.vector(s.in, 1))
		inserted := load(lag)
		s.excess(s.index.vector(join.times, 0), inserted)
		s.add(s.index.vector(join.times, 1), inserted, inserted)
		s.max(s.index.vector(join.tails, 1), inserted, inserted)
		s.add(inserted, join.makespan, join.makespan)
		s.excess(time, lag)
		VMOVDQA(s.index.time(s.times, 1), time)
		s.add(time, lag, lag)
		s.store(lag, 1)
	})
}
