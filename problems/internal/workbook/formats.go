package workbook

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"example.com/mh/problems/internal/number"
)

// A numberFormat is what a cell's format says about the meaning of its number.
// How it rounds or groups the digits is of no account.
type numberFormat struct {
	kind formatKind
	// unit is the unit of time that the format shows beside a plain number.
	unit number.Unit
	// pattern is set if the format makes a name of a whole number, as "M"00000 does.
	// It holds the text to show, with a digitPlace for each digit.
	pattern string
}

const digitPlace = "\x00"

// A formatKind says whether a number counts days, and what it then stands for.
type formatKind uint8

const (
	plainNumber    formatKind = iota
	calendarDate              // yyyy-mm-dd
	elapsedTime               // [h]:mm
	timeOfDay                 // hh:mm, which also hides a date or whole days
	dateOrDuration            // dd:hh:mm
)

// firstDate is the least number of days that is a date where the format leaves that open.
const firstDate = 1000

// A styleSheet is the XML of a workbook's styles.
type styleSheet struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Styles []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

// numberFormats returns the format of each style.
func (s styleSheet) numberFormats() (formats []numberFormat) {
	custom := map[int]numberFormat{}
	for _, format := range s.Formats {
		custom[format.ID] = parseFormat(format.Code)
	}
	for _, style := range s.Styles {
		format, isCustom := custom[style.Format]
		switch id := style.Format; { // The built-in formats, of ECMA-376 part 1, 18.8.30.
		case isCustom:
		case id == 46:
			format.kind = elapsedTime
		case id >= 18 && id <= 21, id == 45, id == 47, id == 32, id == 33:
			format.kind = timeOfDay
		case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
			format.kind = calendarDate
		}
		formats = append(formats, format)
	}
	return formats
}

var (
	// literals matches the parts of a format code that do not stand for a value.
	literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|standard|am/pm`)
	elapsed  = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	// piece matches one piece of a format code. Its groups hold text that is shown.
	piece = regexp.MustCompile(`"([^"]*)"|\\(.)|[_*].|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|([-/ ])|.`)
	// namePattern matches a pattern that pads a number, or joins a word to its front.
	namePattern = regexp.MustCompile(`\x00{3}|^\pL.*(\x00\x00|[^ .]\x00)|^\pL\x00`)
)

func parseFormat(code string) numberFormat {
	const longest = 1024 // Excel allows 255 characters.
	code = code[:min(len(code), longest)]
	switch letters := literals.ReplaceAllString(strings.ToLower(code), ""); {
	case elapsed.MatchString(letters):
		return numberFormat{kind: elapsedTime}
	case strings.Contains(letters, "y"), strings.Contains(letters, "mmm"), strings.Contains(letters, "d") && !strings.Contains(letters, "h"):
		return numberFormat{kind: calendarDate}
	case strings.Contains(letters, "d"):
		return numberFormat{kind: dateOrDuration}
	case strings.ContainsAny(letters, "hms"):
		return numberFormat{kind: timeOfDay}
	}
	pattern, hasOnlyZeros := "", true
	for _, match := range piece.FindAllStringSubmatch(code, -1) {
		if match[0] == ";" { // The rest is for negative numbers.
			break
		} else if match[0] == "0" {
			pattern += digitPlace
		}
		pattern += strings.Join(match[1:], "")
		hasOnlyZeros = hasOnlyZeros && !strings.Contains("#?.,%E", match[0]) && match[3] == ""
	}
	word, _, _ := strings.Cut(strings.Trim(strings.ReplaceAll(pattern, digitPlace, ""), " \u00a0()[]"), "/") // "min/piece"
	abbreviations := map[string]number.Unit{"m": number.Minutes, "'": number.Minutes, "d": number.Days}
	unit := cmp.Or(number.UnitOf(word), abbreviations[strings.ToLower(word)])
	isInitial := len(word) == 1 && strings.HasPrefix(pattern, word) && strings.Contains(pattern, digitPlace)
	if hasOnlyZeros && (unit == 0 || isInitial) && namePattern.MatchString(pattern) {
		return numberFormat{pattern: pattern}
	}
	return numberFormat{unit: unit}
}

// show returns a number as text that loses nothing: a date in ISO form, a duration
// as h:mm:ss, a name as the sheet shows it, and any other number with its unit.
func (f numberFormat) show(x float64, epoch time.Time) string {
	switch {
	case f.kind == calendarDate, f.kind != plainNumber && f.kind != elapsedTime && x >= firstDate:
		return showDate(x, epoch)
	case f.kind != plainNumber:
		return showDuration(x)
	}
	digits := strconv.FormatFloat(cmp.Or(significant(x, keptDigits), 0), 'f', -1, 64) // Or turns -0 into 0.
	if _, isWhole := number.Whole(digits); isWhole && f.pattern != "" {
		return fill(f.pattern, digits)
	}
	return strings.TrimSpace(digits + " " + f.unit.String())
}

// fill puts digits into a pattern from the right. Its first place takes all that
// have no other.
func fill(pattern, digits string) string {
	places := strings.Count(pattern, digitPlace)
	digits = strings.Repeat("0", max(places-len(digits), 0)) + digits
	var name strings.Builder
	for index, text := range strings.Split(pattern, digitPlace) {
		taken := len(digits) - max(places-index-1, 0)
		name.WriteString(text + digits[:taken])
		digits = digits[taken:]
	}
	return name.String()
}

const secondsPerDay = 86_400

// showDate leaves out seconds that are zero, and a time of 00:00, since a sheet
// stores a bare day so.
func showDate(days float64, epoch time.Time) string {
	const lastDay = 3e6
	seconds := int64(math.Round(max(-lastDay, min(days, lastDay)) * secondsPerDay))
	moment := time.Unix(epoch.Unix()+seconds, 0).UTC().Format(time.DateTime)
	return strings.TrimSuffix(strings.TrimSuffix(moment, ":00"), " 00:00")
}

func showDuration(days float64) string {
	const perSecond, perMinute, perHour = 1000, 60_000, 3_600_000
	sign, milliseconds := "", int64(math.Round(min(math.Abs(days), 1e10)*24*perHour))
	if days < 0 {
		sign = "-"
	}
	clock := fmt.Sprintf("%s%d:%02d:%02d.%03d", sign, milliseconds/perHour, milliseconds%perHour/perMinute, milliseconds%perMinute/perSecond, milliseconds%perSecond)
	return strings.TrimSuffix(clock, ".000")
}

// days returns the number that a sheet stores for a moment.
func (b *Book) days(moment time.Time) float64 {
	return (float64(moment.Unix()-b.epoch.Unix()) + float64(moment.Nanosecond())/1e9) / secondsPerDay
}

// parseISO returns the days of a date, a time of day or a duration in the form of
// ISO 8601, which the strict variant of .xlsx stores. Any other text stays text.
func (b *Book) parseISO(stored string) value {
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly, time.TimeOnly, "T15:04:05"} {
		moment, err := time.Parse(layout, strings.TrimSuffix(stored, "Z"))
		if err != nil {
			continue
		}
		if moment.Year() == 0 { // It has no date.
			moment = moment.AddDate(b.epoch.Year(), int(b.epoch.Month())-1, b.epoch.Day()-1)
		}
		return b.days(moment)
	}
	if length, unit, ok := number.Clock(stored); ok {
		return length.Float() * float64(unit.In(number.Seconds)) / secondsPerDay
	}
	return stored
}
