package planning

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// Dates ties the times of a shop to the wall clock.
type Dates struct {
	*calendar.Calendar
	Clock *calendar.Clock
	Scale calendar.Scale
	// Rules holds when each copy of each machine is open: Rules[machine][number].
	Rules [][]*calendar.Rules
	// Due and Release hold by job the dates that the file gives. Each is nil if it
	// gives none, and an entry is zero where it gives a number or nothing.
	Due, Release []date.Cell
}

// Deadline returns the last moment that meets a due date: without a time of day,
// the end of its day.
func Deadline(due date.Date) time.Time {
	if due.HasTime {
		return due.Time
	}
	return due.AddDate(0, 0, 1)
}

// Layout is how messages and settings write a moment.
const Layout = "2006-01-02 15:04"

const needsFrom = `needs the start of the plan; give it as --from "2027-01-04 06:00" or --from now, or in a row "Plan starts" of the sheet Calendar`

// applyCalendar turns the shop's dates and hours into working time.
func (p *planner) applyCalendar() error {
	if p.from.text == "" {
		return p.doWithoutStart()
	}
	from, err := p.start()
	if err != nil {
		return err
	}
	if err := cmp.Or(p.checkUnit(), p.checkClosed(from)); err != nil {
		return err
	}
	byCopy, distinct := p.rulesByCopy()
	c, err := calendar.New(from, distinct)
	if err != nil {
		return fmt.Errorf("--closed: %w", err)
	}
	p.Dates = &Dates{Calendar: c, Rules: byCopy, Due: p.read.DueAt, Release: p.read.ReleaseAt}
	if err := p.convertDates(); err != nil {
		return err
	}
	if err := p.convertHours(distinct); err != nil {
		return err
	}
	p.describeCalendar()
	p.Dates.Scale, err = p.scale()
	p.Dates.Clock = c.Clock(p.Dates.Scale, byCopy)
	return err
}

// doWithoutStart refuses whatever would bear on the result, and leaves out due
// dates that do not.
func (p *planner) doWithoutStart() error {
	if rules := slices.Concat(p.shifts, p.closed); len(rules) > 0 {
		return rules[0].fail(needsFrom)
	}
	bearing := slices.Concat(p.read.ReleaseAt, p.readyAt)
	if slices.ContainsFunc(p.Objectives, model.Objective.Tardy) {
		bearing = append(bearing, p.read.DueAt...)
	}
	for _, cell := range bearing {
		if cell.Where != "" {
			return p.entryOf(cell).fail(needsFrom)
		}
	}
	if p.read.DueAt != nil {
		p.shop.Due = nil
		p.notef("the due dates are left out, since the objective does not need them and no --from says when the plan starts")
	}
	return nil
}

func (p *planner) entryOf(cell date.Cell) entry {
	return entry{cell.Text, p.settings.Name + ": " + cell.Where}
}

func (p *planner) start() (time.Time, error) {
	typed := p.from.text
	if p.FromClock = strings.EqualFold(typed, "now"); p.FromClock {
		typed = p.settings.Now.Format(Layout)
	}
	from, err := date.Parse(typed, p.dateOrder)
	if err != nil {
		return time.Time{}, p.from.fail("%w", err)
	}
	return from.Time, nil
}

// checkUnit refuses times whose length on the wall clock is not known.
func (p *planner) checkUnit() error {
	if p.unit == 0 {
		return p.from.fail(`needs the unit of the times, and they name none; give it as --unit min or --unit h, or in headings such as "Cut (min)"`)
	}
	for _, r := range p.shifts {
		partDay := slices.ContainsFunc(r.spans, func(span calendar.Span) bool { return span.To-span.From < calendar.Day })
		if p.unit == number.Weeks || p.unit == number.Days && partDay {
			return r.fail("does not go with times in %s, which may or may not count the closed hours; give the times in hours", p.unit)
		}
	}
	return nil
}

func (p *planner) checkClosed(from time.Time) error {
	for _, r := range p.closed {
		for _, span := range r.spans {
			switch {
			case span.From <= from.Unix() && span.To > from.Unix()+calendar.Century:
				return r.fail("means that it is never open in the 100 years after the start of the plan")
			case span.From < from.Unix()-calendar.Century || span.To > from.Unix()+calendar.Century:
				return r.fail("reaches more than 100 years from the start of the plan")
			}
		}
	}
	return nil
}

func (p *planner) convertDates() error {
	s := p.shop
	for _, column := range []struct {
		cells []date.Cell
		times []int64
		isDue bool
	}{{p.read.DueAt, s.Due, true}, {p.read.ReleaseAt, s.Release, false}, {p.readyAt, s.Ready, false}} {
		for index := range column.cells {
			cell := &column.cells[index]
			if cell.Where == "" {
				continue
			}
			ticks, err := p.workingTime(cell, column.isDue)
			if err != nil {
				return p.entryOf(*cell).fail("%w", err)
			}
			column.times[index] = ticks
		}
	}
	return nil
}

// workingTime returns a date in ticks. Only a due date can be negative, and one
// that no plan reaches, such as 9999-12-31, counts as none. A cell that the
// table of jobs left open between day first and month first gets its date here.
func (p *planner) workingTime(cell *date.Cell, isDue bool) (ticks int64, err error) {
	if cell.IsZero() {
		if cell.Date, err = date.Parse(cell.Text, p.dateOrder); err != nil {
			return 0, err
		}
	}
	moment := cell.Time
	if isDue {
		moment = Deadline(cell.Date)
	}
	switch since := moment.Unix() - p.Dates.From.Unix(); {
	case isDue && since > calendar.Century:
		return shop.NoDue, nil
	case !isDue && since < 0:
		return 0, nil
	case max(since, -since) > calendar.Century:
		return 0, errors.New("is more than 100 years from the start of the plan")
	}
	return p.secondsToTicks(p.Dates.Working(moment))
}

// convertHours gives the shop the hours of the machines that close while others work.
func (p *planner) convertHours(distinct []*calendar.Rules) error {
	own := map[*calendar.Rules]*calendar.Hours{}
	var grain int64
	for _, rules := range distinct {
		if hours := p.Dates.Own(rules); hours != nil {
			own[rules], grain = hours, calendar.GCD(grain, hours.Grain())
		}
	}
	if len(own) == 0 {
		return nil
	}
	_, err := p.secondsToTicks(grain)
	scale, scaleErr := p.scale()
	fits := err == nil && scaleErr == nil
	for rules, hours := range own {
		if fits {
			own[rules], fits = hours.Scaled(scale)
		}
	}
	if !fits {
		return fmt.Errorf("%s: a machine with hours of its own %w; use fewer decimal places", p.settings.Name, errTooFine)
	}
	s := p.shop
	s.Hours = make([][]*calendar.Hours, s.Machines)
	for machine, copies := range p.Dates.Rules {
		for number, rules := range copies {
			if own[rules] == nil {
				continue
			}
			if s.Hours[machine] == nil {
				s.Hours[machine] = make([]*calendar.Hours, len(copies))
			}
			s.Hours[machine][number] = own[rules]
		}
	}
	return nil
}

func (p *planner) describeCalendar() {
	note := "the plan starts on " + p.Dates.From.Format("Monday "+Layout)
	if len(p.shifts)+len(p.closed) == 0 {
		p.notef("%s, and the shop is always open", note)
		return
	}
	p.notef("%s; values count the time in which any machine is open", note)
	var own []string
	for machine, hours := range p.shop.Hours {
		if hours != nil {
			own = append(own, p.shop.MachineName(machine))
		}
	}
	if own != nil {
		p.notef("closed at times while other machines work: %s", text.List(own))
	}
}

// CheckEnd refuses a plan of a shop that would end, at some working time, more
// than a century after its start.
func (d *Dates) CheckEnd(s *shop.Shop, end int64) error {
	if !d.EndAt(end, d.Scale).After(d.After(calendar.Century)) {
		return nil
	}
	longest := slices.Index(s.Times, slices.Max(s.Times))
	return fmt.Errorf("the plan would run for more than 100 years; check --unit, --shifts, --closed and the times, of which the longest is %s %s, for job %s on %s",
		(&framework.Instance{Decimals: s.Decimals}).Value(s.Times[longest]), s.Unit,
		text.Quote(s.JobName(longest/s.Machines)), text.Quote(s.MachineName(longest%s.Machines)))
}
