package report

import (
	"slices"

	"example.com/mh/internal/study/stats"
)

// level is the level of significance.
const level = 0.05

// tests holds the outcome of the tests of significance.
type tests struct {
	// unit is what counts as one observation, "instance" or "run", and blocks is
	// their number.
	unit     string
	blocks   int
	pairs    []pair
	friedman stats.RankSum
}

// A pair compares two configurations, of which first is the control, or else has the lower
// ARPD. Its negative differences are those where first did better.
type pair struct {
	first, second int
	stats.SignedRank
	holm float64
}

// test runs the tests of significance. By default an instance is one observation,
// since seeds on one instance say nothing about other instances. If there is only
// one instance, and its runs vary, each run is one.
func (r *Report) test() tests {
	t, ranking := tests{unit: r.options.Pairs}, r.ranking()
	if t.unit == "" {
		t.unit = "instance"
		if len(r.all.instances) == 1 && r.all.instances[0].varies(ranking...) {
			t.unit = "run"
		}
	}
	if r.control != noControl {
		ranking = slices.DeleteFunc(ranking, func(i int) bool { return i == r.control })
		ranking = slices.Insert(ranking, 0, r.control)
	}
	for place, first := range ranking {
		for _, second := range ranking[place+1:] {
			if r.control == noControl || first == r.control {
				t.pairs = append(t.pairs, compare(r.all, t.unit, first, second))
			}
		}
	}
	adjust(t.pairs)
	t.blocks, t.friedman = r.friedman(r.all, t.unit)
	return t
}

func compare(c class, unit string, first, second int) pair {
	return pair{first: first, second: second, SignedRank: stats.Wilcoxon(c.differences(unit, first, second))}
}

// differences returns the RPD of first less that of second, for each instance or each run.
func (c class) differences(unit string, first, second int) (differences []float64) {
	for _, block := range c.blocks(unit, first, second) {
		differences = append(differences, denoise(block[0]-block[1]))
	}
	return differences
}

// adjust applies Holm's correction to a family of tests.
func adjust(pairs []pair) {
	p := make([]float64, len(pairs))
	for i, pair := range pairs {
		p[i] = pair.P
	}
	for i, adjusted := range stats.Holm(p) {
		pairs[i].holm = adjusted
	}
}

// friedman ranks all configurations, and also returns the number of blocks.
func (r *Report) friedman(c class, unit string) (int, stats.RankSum) {
	blocks := c.blocks(unit, slices.Sorted(slices.Values(r.ranking()))...)
	for _, block := range blocks {
		for i := range block {
			block[i] = denoise(block[i])
		}
	}
	return len(blocks), stats.Friedman(blocks)
}

// blocks returns the RPD of some configurations, for each instance or each run.
// Runs that all repeat one result count once.
func (c class) blocks(unit string, configurations ...int) (blocks [][]float64) {
	add := func(one *instance, value func(configuration int) float64) {
		block := make([]float64, len(configurations))
		for i, configuration := range configurations {
			block[i] = one.rpd(value(configuration))
		}
		blocks = append(blocks, block)
	}
	for _, one := range c.instances {
		if unit == "instance" || !one.varies(configurations...) {
			add(one, one.mean)
			continue
		}
		for run := range one.pairedRuns(configurations) {
			add(one, func(configuration int) float64 { return one.values[configuration][run%len(one.values[configuration])] })
		}
	}
	return blocks
}

// winsBySeed tests a pair on each instance alone, and names the instances on
// which each of the two is significantly better.
func (r *Report) winsBySeed(p pair) map[int][]string {
	var pairs []pair
	for _, one := range r.all.instances {
		pairs = append(pairs, compare(class{instances: []*instance{one}}, "run", p.first, p.second))
	}
	adjust(pairs)
	wins := map[int][]string{}
	for i, pair := range pairs {
		wins[pair.winner()] = append(wins[pair.winner()], r.all.instances[i].Name)
	}
	return wins
}

// winner returns the significantly better configuration, or -1.
func (p pair) winner() int {
	switch {
	case p.holm >= level:
		return -1
	case p.Lean() < 0:
		return p.first
	}
	return p.second
}

// pairsOfLeader returns the pairs of the control, or else of the configuration with the lowest ARPD.
func (t tests) pairsOfLeader() []pair {
	return slices.DeleteFunc(slices.Clone(t.pairs), func(p pair) bool { return p.first != t.pairs[0].first })
}

// tooFew reports whether even winning every block would not be significant.
func (t tests) tooFew() bool {
	wins := make([]float64, t.blocks)
	for i := range wins {
		wins[i] = float64(i + 1)
	}
	return stats.Wilcoxon(wins).P*float64(len(t.pairs)) >= level
}
