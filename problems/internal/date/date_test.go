package date_test

import (
	"strings"
	"testing"
	"time"

	"example.com/mh/problems/internal/date"
)

var dates = []struct {
	text  string
	order date.Order
	// want is the date in ISO form, or a part of the error.
	want string
}{
	{"2027-01-04", "", "2027-01-04"},
	{"2027/1/4", date.DayFirst, "2027-01-04"},
	{"2027年1月4日", "", "2027-01-04"},
	{"2027-01-04T06:00", "", "2027-01-04 06:00:00"},
	{"2027-01-04  06:00:30.000", "", "2027-01-04 06:00:30"},
	{"2027-01-04 00:00", "", "2027-01-04 00:00:00"},
	{"2027-01-04 24:00", "", "2027-01-05 00:00:00"},
	{"04.01.2027", date.MonthFirst, "2027-01-04"},
	{"Mo, 4. 1. 27, 14.30 Uhr", "", "2027-01-04 14:30:00"},
	{"04/01/2027", date.DayFirst, "2027-01-04"},
	{"04-01-2027", date.MonthFirst, "2027-04-01"},
	{"04/04/2027", "", "2027-04-04"},
	{"13/01/2027", "", "2027-01-13"},
	{"1/13/27 12:30 AM", "", "2027-01-13 00:30:00"},
	{"4-Jan-27", "", "2027-01-04"},
	{"4. März 2027", "", "2027-03-04"},
	{"Monday, January 4th, 2027 6 p.m.", "", "2027-01-04 18:00:00"},
	{"Jan 4 2027", "", "2027-01-04"},
	{"29.02.2028", "", "2028-02-29"},

	{"04/01/2027", "", "--dates dmy or --dates mdy"},
	{"01/13/2027", date.DayFirst, "not a day of the calendar when it is read day first"},
	{"13/13/2027", "", "not a day"},
	{"2027-02-30", "", "not a day"},
	{"29.02.2027", "", "not a day"},
	{"2027-00-01", "", "not a day"},
	{"0027-01-04", "", "1900"},
	{"4 Jan", "", "no year"},
	{"04.01.", "", "no year"},
	{"4/1", date.DayFirst, "no year"},
	{"2027-01-04 24:01", "", "time of day"},
	{"2027-01-04 13:00 PM", "", "time of day"},
	{"2027-01-04 6", "", "time of day"},
	{"2027-01-04T06:00Z", "", "zone"},
	{"2027-01-04T06:00:00+01:00", "", "zone"},
	{"12.5", "", "not a date"},
	{"12 min", "", "not a date"},
	{"4 jui 2027", "", "not a date"},
	{"1.234.567", "", "not a date"},
	{"", "", "not a date"},
}

func show(d date.Date) string {
	if d.HasTime {
		return d.Format(time.DateTime)
	}
	return d.Format(time.DateOnly)
}

func TestParse(t *testing.T) {
	for _, c := range dates {
		d, err := date.Parse(c.text, c.order)
		if err == nil && show(d) != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q gives %s, %v; want %s", c.text, show(d), err, c.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range dates {
		f.Add(c.text, c.order == date.MonthFirst)
	}
	f.Fuzz(func(t *testing.T, text string, monthFirst bool) {
		order := date.DayFirst
		if monthFirst {
			order = date.MonthFirst
		}
		d, err := date.Parse(text, order)
		if err != nil || d.Year() > 9999 {
			return
		}
		if again, err := date.Parse(show(d), ""); err != nil || again != d || !date.Is(text) {
			t.Errorf("%q gives %s, which is read as %s, %v", text, show(d), show(again), err)
		}
	})
}
