package branching

import (
	"math"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/pass"
)

// A lookahead estimates what each open job will add to an objective that is a
// sum. It takes the shop for one machine, which runs the open jobs of the level's
// best node in a fixed order. A job in a slot of that schedule costs
//
//	weight·tardiness(start of the slot + size - due) + size·(delay cost of the slot),
//
// where the delay cost is the weight of the tardy jobs from that slot on. A job's
// regret is its cost in the first slot less that in its own. Its estimate is
//
//	weight·tardiness(start of the first slot + 2·cycle - due) - Regret·regret.
//
// For flowtime all due dates are 0.
type lookahead struct {
	jobs []oneMachineJob // by job
	// cycle is the mean size of a job. softness is the first slot's argument to [tardiness].
	cycle, softness float64
	slots           []slot
}

// A oneMachineJob is a job as the lookahead sees it. size is its time on the one machine, earliest
// its earliest end, and lastTime its time on the shop's last machine. Weights have the mean 1.
type oneMachineJob struct{ size, weight, due, earliest, lastTime float64 }

// A slot is a position in the schedule. Times further ahead are less certain, so softness grows
// with the square root of the position. passedOn is the share of a delay before the slot that still
// delays its job: less than 1 if the job may have to wait for its release anyway.
type slot struct{ start, softness, delayCost, passedOn float64 }

// reset sizes the jobs for a guide, and returns their order. With the machines
// weighted by exp(SizeLoad·saturate(load, Damping) + SizePlace·place),
//
//	cycle = the mean weighted time + Cycle·(the mean entry of [transitions])
//	size  = cycle + |SizeShare|·(the job's weighted time - the mean weighted time)
func (l *lookahead) reset(g *prefixGuide, workers pass.Workers) []int {
	weights := make([]float64, g.Machines)
	excess(g.instance, weights, g.load, float64(g.Jobs))
	for machine, place := range g.place {
		weights[machine] = sumOfProducts(g.SizeLoad, saturate(weights[machine], g.Damping), g.SizePlace, place)
	}
	softmax(weights)
	meanSize := dot(weights, g.load) / float64(g.Jobs)
	l.cycle = meanSize
	if g.Cycle != 0 {
		l.cycle += float64(g.Cycle * mean(g.transitions.entry))
	}
	l.cycle = max(l.cycle, meanSize/2, 1e-9)
	l.softness = l.cycle * framework.Exp(g.Softness)
	l.jobs = sized(l.jobs, g.Jobs)
	for job, charge := range g.charges {
		l.jobs[job] = oneMachineJob{
			size:   max(l.cycle+float64(math.Abs(g.SizeShare)*(dot(weights, g.Job(job))-meanSize)), l.cycle/100),
			weight: float64(charge.weight) * g.perWeight, due: float64(charge.due) - float64(g.Earlier*l.cycle),
			lastTime: float64(g.Job(job)[g.Machines-1]),
		}
		if g.Release != nil {
			l.jobs[job].earliest = float64(g.Release[job]) + float64(g.total[job])
		}
	}
	for machine := range g.front {
		g.front[machine] = g.ReadyOf(machine)
	}
	return l.dispatch(firstStart(g), framework.Exp(g.Slack), workers)
}

// firstStart estimates when the next job starts on the last machine: when that is free after the
// guide's front or, in an empty shop, after the mean time on each machine before it.
func firstStart(g *prefixGuide) float64 {
	start := float64(g.front[g.Machines-1])
	if g.front[0] == g.front[g.Machines-1] {
		start += float64(float64(g.Machines-1) * g.meanTime)
	}
	return start
}

// dispatch orders the jobs by a form of the weighted modified due date rule. It
// always takes the job with the least (size + slackWeight·slack)/weight + wait,
// where slack is how early the job would end, and wait the time until it can start.
func (l *lookahead) dispatch(clock, slackWeight float64, workers pass.Workers) []int {
	ratios, latest := make([]float64, len(l.jobs)), 0.0
	for index, job := range l.jobs {
		ratios[index], latest = job.size/(job.weight+1e-9), max(latest, job.due, job.earliest)
	}
	order := ranked(ratios)
	// From the latest due date and release on, the order by ratio is the rule's.
	for position := 0; position < len(order) && clock < latest && !workers.Stopped(); position++ {
		best, least := 0, math.Inf(1)
		for offset, index := range order[position:] {
			if ratios[index] >= least {
				break
			}
			job := &l.jobs[index]
			end := clock + job.size
			key := (job.size+float64(slackWeight*positive(job.due-end)))/(job.weight+1e-9) + positive(job.earliest-end)
			if key < least {
				best, least = offset, key
			}
		}
		chosen := order[position+best]
		copy(order[position+1:], order[position:position+best])
		order[position], clock = chosen, max(clock+l.jobs[chosen].size, l.jobs[chosen].earliest)
	}
	return order
}

// estimate sets, by lane, each job's estimate, and its cost if it started on the last machine as
// soon as that is free. It returns what one unit of delay costs the next job, and all later jobs.
func (l *lookahead) estimate(g *prefixGuide, open *openSets, estimates, costs []float64) (next, later float64) {
	l.schedule(firstStart(g), open)
	first, position, share := l.slots[0], 0, g.Regret.at(g.level.progress)
	end := float64(g.front[g.Machines-1])
	for lane, index := range open.jobs {
		job := &l.jobs[index]
		regret := job.costIn(&first) - job.costIn(&l.slots[position])
		estimates[lane] = float64(job.weight*tardiness(first.start+2*l.cycle-job.due, first.softness)) - float64(share*regret)
		costs[lane] = job.weight * positive(end+job.lastTime-float64(g.charges[index].due))
		if has(open.bestSet, lane) {
			position++
		}
	}
	next = min(1, first.delayCost-l.slots[1].delayCost)
	if !g.Objective.Tardy() {
		next = 1
	}
	return max(next, 0), first.delayCost * (g.level.open - 1) / g.level.open
}

// schedule fills a slot for each open job of the best node, and one after the last.
func (l *lookahead) schedule(clock float64, open *openSets) {
	l.slots = l.slots[:0]
	for lane := range members(open.bestSet) {
		job := &l.jobs[open.jobs[lane]]
		slot := slot{start: clock, softness: l.softness * math.Sqrt(float64(len(l.slots)+1)), passedOn: 1}
		clock += job.size
		if job.earliest > 0 {
			slot.passedOn, clock = tardyShare(clock-job.earliest, slot.softness), max(clock, job.earliest)
		}
		slot.delayCost = job.weight * tardyShare(clock-job.due, slot.softness)
		l.slots = append(l.slots, slot)
	}
	l.slots = append(l.slots, slot{start: clock, softness: l.slots[len(l.slots)-1].softness})
	later := 0.0
	for position := range slices.Backward(l.slots) {
		slot := &l.slots[position]
		slot.delayCost += later
		later = float64(slot.delayCost * slot.passedOn)
	}
}

func (j *oneMachineJob) costIn(s *slot) float64 {
	end := s.start + j.size
	if end < j.earliest {
		end = j.earliest
	}
	return float64(j.weight*tardiness(end-j.due, s.softness)) + float64(j.size*s.delayCost)
}

// tardiness is max(0, lateness), with the bend replaced by a parabola within
// softness of 0.
func tardiness(lateness, softness float64) float64 {
	switch {
	case lateness >= softness:
		return lateness
	case lateness <= -softness:
		return 0
	}
	return (lateness + softness) * (lateness + softness) / (4 * softness)
}

// tardyShare is the slope of [tardiness], from 0 to 1.
func tardyShare(lateness, softness float64) float64 {
	if lateness >= softness {
		return 1
	}
	return positive(lateness+softness) / (2 * softness)
}

// positive is max(0, x), without the time that max takes to look for NaN.
func positive(x float64) float64 {
	if x > 0 {
		return x
	}
	return 0
}
