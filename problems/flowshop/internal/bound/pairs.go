package bound

import (
	"cmp"
	"math"
	"slices"
)

// byPairs bounds the makespan by the given number of pairs of the busiest machines, at least one.
func (r *Relaxation) byPairs(pairs int) (bound int64) {
	for k, one := range r.machines {
		for _, other := range r.machines[:k] {
			if one.index < other.index {
				bound = max(bound, r.byPair(one, other))
			} else {
				bound = max(bound, r.byPair(other, one))
			}
			pairs--
			if pairs <= 0 {
				return bound
			}
		}
	}
	return bound
}

// byPair lets only two machines take one job at a time, so that those between them
// are a fixed lag. Johnson's rule, on the times plus the lag, gives the best order
// (Mitten, 1959; Lageweg, Lenstra and Rinnooy Kan, 1978).
func (r *Relaxation) byPair(first, second *machine) int64 {
	type job struct{ a, lag, b int64 }
	jobs := make([]job, r.Jobs)
	clock, after := int64(math.MaxInt64), int64(math.MaxInt64)
	for index := range jobs {
		one, two := first.jobs[index], second.jobs[index]
		jobs[index] = job{one.time, two.before - one.before - r.Job(index)[first.index] - two.setup, two.time}
		clock = min(clock, max(first.head(r.Model, index), r.ReadyOf(first.index)-one.setup))
		after = min(after, two.after)
	}
	slices.SortFunc(jobs, func(x, y job) int {
		switch early := x.a < x.b; {
		case early && y.a < y.b:
			return cmp.Compare(x.a+x.lag, y.a+y.lag)
		case early:
			return -1
		case y.a < y.b:
			return +1
		}
		return cmp.Compare(y.b+y.lag, x.b+x.lag)
	})
	end := int64(math.MinInt64)
	for _, j := range jobs {
		clock += j.a
		end = max(end, clock+j.lag) + j.b
	}
	return end + after
}
