// Package shop holds the data of a flowshop instance: what the readers produce
// and the objectives and kernels consume.
package shop

import (
	"math"
	"slices"
	"strconv"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/flowtable"
	"example.com/mh/problems/internal/machines"
)

// The largest shop that is accepted.
const (
	MaxJobs     = flowtable.MaxJobs
	MaxMachines = flowtable.MaxMachines
	// MaxParallel is the most machines side by side in one stage.
	MaxParallel = machines.MaxCopies
)

// NoDue is the due date of a job that has none, and so is never late.
const NoDue int64 = math.MaxInt64

// A Shop is a set of jobs that visit the same machines in the same order. Where
// a machine has identical copies side by side, "machine" means the whole stage,
// and a copy is told by its number from 0.
//
// Every time is working time, as a whole number of 10^-Decimals of the user's
// unit. Only a due date can be negative. An optional slice is nil when the
// instance has no such data.
type Shop struct {
	Jobs     int
	Machines int
	// Times holds the processing times: Times[job*Machines+machine].
	Times []int64
	// Skips is set where a job does not visit a machine, and its time is 0. It is
	// laid out as Times, and every job visits some machine. Optional.
	Skips []bool
	// Decimals is the number of decimal places in all times.
	Decimals int
	// Unit is the user's unit of time, where the file gives one.
	Unit string

	// Due holds each job's due date, or [NoDue]. Optional.
	Due []int64
	// Release holds the time before which each job cannot start. Optional.
	Release []int64
	// Weights holds each job's weight, in 10^-WeightDecimals. Optional.
	Weights        []int64
	WeightDecimals int
	// Family holds each job's index in FamilyNames. Optional.
	Family      []int
	FamilyNames []string

	// Setups holds the time that a machine needs between two jobs:
	// Setups[(machine*Jobs+previous)*Jobs+next]. Optional.
	Setups []int64
	// Changeovers takes the place of Setups where the time depends only on the
	// jobs' families: Changeovers[(machine*Families()+from)*Families()+to]. Optional.
	Changeovers []int64
	// SetupTimes takes the place of Changeovers where there are many families, and
	// each machine needs one time for any change of family. Optional.
	SetupTimes []int64
	// FirstSetups holds the time that a machine needs before its first job:
	// FirstSetups[machine*Jobs+job]. Optional.
	FirstSetups []int64
	// CopyFirstSetups[machine][number][job] replaces FirstSetups where the copies of a
	// machine may differ in them. FirstSetups then holds the longest. Optional.
	CopyFirstSetups [][][]int64

	// Parallel holds the number of copies of each machine. Optional.
	Parallel []int
	// Ready holds the time at which each machine is first free. Optional.
	Ready []int64
	// Hours holds when each copy of each machine is open: Hours[machine][number].
	// An entry is nil, at either level, where that is all the working time. Optional.
	Hours [][]*calendar.Hours

	// JobNames and MachineNames are the user's own names or ids. Optional.
	JobNames     []string
	MachineNames []string
}

// Job returns the processing times of one job, by machine.
func (s *Shop) Job(job int) []int64 {
	return s.Times[job*s.Machines : (job+1)*s.Machines]
}

// Skipped reports whether a job does not visit a machine.
func (s *Shop) Skipped(job, machine int) bool {
	return s.Skips != nil && s.Skips[job*s.Machines+machine]
}

// ReleaseOf returns the time before which a job cannot start.
func (s *Shop) ReleaseOf(job int) int64 {
	if s.Release == nil {
		return 0
	}
	return s.Release[job]
}

// ReadyOf returns the time at which a machine is first free.
func (s *Shop) ReadyOf(machine int) int64 {
	if s.Ready == nil {
		return 0
	}
	return s.Ready[machine]
}

// Copies returns the number of identical machines in a stage.
func (s *Shop) Copies(machine int) int {
	if s.Parallel == nil {
		return 1
	}
	return s.Parallel[machine]
}

// HasParallel reports whether some stage has several machines.
func (s *Shop) HasParallel() bool {
	return slices.ContainsFunc(s.Parallel, func(copies int) bool { return copies > 1 })
}

// HoursOf returns when a copy of a machine is open, or nil if it always is.
func (s *Shop) HoursOf(machine, number int) *calendar.Hours {
	if s.Hours == nil || s.Hours[machine] == nil {
		return nil
	}
	return s.Hours[machine][number]
}

// JobName returns the user's name of a job, or else its number from 1.
func (s *Shop) JobName(job int) string {
	if s.JobNames == nil {
		return strconv.Itoa(job + 1)
	}
	return s.JobNames[job]
}

// MachineName returns the user's name of a machine, or else M1, M2 and so on.
func (s *Shop) MachineName(machine int) string {
	if s.MachineNames == nil {
		return "M" + strconv.Itoa(machine+1)
	}
	return s.MachineNames[machine]
}
