package chart

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// Axes says how [Courses] spans a chart.
type Axes struct {
	XLabel, YLabel string
	// First and Last are the ends of the horizontal axis, and above 0.
	First, Last float64
	LogX        bool
	// Span, unless nil, cuts off the values below its first number and above its second.
	Span *[2]float64
}

// Courses draws how some figures changed during a run, the first on top. No series
// is empty, and all numbers are finite. Values above 0 that span more than two
// powers of ten get a logarithmic axis.
func Courses(axes Axes, series []Series) *Chart {
	p := newPlot(axes.XLabel, axes.YLabel)
	addGrid(p, true)
	for i, one := range slices.Backward(series) {
		lineWidth := vg.Length(0.8)
		if i == 0 {
			lineWidth = 1.4
		}
		addCurve(p, i, one, axes.First, lineWidth, 1.8)
	}
	if axes.LogX {
		logarithmic(&p.X, axes.First, axes.Last)
	} else {
		linear(&p.X, 0, axes.Last)
	}
	low, high := extent(series, ys)
	if axes.Span != nil {
		low, high = max(low, axes.Span[0]), min(high, axes.Span[1])
	}
	if low > 0 && high > 100*low {
		logarithmic(&p.Y, low, high)
	} else {
		linear(&p.Y, low, max(high, low+math.Abs(low)*1e-6))
	}
	spellOut(p.Y.Tick.Marker.(plot.ConstantTicks))
	return &Chart{plot: p, curves: series}
}

// spellOut labels ticks with all their digits, 65000 and not 65k, and leaves at most ten labels.
func spellOut(ticks plot.ConstantTicks) {
	for i := range ticks {
		ticks[i].Label = ""
		if i%(1+len(ticks)/11) == 0 {
			ticks[i].Label = strconv.FormatFloat(ticks[i].Value+0, 'g', 10, 64)
		}
	}
}
