package export

import (
	"cmp"
	"slices"
	"strings"

	"example.com/mh/problems/internal/schedule"
)

// The tables of this file are for people: their titles are words, and they give
// dates in place of working times where there is a calendar.

// clock returns whichever of the two columns for one time a person would read.
func (c *columnSet) clock(title string, working, date column) column {
	if c.dated {
		return date.titled(title)
	}
	return c.inUnit(title, working)
}

func (c *columnSet) inUnit(title string, times column) column {
	if c.Unit != "" {
		title += " (" + c.Unit + ")"
	}
	return times.titled(title)
}

func (c *columnSet) whichJob() []column {
	return slices.Concat(
		when(!c.HasDetails(), c.position.titled("Position")), []column{c.job.titled(c.jobTitle())},
		when(c.HasFamilies(), c.family.titled("Family")))
}

func (c *columnSet) jobTitle() string { return capitalised(c.JobNoun()) }

// jobTexts returns what the shop's file says of its jobs, for people.
func (c *columnSet) jobTexts() []column {
	return textColumns(jobRows(c.Schedule), func(r row) []schedule.Text { return r.Texts })
}

func (c *columnSet) lateBy() column {
	late := c.tardiness.only(isLate)
	if c.dated {
		return late.titled("Late by (working " + c.Unit + ")")
	}
	return c.inUnit("Late by", late)
}

func isLate(r row) bool   { return r.Job != nil && r.Tardiness() > 0 }
func isFrozen(r row) bool { return r.operation().State == schedule.Frozen }
func hasSetup(r row) bool { return r.operation().HasSetup() }

// ofJobList returns the columns of the list of all jobs.
func (c *columnSet) ofJobList() []column {
	return slices.Concat(
		c.whichJob(),
		when(c.HasReleases(), c.clock("Release", c.release, c.releaseAt)),
		[]column{c.clock("Start", c.jobStart, c.jobStartAt), c.clock("End", c.jobEnd, c.jobEndAt)},
		when(c.HasDueDates(), c.clock("Due", c.due, c.dueAt), c.lateBy()),
		when(c.hasWeights, c.weight.titled("Weight")),
		when(c.AnyJob(schedule.Job.Frozen), nameColumn("Note", func(row) string { return "frozen" }).only(isFrozen)),
		c.jobTexts())
}

// ofLateJobs returns the columns of the list of late jobs.
func (c *columnSet) ofLateJobs() []column {
	return slices.Concat(
		c.whichJob(), []column{c.clock("Due", c.due, c.dueAt), c.clock("End", c.jobEnd, c.jobEndAt), c.lateBy()},
		when(c.hasWeights, c.weight.titled("Weight")), c.jobTexts())
}

// lateRows returns the late jobs, the most overdue first.
func lateRows(s *schedule.Schedule) []row {
	rows := slices.DeleteFunc(jobRows(s), func(r row) bool { return !isLate(r) })
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(b.Tardiness(), a.Tardiness()) })
	return rows
}

// ofWorkList returns the columns of the list of what one machine does.
func (c *columnSet) ofWorkList(rows []row) []column {
	return slices.Concat(
		c.whichJob(),
		when(slices.ContainsFunc(rows, hasSetup), c.clock("Changeover at", c.setupStart.only(hasSetup), c.setupStartAt)),
		[]column{c.clock("Start", c.start, c.startAt), c.clock("End", c.end, c.endAt)},
		when(slices.ContainsFunc(rows, func(r row) bool { return c.nextMachine(r) != "" }), nameColumn("Goes to", c.nextMachine)),
		when(c.HasDueDates(), c.clock("Due", c.due, c.dueAt)),
		when(c.HasDueDates() || c.AnyJob(schedule.Job.Frozen), nameColumn("Note", note)))
}

func (c *columnSet) nextMachine(r row) string {
	if r.index+1 == len(r.Route) {
		return ""
	}
	return c.Machines[r.Route[r.index+1].Machine].FullName()
}

func note(r row) string {
	var words []string
	if state := r.operation().State; state != schedule.Planned {
		words = append(words, state.String())
	}
	if isLate(r) {
		words = append(words, "late")
	}
	return strings.Join(words, ", ")
}

// workLists returns a sheet for each machine, and for each operator and tool.
func (c *columnSet) workLists() (lists []sheet) {
	for index, rows := range workRows(c.Schedule) {
		machine := c.Machines[index]
		list := sheet{name: machine.FullName(), ruled: true, dayFormat: shortDayFormat, widest: lastRow(c.Schedule)}
		switch {
		case !c.HasDetails():
			list.columns = c.ofWorkList(rows)
		case rows == nil:
			continue
		default:
			list.columns = c.ofDetailedWorkList(machine, rows)
		}
		lists = append(lists, list.with(rows))
	}
	return lists
}

// workRows returns, by machine, what it does in the order in which it does it.
func workRows(s *schedule.Schedule) [][]row {
	lists := make([][]row, len(s.Machines))
	for _, o := range s.Operations {
		r := rowOf(s, o)
		lists[o.Machine] = append(lists[o.Machine], r)
		if s.HasDetails() {
			for _, need := range r.detail().Needs {
				lists[need] = append(lists[need], r)
			}
		}
	}
	for _, rows := range lists {
		slices.SortStableFunc(rows, func(a, b row) int {
			byTime := cmp.Or(cmp.Compare(a.operation().Start, b.operation().Start), cmp.Compare(a.operation().End, b.operation().End))
			if byTime == 0 && s.HasDetails() {
				return cmp.Compare(a.detail().Turn, b.detail().Turn)
			}
			return byTime
		})
	}
	return lists
}
