package schedule

import "time"

// A Detail is what a shop with routes knows of an operation besides its times.
type Detail struct {
	// Label is the step as the shop's file writes it, such as "20", or empty.
	Label string
	// Turn counts the operations of its machine in the order in which it works, from 1.
	Turn int
	// Work and SetupWork are how long it and its setup take, without the time in which they pause.
	Work, SetupWork int64
	// Needs holds the operators and tools that it occupies, as indices in the schedule's Machines.
	Needs []int
	// WaitEnd is when the wait after it is over, or its end if there is none.
	// WaitEndAt is the same on the wall clock, and zero without a wait or a clock.
	WaitEnd   int64
	WaitEndAt time.Time
	// SentAt is when work done outside begins, which may be while the shop is closed. It is zero for other work.
	SentAt time.Time
	// Texts is carried from the shop's file to the work lists.
	Texts []Text
}

// A Text is the content of a cell that bears on no plan, such as the customer.
type Text struct{ Heading, Value string }

// A Table answers a question about a schedule, for people.
type Table struct {
	Name    string
	Columns []Column
	// Rows holds the text of each cell. A number is an exact decimal.
	Rows [][]string
}

// A Column is one of a [Table].
type Column struct {
	Title    string
	IsNumber bool
}

// HasDetails reports whether each operation has a [Detail].
func (s *Schedule) HasDetails() bool { return s.Jobs[0].Details != nil }

// AnyDetail reports whether something holds for some operation that has a detail.
func (s *Schedule) AnyDetail(holds func(Operation, Detail) bool) bool {
	for _, job := range s.Jobs {
		for index, detail := range job.Details {
			if holds(job.Route[index], detail) {
				return true
			}
		}
	}
	return false
}

// Waits reports whether a wait follows an operation.
func Waits(o Operation, d Detail) bool { return d.WaitEnd > o.End || !d.WaitEndAt.IsZero() }
