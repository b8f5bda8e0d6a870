package plant

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/tick"
)

// Dated holds times of which a file may give some as dates.
type Dated struct {
	// Times are in ticks, and the plant's tick must track them.
	Times []int64
	// Cells holds the date for each time, or the zero Cell where the file gives a
	// number or nothing. It is nil if there is no date at all.
	Cells []date.Cell
}

// grow adds zeros until there are so many times.
func (d *Dated) grow(length int) {
	d.Times = append(d.Times, make([]int64, max(0, length-len(d.Times)))...)
	if d.Cells != nil {
		d.Cells = append(d.Cells, make([]date.Cell, len(d.Times)-len(d.Cells))...)
	}
}

// ReadMoment sets one of some times to a cell that holds a date, or else a duration,
// which ticks reads.
func (p *Plant) ReadMoment(into *Dated, index int, cell input.Entry, ticks func() (int64, error)) error {
	into.grow(index + 1)
	if number.IsTime(cell.Text) || !date.Is(cell.Text) {
		time, err := ticks()
		into.Times[index] = time
		return err
	}
	day, err := date.Parse(cell.Text, p.DateOrder)
	if err != nil {
		return cell.Errorf("%w", err)
	}
	if into.Cells == nil {
		into.Cells = make([]date.Cell, len(into.Times))
	}
	into.Cells[index] = date.Cell{Date: day, Text: cell.Text, Where: strings.TrimLeft(strings.TrimPrefix(cell.Where, p.Book.Name), ":, ")}
	return nil
}

const needsFrom = `needs the start of the plan; give it as --from "2027-01-04 06:00" or --from now, or in a row "Plan starts" of the sheet Calendar`

// ConvertDates sets the clock and the machines' hours, and turns dates into working
// time: the due dates, and those before which something cannot start. Only a due
// date can become negative, and one that no plan reaches, such as 9999-12-31,
// becomes [calendar.Never].
//
// If the plan has no start, it refuses all that needs one. That leaves only due
// dates which no objective reads, and those stay as they are.
func (p *Plant) ConvertDates(due Dated, earliest ...Dated) error {
	earliest = append(slices.Clip(earliest), p.Ready)
	if p.Resources != nil {
		earliest = append(earliest, p.Resources.ready)
	}
	if p.from.Text == "" {
		if slices.ContainsFunc(p.Objectives, objective.Objective.Tardy) {
			earliest = append(earliest, due)
		}
		return p.refuseDates(earliest)
	}
	from, err := p.start()
	if err != nil {
		return err
	}
	byCopy, distinct := p.roster.Rules(&p.Machines)
	c, err := calendar.New(from, distinct)
	if err != nil {
		return fmt.Errorf("--closed: %w", err)
	}
	for index, dated := range append([]Dated{due}, earliest...) {
		if err := p.convert(c, dated, index == 0); err != nil {
			return err
		}
	}
	p.calendar, p.rules = c, byCopy
	if err := p.setClock(); err != nil {
		return err
	}
	p.describeCalendar()
	return nil
}

// setClock makes the clock and the machines' hours for the present tick, if the
// plan has a start.
func (p *Plant) setClock() error {
	if p.calendar == nil {
		return nil
	}
	own, ok := ownHours(p.calendar, slices.Concat(p.rules...), p.Tick)
	if !ok {
		return fmt.Errorf("%s: a machine with hours of its own %w; use fewer decimal places", p.Book.Name, tick.ErrTooFine)
	}
	scale, err := p.Tick.Scale()
	if err != nil {
		return fmt.Errorf("%s: %w", p.Book.Name, err)
	}
	p.Clock, p.Hours = p.calendar.Clock(scale, p.rules), hoursByCopy(p.rules, own)
	return nil
}

// StartsNow reports whether the start of the plan is taken from the computer's clock.
func (p *Plant) StartsNow() bool { return strings.EqualFold(p.from.Text, "now") }

// refuseDates names the first shift, closed day or date, in a plan that has no start.
func (p *Plant) refuseDates(all []Dated) error {
	if first, ok := p.roster.First(); ok {
		return first.Errorf(needsFrom)
	}
	for _, dated := range all {
		for _, cell := range dated.Cells {
			if cell.Where != "" {
				return p.entryOf(cell).Errorf(needsFrom)
			}
		}
	}
	return nil
}

func (p *Plant) entryOf(cell date.Cell) input.Entry {
	return input.Entry{Text: cell.Text, Where: p.Book.Name + ": " + cell.Where}
}

// start returns the start of the plan, if the unit and the roster go with it.
func (p *Plant) start() (time.Time, error) {
	typed := p.from.Text
	if p.StartsNow() {
		typed = p.Settings.Now.Format(calendar.Layout)
	}
	from, err := date.Parse(typed, p.DateOrder)
	switch {
	case err != nil:
		return time.Time{}, p.from.Errorf("%w", err)
	case p.Tick.Unit == 0:
		return time.Time{}, p.from.Errorf(`needs the unit of the times, and they name none; give it as --unit min or --unit h, or in headings such as "Cut (min)"`)
	}
	return from.Time, p.roster.Check(from.Time, p.Tick.Unit)
}

// convert sets each time that has a date. It also reads the dates of which the
// table of jobs could not tell whether they start with the day or the month.
func (p *Plant) convert(c *calendar.Calendar, dated Dated, isDue bool) error {
	for index := range dated.Cells {
		cell := &dated.Cells[index]
		if cell.Where == "" {
			continue
		}
		var err error
		if cell.IsZero() {
			cell.Date, err = date.Parse(cell.Text, p.DateOrder)
		}
		if err == nil {
			dated.Times[index], err = workingTime(c, cell.Date, isDue, p.Tick)
		}
		if err != nil {
			return p.entryOf(*cell).Errorf("%w", err)
		}
	}
	return nil
}

func workingTime(c *calendar.Calendar, day date.Date, isDue bool, size *tick.Size) (int64, error) {
	moment := day.Time
	if isDue {
		moment = calendar.Deadline(day)
	}
	switch since := moment.Unix() - c.From.Unix(); {
	case isDue && since > calendar.Century:
		return calendar.Never, nil
	case !isDue && since < 0:
		return 0, nil
	case max(since, -since) > calendar.Century:
		return 0, errors.New("is more than 100 years from the start of the plan")
	}
	return size.OfSeconds(c.Working(moment))
}

// ownHours returns, in ticks, the hours of the rules that close a machine while
// others work. It reports false if no tick can hold them.
func ownHours(c *calendar.Calendar, all []*calendar.Rules, size *tick.Size) (map[*calendar.Rules]*calendar.Hours, bool) {
	own := map[*calendar.Rules]*calendar.Hours{}
	var grain int64
	for _, rules := range all {
		if own[rules] != nil {
			continue
		}
		if hours := c.Own(rules); hours != nil {
			own[rules], grain = hours, calendar.GCD(grain, hours.Grain())
		}
	}
	_, err := size.OfSeconds(grain)
	scale, scaleErr := size.Scale()
	for rules, hours := range own {
		if err != nil || scaleErr != nil {
			return nil, false
		}
		scaled, fits := hours.Scaled(scale)
		if !fits {
			return nil, false
		}
		own[rules] = scaled
	}
	return own, true
}

// hoursByCopy returns [Plant.Hours].
func hoursByCopy(byCopy [][]*calendar.Rules, own map[*calendar.Rules]*calendar.Hours) [][]*calendar.Hours {
	if len(own) == 0 {
		return nil
	}
	hours := make([][]*calendar.Hours, len(byCopy))
	for machine, copies := range byCopy {
		if slices.ContainsFunc(copies, func(rules *calendar.Rules) bool { return own[rules] != nil }) {
			for _, rules := range copies {
				hours[machine] = append(hours[machine], own[rules])
			}
		}
	}
	return hours
}

func (p *Plant) describeCalendar() {
	note := "the plan starts on " + p.Clock.From.Format("Monday "+calendar.Layout)
	if _, ok := p.roster.First(); !ok {
		p.Account.Notef("%s, and the shop is always open", note)
		return
	}
	p.Account.Notef("%s; values count the time in which any machine is open", note)
	p.roster.Describe(&p.Machines, p.Account)
	var own []string
	for machine, hours := range p.Hours {
		if hours != nil {
			own = append(own, p.Machines.Names[machine])
		}
	}
	if own != nil {
		p.Account.Notef("closed at times while other machines work: %s", text.List(own))
	}
}
