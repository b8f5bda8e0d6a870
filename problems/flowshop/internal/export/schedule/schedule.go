// Package schedule holds a flowshop's schedule as its tables and charts read it.
// Package flowshop, which imports those, fills it from its public Schedule.
package schedule

// A Schedule gives the times of every operation. It has at least one job.
type Schedule struct {
	Decimals int
	Unit     string
	Machines []string
	Jobs     []Job
}

// A Job is one job, at its place in the sequence.
type Job struct {
	Index       int
	Name        string
	Fingerprint string
	Release     int64
	Due         *int64
	Weight      string
	Operations  []Operation
}

// An Operation is the stay of one job on one machine.
type Operation struct {
	SetupStart, SetupEnd int64
	Start, End           int64
	Leave                int64
}
