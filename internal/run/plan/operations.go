package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// mostOperations bounds the operations that are kept of a plan.
const mostOperations = 500_000

// An Operation is one step of a job, as a plan has it.
type Operation struct {
	// Job is a position in the instance's file, from 0, or [Gone].
	Job          int
	Name, Family string
	// Step counts the job's operations in the plan, from 0.
	Step    int
	Machine string
	// Number tells parallel machines apart, from 0.
	Number int
	// Start and End count working time since the plan's start, in its unit.
	Start, End float64
	// StartAt and EndAt are zero if the plan has no dates.
	StartAt, EndAt time.Time
	// HasSetup is set if a setup or changeover came before it.
	HasSetup bool
}

// A record returns the text of an operation under a column's title, or under a key of JSON.
type record func(title string) string

// An operationList gathers the operations of a plan in any form.
type operationList struct {
	all  []Operation
	unit string
	// err says why the list is incomplete.
	err error
}

// add takes an operation of a job, unless the record names no machine.
func (l *operationList) add(job string, field record) {
	if len(l.all) > mostOperations || l.err != nil || field("machine") == "" {
		return
	}
	l.unit = field("unit")
	l.all = append(l.all, Operation{
		Name: job, Family: field("family"), Machine: field("machine"),
		Number: int(l.number(cmp.Or(field("machine_number"), "1"))) - 1,
		Start:  l.number(field("start")), End: l.number(field("end")),
		StartAt: l.moment(field("start_at")), EndAt: l.moment(field("end_at")),
		HasSetup: field("setup_start") != field("setup_end"),
	})
	if l.err != nil {
		l.err = fmt.Errorf("%.60q on %.60q: %w", job, field("machine"), l.err)
	}
}

// number allows the decimal comma that a spreadsheet may have saved.
func (l *operationList) number(text string) float64 {
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || math.IsNaN(number) {
		l.err = fmt.Errorf("%.40q is not a number", text)
	}
	return number
}

// moment reads a date as mh writes it: in ISO 8601, or as a workbook's count of days.
func (l *operationList) moment(text string) time.Time {
	if text == "" {
		return time.Time{}
	}
	for _, layout := range []string{"2006-01-02T15:04", "2006-01-02T15:04:05"} {
		if moment, err := time.Parse(layout, strings.Replace(text, " ", "T", 1)); err == nil {
			return moment
		}
	}
	days, parseErr := strconv.ParseFloat(text, 64)
	moment, err := excelize.ExcelDateToTime(days, false)
	if parseErr != nil || err != nil {
		l.err = fmt.Errorf("%.40q is not a date like 2027-01-04T06:00", text)
	}
	return moment.Round(time.Second)
}

// attach gives the operations to a plan, whose jobs had these names: all, or else none.
func (l *operationList) attach(plan *Plan, names []string) {
	if l.err != nil {
		plan.Warnings = append(plan.Warnings, fmt.Sprintf("only the order of the plan is read, and none of its times: %v", l.err))
	}
	if l.err != nil || len(l.all) > mostOperations || len(names) != len(plan.Jobs) {
		return
	}
	jobs, steps := map[string]int{}, map[string]int{}
	for place, name := range names {
		jobs[name] = plan.Jobs[place]
	}
	for _, o := range byStart(l.all) {
		job, known := jobs[o.Name]
		if !known {
			job = Gone
		}
		o.Job, o.Step = job, steps[o.Name]
		steps[o.Name]++
	}
	plan.Operations, plan.Unit = l.all, l.unit
}

// byStart points to some operations in the order of their times.
func byStart(operations []Operation) []*Operation {
	sorted := make([]*Operation, len(operations))
	for index := range operations {
		sorted[index] = &operations[index]
	}
	slices.SortStableFunc(sorted, func(a, b *Operation) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
	return sorted
}
