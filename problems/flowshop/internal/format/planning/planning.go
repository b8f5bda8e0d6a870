// Package planning completes a flowshop with what package plant reads beside the
// table of jobs: dates, shifts, closed days, parallel machines and changeovers.
package planning

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/changeover"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/tick"
)

// Settings are those of the problem block, as typed.
type Settings struct {
	plant.Settings
	// Name is that of the instance, for messages.
	Name string
	// ReadEarlier returns the plan that today's follows. It is called once, when the
	// shop has its dates, which may be nil. It may be nil itself.
	ReadEarlier func(*Dates) (plan.Plan, error)
}

// Terms are what is known of a shop beside its numbers.
type Terms struct {
	// Objectives holds at least one: those of the settings, or else of the
	// workbook, or else the flowtime.
	Objectives []model.Objective
	// IsDefault is set if they are the flowtime because nothing names any.
	IsDefault bool
	// Dates is nil unless the plan has a start.
	Dates *Dates
	// StartsNow is set if that start was taken from the computer's clock.
	StartsNow bool
	// Account goes on from the notes and warnings of [format.Result].
	sheet.Account
}

// Dates ties the times of a shop to the wall clock.
type Dates struct {
	*calendar.Clock
	// Due and Release hold by job the dates that the file gives. Each is nil if it
	// gives none, and an entry is zero where it gives a number or nothing.
	Due, Release []date.Cell
}

// Apply completes the shop of a file, or a generated one in a Result that has
// nothing else. It may give the shop more decimal places or a finer unit.
func Apply(read format.Result, settings Settings) (Terms, error) {
	s := read.Shop
	p, err := NewPlant(read, settings)
	if err == nil {
		err = p.Read()
	}
	if err != nil {
		return Terms{}, err
	}
	if err := addSetups(s, p, settings.HasFirstSetups); err != nil {
		return Terms{}, err
	}
	terms := Terms{IsDefault: p.Objectives == nil, StartsNow: p.StartsNow()}
	if terms.IsDefault {
		p.Objectives = []model.Objective{model.Flowtime}
	}
	if err := p.ConvertDates(plant.Dated{Times: s.Due, Cells: read.DueAt}, plant.Dated{Times: s.Release, Cells: read.ReleaseAt}); err != nil {
		return Terms{}, err
	}
	addMachines(s, p)
	if p.Clock != nil {
		terms.Dates = &Dates{Clock: p.Clock, Due: read.DueAt, Release: read.ReleaseAt}
	} else if read.DueAt != nil {
		s.Due = nil
		p.Account.Notef("the due dates are left out, since the objective does not need them and no --from says when the plan starts")
	}
	if err := follow(s, p, settings, terms.Dates); err != nil {
		return Terms{}, err
	}
	terms.Objectives, terms.Account = p.Objectives, *p.Account
	return terms, nil
}

// follow changes each machine over from what it made last, before its first job.
func follow(s *shop.Shop, p *plant.Plant, settings Settings, dates *Dates) (err error) {
	earlier := plant.Earlier{Remains: func(job, machine int) bool { return s.Job(job)[machine] > 0 }}
	if settings.ReadEarlier != nil {
		earlier.Plan, err = settings.ReadEarlier(dates)
	}
	if err == nil {
		err = p.ReadFirstSetups(earlier)
	}
	if err != nil || len(p.FirstSetups) == 0 {
		return err
	}
	addMachines(s, p)
	if dates != nil {
		dates.Clock = p.Clock
	}
	first := make([]int64, s.Machines*s.Jobs)
	byMachine := make([][][]int64, s.Machines)
	for machine := range s.Machines {
		for number := range s.Copies(machine) {
			byFamily, byJob := p.FirstSetups[machines.Target{Machine: machine, Number: number}], make([]int64, s.Jobs)
			for job := range byJob {
				byJob[job] = s.FirstSetup(machine, job)
				if byFamily != nil {
					byJob[job] = byFamily[s.SetupClass(job)]
				}
				first[machine*s.Jobs+job] = max(first[machine*s.Jobs+job], byJob[job])
			}
			byMachine[machine] = append(byMachine[machine], byJob)
		}
	}
	if s.FirstSetups == nil && slices.Max(first) == 0 {
		return nil
	}
	s.FirstSetups = first
	if s.HasParallel() {
		s.CopyFirstSetups = byMachine
	}
	return nil
}

// NewPlant returns the plant of a file, which is yet to be read. Its tick tracks the
// times of the shop.
func NewPlant(read format.Result, settings Settings) (*plant.Plant, error) {
	s, account := read.Shop, &sheet.Account{}
	size, err := tick.NewSize(s.Unit, s.Decimals, settings.Unit, account)
	if err != nil {
		return nil, err
	}
	// The setups that the plant may add later are tracked by it.
	size.Track(&s.Times, &s.Due, &s.Release, new(s.Setups), &s.FirstSetups)
	p := &plant.Plant{
		Book: input.Book{Name: settings.Name, Sheets: read.Sheets}, Settings: settings.Settings, Tick: size, Account: account,
		Machines: machines.List{Parallel: s.Parallel}, Ready: plant.Dated{Times: s.Ready, Cells: read.ReadyAt},
		SetupTimes: read.SetupTimes, DateOrder: read.DateOrder,
	}
	for machine := range s.Machines {
		p.Machines.Names = append(p.Machines.Names, s.MachineName(machine))
	}
	return p, nil
}

// addSetups gives the shop its changeovers, and perhaps their diagonal as the
// setups before each machine's first job.
func addSetups(s *shop.Shop, p *plant.Plant, diagonal bool) error {
	err := p.ReadChangeovers(changeover.Families{
		Names: s.FamilyNames, Instance: p.Book.Name,
		Job: func(family int) string { return s.JobName(slices.Index(s.Family, family)) },
	}, s.JobNames)
	hadSetups := s.Setups != nil
	switch {
	case p.AreByJob() && !hadSetups:
		s.Setups = p.Changeovers
	case p.Changeovers != nil:
		s.Changeovers = p.Changeovers
	default:
		s.SetupTimes = p.SetupTimes
	}
	switch {
	case hadSetups && (s.Changeovers != nil || s.SetupTimes != nil):
		return fmt.Errorf("%s has setup times from job to job, which do not go with changeovers or a row of setup times; give one kind", p.Book.Name)
	case err != nil, !diagonal, s.FirstSetups != nil:
		return err
	case !s.HasSetups():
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

// addMachines gives the shop its unit and what is known of its machines. It leaves
// out data that say nothing, so that faster code covers the shop.
func addMachines(s *shop.Shop, p *plant.Plant) {
	s.Unit, s.Decimals = p.Tick.Label, p.Tick.Decimals
	s.Parallel, s.Ready, s.Hours = p.Machines.Parallel, p.Ready.Times, p.Hours
	if !s.HasParallel() {
		s.Parallel = nil
	}
	if !slices.ContainsFunc(s.Ready, func(time int64) bool { return time > 0 }) {
		s.Ready = nil
	}
}

// CheckEnd refuses a plan of a shop that would end, at some working time, more
// than a century after its start.
func (d *Dates) CheckEnd(s *shop.Shop, end int64) error {
	if d.WithinCentury(end) {
		return nil
	}
	longest := slices.Index(s.Times, slices.Max(s.Times))
	return fmt.Errorf("the plan would run for more than 100 years; check --unit, --shifts, --closed and the times, of which the longest is %s %s, for job %s on %s",
		(&framework.Instance{Decimals: s.Decimals}).Value(s.Times[longest]), s.Unit,
		text.Quote(s.JobName(longest/s.Machines)), text.Quote(s.MachineName(longest%s.Machines)))
}
