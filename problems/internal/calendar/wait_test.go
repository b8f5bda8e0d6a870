package calendar_test

import (
	"testing"
	"time"

	"example.com/mh/problems/internal/calendar"
)

func TestAWaitEndsOnTheWallClock(t *testing.T) {
	// The shop works on Mondays from 06:00 to 07:30, and a tick is an hour.
	rules := &calendar.Rules{Shifts: []calendar.Span{{From: 6 * 3600, To: 7*3600 + 1800}}}
	c, err := calendar.New(time.Date(2027, 1, 4, 6, 0, 0, 0, time.UTC), []*calendar.Rules{rules})
	if err != nil {
		t.Fatal(err)
	}
	clock := c.Clock(calendar.Scale{Ticks: 1, Seconds: 3600}, [][]*calendar.Rules{{rules}})
	for hours, want := range map[int64]int64{0: 0, 1: 1, 2: 2, 168: 2, 169: 3} {
		if reached, working := clock.Wait(0, hours); reached != time.Duration(hours)*time.Hour || working != want {
			t.Errorf("%d hours end after %v, at the working time %d, not %d", hours, reached, working, want)
		}
	}
}

func TestIntersect(t *testing.T) {
	daily := func(from, to int64) *calendar.Hours {
		return calendar.NewHours([]calendar.Span{{From: from, To: to}}, 0, 24)
	}
	both, ok := calendar.Intersect(daily(6, 14), daily(12, 20))
	if start, end := both.Work(0, 3); !ok || start != 12 || end != 37 {
		t.Errorf("work runs from %d to %d", start, end)
	}
	if _, ok := calendar.Intersect(daily(6, 14), daily(14, 22)); ok {
		t.Error("shifts that follow each other are open together")
	}
}
