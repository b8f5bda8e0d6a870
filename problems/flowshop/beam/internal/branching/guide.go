package branching

// staleLevels returns the number of levels for which a guide keeps its weights and
// penalties. Computing them takes as long as expanding some dozen nodes, which
// only a narrow pass in a large shop notices.
func (s *instance) staleLevels(depth, nodes int) int {
	open := s.Jobs - depth
	return 1 + min(open/32, open*s.Machines/4096, 128/nodes)
}

// A sideGuide holds the weights of the machines and the penalties of the jobs for
// one end of the order. At the far end the machines are numbered from the last.
type sideGuide struct {
	*instance
	*Coefficients
	mirrored bool

	// weights holds the machines' weights, which sum to 1. wholeWeights holds them as multiples of
	// [laneScale.wholeUnit], and laneWeights in 65536ths, after multiplying by [laneScale.gain].
	weights      []float64
	wholeWeights []int64
	laneWeights  []uint16
	penalties    []float64 // by lane
	factors      []float64 // scratch, by the shop's machine
}

func newSideGuide(s *instance, c *Coefficients, mirrored bool) sideGuide {
	return sideGuide{
		instance: s, Coefficients: c, mirrored: mirrored,
		weights: make([]float64, s.Machines), wholeWeights: make([]int64, s.Machines), laneWeights: make([]uint16, s.Machines),
		penalties: make([]float64, s.Jobs), factors: make([]float64, s.Machines),
	}
}

// machine turns the side's number for a machine into the shop's.
func (g *sideGuide) machine(index int) int {
	if g.mirrored {
		return g.Machines - 1 - index
	}
	return index
}

// weighMachines sets each machine's weight in proportion to its share of the
// [paths], times the exponential of
//
//	(Place + PlaceAtStart·start + PlaceAtEnd·end)·place + PlaceSquared·place²
//	+ Load·saturate(load, Damping)
func (g *sideGuide) weighMachines(l *level, shares []float64) {
	linear, load := g.Place.at(l.progress)+sumOfProducts(g.PlaceAtStart, l.start, g.PlaceAtEnd, l.end), g.Load.at(l.progress)
	for index, place := range g.place {
		g.weights[index] = sumOfProducts(linear, place, g.PlaceSquared, place*place, load, saturate(l.excess[g.machine(index)], g.Damping))
	}
	softmax(g.weights)
	sum := dot(g.weights, shares)
	for index, share := range shares {
		g.weights[index] *= share / sum
		g.wholeWeights[index] = int64(g.weights[index] / g.wholeUnit)
	}
}

// penalize sets the penalty for placing each lane's job now, in units of time. It
// is Drift·drift + the mean over the machines of factor·time:
//
//	factor = size + slope·place + Balance·saturate(load, 1/3)
//	size   = Size + SizeAtStart·start + SizeAtEnd·end
//	slope  = Slope + SlopeAtEnd·end
func (g *sideGuide) penalize(l *level, jobs []int) {
	size := g.Size.at(l.progress) + sumOfProducts(g.SizeAtStart, l.start, g.SizeAtEnd, l.end)
	slope := g.Slope.at(l.progress) + float64(g.SlopeAtEnd*l.end)
	for index, place := range g.place {
		machine := g.machine(index)
		balance := saturate(l.excess[machine], 1.0/bottleneck)
		g.factors[machine] = (size + sumOfProducts(slope, place, g.Balance.at(l.progress), balance)) / float64(g.Machines)
	}
	drift := g.Drift.at(l.progress)
	for lane, job := range jobs {
		g.penalties[lane] = dot(g.factors, g.Job(job)) + float64(drift*g.drift[job])
	}
}
