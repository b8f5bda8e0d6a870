package gantt

import (
	"fmt"
	"math"

	"example.com/mh/problems/internal/schedule"
)

// An overviewPanel shows the whole schedule in one strip. Where there are many jobs,
// a bar spans a run of them.
type overviewPanel struct{ *chart }

func (p overviewPanel) draw() {
	const height = 200.0
	mostRuns := min(100, MostBars/2/len(p.lanes))
	if p.looks.families != nil || !inOneSequence(p.Schedule) { // A run would hide what tells its jobs apart.
		mostRuns = MostBars / len(p.WorkCentres())
	}
	run, remark := (len(p.Jobs)+mostRuns-1)/mostRuns, ""
	if run > 1 {
		remark = fmt.Sprintf("each bar spans %d jobs in a row, with the gaps between them", run)
	}
	a := p.wholeAxis()
	p.caption("Overview", remark, p.laneKeys(a)...)
	s := p.addStrip(a, min(math.Ceil(height/float64(len(p.lanes))), 16))
	for first := 0; first < len(p.Jobs); {
		end, colour := first+1, p.looks.colour(first)
		for end < min(first+run, len(p.Jobs)) && p.Jobs[end].Frozen() == p.Jobs[first].Frozen() {
			end++
		}
		if run > 1 {
			colour = palette[first/run%10]
			p.printf(`<g fill="%s"><title>positions %d to %d</title>`, colour, first+1, end)
		} else {
			p.printf(`<g fill="%s"><title>%s</title>`, colour, escape(shorten(p.Jobs[first].Name, labelSize, 400)))
		}
		p.run(s, p.Jobs[first:end])
		p.printf("</g>\n")
		first = end
	}
	s.shadeClosed(&p.canvas)
	p.endPart()
	p.y += 6
}

// inOneSequence reports whether every machine stands alone, and takes the jobs by position.
func inOneSequence(s *schedule.Schedule) bool {
	latest := make([]int64, len(s.Machines))
	for _, o := range s.Operations {
		if o.Start < latest[o.Machine] {
			return false
		}
		latest[o.Machine] = o.Start
	}
	return !s.HasParallel()
}

// run draws, on each lane, one bar over some jobs. A single job gets one for each
// operation, since it may return to a machine.
func (p overviewPanel) run(s strip, jobs []schedule.Job) {
	class, gap := "run", math.Floor(min(s.height/6, 1))
	if jobs[0].Frozen() {
		class = "run frozen"
	}
	bars := jobs[0].Route
	if len(jobs) > 1 {
		bars = p.merged(jobs)
	}
	for index, bar := range bars {
		if len(jobs) == 1 && p.Machines[bar.Machine].Role == schedule.Outside {
			bar.End = jobs[0].Details[index].WaitEnd
		}
		x, width := s.span(bar.Start, bar.End)
		if width == 0 {
			continue
		}
		machines := []int{int(bar.Machine)}
		if len(jobs) == 1 && jobs[0].Details != nil {
			machines = append(machines, jobs[0].Details[index].Needs...)
		}
		for _, machine := range machines {
			p.rect(class, x, s.tops[p.laneOf(int32(machine))]+gap, width, s.height-2*gap, "")
		}
	}
}

// merged returns, by lane, one operation from the first start to the last end of some jobs' work.
func (p overviewPanel) merged(jobs []schedule.Job) []schedule.Operation {
	bars := make([]schedule.Operation, len(p.lanes))
	for _, job := range jobs {
		for _, o := range job.Route {
			switch bar := &bars[p.laneOf(o.Machine)]; {
			case o.End == o.Start:
			case bar.End == 0:
				*bar = o
			default:
				bar.Start, bar.End = min(bar.Start, o.Start), max(bar.End, o.End)
			}
		}
	}
	return bars
}
