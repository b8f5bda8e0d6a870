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

// newInstance returns nil if no seed has been finished by every configuration.
func (r *Report) newInstance(index int) *instance {
	one := &instance{Instance: r.results.Instances[index]}
	one.records, one.values = make([][]*experiment.Record, len(r.names)), make([][]float64, len(r.names))
	for seed := range r.results.Seeds() {
		run := func(configuration int) experiment.Run {
			return experiment.Run{Configuration: configuration, Instance: index, Seed: seed}
		}
		if slices.ContainsFunc(r.configurations, func(c int) bool { return !r.results.Finished(run(c)) }) {
			continue
		}
		for i, configuration := range r.configurations {
			record := r.results.Records[run(configuration)]
			one.records[i], one.values[i] = append(one.records[i], record), append(one.values[i], value(string(record.Value)))
		}
	}
	if one.seeds() == 0 {
		return nil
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

func (i *instance) seeds() int { return len(i.values[0]) }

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
