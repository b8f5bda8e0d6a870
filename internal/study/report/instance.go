package report

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"example.com/mh/internal/study/experiment"
)

// An instance holds the runs on one instance that are compared.
type instance struct {
	experiment.Instance
	// records and values are by configuration, and then by seed.
	records [][]*experiment.Record
	values  [][]float64
	// reference is the best-known value, or else the experiment's best.
	reference     float64
	referenceText string
	// scale is the deviation that counts as 100%.
	scale float64
}

// newInstance returns nil if some entrant has no run to compare. A seed is compared if
// every configuration has finished it.
func (r *Report) newInstance(index int) *instance {
	one := &instance{Instance: r.results.Instances[index]}
	run := func(e entrant, seed int64) experiment.Run {
		return experiment.Run{Configuration: e.configuration, Instance: index, Seed: seed}
	}
	seeds := slices.DeleteFunc(slices.Collect(r.results.Seeds()), func(seed int64) bool {
		return slices.ContainsFunc(r.entrants, func(e entrant) bool { return e.rival == nil && !r.results.Finished(run(e, seed)) })
	})
	for _, e := range r.entrants {
		var records []*experiment.Record
		if e.rival != nil {
			records = e.rival.Records[index]
		} else {
			for _, seed := range seeds {
				records = append(records, r.results.Records[run(e, seed)])
			}
		}
		if len(records) == 0 {
			return nil
		}
		values := make([]float64, len(records))
		for k, record := range records {
			values[k] = value(string(record.Value))
		}
		one.records, one.values = append(one.records, records), append(one.values, values)
	}
	one.setReference()
	return one
}

func (i *instance) setReference() {
	all := slices.Concat(i.values...)
	i.referenceText = i.BestKnown
	if i.BestKnown == "" {
		i.referenceText = string(slices.Concat(i.records...)[i.bestOf(all)].Value)
	}
	i.reference = value(i.referenceText)
	// A deviation from 0 has no percentage. The literature then uses the relative
	// deviation index, in which the worst run is 100%.
	i.scale = math.Abs(i.reference)
	if i.scale == 0 {
		i.scale = max(slices.Max(all), -slices.Min(all))
	}
	if i.scale == 0 {
		i.scale = 1
	}
}

// pairedRuns returns how many runs of some configurations can be paired in order. A
// single value is paired with every run of the others.
func (i *instance) pairedRuns(configurations []int) int {
	runs := 1
	for _, configuration := range configurations {
		if own := len(i.values[configuration]); runs == 1 || own > 1 && own < runs {
			runs = own
		}
	}
	return runs
}

// varies reports whether the seed has changed the value of any of the configurations.
func (i *instance) varies(configurations ...int) bool {
	return slices.ContainsFunc(configurations, func(c int) bool { return slices.Min(i.values[c]) != slices.Max(i.values[c]) })
}

// rpd is the relative percentage deviation of a value from the reference. Above 0 is worse.
func (i *instance) rpd(value float64) float64 {
	if i.Maximise {
		return 100 * (i.reference - value) / i.scale
	}
	return 100 * (value - i.reference) / i.scale
}

// bestOf returns the index of the best of some values.
func (i *instance) bestOf(values []float64) int {
	if i.Maximise {
		return floats.MaxIdx(values)
	}
	return floats.MinIdx(values)
}

func (i *instance) mean(configuration int) float64 {
	return stat.Mean(i.values[configuration], nil)
}

// best returns the best value of a configuration, as it was written.
func (i *instance) best(configuration int) string {
	return string(i.records[configuration][i.bestOf(i.values[configuration])].Value)
}

// hits counts the runs of a configuration that reached the reference.
func (i *instance) hits(configuration int) (count int) {
	for _, value := range i.values[configuration] {
		if i.rpd(value) <= 0 {
			count++
		}
	}
	return count
}

// value reads a number that package experiment has checked.
func value(text string) float64 {
	number, _ := strconv.ParseFloat(text, 64)
	return number
}

// denoise rounds a percentage to ten decimals, so that noise in the last bits
// neither breaks a tie nor hides a zero.
func denoise(percentage float64) float64 {
	return math.Round(percentage*1e10)/1e10 + 0
}
