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
		figures, err := r.figures(class)
		if err != nil {
			return nil, err
		}
		panels = append(panels, panel{class.name, figures})
	}
	return panels, nil
}

func (r *Report) figures(c class) ([]figure, error) {
	by := r.clock(c)
	var histories [][]history
	var finals []chart.Series
	for _, configuration := range r.drawn() {
		runs := c.histories(configuration, by)
		final := chart.Series{Name: r.names[configuration]}
		for _, h := range runs {
			final.Y = append(final.Y, denoise(h.rpd[len(h.rpd)-1]))
		}
		if r.entrants[configuration].rival != nil {
			runs = nil // Only its final values are known.
		}
		histories, finals = append(histories, runs), append(finals, final)
	}
	boxes, err := chart.Boxes("RPD (%)", finals)
	figures := []figure{newFigure("Final values", "The median, quartiles and outliers of the runs.", boxes)}
	if len(slices.Concat(histories...)) > 0 {
		const caption = "The ARPD of the best so far, after its first fall. A run that has ended keeps its value."
		falling := newFigure("Convergence", caption, chart.Falling(by.label, "ARPD (%)", r.curves(histories, convergence)))
		figures = []figure{falling, figures[0], r.timeToTarget(histories, by, r.within(finals))}
	}
	if len(r.names) > 1 {
		figures = append(figures, r.rankFigures(c)...)
	}
	return append(figures, r.intervalFigure(c)), err
}

// curves returns a series for each drawn configuration, which is empty if that has no histories.
func (r *Report) curves(histories [][]history, curve func([]history) chart.Series) []chart.Series {
	curves := make([]chart.Series, len(histories))
	for i, configuration := range r.drawn() {
		if len(histories[i]) > 0 {
			curves[i] = curve(histories[i])
		}
		curves[i].Name = r.names[configuration]
	}
	return curves
}

// within is the target: as chosen for the report or for the runs, or else the median RPD of all runs.
func (r *Report) within(finals []chart.Series) float64 {
	if r.options.Within != nil {
		return *r.options.Within
	}
	if percentage, ok := r.results.Conditions.Target.Percentage(); ok {
		return value(percentage)
	}
	var all []float64
	for _, series := range finals {
		all = append(all, series.Y...)
	}
	slices.Sort(all)
	return value(strconv.FormatFloat(all[len(all)/2], 'g', 2, 64))
}

func (r *Report) timeToTarget(histories [][]history, by clock, within float64) figure {
	all, end := slices.Concat(histories...), 0.0
	for _, h := range all {
		end = max(end, h.end())
	}
	start := max(firstHit(all, within, end)/1.5, end/1e5)
	curves := r.curves(histories, func(runs []history) chart.Series { return attainment(runs, within, start, end) })
	caption := fmt.Sprintf("The share of runs that have come within %s%% of the reference.", exact(within))
	if within == 0 {
		caption = "The share of runs that have reached the reference."
	}
	return newFigure("Time to target", caption, chart.Shares(by.label, fmt.Sprintf("%% of runs with an RPD of %s or less", exact(within)), curves))
}

func (r *Report) rankFigures(c class) []figure {
	blocks, test := r.friedman(c, r.tests.unit)
	ranking := chart.Ranking{Last: len(r.names), Critical: stats.Nemenyi(len(r.names), blocks)}
	for _, configuration := range r.drawn() {
		ranking.Series = append(ranking.Series, chart.Series{Name: r.names[configuration], Y: []float64{test.MeanRanks[configuration]}})
	}
	caption := "A bar joins those that Nemenyi's test does not tell apart"
	if r.control != noControl {
		ranking.Critical, ranking.Control = stats.BonferroniDunn(len(r.names), blocks), &test.MeanRanks[r.control]
		caption = "The bar spans the ranks that the Bonferroni-Dunn test does not tell from the control's"
	}
	return []figure{
		newFigure("Friedman ranks", describeFriedman(test), chart.Ranks("Mean rank by "+r.tests.unit+"; 1 is best", len(r.names), ranking.Series)),
		newFigure("Critical difference", fmt.Sprintf("%s, at the 5%% level over %s.", caption, experiment.Count(blocks, r.tests.unit)), chart.CriticalDifference(ranking)),
	}
}

func (r *Report) intervalFigure(c class) figure {
	var intervals []chart.Series
	for _, configuration := range r.drawn() {
		e := stats.Mean(c.sample(r.tests.unit, configuration))
		intervals = append(intervals, chart.Series{Name: r.names[configuration], Y: slices.DeleteFunc([]float64{e.Mean, e.Low, e.High}, math.IsNaN)})
	}
	caption := "The mean RPD by " + r.tests.unit + ", with its 95% confidence interval."
	return newFigure("Confidence intervals", caption, chart.Intervals("Mean RPD (%), with its 95% confidence interval", intervals))
}
