package gantt

import (
	"fmt"
	"strings"
)

// The measures of the page, in pixels.
const (
	pageWidth = 1200.0
	margin    = 28.0
)

// A Picture is a chart that has been drawn. Its size is bounded whatever that of
// the schedule.
type Picture struct {
	// head holds the elements that all parts share.
	head  string
	parts []part
}

// A part is a band of the picture that no page break should cut.
type part struct {
	top, bottom float64
	elements    string
}

// Whole returns the picture as one SVG element.
func (p Picture) Whole() []byte {
	whole := part{bottom: p.parts[len(p.parts)-1].bottom + margin - stripGap}
	var elements strings.Builder
	for _, part := range p.parts {
		elements.WriteString(part.elements)
	}
	whole.elements = elements.String()
	return whole.appendTo(nil, p.head)
}

// Parts returns the picture as a column of SVG elements, for a page that is to be printed.
func (p Picture) Parts() []byte {
	all := p.parts[0].appendTo(nil, p.head)
	for _, part := range p.parts[1:] {
		all = part.appendTo(all, "")
	}
	return all
}

func (p part) appendTo(text []byte, head string) []byte {
	return fmt.Appendf(text, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 %.0f %.0[1]f %.0[2]f" role="img">`+"\n"+
		`%[4]s<rect class="paper" y="%.0[3]f" width="%.0[1]f" height="%.0[2]f"/>`+"\n%[5]s</svg>\n", pageWidth, p.bottom-p.top, p.top, head, p.elements)
}

// A page is a canvas that is filled from the top down, and cut into parts.
type page struct {
	canvas
	parts []part
	// y is where the next thing goes.
	y float64
}

// endPart allows a page break after what has been drawn.
func (p *page) endPart() {
	drawn := part{bottom: float64(int(p.y)), elements: p.String()}
	if len(p.parts) > 0 {
		drawn.top = p.parts[len(p.parts)-1].bottom
	}
	p.parts = append(p.parts, drawn)
	p.Reset()
}
