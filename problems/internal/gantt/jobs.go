package gantt

import (
	"math"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/schedule"
)

const (
	// mostRows is the number of jobs beyond which their rows are too thin to label.
	mostRows = 800
	// rowsPerAxis is how many rows share one line of times, and fit a printed page.
	rowsPerAxis = 45
)

// A jobPanel has a row for each job, from its first start to its last end.
type jobPanel struct{ *chart }

// compactRows reports whether the jobs are so many that their rows get small type.
func compactRows(s *schedule.Schedule) bool { return len(s.Jobs) > 30 }

func (p jobPanel) draw() {
	a := p.time.axis(0, p.time.horizon, p.left, p.right)
	if len(p.Jobs) > mostRows {
		p.hairlines(a)
		return
	}
	row := 21.0
	if compactRows(p.Schedule) {
		row = 15
	}
	p.caption(p.title(), "in "+p.Listing, p.jobKeys(a, false)...)
	rows := rowsPerAxis
	if p.HasDetails() { // Its jobs are in no order of time, so they share one axis, in even parts.
		parts := (len(p.Jobs) + rowsPerAxis - 1) / rowsPerAxis
		rows = (len(p.Jobs) + parts - 1) / parts
	}
	for first := 0; first < len(p.Jobs); first += rows {
		end := min(first+rows, len(p.Jobs))
		if p.Clock != nil && len(p.Jobs) > rowsPerAxis && !p.HasDetails() {
			a = p.axisAround(p.Jobs[first:end])
		}
		p.rows(a, first, end, row)
		p.endPart()
	}
}

func (p jobPanel) title() string { return strings.ToUpper(p.JobNoun()[:1]) + p.JobNoun()[1:] + "s" }

// axisAround spans the time of some jobs, and a little more for their due dates.
func (p jobPanel) axisAround(jobs []schedule.Job) axis {
	start, end := jobs[0].Start(), int64(0)
	for _, job := range jobs {
		start, end = min(start, job.Start()), max(end, job.End())
	}
	length := max(1, float64(end-start))
	return p.time.axis(float64(start), math.Ceil(float64(start)+1.3*length), p.left, p.right)
}

// rows draws the jobs from the position first up to end under one axis.
func (p jobPanel) rows(a axis, first, end int, row float64) {
	top := p.y + p.time.axisHeight()
	bottom := top + float64(end-first)*row
	for y := top; y < bottom; y += 2 * row {
		p.rect("lane", margin-6, y, pageWidth-2*margin+12, row, "")
	}
	p.time.grid(&p.canvas, a, top, bottom)
	x := p.right
	for _, f := range p.figures {
		x += f.width
		p.text("faint last", x, top-7, f.title)
	}
	middle := func(position int) float64 { return top + (float64(position-first)+0.5)*row }
	for position := first; position < end; position++ {
		p.looks.group(&p.canvas, position, func() {
			p.labels(position, middle(position)+4)
			p.bar(a, &p.Jobs[position], middle(position), row*0.56)
		})
	}
	p.printf(`<g class="shade">`)
	a.drawBands(&p.canvas, top, bottom)
	p.printf("</g>")
	for position := first; position < end; position++ {
		p.marks(a, &p.Jobs[position], middle(position), row*0.56)
	}
	p.y = bottom + stripGap
}

// labels writes a job's name to the left of its row, and its figures to the right.
func (p jobPanel) labels(position int, y float64) {
	size := ""
	if compactRows(p.Schedule) {
		size = " small"
	}
	if p.looks.numbered {
		p.text("faint last"+size, margin+p.looks.numberWidth()-8, y, strconv.Itoa(position+1))
	}
	p.text(size, margin+p.looks.numberWidth(), y, shorten(p.Jobs[position].Name, labelSize, p.left-margin-14-p.looks.numberWidth()))
	x := p.right
	for _, f := range p.figures {
		x += f.width
		p.text(f.class+size, x, y, f.text(p.Schedule, &p.Jobs[position]))
	}
}

// bar draws a job pale from start to end, and solid where it is worked on.
func (p jobPanel) bar(a axis, job *schedule.Job, middle, height float64) {
	x, width := a.span(job.Start(), job.End())
	tip := shorten(job.Name, labelSize, 400) + ": " + p.time.interval(job.Start(), job.End())
	p.rect("pale", x, middle-height/2, max(width, 1), height, tip)
	// Work that follows within a pixel is drawn in one piece.
	from, to := x, x
	for _, o := range job.Route {
		start, width := a.span(o.Start, o.End)
		if width == 0 {
			continue
		}
		if start-to > 1 {
			p.rect("work", from, middle-height/2, to-from, height, tip)
			from = start
		}
		to = start + width
	}
	p.rect("work", from, middle-height/2, to-from, height, tip)
	p.waits(a, job, middle)
}

// marks draws whether a job is frozen, its release, and its due date. An arrowhead
// stands for a due date beyond the axis.
func (p jobPanel) marks(a axis, job *schedule.Job, y, height float64) {
	x, width := a.span(job.Start(), job.End())
	if job.Frozen() {
		p.rect("frozen outline", x, y-height/2, max(width, 1), height, "")
	}
	if job.Release > 0 {
		release := a.startX(float64(job.Release))
		p.line("slack", release, y, x, y)
		if float64(job.Release) >= a.from {
			p.rect("mark", release-1.5, y-height/2, 1.5, height, "")
		}
	}
	if job.Due == nil {
		return
	}
	due, finish, radius := a.endX(float64(*job.Due)), x+width, height*0.2+2.2
	switch {
	case float64(*job.Due) < a.from:
		p.rect("late", due, y-1, max(0, finish-due), 2, "")
		p.arrowhead("late", due-radius, y, 1-radius)
	case job.Tardiness() > 0:
		p.rect("late", due, y-1, max(0, finish-due), 2, "")
		p.diamond("late", due, y, radius)
	case float64(*job.Due) > a.to:
		p.line("slack", finish, y, due, y)
		p.arrowhead("mark", due+radius, y, radius-1)
	default:
		p.line("slack", finish, y, due, y)
		p.diamond("mark", due, y, radius)
	}
}

// hairlines draws all jobs as hairlines in a panel of fixed height.
func (p jobPanel) hairlines(a axis) {
	const height, labels = 500.0, 10
	p.caption(p.title(), "by position; too many to name", p.jobKeys(a, true)...)
	top, row := p.y+p.time.axisHeight(), height/float64(len(p.Jobs))
	p.rect("lane", a.left, top, a.right-a.left, height, "")
	p.time.grid(&p.canvas, a, top, top+height)
	a.drawBands(&p.canvas, top, top+height)
	for label := range labels + 1 {
		position := max(1, label*len(p.Jobs)/labels)
		p.text("small", margin, top+float64(position)*row+4, strconv.Itoa(position))
	}
	p.printf(`<g fill="%s">`, palette[0])
	for position := range p.Jobs {
		job, y := &p.Jobs[position], top+float64(position)*row
		x, width := a.span(job.Start(), job.End())
		p.rect("work", x, y, max(width, 1), 1, "")
		if job.Tardiness() > 0 {
			p.diamond("late", a.endX(float64(*job.Due)), y, 1.5)
		} else if job.Due != nil {
			p.diamond("mark", a.endX(float64(*job.Due)), y, 1.5)
		}
	}
	p.printf("</g>\n")
	p.y = top + height + stripGap
	p.endPart()
}
