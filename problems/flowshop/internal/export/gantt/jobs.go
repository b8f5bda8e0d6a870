package gantt

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/mh/problems/flowshop/internal/export/schedule"
)

const (
	// mostRows is the number of jobs beyond which their rows are too thin to label.
	mostRows = 800
	// rowsPerAxis is how many rows share one line of times.
	rowsPerAxis = 50
)

// A figure is a column of numbers beside the jobs' rows.
type figure struct {
	title string
	value func(schedule.Job) int64
}

func (d *drawing) figures() []figure {
	if len(d.Jobs) > mostRows {
		return nil
	}
	if d.Jobs[0].Due == nil {
		return []figure{{"end", end}}
	}
	return []figure{{"end", end}, {"due", func(job schedule.Job) int64 { return *job.Due }}, {"late", tardiness}}
}

func (d *drawing) figureWidth() float64 {
	longest := d.makespan
	for _, job := range d.Jobs {
		if job.Due != nil {
			longest = max(longest, *job.Due)
		}
	}
	return max(26, textWidth(d.time(longest), labelSize))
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
	a := axis{0, d.horizon, d.left, d.right}
	if len(d.Jobs) > mostRows {
		d.thinJobs(a)
		return
	}
	row := 21.0
	if len(d.Jobs) > 30 {
		row = 15
	}
	d.caption("Jobs", "in sequence", d.jobKeys()...)
	var tops []float64
	step := d.figureWidth() + 16
	for block := range slices.Chunk(d.Jobs, rowsPerAxis) {
		top := d.y + axisHeight
		for index := range block {
			if tops = append(tops, top+float64(index)*row); index%2 == 0 {
				d.rect("lane", margin-6, tops[len(tops)-1], pageWidth-2*margin+12, row, "")
			}
		}
		d.y = top + float64(len(block))*row
		d.grid(a, top, d.y)
		for index, f := range d.figures() {
			d.text("faint last", d.right+float64(index+1)*step, top-7, f.title)
		}
		d.y += stripGap
	}
	d.painters = append(d.painters, func(position int) {
		middle := tops[position] + row/2
		d.jobLabels(position, middle+4, step, row)
		d.jobBar(a, d.Jobs[position], middle, row*0.56)
	})
}

func (d *drawing) jobKeys() []key {
	keys := []key{{"waiting between machines", d.paleSwatch}}
	if slices.ContainsFunc(d.Jobs, func(job schedule.Job) bool { return job.Release > 0 }) {
		keys = append(keys, key{"release", func(x, y float64) { d.rect("mark", x+3, y-6, 1.5, 12, "") }})
	}
	if d.Jobs[0].Due != nil {
		keys = append(keys,
			key{"due", func(x, y float64) { d.diamond("mark", x+3, y, 4.5) }},
			key{"late", func(x, y float64) { d.diamond("late", x-6, y, 4.5); d.rect("late", x-6, y-1, 15, 2, "") }})
	}
	return keys
}

func (d *drawing) jobLabels(position int, y, step, row float64) {
	job, size := d.Jobs[position], ""
	if row < 18 {
		size = " small"
	}
	if d.numbered {
		d.text("faint last"+size, margin+d.numberWidth()-8, y, strconv.Itoa(position+1))
	}
	d.text(size, margin+d.numberWidth(), y, shorten(job.Name, labelSize, d.left-margin-14-d.numberWidth()))
	for index, f := range d.figures() {
		class, value := "last", d.time(f.value(job))
		if f.title == "late" {
			if class = "last late strong"; tardiness(job) == 0 {
				continue
			}
		}
		d.text(class+size, d.right+float64(index+1)*step, y, value)
	}
}

func (d *drawing) jobBar(a axis, job schedule.Job, middle, height float64) {
	start := job.Operations[0].Start
	x, width := a.span(start, end(job))
	tip := fmt.Sprintf("%s: %s to %s", shorten(job.Name, labelSize, 400), d.time(start), d.time(end(job)))
	d.rect("pale", x, middle-height/2, max(width, 1), height, tip)
	// Work that follows within a pixel is drawn in one piece.
	from, to := x, x
	for machine, o := range job.Operations {
		if a.x(o.Start)-to > 1 {
			d.rect("work", from, middle-height/2, to-from, height, tip)
			from = a.x(o.Start)
		}
		if to = a.x(o.End); machine == len(job.Operations)-1 {
			d.rect("work", from, middle-height/2, to-from, height, tip)
		}
	}
	if job.Release > 0 {
		d.line("slack", a.x(job.Release), middle, x, middle)
		d.rect("mark", a.x(job.Release)-1.5, middle-height/2, 1.5, height, "")
	}
	if job.Due != nil {
		d.dueMark(a, job, middle, height*0.2+2.2)
	}
}

func (d *drawing) dueMark(a axis, job schedule.Job, y, radius float64) {
	due, finish := a.x(*job.Due), a.x(end(job))
	if tardiness(job) > 0 {
		d.rect("late", due, y-1, finish-due, 2, "")
		d.diamond("late", due, y, radius)
		return
	}
	d.line("slack", finish, y, due, y)
	if float64(*job.Due) > a.to {
		d.arrowhead("mark", due+radius, y, radius-1)
	} else {
		d.diamond("mark", due, y, radius)
	}
}

// thinJobs draws all jobs as hairlines in a panel of fixed height.
func (d *drawing) thinJobs(a axis) {
	const height, labels = 500.0, 10
	keys := d.jobKeys()
	if keys = keys[len(keys)-min(2, len(keys)):]; d.Jobs[0].Due == nil {
		keys = nil
	}
	d.caption("Jobs", "by position; too many to name", keys...)
	top, row := d.y+axisHeight, height/float64(len(d.Jobs))
	d.rect("lane", a.left, top, a.right-a.left, height, "")
	d.grid(a, top, top+height)
	for label := range labels + 1 {
		position := max(1, label*len(d.Jobs)/labels)
		d.text("small", margin, top+float64(position)*row+4, strconv.Itoa(position))
	}
	d.printf(`<g fill="%s">`, colour(0))
	for position, job := range d.Jobs {
		y := top + float64(position)*row
		x, width := a.span(job.Operations[0].Start, end(job))
		d.rect("work", x, y, max(width, 1), 1, "")
		if tardiness(job) > 0 {
			d.diamond("late", a.x(*job.Due), y, 1.5)
		} else if job.Due != nil {
			d.diamond("mark", a.x(*job.Due), y, 1.5)
		}
	}
	d.printf("</g>\n")
	d.y = top + height + stripGap
}
