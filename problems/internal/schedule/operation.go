package schedule

import (
	"strconv"
	"time"
)

// An Operation is one step of a job's route, done on one machine. A schedule may
// hold five million, so the fields are small.
type Operation struct {
	// Job and Machine are indices in the schedule's Jobs and Machines.
	Job, Machine int32
	// Step counts along the job's whole route, from 0. A step that is skipped has no operation.
	Step  int32
	State State
	// SetupStart and SetupEnd are equal where no setup comes before the work.
	SetupStart, SetupEnd int64
	// Start and End include any time between them in which the machine is closed
	// while others work.
	Start, End int64
	// Leave is when the job frees the machine. It is after End if the job is blocked.
	Leave int64
}

// A State says how free the search was to place an operation.
type State uint8

// The states of an operation.
const (
	Planned State = iota // The search placed it.
	Frozen               // It keeps the place that it had in an earlier plan.
	Running              // It began before the plan.
	Fixed                // Its start was given.
	Held                 // It keeps the machine and the start that it had in an earlier plan.
)

// String returns the word for a state, which is empty for [Planned].
func (s State) String() string { return [...]string{"", "frozen", "running", "fixed", "held"}[s] }

// HasSetup reports whether a setup comes before the operation.
func (o Operation) HasSetup() bool { return o.SetupEnd > o.SetupStart }

// Blocked reports whether the job stays on the machine after it is done.
func (o Operation) Blocked() bool { return o.Leave > o.End }

// A Job is what passes through the shop: an order, a batch or a part.
type Job struct {
	// Index is the job's place in the instance's file, from 0.
	Index        int
	Name, Family string
	// Fingerprint is a hash of the job's data. It is empty unless a replan needs it.
	Fingerprint string
	Release     int64
	// Due is nil if the job has no due date, and negative if it is overdue at the start.
	Due *int64
	// ReleaseAt and DueAt are the same on the wall clock, or zero.
	ReleaseAt time.Time
	DueAt     Date
	// Weight is exact decimal text, or empty if the instance has no weights.
	Weight string
	// Route is the job's part of the schedule's Operations. It may return to a machine.
	Route []Operation
	// Details holds one for each operation of the route, or is nil in all jobs.
	Details []Detail
	// Texts is carried from the shop's file to the lists.
	Texts []Text
}

// Start returns when the job's first operation starts.
func (j Job) Start() int64 { return j.Route[0].Start }

// End returns the job's completion time, which includes a wait after its last step.
func (j Job) End() int64 {
	if j.Details != nil {
		return j.Details[len(j.Details)-1].WaitEnd
	}
	return j.Route[len(j.Route)-1].End
}

// Frozen reports whether the job starts with a frozen operation.
func (j Job) Frozen() bool { return j.Route[0].State == Frozen }

// Tardiness returns how long after its due date the job ends, or 0.
func (j Job) Tardiness() int64 {
	if j.Due == nil {
		return 0
	}
	return max(0, j.End()-*j.Due)
}

// A Machine does one operation at a time. Identical machines that stand side by
// side are copies of each other, and together a work centre.
type Machine struct {
	// Name is the user's, which copies share.
	Name string
	// Centre counts the work centres, from 0. The clock knows a machine by it and Number.
	Centre int
	// Number tells which of so many Copies it is, from 0. A single machine has 1 copy.
	Number, Copies int
	// Ready is when the machine is first free.
	Ready int64
	Role  Role
}

// A Role says what a [Machine] stands for.
type Role uint8

// The roles.
const (
	Works   Role = iota // It is a machine.
	Assists             // It is an operator or a tool, which operations on machines need.
	Outside             // It stands for all work that is done outside. The clock does not know it.
)

// FullName tells a machine from its copies: "Welding 2".
func (m Machine) FullName() string {
	if m.Copies <= 1 {
		return m.Name
	}
	return m.Name + " " + strconv.Itoa(m.Number+1)
}
