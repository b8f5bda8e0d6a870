package gantt_test

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/gantt"
	"example.com/mh/problems/internal/schedule"
)

// A mark is a shape or a text of a chart.
type mark struct {
	XMLName  xml.Name
	Class    string  `xml:"class,attr"`
	Path     string  `xml:"d,attr"`
	X        float64 `xml:"x,attr"`
	Y        float64 `xml:"y,attr"`
	Width    float64 `xml:"width,attr"`
	Text     string  `xml:",chardata"`
	Tip      string  `xml:"title"`
	Children []mark  `xml:",any"`
}

func (m mark) shape() string {
	switch {
	case m.Path == "":
		return m.XMLName.Local
	case strings.Contains(m.Path, "L"):
		return "line"
	case strings.Contains(m.Path, "v"):
		return "arrowhead"
	}
	return "diamond"
}

func (m mark) flattened() (marks []mark) {
	if slices.Contains([]string{"rect", "path", "text"}, m.XMLName.Local) {
		return []mark{m}
	}
	for _, child := range m.Children {
		if child.XMLName.Local != "defs" {
			marks = append(marks, child.flattened()...)
		}
	}
	return marks
}

// draw returns the marks of a chart by panel. A panel's legend, from its rule to
// its first lane, counts as a panel of its own.
func draw(t *testing.T, s *schedule.Schedule) map[string][]mark {
	t.Helper()
	var root mark
	if err := xml.Unmarshal(gantt.Draw(s, "").Whole(), &root); err != nil {
		t.Fatal(err)
	}
	panels, panel, marks := map[string][]mark{}, "Heading", root.flattened()
	for index, m := range marks {
		switch m.Class {
		case "rule":
			panel = marks[index+1].Text + " legend"
		case "lane":
			panel = strings.TrimSuffix(panel, " legend")
		}
		panels[panel] = append(panels[panel], m)
	}
	return panels
}

// census counts marks by shape and class, such as "rect bar".
type census = map[string]int

func hasMarks(t *testing.T, panels map[string][]mark, panel string, want census) {
	t.Helper()
	got := census{}
	for _, m := range panels[panel] {
		got[strings.TrimSpace(m.shape()+" "+m.Class)]++
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", panel, diff)
	}
}

func says(t *testing.T, panels map[string][]mark, panel string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !slices.ContainsFunc(panels[panel], func(m mark) bool { return m.Text == text || m.Tip == text }) {
			t.Errorf("%s lacks %q", panel, text)
		}
	}
}

func work(job, step, machine int32, start, end int64) schedule.Operation {
	return schedule.Operation{Job: job, Step: step, Machine: machine, Start: start, End: end, Leave: end}
}

// workshop is a job shop of 20 hours. The lathe is ready at 1.
//
//	A, frozen and overdue  Saw 0-2, Lathe 2-5
//	B, due at 10           Saw 3-5 after a setup and blocked until 6, Lathe 6-9, Saw 9-12
//	C, due at 18           released at 8, Lathe 10-16
//	D, due far later       Saw 12-20
func workshop() *schedule.Schedule {
	s := &schedule.Schedule{
		Instance: "workshop", Values: []schedule.Value{{Objective: "weighted_tardiness", Value: "10"}}, Unit: "h", Listing: "list",
		Machines: []schedule.Machine{{Name: "Saw", Copies: 1}, {Name: "Lathe", Centre: 1, Copies: 1, Ready: 1}},
		Jobs: []schedule.Job{
			{Name: "A", Family: "Oak", Due: new(int64(-3))},
			{Name: "B", Family: "Pine", Due: new(int64(10))},
			{Name: "C", Family: "Oak", Due: new(int64(18)), Release: 8},
			{Name: "D", Family: "Pine", Due: new(int64(99))},
		},
	}
	s.SetOperations([]schedule.Operation{
		{State: schedule.Frozen, End: 2, Leave: 2},
		{State: schedule.Frozen, Step: 1, Machine: 1, Start: 2, End: 5, Leave: 5},
		{Job: 1, SetupStart: 2, SetupEnd: 3, Start: 3, End: 5, Leave: 6},
		work(1, 1, 1, 6, 9), work(1, 2, 0, 9, 12), work(2, 0, 1, 10, 16), work(3, 0, 0, 12, 20),
	})
	return s
}

// withShifts starts a schedule of two machines on a Monday, with shifts from 06:00 to
// 14:00. The second machine is closed on that day from 06:00 to 07:00.
func withShifts(t *testing.T, s *schedule.Schedule) *schedule.Schedule {
	t.Helper()
	const hour = 3600
	from := time.Date(2027, time.January, 4, 6, 0, 0, 0, time.UTC)
	first := &calendar.Rules{}
	for day := range int64(7) {
		first.Shifts = append(first.Shifts, calendar.Span{From: day*calendar.Day + 6*hour, To: day*calendar.Day + 14*hour})
	}
	second := &calendar.Rules{Shifts: first.Shifts, Closed: []calendar.Span{{From: from.Unix(), To: from.Unix() + hour}}}
	c, err := calendar.New(from, []*calendar.Rules{first, second})
	if err != nil {
		t.Fatal(err)
	}
	s.Clock = c.Clock(calendar.Scale{Ticks: 1, Seconds: map[string]int64{"h": hour, "min": 60}[s.Unit]}, [][]*calendar.Rules{{first}, {second}})
	return s
}

// line is a flowshop of two machines and operations of one hour. Every second job is late.
func line(jobs int32) *schedule.Schedule {
	s := &schedule.Schedule{Instance: "line", Unit: "h", Listing: "sequence", Machines: []schedule.Machine{{Name: "Cut", Copies: 1}, {Name: "Sew", Centre: 1, Copies: 1}}}
	var operations []schedule.Operation
	for job := range jobs {
		start := int64(job)
		s.Jobs = append(s.Jobs, schedule.Job{Name: fmt.Sprint("Order-", 1001+job), Due: new(start + 2 - start%2)})
		operations = append(operations, work(job, 0, 0, start, start+1), work(job, 1, 1, start+1, start+2))
	}
	s.SetOperations(operations)
	return s
}

func TestTheHeading(t *testing.T) {
	panels := draw(t, withShifts(t, workshop()))
	hasMarks(t, panels, "Heading", census{"rect paper": 1, "text title": 1, "text period last": 1, "text facts": 1, "rect": 2, "text faint": 2})
	says(t, panels, "Heading", "workshop", "Mon 4 Jan 2027 06:00 to Wed 6 Jan 2027 10:00", "Oak", "Pine",
		"4 jobs on 2 machines  ·  weighted tardiness 10  ·  makespan 20 h of working time  ·  2 jobs late")
}

// The axis of the workshop runs a fifth beyond its end, to 24, with a line every 2 hours.
func TestTheMachinesPanel(t *testing.T) {
	panels := draw(t, workshop())
	hasMarks(t, panels, "Machines", census{
		"rect lane": 2, "text": 2, "line grid": 13, "text faint middle": 13, "text faint": 1,
		"rect bar": 5, "rect bar frozen": 2, "rect setup": 1, "rect pale": 1, "rect busy": 1,
		"text on": 2, "text on overdue": 5,
	})
	says(t, panels, "Machines", "Saw", "Lathe", "h", "24", "B", "B on Saw: 9 to 12", "setup for B on Saw: 2 to 3", "blocked: B on Saw: 5 to 6", "Lathe is not yet free")
	hasMarks(t, panels, "Machines legend", census{
		"line rule": 1, "text caption": 1, "text faint": 4, "rect setup": 1, "rect pale": 1, "rect busy": 1, "rect frozen": 1,
	})
	says(t, panels, "Machines legend", "changeover", "done, but blocked", "not yet free", "frozen")
}

func TestBarsLieOnTheirLanesAtTheirTimes(t *testing.T) {
	s := workshop()
	marks := draw(t, s)["Machines"]
	lanes := slices.DeleteFunc(slices.Clone(marks), func(m mark) bool { return m.Class != "lane" })
	for _, o := range s.Operations {
		tip := fmt.Sprintf("%s on %s: %d to %d", s.Jobs[o.Job].Name, s.Machines[o.Machine].Name, o.Start, o.End)
		at := slices.IndexFunc(marks, func(m mark) bool { return m.Tip == tip })
		if at < 0 {
			t.Fatalf("no bar for %s", tip)
		}
		bar, lane := marks[at], lanes[o.Machine]
		hour := lane.Width / 24
		if max(math.Abs(bar.X-lane.X-float64(o.Start)*hour), math.Abs(bar.Width-float64(o.End-o.Start)*hour)) > 0.2 || math.Abs(bar.Y-lane.Y) > 2 {
			t.Errorf("%s lies at %+v, and its lane at %+v", tip, bar, lane)
		}
	}
}

func TestTheJobsPanel(t *testing.T) {
	panels := draw(t, workshop())
	hasMarks(t, panels, "Jobs", census{
		"rect lane": 2, "line grid": 13, "text faint middle": 13, "text faint": 1,
		"text": 4, "text faint last": 3, "text last": 8, "text last late strong": 2, // Names; the titles end, due and late, and their figures.
		"rect pale": 4, "rect work": 5, // B waits once.
		"rect frozen outline": 1, "arrowhead late": 1, "diamond late": 1, "rect late": 2, // A and B
		"rect mark": 1, "diamond mark": 1, "arrowhead mark": 1, "line slack": 3, // C and D
	})
	says(t, panels, "Jobs", "B", "B: 3 to 12", "end", "due", "late", "99")
	hasMarks(t, panels, "Jobs legend", census{
		"line rule": 1, "text caption": 1, "text faint": 6,
		"rect pale": 1, "rect mark": 1, "diamond mark": 1, "diamond late": 1, "rect late": 1, "rect frozen": 1,
	})
	says(t, panels, "Jobs legend", "in list", "waiting between machines", "release", "due", "late", "frozen")
}

func count(marks []mark, class string) int {
	return len(slices.DeleteFunc(slices.Clone(marks), func(m mark) bool { return m.Class != class }))
}

// hasCounts checks only some classes of a panel.
func hasCounts(t *testing.T, panels map[string][]mark, panel string, want census) {
	t.Helper()
	for class, number := range want {
		if got := count(panels[panel], class); got != number {
			t.Errorf("%s has %d marks of class %q, want %d", panel, got, class, number)
		}
	}
}

// The 20 hours hold three days and two nights, with a line for each hour.
// The lathe's closed hour shows among the machines only.
func TestDatesAndClosedTime(t *testing.T) {
	panels := draw(t, withShifts(t, workshop()))
	hasCounts(t, panels, "Machines", census{"closed": 3, "divide": 3, "day": 3, "grid": 20, "faint small": 20})
	says(t, panels, "Machines", "Tue 5 Jan", "08:00", "B on Lathe: Mon 4 Jan 12:00 to Tue 5 Jan 07:00")
	hasCounts(t, panels, "Jobs", census{"closed": 2, "day": 3})
	for _, legend := range []string{"Machines legend", "Jobs legend"} {
		hasCounts(t, panels, legend, census{"closed": 1})
		says(t, panels, legend, "closed")
	}
}

func TestALongScheduleHasAnOverviewAndStrips(t *testing.T) {
	panels := draw(t, line(200))
	hasCounts(t, panels, "Overview", census{"lane": 2, "run": 200})
	says(t, panels, "Overview legend", "each bar spans 2 jobs in a row, with the gaps between them")
	hasCounts(t, panels, "Machines", census{"lane": 2 * 6, "bar": 400})
	says(t, panels, "Machines", "77", "time runs on through 6 strips; a number is a job's place in the sequence")
	says(t, panels, "Jobs", "Order-1077")
	hasCounts(t, panels, "Jobs", census{"faint last small": 200}) // The positions.
}

func TestAnOverviewShowsEachOperationWhereMachinesHaveTheirOwnSequences(t *testing.T) {
	s := line(200)
	s.SetOperations(append(s.Operations, work(0, 2, 0, 200, 201)))
	hasCounts(t, draw(t, withShifts(t, s)), "Overview", census{"run": 401, "closed": 25 + 1})
}

func TestManyJobsAreHairlines(t *testing.T) {
	panels := draw(t, line(1000))
	hasCounts(t, panels, "Jobs", census{"lane": 1, "work": 1000, "late": 500, "mark": 500, "small": 11, "grid": 11})
	says(t, panels, "Jobs legend", "by position; too many to name", "due", "late")
	minutes := line(1000)
	minutes.Unit = "min" // That is two nights.
	hasCounts(t, draw(t, withShifts(t, minutes)), "Jobs", census{"closed": 2})
}
