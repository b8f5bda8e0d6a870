// Package number reads numbers and durations as people type them, exactly: no
// value passes through floating point.
package number

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// The reasons why a text gives no number. Each completes a sentence that starts
// with the text.
var (
	ErrSyntax   = errors.New("is not a number")
	ErrNegative = errors.New("is negative")
	ErrRange    = errors.New("has too many digits: the objective could overflow int64")
)

const (
	maxPlaces   = 18
	longestText = 400
	// A fraction with floatDigits significant digits was printed from floating
	// point, not typed, and is cut to RoundedPlaces.
	floatDigits = 15
	// RoundedPlaces is the number of decimal places that a rounded number keeps.
	RoundedPlaces = 6
)

// A Number is Units × 10^-Places, with the fewest places that hold it.
type Number struct {
	Units  int64
	Places int
	// Rounded is set if the text was the likes of 0.3333333333333333.
	Rounded bool
}

// Parse reads a number that is not negative. The decimal mark is '.' or ',';
// the other, spaces and apostrophes may group the thousands.
func Parse(text string, mark byte) (Number, error) {
	n, err := ParseSigned(text, mark)
	if n.Units < 0 {
		return Number{}, ErrNegative
	}
	return n, err
}

// ParseSigned is [Parse] for a number that may be negative.
func ParseSigned(text string, mark byte) (Number, error) {
	if units, ok := Whole(text); ok {
		return Number{Units: units}, nil
	}
	if len(text) > longestText {
		return Number{}, ErrSyntax
	}
	text, negative := cutSign(narrow(text))
	text, exponent, ok := cutExponent(text)
	whole, fraction, _ := strings.Cut(text, string(mark))
	whole = ungroup(whole, mark)
	digits := whole + fraction
	if !ok || !isDigits(digits) {
		return Number{}, ErrSyntax
	}
	n, err := fromDigits(strings.TrimLeft(digits, "0"), len(fraction)-exponent)
	if negative {
		n.Units = -n.Units
	}
	return n, err
}

// Whole reads a text of nothing but up to 18 digits.
func Whole(text string) (value int64, ok bool) {
	for index := range len(text) {
		digit := text[index] - '0'
		if digit > 9 || index == maxPlaces {
			return 0, false
		}
		value = value*10 + int64(digit)
	}
	return value, text != ""
}

// Is reports whether text is a number with either decimal mark, even one that
// is negative or too large.
func Is(text string) bool {
	if _, ok := Whole(text); ok {
		return true
	}
	if text == "" || text[0] >= 'A' && text[0] <= 'z' {
		return false
	}
	_, err := Parse(text, '.')
	if errors.Is(err, ErrSyntax) {
		_, err = Parse(text, ',')
	}
	return !errors.Is(err, ErrSyntax)
}

// IsDash reports whether text is a dash, which stands for "none".
func IsDash(text string) bool {
	return text == "-" || text == "–" || text == "—" || text == "−" || text == "--"
}

// Times returns n multiplied by a factor that is not negative.
func (n Number) Times(factor int64) (Number, error) {
	if factor > 1 && max(n.Units, -n.Units) > math.MaxInt64/factor {
		return Number{}, ErrRange
	}
	n.Units *= factor
	return n.reduced(), nil
}

// Float returns n approximately, for comparisons that allow for rounding.
func (n Number) Float() float64 { return float64(n.Units) / math.Pow10(n.Places) }

func (n Number) reduced() Number {
	for n.Places > 0 && n.Units%10 == 0 {
		n.Units, n.Places = n.Units/10, n.Places-1
	}
	return n
}

func fromDigits(digits string, places int) (Number, error) {
	significant := strings.TrimRight(digits, "0")
	if significant == "" {
		return Number{}, nil
	}
	digits, places = significant, places-(len(digits)-len(significant))
	var n Number
	roundUp := false
	if len(digits) >= floatDigits && places > RoundedPlaces {
		keep := len(digits) - (places - RoundedPlaces)
		roundUp = keep >= 0 && digits[keep] >= '5'
		digits, places, n.Rounded = "0"+digits[:max(keep, 0)], RoundedPlaces, true
	}
	if places > maxPlaces || places < -maxPlaces {
		return Number{}, ErrRange
	}
	units, err := strconv.ParseInt(digits+strings.Repeat("0", max(-places, 0)), 10, 64)
	if err != nil || units == math.MaxInt64 {
		return Number{}, ErrRange
	}
	if roundUp {
		units++
	}
	n.Units, n.Places = units, max(places, 0)
	return n.reduced(), nil
}
