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
	// Step counts along the job's route from 0, or else its operations in the plan.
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
	Detail
}

// A Detail is what only the plan of a shop with routes says of an operation.
type Detail struct {
	// Turn counts the operations of its machine, from 1.
	Turn int
	// Work and SetupWork are how long it and its setup take without pauses.
	Work, SetupWork float64
	// SetupEnd and WaitEnd are when the setup before it and the wait after it end.
	SetupEnd, WaitEnd float64
	// These are zero without dates, and without a setup or a wait.
	SetupAt, SetupEndAt, WaitEndAt time.Time
	// Needs names its operators and tools, with a [ListSeparator] between them.
	Needs               string
	Status, Fingerprint string
}

// ListSeparator stands between the names of a list in one cell.
const ListSeparator = "; "

// A record returns the text of an operation under a column's title, or under a key of JSON.
type record func(title string) string

// An operationList gathers the operations of a plan in any form.
type operationList struct {
	all  []Operation
	unit string
	past []Fact
	// err says why the list is incomplete.
	err error
}

// add takes an operation of a job, unless the record names neither a machine nor a step.
func (l *operationList) add(job string, field record) {
	if len(l.all) > mostOperations || l.err != nil || field("machine") == "" && field("step") == "" {
		return
	}
	l.unit = field("unit")
	o := Operation{
		Name: job, Family: field("family"), Machine: field("machine"),
		Number: int(l.number(cmp.Or(field("machine_number"), "1"))) - 1,
		Start:  l.number(field("start")), End: l.number(field("end")),
		StartAt: l.moment(field("start_at")), EndAt: l.moment(field("end_at")),
		HasSetup: field("setup_start") != field("setup_end"),
		Step:     int(l.number(cmp.Or(field("step"), "0"))) - 1,
	}
	if o.Step >= 0 {
		o.Detail = l.detail(field)
		l.addFacts(field(PastColumn))
	}
	l.all = append(l.all, o)
	if l.err != nil {
		l.err = fmt.Errorf("%.60q on %.60q: %w", job, field("machine"), l.err)
	}
}

func (l *operationList) detail(field record) Detail {
	return Detail{
		Turn: int(l.number(cmp.Or(field("turn"), "0"))),
		Work: l.number(cmp.Or(field("work"), "0")), WaitEnd: l.number(cmp.Or(field("wait_end"), "0")),
		SetupEnd: l.number(cmp.Or(field("setup_end"), "0")), SetupEndAt: l.moment(field("setup_end_at")),
		SetupWork: l.number(cmp.Or(field("setup_work"), "0")),
		SetupAt:   l.moment(field("setup_start_at")), WaitEndAt: l.moment(field("wait_end_at")),
		Needs: field("needs"), Status: field("status"), Fingerprint: field(FingerprintColumn),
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
		o.Job = job
		if o.Step < 0 {
			o.Step = steps[o.Name]
		}
		steps[o.Name]++
	}
	plan.Operations, plan.Unit, plan.Past = l.all, l.unit, l.past
}

// CompareStarts orders two operations by their times: by their dates, if they have any.
func CompareStarts(a, b *Operation) int {
	return cmp.Or(a.StartAt.Compare(b.StartAt), cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), cmp.Compare(a.Turn, b.Turn))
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
