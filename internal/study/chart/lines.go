package chart

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
)

// Falling draws curves that fall towards 0 over a logarithmic axis. No series
// is empty, and every X is above 0.
func Falling(xLabel, yLabel string, series []Series) string {
	p := lines(xLabel, yLabel, series)
	detail := 0.0
	for _, one := range series {
		detail += math.Abs(one.Y[len(one.Y)-1]) / float64(2*len(series))
	}
	low, high := extent(series, ys, 0)
	compressed(&p.Y, low, high, detail)
	return svg(p)
}

// Shares draws curves of percentages over a logarithmic axis. No series is
// empty, and every X is above 0.
func Shares(xLabel, yLabel string, series []Series) string {
	p := lines(xLabel, yLabel, series)
	linear(&p.Y, 0, 100)
	return svg(p)
}

func lines(xLabel, yLabel string, series []Series) *plot.Plot {
	p := newPlot(xLabel, yLabel)
	addGrid(p, true)
	for i := len(series) - 1; i >= 0; i-- {
		line := &plotter.Line{StepStyle: plotter.NoStep}
		for k, x := range series[i].X {
			line.XYs = append(line.XYs, plotter.XY{X: x, Y: series[i].Y[k]})
		}
		line.Color, line.Width = Colour(i), 1.7
		end := line.XYs[len(line.XYs)-1]
		p.Add(line, dot(i, end.X, end.Y, 2.2))
	}
	low, high := extent(series, xs)
	logarithmic(&p.X, low, high)
	return p
}
