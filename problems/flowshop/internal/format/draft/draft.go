// Package draft holds what the readers of all dialects share: the instance that
// they fill in, the limits on its size, and the choice of one among several.
package draft

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/flowtable"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// Rows says what the rows of a matrix of times are. The zero value leaves that
// to the file.
type Rows string

// The two orientations.
const (
	Jobs     Rows = "jobs"
	Machines Rows = "machines"
)

// Options are the user's settings that apply to every dialect.
type Options struct {
	Rows Rows
	// Unit is the unit of the times that name none.
	Unit number.Unit
	// Dates settles dates such as 04/01/2027.
	Dates date.Order
	// PerPiece says that all processing times are for one piece.
	PerPiece bool
	// FirstSetup is "diagonal", "none", or empty if the user has not said.
	FirstSetup string
}

// ErrResult refuses what mh wrote as a result.
var ErrResult = errors.New("this is a result or a schedule, not an instance; to go on from it, give it to --start")

// ErrJobShop is wrapped by the refusal of a file that only a job shop can hold.
var ErrJobShop = flowtable.ErrJobShop

// A Draft is an instance whose series are each still on a scale of their own.
// Its fields are laid out as those of [shop.Shop]. An absent time is a skipped
// machine, and an absent due date is none.
type Draft struct {
	Jobs, Machines                       int
	Times, Due, Release, Setups, Weights number.Series
	Unit                                 string
	JobNames, MachineNames               []string

	// Families and Quantities are by job.
	Families   []string
	Quantities number.Series
	// Parallel, Ready and SetupTimes are by machine.
	Parallel          []int
	Ready, SetupTimes number.Series
	// PerPiece is set, by machine, where the file says that times are for one piece.
	PerPiece []bool

	// DueAt, ReleaseAt and ReadyAt hold the cells of these series that are dates.
	DueAt, ReleaseAt, ReadyAt Dates
	// DateOrder is the order that the file's other dates prove. [Draft.Shop]
	// replaces it by the one that it used.
	DateOrder date.Order

	// Dialect and Layout name the kind of file and how its times are arranged.
	Dialect, Layout string
	// Account tells the user what became of each part of the file.
	sheet.Account
	// NeedsJobShop is set if a table with a row for each operation says that some are running.
	NeedsJobShop bool
	// ListsOperations is set for any table with a row for each operation.
	ListsOperations bool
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

// SkipsAll reports whether a job visits no machine.
func (d *Draft) SkipsAll(job int) bool {
	return d.Times.Absent != nil && !slices.Contains(d.Times.Absent[job*d.Machines:][:d.Machines], false)
}

// SetCopies stores the number of identical machines that a text gives. An error
// completes a sentence that starts with the text.
func (d *Draft) SetCopies(machine int, count string) error {
	n, err := number.Parse(count, '.')
	if err != nil || n.Places > 0 || n.Units < 1 || n.Units > shop.MaxParallel {
		return fmt.Errorf("is not a number of machines from 1 to %d", shop.MaxParallel)
	}
	if d.Parallel == nil {
		d.Parallel = slices.Repeat([]int{1}, d.Machines)
	}
	d.Parallel[machine] = int(n.Units)
	return nil
}
