// Package plant reads what any shop has beside its jobs: machines side by side,
// changeovers, shifts, closed days and the start of the plan. They come from
// settings, and from the sheets Machines, Changeovers and Calendar of a workbook.
//
// A problem reads its jobs, fills in a [Plant] with what they tell, and then calls
// [Plant.Read], [Plant.ReadChangeovers], [Plant.ConvertDates] and
// [Plant.ReadFirstSetups], in that order.
package plant

import (
	"cmp"
	"slices"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/changeover"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/shift"
	"example.com/mh/problems/internal/tick"
)

// A Plant is the machines of a shop, and when they work. All times are working
// time in ticks. A list by machine is nil if no machine has such a value.
type Plant struct {
	// The problem sets these.
	Book     input.Book
	Settings Settings
	Tick     *tick.Size
	Account  *sheet.Account
	// Resources is nil unless the problem has groups, operators and tools.
	Resources *Resources

	// The problem sets what its jobs tell of these, and the plant completes them.
	Machines machines.List
	// Ready holds when each machine is first free.
	Ready Dated
	// SetupTimes holds each machine's time for any change of family.
	SetupTimes []int64
	// DateOrder is the order of day and month, if anything proves it.
	DateOrder date.Order

	// Objectives is nil if neither the settings nor the workbook name any.
	Objectives []objective.Objective
	// Changeovers[(machine*families+from)*families+to] is the time between two families.
	Changeovers []int64
	// FirstSetups holds, for each copy of a machine that is known to have made
	// something, its changeover to each family.
	FirstSetups map[machines.Target][]int64
	// Clock is nil unless the plan has a start.
	Clock *calendar.Clock
	// Hours[machine][number] is when a copy of a machine is open. An entry is nil,
	// at either level, where that is all the working time.
	Hours [][]*calendar.Hours

	from   input.Entry
	roster shift.Roster
	// calendar and the rules of each copy of each machine are nil unless the plan has a start.
	calendar *calendar.Calendar
	rules    [][]*calendar.Rules

	families changeover.Families
	// matrices holds the one that each machine takes, if any. It is nil without changeovers.
	matrices []*changeover.Matrix
	// row is where the changeovers from one family are read to.
	row        []int64
	lastFamily map[machines.Target]input.Entry
	// hasSetupTime holds the machines whose setup time the sheet Machines gives, even as 0.
	hasSetupTime map[int]bool
}

// Read reads the sheets Machines and Calendar, and the settings that replace them.
func (p *Plant) Read() error {
	p.Tick.Track(&p.Ready.Times, &p.SetupTimes, &p.Changeovers, &p.row)
	if p.Resources != nil {
		p.Tick.Track(&p.Resources.ready.Times)
	}
	p.lastFamily, p.FirstSetups = map[machines.Target]input.Entry{}, map[machines.Target][]int64{}
	p.hasSetupTime, p.DateOrder = map[int]bool{}, p.findDateOrder()
	for _, step := range []func() error{p.readMachineSheets, p.readStages, p.readCalendar} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// findDateOrder returns the order of day and month that the settings give, or
// that some date of the file or of the settings proves.
func (p *Plant) findDateOrder() date.Order {
	order := cmp.Or(p.Settings.DateOrder, p.DateOrder, date.OrderOf(p.Settings.From))
	for _, typed := range p.Settings.Closed {
		order = cmp.Or(order, date.OrderOf(typed))
	}
	for _, s := range slices.Concat(p.Book.Named("Calendar"), p.Book.Named("Machines")) {
		for row := range min(s.Len(), shift.MaxRules) {
			for _, column := range s.Filled(row) {
				order = cmp.Or(order, date.OrderOf(s.Text(row, column)))
			}
		}
	}
	return order
}
