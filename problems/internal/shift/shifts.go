package shift

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/text"
)

const (
	// longestRule bounds the text of one flag or cell of the calendar.
	longestRule = 1000

	hour = 60 * 60
	// longestBreak is the longest pause that still lies within one shift.
	longestBreak = 4 * hour
)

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

// An opening is the open hours that one flag or cell gives.
type opening struct {
	// weekly is in seconds since Monday 00:00, and dated in Unix seconds.
	weekly, dated []calendar.Span
	// isAdded is set after "also" or "+": the hours add to the usual ones, and replace none.
	// isOnly is set after "only", which confirms that they replace them.
	isAdded, isOnly bool
	// unclear is a span that may be meant by the 12-hour clock, or nil.
	unclear *calendar.Span
}

// parseShifts reads open hours. Each group of them is some days and some hours, as
// in "Mon-Thu,Sat 06:00-12:00, 12:30-14:00; Fri 22:00-06:00", or a date and hours.
// Hours without days hold on every day, and days without hours are open throughout.
// Hours that pass midnight belong to the day on which they start. An error completes
// a sentence that starts with the text.
func parseShifts(typed string, order date.Order) (opening, error) {
	if len(typed) > longestRule {
		return opening{}, errShifts
	}
	var o opening
	typed = strings.ToLower(typed)
	if rest, ok := strings.CutPrefix(typed, "+"); ok {
		typed = "also " + rest
	}
	typed, o.isAdded = strings.CutPrefix(typed, "also ")
	typed, o.isOnly = strings.CutPrefix(typed, "only ")
	for group := range strings.FieldsFuncSeq(typed, isListSeparator) {
		group = trimCommas(group)
		err := o.addWeekly(group)
		if day, _ := cutDate(group); err != nil && day != "" {
			err = o.addDated(group, order)
		}
		if err != nil {
			return opening{}, err
		}
	}
	if o.weekly == nil && o.dated == nil {
		return opening{}, errShifts
	}
	return o, nil
}

// addWeekly reads days of the week and their hours.
func (o *opening) addWeekly(group string) error {
	for rest := group; rest != ""; {
		days, afterDays, err := cutDays(rest)
		if err != nil {
			return err
		}
		hours, afterHours, err := o.cutHours(afterDays)
		switch {
		case err != nil:
			return err
		case hours == nil && (days == nil || afterHours != ""):
			return errShifts
		case hours == nil && rest != group:
			return errors.New(`gives days without hours; write the days first, as in "Mon-Fri 06:00-14:00"`)
		}
		o.weekly, rest = append(o.weekly, weekly(days, hours)...), afterHours
	}
	return nil
}

// cutDate splits a text after the day that it starts with, even one that does not
// exist. The day is empty if there is none.
func cutDate(typed string) (day, rest string) {
	for end, r := range typed + " " {
		if r != ' ' && r != 't' || !date.Is(typed[:end]) {
			continue
		}
		// "8 Jan" is a date too, so a longer one that can be read is preferred.
		if parsed, err := date.Parse(typed[:end], date.DayFirst); day == "" || err == nil && !parsed.HasTime {
			day, rest = typed[:end], strings.TrimLeft(typed[end:], "t ")
		}
	}
	return day, rest
}

// addDated reads a date and its hours, or the span between two moments.
func (o *opening) addDated(group string, order date.Order) error {
	written, rest := cutDate(group)
	day, err := date.Parse(written, order)
	if err != nil {
		return err
	}
	hours, rest, err := o.cutHours(rest)
	if err == nil && hours != nil && rest == "" {
		for _, span := range hours {
			o.dated = append(o.dated, calendar.Span{From: day.Unix() + span.From, To: day.Unix() + span.To})
		}
		return nil
	}
	first, last, spanErr := parseEnds(group, order)
	if spanErr != nil || !first.HasTime || !last.HasTime || !last.After(first.Time) {
		return cmp.Or(err, errors.New(`is not a day with its open hours, such as "2027-01-09 06:00-14:00"`))
	}
	o.dated = append(o.dated, calendar.Span{From: first.Unix(), To: last.Unix()})
	return nil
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
			from := (day*calendar.Day + span.From) % calendar.Week
			shifts = append(shifts, calendar.Span{From: from, To: from + span.To - span.From})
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

// cutHours reads the hours at the start of a text, in seconds since midnight. A span
// that follows the one before it over midnight, after at most a break, is on the next day.
func (o *opening) cutHours(typed string) (hours []calendar.Span, rest string, err error) {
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
		span, before := calendar.Span{From: from, To: to}, calendar.Span{}
		if hours != nil {
			before = hours[len(hours)-1]
		}
		if pause := from + calendar.Day - before.To; hours != nil && pause >= 0 && pause <= longestBreak {
			span = calendar.Span{From: from + calendar.Day, To: to + calendar.Day}
		} else if o.unclear == nil && mayBeTwelveHour(span, before, match) {
			o.unclear = &span
		}
		hours, rest = append(hours, span), trimCommas(rest[len(match[0]):])
	}
}

// mayBeTwelveHour reports whether a span would make more sense with a time of the
// afternoon in place of one of the morning. It takes the span before, which may be
// zero, and the groups of hoursPattern.
func mayBeTwelveHour(span, before calendar.Span, groups []string) bool {
	const noon = 12 * hour
	bareFrom, bareTo := groups[4] == "" && span.From < noon+hour, groups[8] == ""
	switch end := span.To - calendar.Day; {
	case end > 0: // "9-5"
		return bareTo && (bareFrom || groups[4] == "a") && end >= hour && end+noon > span.From
	case !bareFrom || span.From < hour:
		return false
	case !bareTo: // "1-5pm"
		return span.From+noon < span.To
	case span.From < before.To: // "8:00-12:00, 1:00-5:00"
		return span.To <= noon && span.From+noon >= before.To && span.From+noon <= before.To+longestBreak
	}
	return span.From < 4*hour && span.To <= noon && len(groups[1]) == 1 // "2-10"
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
