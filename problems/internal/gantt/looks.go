package gantt

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/schedule"
)

// jobLooks says how a job is told from the others in every panel: by colour, and perhaps by number.
type jobLooks struct {
	jobs []schedule.Job
	// numbered is set if positions can stand for long names, without being taken for names.
	numbered bool
	// prefix is what labels may leave out of the names instead, in a shop with routes.
	prefix string
	// families holds the jobs' families in the order of their names, which gives their colours.
	families []string
}

func newJobLooks(s *schedule.Schedule) jobLooks {
	l := jobLooks{jobs: s.Jobs}
	l.numbered = !s.AnyJob(hasNumberAsName) && s.AnyJob(func(job schedule.Job) bool { return len(job.Name) > 4 })
	if s.HasDetails() {
		l.numbered, l.prefix = false, sharedPrefix(s.Jobs)
	}
	for _, job := range s.Jobs {
		if job.Family != "" {
			l.families = append(l.families, job.Family)
		}
	}
	l.families = slices.Compact(slices.Sorted(slices.Values(l.families)))
	return l
}

func hasNumberAsName(job schedule.Job) bool {
	_, err := strconv.Atoi(job.Name)
	return err == nil
}

// numberWidth is the room for a job's position before its name.
func (l jobLooks) numberWidth() float64 {
	if !l.numbered {
		return 0
	}
	return textWidth(strconv.Itoa(len(l.jobs)), 11) + 8
}

// group draws shapes of the job at a position, in its colour.
func (l jobLooks) group(c *canvas, position int, draw func()) {
	before := c.Len()
	c.printf(`<g class="job j%d" fill="%s">`, position, l.colour(position))
	opened := c.Len()
	draw()
	if c.Len() == opened {
		c.Truncate(before)
		return
	}
	c.printf("</g>\n")
}

// hoverStyle outlines a job everywhere while the pointer is on any of its shapes.
// With many jobs that would slow the browser, and only one strip responds.
func (l jobLooks) hoverStyle() string {
	const mostJobs = 100
	if len(l.jobs) > mostJobs {
		return ""
	}
	var selectors []string
	for position := range l.jobs {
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
func (l jobLooks) colour(position int) string {
	if family, ok := slices.BinarySearch(l.families, l.jobs[position].Family); ok {
		return palette[family%len(palette)]
	}
	return palette[position%10]
}
