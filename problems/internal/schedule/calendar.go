package schedule

import "time"

// A Calendar ties working times to the wall clock.
type Calendar struct {
	From time.Time
	// StartAt and EndAt differ where the shop closes at that working time.
	StartAt, EndAt func(working int64) time.Time
	// Working is their inverse.
	Working func(moment time.Time) float64
	// Closed returns when a copy of a machine is closed, from From until a moment.
	Closed func(machine, number int, until time.Time) []Span
	// Times returns when the job at a position is on a machine.
	Times func(position, machine int) Times
}

// A Span is the time from From to just before To.
type Span struct{ From, To time.Time }

// Times holds the times of an [Operation] on the wall clock.
type Times struct {
	SetupStart, SetupEnd, Start, End, Leave time.Time
}

// SpanOf returns when the job at a position starts and ends. The schedule must
// have a calendar.
func (s *Schedule) SpanOf(position int) Span {
	first, last := s.Jobs[position].Route()
	return Span{s.Calendar.Times(position, first).Start, s.Calendar.Times(position, last).End}
}

// Period says from when to when the plan runs. The schedule must have a calendar.
func (s *Schedule) Period() string {
	return Date{Time: s.Calendar.From}.Text(LongDay) + " to " + Date{Time: s.SpanOf(s.Last()).To}.Text(LongDay)
}

// A Date is a moment or a whole day, as a person is to see it. It may be zero.
type Date struct {
	time.Time
	// IsDay says that Time is the midnight that ends the day meant.
	IsDay bool
}

// DueDate returns the job's due date as its file gives it.
func (j *Job) DueDate() Date { return Date{j.DueAt, j.DueIsDay} }

// Shown returns the moment to show, which for a whole day is its start.
func (d Date) Shown() time.Time {
	if d.IsDay {
		return d.AddDate(0, 0, -1)
	}
	return d.Round(time.Second)
}

// The layouts in which people see days.
const (
	ShortDay = "Mon 2 Jan"
	LongDay  = "Mon 2 Jan 2006"
)

// Text writes the date with a layout for its day.
func (d Date) Text(day string) string {
	switch {
	case d.IsZero():
		return ""
	case d.IsDay:
		return d.Shown().Format(day)
	}
	return d.Shown().Format(day + " 15:04")
}
