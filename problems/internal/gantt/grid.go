package gantt

import (
	"math"
	"strings"
)

// axisHeight returns the room above a grid for its times.
func (t *timeline) axisHeight() float64 {
	if t.Clock != nil {
		return 34
	}
	return 22
}

// grid writes round times above top, and draws their lines from there to bottom.
func (t *timeline) grid(c *canvas, a axis, top, bottom float64) {
	if t.Clock != nil {
		t.calendarGrid(c, a, top, bottom)
		return
	}
	spacing := max(80, textWidth(t.Text(t.makespan), labelSize)+30)
	step := roundStep(spacing / a.scale)
	for tick := math.Ceil(a.from / step); tick*step <= a.to && tick*step < math.MaxInt64; tick++ {
		x, label := a.startX(tick*step), t.Text(int64(tick*step))
		if strings.Contains(label, ".") {
			label = strings.TrimSuffix(strings.TrimRight(label, "0"), ".")
		}
		c.line("grid", x, top-3, x, bottom)
		c.text("faint middle", x, top-7, label)
	}
	c.text("faint", margin, top-7, shorten(t.Unit, 11, a.left-margin-30))
	c.printf("\n")
}

// roundStep returns the least of 1, 2, 5, 10, 20, ... that is at least size.
func roundStep(size float64) float64 {
	for power := 1.0; ; power *= 10 {
		for _, factor := range []float64{1, 2, 5} {
			if factor*power >= size {
				return factor * power
			}
		}
	}
}
