package number

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Unit is a unit of time. The zero Unit is none.
type Unit uint8

// The units, from the finest.
const (
	Seconds Unit = iota + 1
	Minutes
	Hours
	Days
	Weeks
)

var units = [...]struct {
	symbol    string
	seconds   int64
	spellings string
}{
	Seconds: {"s", 1, "s sec secs second seconds sek sekunde sekunden secondes seg segundos secondi с сек 秒 초"},
	Minutes: {"min", 60, "min mins minute minutes minuten minuti minuto minutos minuty minut dk мин минуты 分 分钟 분"},
	Hours:   {"h", 3600, "h hr hrs hour hours std stunde stunden heure heures hora horas ore godz uur saat ч час часы 時間 小时"},
	Days:    {"days", 86400, "day days tag tage jour jours dia dias día días giorni dni dagen дн дни 日 天"},
	Weeks:   {"weeks", 604800, "week weeks wk wks woche wochen semaine semaines semanas"},
}

var unitBySpelling = func() map[string]Unit {
	bySpelling := map[string]Unit{}
	for unit := Seconds; unit <= Weeks; unit++ {
		for spelling := range strings.FieldsSeq(units[unit].spellings) {
			bySpelling[spelling] = unit
		}
	}
	return bySpelling
}()

// UnitOf returns the unit that a word names, if any.
func UnitOf(word string) Unit {
	return unitBySpelling[strings.ToLower(strings.Trim(word, " ."))]
}

func (u Unit) String() string { return units[u].symbol }

// In returns how many of a finer unit make one u.
func (u Unit) In(finer Unit) int64 { return units[u].seconds / units[finer].seconds }

// CutUnit splits "12 min" into its number and its unit.
func CutUnit(text string) (rest string, unit Unit) {
	if last, _ := utf8.DecodeLastRuneInString(text); last != '.' && !unicode.IsLetter(last) {
		return text, 0
	}
	rest = strings.TrimRightFunc(text, func(r rune) bool { return r == '.' || unicode.IsLetter(r) })
	unit = UnitOf(text[len(rest):])
	if unit == 0 {
		return text, 0
	}
	return strings.TrimSpace(rest), unit
}

// The spellings of a duration. Their groups are hours, minutes, seconds, and the
// digits of a fraction of a second.
var (
	clock  = regexp.MustCompile(`^(\d{1,9}):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,3}))?)?$`)
	spoken = regexp.MustCompile(`^(\d{1,9}) ?h ?([0-5]?\d)() ?(?:m|min)?()$`)
	// iso has the days in a group before those.
	iso = regexp.MustCompile(`^P(?:(\d{1,6})D)?T(?:(\d{1,9})H)?(?:(\d{1,9})M)?(?:(\d{1,9})(?:[.,](\d+))?S)?$`)
)

// Clock reads h:mm, h:mm:ss, "1h 30min" or PT1H30M, perhaps after a minus sign: as
// minutes if that is exact, else as seconds.
func Clock(text string) (n Number, unit Unit, ok bool) {
	if rest, negative := strings.CutPrefix(text, "-"); negative && !strings.HasPrefix(rest, "-") {
		n, unit, ok = Clock(rest)
		n.Units = -n.Units
		return n, unit, ok
	}
	var parts []string
	var days int64
	switch {
	case strings.Contains(text, ":"):
		parts = clock.FindStringSubmatch(text)
	case strings.Contains(text, "h"):
		parts = spoken.FindStringSubmatch(text)
	case strings.HasPrefix(text, "P") && !strings.HasSuffix(text, "T") && iso.MatchString(text):
		parts = iso.FindStringSubmatch(text)[1:]
		days, _ = Whole(parts[0])
	}
	if parts == nil {
		return Number{}, 0, false
	}
	hours, _ := Whole(parts[1])
	minutes, _ := Whole(parts[2])
	seconds, _ := Whole(parts[3])
	tenThousandths, _ := Whole((parts[4] + "0000")[:4])
	thousandths := (((days*24+hours)*60+minutes)*60+seconds)*1000 + (tenThousandths+5)/10
	if thousandths%60_000 == 0 {
		return Number{Units: thousandths / 60_000}, Minutes, true
	}
	return Number{Units: thousandths, Places: 3}.reduced(), Seconds, true
}

// Measure reads a number that may be negative, with its unit: "12", "12,5 min" or
// "1:30". If the text names no unit, it returns the fallback.
func Measure(text string, mark byte, fallback Unit) (Number, Unit, error) {
	if whole, ok := Whole(text); ok {
		return Number{Units: whole}, fallback, nil
	}
	if value, unit, ok := Clock(text); ok {
		return value, unit, nil
	}
	digits, unit := CutUnit(text)
	value, err := ParseSigned(digits, mark)
	return value, cmp.Or(unit, fallback), err
}

// IsTime reports whether text is a number, with or without a unit, or a
// duration that [Clock] reads.
func IsTime(text string) bool {
	if Is(text) {
		return true
	}
	if rest, unit := CutUnit(text); unit != 0 && Is(rest) {
		return true
	}
	_, _, ok := Clock(text)
	return ok
}
