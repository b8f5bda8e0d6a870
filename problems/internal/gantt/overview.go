package gantt

import (
	"fmt"
	"math"
)

// overview draws the whole schedule in one strip. Where there are many jobs, a bar
// spans a run of them.
func (d *drawing) overview() {
	const height = 200.0
	mostRuns := min(100, mostBars/2/len(d.lanes))
	if d.families != nil || d.Parallel != nil { // Their jobs are not alike, or not in a row.
		mostRuns = mostBars / len(d.Machines)
	}
	run, remark := (len(d.Jobs)+mostRuns-1)/mostRuns, ""
	if run > 1 {
		remark = fmt.Sprintf("each bar spans %d jobs in a row, with the gaps between them", run)
	}
	a := d.wholeAxis()
	d.caption("Overview", remark, d.laneKeys([]axis{a})...)
	s := d.addStrip(a, min(math.Ceil(height/float64(len(d.lanes))), 16))
	for first := 0; first < len(d.Jobs); {
		end, colour := first+1, d.colour(first)
		for end < min(first+run, len(d.Jobs)) && d.Jobs[end].Frozen == d.Jobs[first].Frozen {
			end++
		}
		if run > 1 {
			colour = palette[first/run%10]
			d.printf(`<g fill="%s"><title>positions %d to %d</title>`, colour, first+1, end)
		} else {
			d.printf(`<g fill="%s"><title>%s</title>`, colour, escape(shorten(d.Jobs[first].Name, labelSize, 400)))
		}
		d.run(s, first, end)
		d.printf("</g>\n")
		first = end
	}
	d.shadeClosed(s)
	d.endPart()
	d.y += 6
}

// run draws, on each lane, one bar over the jobs from the position first up to end.
func (d *drawing) run(s strip, first, end int) {
	spans := make([][2]int64, len(d.lanes))
	for _, job := range d.Jobs[first:end] {
		for machine, o := range job.Operations {
			if span := &spans[d.laneOf(machine, o)]; o.End > o.Start {
				if span[1] == 0 || o.Start < span[0] {
					span[0] = o.Start
				}
				span[1] = max(span[1], o.End)
			}
		}
	}
	class, gap := "run", math.Floor(min(s.height/6, 1))
	if d.Jobs[first].Frozen {
		class = "run frozen"
	}
	for lane, span := range spans {
		if x, width := s.span(span[0], span[1]); width > 0 {
			d.rect(class, x, s.tops[lane]+gap, width, s.height-2*gap, "")
		}
	}
}
