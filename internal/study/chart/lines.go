package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// Falling draws curves that fall towards 0 over a logarithmic axis. Every X is
// above 0. An empty series is left out, but keeps its colour; not all are empty.
func Falling(xLabel, yLabel string, series []Series) *Chart {
	p := lines(xLabel, yLabel, series)
	detail := 0.0
	for _, one := range series {
		if len(one.Y) > 0 {
			detail += math.Abs(one.Y[len(one.Y)-1]) / float64(2*len(series))
		}
	}
	low, high := extent(series, ys, 0)
	compressed(&p.Y, low, high, detail)
	return &Chart{plot: p, curves: series}
}

// Shares draws curves of percentages over a logarithmic axis. The series are as for [Falling].
func Shares(xLabel, yLabel string, series []Series) *Chart {
	p := lines(xLabel, yLabel, series)
	linear(&p.Y, 0, 100)
	return &Chart{plot: p, curves: series}
}

func lines(xLabel, yLabel string, series []Series) *plot.Plot {
	p := newPlot(xLabel, yLabel)
	addGrid(p, true)
	for i, one := range slices.Backward(series) {
		if len(one.X) > 0 {
			addCurve(p, i, one, 0, 1.7, 2.2)
		}
	}
	low, high := extent(series, xs)
	logarithmic(&p.X, low, high)
	return p
}

// addCurve draws a series in the colour of its index, with a dot at its end. Points
// to the left of leftmost are drawn there.
func addCurve(p *plot.Plot, index int, series Series, leftmost float64, lineWidth, dotRadius vg.Length) {
	line := &plotter.Line{}
	for k, x := range series.X {
		line.XYs = append(line.XYs, plotter.XY{X: max(x, leftmost), Y: series.Y[k]})
	}
	line.Color, line.Width = Colour(index), lineWidth
	end := line.XYs[len(line.XYs)-1]
	p.Add(line, dot(index, end.X, end.Y, dotRadius))
}
