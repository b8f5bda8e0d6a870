package gantt

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/mh/problems/internal/schedule"
)

const (
	// MostBars is the number of operations beyond which only the overview is drawn.
	MostBars = 50_000
	// stripsHeight bounds the height of all strips together.
	stripsHeight = 7000.0
	// barWidth is the mean width of a bar that strips aim for.
	barWidth = 24.0
	stripGap = 12.0
	// mostTallLanes is how many lanes of 22 pixels fit a printed page.
	mostTallLanes = 30
)

// A machinePanel shows what each machine does, as bars on its lane.
type machinePanel struct {
	*chart
	labels barLabels
}

// draw draws the lanes: in one strip if they fit, else an overview and then
// as many strips as it takes.
func (p *machinePanel) draw() {
	lanes := float64(len(p.lanes))
	height := math.Round(min(max(300/lanes, 15), 34))
	strips := p.stripsNeeded(barWidth)
	if strips > 1 {
		height = min(height, 22)
	}
	if p.HasDetails() && lanes <= mostTallLanes {
		height = max(height, 22) // That holds a label on end.
	}
	fitting := max(1, int(stripsHeight/(height*lanes+p.time.axisHeight()+stripGap)))
	tooMany := len(p.Operations) > MostBars || strips > 8*fitting || p.sharesLanes()
	if (strips > 1 || p.HasDetails()) && p.Clock != nil { // Such a plan is read on the shop floor, where names count.
		strips = p.stripsNeeded(min(max(barWidth, 1.3*textWidth(p.Jobs[0].Name, 11)), 3*barWidth))
	}
	axes := p.cutTime(min(strips, fitting))
	if len(axes) > 2 || tooMany {
		overviewPanel{p.chart}.draw()
	}
	if tooMany {
		return
	}
	p.caption("Machines", "", p.keys(axes)...)
	remarkY, first := p.y-8, len(p.parts)
	p.labels = barLabels{looks: p.looks, small: len(axes) == 1 || !p.looks.numbered || p.Clock != nil}
	for _, a := range axes {
		s := p.addStrip(a, height)
		// The first jobs, which may be frozen, are drawn last, so that no neighbour covers their outlines.
		for position := range slices.Backward(p.Jobs) {
			p.looks.group(&p.canvas, position, func() { p.operations(s, position) })
		}
		s.shadeClosed(&p.canvas)
		p.printf("%s\n", p.labels.Bytes())
		p.labels.Reset()
		p.endPart()
	}
	var remarks []string
	if len(axes) > 1 {
		remarks = append(remarks, fmt.Sprintf("time runs on through %d strips", len(axes)))
	}
	if p.labels.anyNumber {
		remarks = append(remarks, "a number is a job's place in the "+p.Listing)
	}
	if p.labels.anyTail {
		remarks = append(remarks, fmt.Sprintf("short labels leave out “%s”", shorten(p.looks.prefix, 11, 80)))
	}
	p.labels.remark("Machines", remarkY, strings.Join(remarks, "; "))
	p.parts[first].elements += p.labels.String()
	p.y += 6
}

// stripsNeeded returns how many strips give the bars a mean width.
func (p *machinePanel) stripsNeeded(width float64) int {
	var work, bars float64
	visits := make([]int, len(p.Machines))
	for _, o := range p.Operations {
		work += float64(o.End - o.Start)
		bars += float64(min(o.End-o.Start, 1))
		visits[o.Machine]++
	}
	if work == 0 {
		return 1
	}
	// Idle time alone, as between far release times, is no reason for more strips.
	needed := min(width*float64(p.time.makespan)/(work/bars), 2*width*float64(max(len(p.Jobs), slices.Max(visits))))
	return max(1, int(math.Ceil(needed/(p.wholeAxis().right-p.left)-0.15)))
}

// cutTime returns the axes of about so many strips, all of one scale. With a
// calendar, a strip holds whole days where it can.
func (p *machinePanel) cutTime(strips int) (axes []axis) {
	if strips == 1 {
		return []axis{p.wholeAxis()}
	}
	end := float64(p.time.makespan)
	length := math.Ceil(end / float64(strips))
	cuts, longest := []float64{0}, 0.0
	for from := 0.0; from < end; from = cuts[len(cuts)-1] {
		to := from + length
		if p.Clock != nil {
			if dayStart := p.time.nearestDayStart(to); math.Abs(dayStart-to) <= length/2 {
				to = dayStart
			}
		}
		if to > end-length/10 {
			to = end
		}
		cuts, longest = append(cuts, to), max(longest, to-from)
	}
	for index, to := range cuts[1:] {
		from := cuts[index]
		axes = append(axes, p.time.axis(from, to, p.left, p.left+(pageWidth-margin-p.left)*(to-from)/longest))
	}
	return axes
}

func (p *machinePanel) keys(axes []axis) []key {
	setup := "setup"
	if p.looks.families != nil {
		setup = "changeover"
	}
	return slices.Concat([]key{
		{p.AnyOperation(schedule.Operation.HasSetup), setup, p.swatch("setup", "none")},
		{p.AnyOperation(schedule.Operation.Blocked), "done, but blocked", p.swatch("pale", palette[0])},
	}, p.detailKeys(), p.laneKeys(axes...))
}

// operations draws what lies within a strip of one job's setups, work and blocking.
func (p *machinePanel) operations(s strip, position int) {
	job := &p.Jobs[position]
	for index, o := range job.Route {
		if job.Details != nil {
			p.details(s, position, index)
		}
		if float64(o.Leave) <= s.from || float64(min(o.SetupStart, o.Start)) >= s.to {
			continue
		}
		lane, name, class := p.laneOf(o.Machine), shorten(job.Name, labelSize, 400), "bar"
		if o.State != schedule.Planned {
			class = "bar frozen"
		}
		p.shape(s, "setup", "setup for "+name, lane, o.SetupStart, o.SetupEnd)
		p.shape(s, "pale", "blocked: "+name, lane, o.End, o.Leave)
		p.bar(s, class, position, lane, o.Start, o.End)
		if float64(o.Start) >= s.from {
			y, height := s.barPlace(lane)
			p.labels.stateMark(o.State, s.startX(float64(o.Start)), y, height)
		}
	}
}

// bar draws and labels what lies within a strip of a job's work on a lane.
func (p *machinePanel) bar(s strip, class string, position, lane int, start, end int64) {
	x, width := p.shape(s, class, shorten(p.Jobs[position].Name, labelSize, 400), lane, start, end)
	if width == 0 {
		return
	}
	y, height := s.barPlace(lane)
	for index, open := range s.openPieces(lane, x, width) {
		// Where each machine has its own sequence, neighbours do not tell whose a further piece is.
		if index == 0 || p.HasDetails() {
			p.labels.add(position, open.x+open.width/2, y+height/2, open.width-2, height)
		}
	}
}

// shape draws what lies within a strip of a stretch of time, and returns its place.
func (p *machinePanel) shape(s strip, class, what string, lane int, start, end int64) (x, width float64) {
	x, width = s.span(start, end)
	if width == 0 {
		return x, 0
	}
	y, height := s.barPlace(lane)
	if class == "setup" {
		y, height = y+height*0.2, height*0.6
	}
	p.rect(class, x, y, max(width, 1), height, fmt.Sprintf("%s on %s: %s", what, p.laneName(lane), p.time.interval(start, end)))
	return x, width
}
