// Package answers tells a planner where the bottleneck is, why an order is late, when
// one can be promised, and what has changed since the last plan. Each answer comes as
// JSON, as lines of the summary, and as a table.
package answers

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/internal/schedule"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/replan"
)

// Answers holds all that applies to one plan.
type Answers struct {
	JSON   problem.Answers
	Lines  []problem.Line
	Tables []schedule.Table
}

// A subject is the plan that is asked about.
type subject struct {
	*model.Model
	*model.Plan
	Answers
	// jobs holds each order as the schedule has it, or nil if it is complete.
	jobs  []*schedule.Job
	shown *schedule.Schedule
	// turns holds the operations of each resource, in the order of their times.
	turns [][]int
}

// About answers for a plan, which shown describes, and which may follow an earlier one.
func About(m *model.Model, plan *model.Plan, shown *schedule.Schedule, earlier *replan.Outcome) Answers {
	s := subject{Model: m, Plan: plan, shown: shown, jobs: make([]*schedule.Job, len(m.Routes)), turns: make([][]int, len(m.Shop.Resources))}
	for position, job := range shown.Jobs {
		s.jobs[job.Index] = &shown.Jobs[position]
	}
	for operation, p := range plan.Placements {
		for resource := range m.Items[p.Item].Resources {
			s.turns[resource] = append(s.turns[resource], operation)
		}
	}
	for _, turns := range s.turns {
		slices.SortFunc(turns, func(a, b int) int {
			return cmp.Or(cmp.Compare(plan.Placements[a].Start, plan.Placements[b].Start), cmp.Compare(plan.Placements[a].End, plan.Placements[b].End))
		})
	}
	if m.Shop.Promise != nil {
		s.promise()
	}
	if m.HasDueDates() {
		s.why()
	}
	if earlier.Ends != nil {
		s.changes(earlier)
	}
	s.load()
	return s.Answers
}

// say adds lines to the summary, under one label.
func (s *subject) say(label string, texts ...string) {
	for _, text := range texts {
		s.Lines = append(s.Lines, problem.Line{Label: label, Text: text})
		label = ""
	}
}

// number writes a time exactly, in the user's unit.
func (s *subject) number(ticks int64) json.Number {
	return json.Number(s.Text(objective.Makespan, ticks))
}

// length writes a time with its unit, and without needless zeros.
func (s *subject) length(ticks int64) string {
	text := string(s.number(ticks))
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return strings.TrimSpace(text + " " + s.Shop.Unit)
}

// startText writes when something starts: as a date if there is a clock.
func (s *subject) startText(ticks int64) string {
	if s.Shop.Clock == nil {
		return s.length(ticks)
	}
	return schedule.Date{Time: s.Shop.Clock.StartAt(ticks)}.Text(schedule.ShortDay)
}

// text writes a moment: as a date if it has one.
func (s *subject) text(m replan.Moment) string {
	if m.At.IsZero() {
		return s.length(m.Ticks)
	}
	return schedule.Date{Time: m.At}.Text(schedule.ShortDay)
}

// endOf returns when an order that is not complete ends.
func (s *subject) endOf(order int) replan.Moment {
	end := replan.Moment{Ticks: s.Completions[order]}
	if s.Shop.Clock != nil {
		end.At = s.shown.PeriodOf(s.jobs[order]).To
	}
	return end
}

// timeColumns returns columns of times, whose titles name the unit.
func (s *subject) timeColumns(titles ...string) (columns []schedule.Column) {
	for _, title := range titles {
		if s.Shop.Unit != "" {
			title += " (" + s.Shop.Unit + ")"
		}
		columns = append(columns, schedule.Column{Title: title, IsNumber: true})
	}
	return columns
}

func textColumns(titles ...string) (columns []schedule.Column) {
	for _, title := range titles {
		columns = append(columns, schedule.Column{Title: title})
	}
	return columns
}

// firstFew returns at most so many texts, and then one that counts the others.
func firstFew(texts []string, most int) []string {
	if len(texts) <= most+1 {
		return texts
	}
	return append(slices.Clone(texts[:most]), fmt.Sprintf("and %d more", len(texts)-most))
}

// listed writes some names for a line of the summary.
func listed(names []string) string {
	const mostNamed = 12
	return strings.Join(firstFew(names, mostNamed), ", ")
}
