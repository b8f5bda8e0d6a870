package gantt_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/mh/problems/internal/schedule"
)

// routed is a shop with routes, of 20 hours:
//
//	A  Saw 0-2 running, waits until 5; Lathe 5-9 with Ann
//	B  Lathe 0-3 held; outside 3-14; Saw 16-20 fixed, with Ann
func routed() *schedule.Schedule {
	const saw, lathe, outside, ann = 0, 1, 2, 3
	s := &schedule.Schedule{
		Instance: "routed", Unit: "h", Listing: "list", Noun: "order",
		Machines: []schedule.Machine{
			{Name: "Saw", Copies: 1}, {Name: "Lathe", Centre: 1, Copies: 1},
			{Name: "Outside", Copies: 1, Role: schedule.Outside}, {Name: "Ann", Centre: 2, Copies: 1, Role: schedule.Assists},
		},
		Jobs: []schedule.Job{
			{Name: "A", Details: []schedule.Detail{{WaitEnd: 5}, {WaitEnd: 9, Needs: []int{ann}}}},
			{Name: "B", Details: []schedule.Detail{{WaitEnd: 3}, {WaitEnd: 14}, {WaitEnd: 20, Needs: []int{ann}}}},
		},
	}
	operations := []schedule.Operation{work(0, 0, saw, 0, 2), work(0, 1, lathe, 5, 9), work(1, 0, lathe, 0, 3), work(1, 1, outside, 3, 3), work(1, 2, saw, 16, 20)}
	operations[0].State, operations[2].State, operations[4].State = schedule.Running, schedule.Held, schedule.Fixed
	s.SetOperations(operations)
	return s
}

func ofClass(marks []mark, class string) int {
	return len(slices.DeleteFunc(slices.Clone(marks), func(m mark) bool { return m.Class != class }))
}

func TestTheMarksOfAShopWithRoutes(t *testing.T) {
	panels := draw(t, routed())
	for class, want := range map[string]int{"bar": 1, "bar frozen": 3, "bar need": 2, "wait": 2, "running": 1, "fixed": 1, " helper": 2, "on": 6} {
		if got := ofClass(panels["Machines"], class); got != want {
			t.Errorf("the lanes have %d marks of the class %q, want %d", got, class, want)
		}
	}
	if got := ofClass(panels["Orders"], "wait"); got != 2 {
		t.Errorf("the orders' rows have %d waits, want 2", got)
	}
	says(t, panels, "Machines", "A on Ann: 5 to 9", "B on Ann: 16 to 20", "A waits after Saw: 2 to 5", "B is outside: 3 to 14")
	says(t, panels, "Machines legend", "wait", "running", "fixed", "held")
	says(t, panels, "Orders legend", "wait")
	says(t, panels, "Heading", "2 orders on 2 machines  ·  makespan 20 h")
}

func TestNarrowBarsKeepTheEndsOfTheirNames(t *testing.T) {
	const orders = 60
	s := &schedule.Schedule{Listing: "list", Machines: []schedule.Machine{{Name: "Saw", Copies: 1}}}
	var operations []schedule.Operation
	var end int64
	for job := range int32(orders) {
		// A bar is about 9 or 18 pixels wide, or else wide enough for the whole name.
		start := end
		end += []int64{2, 4, 20}[job%3]
		operations = append(operations, work(job, 0, 0, start, end))
		s.Jobs = append(s.Jobs, schedule.Job{Name: fmt.Sprintf("SO-2027-%02d", job), Details: []schedule.Detail{{WaitEnd: end}}})
	}
	s.SetOperations(operations)
	panels := draw(t, s)
	for job := range orders {
		if job%3 < 2 {
			says(t, panels, "Machines", fmt.Sprintf("%02d", job))
		}
	}
}
