package gantt

import (
	"math"
	"slices"
	"strconv"

	"example.com/mh/problems/internal/schedule"
)

const (
	// mostRows is the number of jobs beyond which their rows are too thin to label.
	mostRows = 800
	// rowsPerAxis is how many rows share one line of times, and fit a printed page.
	rowsPerAxis = 45
)

// A figure is a column of numbers or dates beside the jobs' rows.
type figure struct {
	title, class string
	text         func(position int) string
	width        float64
}

func (d *drawing) chooseFigures() []figure {
	if len(d.Jobs) > mostRows {
		return nil
	}
	figures := []figure{{title: "end", class: "last", text: d.endText}}
	if d.HasDueDates() {
		late := figure{title: "late", class: "last late strong", text: d.lateText}
		if d.Calendar != nil {
			late.title += ", " + shorten(d.Unit, 11, 40)
		}
		figures = append(figures, figure{title: "due", class: "last", text: d.dueText}, late)
	}
	for index := range figures {
		f := &figures[index]
		f.width = max(26, textWidth(f.title, 11))
		for position := range d.Jobs {
			f.width = max(f.width, textWidth(f.text(position), d.rowTextSize()))
		}
		f.width += 14
	}
	return figures
}

func (d *drawing) endText(position int) string {
	if d.Calendar != nil {
		return schedule.Date{Time: d.SpanOf(position).To}.Text(schedule.ShortDay)
	}
	return d.Text(d.Jobs[position].End())
}

func (d *drawing) dueText(position int) string {
	switch job := &d.Jobs[position]; {
	case job.Due == nil:
		return ""
	case job.DueAt.IsZero():
		return d.Text(*job.Due)
	case job.DueAt.Sub(d.Calendar.From).Abs() > 180*day:
		return job.DueDate().Text(schedule.LongDay)
	default:
		return job.DueDate().Text(schedule.ShortDay)
	}
}

func (d *drawing) lateText(position int) string {
	if tardiness := d.Jobs[position].Tardiness(); tardiness > 0 {
		return d.Text(tardiness)
	}
	return ""
}

func (d *drawing) compactRows() bool { return len(d.Jobs) > 30 }

func (d *drawing) rowTextSize() float64 {
	if d.compactRows() {
		return 10
	}
	return labelSize
}

// numberWidth is the room for a job's position before its name.
func (d *drawing) numberWidth() float64 {
	if !d.numbered {
		return 0
	}
	return textWidth(strconv.Itoa(len(d.Jobs)), 11) + 8
}

// jobs draws a row for each job, from its first start to its last end.
func (d *drawing) jobs() {
	a := d.newAxis(0, d.horizon, d.left, d.right)
	if len(d.Jobs) > mostRows {
		d.thinJobs(a)
		return
	}
	row := 21.0
	if d.compactRows() {
		row = 15
	}
	keys := []key{{"waiting between machines", d.swatch("pale", palette[0])}}
	if d.HasReleases() {
		keys = append(keys, key{"release", func(x, y float64) { d.rect("mark", x+3, y-6, 1.5, 12, "") }})
	}
	d.caption("Jobs", "in sequence", slices.Concat(keys, d.dueKeys(), d.closedKeys(a, false), d.frozenKeys())...)
	for first := 0; first < len(d.Jobs); first += rowsPerAxis {
		end := min(first+rowsPerAxis, len(d.Jobs))
		if d.Calendar != nil && len(d.Jobs) > rowsPerAxis {
			a = d.axisAround(d.Jobs[first:end])
		}
		d.jobRows(a, first, end, row)
		d.endPart()
	}
}

// axisAround spans the time of some jobs, and a little more for their due dates.
func (d *drawing) axisAround(jobs []schedule.Job) axis {
	start, end := jobs[0].Start(), int64(0)
	for _, job := range jobs {
		start, end = min(start, job.Start()), max(end, job.End())
	}
	length := max(1, float64(end-start))
	return d.newAxis(float64(start), math.Ceil(float64(start)+1.3*length), d.left, d.right)
}

// jobRows draws the jobs from the position first up to end under one axis.
func (d *drawing) jobRows(a axis, first, end int, row float64) {
	top := d.y + d.axisHeight()
	bottom := top + float64(end-first)*row
	for y := top; y < bottom; y += 2 * row {
		d.rect("lane", margin-6, y, pageWidth-2*margin+12, row, "")
	}
	d.grid(a, top, bottom)
	x := d.right
	for _, f := range d.figures {
		x += f.width
		d.text("faint last", x, top-7, f.title)
	}
	middle := func(position int) float64 { return top + (float64(position-first)+0.5)*row }
	for position := first; position < end; position++ {
		d.group(position, func() {
			d.jobLabels(position, middle(position)+4)
			d.jobBar(a, &d.Jobs[position], middle(position), row*0.56)
		})
	}
	d.printf(`<g class="shade">`)
	d.bands(a, top, bottom)
	d.printf("</g>")
	for position := first; position < end; position++ {
		d.jobMarks(a, &d.Jobs[position], middle(position), row*0.56)
	}
	d.y = bottom + stripGap
}

func (d *drawing) dueKeys() []key {
	if !d.HasDueDates() {
		return nil
	}
	return []key{
		{"due", func(x, y float64) { d.diamond("mark", x+3, y, 4.5) }},
		{"late", func(x, y float64) { d.diamond("late", x-6, y, 4.5); d.rect("late", x-6, y-1, 15, 2, "") }},
	}
}

func (d *drawing) jobLabels(position int, y float64) {
	size := ""
	if d.compactRows() {
		size = " small"
	}
	if d.numbered {
		d.text("faint last"+size, margin+d.numberWidth()-8, y, strconv.Itoa(position+1))
	}
	d.text(size, margin+d.numberWidth(), y, shorten(d.Jobs[position].Name, labelSize, d.left-margin-14-d.numberWidth()))
	x := d.right
	for _, f := range d.figures {
		x += f.width
		d.text(f.class+size, x, y, f.text(position))
	}
}

func (d *drawing) jobBar(a axis, job *schedule.Job, middle, height float64) {
	x, width := a.span(job.Start(), job.End())
	tip := shorten(job.Name, labelSize, 400) + ": " + d.interval(job.Start(), job.End())
	d.rect("pale", x, middle-height/2, max(width, 1), height, tip)
	// Work that follows within a pixel is drawn in one piece.
	from, to := x, x
	for _, o := range job.Operations {
		start, width := a.span(o.Start, o.End)
		if width == 0 {
			continue
		}
		if start-to > 1 {
			d.rect("work", from, middle-height/2, to-from, height, tip)
			from = start
		}
		to = start + width
	}
	d.rect("work", from, middle-height/2, to-from, height, tip)
}

func (d *drawing) jobMarks(a axis, job *schedule.Job, y, height float64) {
	x, width := a.span(job.Start(), job.End())
	if job.Frozen {
		d.rect("frozen outline", x, y-height/2, max(width, 1), height, "")
	}
	if job.Release > 0 {
		release := a.startX(float64(job.Release))
		if d.line("slack", release, y, x, y); float64(job.Release) >= a.from {
			d.rect("mark", release-1.5, y-height/2, 1.5, height, "")
		}
	}
	if job.Due == nil {
		return
	}
	due, finish, radius := a.endX(float64(*job.Due)), x+width, height*0.2+2.2
	switch {
	case float64(*job.Due) < a.from:
		d.rect("late", due, y-1, max(0, finish-due), 2, "")
		d.arrowhead("late", due-radius, y, 1-radius)
	case job.Tardiness() > 0:
		d.rect("late", due, y-1, max(0, finish-due), 2, "")
		d.diamond("late", due, y, radius)
	case float64(*job.Due) > a.to:
		d.line("slack", finish, y, due, y)
		d.arrowhead("mark", due+radius, y, radius-1)
	default:
		d.line("slack", finish, y, due, y)
		d.diamond("mark", due, y, radius)
	}
}

// thinJobs draws all jobs as hairlines in a panel of fixed height.
func (d *drawing) thinJobs(a axis) {
	const height, labels = 500.0, 10
	d.caption("Jobs", "by position; too many to name", slices.Concat(d.dueKeys(), d.closedKeys(a, false))...)
	top, row := d.y+d.axisHeight(), height/float64(len(d.Jobs))
	d.rect("lane", a.left, top, a.right-a.left, height, "")
	d.grid(a, top, top+height)
	d.bands(a, top, top+height)
	for label := range labels + 1 {
		position := max(1, label*len(d.Jobs)/labels)
		d.text("small", margin, top+float64(position)*row+4, strconv.Itoa(position))
	}
	d.printf(`<g fill="%s">`, palette[0])
	for position := range d.Jobs {
		job, y := &d.Jobs[position], top+float64(position)*row
		x, width := a.span(job.Start(), job.End())
		d.rect("work", x, y, max(width, 1), 1, "")
		if job.Tardiness() > 0 {
			d.diamond("late", a.endX(float64(*job.Due)), y, 1.5)
		} else if job.Due != nil {
			d.diamond("mark", a.endX(float64(*job.Due)), y, 1.5)
		}
	}
	d.printf("</g>\n")
	d.y = top + height + stripGap
	d.endPart()
}
