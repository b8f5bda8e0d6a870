package tree

import (
	"sync/atomic"
	"time"

	"example.com/mh/internal/run/profile"
)

const (
	// A stopwatch reads the clock at each of the first exactSwitches switches between
	// components. After that it reads it only at the first switch after each tickPeriod.
	exactSwitches = 4096
	tickPeriod    = 500 * time.Microsecond
)

// A stopwatch divides a thread's time among its components. Most calls take less
// time than reading the clock does, so it samples: whoever is running when a tick
// comes is charged with all the time since the last one.
type stopwatch struct {
	// running is the component that is executing, or nil. charged is the last one that was given time.
	running, charged *profile.Counts
	// The time not yet given to any component is uncharged plus the time since last.
	uncharged time.Duration
	last      time.Time

	ticked   atomic.Bool
	timer    *time.Timer
	readings int
}

func (s *stopwatch) start() {
	if s.timer == nil {
		s.timer = time.AfterFunc(0, func() { s.ticked.Store(true) })
		s.ticked.Store(true)
	} else if s.ticked.Load() {
		s.awaitTick() // That tick came while the thread was idle.
	}
	s.last = time.Now()
}

func (s *stopwatch) stop() {
	if s.ticked.Load() {
		s.charge()
	}
	s.uncharged += time.Since(s.last)
}

// switchTo hands the thread to a component, and returns the one that had it.
func (s *stopwatch) switchTo(next *profile.Counts) (previous *profile.Counts) {
	if s.ticked.Load() {
		s.charge()
	}
	previous, s.running = s.running, next
	return previous
}

func (s *stopwatch) charge() {
	now := time.Now()
	s.uncharged, s.last = s.uncharged+now.Sub(s.last), now
	if s.running != nil {
		s.charged = s.running
		s.flush()
	}
	s.awaitTick()
}

func (s *stopwatch) flush() {
	if s.charged != nil {
		s.charged.Time += s.uncharged
		s.uncharged = 0
	}
}

func (s *stopwatch) awaitTick() {
	s.readings++
	if s.readings > exactSwitches {
		s.ticked.Store(false)
		s.timer.Reset(tickPeriod)
	}
}
