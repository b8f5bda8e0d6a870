package report

import (
	"cmp"
	"math"
	"slices"

	"example.com/mh/internal/study/chart"
	"example.com/mh/internal/study/experiment"
)

// samples is the number of points on a curve.
const samples = 160

// A clock is the horizontal axis of the curves: seconds, evaluations, or the share
// of the time limit.
type clock struct {
	label string
	// member is the index in an [experiment.Point] of what the axis shows, and
	// factor converts that to the axis's unit.
	member int
	factor func(*instance) float64
	// limit is where the axis ends, though a run may take a moment to stop.
	limit float64
}

// clock returns the horizontal axis of a class. That is evaluations if they are the
// only limit, since they do not depend on the machine. Otherwise it is time, as a
// share of the limit where the instances have different ones.
func (c class) clock(results *experiment.Results) clock {
	plain := func(*instance) float64 { return 1 }
	conditions, first := results.Conditions, results.TimeLimit(c.instances[0].Instance)
	switch {
	case conditions.Time == "" && conditions.Evaluations > 0:
		return clock{"Evaluations", experiment.Evaluations, plain, float64(conditions.Evaluations)}
	case slices.ContainsFunc(c.instances, func(one *instance) bool { return results.TimeLimit(one.Instance) != first }):
		share := func(one *instance) float64 { return 100 / results.TimeLimit(one.Instance).Seconds() }
		return clock{"Share of the time limit (%)", experiment.Seconds, share, 100}
	}
	return clock{"Seconds", experiment.Seconds, plain, cmp.Or(first.Seconds(), math.Inf(1))}
}

// A history is the RPD of one run over time. Its last point is the end.
type history struct {
	times, rpd []float64
	// weight makes every instance of a class count the same.
	weight float64
}

func (c class) histories(configuration int, by clock) (all []history) {
	// A logarithmic axis has no 0.
	floor := [...]float64{experiment.Seconds: 1e-6, experiment.Evaluations: 1}[by.member]
	for _, one := range c.instances {
		factor := by.factor(one)
		for seed, record := range one.records[configuration] {
			h := history{weight: 1 / float64(len(c.instances)*len(one.records[configuration]))}
			end := experiment.Point{record.Seconds, float64(record.Evaluations), one.values[configuration][seed]}
			for _, point := range append(slices.Clip(record.Trace), end) {
				h.times = append(h.times, min(max(point[by.member], floor)*factor, by.limit))
				h.rpd = append(h.rpd, one.rpd(point[experiment.Value]))
			}
			all = append(all, h)
		}
	}
	return all
}

// at returns the RPD at a time. Before the run's first solution, it returns the RPD
// of that solution.
func (h history) at(time float64) float64 {
	after, _ := slices.BinarySearch(h.times, math.Nextafter(time, math.Inf(1)))
	return h.rpd[max(after-1, 0)]
}

func (h history) end() float64 { return h.times[len(h.times)-1] }

// convergence returns the ARPD over time, until the last run has ended. It starts
// when nine runs in ten have a solution, so that one slow start does not delay it.
func convergence(histories []history) chart.Series {
	var starts []float64
	end := 0.0
	for _, h := range histories {
		starts, end = append(starts, h.times[0]), max(end, h.end())
	}
	slices.Sort(starts)
	start := max(starts[len(starts)*9/10], end/1e5)
	whole := sample(histories, start, end, history.at)
	// A run holds an arbitrary order until its constructor is done. That would
	// take much of both axes, so the curve begins once it has halved.
	halved := slices.IndexFunc(whole.Y, func(arpd float64) bool { return arpd <= whole.Y[0]/2 })
	if halved <= 0 {
		return whole
	}
	return sample(histories, max(start, min(whole.X[halved], end/4)), end, history.at)
}

// attainment is the percentage of runs that have come within an RPD.
func attainment(histories []history, within, start, end float64) chart.Series {
	return sample(histories, start, end, func(h history, time float64) float64 {
		if h.times[0] <= time && denoise(h.at(time)) <= within {
			return 100
		}
		return 0
	})
}

// firstHit returns the earliest time at which any run came within an RPD, or end if none did.
func firstHit(histories []history, within, end float64) float64 {
	earliest := end
	for _, h := range histories {
		if at := slices.IndexFunc(h.rpd, func(rpd float64) bool { return denoise(rpd) <= within }); at >= 0 {
			earliest = min(earliest, h.times[at])
		}
	}
	return earliest
}

// sample takes the mean of a measure at even steps of a logarithmic axis.
func sample(histories []history, start, end float64, measure func(history, float64) float64) (series chart.Series) {
	for step := samples - 1; step >= 0; step-- {
		time, mean := end*math.Pow(start/end, float64(step)/(samples-1)), 0.0
		for _, h := range histories {
			mean += h.weight * measure(h, time)
		}
		series.X, series.Y = append(series.X, time), append(series.Y, denoise(mean))
	}
	return series
}
