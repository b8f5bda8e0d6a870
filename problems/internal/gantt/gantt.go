// Package gantt draws a schedule as a self-contained SVG picture: a lane for each
// machine, and below a row for each job with its due date. A long schedule is
// broken into strips, one below the other, so that its bars stay wide enough to label.
package gantt

import (
	_ "embed"
	"fmt"

	"example.com/mh/problems/internal/schedule"
)

//go:embed style.css
var style string

const patterns = `<defs><pattern id="setup" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">` +
	`<rect width="4" height="4" fill="#e3e6ea"/><rect width="1.4" height="4" fill="#59636f"/></pattern>` +
	`<pattern id="busy" width="4" height="4" patternUnits="userSpaceOnUse"><circle cx="2" cy="2" r=".8" fill="#8b95a1"/></pattern></defs>`

// A chart holds what its panels share: the page on which they draw, one below the
// other, and the measures that make them line up.
type chart struct {
	*schedule.Schedule
	page
	time  timeline
	looks jobLooks
	// lanes holds the machine of each lane: of a shared one, the first copy.
	lanes []schedule.Machine
	// figures are the columns to the right of the jobs' rows.
	figures []figure
	// left and right bound the time axes.
	left, right float64
}

// Draw draws a schedule. metadata is an element for programs, which is put in as it is.
func Draw(s *schedule.Schedule, metadata string) Picture {
	c := newChart(s)
	c.heading()
	(&machinePanel{chart: c}).draw()
	jobPanel{c}.draw()
	head := fmt.Sprintf("<title>Schedule of %s</title>\n%s\n<style>\n%s</style>\n%s%s\n", escape(s.Instance), metadata, style, c.looks.hoverStyle(), patterns)
	return Picture{head, c.parts}
}

func newChart(s *schedule.Schedule) *chart {
	const narrowest, widest = 40.0, 190.0
	c := &chart{Schedule: s, page: page{y: margin}, time: newTimeline(s), looks: newJobLooks(s), lanes: s.Machines, figures: figuresOf(s)}
	if c.sharesLanes() {
		c.lanes = s.WorkCentres()
	} else if s.Clock != nil {
		c.time.findClosedTime()
	}
	labels := narrowest
	for _, job := range s.Jobs {
		labels = max(labels, c.looks.numberWidth()+textWidth(job.Name, labelSize))
	}
	for lane := range c.lanes {
		labels = max(labels, textWidth(c.laneName(lane), labelSize))
	}
	c.left, c.right = margin+min(labels, widest)+14, pageWidth-margin
	for _, f := range c.figures {
		c.right -= f.width
	}
	return c
}

// wholeAxis spans the schedule. It lines up with the jobs' rows, unless their
// dates take much of the width.
func (c *chart) wholeAxis() axis {
	if c.Clock != nil {
		return c.time.axis(0, max(1, float64(c.time.makespan)), c.left, pageWidth-margin)
	}
	return c.time.axis(0, c.time.horizon, c.left, c.right)
}
