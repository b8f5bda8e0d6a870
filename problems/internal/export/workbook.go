package export

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"example.com/mh/problems/internal/schedule"
)

// A schedule with more machines or operations than these gets no work lists.
const mostWorkLists, mostListedOperations = 100, 200_000

// renderWorkbook writes sheets of the operations, the jobs and the result, and
// then those to print: the late jobs, the schedule's tables, and a work list for each machine.
func renderWorkbook(s *schedule.Schedule, _ []byte) ([]byte, error) {
	b, columns := newBook(), columnsOf(s)
	widest := lastRow(s)
	// Operations that do not fit a sheet go on in "Schedule 2" and so on.
	for some := range slices.Chunk(s.Operations, excelize.TotalRows-1) {
		rowAt := func(index int) row { return rowOf(s, some[index]) }
		b.addTable(sheet{name: "Schedule", columns: columns.ofOperations(), length: len(some), row: rowAt, widest: widest, sortable: true})
	}
	b.addTable(sheet{name: "Jobs", columns: columns.ofJobs(), widest: widest}.with(jobRows(s)))
	b.addTable(resultSheet(s))
	if s.HasDueDates() {
		b.addTable(sheet{name: "Late orders", columns: columns.ofLateJobs(), widest: widest, ruled: true}.with(lateRows(s)))
	}
	for _, table := range s.Tables {
		b.addTable(answerSheet(table))
	}
	if len(s.Machines) <= mostWorkLists && len(s.Operations) <= mostListedOperations {
		for _, list := range columns.workLists() {
			b.addTable(list)
		}
	}
	return b.finish()
}

// resultSheet has a row for each objective, with the objective's index and no job.
func resultSheet(s *schedule.Schedule) sheet {
	return sheet{name: "Result", length: len(s.Values), row: func(index int) row { return row{index: index} }, columns: []column{
		nameColumn("instance", func(row) string { return s.Instance }),
		nameColumn("objective", func(r row) string { return s.Values[r.index].Objective }),
		{title: "value", cell: func(r row) string { return s.Values[r.index].Value }},
	}}
}
