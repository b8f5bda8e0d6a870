package tree

import (
	"math"
	"math/bits"

	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/internal/model"
)

// A instance is a model with the statistics that guides use, and the scale on
// which its times fit a lane.
type instance struct {
	*model.Model
	// load is the work of each machine.
	load []int64
	// place runs from -1 at the first machine to 1 at the last.
	place []float64
	// spread is the standard deviation of a time, once the means of its job and
	// its machine are taken out. It is never 0.
	spread   float64
	meanTime float64

	// A time t is t<<up>>down in a lane. One of the two is 0.
	up, down uint
	// ceiling is the longest time that a lane holds.
	ceiling int64
	// scale is the size in a lane of one unit of time.
	scale float64
	// wholeUnit is the unit of weights that are integers. With the sum 1, they
	// can multiply any time without overflow.
	wholeUnit float64
}

func newInstance(m *model.Model) *instance {
	p := &instance{Model: m, load: make([]int64, m.Machines), place: make([]float64, m.Machines)}
	longest := int64(1)
	for job := range m.Jobs {
		var total int64
		for machine, time := range m.Job(job) {
			p.load[machine] += time
			total += time
		}
		longest = max(longest, total)
	}
	for machine := range p.place {
		p.place[machine] = float64(2*machine-(m.Machines-1)) / float64(max(m.Machines-1, 1))
	}
	p.wholeUnit = math.Ldexp(1, -min(16, 62-bits.Len64(uint64(m.Horizon))))
	p.meanTime = mean(p.load) / float64(m.Jobs)
	p.measureSpread()
	p.fit(longest)
	return p
}

func (p *instance) measureSpread() {
	const sample = 200 // jobs
	means := make([]float64, p.Machines)
	for machine, load := range p.load {
		means[machine] = float64(load) / float64(p.Jobs)
	}
	var squares, count float64
	for job := 0; job < p.Jobs; job += 1 + p.Jobs/sample {
		offset := mean(p.Job(job)) - p.meanTime
		for machine, time := range p.Job(job) {
			residue := float64(time) - means[machine] - offset
			squares += float64(residue * residue)
		}
		count += float64(p.Machines - 1)
	}
	p.spread = max(math.Sqrt(squares/max(count, 1)), p.meanTime/1000, 1e-3)
}

// fit chooses the largest scale on which the longest job stays below the top of a lane.
func (p *instance) fit(longest int64) {
	shift := 16 - bits.Len64(uint64(longest)+uint64(longest)>>15)
	p.up, p.down = uint(max(shift, 0)), uint(max(-shift, 0))
	p.ceiling = int64(min(uint64(lanes.Top)>>p.up<<p.down, math.MaxInt64))
	p.scale = math.Ldexp(1, shift)
}

// narrow returns a time on the scale of the lanes, rounded down. One beyond
// the ceiling is still no shorter there than any job.
func (p *instance) narrow(time int64) uint16 {
	return uint16(min(time, p.ceiling) << (p.up & 63) >> (p.down & 63))
}

// narrowGaps writes the gaps of a front on the scale of the lanes.
func narrowGaps[T timeInt](p *instance, gaps []uint16, front []T) {
	gaps = gaps[:len(front)]
	ceiling, factor, before := p.ceiling, int64(1)<<p.up, int64(0)
	if p.down == 0 {
		for machine, free := range front {
			gaps[machine] = uint16(min(int64(free)-before, ceiling) * factor)
			before = int64(free)
		}
		return
	}
	for machine, free := range front {
		gaps[machine] = p.narrow(int64(free) - before)
		before = int64(free)
	}
}

// gain returns a factor for the scores of a level, which makes up for the bits
// that small weights lose. It keeps the heaviest weight below 1.
func (p *instance) gain(heaviest float64, fromEmpty bool) float64 {
	gain := max(1, math.Sqrt(float64(p.Machines))/2)
	if fromEmpty { // idle times are then as long as whole jobs
		gain = 0.5
	}
	return min(gain, 1/heaviest)
}

// lane rounds a number down to one that a lane holds.
func lane(value float64) uint16 {
	return uint16(min(max(value, 0), lanes.Top))
}

// laneWeight writes a weight from 0 to 1 in 65536ths.
func laneWeight(weight float64) uint16 {
	return lane(weight * (1 << 16))
}
