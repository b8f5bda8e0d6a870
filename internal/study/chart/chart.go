// Package chart draws the pictures of a report with gonum/plot, in one style,
// as SVG elements that can stand inside an HTML page.
package chart

import (
	"fmt"
	"html"
	"image/color"
	"regexp"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// MaxSeries is the number of series that can be told apart by colour.
const MaxSeries = 8

const (
	width, height = 400, 215
	longestLabel  = 26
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
		name := []rune(one.Name)
		if len(name) > longestLabel {
			name = []rune(string(name[:longestLabel/2-1]) + "…" + string(name[len(name)-longestLabel/2:]))
		}
		ticks = append(ticks, plot.Tick{Value: top - float64(i), Label: string(name)})
	}
	p.Y.Padding = 6
	p.Y.Tick.Marker, p.Y.Min, p.Y.Max = ticks, -0.6, top+0.6
	return top
}

func svg(p *plot.Plot) string {
	canvas := vgsvg.New(width, height)
	p.Draw(draw.Crop(draw.New(canvas), 1, -6, 2, -4))
	var text strings.Builder
	_, _ = canvas.WriteTo(&text) // A Builder does not fail.
	_, element, _ := strings.Cut(text.String(), "<svg")
	return "<svg" + label.ReplaceAllStringFunc(element, fixWidth)
}

var label = regexp.MustCompile(`>[^<>]+</text>`)

// fixWidth holds a label to the width that the layout assumed, whichever font
// the reader's browser has.
func fixWidth(end string) string {
	face := font.DefaultCache.Lookup(sans(), sans().Size)
	width := face.Width(html.UnescapeString(strings.TrimSuffix(end[1:], "</text>")))
	return fmt.Sprintf(` textLength="%.1f" lengthAdjust="spacingAndGlyphs"%s`, width, end)
}

func sans() font.Font { return font.Font{Typeface: "Liberation", Variant: "Sans", Size: 9} }
