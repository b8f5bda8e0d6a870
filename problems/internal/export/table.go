package export

import (
	"sort"
	"strings"
	"time"

	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/schedule"
)

// A row is one operation of a job. In a table of jobs, it is the first.
type row struct {
	*schedule.Job
	// index is that of the operation in the job's route.
	index int
}

func (r row) operation() *schedule.Operation { return &r.Route[r.index] }

// lastRow returns the operation that ends last, and so has the longest numbers.
func lastRow(s *schedule.Schedule) row {
	job := s.Last()
	return row{job, len(job.Route) - 1}
}

// jobRows returns a row for each job, by position.
func jobRows(s *schedule.Schedule) (rows []row) {
	for position := range s.Jobs {
		rows = append(rows, row{Job: &s.Jobs[position]})
	}
	return rows
}

// rowOf returns the row of an operation.
func rowOf(s *schedule.Schedule, o schedule.Operation) row {
	job := &s.Jobs[o.Job]
	return row{job, sort.Search(len(job.Route), func(index int) bool { return job.Route[index].Step >= o.Step })}
}

// A kind says what the cells of a column hold.
type kind int

const (
	asNumber kind = iota // exact decimals
	asName               // the user's text
	asDate
	asFlag // true or false
)

// A column is one that the tables share. A cell without a value is empty.
type column struct {
	title string
	kind  kind
	cell  func(row) string
	// date is set for the kind asDate.
	date func(row) schedule.Date
	// list is set if a cell holds several names.
	list func(row) []string
	// wraps lets a page break the text of a cell into lines.
	wraps bool
}

func timeColumn(s *schedule.Schedule, title string, time func(row) int64) column {
	return column{title: title, cell: func(r row) string { return s.Text(time(r)) }}
}

func nameColumn(title string, name func(row) string) column {
	return column{title: title, kind: asName, cell: name}
}

func listColumn(title string, list func(row) []string) column {
	return column{title: title, kind: asName, list: list, cell: func(r row) string { return strings.Join(list(r), plan.ListSeparator) }}
}

func dateColumn(title string, date func(row) schedule.Date) column {
	return column{title: title, kind: asDate, date: date, cell: func(r row) string { return ISOText(date(r).Time) }}
}

func momentColumn(title string, moment func(row) time.Time) column {
	return dateColumn(title, func(r row) schedule.Date { return schedule.Date{Time: moment(r)} })
}

// ISOText writes a moment for programs, with seconds only if it has some.
func ISOText(moment time.Time) string {
	moment = moment.Round(time.Second)
	switch {
	case moment.IsZero():
		return ""
	case moment.Second() == 0:
		return moment.Format("2006-01-02T15:04")
	}
	return moment.Format("2006-01-02T15:04:05")
}

// titled returns the column under another title.
func (c column) titled(title string) column {
	c.title = title
	return c
}

// only returns the column with empty cells in the rows for which something does not hold.
func (c column) only(holds func(row) bool) column {
	all := c
	c.cell = func(r row) string {
		if !holds(r) {
			return ""
		}
		return all.cell(r)
	}
	return c
}

// when returns some columns if a schedule has a use for them.
func when(useful bool, columns ...column) []column {
	if !useful {
		return nil
	}
	return columns
}
