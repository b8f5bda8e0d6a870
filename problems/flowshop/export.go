package flowshop

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/flowshop/internal/format/planning"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/export"
	"example.com/mh/problems/internal/schedule"
)

var (
	_ problem.Objectives = (*Problem)(nil)
	_ problem.Scheduler  = (*Problem)(nil)
	_ problem.ItemLister = (*Problem)(nil)
)

// ObjectiveValues is [Problem.Values] with units, for mh's commands.
func (p *Problem) ObjectiveValues(order framework.Order) []problem.Value {
	var values []problem.Value
	for _, value := range p.Values(order) {
		unit := p.whole.Unit
		if value.Objective == string(model.LateJobs) {
			unit = ""
		}
		values = append(values, problem.Value{Objective: value.Objective, Value: value.Value, Unit: unit})
	}
	return values
}

// Exporters returns the kinds of file that mh's --out writes for a schedule.
func (p *Problem) Exporters() []problem.Exporter {
	return export.Exporters(p.sharedSchedule, writeJSON)
}

// Summary returns the lines that mh prints about the schedule of an order.
func (p *Problem) Summary(order framework.Order) []problem.Line {
	if p.dates == nil && p.whole.Due == nil {
		return nil
	}
	return export.Summary(p.sharedSchedule(order))
}

// Items describes the jobs to mh's commands.
func (p *Problem) Items() problem.Items {
	items, r := jobsOf(p.whole.Shop, p.dates), p.replan
	items.Frozen, items.Free, items.Dropped, items.Inserted = r.start[:r.frozen], r.free, r.dropped, r.inserted
	return items
}

// readPlan reads the plan that the setting start names. dates may be nil.
func readPlan(data []byte, whole *shop.Shop, dates *planning.Dates) (plan.Plan, error) {
	return plan.ReadEarlier(data, jobsOf(whole, dates))
}

func jobsOf(s *shop.Shop, dates *planning.Dates) problem.Items {
	dates = cmp.Or(dates, &planning.Dates{})
	return problem.Items{
		Size: s.Jobs, Names: s.JobNames, Noun: problem.Noun{Singular: "job"},
		Fingerprint: func(job int) string { return fingerprint(s, dates, job) },
	}
}

// fingerprint hashes what a job's row says, whatever the other rows and the start
// of the plan. It is written in letters, so that no spreadsheet takes it for a number.
func fingerprint(s *shop.Shop, dates *planning.Dates, job int) string {
	const letters = 10
	hash := sha256.New()
	add := func(number int64, decimals int) { fmt.Fprintln(hash, float64(number)/math.Pow10(decimals)) }
	addMoment := func(times []int64, cells []date.Cell) {
		if cells != nil && !cells[job].IsZero() {
			add(cells[job].Unix(), 0)
		} else if times != nil && times[job] != shop.NoDue {
			add(times[job], s.Decimals)
		}
	}
	for _, duration := range s.Job(job) {
		add(duration, s.Decimals)
	}
	addMoment(s.Due, dates.Due)
	addMoment(s.Release, dates.Release)
	if s.Weights != nil {
		add(s.Weights[job], s.WeightDecimals)
	}
	if s.Family != nil {
		fmt.Fprintln(hash, s.FamilyNames[s.Family[job]])
	}
	sum := hash.Sum(nil)[:letters]
	for index := range sum {
		sum[index] = 'a' + sum[index]%26
	}
	return string(sum)
}

// sharedSchedule returns the schedule of an order, as tables and charts read it.
func (p *Problem) sharedSchedule(order framework.Order) *schedule.Schedule {
	m, jobs := p.whole, p.expand(order)
	s, fingerprints := p.emptySchedule(jobs), p.Items().Fingerprints()
	objectives := m.Objectives()
	for index, value := range m.Values(jobs, objectives) {
		s.Values = append(s.Values, schedule.Value{Objective: string(objectives[index]), Value: decimal(value, objectives[index].Decimals(m.Decimals, m.WeightDecimals))})
	}
	// The model goes stage by stage. To save sorting, each operation is put straight
	// into the next place of its job.
	next, count := make([]int, len(jobs)), 0
	for position, job := range jobs {
		s.Jobs[position].Fingerprint = fingerprints[s.Jobs[position].Name]
		next[position] = count
		for stage := range m.Machines {
			if !m.Skipped(job, stage) {
				count++
			}
		}
	}
	operations := make([]schedule.Operation, count)
	m.Schedule(jobs, func(o schedule.Operation) {
		if int(o.Job) < p.replan.frozen {
			o.State = schedule.Frozen
		}
		operations[next[o.Job]] = o
		next[o.Job]++
	})
	s.SetOperations(operations)
	return s
}
