package gantt

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/mh/problems/flowshop/internal/export/schedule"
)

const (
	// mostBars is the number of operations beyond which only the overview is drawn.
	mostBars = 50_000
	// stripsHeight bounds the height of all strips together.
	stripsHeight = 7000.0
	// barWidth is the mean width of a bar that strips aim for.
	barWidth = 24.0
	stripGap = 12.0
)

// A strip is the lanes of all machines for one stretch of time.
type strip struct {
	axis
	top, lane float64
}

// machines draws the lanes: in one strip if they fit, else an overview and then
// as many strips as it takes.
func (d *drawing) machines() {
	machines := float64(len(d.Machines))
	lane := math.Round(min(max(300/machines, 15), 34))
	strips := d.stripsNeeded()
	if strips > 1 {
		lane = min(lane, 22)
	}
	fitting := int(stripsHeight / (lane*machines + axisHeight + stripGap))
	tooMany := len(d.Jobs)*len(d.Machines) > mostBars || strips > 8*max(fitting, 1)
	if strips = min(strips, max(fitting, 1)); strips > 2 || tooMany {
		d.overview()
	}
	if tooMany {
		return
	}
	var remarks []string
	whole := axis{0, d.horizon, d.left, d.right}
	if d.strips = strips; strips > 1 {
		remarks = append(remarks, fmt.Sprintf("time runs on through %d strips", strips))
		whole.to, whole.right = float64(d.makespan), pageWidth-margin
	}
	if d.numbered {
		remarks = append(remarks, "a number is a job's place in the sequence")
	}
	d.caption("Machines", strings.Join(remarks, "; "), d.machineKeys()...)
	for index := range strips {
		part := whole
		part.from, part.to = whole.to*float64(index)/float64(strips), whole.to*float64(index+1)/float64(strips)
		s := d.addStrip(part, lane)
		d.painters = append(d.painters, func(position int) { d.operations(s, position) })
	}
	d.y += 6
}

func (d *drawing) stripsNeeded() int {
	var work, bars float64
	for _, job := range d.Jobs {
		for _, o := range job.Operations {
			work, bars = work+float64(o.End-o.Start), bars+float64(min(o.End-o.Start, 1))
		}
	}
	if work == 0 {
		return 1
	}
	// Idle time alone, as between far release times, is no reason for more strips.
	needed := min(barWidth*float64(d.makespan)/(work/bars), 2*barWidth*float64(len(d.Jobs)))
	return max(1, int(math.Ceil(needed/(d.right-d.left)-0.15)))
}

func (d *drawing) addStrip(a axis, lane float64) strip {
	s := strip{a, d.y + axisHeight, lane}
	class, every := "", int(math.Ceil(12/lane))
	if lane < 18 {
		class = "small"
	}
	for machine, name := range d.machineNames {
		y := s.top + float64(machine)*lane
		d.rect("lane", a.left, y+lane*0.05, a.right-a.left, lane*0.9, "")
		if machine%every == 0 {
			d.text(class, margin, y+lane/2+4, shorten(name, labelSize, a.left-margin-14))
		}
	}
	bottom := s.top + lane*float64(len(d.Machines))
	d.grid(a, s.top, bottom)
	d.y = bottom + stripGap
	return s
}

// overview draws the whole schedule in one strip, a bar for each run of jobs.
func (d *drawing) overview() {
	const height = 200.0
	mostRuns := min(100, mostBars/2/len(d.Machines))
	run := (len(d.Jobs) + mostRuns - 1) / mostRuns
	remark := ""
	if run > 1 {
		remark = fmt.Sprintf("each bar spans %d jobs in a row, with the gaps between them", run)
	}
	d.caption("Overview", remark)
	lane := min(math.Ceil(height/float64(len(d.Machines))), 16)
	s := d.addStrip(axis{0, d.horizon, d.left, d.right}, lane)
	for first := 0; first < len(d.Jobs); first += run {
		last := min(first+run, len(d.Jobs)) - 1
		d.printf(`<g fill="%s"><title>positions %d to %d</title>`, colour(first/run), first+1, last+1)
		for machine := range d.Machines {
			x, width := s.span(d.Jobs[first].Operations[machine].Start, d.Jobs[last].Operations[machine].End)
			gap := math.Floor(min(s.lane/6, 1))
			d.rect("run", x, s.top+float64(machine)*s.lane+gap, width, s.lane-2*gap, "")
		}
		d.printf("</g>\n")
	}
	d.y += 6
}

func (d *drawing) machineKeys() (keys []key) {
	if d.some(func(o schedule.Operation) bool { return o.SetupEnd > o.SetupStart }) {
		keys = append(keys, key{"setup", func(x, y float64) { d.rect("setup", x-8, y-5, 16, 10, "") }})
	}
	if d.some(func(o schedule.Operation) bool { return o.Leave > o.End }) {
		keys = append(keys, key{"blocked: done, but the next machine is busy", d.paleSwatch})
	}
	return keys
}

// operations draws what lies within a strip of one job's setups, work and blocking.
func (d *drawing) operations(s strip, position int) {
	job := d.Jobs[position]
	name := shorten(job.Name, labelSize, 400)
	inset := math.Round(s.lane * 0.09)
	for machine, o := range job.Operations {
		y, height := s.top+float64(machine)*s.lane+inset, s.lane-2*inset
		shape := func(class, what string, start, end int64, shrink float64) (x, width float64) {
			if x, width = s.span(start, end); width > 0 {
				tip := fmt.Sprintf("%s%s on %s: %s to %s", what, name, d.machineNames[machine], d.time(start), d.time(end))
				d.rect(class, x, y+height*shrink, max(width, 1), height*(1-2*shrink), tip)
			}
			return x, width
		}
		shape("setup", "setup for ", o.SetupStart, o.SetupEnd, 0.2)
		shape("pale", "blocked: ", o.End, o.Leave, 0)
		x, width := shape("bar", "", o.Start, o.End, 0)
		if width > 0 {
			d.barLabel(position, name, x+width/2, y+height/2, width-2, height)
		}
	}
}

// barLabel writes the first that fits of a job's name, the name in small type, a
// good part of it, and the job's position.
func (d *drawing) barLabel(position int, name string, x, y, room, height float64) {
	const small, roomForPart = 9.0, 70.0
	size := 11.0
	if height < 16 {
		size = small
	}
	label := strconv.Itoa(position + 1)
	switch {
	case textWidth(name, size) <= room:
		label = name
	case textWidth(name, small) <= room && d.strips == 1:
		label, size = name, small
	case room >= roomForPart:
		label = shorten(name, size, room)
	case !d.numbered || textWidth(label, size) > room:
		return
	}
	class := "on"
	if size == small {
		class = "on tiny"
	}
	d.text(class, x, y+size*0.36, label)
}
