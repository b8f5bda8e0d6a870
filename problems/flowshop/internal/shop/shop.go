// Package shop holds the data of a flowshop instance: what the readers produce
// and the objectives and kernels consume.
package shop

// The largest shop that is accepted.
const (
	MaxJobs     = 10_000
	MaxMachines = 500
)

// A Shop is a set of jobs that all visit the same machines in the same order.
// Every time is a whole number of 10^-Decimals of the user's unit, and none is
// negative. An optional slice is nil when the instance has no such data.
type Shop struct {
	Jobs     int
	Machines int
	// Times holds the processing times: Times[job*Machines+machine].
	Times []int64
	// Decimals is the number of decimal places in all times.
	Decimals int
	// Unit is the user's unit of time, where the file gives one.
	Unit string

	// Due holds each job's due date. Optional.
	Due []int64
	// Release holds the time before which each job cannot start. Optional.
	Release []int64
	// Weights holds each job's weight, in 10^-WeightDecimals. Optional.
	Weights        []int64
	WeightDecimals int
	// Setups holds the time that a machine needs between two jobs:
	// Setups[(machine*Jobs+previous)*Jobs+next]. Optional.
	Setups []int64

	// JobNames and MachineNames are the user's own names or ids. Optional.
	JobNames     []string
	MachineNames []string
}

// Job returns the processing times of one job, by machine.
func (s *Shop) Job(job int) []int64 {
	return s.Times[job*s.Machines : (job+1)*s.Machines]
}

// Setup returns the time that a machine needs between two jobs.
func (s *Shop) Setup(machine, previous, next int) int64 {
	if s.Setups == nil {
		return 0
	}
	return s.Setups[(machine*s.Jobs+previous)*s.Jobs+next]
}
