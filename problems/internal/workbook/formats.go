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
	// isDate and isDuration are set for a number of days.
	isDate, isDuration bool
	// unit is the unit of time that the format shows beside the number.
	unit number.Unit
}

// numberFormats returns the format of each style.
func (b *Book) numberFormats() (formats []numberFormat) {
	if b.file.Styles == nil || b.file.Styles.CellXfs == nil {
		return nil
	}
	custom := map[int]numberFormat{}
	if b.file.Styles.NumFmts != nil {
		for _, format := range b.file.Styles.NumFmts.NumFmt {
			custom[format.NumFmtID] = parseFormat(format.FormatCode)
		}
	}
	for _, style := range b.file.Styles.CellXfs.Xf {
		id := 0
		if style.NumFmtID != nil {
			id = *style.NumFmtID
		}
		format, isCustom := custom[id]
		switch { // The built-in formats, of ECMA-376 part 1, 18.8.30.
		case isCustom:
		case id >= 18 && id <= 21, id >= 45 && id <= 47, id == 32, id == 33:
			format.isDuration = true
		case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
			format.isDate = true
		}
		formats = append(formats, format)
	}
	return formats
}

var (
	// literals matches the parts of a format code that do not stand for a value.
	literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|standard|am/pm`)
	// shown matches those that are shown, and the end of the code for positive numbers.
	shown = regexp.MustCompile(`"([^"]*)"|\\(.)|[_*].|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|(;)`)
)

func parseFormat(code string) numberFormat {
	code = strings.ToLower(code)
	switch letters := literals.ReplaceAllString(code, ""); {
	case strings.ContainsAny(letters, "yd"), strings.Contains(letters, "mmm"):
		return numberFormat{isDate: true}
	case strings.ContainsAny(letters, "hms"):
		return numberFormat{isDuration: true}
	}
	var literal strings.Builder
	for _, match := range shown.FindAllStringSubmatch(code, -1) {
		if match[4] != "" {
			break
		}
		literal.WriteString(match[1] + match[2] + match[3])
	}
	word, _, _ := strings.Cut(strings.Trim(literal.String(), " \u00a0()[]"), "/") // "min/piece"
	abbreviations := map[string]number.Unit{"m": number.Minutes, "'": number.Minutes, "d": number.Days}
	return numberFormat{unit: cmp.Or(number.UnitOf(word), abbreviations[word])}
}

// show returns a stored number as text that loses nothing: a date in ISO form, a
// duration as h:mm:ss, and any other number with its unit.
func (f numberFormat) show(stored string, from1904 bool) string {
	if _, isWhole := number.Whole(stored); isWhole && f == (numberFormat{}) {
		return stored
	}
	value, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || math.IsInf(value, 0) || math.IsNaN(value):
		return stored
	case f.isDate:
		return showDate(value, from1904)
	case f.isDuration:
		return showDuration(value)
	}
	const keptDigits = 15 // A spreadsheet shows no more.
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', keptDigits, 64), 64)
	return strings.TrimSpace(strconv.FormatFloat(value, 'f', -1, 64) + " " + f.unit.String())
}

// showDate leaves out a time of 00:00, since a sheet stores a bare day so.
func showDate(days float64, from1904 bool) string {
	const secondsPerDay, lastDay = 86_400, 3e6
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	seconds := int64(math.Round(max(-lastDay, min(days, lastDay)) * secondsPerDay))
	return trimTime(time.Unix(epoch.Unix()+seconds, 0).UTC().Format(time.DateTime))
}

// trimTime removes seconds, or a whole time of day, that are zero.
func trimTime(moment string) string {
	if len(moment) != len(time.DateTime) {
		return moment
	}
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
