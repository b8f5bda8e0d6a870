package export

import (
	"slices"
	"strconv"

	"example.com/mh/framework"
	"example.com/mh/internal/problem/plan"
	"example.com/mh/problems/flowshop/internal/export/schedule"
)

// A row is one job on one machine, both counted from 0.
type row struct {
	*schedule.Job
	position, machine int
}

func (r row) operation() schedule.Operation { return r.Operations[r.machine] }
func (r row) end() int64                    { return r.Operations[len(r.Operations)-1].End }

// A column is one that all tables share. Its cells are names, or exact decimals.
type column struct {
	title  string
	isName bool
	cell   func(row) string
}

func timeColumn(s *schedule.Schedule, title string, time func(row) int64) column {
	scale := framework.Instance{Decimals: s.Decimals}
	return column{title: title, cell: func(r row) string { return scale.Value(time(r)) }}
}

func keyColumns() []column {
	return []column{
		{title: "position", cell: func(r row) string { return strconv.Itoa(r.position + 1) }},
		{title: "job", isName: true, cell: func(r row) string { return r.Name }},
	}
}

// operationColumns returns the columns of a table with a row for each operation.
func operationColumns(s *schedule.Schedule) []column {
	machine := column{title: "machine", isName: true, cell: func(r row) string { return s.Machines[r.machine] }}
	return slices.Concat(keyColumns(), []column{machine}, operationTimes(s), unitColumn(s), fingerprintColumn(s))
}

// operationTimes leaves out the times that would say nothing about this schedule.
func operationTimes(s *schedule.Schedule) []column {
	some := func(holds func(schedule.Operation) bool) bool {
		return slices.ContainsFunc(s.Jobs, func(job schedule.Job) bool { return slices.ContainsFunc(job.Operations, holds) })
	}
	columns := []column{
		timeColumn(s, "start", func(r row) int64 { return r.operation().Start }),
		timeColumn(s, "end", func(r row) int64 { return r.operation().End }),
	}
	if some(func(o schedule.Operation) bool { return o.SetupEnd > o.SetupStart }) {
		columns = append(columns,
			timeColumn(s, "setup_start", func(r row) int64 { return r.operation().SetupStart }),
			timeColumn(s, "setup_end", func(r row) int64 { return r.operation().SetupEnd }))
	}
	if some(func(o schedule.Operation) bool { return o.Leave > o.End }) {
		columns = append(columns, timeColumn(s, "leave", func(r row) int64 { return r.operation().Leave }))
	}
	return columns
}

// jobColumns returns the columns of a table with a row for each job.
func jobColumns(s *schedule.Schedule) []column {
	span := []column{
		timeColumn(s, "start", func(r row) int64 { return r.Operations[0].Start }),
		timeColumn(s, "end", row.end),
	}
	return slices.Concat(keyColumns(), span, jobData(s), unitColumn(s))
}

// jobData returns the columns for what the instance says of its jobs.
func jobData(s *schedule.Schedule) []column {
	var columns []column
	if slices.ContainsFunc(s.Jobs, func(job schedule.Job) bool { return job.Release > 0 }) {
		columns = append(columns, timeColumn(s, "release", func(r row) int64 { return r.Release }))
	}
	if s.Jobs[0].Due != nil {
		columns = append(columns,
			timeColumn(s, "due", func(r row) int64 { return *r.Due }),
			timeColumn(s, "tardiness", func(r row) int64 { return max(0, r.end()-*r.Due) }))
	}
	if s.Jobs[0].Weight != "" {
		columns = append(columns, column{title: "weight", cell: func(r row) string { return r.Weight }})
	}
	return columns
}

func unitColumn(s *schedule.Schedule) []column {
	if s.Unit == "" {
		return nil
	}
	return []column{{title: "unit", isName: true, cell: func(row) string { return s.Unit }}}
}

func fingerprintColumn(s *schedule.Schedule) []column {
	if !slices.ContainsFunc(s.Jobs, func(job schedule.Job) bool { return job.Fingerprint != "" }) {
		return nil
	}
	return []column{{title: plan.FingerprintColumn, isName: true, cell: func(r row) string { return r.Fingerprint }}}
}

// rowAt returns a row of a table with perJob rows for each job.
func rowAt(s *schedule.Schedule, index, perJob int) row {
	return row{&s.Jobs[index/perJob], index / perJob, index % perJob}
}
