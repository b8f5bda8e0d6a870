package draft

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// Shop applies the options, brings all times to one scale and returns the instance.
func (d *Draft) Shop(options Options) (*shop.Shop, error) {
	if err := cmp.Or(d.multiplyByQuantities(options.PerPiece), d.parseDates(options.Dates)); err != nil {
		return nil, err
	}
	all := []*number.Series{&d.Times, &d.Due, &d.Release, &d.Setups, &d.Ready, &d.SetupTimes}
	places, rounded := 0, d.Weights.Rounded+d.Quantities.Rounded
	for _, series := range all {
		places, rounded = max(places, series.Places), rounded+series.Rounded
	}
	for _, series := range all {
		if series.Refine(places) != nil {
			return nil, fmt.Errorf("with %d decimal places the times are so large that the objective could overflow int64", places)
		}
	}
	if rounded > 0 {
		d.Notef("rounded %s with the endless digits of floating point to %d decimal places",
			text.Count(rounded, "number"), number.RoundedPlaces)
	}
	s := &shop.Shop{
		Jobs: d.Jobs, Machines: d.Machines, Times: d.Times.Values, Skips: d.Times.Absent,
		Decimals: places, Unit: cmp.Or(d.Unit, options.Unit.String()),
		Due: d.dueDates(), Release: d.Release.Values, Weights: d.Weights.Values, WeightDecimals: d.Weights.Places,
		Setups: d.Setups.Values, FirstSetups: d.firstSetups(options.FirstSetup),
		Parallel: d.Parallel, Ready: d.Ready.Values, JobNames: d.JobNames, MachineNames: d.MachineNames,
	}
	s.Family, s.FamilyNames = d.numberFamilies()
	return s, nil
}

// multiplyByQuantities turns times for one piece into times for the job: on all
// machines, or else on those for which the file says so.
func (d *Draft) multiplyByQuantities(everywhere bool) error {
	switch isPerPiece := everywhere || slices.Contains(d.PerPiece, true); {
	case d.Quantities.Values == nil && everywhere:
		return errors.New(`--per-piece needs each job's quantity; add a column "quantity", or name it with --columns`)
	case d.Quantities.Values == nil || !isPerPiece:
		return nil
	}
	products := number.NewSeries(len(d.Times.Values))
	for index, time := range d.Times.Values {
		job, machine := index/d.Machines, index%d.Machines
		product := number.Number{Units: time, Places: d.Times.Places}
		var err error
		if quantity := d.Quantities.Values[job]; everywhere || d.PerPiece[machine] {
			product.Places += d.Quantities.Places
			product, err = product.Times(quantity)
		}
		if cmp.Or(err, products.Set(index, product)) != nil {
			return fmt.Errorf("the times of job %d, multiplied by its quantity, are so large that the objective could overflow int64", job+1)
		}
	}
	d.Times.Values, d.Times.Places = products.Values, products.Places
	d.Notef("times for one piece are multiplied by the job's quantity")
	return nil
}

// dueDates returns the due dates with [shop.NoDue] for the absent ones.
func (d *Draft) dueDates() []int64 {
	without := 0
	for job, absent := range d.Due.Absent {
		if !absent {
			continue
		}
		d.Due.Values[job] = shop.NoDue
		if d.DueAt == nil || d.DueAt[job].Text == "" {
			without++
		}
	}
	if without > 0 {
		d.Notef("no due date is given for %s, which can then never be late", text.Count(without, "job"))
	}
	return d.Due.Values
}

// firstSetups returns the diagonals of the setup times if the user asks for them,
// and warns if they hold numbers and the user has not said.
func (d *Draft) firstSetups(choice string) []int64 {
	if d.Setups.Values == nil || choice == "none" {
		return nil
	}
	diagonals := make([]int64, d.Machines*d.Jobs)
	for index := range diagonals {
		diagonals[index] = d.Setups.Values[index*d.Jobs+index%d.Jobs]
	}
	switch {
	case slices.Max(diagonals) == 0:
	case choice == "diagonal":
		return diagonals
	default:
		d.Warnf("the setup times have numbers on their diagonal, which are left out; " +
			"give --first-setup diagonal if they are the setups of the first job, or --first-setup none if not")
	}
	return nil
}

// numberFamilies numbers the families as they first appear.
func (d *Draft) numberFamilies() (byJob []int, names []string) {
	numbers := map[string]int{}
	for _, family := range d.Families {
		name := text.Clean(family)
		key := text.Key(name)
		if _, known := numbers[key]; !known {
			numbers[key], names = len(names), append(names, strings.Clone(name))
		}
		byJob = append(byJob, numbers[key])
	}
	return byJob, names
}
