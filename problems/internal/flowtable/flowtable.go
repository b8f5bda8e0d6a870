// Package flowtable carries the content of a file with one route for all jobs, from the
// problem that can read it to another that can solve it.
package flowtable

import (
	"errors"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/internal/sheet"
)

// ErrJobShop matches, by [errors.Is], the refusal of a file that holds what only a
// job shop can: routes that differ, alternatives, rates, or work in progress.
var ErrJobShop = errors.New("this is a job shop, not a flowshop")

// The largest table that a [Reader] accepts.
const (
	MaxJobs     = 10_000
	MaxMachines = 500
)

// A Reader reads the file that the setting instance names.
type Reader struct {
	// Params declares its settings, beside those of package plant.
	Params []framework.Param
	// Read is given those settings, and the plant's.
	Read func(framework.Params, plant.Settings) (*Table, error)
}

// A Table is jobs that visit the machines of a plant in turn.
type Table struct {
	// Plant is yet to be read. Its tick tracks the times below.
	Plant *plant.Plant
	// Account holds what the user is told of the file, and Instances counts those in it.
	Account   sheet.Account
	Instances int

	// JobNames has a name or a number for each job.
	JobNames []string
	// Times[job*machines+machine] is a processing time. Skips, unless it is nil, is set
	// where a job does not visit a machine.
	Times []int64
	Skips []bool

	// Each of these is nil if the file has no such data.
	Due, Release   plant.Dated
	Weights        []int64
	WeightDecimals int
	Family         []int
	FamilyNames    []string
	// Setups[(machine*jobs+previous)*jobs+next] is the time between two jobs, and
	// FirstSetups[machine*jobs+job] that before the first.
	Setups, FirstSetups []int64
}
