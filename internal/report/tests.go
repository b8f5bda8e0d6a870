package report

import (
	"slices"

	"example.com/mh/internal/stats"
)

const (
	// level is the level of significance.
	level = 0.05
	// fewestPairs is the least number of pairs whose exact test can reach level.
	fewestPairs = 6
)

// tests holds the outcome of the tests of significance.
type tests struct {
	// unit is "instance" or "run", and blocks their number.
	unit     string
	blocks   int
	pairs    []pair
	friedman stats.RankSum
}

// A pair compares two configurations, of which first has the lower ARPD. Its
// negative differences are those where first did better.
type pair struct {
	first, second int
	stats.SignedRank
	holm float64
}

// test pairs by instance, since seeds on one instance say nothing about other
// instances. With too few instances for that, it pairs single runs.
func (r *Report) test() tests {
	t := tests{unit: r.options.Pairs}
	if t.unit == "" {
		t.unit = "instance"
		if len(r.all.instances) < fewestPairs && r.results.Runs > 1 {
			t.unit = "run"
		}
	}
	blocks := r.blocks(r.all, t.unit)
	t.blocks = len(blocks)
	ranking, differences := r.ranking(), make([]float64, len(blocks))
	var p []float64
	for place, first := range ranking {
		for _, second := range ranking[place+1:] {
			for i, block := range blocks {
				differences[i] = settle(block[first] - block[second])
			}
			test := stats.Wilcoxon(differences)
			t.pairs, p = append(t.pairs, pair{first: first, second: second, SignedRank: test}), append(p, test.P)
		}
	}
	for i, adjusted := range stats.Holm(p) {
		t.pairs[i].holm = adjusted
	}
	t.friedman = friedman(blocks)
	return t
}

// friedman settles the blocks in place, and tests them.
func friedman(blocks [][]float64) stats.RankSum {
	for _, block := range blocks {
		for i := range block {
			block[i] = settle(block[i])
		}
	}
	return stats.Friedman(blocks)
}

// blocks returns the RPD of each configuration, for each instance or each run.
func (r *Report) blocks(c class, unit string) (blocks [][]float64) {
	add := func(one *instance, value func(configuration int) float64) {
		block := make([]float64, len(r.names))
		for configuration := range block {
			block[configuration] = one.rpd(value(configuration))
		}
		blocks = append(blocks, block)
	}
	for _, one := range c.instances {
		if unit == "instance" {
			add(one, one.mean)
			continue
		}
		for seed := range one.seeds() {
			add(one, func(configuration int) float64 { return one.values[configuration][seed] })
		}
	}
	return blocks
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

// leaders returns the pairs of the configuration with the lowest ARPD.
func (t tests) leaders() []pair {
	return slices.DeleteFunc(slices.Clone(t.pairs), func(p pair) bool { return p.first != t.pairs[0].first })
}

// hopeless reports whether even a clean sweep would not be significant.
func (t tests) hopeless() bool {
	sweep := make([]float64, t.blocks)
	for i := range sweep {
		sweep[i] = float64(i + 1)
	}
	return stats.Wilcoxon(sweep).P*float64(len(t.pairs)) >= level
}
