// Package draft holds what the readers of all dialects share: the instance that
// they fill in, the limits on its size, and the choice of one among several.
package draft

import (
	"errors"
	"fmt"

	"example.com/mh/problems/flowshop/internal/format/number"
	"example.com/mh/problems/flowshop/internal/format/text"
	"example.com/mh/problems/flowshop/internal/shop"
)

// MaxBytes is the size of the largest file that is read; a workbook's counts
// unpacked.
const MaxBytes = 128 << 20

// Rows says what the rows of a matrix of times are. The zero value leaves that
// to the file.
type Rows string

// The two orientations.
const (
	Jobs     Rows = "jobs"
	Machines Rows = "machines"
)

// ErrResult refuses what mh wrote as a result.
var ErrResult = errors.New("this is a result or a schedule, not an instance; to go on from it, give it to --start")

// A Draft is an instance whose series are each still on a scale of their own.
// Its fields are laid out as those of [shop.Shop].
type Draft struct {
	Jobs, Machines                       int
	Times, Due, Release, Setups, Weights number.Series
	Unit                                 string
	JobNames, MachineNames               []string

	// Dialect and Layout name the kind of file and how its times are arranged.
	Dialect, Layout string
	// Notes tell whatever else the user should know about the reading.
	Notes []string
	// Name is the instance's name among the file's Instances.
	Name      string
	Instances int
}

// Resize gives d its size and zero times, unless the size is beyond the limits.
func (d *Draft) Resize(jobs, machines int) error {
	if err := CheckSize(jobs, machines); err != nil {
		return err
	}
	d.Jobs, d.Machines, d.Times = jobs, machines, number.NewSeries(jobs*machines)
	return nil
}

// CheckSize refuses a size that is empty or beyond the limits.
func CheckSize(jobs, machines int) error {
	switch {
	case jobs > shop.MaxJobs:
		return fmt.Errorf("%d jobs are more than the limit of 10,000 jobs", jobs)
	case machines > shop.MaxMachines:
		return fmt.Errorf("%d machines are more than the limit of 500 machines", machines)
	case jobs < 1 || machines < 1:
		return fmt.Errorf("there are %s and %s", text.Count(jobs, "job"), text.Count(machines, "machine"))
	}
	return nil
}

// ErrTooLarge refuses a file that need not be read to its end to be known too large.
var ErrTooLarge = errors.New("the file holds more than the limit of 10,000 jobs or of 500 machines")

// Notef adds a note.
func (d *Draft) Notef(format string, args ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
}

// Shop brings all times to one scale and returns the instance.
func (d *Draft) Shop() (*shop.Shop, error) {
	all := []*number.Series{&d.Times, &d.Due, &d.Release, &d.Setups}
	places, rounded := 0, d.Weights.Rounded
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
	return &shop.Shop{
		Jobs: d.Jobs, Machines: d.Machines, Times: d.Times.Values, Decimals: places, Unit: d.Unit,
		Due: d.Due.Values, Release: d.Release.Values, Setups: d.Setups.Values,
		Weights: d.Weights.Values, WeightDecimals: d.Weights.Places,
		JobNames: d.JobNames, MachineNames: d.MachineNames,
	}, nil
}
