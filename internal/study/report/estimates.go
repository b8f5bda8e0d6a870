package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/mh/internal/study/stats"
	"example.com/mh/internal/support/table"
)

var estimateHeadings = []string{"SD", "95% low", "95% high"}

// Deviations returns how the values of each configuration spread on each instance.
func (r *Report) Deviations() table.Table {
	t := table.Table{Title: "Values by instance, with the standard deviation and the 95% confidence interval of the mean"}
	t.Columns = slices.Concat([]table.Column{{Name: "Instance"}, {Name: "Configuration"}}, numeric("", "Runs", "Mean"), numeric("", estimateHeadings...))
	for _, one := range r.all.instances {
		_, decimals, _ := strings.Cut(one.referenceText, ".")
		for i, values := range one.values {
			t.Rows = append(t.Rows, append([]table.Cell{{Text: one.Name}, {Text: r.names[i]}, count(len(values))}, estimateCells(stats.Mean(values), len(decimals)+1)...))
		}
	}
	return t
}

// Intervals returns how the RPD of each configuration spreads, from the lowest ARPD up.
func (r *Report) Intervals() table.Table {
	t := table.Table{Title: fmt.Sprintf("RPD (%%) by %s, with the 95%% confidence interval of its mean", r.tests.unit)}
	t.Columns = slices.Concat([]table.Column{{Name: "Configuration"}}, numeric("", sentenceCase(r.tests.unit)+"s", "Mean"), numeric("", estimateHeadings...))
	for _, i := range r.ranking() {
		sample := r.all.sample(r.tests.unit, i)
		t.Rows = append(t.Rows, append([]table.Cell{{Text: r.names[i]}, count(len(sample))}, estimateCells(stats.Mean(sample), 3)...))
	}
	return t
}

// sample returns the RPD of one configuration, for each instance or each run.
func (c class) sample(unit string, configuration int) []float64 {
	return slices.Concat(c.blocks(unit, configuration)...)
}

// Effects returns the size of the difference within each tested pair.
func (r *Report) Effects() table.Table { return r.effectsOf(r.tests.pairs) }

func (r *Report) effectsOf(pairs []pair) table.Table {
	t := table.Table{Title: fmt.Sprintf("Effect sizes: the first's RPD (%%) less the second's, by %s; A12 above 0.5 favours the first", r.tests.unit)}
	t.Columns = slices.Concat([]table.Column{{Name: "First"}, {Name: "Second"}}, numeric("", "Difference"), numeric("", estimateHeadings...), numeric("", "A12"))
	for _, p := range pairs {
		difference := stats.Mean(r.all.differences(r.tests.unit, p.first, p.second))
		t.Rows = append(t.Rows, slices.Concat(
			[]table.Cell{{Text: r.names[p.first]}, {Text: r.names[p.second]}}, estimateCells(difference, 3), []table.Cell{rounded(r.all.a12(p), 2)}))
	}
	return t
}

// a12 is the chance that a run of the first beats a run of the second, as a mean over the instances.
func (c class) a12(p pair) float64 {
	sum := 0.0
	for _, one := range c.instances {
		first, second := one.values[p.first], one.values[p.second]
		if one.Maximise {
			first, second = second, first
		}
		sum += stats.ChanceBelow(first, second)
	}
	return denoise(sum / float64(len(c.instances)))
}

func estimateCells(e stats.Estimate, decimals int) (cells []table.Cell) {
	for _, figure := range []float64{e.Mean, e.Deviation, e.Low, e.High} {
		cells = append(cells, rounded(figure, decimals))
	}
	return cells
}

// Targets returns how often each configuration reached the target of mh bench, and at what price.
func (r *Report) Targets() table.Table {
	t := table.Table{Title: "Runs that reached the target; the work of all runs is divided by their number"}
	t.Columns = append([]table.Column{{Name: "Configuration"}}, numeric("", "Runs", "On target", "Seconds per success", "Evaluations per success")...)
	for _, i := range r.ranking() {
		runs, successes, seconds, evaluations := 0, 0, 0.0, 0.0
		for _, one := range r.all.instances {
			for k, record := range one.records[i] {
				runs, seconds, evaluations = runs+1, seconds+record.Seconds, evaluations+float64(record.Evaluations)
				if one.Target != "" && one.rpd(one.values[i][k]) <= one.rpd(value(one.Target)) {
					successes++
				}
			}
		}
		if r.entrants[i].rival != nil {
			evaluations = math.NaN()
		}
		t.Rows = append(t.Rows, []table.Cell{
			{Text: r.names[i]}, count(runs), count(successes), rounded(seconds/float64(successes), 4), rounded(evaluations/float64(successes), 0),
		})
	}
	return t
}
