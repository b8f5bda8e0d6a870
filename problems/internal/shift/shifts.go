package shift

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/text"
)

// longestRule bounds the text of one flag or cell of the calendar.
const longestRule = 1000

const (
	dash      = `\s*(?:[-–—]|\.\.|to\s|bis\s)\s*`
	dayWord   = `(\pL+)\.?`
	timeOfDay = `(\d{1,2})(?:[:.h](\d\d)(?::(\d\d))?)?(?:\s?([ap])m\b)?`
)

var (
	daysPattern  = regexp.MustCompile(`^` + dayWord + `(?:` + dash + dayWord + `)?:?`)
	hoursPattern = regexp.MustCompile(`^` + timeOfDay + dash + timeOfDay)

	errShifts = errors.New(`is not a shift such as "Mon-Fri 06:00-14:00"`)
)

// parseShifts reads open hours, in seconds since Monday 00:00. Each group of them
// is some days and some hours, as in "Mon-Thu,Sat 06:00-12:00, 12:30-14:00; Fri
// 22:00-06:00". Hours without days hold on every day, and days without hours are
// open throughout. Hours that pass midnight belong to the day on which they start.
// An error completes a sentence that starts with the text.
func parseShifts(typed string) ([]calendar.Span, error) {
	if len(typed) > longestRule {
		return nil, errShifts
	}
	var shifts []calendar.Span
	for group := range strings.FieldsFuncSeq(strings.ToLower(typed), isListSeparator) {
		spans, err := parseGroup(trimCommas(group))
		if err != nil {
			return nil, err
		}
		shifts = append(shifts, spans...)
	}
	if shifts == nil {
		return nil, errShifts
	}
	return shifts, nil
}

// parseGroup reads the text between two semicolons.
func parseGroup(group string) (shifts []calendar.Span, err error) {
	for rest := group; rest != ""; {
		days, afterDays, err := cutDays(rest)
		if err != nil {
			return nil, err
		}
		hours, afterHours, err := cutHours(afterDays)
		switch {
		case err != nil:
			return nil, err
		case hours == nil && (days == nil || afterHours != ""):
			return nil, errShifts
		case hours == nil && rest != group:
			return nil, errors.New(`gives days without hours; write the days first, as in "Mon-Fri 06:00-14:00"`)
		}
		shifts, rest = append(shifts, weekly(days, hours)...), afterHours
	}
	return shifts, nil
}

func isListSeparator(r rune) bool { return r == ';' || r == '\n' }

func trimCommas(typed string) string { return strings.Trim(typed, " \t\r,&+") }

// weekly returns some hours on each of some days. A nil list stands for all.
func weekly(days []int64, hours []calendar.Span) []calendar.Span {
	if days == nil {
		days = []int64{0, 1, 2, 3, 4, 5, 6}
	}
	if hours == nil {
		hours = []calendar.Span{{To: calendar.Day}}
	}
	var shifts []calendar.Span
	for _, day := range days {
		for _, span := range hours {
			shifts = append(shifts, calendar.Span{From: day*calendar.Day + span.From, To: day*calendar.Day + span.To})
		}
	}
	return shifts
}

// cutDays reads the days at the start of a text, from 0 for Monday.
func cutDays(typed string) (days []int64, rest string, err error) {
	for rest = typed; ; {
		match := daysPattern.FindStringSubmatch(rest)
		if match == nil {
			return days, rest, nil
		}
		first, last := match[1], match[2]
		switch {
		case first == "daily" && last == "":
			first, last = "mon", "sun"
		case last == "":
			last = first
		}
		day, firstErr := weekday(first)
		end, lastErr := weekday(last)
		if firstErr != nil || lastErr != nil {
			return nil, "", cmp.Or(firstErr, lastErr)
		}
		for days = append(days, day); day != end; days = append(days, day) {
			day = (day + 1) % 7
		}
		rest = trimCommas(rest[len(match[0]):])
	}
}

// weekday takes two or more leading letters of an English or a German name.
func weekday(word string) (int64, error) {
	for day, names := range []string{
		" monday montag", " tuesday dienstag", " wednesday mittwoch", " thursday donnerstag",
		" friday freitag", " saturday samstag", " sunday sonntag",
	} {
		if len(word) >= 2 && strings.Contains(names, " "+word) {
			return int64(day), nil
		}
	}
	return 0, fmt.Errorf("%w: %s is not one of Mon, Tue, Wed, Thu, Fri, Sat and Sun", errShifts, text.Quote(word))
}

// cutHours reads the hours at the start of a text, in seconds since midnight.
func cutHours(typed string) (hours []calendar.Span, rest string, err error) {
	for rest = typed; ; {
		match := hoursPattern.FindStringSubmatch(rest)
		if match == nil {
			return hours, rest, nil
		}
		from, fromOK := sinceMidnight(match[1:5])
		to, toOK := sinceMidnight(match[5:])
		switch {
		case !fromOK || !toOK || from == calendar.Day:
			return nil, "", errors.New("has a time of day that does not exist")
		case from == to:
			return nil, "", errors.New("ends when it starts, so it is never open; a whole day is 00:00-24:00")
		case to < from:
			to += calendar.Day
		}
		hours, rest = append(hours, calendar.Span{From: from, To: to}), trimCommas(rest[len(match[0]):])
	}
}

// sinceMidnight takes the groups of timeOfDay.
func sinceMidnight(groups []string) (seconds int64, ok bool) {
	var parts [3]int64
	for index := range parts {
		parts[index], _ = strconv.ParseInt(groups[index], 10, 64)
	}
	if half := groups[3]; half != "" {
		if parts[0] < 1 || parts[0] > 12 {
			return 0, false
		}
		parts[0] %= 12
		if half == "p" {
			parts[0] += 12
		}
	}
	seconds = (parts[0]*60+parts[1])*60 + parts[2]
	return seconds, parts[1] < 60 && parts[2] < 60 && seconds <= calendar.Day
}
