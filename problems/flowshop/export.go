package flowshop

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math"
	"time"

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
	var exporters []problem.Exporter
	for _, form := range export.Forms() {
		exporters = append(exporters, problem.Exporter{Extension: form.Extension, Render: func(order framework.Order, result []byte) ([]byte, error) {
			return form.Render(p.scheduleToExport(order), result)
		}})
	}
	return exporters
}

// Summary returns the lines that mh prints about the schedule of an order.
func (p *Problem) Summary(order framework.Order) []problem.Line {
	if p.dates == nil && p.whole.Due == nil {
		return nil
	}
	return export.Summary(p.scheduleToExport(order))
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
	return problem.Items{Size: s.Jobs, Names: s.JobNames, Fingerprint: func(job int) string { return fingerprint(s, dates, job) }}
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

func (p *Problem) scheduleToExport(order framework.Order) *schedule.Schedule {
	from, fingerprints := p.Schedule(order), p.Items().Fingerprints()
	to := &schedule.Schedule{
		Instance: p.instance.Name, Decimals: from.Decimals, Unit: from.Unit, Machines: from.Machines, Parallel: from.Parallel, Ready: from.Ready,
	}
	objectives := p.whole.Objectives()
	for index, value := range p.whole.Values(p.expand(order), objectives) {
		to.Values = append(to.Values, schedule.Value{Objective: string(objectives[index]), Value: decimal(value, objectives[index].Decimals(p.whole.Shop))})
	}
	if from.Calendar != nil {
		to.Calendar = p.calendarToExport(&from)
	}
	for position, job := range from.Jobs {
		operations := make([]schedule.Operation, len(job.Operations))
		for machine, o := range job.Operations {
			operations[machine] = schedule.Operation(o)
		}
		if from.Calendar == nil {
			from.Jobs[position].Operations = nil // A large schedule is not held twice.
		}
		to.Jobs = append(to.Jobs, schedule.Job{
			Index: job.Index, Name: job.Name, Family: job.Family, Fingerprint: fingerprints[job.Name], Frozen: job.Frozen,
			Release: job.Release, Due: job.Due, ReleaseAt: job.ReleaseAt, DueAt: job.DueAt, DueIsDay: job.DueIsDay,
			Weight: job.Weight, Operations: operations,
		})
	}
	return to
}

func (p *Problem) calendarToExport(s *Schedule) *schedule.Calendar {
	c, scale := s.Calendar, p.dates.Scale
	return &schedule.Calendar{
		From: c.From(), StartAt: c.StartAt, EndAt: c.EndAt,
		Working: func(moment time.Time) float64 {
			return float64(p.dates.Working(moment)) * float64(scale.Ticks) / float64(scale.Seconds)
		},
		Times: func(position, machine int) schedule.Times { return schedule.Times(s.Times(position, machine)) },
		Closed: func(machine, number int, until time.Time) (spans []schedule.Span) {
			for _, span := range c.Closed(machine, number, until) {
				spans = append(spans, schedule.Span(span))
			}
			return spans
		},
	}
}
