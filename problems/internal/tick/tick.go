// Package tick keeps all times of a shop whole numbers while its input is read.
//
// A tick is the last decimal place of those times. Where a new time is not a whole
// number of ticks, the shop gains decimal places. If no number of those would do,
// as for 20 minutes in hours, it changes to a finer unit.
package tick

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/big"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
)

// maxDecimals is the most decimal places at which a week still fits an int64 in ticks.
const maxDecimals = 12

// ErrTooFine completes a sentence that starts with a time that no tick can hold.
var ErrTooFine = errors.New("makes the times so large or so fine that they could overflow a 64-bit integer")

// A Size is the length of a tick: 10^-Decimals of Unit. When it shrinks, it
// converts the times that it tracks.
type Size struct {
	// Unit is zero if the times name none that is known. Label is what users see of it.
	Unit     number.Unit
	Label    string
	Decimals int
	// Bare is the unit of a number that names none. It does not change.
	Bare number.Unit

	tracked []*[]int64
	walked  []iter.Seq[*int64]
	account *sheet.Account
	isFinal bool
}

// NewSize takes the unit and the decimal places of the times that have been read
// so far, and the value of --unit. A change of the unit is noted in account.
func NewSize(label string, decimals int, flag string, account *sheet.Account) (*Size, error) {
	given := number.UnitOf(flag)
	if given == 0 && flag != "" {
		return nil, input.Flag("--unit", flag).Errorf("is not one of s, min, h, days and weeks")
	}
	unit := cmp.Or(number.UnitOf(label), given)
	return &Size{Unit: unit, Label: cmp.Or(label, given.String()), Decimals: decimals, Bare: cmp.Or(given, unit), account: account}, nil
}

// Track has lists of times converted in place whenever the tick shrinks. No two
// may share their storage. A time of [calendar.Never] stays as it is.
func (s *Size) Track(lists ...*[]int64) { s.tracked = append(s.tracked, lists...) }

// TrackEach is [Size.Track] for times that stand in no list.
func (s *Size) TrackEach(times iter.Seq[*int64]) { s.walked = append(s.walked, times) }

// Freeze keeps the tick as it is. Times that are read afterwards are rounded up to it.
func (s *Size) Freeze() { s.isFinal = true }

// Read returns a cell in ticks. A number that names no unit has that of its
// heading, or else [Size.Bare].
func (s *Size) Read(from input.Sheet, row, column int, headed number.Unit) (int64, error) {
	value, unit, err := from.At(row, column).Duration()
	if err != nil {
		return 0, fmt.Errorf("%s, %w", from.Where, err)
	}
	ticks, err := s.Of(value, cmp.Or(unit, headed, s.Bare))
	if err != nil {
		return 0, from.Entry(row, column).Errorf("%w", err)
	}
	return ticks, nil
}

// Of returns a duration in ticks. An error completes a sentence that starts with it.
func (s *Size) Of(value number.Number, unit number.Unit) (int64, error) {
	if value.Units == 0 || unit == s.Unit && value.Places == s.Decimals {
		return value.Units, nil
	}
	seconds, err := s.Seconds(value, unit)
	if err != nil {
		return 0, err
	}
	return s.Fit(seconds)
}

// Seconds returns a duration exactly, if its unit goes with the shop's. Where the times
// name no unit, each counts as a second.
func (s *Size) Seconds(value number.Number, unit number.Unit) (*big.Rat, error) {
	switch {
	case value.Units == 0:
	case s.Unit == 0 && unit != 0:
		return nil, fmt.Errorf("is in %s, but the jobs' times name no unit; give it with --unit, or in headings such as \"Cut (min)\"", unit)
	case unit != s.Unit && max(unit, s.Unit) >= number.Days:
		return nil, fmt.Errorf("is in %s and the jobs' times are in %s, but mh cannot know how long the shop works in a day; use one unit", unit, s.Unit)
	}
	amount := Exactly(value)
	return amount.Mul(amount, big.NewRat(secondsIn(unit), 1)), nil
}

// Exactly returns a number as a fraction.
func Exactly(n number.Number) *big.Rat {
	return new(big.Rat).SetFrac(big.NewInt(n.Units), powerOfTen(n.Places))
}

// Round returns the result of a division so that it needs few decimal places. One that is
// not a whole number of thousandths of the unit goes to the nearest hundredth of a minute,
// or to the nearest thousandth of any unit other than minutes and hours.
func (s *Size) Round(seconds *big.Rat) *big.Rat {
	step := big.NewRat(secondsIn(s.Unit), 1000)
	if new(big.Rat).Quo(seconds, step).IsInt() {
		return seconds
	}
	if s.Unit == number.Minutes || s.Unit == number.Hours {
		step = big.NewRat(secondsIn(number.Minutes), 100)
	}
	steps := new(big.Rat).Quo(seconds, step)
	steps.Add(steps, big.NewRat(1, 2))
	steps.SetInt(new(big.Int).Quo(steps.Num(), steps.Denom()))
	return steps.Mul(steps, step)
}

// OfSeconds returns seconds of working time in ticks.
func (s *Size) OfSeconds(seconds int64) (int64, error) { return s.Fit(big.NewRat(seconds, 1)) }

// Scale returns how many ticks make how many seconds.
func (s *Size) Scale() (calendar.Scale, error) {
	if s.Decimals > maxDecimals {
		return calendar.Scale{}, fmt.Errorf("times with more than %d decimal places cannot have dates", maxDecimals)
	}
	return calendar.Scale{Ticks: powerOfTen(s.Decimals).Int64(), Seconds: secondsIn(s.Unit)}, nil
}

// Fit shrinks the tick until some seconds are a whole number of ticks, and returns
// that number.
func (s *Size) Fit(seconds *big.Rat) (int64, error) {
	for {
		ticks := new(big.Rat).SetFrac(powerOfTen(s.Decimals), big.NewInt(secondsIn(s.Unit)))
		ticks.Mul(ticks, seconds)
		var err error
		switch {
		case ticks.IsInt() && ticks.Num().IsInt64() && ticks.Num().Int64() != calendar.Never:
			return ticks.Num().Int64(), nil
		case ticks.IsInt():
			err = ErrTooFine
		case s.isFinal:
			whole := new(big.Int).Quo(ticks.Num(), ticks.Denom())
			seconds = new(big.Rat).Mul(new(big.Rat).Quo(seconds, ticks), new(big.Rat).SetInt(whole.Add(whole, big.NewInt(1))))
		case isDecimal(ticks):
			err = s.addPlace()
		default:
			err = s.refineUnit()
		}
		if err != nil {
			return 0, err
		}
	}
}

// isDecimal reports whether a fraction can be written with few decimal places.
func isDecimal(fraction *big.Rat) bool {
	return new(big.Int).Mod(powerOfTen(2*maxDecimals), fraction.Denom()).Sign() == 0
}

func (s *Size) addPlace() error {
	s.Decimals++
	if s.Decimals > maxDecimals {
		return ErrTooFine
	}
	return s.multiply(10)
}

// refineUnit changes to the next finer unit, with no more decimal places than needed.
func (s *Size) refineUnit() error {
	if s.Unit <= number.Seconds {
		return ErrTooFine
	}
	finer := s.Unit - 1
	if err := s.multiply(s.Unit.In(finer)); err != nil {
		return err
	}
	s.account.Notef("some times are no exact decimal in %s, so all times and values are in %s", s.Unit, finer)
	s.Unit, s.Label = finer, finer.String()
	for ; s.Decimals > 0; s.Decimals-- {
		for time := range s.times {
			if *time%10 != 0 {
				return nil
			}
		}
		for time := range s.times {
			*time /= 10
		}
	}
	return nil
}

func (s *Size) multiply(factor int64) error {
	for time := range s.times {
		if max(*time, -*time) >= math.MaxInt64/factor {
			return ErrTooFine
		}
		*time *= factor
	}
	return nil
}

// times yields every time that is tracked.
func (s *Size) times(yield func(*int64) bool) {
	for _, list := range s.tracked {
		for index, time := range *list {
			if time != calendar.Never && !yield(&(*list)[index]) {
				return
			}
		}
	}
	for _, times := range s.walked {
		for time := range times {
			if !yield(time) {
				return
			}
		}
	}
}

// secondsIn returns the length of a unit. No unit counts as seconds.
func secondsIn(unit number.Unit) int64 { return max(unit, number.Seconds).In(number.Seconds) }

func powerOfTen(exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
}
