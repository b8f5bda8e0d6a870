package chart

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A pdfCanvas is a [vg.Canvas] for what charts draw: solid lines, opaque or invisible
// colours, and text in one font. The canvas of gonum/plot garbles all text outside ASCII.
type pdfCanvas struct {
	document *fpdf.Fpdf
	height   vg.Length
	// invisible says of each level of Push whether its colour is transparent.
	invisible []bool
}

func newPDFCanvas(width, height vg.Length) *pdfCanvas {
	document := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width.Points(), Ht: height.Points()}})
	// The same chart always gives the same file.
	document.SetCreationDate(time.Unix(0, 0).UTC())
	document.SetModificationDate(time.Unix(0, 0).UTC())
	document.SetCatalogSort(true)
	document.AddUTF8FontFromBytes("sans", "", bytes.Clone(liberationsansregular.TTF))
	document.AddPage()
	document.SetFont("sans", "", sans().Size.Points())
	document.SetLineCapStyle("butt")
	document.SetLineJoinStyle("round")
	return &pdfCanvas{document, height, []bool{false}}
}

func (c *pdfCanvas) file() ([]byte, error) {
	var file bytes.Buffer
	err := c.document.Output(&file)
	return file.Bytes(), err
}

// write adds operators to the page. Its coordinates are those of package vg.
func (c *pdfCanvas) write(format string, operands ...any) {
	c.document.RawWriteStr(fmt.Sprintf(format, operands...))
}

func (c *pdfCanvas) SetLineWidth(width vg.Length)        { c.write("%.2f w", width) }
func (c *pdfCanvas) SetLineDash([]vg.Length, vg.Length)  {}
func (c *pdfCanvas) DrawImage(vg.Rectangle, image.Image) {}
func (c *pdfCanvas) Translate(by vg.Point)               { c.write("1 0 0 1 %.2f %.2f cm", by.X, by.Y) }
func (c *pdfCanvas) Scale(x, y float64)                  { c.write("%.4f 0 0 %.4f 0 0 cm", x, y) }
func (c *pdfCanvas) Stroke(path vg.Path)                 { c.paint(path, "S") }
func (c *pdfCanvas) Fill(path vg.Path)                   { c.paint(path, "f") }

func (c *pdfCanvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.write("%.4f %.4f %.4f %.4f 0 0 cm", cos, sin, -sin, cos)
}

func (c *pdfCanvas) SetColor(colour color.Color) {
	if colour == nil {
		colour = color.Black
	}
	r, g, b, a := colour.RGBA()
	c.invisible[len(c.invisible)-1] = a == 0
	c.write("%.3f %.3f %.3f RG %.3[1]f %.3f %.3f rg", float64(r)/0xffff, float64(g)/0xffff, float64(b)/0xffff)
}

func (c *pdfCanvas) Push() {
	c.invisible = append(c.invisible, c.invisible[len(c.invisible)-1])
	c.write("q")
}

func (c *pdfCanvas) Pop() {
	c.invisible = c.invisible[:len(c.invisible)-1]
	c.write("Q")
}

// paint draws an arc as a polygon, and a curve as a straight line.
func (c *pdfCanvas) paint(path vg.Path, operator string) {
	if c.invisible[len(c.invisible)-1] {
		return
	}
	const corners = 32
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			c.write("%.2f %.2f m", part.Pos.X, part.Pos.Y)
		case vg.ArcComp:
			for corner := range corners + 1 {
				sin, cos := math.Sincos(part.Start + part.Angle*float64(corner)/corners)
				c.write("%.2f %.2f l", part.Pos.X+part.Radius*vg.Length(cos), part.Pos.Y+part.Radius*vg.Length(sin))
			}
		case vg.CloseComp:
			c.write("h")
		default:
			c.write("%.2f %.2f l", part.Pos.X, part.Pos.Y)
		}
	}
	c.write("%s", operator)
}

// FillString writes a question mark for each character that the font lacks.
func (c *pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	text = strings.Map(func(character rune) rune {
		if glyph, _ := face.Face.GlyphIndex(nil, character); glyph == 0 || character > 0xffff {
			return '?'
		}
		return character
	}, text)
	c.document.Text(at.X.Points(), (c.height - at.Y).Points(), text)
}
