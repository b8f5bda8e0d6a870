package export

import (
	"iter"
	"slices"

	"github.com/xuri/excelize/v2"

	"example.com/mh/problems/internal/schedule"
)

// A schedule with more machines or operations than these gets no work lists.
const mostWorkLists, mostListedOperations = 100, 200_000

// renderWorkbook writes sheets of the operations, the jobs and the result, and
// then those to print: the late jobs, and a work list for each machine.
func renderWorkbook(s *schedule.Schedule, _ []byte) ([]byte, error) {
	b, columns := newBook(), columnsOf(s)
	widest := lastRow(s)
	// Operations that do not fit a sheet go on in "Schedule 2" and so on.
	for first := 0; first < len(s.Operations); first += excelize.TotalRows - 1 {
		b.addTable(sheet{name: "Schedule", columns: columns.ofOperations(), rows: sliceRows(operationRows(s), first, excelize.TotalRows-1), widest: widest})
	}
	b.addTable(sheet{name: "Jobs", columns: columns.ofJobs(), rows: jobRows(s), widest: widest})
	b.addTable(resultSheet(s))
	if s.HasDueDates() {
		b.addTable(sheet{name: "Late orders", columns: columns.ofLateJobs(), rows: slices.Values(lateRows(s)), widest: widest, ruled: true})
	}
	if len(s.Machines) <= mostWorkLists && s.Size() <= mostListedOperations {
		for machine, rows := range workRows(s) {
			b.addTable(sheet{
				name: s.Machines[machine].FullName(), columns: columns.ofWorkList(rows), rows: slices.Values(rows),
				widest: widest, ruled: true, dayFormat: shortDayFormat,
			})
		}
	}
	return b.finish()
}

// resultSheet has a row for each objective, with the objective's index and no job.
func resultSheet(s *schedule.Schedule) sheet {
	var rows []row
	for index := range s.Values {
		rows = append(rows, row{index: index})
	}
	return sheet{name: "Result", rows: slices.Values(rows), columns: []column{
		nameColumn("instance", func(row) string { return s.Instance }),
		nameColumn("objective", func(r row) string { return s.Values[r.index].Objective }),
		{title: "value", cell: func(r row) string { return s.Values[r.index].Value }},
	}}
}

// sliceRows returns at most count rows, from the one at first.
func sliceRows(rows iter.Seq[row], first, count int) iter.Seq[row] {
	return func(yield func(row) bool) {
		index := 0
		for r := range rows {
			index++
			if index > first+count || index > first && !yield(r) {
				return
			}
		}
	}
}
