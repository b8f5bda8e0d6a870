// Package report turns the results of an experiment into what a paper needs:
// tables, tests of significance, a verdict in plain words, and a page of charts.
//
// Configurations are compared only on the instances and seeds that all of them
// have finished, so an experiment may be read while it runs. The results of other
// solvers count as further configurations, with any number of runs.
package report

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/stats"
)

// Options choose what is compared, and how. The zero value suits most uses.
type Options struct {
	// Configurations names those to compare; none means all.
	Configurations []string
	// Pairs is "instance" or "run": what the tests take as one observation.
	Pairs string
	// Within is the RPD that counts as reaching the target.
	Within *float64
	// Rivals are compared as the configurations are.
	Rivals []*experiment.Rival
	// Labels holds NAME=LABEL for each configuration or rival that is shown by another name.
	Labels []string
	// Control names the one that all others are tested against; without it, all pairs are tested.
	Control string
}

// A Report is an analysed experiment.
type Report struct {
	results *experiment.Results
	options Options
	comparison
	// classes group the instances by size, and all holds every one.
	classes []class
	all     class
	tests   tests
}

// A class is a set of instances.
type class struct {
	name      string
	instances []*instance
}

// New analyses results.
func New(results *experiment.Results, options Options) (*Report, error) {
	r := &Report{results: results, options: options, all: class{name: "All"}}
	if err := r.choose(results, options); err != nil {
		return nil, err
	}
	for index := range results.Instances {
		if one := r.newInstance(index); one != nil {
			r.all.instances = append(r.all.instances, one)
		}
	}
	if len(r.all.instances) == 0 && len(options.Rivals) > 0 {
		return nil, errors.New("there is nothing to report: no instance has a value from every configuration and imported solver; choose some with --config")
	} else if len(r.all.instances) == 0 {
		return nil, errors.New("there is nothing to report yet: no instance and seed has been finished by every configuration")
	}
	r.groupBySize()
	r.tests = r.test()
	return r, nil
}

// sweepPrefix returns what the names in a sweep of swaps or settings all begin
// with, up to a space or an equals sign, and "" for any other experiment.
func sweepPrefix(configurations []experiment.Configuration) string {
	prefix := configurations[0].Name
	for _, c := range configurations {
		if len(configurations) == 1 || len(c.Overrides) == 0 {
			return ""
		}
		for prefix != "" && (len(prefix) >= len(c.Name) || !strings.HasPrefix(c.Name, prefix)) {
			prefix = prefix[:strings.LastIndexAny(prefix[:len(prefix)-1], " =")+1]
		}
	}
	// If a name has a further PATH=VALUE after the prefix, the prefix must not end
	// inside the first one.
	if slices.ContainsFunc(configurations, func(c experiment.Configuration) bool { return strings.Contains(c.Name[len(prefix):], "=") }) {
		return prefix[:strings.LastIndex(prefix, " ")+1]
	}
	return prefix
}

func (r *Report) groupBySize() {
	sorted := slices.SortedStableFunc(slices.Values(r.all.instances), func(a, b *instance) int {
		return cmp.Or(a.N()-b.N(), a.Machines-b.Machines)
	})
	for _, one := range sorted {
		if len(r.classes) == 0 || r.classes[len(r.classes)-1].name != one.Class() {
			r.classes = append(r.classes, class{name: one.Class()})
		}
		last := &r.classes[len(r.classes)-1]
		last.instances = append(last.instances, one)
	}
}

// arpd is the mean over the instances of one configuration's mean RPD.
func (c class) arpd(configuration int) float64 {
	sum := 0.0
	for _, one := range c.instances {
		sum += one.rpd(one.mean(configuration))
	}
	return denoise(sum / float64(len(c.instances)))
}

// arpds returns the ARPD of every configuration.
func (r *Report) arpds(c class) []float64 {
	arpds := make([]float64, len(r.names))
	for i := range arpds {
		arpds[i] = c.arpd(i)
	}
	return arpds
}

// ranking lists the configurations from the lowest ARPD up.
func (r *Report) ranking() []int { return stats.Ascending(r.arpds(r.all)) }
