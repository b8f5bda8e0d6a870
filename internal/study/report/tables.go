package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/internal/study/chart"
	"example.com/mh/internal/support/table"
)

// Sizes returns the ARPD of each configuration by size class.
func (r *Report) Sizes() table.Table {
	t := table.Table{Title: "ARPD (%) by size; lower is better", Summary: len(r.classes) > 1}
	t.Columns = slices.Concat([]table.Column{{Name: "Size"}}, numeric("", "Instances"), numeric("", r.names...))
	for _, class := range r.classesAndAll() {
		t.Rows = append(t.Rows, append([]table.Cell{{Text: class.name}, count(len(class.instances))}, markLowest(r.arpds(class), 3)...))
	}
	return t
}

// mainSizes gives each configuration a row where their columns would not fit a screen.
func (r *Report) mainSizes() table.Table {
	const mostColumns = 5
	t := r.Sizes()
	if len(r.names) <= max(mostColumns, len(t.Rows)) {
		return t
	}
	turned := table.Table{Title: t.Title, Columns: []table.Column{{Name: "Size"}}}
	for _, row := range t.Rows {
		turned.Columns = append(turned.Columns, table.Column{Name: row[0].Text, Numeric: true})
	}
	for i, column := range t.Columns[1:] {
		cells := []table.Cell{{Text: column.Name}}
		for _, row := range t.Rows {
			cells = append(cells, row[1+i])
		}
		turned.Rows = append(turned.Rows, cells)
	}
	return turned
}

func (r *Report) classesAndAll() []class {
	if len(r.classes) == 1 {
		return r.classes
	}
	return append(slices.Clone(r.classes), r.all)
}

// Instances returns, for each instance and configuration, the best and mean
// values and the number of runs that reached the reference.
func (r *Report) Instances() table.Table {
	t := table.Table{Title: "Values by instance; hits are runs that reached the reference"}
	t.Columns = []table.Column{{Name: "Instance"}, {Name: "Size"}, {Name: "Reference", Numeric: true}, {Name: "Runs", Numeric: true}}
	for _, group := range r.names {
		t.Columns = append(t.Columns, numeric(group, "Best", "Mean", "Hits")...)
	}
	for _, one := range r.all.instances {
		row := []table.Cell{{Text: one.Name}, {Text: one.Class()}, {Text: one.referenceText}, count(len(one.values[0]))}
		means := make([]float64, len(r.names))
		for i := range means {
			means[i] = one.mean(i)
		}
		_, decimals, _ := strings.Cut(one.referenceText, ".")
		for i, mean := range markBest(means, one.bestOf(means), len(decimals)+1) {
			row = append(row, table.Cell{Text: one.best(i)}, mean, count(one.hits(i)))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// Tests returns the Wilcoxon test of every pair of configurations.
func (r *Report) Tests() table.Table { return r.testsOf(r.tests.pairs) }

// mainPairs keeps the tables of pairs short where there are very many.
func (r *Report) mainPairs() []pair {
	if len(r.names) > chart.MaxSeries {
		return r.tests.pairsOfLeader()
	}
	return r.tests.pairs
}

func (r *Report) testsOf(pairs []pair) table.Table {
	t := table.Table{Title: fmt.Sprintf("Wilcoxon signed-rank tests, paired by %s; wins are the first's", r.tests.unit)}
	t.Columns = []table.Column{{Name: "First"}, {Name: "Second"}}
	t.Columns = append(t.Columns, numeric("", "Wins", "Ties", "Losses", "V", "p", "Holm p")...)
	t.Columns = append(t.Columns, table.Column{Name: "Better"})
	for _, p := range pairs {
		better := map[int]string{-1: "neither", p.first: "first", p.second: "second"}[p.winner()]
		t.Rows = append(t.Rows, []table.Cell{
			{Text: r.names[p.first]}, {Text: r.names[p.second]}, count(p.Negative), count(p.Zero), count(p.Positive), {Text: exact(p.V)},
			{Text: probability(p.P), Exact: exact(p.P)}, {Text: probability(p.holm), Exact: exact(p.holm), Best: p.winner() >= 0}, {Text: better},
		})
	}
	return t
}

// Ranks returns each configuration's overall figures, from the lowest ARPD up.
func (r *Report) Ranks() table.Table {
	t := table.Table{Title: fmt.Sprintf("Friedman ranks by %s; 1 is best", r.tests.unit), Columns: []table.Column{{Name: "Configuration"}}}
	t.Columns = append(t.Columns, numeric("", "ARPD", "Mean rank", "Hits", "Mean seconds")...)
	ranks := markLowest(r.tests.friedman.MeanRanks, 2)
	for _, i := range r.ranking() {
		hits, runs, seconds := 0, 0.0, 0.0
		for _, one := range r.all.instances {
			hits += one.hits(i)
			for _, record := range one.records[i] {
				runs, seconds = runs+1, seconds+record.Seconds
			}
		}
		t.Rows = append(t.Rows, []table.Cell{{Text: r.names[i]}, rounded(r.all.arpd(i), 3), ranks[i], count(hits), rounded(seconds/runs, 3)})
	}
	return t
}

// numeric returns a numeric column for each name, under a group or none.
func numeric(group string, names ...string) (columns []table.Column) {
	for _, name := range names {
		columns = append(columns, table.Column{Group: group, Name: name, Numeric: true})
	}
	return columns
}

// markLowest rounds values and marks the lowest, if there is more than one value.
func markLowest(values []float64, decimals int) []table.Cell {
	return markBest(values, slices.Index(values, slices.Min(values)), decimals)
}

// markBest rounds values and marks those equal to the one at an index, if there is more than one value.
func markBest(values []float64, at, decimals int) []table.Cell {
	best := rounded(values[at], decimals+4).Text
	cells := make([]table.Cell, len(values))
	for i, value := range values {
		cells[i] = rounded(value, decimals)
		cells[i].Best = len(values) > 1 && rounded(value, decimals+4).Text == best
	}
	return cells
}

// rounded leaves the cell of a figure that cannot be computed empty.
func rounded(value float64, decimals int) table.Cell {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return table.Cell{}
	}
	return table.Cell{Text: strconv.FormatFloat(value, 'f', decimals, 64), Exact: exact(value)}
}

func exact(value float64) string {
	if value > 0 && value < 1e-6 {
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

func count(n int) table.Cell { return table.Cell{Text: strconv.Itoa(n)} }
