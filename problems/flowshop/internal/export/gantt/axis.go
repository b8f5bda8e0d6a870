package gantt

import (
	"math"
	"strings"
)

// An axis places the times from one to another between two edges.
type axis struct{ from, to, left, right float64 }

func (a axis) x(time int64) float64 {
	return a.left + (min(max(float64(time), a.from), a.to)-a.from)/(a.to-a.from)*(a.right-a.left)
}

// span returns the place of the part of an interval that is on the axis.
func (a axis) span(start, end int64) (x, width float64) { return a.x(start), a.x(end) - a.x(start) }

// axisHeight is the room above a grid for its times.
const axisHeight = 22.0

// grid draws round times above top, and their lines from there to bottom.
func (d *drawing) grid(a axis, top, bottom float64) {
	spacing := max(80, d.figureWidth()+30)
	step := roundStep((a.to - a.from) * spacing / (a.right - a.left))
	for tick := math.Ceil(a.from / step); tick*step <= a.to && tick*step < math.MaxInt64; tick++ {
		time := int64(tick * step)
		label := d.time(time)
		if strings.Contains(label, ".") {
			label = strings.TrimSuffix(strings.TrimRight(label, "0"), ".")
		}
		d.line("grid", a.x(time), top-3, a.x(time), bottom)
		d.text("faint middle", a.x(time), top-7, label)
	}
	d.text("faint", margin, top-7, shorten(d.Unit, 11, a.left-margin-30))
	d.printf("\n")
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
