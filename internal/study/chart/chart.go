// Package chart draws the pictures of a report with gonum/plot, in one style: as SVG
// elements for an HTML page, and as SVG and PDF files for a paper.
package chart

import (
	"image/color"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// MaxSeries is the number of series that can be told apart by colour.
const MaxSeries = 8

const (
	width, height = 400, 215
	longestLabel  = 36
)

// Colour returns the colour of a series. The palette follows that of Okabe and
// Ito, for colour-blind readers, with the yellow darkened.
func Colour(series int) color.NRGBA {
	rgb := [MaxSeries]uint32{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x444444, 0x8c8600}[series%MaxSeries]
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}
}

// A Series is the data of one configuration. Box plots and dots read Y alone.
type Series struct {
	Name string
	X, Y []float64
}

// A Chart is a finished picture.
type Chart struct {
	plot *plot.Plot
	// curves holds the series that a legend must name.
	curves []Series
	// unused is the height of an empty strip at the bottom, which a file leaves off.
	unused vg.Length
}

func newPlot(xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = color.Transparent
	p.X.Label.Text, p.Y.Label.Text = xLabel, yLabel
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = sans(), sans()
		axis.Label.TextStyle.Color, axis.Tick.Label.Color = color.Gray{0x55}, color.Gray{0x44}
		axis.Color, axis.Tick.Color = color.Transparent, color.Transparent
		axis.Label.Padding, axis.Padding, axis.Tick.Length = 4, 0, 4
	}
	return p
}

func addGrid(p *plot.Plot, horizontal bool) {
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{0xe2}, color.Gray{0xe2}
	grid.Vertical.Width, grid.Horizontal.Width = 0.6, 0.6
	if !horizontal {
		grid.Horizontal.Color = nil
	}
	p.Add(grid)
}

// nameRows gives each series a row, and returns the Y of the first, which is the top one.
func nameRows(p *plot.Plot, series []Series) (top float64) {
	var ticks plot.ConstantTicks
	top = float64(len(series) - 1)
	for i, one := range series {
		ticks = append(ticks, plot.Tick{Value: top - float64(i), Label: label(one.Name, longestLabel)})
	}
	p.Y.Padding = 6
	p.Y.Tick.Marker, p.Y.Min, p.Y.Max = ticks, -0.6, top+0.6
	return top
}

// label makes a name fit to be drawn: without control characters, and cut in the middle if it is long.
func label(name string, longest int) string {
	characters := []rune(name)
	for i, character := range characters {
		if !unicode.IsGraphic(character) {
			characters[i] = ' '
		}
	}
	if len(characters) <= longest {
		return string(characters)
	}
	return string(characters[:longest/2-1]) + "…" + string(characters[len(characters)-longest/2:])
}

func textStyle(side draw.XAlignment) draw.TextStyle {
	return draw.TextStyle{Color: color.Gray{0x22}, Font: sans(), XAlign: side, YAlign: draw.YCenter, Handler: plot.DefaultTextHandler}
}

func sans() font.Font { return font.Font{Typeface: "Liberation", Variant: "Sans", Size: 9} }
