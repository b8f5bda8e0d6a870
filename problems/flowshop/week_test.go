package flowshop

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/internal/objective"
)

// monday is hour 0 of every week.
var monday = time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)

// A week is a planner's shop as its user thinks of it, in whole hours since
// monday. It reaches mh only as files and flags, and shares no code with the model.
type week struct {
	variant    model.Variant
	objectives []string
	from       int
	shop       openHours
	stages     []weekStage
	jobs       []weekJob
	// changeovers is by stage, family before and family after, or nil.
	changeovers [][][]int
	firstSetups bool
	// start is an earlier order, of which freeze jobs are frozen.
	start  []int
	freeze int
}

// openHours has no shifts of its own if days is 0.
type openHours struct {
	// The shifts are on the first days of each week, from an hour of the day for some hours.
	days, from, length int
	// closed holds spans of hours.
	closed [][2]int
}

type weekStage struct {
	// hours holds the stage's own and then those of each of its machines.
	hours        []openHours
	ready, setup int
}

type weekJob struct {
	// times holds -1 where the job skips a stage.
	times                         []int
	family, weight, release, due  int
	hasDue, dueIsDay, releaseIsAt bool
}

func (s weekStage) machines() int { return len(s.hours) - 1 }

// drawWeek takes each feature with some chance, but for those that the variant refuses.
func drawWeek(random *framework.Rand, maxJobs int) *week {
	some := func(chance int) bool { return random.IntN(chance) == 0 }
	w := &week{variant: model.Standard, from: random.IntN(7 * 24), shop: drawHours(random, some(2))}
	if some(2) {
		w.variant = model.Variants()[random.IntN(4)]
	}
	parallel := w.variant == model.Standard && some(2)
	ownHours := (w.variant == model.Standard || w.variant == model.Blocking) && some(3)
	setups, ready := w.variant != model.NoIdle && some(2), some(3)
	for range 1 + random.IntN(4) {
		stage := weekStage{hours: make([]openHours, 2)}
		if parallel {
			stage.hours = make([]openHours, 2+random.IntN([]int{3, 7}[random.IntN(2)]))
		}
		for index := range stage.hours {
			if ownHours && some(3) {
				stage.hours[index] = drawHours(random, some(2))
			}
		}
		if ready {
			stage.ready = random.IntN(12)
		}
		w.stages = append(w.stages, stage)
	}
	w.drawJobs(random, 1+random.IntN(maxJobs))
	if setups {
		w.drawSetups(random)
	}
	w.drawGoal(random, setups)
	return w
}

func drawHours(random *framework.Rand, withShifts bool) openHours {
	var hours openHours
	if withShifts {
		hours = openHours{days: 1 + random.IntN(7), from: random.IntN(24), length: 4 + random.IntN(19)}
	}
	for range random.IntN(3) {
		from := random.IntN(14*24) - 48
		hours.closed = append(hours.closed, [2]int{from, from + 1 + random.IntN(50)})
	}
	return hours
}

func (w *week) drawJobs(random *framework.Rand, count int) {
	skips, releases, least := random.IntN(3) == 0, random.IntN(3) == 0, random.IntN(2)
	for range count {
		job := weekJob{
			family: random.IntN(3), weight: random.IntN(4), due: w.from - 72 + random.IntN(240),
			hasDue: len(w.jobs) == 0 || random.IntN(5) > 0, dueIsDay: random.IntN(2) == 0,
		}
		if job.dueIsDay {
			job.due = (job.due+240)/24*24 - 240
		}
		if releases {
			job.release, job.releaseIsAt = random.IntN(20), random.IntN(2) == 0
		}
		if job.releaseIsAt {
			job.release = w.from - 10 + random.IntN(80)
		}
		visited := random.IntN(len(w.stages))
		for stage := range w.stages {
			job.times = append(job.times, least+random.IntN(7))
			if skips && stage != visited && random.IntN(3) == 0 {
				job.times[stage] = -1
			}
		}
		w.jobs = append(w.jobs, job)
	}
}

func (w *week) drawSetups(random *framework.Rand) {
	if w.firstSetups = random.IntN(3) == 0; random.IntN(3) == 0 {
		for stage := range w.stages {
			w.stages[stage].setup = 1 + random.IntN(3)
		}
		return
	}
	for range w.stages {
		var matrix [][]int
		for range 3 {
			matrix = append(matrix, []int{random.IntN(5), random.IntN(5), random.IntN(5)})
		}
		w.changeovers = append(w.changeovers, matrix)
	}
}

func (w *week) drawGoal(random *framework.Rand, setups bool) {
	objectives := objective.All()
	if !setups {
		objectives = slices.DeleteFunc(objectives, func(o model.Objective) bool { return o == model.SetupTime })
	}
	for _, index := range shuffled(random, len(objectives))[:max(1, random.IntN(4))] {
		w.objectives = append(w.objectives, string(objectives[index]))
	}
	if random.IntN(3) == 0 {
		w.start, w.freeze = shuffled(random, len(w.jobs)), random.IntN(len(w.jobs)+1)
	}
}

func shuffled(random *framework.Rand, count int) framework.Order {
	order := framework.Identity(count)
	random.Shuffle(order)
	return order
}

func at(hour int) time.Time { return monday.Add(time.Duration(hour) * time.Hour) }

func written(hour int) string { return at(hour).Format("2006-01-02 15:04") }

func stageName(stage int) string { return []string{"Cut", "Weld", "Paint", "Pack"}[stage] }

func jobName(job int) string { return "Order" + strconv.Itoa(job+1) }

var familyNames = []string{"red", "green", "blue"}

// settings writes the week's files, and returns its problem block.
func (w *week) settings(t *testing.T) map[string]string {
	t.Helper()
	values := map[string]string{
		"instance": csvFile(t, w.jobsTable()), "objective": strings.Join(w.objectives, ","), "variant": string(w.variant), "from": written(w.from),
	}
	add := func(name, format string, args ...any) { values[name] += fmt.Sprintf(format, args...) + "\n" }
	addHours := func(machine string, hours openHours) {
		if hours.days > 0 {
			last := monday.AddDate(0, 0, hours.days-1).Format("Mon")
			add("shifts", "%sMon-%s %02d:00-%02d:00", machine, last, hours.from, (hours.from+hours.length)%24)
		}
		for _, span := range hours.closed {
			add("closed", "%s%s to %s", machine, written(span[0]), written(span[1]))
		}
	}
	addHours("", w.shop)
	for index, stage := range w.stages {
		add("stage", "%s=%d", stageName(index), stage.machines())
		addHours(stageName(index)+"=", stage.hours[0])
		for number, hours := range stage.hours[1:] {
			addHours(fmt.Sprintf("%s %d=", stageName(index), number+1), hours)
		}
	}
	if w.changeovers != nil {
		values["changeovers"] = csvFile(t, w.changeoverTable())
	}
	if w.firstSetups {
		values["first_setup"] = "diagonal"
	}
	if w.start != nil {
		var names []string
		for _, job := range w.start {
			names = append(names, jobName(job))
		}
		maps.Copy(values, map[string]string{"start": strings.Join(names, " "), "freeze": strconv.Itoa(w.freeze)})
	}
	return values
}

func (w *week) jobsTable() string {
	header, ready, setups := "Order", "Ready", "Setup time"
	for index, stage := range w.stages {
		header += "," + stageName(index) + " (h)"
		ready += "," + strconv.Itoa(stage.ready)
		setups += "," + strconv.Itoa(stage.setup)
	}
	lines := []string{header + ",Family,Weight,Release,Due"}
	for index, job := range w.jobs {
		line, release, due := jobName(index), strconv.Itoa(job.release), written(job.due)
		for _, time := range job.times {
			line += "," + strings.Replace(strconv.Itoa(time), "-1", "-", 1)
		}
		if job.releaseIsAt {
			release = written(job.release)
		}
		if !job.hasDue {
			due = ""
		} else if job.dueIsDay {
			due = at(job.due - 24).Format("02.01.2006")
		}
		lines = append(lines, fmt.Sprintf("%s,%s,%d,%s,%s", line, familyNames[job.family], job.weight, release, due))
	}
	if lines = append(lines, ready); w.stages[0].setup > 0 {
		lines = append(lines, setups)
	}
	return strings.Join(lines, "\n") + "\n"
}

func (w *week) changeoverTable() string {
	table := "Machine,From," + strings.Join(familyNames, ",") + "\n"
	for stage, matrix := range w.changeovers {
		for from, row := range matrix {
			table += fmt.Sprintf("%s,%s,%d,%d,%d\n", stageName(stage), familyNames[from], row[0], row[1], row[2])
		}
	}
	return table
}
