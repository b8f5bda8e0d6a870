// Package gantt draws a schedule as a self-contained SVG picture: a lane for each
// machine, and below a row for each job with its due date. A long schedule is
// broken into strips like a score, so that its bars stay wide enough to label.
package gantt

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/export/schedule"
)

// A Chart is a schedule, which has at least one job, and what to say above it.
type Chart struct {
	Title, Objective, Value string
	// Metadata is an element for programs, which goes into the picture as it is.
	Metadata string
	*schedule.Schedule
}

//go:embed style.css
var style string

// The measures of the page, in pixels.
const (
	pageWidth = 1200.0
	margin    = 28.0
)

// A drawing is a chart being laid out from the top down.
type drawing struct {
	Chart
	canvas
	// left and right bound the time axes, and y is where the next part goes.
	left, right, y float64
	makespan       int64
	// horizon is where the axis of the whole schedule ends.
	horizon float64
	// numbered is set if positions can stand for jobs without being taken for names.
	numbered bool
	// strips is the number of pieces in which the machines' lanes are drawn.
	strips int
	// machineNames holds the machines' names, cut to a length that suits a tip.
	machineNames []string
	// painters each draw one job's shapes in one part of the chart.
	painters []func(position int)
}

// SVG returns the picture. Its size is bounded whatever that of the schedule.
func SVG(chart Chart) []byte {
	d := newDrawing(chart)
	d.heading()
	d.machines()
	d.jobs()
	// All of a job's shapes share a group, so that they light up together.
	for position := range d.Jobs {
		d.printf(`<g class="job" fill="%s">`, colour(position))
		for _, paint := range d.painters {
			paint(position)
		}
		d.printf("</g>\n")
	}
	var page canvas
	height := d.y + margin - 12
	page.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img">`+"\n", pageWidth, height)
	page.printf("<title>Schedule of %s</title>\n%s\n<style>\n%s</style>\n%s\n", escape(chart.Title), chart.Metadata, style, patterns)
	page.rect("paper", 0, 0, pageWidth, height, "")
	page.printf("\n%s</svg>\n", d.Bytes())
	return page.Bytes()
}

const patterns = `<defs><pattern id="setup" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">` +
	`<rect width="4" height="4" fill="#e3e6ea"/><rect width="1.4" height="4" fill="#7d8793"/></pattern></defs>`

func newDrawing(chart Chart) *drawing {
	const narrowest, widest, columnWidth = 40.0, 190.0, 16.0
	d := &drawing{Chart: chart, y: margin}
	d.numbered = !slices.ContainsFunc(d.Jobs, func(job schedule.Job) bool { _, err := strconv.Atoi(job.Name); return err == nil }) &&
		slices.ContainsFunc(d.Jobs, func(job schedule.Job) bool { return len(job.Name) > 4 })
	labels, latestDue := narrowest, int64(0)
	for _, name := range d.Machines {
		labels = max(labels, textWidth(name, labelSize))
		d.machineNames = append(d.machineNames, shorten(name, labelSize, 300))
	}
	for _, job := range d.Jobs {
		labels, d.makespan = max(labels, d.numberWidth()+textWidth(job.Name, labelSize)), max(d.makespan, end(job))
		if job.Due != nil {
			latestDue = max(latestDue, *job.Due)
		}
	}
	d.left = margin + min(labels, widest) + 14
	d.right = pageWidth - margin - float64(len(d.figures()))*(d.figureWidth()+columnWidth)
	// Due dates far beyond the end would squeeze the bars.
	d.horizon = max(1, float64(d.makespan), min(float64(latestDue), 1.2*float64(d.makespan)))
	return d
}

func end(job schedule.Job) int64 { return job.Operations[len(job.Operations)-1].End }

func tardiness(job schedule.Job) int64 {
	if job.Due == nil {
		return 0
	}
	return max(0, end(job)-*job.Due)
}

func (d *drawing) time(value int64) string {
	return (&framework.Instance{Decimals: d.Decimals}).Value(value)
}

// colour goes through pale colours on which dark labels can be read. Red and grey
// are kept for lateness and setups.
func colour(position int) string {
	palette := [...]string{"#7fb3e0", "#f5bd6b", "#86cba4", "#c4a5de", "#ecd978", "#74c9d3", "#eda9c4", "#b3d17c", "#9fa9ec", "#d6b493"}
	return palette[position%len(palette)]
}

func (d *drawing) heading() {
	d.text("title", margin, d.y+16, shorten(d.Title, 20, pageWidth-2*margin))
	facts := []string{count(len(d.Jobs), "job") + " on " + count(len(d.Machines), "machine")}
	if d.Objective != "" && d.Objective != "makespan" {
		facts = append(facts, strings.ReplaceAll(d.Objective, "_", " ")+" "+d.Value)
	}
	facts = append(facts, strings.TrimSpace("makespan "+d.time(d.makespan)+" "+shorten(d.Unit, labelSize, 80)))
	if d.Jobs[0].Due != nil {
		late := 0
		for _, job := range d.Jobs {
			late += int(min(tardiness(job), 1))
		}
		facts = append(facts, count(late, "job")+" late")
	}
	d.text("facts", margin, d.y+38, strings.Join(facts, "  ·  "))
	d.y += 56
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// A key explains one kind of mark, which draw makes at a point.
type key struct {
	meaning string
	draw    func(x, y float64)
}

func (d *drawing) paleSwatch(x, y float64) {
	d.printf(`<g fill="%s">`, colour(0))
	d.rect("pale", x-8, y-5, 16, 10, "")
	d.printf("</g>")
}

// caption starts a part of the chart, with its keys at the right.
func (d *drawing) caption(title, remark string, keys ...key) {
	d.line("rule", margin, d.y, pageWidth-margin, d.y)
	d.y += 22
	d.text("caption", margin, d.y, title)
	d.text("faint", margin+textWidth(title, 14)+12, d.y, remark)
	x := pageWidth - margin
	for _, k := range slices.Backward(keys) {
		x -= textWidth(k.meaning, 11)
		d.text("faint", x, d.y, k.meaning)
		k.draw(x-14, d.y-4)
		x -= 42
	}
	d.y += 8
}

func (d *drawing) some(holds func(schedule.Operation) bool) bool {
	return slices.ContainsFunc(d.Jobs, func(job schedule.Job) bool { return slices.ContainsFunc(job.Operations, holds) })
}
