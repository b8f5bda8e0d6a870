package gantt

import (
	"strings"

	"example.com/mh/problems/internal/schedule"
)

// This file draws what only a shop with routes has: waits, operators and tools, and
// work that is running, fixed or held.

// details draws, within a strip, the wait after the operation at an index of a job's
// route, and its bars on the lanes of what it needs.
func (p *machinePanel) details(s strip, position, index int) {
	job := &p.Jobs[position]
	o, d, name := job.Route[index], job.Details[index], shorten(job.Name, labelSize, 400)
	for _, need := range d.Needs {
		p.bar(s, "bar need", position, p.laneOf(int32(need)), o.Start, o.End)
	}
	x, width := s.span(o.End, d.WaitEnd)
	if width == 0 {
		return
	}
	lane := p.laneOf(o.Machine)
	y, tip := s.tops[lane]+s.height-waitHeight, name+" waits after "+p.laneName(lane)
	if p.Machines[o.Machine].Role == schedule.Outside {
		// Several orders may be outside at once.
		const levels = 4
		y, tip = s.tops[lane]+1+float64(position%levels)*(s.height-2)/levels, name+" is outside"
	}
	p.labels.printf(`<g fill="%s">`, p.looks.colour(position))
	p.labels.rect("wait", x, y, width, waitHeight, tip+": "+p.time.interval(o.End, d.WaitEnd))
	p.labels.printf("</g>")
}

// waitHeight is that of the thin bar of a wait.
const waitHeight = 3.0

// stateMark draws the sign of running or fixed work, at the top left corner of its bar.
func (c *canvas) stateMark(state schedule.State, x, y, height float64) {
	switch state {
	case schedule.Running:
		c.arrowhead("running", x, y+height/2, 4.5)
	case schedule.Fixed:
		c.printf(`<path class="fixed" d="M%.1f %.1fh8l-8 8z"/>`, x, y)
	}
}

// detailKeys explains the marks of this file that the lanes have.
func (c *chart) detailKeys() []key {
	stateKey := func(state schedule.State) key {
		shown := c.AnyOperation(func(o schedule.Operation) bool { return o.State == state })
		return key{shown, state.String(), func(x, y float64) {
			c.swatch("frozen", "#fff")(x, y)
			c.stateMark(state, x-8, y-5, 10)
		}}
	}
	return []key{c.waitKey(true), stateKey(schedule.Running), stateKey(schedule.Fixed), stateKey(schedule.Held)}
}

func (c *chart) waitKey(drawn bool) key {
	return key{drawn && c.AnyDetail(schedule.Waits), "wait", func(x, y float64) {
		c.printf(`<g fill="%s">`, palette[0])
		c.rect("wait", x-8, y-waitHeight/2, 16, waitHeight, "")
		c.printf("</g>")
	}}
}

// waits draws the waits of a job in its row.
func (p jobPanel) waits(a axis, job *schedule.Job, middle float64) {
	for index, d := range job.Details {
		end := job.Route[index].End
		if x, width := a.span(end, d.WaitEnd); width > 0 {
			p.rect("wait", x, middle-waitHeight/2, width, waitHeight, "waits: "+p.time.interval(end, d.WaitEnd))
		}
	}
}

// sharedPrefix returns what most of the jobs' names start with, such as "SO-27" of
// "SO-2701" and "SO-2714". It leaves at least two letters of each.
func sharedPrefix(jobs []schedule.Job) string {
	const shortest = 2
	name := []rune(jobs[len(jobs)/2].Name)
	for length := len(name) - shortest; length > 0; length-- {
		prefix, count := string(name[:length]), 0
		for _, job := range jobs {
			if strings.HasPrefix(job.Name, prefix) && len(job.Name) >= len(prefix)+shortest {
				count++
			}
		}
		if 10*count >= 9*len(jobs) {
			return prefix
		}
	}
	return ""
}
