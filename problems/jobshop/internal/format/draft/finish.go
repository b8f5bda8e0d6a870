package draft

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/changeover"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/shop"
)

// Fix gives a step the start in a cell, which holds a date or a duration that ticks reads.
func (d *Draft) Fix(at Step, cell input.Entry, ticks func() (int64, error)) error {
	d.fixed = append(d.fixed, at)
	return d.ReadMoment(&d.fixedStarts, len(d.fixed)-1, cell, ticks)
}

// Finish reads the changeovers and the calendar, and brings all into the shop. The tick
// is final afterwards.
func (d *Draft) Finish() error {
	if err := d.readChangeovers(); err != nil {
		return err
	}
	if err := d.ConvertDates(d.Due, d.Release, d.fixedStarts); err != nil {
		return err
	}
	if err := d.ReadFirstSetups(plant.Earlier{}); err != nil {
		return err
	}
	d.Tick.Freeze()
	d.Shop.Unit, d.Shop.Decimals, d.Shop.Clock = d.Tick.Label, d.Tick.Decimals, d.Clock
	d.setDates()
	for index := range d.Shop.Resources {
		d.completeResource(&d.Shop.Resources[index])
	}
	return d.setFixedStarts()
}

// FamiliesAreOrders reports whether the changeovers are from order to order.
func (d *Draft) FamiliesAreOrders() bool { return d.Setups != nil || d.AreByJob() }

// LastFamilies returns, by resource, what the column "Last family" says.
func (d *Draft) LastFamilies() map[int]string {
	families := map[int]string{}
	for index, resource := range d.Shop.Resources {
		if family, err := d.LastFamily(targetOf(resource)); err == nil && family != "" {
			families[index] = family
		}
	}
	return families
}

func (d *Draft) readChangeovers() error {
	s := d.Shop
	var open []int
	var names []string
	for index, order := range s.Orders {
		if !IsComplete(order) {
			open, names = append(open, index), append(names, order.Name)
		}
	}
	orderOf := func(family int) string {
		return names[slices.IndexFunc(open, func(order int) bool { return s.Orders[order].Family == family })]
	}
	families := changeover.Families{Names: s.FamilyNames, Instance: d.Book.Name, Job: orderOf}
	if families.Names == nil && len(names) > 1 && d.SetupTimes != nil {
		// Without families, a setup time falls between any two orders.
		families = changeover.Families{Names: names, AreJobs: true, Instance: d.Book.Name, Job: func(family int) string { return names[family] }}
	}
	if err := d.ReadChangeovers(families, names); err != nil {
		return err
	}
	hasOwn := d.Changeovers != nil || d.SetupTimes != nil
	switch {
	case d.Setups != nil && hasOwn:
		return fmt.Errorf("%s has setup times from job to job, which do not go with changeovers or a row of setup times; give one kind", d.Book.Name)
	case d.Settings.HasFirstSetups && d.Setups == nil && !hasOwn:
		return errors.New("--first-setup diagonal needs setup times or changeovers, and the instance has none")
	case d.FamiliesAreOrders():
		s.FamilyNames = names
		for family, order := range open {
			s.Orders[order].Family = family
		}
	}
	return nil
}

// completeResource gives a resource its hours, its changeovers and the time when it is free.
func (d *Draft) completeResource(r *shop.Resource) {
	target, families := targetOf(*r), d.Shop.Families()
	r.Ready = d.ReadyOf(target)
	if d.Hours != nil && d.Hours[r.Centre] != nil {
		r.Hours = d.Hours[r.Centre][r.Number]
	}
	all := d.Changeovers
	if d.Setups != nil {
		all = d.Setups
	}
	if all != nil {
		r.Changeovers = unlessZero(all[r.Centre*families*families:][:families*families])
	} else if d.SetupTimes != nil {
		r.SetupTime = d.SetupTimes[r.Centre]
	}
	switch last := d.Plant.FirstSetups[target]; {
	case last != nil:
		r.FirstSetups = unlessZero(last)
	case d.FirstSetups != nil:
		r.FirstSetups = unlessZero(d.FirstSetups[r.Centre*families:][:families])
	case d.Settings.HasFirstSetups && r.Changeovers != nil:
		for family := range families {
			r.FirstSetups = append(r.FirstSetups, r.Changeovers[family*families+family])
		}
	}
}

func unlessZero(times []int64) []int64 {
	if slices.Max(times) == 0 {
		return nil
	}
	return times
}

// setDates gives the orders their due dates and release times.
func (d *Draft) setDates() {
	if d.Clock == nil && d.Due.Cells != nil {
		d.Due = plant.Dated{}
		if d.Objectives == nil {
			d.Account.Warnf(`%s: the due dates are left out, since nothing says when the plan starts; give --from "2027-01-04 06:00" or --from now`, d.Book.Name)
		} else {
			d.Account.Notef("the due dates are left out, since the objective does not need them and no --from says when the plan starts")
		}
	}
	for index := range d.Shop.Orders {
		order := &d.Shop.Orders[index]
		order.Due = shop.NoDue
		if d.Due.Times != nil {
			order.Due = d.Due.Times[index]
		}
		if d.Release.Times != nil {
			order.Release = d.Release.Times[index]
		}
		if due := dateAt(d.Due, index); !due.IsZero() {
			order.DueAt, order.DueIsDay = calendar.Deadline(due), !due.HasTime
		}
		order.ReleaseAt = dateAt(d.Release, index).Time
	}
}

func dateAt(dated plant.Dated, index int) date.Date {
	if index >= len(dated.Cells) {
		return date.Date{}
	}
	return dated.Cells[index].Date
}

// setFixedStarts makes negative those that have passed, and refuses one at which the
// whole shop is closed. A day without a time stands for its first open moment.
func (d *Draft) setFixedStarts() error {
	for index, at := range d.fixed {
		operation, day := d.Operation(at), dateAt(d.fixedStarts, index)
		operation.FixedStart = d.fixedStarts.Times[index]
		if day.IsZero() {
			continue
		}
		latest := day.Time
		if !day.HasTime {
			latest = calendar.Deadline(day).Add(-time.Second)
		}
		switch opening := d.Clock.StartAt(operation.FixedStart); {
		case latest.Before(d.Clock.From):
			operation.FixedStart = min(-1, int64(d.Clock.Working(day.Time)))
		case opening.After(latest):
			return fmt.Errorf("%s: the shop is closed at the fixed start %s, and opens next on %s",
				operation.StatusCell, text.Quote(d.fixedStarts.Cells[index].Text), opening.Format("Monday "+calendar.Layout))
		}
	}
	return nil
}
