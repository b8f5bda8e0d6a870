package chart

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// mostOutliers bounds the size of a picture of very many runs.
const mostOutliers = 40

// Boxes draws Tukey's box plot of each series, one below the other.
func Boxes(label string, series []Series) (*Chart, error) {
	p := newPlot(label, "")
	addGrid(p, false)
	top := nameRows(p, series)
	for i, one := range series {
		thickness := vg.Length(min(26, 100/len(series)))
		box, err := plotter.NewBoxPlot(thickness, top-float64(i), plotter.Values(slices.Sorted(slices.Values(one.Y))))
		if err != nil {
			return nil, err
		}
		ink, tint := Colour(i), Colour(i)
		tint.R, tint.G, tint.B = 255-(255-ink.R)/5, 255-(255-ink.G)/5, 255-(255-ink.B)/5
		box.Horizontal, box.FillColor, box.CapWidth = true, tint, thickness/2
		box.BoxStyle = draw.LineStyle{Color: ink, Width: 1}
		box.WhiskerStyle, box.MedianStyle = box.BoxStyle, draw.LineStyle{Color: ink, Width: 2.4}
		box.GlyphStyle = draw.GlyphStyle{Color: ink, Radius: 1.8, Shape: draw.RingGlyph{}}
		box.Outside = thin(box.Outside)
		p.Add(box)
	}
	low, high := extent(series, ys, 0)
	linear(&p.X, low, high)
	return &Chart{plot: p}, nil
}

// thin keeps the first and the last, and others at even steps.
func thin(all []int) []int {
	if len(all) <= mostOutliers {
		return all
	}
	kept := make([]int, mostOutliers)
	for i := range kept {
		kept[i] = all[i*(len(all)-1)/(mostOutliers-1)]
	}
	return kept
}

// Ranks draws the one Y of each series as a dot on a stem from 1, on a scale
// that ends at last.
func Ranks(label string, last int, series []Series) *Chart {
	p := newPlot(label, "")
	addGrid(p, false)
	top := nameRows(p, series)
	for i, one := range series {
		row := top - float64(i)
		stem := &plotter.Line{XYs: plotter.XYs{{X: 1, Y: row}, {X: one.Y[0], Y: row}}}
		stem.Color, stem.Width = Colour(i), 1.7
		p.Add(stem, dot(i, one.Y[0], row, 4.5))
	}
	linear(&p.X, 1, float64(last))
	if p.X.Min < 1 { // There is no rank 0.
		p.X.Min, p.X.Tick.Marker.(plot.ConstantTicks)[0] = 1, tick(1)
	}
	return &Chart{plot: p}
}

// Intervals draws the first Y of each series as a dot, on a line from its lowest Y to its highest.
func Intervals(label string, series []Series) *Chart {
	p := newPlot(label, "")
	addGrid(p, false)
	top := nameRows(p, series)
	for i, one := range series {
		row := top - float64(i)
		span := &plotter.Line{XYs: plotter.XYs{{X: slices.Min(one.Y), Y: row}, {X: slices.Max(one.Y), Y: row}}}
		span.Color, span.Width = Colour(i), 1.7
		p.Add(span, dot(i, one.Y[0], row, 3.5))
	}
	low, high := extent(series, ys, 0)
	linear(&p.X, low, high)
	return &Chart{plot: p}
}

func dot(series int, x, y float64, radius vg.Length) *plotter.Scatter {
	style := draw.GlyphStyle{Color: Colour(series), Radius: radius, Shape: draw.CircleGlyph{}}
	return &plotter.Scatter{XYs: plotter.XYs{{X: x, Y: y}}, GlyphStyle: style}
}
