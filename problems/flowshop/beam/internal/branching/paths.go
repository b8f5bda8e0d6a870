package branching

import (
	"math"

	"example.com/mh/framework"
)

// paths estimates where the critical path will run through the open jobs. A path
// leaves the front on machine i, and reaches the other end on machine k ≥ i. With
// r open jobs, its length is about
//
//	front(i) + (load(i) + load(k))/2 + meanTime·(k-i) + back front(k)
//	+ Detour·spread·√(r·(k-i)),
//
// since a path that may change machines can collect the longer times. Its weight
// is in proportion to exp(Sharpness·length / (spread·√(r + |SpareJobs|))).
type paths struct {
	*instance
	// shares holds the weight of the paths that end on each machine, at each side.
	// At side 1 the machines are numbered from the last.
	shares [2][]float64
	// occupancy is the share of the paths' operations that each machine has.
	occupancy []float64
	// A path's weight is ends[0][i]·ends[1][k]·detours[k-i].
	ends    [2][]float64
	detours []float64
	// perMachine[d] is 1/(d+1).
	perMachine []float64
}

func newPaths(s *instance) paths {
	byMachine := func() []float64 { return make([]float64, s.Machines) }
	p := paths{s, [2][]float64{byMachine(), byMachine()}, byMachine(), [2][]float64{byMachine(), byMachine()}, byMachine(), byMachine()}
	for distance := range p.perMachine {
		p.perMachine[distance] = 1 / float64(distance+1)
	}
	return p
}

// scales returns the exponent of a unit of length, and the factor of √(k-i) in a length.
func (p *paths) scales(c *Coefficients, l *level) (sharpness, detour float64) {
	return c.Sharpness.at(l.progress) / (p.spread * math.Sqrt(l.open+math.Abs(c.SpareJobs))), c.Detour * p.spread * math.Sqrt(l.open)
}

// weighForward sets the shares of side 0 for an order that has no other end. All
// paths then reach the last machine, and the open work counts on the first of them.
func (p *paths) weighForward(c *Coefficients, l *level) {
	sharpness, detour := p.scales(c, l)
	for machine, free := range l.fronts[0] {
		distance := float64(p.Machines - 1 - machine)
		p.shares[0][machine] = sharpness * (free - l.fronts[0][0] + l.load[machine] + sumOfProducts(p.meanTime, distance, detour, math.Sqrt(distance)))
	}
	softmax(p.shares[0])
}

// weighBetween sets the shares and the occupancy for the paths between two fronts.
func (p *paths) weighBetween(c *Coefficients, l *level) {
	sharpness, detour := p.scales(c, l)
	last := p.Machines - 1
	for machine := range p.Machines {
		half, steps := float64(l.load[machine]/2), float64(p.meanTime*float64(machine))
		p.ends[0][machine] = sharpness * (l.fronts[0][machine] + half - steps)
		p.ends[1][machine] = sharpness * (l.fronts[1][last-machine] + half + steps)
		p.detours[machine] = framework.Exp(min(sharpness*detour*math.Sqrt(float64(machine)), 100))
	}
	softmax(p.ends[0])
	softmax(p.ends[1])
	clear(p.shares[1])
	clear(p.occupancy)
	total := 0.0
	for first, entry := range p.ends[0] {
		var share, passing float64 // of the paths from first, and of those that reach machine
		for machine := last; machine >= first; machine-- {
			weight := float64(entry * p.ends[1][machine] * p.detours[machine-first])
			share, passing = share+weight, passing+float64(weight*p.perMachine[machine-first])
			p.shares[1][last-machine] += weight
			p.occupancy[machine] += passing
		}
		p.shares[0][first], total = share, total+share
	}
	for machine := range p.occupancy {
		p.occupancy[machine] /= total
	}
}
