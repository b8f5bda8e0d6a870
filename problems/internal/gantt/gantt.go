// Package gantt draws a schedule as a self-contained SVG picture: a lane for each
// machine, and below a row for each job with its due date. A long schedule is
// broken into strips, one below the other, so that its bars stay wide enough to label.
package gantt

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/schedule"
)

//go:embed style.css
var style string

const patterns = `<defs><pattern id="setup" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">` +
	`<rect width="4" height="4" fill="#e3e6ea"/><rect width="1.4" height="4" fill="#59636f"/></pattern>` +
	`<pattern id="busy" width="4" height="4" patternUnits="userSpaceOnUse"><circle cx="2" cy="2" r=".8" fill="#8b95a1"/></pattern></defs>`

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

// A drawing is a chart being laid out from the top down.
type drawing struct {
	*schedule.Schedule
	canvas
	parts []part
	// left and right bound the time axes, and y is where the next thing goes.
	left, right, y float64
	makespan       int64
	// horizon is where the axis of the whole schedule ends.
	horizon float64
	// numbered is set if positions can stand for jobs without being taken for names.
	numbered bool
	// families holds the jobs' families in the order of their names, which gives their colours.
	families []string
	lanes    []lane
	// sharedLanes is set if parallel machines are too many for a lane each.
	sharedLanes bool
	// firstLane holds, by machine, the index of its first lane.
	firstLane []int
	// pauses holds when the whole shop is closed.
	pauses  []pause
	figures []figure
}

// Draw draws a schedule. metadata is an element for programs, which is put in as it is.
func Draw(s *schedule.Schedule, metadata string) Picture {
	d := newDrawing(s)
	d.heading()
	d.machines()
	d.jobs()
	head := fmt.Sprintf("<title>Schedule of %s</title>\n%s\n<style>\n%s</style>\n%s%s\n", escape(s.Instance), metadata, style, d.linkStyle(), patterns)
	return Picture{head, d.parts}
}

func newDrawing(s *schedule.Schedule) *drawing {
	const narrowest, widest = 40.0, 190.0
	d := &drawing{Schedule: s, y: margin, makespan: s.Jobs[s.Last()].End()}
	d.numbered = !s.AnyJob(func(job schedule.Job) bool { _, err := strconv.Atoi(job.Name); return err == nil }) &&
		s.AnyJob(func(job schedule.Job) bool { return len(job.Name) > 4 })
	labels, latestDue := narrowest, int64(0)
	for _, job := range s.Jobs {
		labels = max(labels, d.numberWidth()+textWidth(job.Name, labelSize))
		if job.Due != nil {
			latestDue = max(latestDue, *job.Due)
		}
		if job.Family != "" {
			d.families = append(d.families, job.Family)
		}
	}
	d.families = slices.Compact(slices.Sorted(slices.Values(d.families)))
	// Due dates far beyond the end would squeeze the bars.
	d.horizon = max(1, float64(d.makespan), min(float64(latestDue), 1.2*float64(d.makespan)))
	d.findLanes()
	for _, l := range d.lanes {
		labels = max(labels, textWidth(l.name, labelSize))
	}
	d.left, d.right = margin+min(labels, widest)+14, pageWidth-margin
	d.figures = d.chooseFigures()
	for _, f := range d.figures {
		d.right -= f.width
	}
	return d
}

// endPart allows a page break after what has been drawn.
func (d *drawing) endPart() {
	p := part{bottom: float64(int(d.y)), elements: d.String()}
	if len(d.parts) > 0 {
		p.top = d.parts[len(d.parts)-1].bottom
	}
	d.parts = append(d.parts, p)
	d.Reset()
}

// group draws shapes of the job at a position, in its colour.
func (d *drawing) group(position int, draw func()) {
	before := d.Len()
	d.printf(`<g class="job j%d" fill="%s">`, position, d.colour(position))
	opened := d.Len()
	if draw(); d.Len() == opened {
		d.Truncate(before)
		return
	}
	d.printf("</g>\n")
}

// linkStyle outlines a job everywhere while the pointer is on any of its shapes.
// With many jobs that would slow the browser, and only one strip responds.
func (d *drawing) linkStyle() string {
	const mostJobs = 100
	if len(d.Jobs) > mostJobs {
		return ""
	}
	var selectors []string
	for position := range d.Jobs {
		selectors = append(selectors, fmt.Sprintf(":root:has(.j%d:hover) .j%[1]d .bar", position))
	}
	return "<style>" + strings.Join(selectors, ", ") + " { stroke: #1b1f24; stroke-width: 2; }</style>\n"
}

// palette holds pale colours on which dark labels can be read. Red and grey are
// kept for lateness, setups and closed time. Jobs go through the first ten.
var palette = [...]string{
	"#7fb3e0", "#f5bd6b", "#86cba4", "#c4a5de", "#ecd978", "#74c9d3", "#eda9c4", "#b3d17c", "#9fa9ec", "#d6b493",
	"#c5e0f7", "#e59a55", "#c9ecd2", "#e6d3f5", "#c2b04e", "#4fae9d", "#d983b5", "#7fae5c", "#fbe3c0", "#ab9277",
}

// colour is that of a job's family, or else the next of the palette.
func (d *drawing) colour(position int) string {
	if family, ok := slices.BinarySearch(d.families, d.Jobs[position].Family); ok {
		return palette[family%len(palette)]
	}
	return palette[position%10]
}

// interval writes a stretch of time for a tip: with dates if there is a calendar.
func (d *drawing) interval(start, end int64) string {
	if d.Calendar == nil {
		return d.Text(start) + " to " + d.Text(end)
	}
	from, to := schedule.Date{Time: d.Calendar.StartAt(start)}, schedule.Date{Time: d.Calendar.EndAt(end)}
	if start == end {
		to = from
	}
	return from.Text(schedule.ShortDay) + " to " + to.Text(schedule.ShortDay)
}
