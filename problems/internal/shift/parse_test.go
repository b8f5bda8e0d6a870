package shift

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/date"
)

// shiftCases holds the spans in hours since Monday, or a part of the error.
var shiftCases = map[string]string{
	"Mon-Wed 06:00-14:00":                   "6-14 30-38 54-62",
	"mon 6-14":                              "6-14",
	"Monday: 6:30 am to 2 PM":               "6.5-14",
	"Sun 22:00-06:00":                       "166-174",
	"Sun-Mon 00:00-24:00":                   "144-168 0-24",
	"Mo,Mi 06.00–12.00, 12.30–14.00":        "6-12 12.5-14 54-60 60.5-62",
	"Mon 06:00-14:00; Tue 07:00-08:00":      "6-14 31-32",
	"Mon 06:00-14:00, Tue 07:00-08:00":      "6-14 31-32",
	"Mon to Tue":                            "0-24 24-48",
	"Mon Tue 08:00-00:00":                   "8-24 32-48",
	"01:00-02:00":                           "1-2 25-26 49-50 73-74 97-98 121-122 145-146",
	"daily 01:00-02:00":                     "1-2 25-26 49-50 73-74 97-98 121-122 145-146",
	"Mon 22:00-02:00, 02:30-06:00":          "22-26 26.5-30",
	"Sun 18:00-23:30, 00:15-04:00":          "162-167.5 0.25-4",
	"Mon 14:00-22:00, 06:00-14:00":          "14-22 6-14",
	"2027-01-09":                            "is not a day with its open hours",
	"2027-02-30 06:00-14:00":                "not a day of the calendar",
	"Mon 06:00-06:00":                       "never open",
	"Mon 06:00-25:00":                       "does not exist",
	"Mon 06:60-14:00":                       "does not exist",
	"Mon 24:00-06:00":                       "does not exist",
	"Mon 13pm-2pm":                          "does not exist",
	"Mon-Fry 06:00-14:00":                   `"fry" is not one of Mon`,
	"never":                                 `"never" is not one of Mon`,
	"Mon 06:00":                             "is not a shift",
	"Mon 0600-1400":                         "is not a shift",
	"Mon 06:00-14:00 Sat":                   "gives days without hours",
	"06:00-14:00 Mon-Fri":                   "gives days without hours",
	"":                                      "is not a shift",
	strings.Repeat("Mon 6-7,", longestRule): "is not a shift",
}

func TestShifts(t *testing.T) {
	for typed, want := range shiftCases {
		hours, err := parseShifts(typed, date.DayFirst)
		spans := hours.weekly
		var got []string
		for _, span := range spans {
			got = append(got, fmt.Sprintf("%g-%g", float64(span.From)/3600, float64(span.To)/3600))
		}
		if err == nil && strings.Join(got, " ") != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, %v; want %s", typed, got, err, want)
		}
	}
}

func TestHoursThatMayBeMeantByTheTwelveHourClock(t *testing.T) {
	for want, all := range map[bool][]string{
		true:  {"Mon-Fri 9-5", "8:30-4:30", "09:00-05:00", "9am-5", "1-5pm", "8:00-12:00, 1:00-5:00", "08:00-12:00, 01:00-05:00", "8-12, 12:30-4:30", "2-10"},
		false: {"9-17", "9am-5pm", "9-5pm", "22-6", "6am-2am", "08:00-00:00", "02:00-10:00", "4-12", "22:00-02:00, 02:30-06:00", "14-22, 6-14", "6-14, 14-22, 22-6"},
	} {
		for _, typed := range all {
			if hours, err := parseShifts(typed, ""); err != nil || (hours.unclear != nil) != want {
				t.Errorf("%q: got %v, %v", typed, hours.unclear, err)
			}
		}
	}
}

// closedCases holds the spans as days and hours of January 2027, or a part of the error.
var closedCases = map[string]string{
	"2027-01-06":                           "06 00-07 00",
	"6.1.2027":                             "06 00-07 00",
	"Jan 6, 2027":                          "06 00-07 00",
	"2027-01-06..2027-01-08":               "06 00-09 00",
	"2027-01-06 - 2027-01-06":              "06 00-07 00",
	"2027-01-06-2027-01-08":                "06 00-09 00",
	"06.01.2027-08.01.2027":                "06 00-09 00",
	"13/01/2027 to 14/01/2027":             "13 00-15 00",
	"2027-01-06T08:00/2027-01-07T12:00":    "06 08-07 12",
	"2027-01-06 08:00 to 2027-01-07":       "06 08-08 00",
	"2027-01-06 08:00-12:00":               "06 08-06 12",
	"2027-01-06 22:00 until 6:00":          "06 22-07 06",
	"2027-01-06, 2027-01-08; 2027-01-10":   "06 00-07 00, 08 00-09 00, 10 00-11 00",
	"2027-01-06,2027-01-08":                "06 00-07 00, 08 00-09 00",
	"2027-02-30":                           "not a day of the calendar",
	"2027-01-06 to 2027-02-30":             "not a day of the calendar",
	"06/01/2027":                           "--dates",
	"2027-01-08 to 2027-01-06":             "ends before it starts",
	"2027-01-06 08:00 to 2027-01-06 08:00": "ends before it starts",
	"2027-01-06 08:00":                     "is a moment",
	"Christmas":                            "is not a day such as",
	";":                                    "is not a day such as",
}

func TestClosedDaysAndSpans(t *testing.T) {
	for typed, want := range closedCases {
		spans, err := parseClosed(typed, "")
		var got []string
		for _, span := range spans {
			got = append(got, time.Unix(span.From, 0).UTC().Format("02 15-")+time.Unix(span.To, 0).UTC().Format("02 15"))
		}
		if err == nil && strings.Join(got, ", ") != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, %v; want %s", typed, got, err, want)
		}
	}
}

func FuzzShifts(f *testing.F) {
	for typed := range shiftCases {
		f.Add(typed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		hours, err := parseShifts(typed, date.DayFirst)
		spans := hours.weekly
		if err == nil && len(spans)+len(hours.dated) == 0 {
			t.Errorf("%q gives neither shifts nor an error", typed)
		}
		for _, span := range spans {
			if span.From < 0 || span.From >= calendar.Week || span.To <= span.From || span.To > span.From+calendar.Day {
				t.Errorf("%q gives the shift %v", typed, span)
			}
		}
	})
}

func FuzzClosed(f *testing.F) {
	for typed := range closedCases {
		f.Add(typed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		spans, _ := parseClosed(typed, date.DayFirst)
		for _, span := range spans {
			from, to := time.Unix(span.From, 0).UTC(), time.Unix(span.To, 0).UTC()
			again, err := parseClosed(from.Format(time.DateTime)+" to "+to.Format(time.DateTime), "")
			if to.Year() <= 9999 && (err != nil || again[0] != span) {
				t.Errorf("%q gives %v, which is read back as %v, %v", typed, span, again, err)
			}
		}
	})
}
