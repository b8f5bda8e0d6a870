package calendar_test

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/mh/internal/testenv"
	"example.com/mh/problems/internal/calendar"
)

const hour = 3600

var monday = time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)

func at(hours int64) time.Time { return monday.Add(time.Duration(hours) * time.Hour) }

func drawRules(t *rapid.T) *calendar.Rules {
	draw := func(origin, first, last, longest int64) []calendar.Span {
		return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) calendar.Span {
			from := rapid.Int64Range(first, last).Draw(t, "from")
			return calendar.Span{From: origin + from*hour, To: origin + (from+rapid.Int64Range(1, longest).Draw(t, "length"))*hour}
		}), 0, 3).Draw(t, "spans")
	}
	return &calendar.Rules{Shifts: draw(0, 0, 167, 24), Closed: draw(monday.Unix(), -300, 300, 200)}
}

// isOpen reads rules for one hour since monday.
func isOpen(rules *calendar.Rules, hours int64) bool {
	inWeek := (hours%168 + 168) % 168 * hour
	return (len(rules.Shifts) == 0 || covers(rules.Shifts, inWeek) || covers(rules.Shifts, inWeek+calendar.Week)) && !covers(rules.Closed, at(hours).Unix())
}

func covers(spans []calendar.Span, moment int64) bool {
	return slices.ContainsFunc(spans, func(span calendar.Span) bool { return span.From <= moment && moment < span.To })
}

func TestACalendarAgreesWithCountingHours(t *testing.T) {
	const hours = 1000
	testenv.Property(t, func(t *rapid.T) {
		first, second, from := drawRules(t), drawRules(t), rapid.Int64Range(0, 167).Draw(t, "from")
		c, err := calendar.New(at(from), []*calendar.Rules{first, second})
		if err != nil {
			t.Fatal(err)
		}
		clock := c.Clock(calendar.Scale{Ticks: 1, Seconds: hour}, [][]*calendar.Rules{{first}})
		own := c.Own(first)
		var closed []calendar.Span
		for _, period := range clock.Closed(0, 0, at(from+hours)) {
			closed = append(closed, calendar.Span{From: period.From.Unix(), To: period.To.Unix()})
		}
		var working, ownTime, past int64
		for since := range int64(hours) {
			now := from + since
			if isOpen(first, from-since-1) || isOpen(second, from-since-1) {
				past--
			}
			switch {
			case c.Working(at(now)) != working*hour, c.Working(at(from-since-1)) != past*hour:
				t.Fatalf("wrong working time %d hours from the start", since)
			case covers(closed, at(now).Unix()) == isOpen(first, now):
				t.Fatalf("hour %d is wrongly open or closed", since)
			case own == nil && ownTime != working, own != nil && own.Elapsed(working*hour) != ownTime*hour:
				t.Fatalf("wrong own time at hour %d", since)
			case !isOpen(first, now) && !isOpen(second, now):
				continue
			case !clock.StartAt(working).Equal(at(now)), !clock.EndAt(working + 1).Equal(at(now + 1)):
				t.Fatalf("working hour %d is not hour %d", working, since)
			}
			working++
			if isOpen(first, now) {
				ownTime++
			}
		}
	})
}

func TestFractionsOfASecondKeepTheirSideOfTheNight(t *testing.T) {
	c, err := calendar.New(monday, []*calendar.Rules{{Shifts: []calendar.Span{{From: 0, To: 2}}}})
	if err != nil {
		t.Fatal(err)
	}
	tenths, nextWeek := c.Clock(calendar.Scale{Ticks: 10, Seconds: 1}, nil), monday.AddDate(0, 0, 7)
	got := []time.Time{tenths.EndAt(15), tenths.EndAt(20), tenths.StartAt(20), tenths.EndAt(21)}
	want := []time.Time{monday.Add(1500 * time.Millisecond), monday.Add(2 * time.Second), nextWeek, nextWeek.Add(100 * time.Millisecond)}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if end := tenths.EndAt(calendar.Never); end.Before(monday.Add(2 * calendar.Century * time.Second)) {
		t.Errorf("the largest time is at %v", end)
	}
}
