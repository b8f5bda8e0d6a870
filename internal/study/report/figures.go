package report

import (
	"fmt"
	"html/template"
	"slices"
	"strconv"

	"example.com/mh/internal/study/chart"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/support/table"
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
	// SVG comes from gonum/plot, which escapes every label.
	SVG template.HTML
	// Legend is nil where the page has one for all figures.
	Legend []key
}

func newFigure(title, caption, svg string) figure {
	return figure{Title: title, Caption: caption, SVG: template.HTML(svg)}
}

// drawn lists the configurations in the charts: all, or the best of very many.
func (r *Report) drawn() []int {
	return slices.Sorted(slices.Values(r.ranking()[:min(len(r.names), chart.MaxSeries)]))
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
	var curves, finals []chart.Series
	for _, configuration := range r.drawn() {
		runs := c.histories(configuration, by)
		final := chart.Series{Name: table.Printable(r.names[configuration])}
		for _, h := range runs {
			final.Y = append(final.Y, denoise(h.rpd[len(h.rpd)-1]))
		}
		histories, curves, finals = append(histories, runs), append(curves, convergence(runs)), append(finals, final)
	}
	boxes, err := chart.Boxes("RPD (%)", finals)
	figures := []figure{
		newFigure("Convergence", "The ARPD of the best so far, after its first fall. A run that has ended keeps its value.", chart.Falling(by.label, "ARPD (%)", curves)),
		newFigure("Final values", fmt.Sprintf("The median, quartiles and outliers of %s each.", experiment.Count(len(finals[0].Y), "run")), boxes),
		timeToTarget(histories, by, r.within(finals)),
	}
	if len(r.names) > 1 {
		figures = append(figures, r.rankFigure(c))
	}
	return figures, err
}

// within is the target: as chosen, or else the median RPD of all runs.
func (r *Report) within(finals []chart.Series) float64 {
	if r.options.Within != nil {
		return *r.options.Within
	}
	var all []float64
	for _, series := range finals {
		all = append(all, series.Y...)
	}
	slices.Sort(all)
	return value(strconv.FormatFloat(all[len(all)/2], 'g', 2, 64))
}

func timeToTarget(histories [][]history, by clock, within float64) figure {
	all, end := slices.Concat(histories...), 0.0
	for _, h := range all {
		end = max(end, h.end())
	}
	start := max(firstHit(all, within, end)/1.5, end/1e5)
	var curves []chart.Series
	for _, runs := range histories {
		curves = append(curves, attainment(runs, within, start, end))
	}
	caption := fmt.Sprintf("The share of runs that have come within %s%% of the reference.", exact(within))
	if within == 0 {
		caption = "The share of runs that have reached the reference."
	}
	return newFigure("Time to target", caption, chart.Shares(by.label, "Runs on target (%)", curves))
}

func (r *Report) rankFigure(c class) figure {
	_, test := r.friedman(c, r.tests.unit)
	var ranks []chart.Series
	for _, configuration := range r.drawn() {
		ranks = append(ranks, chart.Series{Name: table.Printable(r.names[configuration]), Y: []float64{test.MeanRanks[configuration]}})
	}
	return newFigure("Friedman ranks", describeFriedman(test), chart.Ranks("Mean rank by "+r.tests.unit+"; 1 is best", len(r.names), ranks))
}
