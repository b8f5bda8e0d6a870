package report

import (
	"cmp"
	"fmt"
	"html/template"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/mh/internal/run/profile"
	"example.com/mh/internal/study/chart"
	"example.com/mh/internal/support/terminal"
)

// mostTraceFigures bounds the charts of one trace.
const mostTraceFigures = 24

// A tracePage is what trace.html shows.
type tracePage struct {
	Title, Sentence, Evidence string
	Style                     template.CSS
	Panels                    []panel
}

// A course is one chart of a trace, before its horizontal axis is chosen.
type course struct {
	title, caption, unit string
	series               []chart.Series
	// span, unless it is nil, holds the lowest and the highest value that are shown.
	span *[2]float64
}

// TracePage returns a page with the charts of one run. It needs no network and no script.
func TracePage(trace *profile.Trace, title string) ([]byte, error) {
	instance, last := trace.Instance, trace.Rows[len(trace.Rows)-1]
	foundAt := trace.Rows[slices.IndexFunc(trace.Rows, func(row profile.Row) bool { return row.Best == last.Best })].Evaluations
	p := tracePage{
		Title: title, Style: template.CSS(pageStyle + tabStyle(2)),
		Sentence: strings.TrimSpace(fmt.Sprintf("%s: %s %s %s", instance.Name, cmp.Or(instance.Objective, "cost"), instance.Value(last.Best), instance.Unit)),
		Evidence: fmt.Sprintf("The run took %s and %s evaluations. It had found its best after %.0f%% of them.",
			terminal.Duration(time.Duration(last.Seconds*float64(time.Second))), terminal.Count(last.Evaluations),
			math.Ceil(100*float64(foundAt)/float64(max(1, last.Evaluations)))),
	}
	courses := append([]course{costCourse(trace)}, reportedCourses(trace)...)
	if left := len(courses) - mostTraceFigures; left > 0 {
		courses, p.Evidence = courses[:mostTraceFigures], p.Evidence+fmt.Sprintf(" %d more figures are not drawn; a trace in CSV has all.", left)
	}
	// A logarithmic axis begins at the second row, since the first is often far before it.
	first := trace.Rows[min(1, len(trace.Rows)-1)].Evaluations
	for _, scale := range []string{"Linear", "Logarithmic"} {
		axes := chart.Axes{XLabel: "Evaluations", First: float64(max(1, first)), Last: float64(max(2, last.Evaluations)), LogX: scale == "Logarithmic"}
		next := panel{Name: scale}
		for _, c := range courses {
			axes.YLabel, axes.Span = c.unit, c.span
			drawn := newFigure(c.title, c.caption, chart.Courses(axes, c.series))
			drawn.Legend = legend(c.series)
			next.Figures = append(next.Figures, drawn)
		}
		p.Panels = append(p.Panels, next)
	}
	return render("trace.html", p)
}

func costCourse(trace *profile.Trace) course {
	best, current := chart.Series{Name: "best"}, chart.Series{Name: "current"}
	for _, row := range trace.Rows {
		best.X = append(best.X, float64(row.Evaluations))
		best.Y, current.Y = append(best.Y, trace.Value(row.Best)), append(current.Y, trace.Value(row.Current))
	}
	current.X = best.X
	c := course{
		title: "Best and current", caption: "Where the two lines are one, the search takes no worse solution.",
		unit: trace.Instance.Objective, series: []chart.Series{best, thin(current)},
	}
	c.cutOffStart(trace.Instance.Maximise)
	return c
}

// cutOffStart keeps a few poor solutions, such as a random start, from flattening the rest.
func (c *course) cutOffStart(maximise bool) {
	var values []float64
	for _, series := range c.series {
		values = append(values, series.Y...)
	}
	slices.Sort(values)
	worst := "highest"
	if maximise {
		slices.Reverse(values)
		worst = "lowest"
	}
	best, usual := values[0], values[len(values)*98/100]
	if reach := max(2*math.Abs(usual-best), math.Abs(best)*0.02); reach > 0 && reach < math.Abs(values[len(values)-1]-best) {
		c.span, c.caption = &[2]float64{best - reach, best + reach}, c.caption+" The "+worst+" values are cut off."
	}
}

var numbered = regexp.MustCompile(`^(.+)_(\d+)$`)

// reportedCourses gives a chart to each name of a figure, with a line for each
// component that reports it. Numbered figures, such as share_1 and share_2, have
// one chart too.
func reportedCourses(trace *profile.Trace) (courses []course) {
	for _, reported := range trace.Series {
		series := chart.Series{Name: reported.Component}
		for _, point := range reported.Points {
			if math.Abs(point.Value) < 1e100 {
				series.X, series.Y = append(series.X, float64(trace.Rows[point.Row].Evaluations)), append(series.Y, point.Value)
			}
		}
		if len(series.X) == 0 {
			continue
		}
		title := reported.Name
		if parts := numbered.FindStringSubmatch(title); parts != nil {
			title, series.Name = parts[1], series.Name+": "+parts[2]
		}
		at := slices.IndexFunc(courses, func(c course) bool { return c.title == title && len(c.series) < chart.MaxSeries })
		if at < 0 {
			at, courses = len(courses), append(courses, course{title: title})
		}
		courses[at].series = append(courses[at].series, thin(series))
		if reported.IsCost {
			courses[at].unit = trace.Instance.Objective
		}
	}
	for i := range courses {
		courses[i].title = sentenceCase(strings.ReplaceAll(courses[i].title, "_", " "))
	}
	// If only one search reports a current cost, the first chart shows it already.
	return slices.DeleteFunc(courses, func(c course) bool { return c.title == "Current" && len(c.series) == 1 })
}

// thin keeps the first hundred points, for a logarithmic axis, and about 600 of the others.
func thin(series chart.Series) chart.Series {
	kept, step := chart.Series{Name: series.Name}, 1+len(series.X)/600
	for i := range series.X {
		if i < 100 || i%step == 0 || i == len(series.X)-1 {
			kept.X, kept.Y = append(kept.X, series.X[i]), append(kept.Y, series.Y[i])
		}
	}
	return kept
}
