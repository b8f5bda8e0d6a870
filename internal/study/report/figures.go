package report

import (
	"fmt"
	"html/template"
	"math"
	"slices"
	"strconv"

	"example.com/mh/internal/study/chart"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/stats"
)

// mostPanels bounds the number of size classes that get charts of their own.
const mostPanels = 20

// A panel holds the charts of one class.
type panel struct {
	Name    string
	Figures []figure
}

type figure struct {
	Title, Caption string
	chart          *chart.Chart
	// Legend is nil where the page has one for all figures.
	Legend []key
}

func newFigure(title, caption string, c *chart.Chart) figure {
	return figure{Title: title, Caption: caption, chart: c}
}

// SVG comes from gonum/plot, which escapes every label.
func (f figure) SVG() template.HTML { return template.HTML(f.chart.Element()) }

// drawn lists the configurations in the charts: all, or of very many the control and the best.
func (r *Report) drawn() []int {
	ranking := r.ranking()
	last := min(len(ranking), chart.MaxSeries) - 1
	if slices.Index(ranking, r.control) > last {
		ranking[last] = r.control
	}
	return slices.Sorted(slices.Values(ranking[:last+1]))
}

func (r *Report) panels() ([]panel, error) {
	classes := []class{r.all}
	if len(r.classes) > 1 && len(r.classes) <= mostPanels {
		classes = append(classes, r.classes...)
	}
	var panels []panel
	for _, class := range classes {
		figures, err := classCharts{r, class, r.drawn()}.figures()
		if err != nil {
			return nil, err
		}
		panels = append(panels, panel{class.name, figures})
	}
	return panels, nil
}

// classCharts draws the figures of one class of a report.
type classCharts struct {
	report *Report
	class  class
	// drawn lists the configurations that the figures show.
	drawn []int
}

func (c classCharts) figures() ([]figure, error) {
	by := c.class.clock(c.report.results)
	var histories [][]history
	var finals []chart.Series
	for _, configuration := range c.drawn {
		runs := c.class.histories(configuration, by)
		final := chart.Series{Name: c.report.names[configuration]}
		for _, h := range runs {
			final.Y = append(final.Y, denoise(h.rpd[len(h.rpd)-1]))
		}
		if c.report.entrants[configuration].rival != nil {
			runs = nil // Only its final values are known.
		}
		histories, finals = append(histories, runs), append(finals, final)
	}
	boxes, err := chart.Boxes("RPD (%)", finals)
	figures := []figure{newFigure("Final values", "The median, quartiles and outliers of the runs.", boxes)}
	if len(slices.Concat(histories...)) > 0 {
		const caption = "The ARPD of the best so far, after its first fall. A run that has ended keeps its value."
		falling := newFigure("Convergence", caption, chart.Falling(by.label, "ARPD (%)", c.curves(histories, convergence)))
		figures = []figure{falling, figures[0], c.timeToTarget(histories, by, c.within(finals))}
	}
	if len(c.report.names) > 1 {
		figures = append(figures, c.rankFigures()...)
	}
	return append(figures, c.intervalFigure()), err
}

// curves returns a series for each drawn configuration, which is empty if that has no histories.
func (c classCharts) curves(histories [][]history, curve func([]history) chart.Series) []chart.Series {
	curves := make([]chart.Series, len(histories))
	for i, configuration := range c.drawn {
		if len(histories[i]) > 0 {
			curves[i] = curve(histories[i])
		}
		curves[i].Name = c.report.names[configuration]
	}
	return curves
}

// within is the target: as chosen for the report or for the runs, or else the median RPD of all runs.
func (c classCharts) within(finals []chart.Series) float64 {
	if c.report.options.Within != nil {
		return *c.report.options.Within
	}
	if percentage, ok := c.report.results.Conditions.Target.Percentage(); ok {
		return value(percentage)
	}
	var all []float64
	for _, series := range finals {
		all = append(all, series.Y...)
	}
	slices.Sort(all)
	return value(strconv.FormatFloat(all[len(all)/2], 'g', 2, 64))
}

func (c classCharts) timeToTarget(histories [][]history, by clock, within float64) figure {
	all, end := slices.Concat(histories...), 0.0
	for _, h := range all {
		end = max(end, h.end())
	}
	start := max(firstHit(all, within, end)/1.5, end/1e5)
	curves := c.curves(histories, func(runs []history) chart.Series { return attainment(runs, within, start, end) })
	caption := fmt.Sprintf("The share of runs that have come within %s%% of the reference.", exact(within))
	if within == 0 {
		caption = "The share of runs that have reached the reference."
	}
	return newFigure("Time to target", caption, chart.Shares(by.label, fmt.Sprintf("%% of runs with an RPD of %s or less", exact(within)), curves))
}

func (c classCharts) rankFigures() []figure {
	blocks, test := c.report.friedman(c.class, c.report.tests.unit)
	ranking := chart.Ranking{Last: len(c.report.names), Critical: stats.Nemenyi(len(c.report.names), blocks)}
	for _, configuration := range c.drawn {
		ranking.Series = append(ranking.Series, chart.Series{Name: c.report.names[configuration], Y: []float64{test.MeanRanks[configuration]}})
	}
	caption := "A bar joins those that Nemenyi's test does not tell apart"
	if c.report.control != noControl {
		ranking.Critical, ranking.Control = stats.BonferroniDunn(len(c.report.names), blocks), &test.MeanRanks[c.report.control]
		caption = "The bar spans the ranks that the Bonferroni-Dunn test does not tell from the control's"
	}
	return []figure{
		newFigure("Friedman ranks", describeFriedman(test), chart.Ranks("Mean rank by "+c.report.tests.unit+"; 1 is best", len(c.report.names), ranking.Series)),
		newFigure("Critical difference", fmt.Sprintf("%s, at the 5%% level over %s.", caption, experiment.Count(blocks, c.report.tests.unit)), chart.CriticalDifference(ranking)),
	}
}

func (c classCharts) intervalFigure() figure {
	var intervals []chart.Series
	for _, configuration := range c.drawn {
		e := stats.Mean(c.class.sample(c.report.tests.unit, configuration))
		intervals = append(intervals, chart.Series{Name: c.report.names[configuration], Y: slices.DeleteFunc([]float64{e.Mean, e.Low, e.High}, math.IsNaN)})
	}
	caption := "The mean RPD by " + c.report.tests.unit + ", with its 95% confidence interval."
	return newFigure("Confidence intervals", caption, chart.Intervals("Mean RPD (%), with its 95% confidence interval", intervals))
}
