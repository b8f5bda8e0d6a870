package gantt

import (
	"fmt"
	"math"
	"slices"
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

// machines draws the lanes: in one strip if they fit, else an overview and then
// as many strips as it takes.
func (d *drawing) machines() {
	lanes := float64(len(d.lanes))
	height := math.Round(min(max(300/lanes, 15), 34))
	strips := d.stripsNeeded()
	if strips > 1 {
		height = min(height, 22)
	}
	fitting := max(1, int(stripsHeight/(height*lanes+d.axisHeight()+stripGap)))
	tooMany := len(d.Jobs)*len(d.Machines) > mostBars || strips > 8*fitting || d.lanesAreShared()
	axes := d.cutTime(min(strips, fitting))
	if len(axes) > 2 || tooMany {
		d.overview()
	}
	if tooMany {
		return
	}
	var remarks []string
	if len(axes) > 1 {
		remarks = append(remarks, fmt.Sprintf("time runs on through %d strips", len(axes)))
	}
	if d.numbered {
		remarks = append(remarks, "a number is a job's place in the sequence")
	}
	d.caption("Machines", strings.Join(remarks, "; "), d.machineKeys(axes)...)
	for _, a := range axes {
		s := d.addStrip(a, height)
		var labels canvas
		for position := range d.Jobs {
			d.group(position, func() { d.operations(s, position, &labels, len(axes) == 1) })
		}
		d.shadeClosed(s)
		d.printf("%s\n", labels.Bytes())
		d.endPart()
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
	return max(1, int(math.Ceil(needed/(d.wholeAxis().right-d.left)-0.15)))
}

// wholeAxis lines up with the jobs' rows, unless their dates take much of the width.
func (d *drawing) wholeAxis() axis {
	if d.Calendar != nil {
		return d.newAxis(0, max(1, float64(d.makespan)), d.left, pageWidth-margin)
	}
	return d.newAxis(0, d.horizon, d.left, d.right)
}

// cutTime returns the axes of about so many strips, all of one scale. With a
// calendar, a strip holds whole days where it can.
func (d *drawing) cutTime(strips int) (axes []axis) {
	if strips == 1 {
		return []axis{d.wholeAxis()}
	}
	end := float64(d.makespan)
	length := math.Ceil(end / float64(strips))
	cuts, longest := []float64{0}, 0.0
	for from := 0.0; from < end; from = cuts[len(cuts)-1] {
		to := from + length
		if d.Calendar != nil {
			if dayStart := d.nearestDayStart(to); math.Abs(dayStart-to) <= length/2 {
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
		axes = append(axes, d.newAxis(from, to, d.left, d.left+(pageWidth-margin-d.left)*(to-from)/longest))
	}
	return axes
}

func (d *drawing) machineKeys(axes []axis) (keys []key) {
	if d.AnyOperation(schedule.Operation.HasSetup) {
		meaning := "setup"
		if d.families != nil {
			meaning = "changeover"
		}
		keys = append(keys, key{meaning, d.swatch("setup", "none")})
	}
	if d.AnyOperation(schedule.Operation.Blocked) {
		keys = append(keys, key{"done, but blocked", d.swatch("pale", palette[0])})
	}
	return append(keys, d.laneKeys(axes)...)
}

func (d *drawing) laneKeys(axes []axis) (keys []key) {
	if slices.ContainsFunc(d.Ready, func(ready int64) bool { return ready > 0 }) {
		keys = append(keys, key{"not yet free", d.swatch("busy", "none")})
	}
	banded := slices.MaxFunc(axes, func(a, b axis) int { return len(a.pauses) - len(b.pauses) })
	return slices.Concat(keys, d.closedKeys(banded, true), d.frozenKeys())
}

// laneOf returns the index of the lane on which an operation is drawn.
func (d *drawing) laneOf(machine int, o schedule.Operation) int {
	if d.lanesAreShared() {
		return machine
	}
	return d.firstLane[machine] + o.Number
}

// operations draws what lies within a strip of one job's setups, work and blocking.
func (d *drawing) operations(s strip, position int, labels *canvas, onlyStrip bool) {
	job, inset := &d.Jobs[position], math.Round(s.height*0.09)
	name, class := shorten(job.Name, labelSize, 400), "bar"
	if job.Frozen {
		class = "bar frozen"
	}
	for machine, o := range job.Operations {
		if o.Skipped || float64(o.Leave) <= s.from || float64(min(o.SetupStart, o.Start)) >= s.to {
			continue
		}
		lane := d.laneOf(machine, o)
		y, height := s.tops[lane]+inset, s.height-2*inset
		shape := func(class, what string, start, end int64, shrink float64) (x, width float64) {
			if x, width = s.span(start, end); width > 0 {
				tip := fmt.Sprintf("%s%s on %s: %s", what, name, d.lanes[lane].name, d.interval(start, end))
				d.rect(class, x, y+height*shrink, max(width, 1), height*(1-2*shrink), tip)
			}
			return x, width
		}
		shape("setup", "setup for ", o.SetupStart, o.SetupEnd, 0.2)
		shape("pale", "blocked: ", o.End, o.Leave, 0)
		x, width := shape(class, "", o.Start, o.End, 0)
		if x, width = s.widestOpen(lane, x, width); width > 0 {
			label, size := d.barLabel(position, name, width-2, height, onlyStrip)
			labels.text(labelClass(job, size), x+width/2, y+height/2+size*0.36, label)
		}
	}
}

const tinySize = 9.0

// barLabel returns the first that fits of a job's name, the name in small type, a
// good part of it, and the job's position.
func (d *drawing) barLabel(position int, name string, room, height float64, onlyStrip bool) (label string, size float64) {
	const roomForPart = 70.0
	if size = 11; height < 16 {
		size = tinySize
	}
	switch number := strconv.Itoa(position + 1); {
	case textWidth(name, size) <= room:
		return name, size
	case textWidth(name, tinySize) <= room && (onlyStrip || !d.numbered):
		return name, tinySize
	case room >= roomForPart:
		return shorten(name, size, room), size
	case d.numbered && textWidth(number, size) <= room:
		return number, size
	case d.numbered && textWidth(number, tinySize) <= room:
		return number, tinySize
	}
	return "", size
}

func labelClass(job *schedule.Job, size float64) string {
	class := "on"
	if size == tinySize {
		class += " tiny"
	}
	if job.Tardiness() > 0 {
		class += " overdue"
	}
	return class
}
