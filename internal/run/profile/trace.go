package profile

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/mh/framework"
)

// currentFigure is the name under which a search reports its current cost.
const currentFigure = "current"

// maxSeries bounds the figures of a trace, and so the width of its table.
const maxSeries = 1024

// A Trace is the course of a run.
type Trace struct {
	Instance *framework.Instance
	// Rows is in the order of time. It is not empty, and ends with the result.
	Rows []Row
	// Series holds what the components reported, in the order of the tree.
	Series []Series
}

// A Row is one moment of a run.
type Row struct {
	Seconds     float64
	Evaluations int64
	// Best and Current are costs; see [Trace.Value].
	Best, Current int64
}

// A Series is one figure of one component.
type Series struct {
	// Component names the component, with as many of its parents as make it
	// unique, such as "msxf.adaptive_metropolis". Name is that of the figure.
	Component, Name string
	// IsCost says that the values are in the objective's units.
	IsCost bool
	// Points has one for each row at which the component was at work.
	Points []Point
}

// A Point is the value of a figure at Rows[Row].
type Point struct {
	Row   int
	Value float64
}

// Trace returns the course of a run, given the time at which it began and its final row.
func (o *Observations) Trace(instance *framework.Instance, began time.Time, last Row) *Trace {
	slices.SortStableFunc(o.Samples, func(a, b Sample) int { return cmp.Compare(a.At, b.At) })
	trace := &Trace{Instance: instance}
	row, currentAt := Row{Best: framework.Unknown}, ""
	byPlace, count := map[string][]Series{}, 0
	for _, sample := range o.Samples {
		row.Best = max(min(row.Best, sample.Best), last.Best)
		if row.Best == framework.Unknown {
			continue
		}
		row.Seconds = min(max(row.Seconds, time.Duration(sample.At-began.UnixNano()).Seconds()), last.Seconds)
		row.Evaluations = min(max(row.Evaluations, sample.Evaluations), last.Evaluations)
		switch current, place := sample.current(); {
		case place == "" && currentAt == "":
			row.Current = row.Best
		case place == "":
		case currentAt != "" && strings.HasPrefix(place, currentAt+"/"): // A nested search in a plugin: keep the cost of the outer one.
		default:
			row.Current, currentAt = current, place
			row.Best = max(min(row.Best, current), last.Best)
		}
		for _, report := range sample.Reports {
			series := byPlace[report.Place]
			byPlace[report.Place] = trace.addPoints(series, report.Figures, maxSeries-count)
			count += len(byPlace[report.Place]) - len(series)
		}
		trace.Rows = append(trace.Rows, row)
	}
	last.Current = last.Best
	if currentAt != "" {
		last.Current = row.Current
	}
	trace.Rows = append(trace.Rows, last)
	trace.setSeries(o.Components, byPlace)
	return trace
}

// current returns the current cost of the outermost running search that has one,
// and its place or "".
func (s Sample) current() (cost int64, place string) {
	for _, report := range slices.Backward(s.Reports) {
		for _, figure := range report.Figures {
			if report.Running && figure.Name == currentFigure && math.Abs(figure.Value) < math.MaxInt64 {
				return int64(figure.Value), report.Place
			}
		}
	}
	return 0, ""
}

// addPoints adds figures to one component's series, for the row that comes next.
// It begins no more new series than there is room for.
func (t *Trace) addPoints(series []Series, figures []framework.Figure, room int) []Series {
	for _, figure := range figures {
		k := slices.IndexFunc(series, func(s Series) bool { return s.Name == figure.Name })
		if k < 0 {
			if room <= 0 {
				continue
			}
			room--
			k, series = len(series), append(series, Series{Name: figure.Name, IsCost: figure.IsCost})
		}
		if figure.IsCost {
			figure.Value /= math.Pow10(t.Instance.Decimals)
		}
		if figure.IsCost && t.Instance.Maximise && isAbsolute(figure.Name) {
			figure.Value = 0 - figure.Value // Unlike a minus sign, this makes no -0.
		}
		series[k].Points = append(series[k].Points, Point{len(t.Rows), figure.Value})
	}
	return series
}

// isAbsolute reports whether the figure of that name is a cost, and not a difference of costs.
func isAbsolute(name string) bool {
	return name == currentFigure || name == "level" || strings.HasSuffix(name, "_cost")
}

// setSeries lists the series by component, and names each component by the
// shortest end of its path that no other one with a series shares.
func (t *Trace) setSeries(components []Component, byPlace map[string][]Series) {
	paths := pathsOf(components)
	sharing := map[string]int{}
	for place := range byPlace {
		for k := range paths[place] {
			sharing[strings.Join(paths[place][k:], ".")]++
		}
	}
	for _, c := range components {
		path := paths[c.Place]
		for _, series := range byPlace[c.Place] {
			for k := len(path) - 1; k >= 0 && sharing[series.Component] != 1; k-- {
				series.Component = strings.Join(path[k:], ".")
			}
			t.Series = append(t.Series, series)
		}
	}
}

// pathsOf returns, by place, the names of a component's ancestors and its own.
// Siblings of one name are numbered from 1, as in iterated_greedy[2].
func pathsOf(components []Component) map[string][]string {
	type sibling struct{ parent, name string }
	total, seen := map[sibling]int{}, map[sibling]int{}
	for _, c := range components {
		total[sibling{parentOf(c.Place), c.Name}]++
	}
	paths := map[string][]string{}
	for _, c := range components {
		key := sibling{parentOf(c.Place), c.Name}
		seen[key]++
		if total[key] > 1 {
			c.Name = fmt.Sprintf("%s[%d]", c.Name, seen[key])
		}
		if c.Place != "" {
			paths[c.Place] = append(slices.Clip(paths[key.parent]), c.Name)
		}
	}
	return paths
}

// Value returns a cost in the objective's units, as the series have theirs.
func (t *Trace) Value(cost int64) float64 {
	value, _ := strconv.ParseFloat(t.Instance.Value(cost), 64) // Instance.Value writes a number.
	return value
}

// CSV returns the trace as a table, with a column for each series. A cell is empty
// where its component was not at work.
func (t *Trace) CSV() []byte {
	header := []string{"seconds", "evaluations", "best", "current"}
	first := len(header)
	for _, series := range t.Series {
		header = append(header, series.Component+"."+series.Name)
	}
	lines := [][]string{header}
	for _, row := range t.Rows {
		line := []string{
			strconv.FormatFloat(row.Seconds, 'f', 6, 64), strconv.FormatInt(row.Evaluations, 10),
			t.Instance.Value(row.Best), t.Instance.Value(row.Current),
		}
		lines = append(lines, append(line, make([]string, len(t.Series))...))
	}
	for k, series := range t.Series {
		for _, point := range series.Points {
			lines[1+point.Row][first+k] = strconv.FormatFloat(point.Value, 'g', 12, 64)
		}
	}
	var text bytes.Buffer
	_ = csv.NewWriter(&text).WriteAll(lines) // A buffer takes every write.
	return text.Bytes()
}
