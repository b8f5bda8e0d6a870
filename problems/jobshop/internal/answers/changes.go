package answers

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/internal/export"
	"example.com/mh/problems/internal/schedule"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/replan"
)

// A comparison says how a plan differs from the earlier one.
type comparison struct {
	// Compared counts the operations that both have, but not those that are running or done outside.
	Compared int    `json:"compared"`
	Moved    []move `json:"moved"`
	// The other members name orders.
	NowLate   []string `json:"now_late"`
	NowOnTime []string `json:"now_on_time"`
	New       []string `json:"new"`
	Complete  []string `json:"complete"`
	Dropped   []string `json:"dropped"`
}

// A move is an operation with another machine or start than it had.
type move struct {
	Job        int         `json:"job"`
	Name       string      `json:"name"`
	Step       int         `json:"step"`
	Machine    string      `json:"machine"`
	Start      json.Number `json:"start"`
	WasMachine string      `json:"was_machine"`
	WasStart   json.Number `json:"was_start"`
	WasStartAt string      `json:"was_start_at,omitempty"`
}

func (s *subject) changes(earlier *replan.Outcome) {
	named := func(names []string) []string { return append([]string{}, names...) }
	c := comparison{
		Moved: []move{}, NowLate: []string{}, NowOnTime: []string{},
		New: named(earlier.New), Complete: named(earlier.Complete), Dropped: named(earlier.Dropped),
	}
	table := schedule.Table{Name: "Changes", Columns: textColumns("Order", "Step", "Change", "Was", "Is")}
	table.Rows = slices.Concat(s.compareOrders(&c, earlier), s.compareOperations(&c, earlier))
	for _, kind := range []struct {
		label string
		names []string
	}{{"now late", c.NowLate}, {"now on time", c.NowOnTime}, {"new", c.New}, {"complete", c.Complete}, {"dropped", c.Dropped}} {
		if len(kind.names) > 0 {
			s.say(kind.label, listed(kind.names))
		}
	}
	s.JSON.Changes = c
	if table.Rows != nil {
		s.Tables = append(s.Tables, table)
	}
}

// compareOrders sets the two plans side by side for the orders that both have, by
// today's due dates. It returns the rows of those whose lateness differs, and of those that came or went.
func (s *subject) compareOrders(c *comparison, earlier *replan.Outcome) (rows [][]string) {
	var late [2]int
	var last [2]replan.Moment
	for order, job := range s.jobs {
		was, known := earlier.Ends[order]
		if job == nil || !known {
			continue
		}
		ends, isLate := [2]replan.Moment{was, s.endOf(order)}, [2]bool{}
		for plan, end := range ends {
			isLate[plan] = end.Ticks > s.Due[order]
			if isLate[plan] {
				late[plan]++
			}
			if end.Ticks >= last[plan].Ticks {
				last[plan] = end
			}
		}
		switch isLate {
		case [2]bool{false, true}:
			c.NowLate = append(c.NowLate, job.Name)
			rows = append(rows, []string{job.Name, "", "now late", "ends " + s.text(ends[0]), "ends " + s.text(ends[1])})
		case [2]bool{true, false}:
			c.NowOnTime = append(c.NowOnTime, job.Name)
			rows = append(rows, []string{job.Name, "", "now on time", "ends " + s.text(ends[0]), "ends " + s.text(ends[1])})
		}
	}
	line := fmt.Sprintf("its orders end %s (was %s)", s.text(last[1]), s.text(last[0]))
	if s.HasDueDates() {
		line += fmt.Sprintf(", %d of them late (was %d)", late[1], late[0])
	}
	s.say("last plan", line)
	for _, name := range c.New {
		rows = append(rows, []string{name, "", "new", "", ""})
	}
	for _, name := range c.Dropped {
		rows = append(rows, []string{name, "", "dropped", "", ""})
	}
	return rows
}

// compareOperations returns a row for each operation that has moved.
func (s *subject) compareOperations(c *comparison, earlier *replan.Outcome) (rows [][]string) {
	var orders []string
	var otherMachine, otherDay int
	for index, o := range s.Operations {
		p, was := s.Placements[index], earlier.Places.Of(o.Order, o.Step)
		if was == nil || !replan.CanMove(o.Operation) {
			continue
		}
		c.Compared++
		order, machine := &s.Shop.Orders[o.Order], s.Items[p.Item].Machine
		if machine == was.Machine && p.Start == was.Start.Ticks {
			continue
		}
		name, change := s.Shop.Resources[machine].FullName(), "later"
		switch {
		case machine != was.Machine:
			change = "other machine"
			otherMachine++
		case p.Start < was.Start.Ticks:
			change = "sooner"
		}
		if !was.Start.At.IsZero() && was.Start.At.YearDay() != s.Shop.Clock.StartAt(p.Start).YearDay() {
			otherDay++
		}
		c.Moved = append(c.Moved, move{
			o.Order + 1, order.Name, o.Step + 1, name, s.number(p.Start), was.Listed.Machine, s.number(was.Start.Ticks), export.ISOText(was.Start.At),
		})
		orders = append(orders, order.Name)
		rows = append(rows, []string{order.Name, replan.StepLabel(order, o.Step), change, was.Listed.Machine + ", " + s.text(was.Start), name + ", " + s.startText(p.Start)})
	}
	if rows == nil {
		s.say("moved", "none of "+text.Count(c.Compared, "operation"))
		return nil
	}
	counts := []string{fmt.Sprintf("%d of %s", len(rows), text.Count(c.Compared, "operation")), fmt.Sprintf("%d to another machine", otherMachine)}
	if s.Shop.Clock != nil {
		counts = append(counts, fmt.Sprintf("%d to another day", otherDay))
	}
	s.say("moved", strings.Join(counts, ", "), "of "+listed(slices.Compact(orders)))
	return rows
}
