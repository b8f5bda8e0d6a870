package shift

import (
	"errors"
	"regexp"
	"strings"
	"time"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/date"
)

var (
	// spanSeparator matches wherever a span may be cut into its two ends.
	spanSeparator = regexp.MustCompile(`(?i)\s*(?:\.\.|--|[-–—/]|\s(?:to|until|bis)\s)\s*`)
	onlyTime      = regexp.MustCompile(`(?i)^\d{1,2}(?::\d\d){1,2}(?:\s?[ap]m)?$`)

	errClosed = errors.New(`is not a day such as 2027-01-06, or a span such as "2027-01-06 to 2027-01-08" or "2027-01-06 08:00-12:00"`)
)

// parseClosed reads days and spans, parted by semicolons or commas, as Unix
// seconds. A span includes its last day, unless that has a time. An error
// completes a sentence that starts with the text.
func parseClosed(typed string, order date.Order) ([]calendar.Span, error) {
	if len(typed) > longestRule {
		return nil, errClosed
	}
	spans, err := parseSpans(strings.FieldsFunc(typed, isListSeparator), order)
	if err != nil && strings.Contains(typed, ",") {
		// A comma may also stand within a date, as in "Jan 6, 2027".
		parts := strings.FieldsFunc(typed, func(r rune) bool { return r == ',' || isListSeparator(r) })
		if listed, listErr := parseSpans(parts, order); listErr == nil {
			return listed, nil
		}
	}
	return spans, err
}

func parseSpans(parts []string, order date.Order) ([]calendar.Span, error) {
	if len(parts) == 0 {
		return nil, errClosed
	}
	var spans []calendar.Span
	for _, part := range parts {
		first, last, err := parseEnds(strings.TrimSpace(part), order)
		if err != nil {
			return nil, err
		}
		if !calendar.Deadline(last).After(first.Time) {
			return nil, errors.New("ends before it starts")
		}
		spans = append(spans, calendar.Span{From: first.Unix(), To: calendar.Deadline(last).Unix()})
	}
	return spans, nil
}

// parseEnds returns both ends of a span, or one day twice.
func parseEnds(typed string, order date.Order) (first, last date.Date, err error) {
	day, err := date.Parse(typed, order)
	switch {
	case err == nil && day.HasTime:
		return first, last, errors.New(`is a moment; give a day, or a span such as "2027-01-06 08:00-12:00"`)
	case err == nil:
		return day, day, nil
	case errors.Is(err, date.ErrSyntax):
		err = errClosed
	}
	// The last cut that gives two dates, even wrong ones, has the best message.
	for _, cut := range spanSeparator.FindAllStringIndex(typed, -1) {
		left, right := typed[:cut[0]], typed[cut[1]:]
		if !date.Is(left) || !date.Is(right) && !onlyTime.MatchString(right) {
			continue
		}
		first, err = date.Parse(left, order)
		if err == nil {
			last, err = parseEnd(right, first, order)
		}
		if err == nil {
			break
		}
	}
	return first, last, err
}

// parseEnd reads a date, or the next time of day after a moment.
func parseEnd(typed string, first date.Date, order date.Order) (date.Date, error) {
	if !onlyTime.MatchString(typed) {
		return date.Parse(typed, order)
	}
	last, err := date.Parse(first.Format(time.DateOnly)+" "+typed, order)
	if err == nil && last.Before(first.Time) {
		last.Time = last.AddDate(0, 0, 1)
	}
	return last, err
}
