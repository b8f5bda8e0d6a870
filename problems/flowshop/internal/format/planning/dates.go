package planning

import (
	"time"

	"example.com/mh/problems/flowshop/internal/calendar"
	"example.com/mh/problems/flowshop/internal/format/date"
)

// Dates ties the times of a shop to the wall clock.
type Dates struct {
	*calendar.Calendar
	Scale calendar.Scale
	// Rules holds when each copy of each machine is open: Rules[machine][number].
	Rules [][]*calendar.Rules
	// Due and Release hold by job the dates that the file gives. Each is nil if it
	// gives none, and an entry is zero where it gives a number or nothing.
	Due, Release []date.Cell
}

// Deadline returns the last moment that meets a due date: without a time of day,
// the end of its day.
func Deadline(due date.Date) time.Time {
	if due.HasTime {
		return due.Time
	}
	return due.AddDate(0, 0, 1)
}
