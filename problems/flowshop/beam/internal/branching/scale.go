package branching

import (
	"math"
	"math/bits"

	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/internal/model"
)

// A laneScale turns a shop's times and weights into the numbers of 16-bit lanes.
type laneScale struct {
	// A lane holds the time t as t<<up>>down, which is t·scale. Either up or down is 0.
	up, down uint
	scale    float64
	// longest is the longest time that a lane holds.
	longest int64
	// maxGain is the largest factor on the weights at which a typical child's score fits a lane.
	maxGain float64
	// Weights are rounded to multiples of wholeUnit for sums in integers. It is large enough that Σ
	// weight·time cannot overflow for weights that sum to 1.
	wholeUnit float64
}

// newLaneScale chooses the largest scale on which a lane holds the longest job
// with the longest setup, and twice that if jobs may wait for their release.
func newLaneScale(m *model.Model, longestJob, longestSetup int64) laneScale {
	span, maxGain := uint64(max(longestJob+longestSetup, 1)), max(1, math.Sqrt(float64(m.Machines))/2)
	if longestSetup > 0 {
		maxGain = min(maxGain, float64(span)/float64(longestSetup)/2)
	}
	shift := 16 - bits.Len64(span+span>>15)
	if m.Release != nil {
		shift, maxGain = shift-1, min(maxGain, 1)
	}
	up, down := uint(max(shift, 0)), uint(max(-shift, 0))
	longest := int64(math.MaxInt64)
	if down < 48 {
		longest = lanes.Top >> up << down
	}
	return laneScale{
		up: up, down: down, scale: math.Ldexp(1, shift), longest: longest, maxGain: maxGain,
		wholeUnit: math.Ldexp(1, -min(16, 62-bits.Len64(uint64(m.Horizon)))),
	}
}

// narrow returns a time on the scale of the lanes, rounded down. A longer time than a lane holds
// becomes longest, which is still at least the work of any job.
func (s *laneScale) narrow(time int64) uint16 {
	return uint16(min(time, s.longest) << (s.up & 63) >> (s.down & 63))
}

// narrowGaps writes the gaps of a front on the scale of the lanes, the first
// counted from origin. A machine is taken to be free no sooner than the one before.
func narrowGaps[T timeInt](s *laneScale, gaps []uint16, front []T, origin int64) {
	gaps = gaps[:len(front)]
	longest, factor, before := s.longest, int64(1)<<s.up, origin
	if s.down == 0 {
		for machine, time := range front {
			free := max(int64(time), before)
			gaps[machine], before = uint16(min(free-before, longest)*factor), free
		}
		return
	}
	for machine, time := range front {
		free := max(int64(time), before)
		gaps[machine], before = s.narrow(free-before), free
	}
}

// narrowSlack writes how far each busy time lies below a bound, on the scale of the lanes.
func narrowSlack[T timeInt](s *laneScale, slack []uint16, busy []T, bound int64) {
	slack = slack[:len(busy)]
	longest, factor := s.longest, int64(1)<<s.up
	if s.down == 0 {
		for machine, time := range busy {
			slack[machine] = uint16(min(bound-int64(time), longest) * factor)
		}
		return
	}
	for machine, time := range busy {
		slack[machine] = s.narrow(bound - int64(time))
	}
}

// gain returns a factor for the weights of a level, so that small weights keep more bits in a lane.
// The heaviest weight times the factor is at most 1. fromEmpty says that no job is placed yet.
func (s *laneScale) gain(heaviest float64, fromEmpty bool) float64 {
	if fromEmpty { // idle times are then as long as whole jobs
		return min(0.5, 1/heaviest)
	}
	return min(s.maxGain, 1/heaviest)
}

// laneValue rounds a number down to one that a lane holds.
func laneValue(value float64) uint16 {
	if value > 0 {
		return uint16(min(value, lanes.Top))
	}
	return 0
}

// laneWeight writes a weight from 0 to 1 in 65536ths.
func laneWeight(weight float64) uint16 {
	return laneValue(weight * (1 << 16))
}
