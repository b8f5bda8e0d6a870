package gantt

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/mh/problems/internal/schedule"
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
	strips := d.stripsNeeded(barWidth)
	if strips > 1 {
		height = min(height, 22)
	}
	fitting := max(1, int(stripsHeight/(height*lanes+d.axisHeight()+stripGap)))
	tooMany := len(d.Jobs)*len(d.Machines) > mostBars || strips > 8*fitting || d.sharedLanes
	if strips > 1 && d.Calendar != nil { // Such a plan is read on the shop floor, where names count.
		strips = d.stripsNeeded(min(max(barWidth, 1.3*textWidth(d.Jobs[0].Name, 11)), 3*barWidth))
	}
	axes := d.cutTime(min(strips, fitting))
	if len(axes) > 2 || tooMany {
		d.overview()
	}
	if tooMany {
		return
	}
	d.caption("Machines", "", d.machineKeys(axes)...)
	remarkY, first, labels := d.y-8, len(d.parts), barLabels{small: len(axes) == 1 || !d.numbered || d.Calendar != nil}
	for _, a := range axes {
		s := d.addStrip(a, height)
		// The frozen jobs come last, so that no neighbour covers their outlines.
		for position := range slices.Backward(d.Jobs) {
			d.group(position, func() { d.operations(s, position, &labels) })
		}
		d.shadeClosed(s)
		d.printf("%s\n", labels.Bytes())
		labels.Reset()
		d.endPart()
	}
	var remarks []string
	if len(axes) > 1 {
		remarks = append(remarks, fmt.Sprintf("time runs on through %d strips", len(axes)))
	}
	if labels.anyNumber {
		remarks = append(remarks, "a number is a job's place in the sequence")
	}
	labels.remark("Machines", remarkY, strings.Join(remarks, "; "))
	d.parts[first].elements += labels.String()
	d.y += 6
}

// stripsNeeded returns how many strips give the bars a mean width.
func (d *drawing) stripsNeeded(width float64) int {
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
	needed := min(width*float64(d.makespan)/(work/bars), 2*width*float64(len(d.Jobs)))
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
	if d.sharedLanes {
		return machine
	}
	return d.firstLane[machine] + o.Number
}

// operations draws what lies within a strip of one job's setups, work and blocking.
func (d *drawing) operations(s strip, position int, labels *barLabels) {
	job, inset := &d.Jobs[position], math.Round(s.height*0.09)
	class := "bar"
	if job.Frozen {
		class = "bar frozen"
	}
	for machine, o := range job.Operations {
		if o.Skipped || float64(o.Leave) <= s.from || float64(min(o.SetupStart, o.Start)) >= s.to {
			continue
		}
		lane, name := d.laneOf(machine, o), shorten(job.Name, labelSize, 400)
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
			labels.add(d, position, x+width/2, y+height/2, width-2, height)
		}
	}
}
