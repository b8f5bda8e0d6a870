package chart

import (
	"fmt"
	"html"
	"image/color"
	"regexp"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// The sizes of a legend, in points.
const (
	legendLine, legendMargin = 12, 6
	keyLength, keyGap        = 14, 4
	longestLegendName        = 70
)

// Element returns the chart as an SVG element for an HTML page, which supplies the legend.
func (c *Chart) Element() string {
	canvas := vgsvg.New(width, height)
	c.drawPlot(draw.New(canvas))
	_, element, _ := strings.Cut(svgText(canvas), "<svg")
	return "<svg" + element
}

// SVG returns the chart as a file, with its legend.
func (c *Chart) SVG() []byte {
	canvas := vgsvg.New(width, c.fileHeight())
	c.drawFile(draw.New(canvas))
	const style = `style="font-family:Liberation Sans`
	return []byte(strings.ReplaceAll(svgText(canvas), style, style+",Arial,Helvetica,sans-serif"))
}

// PDF returns the chart as a file of one page, with its legend and its font.
func (c *Chart) PDF() ([]byte, error) {
	canvas := newPDFCanvas(width, c.fileHeight())
	c.drawFile(draw.NewCanvas(canvas, width, c.fileHeight()))
	return canvas.file()
}

func (c *Chart) drawPlot(canvas draw.Canvas) { c.plot.Draw(draw.Crop(canvas, 1, -6, 2, -4)) }

func (c *Chart) drawFile(canvas draw.Canvas) {
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	c.drawPlot(draw.Crop(canvas, 0, 0, 0, min(0, height-c.fileHeight())))
	for _, key := range c.legend() {
		y := canvas.Max.Y - key.drop
		canvas.StrokeLine2(draw.LineStyle{Color: Colour(key.series), Width: 2}, key.x, y, key.x+keyLength, y)
		canvas.FillText(textStyle(draw.XLeft), vg.Point{X: key.x + keyLength + keyGap, Y: y}, key.name)
	}
}

func (c *Chart) fileHeight() vg.Length {
	keys := c.legend()
	if len(keys) == 0 {
		return height - c.unused
	}
	return height + keys[len(keys)-1].drop + legendLine/2
}

// A key is an entry of a legend. It begins at x, and drop below the top of the file.
type key struct {
	series  int
	name    string
	x, drop vg.Length
}

// legend sets the names of the curves side by side, in as many lines as they need.
func (c *Chart) legend() (keys []key) {
	x, drop := vg.Length(legendMargin), vg.Length(legendLine*2/3)
	for i, curve := range c.curves {
		if len(curve.X) == 0 {
			continue
		}
		name := label(curve.Name, longestLegendName)
		length := keyLength + keyGap + textStyle(draw.XLeft).Width(name)
		if x+length > width-legendMargin && len(keys) > 0 {
			x, drop = legendMargin, drop+legendLine
		}
		keys = append(keys, key{i, name, x, drop})
		x += length + keyLength
	}
	return keys
}

func svgText(canvas *vgsvg.Canvas) string {
	var text strings.Builder
	_, _ = canvas.WriteTo(&text) // A Builder does not fail.
	return endOfText.ReplaceAllStringFunc(text.String(), fixWidth)
}

var endOfText = regexp.MustCompile(`>[^<>]+</text>`)

// fixWidth holds a label to the width that the layout assumed, whichever font
// the reader's browser has.
func fixWidth(end string) string {
	width := textStyle(draw.XLeft).Width(html.UnescapeString(strings.TrimSuffix(end[1:], "</text>")))
	return fmt.Sprintf(` textLength="%.1f" lengthAdjust="spacingAndGlyphs"%s`, width, end)
}
