// Package date reads calendar dates as people type them, with or without a time
// of day. Times are those of the wall clock: there are no zones.
package date

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A Date is a day, or a moment of one. The zero Date is none.
type Date struct {
	// Time is in UTC, which stands for the wall clock.
	time.Time
	// HasTime is set if a time of day was written. If not, Time is the day's start.
	HasTime bool
}

// A Cell is a date of a file.
type Cell struct {
	// Date is zero if nothing says whether Text has the day or the month first.
	Date
	// Text is the date as it is written, and Where names its place for messages.
	Text, Where string
}

// An Order says whether 04/01/2027 starts with the day or the month. The zero
// Order leaves that open.
type Order string

// The orders, as --dates spells them.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
)

// Describe returns "day first" or "month first".
func (o Order) Describe() string {
	if o == MonthFirst {
		return "month first"
	}
	return "day first"
}

// The reasons why a text gives no date. Like all errors of [Parse], each
// completes a sentence that starts with the text.
var (
	ErrSyntax    = errors.New("is not a date such as 2027-01-04 or 2027-01-04 06:00")
	ErrAmbiguous = errors.New("may have the day or the month first; say which with --dates dmy or --dates mdy")
)

// longest bounds the work spent on a text that cannot be a date.
const longest = 80

const (
	weekday = `^(?:\pL{2,10}\.?,? +)?`
	year    = `(?P<year>\d{4}|\d{2})`
	month   = `(?P<month>\d{1,2})`
	name    = `(?P<month>\pL{3,10})\.?`
	day     = `(?P<day>\d{1,2})`
	ordinal = day + `(?:\.|st|nd|rd|th)?`
	rest    = `(?P<rest>|[ t,].*)$`
)

// layouts are the ways to write a day, in small letters. In the first, the day
// and the month may be the other way round.
var layouts = []*regexp.Regexp{
	regexp.MustCompile(weekday + day + `(?:/` + month + `(?:/` + year + `)?|-` + month + `-` + year + `)` + rest),
	regexp.MustCompile(weekday + `(?P<year>\d{4})[-/.年]` + month + `[-/.月]` + day + `[.日]?` + rest),
	regexp.MustCompile(weekday + day + `\. ?` + month + `\. ?` + year + `?\.?` + rest),
	regexp.MustCompile(weekday + ordinal + `[ -]?` + name + `(?:[ ,-]+` + year + `)?` + rest),
	regexp.MustCompile(weekday + name + ` ` + ordinal + `(?:,? ` + year + `)?` + rest),
}

// parts are the numbers of a date as they were written.
type parts struct {
	year, month, day int // year is -1 if there is none
	// swappable is set if month and day may be the other way round.
	swappable bool
	// rest is what follows the day.
	rest string
}

func split(text string) (parts, bool) {
	if len(text) > longest || !strings.ContainsAny(text, "0123456789") {
		return parts{}, false
	}
	text = strings.ToLower(strings.Join(strings.Fields(text), " "))
	for index, layout := range layouts {
		group := map[string]string{}
		for position, value := range layout.FindStringSubmatch(text) {
			group[layout.SubexpNames()[position]] += value
		}
		p := parts{year: -1, month: monthOf(group["month"]), day: whole(group["day"]), swappable: index == 0, rest: group["rest"]}
		if digits := group["year"]; len(digits) == 2 {
			p.year = 2000 + whole(digits)
		} else if digits != "" {
			p.year = whole(digits)
		}
		if p.month >= 0 {
			return p, true
		}
	}
	return parts{}, false
}

func whole(digits string) int {
	value, _ := strconv.Atoi(digits)
	return value
}

// monthNames holds each month's English, German, French and Spanish names.
var monthNames = [...]string{
	"january januar janvier enero", "february februar février febrero", "march märz mrz mars marzo", "april avril abril",
	"may mai mayo", "june juni juin junio", "july juli juillet julio", "august août agosto", "september septembre septiembre",
	"october oktober octobre octubre", "november novembre noviembre", "december dezember décembre diciembre",
}

// monthOf returns the number that a word is, or that of the one month whose name
// starts with it, or -1.
func monthOf(word string) int {
	if value, err := strconv.Atoi(word); err == nil {
		return value
	}
	found := -1
	for index, names := range monthNames {
		if word == "" || !strings.Contains(" "+names, " "+word) {
			continue
		}
		if found >= 0 {
			return -1
		}
		found = index + 1
	}
	return found
}

// Is reports whether text is meant as a date, even as one that does not exist.
func Is(text string) bool {
	_, ok := split(text)
	return ok
}

// OrderOf returns the order that a date proves, as 13/01/2027 does, if any.
func OrderOf(text string) Order {
	switch p, ok := split(text); {
	case !ok || !p.swappable || p.day > 12 == (p.month > 12):
		return ""
	case p.day > 12:
		return DayFirst
	}
	return MonthFirst
}

// Parse reads 2027-01-04, 04.01.2027, 4 Jan 2027 or Jan 4, 2027, and 04/01/2027
// or 04-01-2027 if order or the numbers settle it. A time may follow, such as
// 06:00, 06:00:30 or 6 PM.
func Parse(text string, order Order) (Date, error) {
	p, ok := split(text)
	switch {
	case !ok:
		return Date{}, ErrSyntax
	case p.year < 0:
		return Date{}, errors.New("has no year; write the date as 2027-01-04")
	case p.year < 1900:
		return Date{}, errors.New("lies before the year 1900")
	}
	how := ""
	if p.swappable {
		if order == "" {
			order = OrderOf(text)
		}
		if order == "" && p.day != p.month && p.day <= 12 {
			return Date{}, ErrAmbiguous
		}
		how = " when it is read " + order.Describe()
		if order == MonthFirst {
			p.day, p.month = p.month, p.day
		}
	}
	start := time.Date(p.year, time.Month(p.month), p.day, 0, 0, 0, 0, time.UTC)
	if int(start.Month()) != p.month || start.Day() != p.day {
		return Date{}, fmt.Errorf("is not a day of the calendar%s", how)
	}
	if p.rest == "" {
		return Date{Time: start}, nil
	}
	since, err := timeOfDay(p.rest)
	if err != nil {
		return Date{}, err
	}
	return Date{Time: start.Add(since), HasTime: true}, nil
}

var clock = regexp.MustCompile(`^(?:t|,? (?:at )?)(\d{1,2})(?:[:.h]([0-5]\d)(?::([0-5]\d)(?:[.,]0+)?)?)? ?(?:([ap])\.?m\.?|uhr|h)? ?(z|utc|gmt|[+-]\d\d:?\d\d)?$`)

// timeOfDay reads what follows a day. 24:00 is the day's end.
func timeOfDay(text string) (time.Duration, error) {
	errClock := errors.New("has a time of day that is not one such as 06:00, 06:00:30 or 6 PM")
	match := clock.FindStringSubmatch(text)
	if match == nil || match[2] == "" && match[4] == "" {
		return 0, errClock
	}
	if match[5] != "" {
		return 0, errors.New("has a time zone; write the time that the shop's clock shows, without one")
	}
	hours := whole(match[1])
	if half := match[4]; half != "" {
		if hours < 1 || hours > 12 {
			return 0, errClock
		}
		hours %= 12
		if half == "p" {
			hours += 12
		}
	}
	since := time.Duration((hours*60+whole(match[2]))*60+whole(match[3])) * time.Second
	if since > 24*time.Hour {
		return 0, errClock
	}
	return since, nil
}
