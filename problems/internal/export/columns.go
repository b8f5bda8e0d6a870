package export

import (
	"slices"
	"strconv"
	"time"

	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/schedule"
)

// A columnSet holds every column of one schedule, under its title for programs.
// Each table picks from it those that say something about that schedule.
type columnSet struct {
	*schedule.Schedule
	position, job, family, frozen, weight, unit                column
	jobStart, jobEnd, release, due, tardiness                  column
	jobStartAt, jobEndAt, releaseAt, dueAt                     column
	machine, number, start, end, setupStart, setupEnd, leave   column
	startAt, endAt, setupStartAt, setupEndAt, leaveAt          column
	dated, hasSetups, hasBlocking, hasWeights, hasFingerprints bool
}

func columnsOf(s *schedule.Schedule) *columnSet {
	times := func(r row) schedule.Times { return s.TimesAt(r.Job, r.index) }
	machine := func(r row) *schedule.Machine { return &s.Machines[r.operation().Machine] }
	return &columnSet{
		Schedule: s,
		dated:    s.Clock != nil, hasWeights: s.Jobs[0].Weight != "",
		hasSetups: s.AnyOperation(schedule.Operation.HasSetup), hasBlocking: s.AnyOperation(schedule.Operation.Blocked),
		hasFingerprints: s.AnyJob(func(job schedule.Job) bool { return job.Fingerprint != "" }),

		position: column{title: "position", cell: func(r row) string { return strconv.Itoa(int(r.operation().Job) + 1) }},
		job:      nameColumn("job", func(r row) string { return r.Name }),
		family:   nameColumn("family", func(r row) string { return r.Family }),
		frozen:   column{title: "frozen", kind: asFlag, cell: func(r row) string { return strconv.FormatBool(isFrozen(r)) }},
		weight:   column{title: "weight", cell: func(r row) string { return r.Weight }},
		unit:     nameColumn("unit", func(row) string { return s.Unit }),

		jobStart:   timeColumn(s, "start", row.Start),
		jobEnd:     timeColumn(s, "end", row.End),
		release:    timeColumn(s, "release", func(r row) int64 { return r.Release }),
		due:        timeColumn(s, "due", func(r row) int64 { return *r.Due }).only(func(r row) bool { return r.Due != nil }),
		tardiness:  timeColumn(s, "tardiness", row.Tardiness),
		jobStartAt: momentColumn("start_at", func(r row) time.Time { return s.PeriodOf(r.Job).From }),
		jobEndAt:   momentColumn("end_at", func(r row) time.Time { return s.PeriodOf(r.Job).To }),
		releaseAt:  momentColumn("release_at", func(r row) time.Time { return r.ReleaseAt }),
		dueAt:      dateColumn("due_at", func(r row) schedule.Date { return r.DueAt }),

		machine:      nameColumn("machine", func(r row) string { return machineName(s, machine(r)) }),
		number:       column{title: "machine_number", cell: func(r row) string { return strconv.Itoa(machine(r).Number + 1) }},
		start:        timeColumn(s, "start", func(r row) int64 { return r.operation().Start }),
		end:          timeColumn(s, "end", func(r row) int64 { return r.operation().End }),
		setupStart:   timeColumn(s, "setup_start", func(r row) int64 { return r.operation().SetupStart }),
		setupEnd:     timeColumn(s, "setup_end", func(r row) int64 { return r.operation().SetupEnd }),
		leave:        timeColumn(s, "leave", func(r row) int64 { return r.operation().Leave }),
		startAt:      momentColumn("start_at", func(r row) time.Time { return times(r).Start }),
		endAt:        momentColumn("end_at", func(r row) time.Time { return times(r).End }),
		setupStartAt: momentColumn("setup_start_at", func(r row) time.Time { return times(r).SetupStart }).only(hasSetup),
		setupEndAt:   momentColumn("setup_end_at", func(r row) time.Time { return times(r).SetupEnd }).only(hasSetup),
		leaveAt:      momentColumn("leave_at", func(r row) time.Time { return times(r).Leave }),
	}
}

// machineName is what programs read. Work done outside has no machine, and only a
// shop without routes numbers its copies in a column of their own.
func machineName(s *schedule.Schedule, m *schedule.Machine) string {
	switch {
	case m.Role == schedule.Outside:
		return ""
	case s.HasDetails():
		return m.FullName()
	}
	return m.Name
}

// ofOperations returns the columns of a table with a row for each operation.
func (c *columnSet) ofOperations() []column {
	return slices.Concat(
		[]column{c.position, c.job}, when(c.HasDetails(), stepColumn()), []column{c.machine},
		c.operationData(), c.jobLabels(), when(c.Unit != "", c.unit), c.fingerprints(), when(c.Past != nil, c.pastColumn()))
}

func (c *columnSet) fingerprints() []column {
	return when(c.hasFingerprints, nameColumn(plan.FingerprintColumn, func(r row) string { return r.Fingerprint }))
}

func (c *columnSet) operationData() []column {
	return slices.Concat(
		[]column{c.start, c.end},
		when(c.dated, c.startAt, c.endAt),
		when(c.HasParallel() && !c.HasDetails(), c.number),
		when(c.hasSetups, c.setupStart, c.setupEnd),
		when(c.hasSetups && c.dated, c.setupStartAt, c.setupEndAt),
		when(c.hasBlocking, c.leave),
		when(c.hasBlocking && c.dated, c.leaveAt),
		c.detailData())
}

// ofJobs returns the columns of a table with a row for each job.
func (c *columnSet) ofJobs() []column {
	return slices.Concat(
		[]column{c.position, c.job, c.jobStart, c.jobEnd}, when(c.dated, c.jobStartAt, c.jobEndAt), c.jobData(), when(c.Unit != "", c.unit))
}

func (c *columnSet) jobData() []column {
	return slices.Concat(
		when(c.HasReleases(), c.release),
		when(c.HasReleases() && c.dated, c.releaseAt),
		when(c.HasDueDates(), c.due),
		when(c.HasDueDates() && c.dated, c.dueAt),
		when(c.HasDueDates(), c.tardiness),
		when(c.hasWeights, c.weight),
		c.jobLabels())
}

func (c *columnSet) jobLabels() []column {
	return slices.Concat(when(c.HasFamilies(), c.family), when(c.AnyJob(schedule.Job.Frozen), c.frozen))
}
