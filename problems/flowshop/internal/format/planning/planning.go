package planning

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/number"
	cells "example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// Settings are those of the problem block, as typed. Closed adds to what a
// workbook says, and each of the others replaces it.
type Settings struct {
	// Name is that of the instance, for messages.
	Name string
	// From is the start of the plan: a date, or "now" for Now.
	From string
	Now  time.Time
	// Unit is that of the times that name none.
	Unit      string
	DateOrder date.Order
	// Shifts, Closed and Stages hold one value of their flag each.
	Shifts, Closed, Stages []string
	// Changeovers is the table of the file ChangeoversName, or nil.
	Changeovers     *cells.Grid
	ChangeoversName string
	// FirstSetups takes the setup before a machine's first job from the diagonal.
	FirstSetups bool
	Objectives  []model.Objective
}

// A Plan is what is known of a shop beside its numbers.
type Plan struct {
	// Objectives holds at least one: those of the settings, or else of the
	// workbook, or else the flowtime.
	Objectives []model.Objective
	// Dates is nil unless the plan has a start.
	Dates *Dates
	// FromClock is set if that start was taken from the clock.
	FromClock bool
	// Notes and Warnings go on from those of [format.Result].
	Notes, Warnings []string
}

// A planner holds the state of [Apply].
type planner struct {
	Plan
	settings Settings
	shop     *shop.Shop
	read     format.Result
	// unit is that of the shop, and bareUnit that of a number which names none.
	unit, bareUnit number.Unit
	// setupTimes holds each machine's time for any change of family, or is nil.
	setupTimes []int64
	// hasSetupTime holds the machines whose setup time the sheet Machines gives, even as 0.
	hasSetupTime map[int]bool
	dateOrder    date.Order

	// What the settings and sheets say of the calendar.
	from           entry
	shifts, closed []rule
	readyAt        []date.Cell
}

// An entry is a text of the user's, and the flag or cell that it stands in.
type entry struct{ text, where string }

// fail returns an error whose format completes a sentence that starts with the text.
func (e entry) fail(format string, args ...any) error {
	return fmt.Errorf("%s: %s %w", e.where, text.Quote(e.text), fmt.Errorf(format, args...))
}

// Apply completes the shop of a file, or a generated one in a Result that has
// nothing else. It may give the shop more decimal places or a finer unit.
func Apply(read format.Result, settings Settings) (Plan, error) {
	p := &planner{settings: settings, shop: read.Shop, read: read, setupTimes: read.SetupTimes, readyAt: read.ReadyAt}
	p.hasSetupTime, p.dateOrder = map[int]bool{}, p.findDateOrder()
	for _, step := range []func() error{
		p.findUnit, p.readMachineSheets, p.readStages, p.readCalendarSheets, p.readCalendarSettings,
		p.readChangeovers, p.takeFirstSetups, p.applyCalendar,
	} {
		if err := step(); err != nil {
			return Plan{}, err
		}
	}
	p.dropDefaults()
	return p.Plan, nil
}

func (p *planner) findUnit() error {
	s := p.shop
	given := number.UnitOf(p.settings.Unit)
	if given == 0 && p.settings.Unit != "" {
		return entry{p.settings.Unit, "--unit"}.fail("is not one of s, min, h, days and weeks")
	}
	p.unit = cmp.Or(number.UnitOf(s.Unit), given)
	p.bareUnit, s.Unit = cmp.Or(given, p.unit), cmp.Or(s.Unit, given.String())
	return nil
}

// findDateOrder returns the order of day and month that the settings give, or
// that some date of the file or of the settings proves.
func (p *planner) findDateOrder() date.Order {
	order := cmp.Or(p.settings.DateOrder, p.read.DateOrder, date.OrderOf(p.settings.From))
	for _, typed := range p.settings.Closed {
		order = cmp.Or(order, date.OrderOf(typed))
	}
	for _, s := range append(p.sheets("Calendar"), p.sheets("Machines")...) {
		for row := range min(s.Len(), maxRules) {
			for _, column := range s.filled(row) {
				order = cmp.Or(order, date.OrderOf(s.text(row, column)))
			}
		}
	}
	return order
}

// takeFirstSetups does for changeovers what the readers do for setups by job.
func (p *planner) takeFirstSetups() error {
	s := p.shop
	if !p.settings.FirstSetups || s.FirstSetups != nil {
		return nil
	}
	if !s.HasSetups() {
		return errors.New("--first-setup diagonal needs setup times or changeovers, and the instance has none")
	}
	var setups []int64
	for machine := range s.Machines {
		for job := range s.Jobs {
			setups = append(setups, s.Setup(machine, job, job))
		}
	}
	s.FirstSetups = setups
	return nil
}

// dropDefaults removes data that say nothing, so that faster code covers the shop.
func (p *planner) dropDefaults() {
	s := p.shop
	if !s.HasParallel() {
		s.Parallel = nil
	}
	if !slices.ContainsFunc(s.Ready, func(time int64) bool { return time > 0 }) {
		s.Ready = nil
	}
}

func (p *planner) notef(format string, args ...any) {
	p.Notes = append(p.Notes, fmt.Sprintf(format, args...))
}

func (p *planner) warnf(format string, args ...any) {
	p.Warnings = append(p.Warnings, fmt.Sprintf(format, args...))
}
