package planning

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/number"
)

// A tick is the last decimal place of the shop's times. Where a new time is not a
// whole number of ticks, the shop gains decimal places. If no number of those
// would do, as for 20 minutes in hours, it changes to a finer unit.

// maxDecimals is the most decimal places at which a week still fits an int64 in ticks.
const maxDecimals = 12

var errTooFine = errors.New("makes the times so large or so fine that they could overflow a 64-bit integer")

// duration reads a cell as ticks. A number that names no unit has the given one,
// or else that of bare numbers.
func (p *planner) duration(s sheet, row, column int, headed number.Unit) (int64, error) {
	value, unit, err := s.At(row, column).Duration()
	if err != nil {
		return 0, fmt.Errorf("%s, %w", s.where, err)
	}
	for _, fallback := range []number.Unit{headed, p.bareUnit} {
		if unit == 0 {
			unit = fallback
		}
	}
	ticks, err := p.ticks(value, unit)
	if err != nil {
		return 0, s.entry(row, column).fail("%w", err)
	}
	return ticks, nil
}

func (p *planner) ticks(value number.Number, unit number.Unit) (int64, error) {
	switch {
	case value.Units == 0, unit == p.unit && value.Places == p.shop.Decimals:
		return value.Units, nil
	case p.unit == 0 && unit != 0:
		return 0, fmt.Errorf("is in %s, but the jobs' times name no unit; give it with --unit, or in headings such as \"Cut (min)\"", unit)
	case unit != p.unit && max(unit, p.unit) >= number.Days:
		return 0, fmt.Errorf("is in %s and the jobs' times are in %s, but mh cannot know how long the shop works in a day; use one unit", unit, p.unit)
	}
	amount := new(big.Rat).SetFrac(big.NewInt(value.Units), powerOfTen(value.Places))
	return p.fit(amount.Mul(amount, big.NewRat(secondsIn(unit), 1)))
}

// secondsToTicks returns working time in ticks.
func (p *planner) secondsToTicks(seconds int64) (int64, error) {
	return p.fit(big.NewRat(seconds, 1))
}

// fit refines the shop's scale until some seconds are a whole number of ticks,
// and returns that number.
func (p *planner) fit(seconds *big.Rat) (int64, error) {
	for {
		ticks := new(big.Rat).SetFrac(powerOfTen(p.shop.Decimals), big.NewInt(secondsIn(p.unit)))
		var err error
		switch ticks.Mul(ticks, seconds); {
		case ticks.IsInt() && ticks.Num().IsInt64() && ticks.Num().Int64() != shop.NoDue:
			return ticks.Num().Int64(), nil
		case ticks.IsInt():
			err = errTooFine
		case new(big.Int).Mod(powerOfTen(2*maxDecimals), ticks.Denom()).Sign() == 0:
			err = p.addPlace()
		default:
			err = p.refineUnit()
		}
		if err != nil {
			return 0, err
		}
	}
}

func (p *planner) addPlace() error {
	if p.shop.Decimals++; p.shop.Decimals > maxDecimals {
		return errTooFine
	}
	return p.multiply(10)
}

// refineUnit changes to the next finer unit, with no more decimal places than needed.
func (p *planner) refineUnit() error {
	if p.unit <= number.Seconds {
		return errTooFine
	}
	if err := p.multiply(p.unit.In(p.unit - 1)); err != nil {
		return err
	}
	p.notef("some times are no exact decimal in %s, so all times and values are in %s", p.unit, p.unit-1)
	p.unit--
	p.shop.Unit = p.unit.String()
	for ; p.shop.Decimals > 0; p.shop.Decimals-- {
		for time := range p.times {
			if *time%10 != 0 {
				return nil
			}
		}
		for time := range p.times {
			*time /= 10
		}
	}
	return nil
}

func (p *planner) multiply(factor int64) error {
	for time := range p.times {
		if max(*time, -*time) >= math.MaxInt64/factor {
			return errTooFine
		}
		*time *= factor
	}
	return nil
}

// times yields every time that is on the shop's scale.
func (p *planner) times(yield func(*int64) bool) {
	s := p.shop
	for _, times := range [][]int64{s.Times, s.Due, s.Release, s.Setups, s.Changeovers, s.FirstSetups, s.Ready, p.setupTimes} {
		for index := range times {
			if times[index] != shop.NoDue && !yield(&times[index]) {
				return
			}
		}
	}
}

func (p *planner) scale() (calendar.Scale, error) {
	if p.shop.Decimals > maxDecimals {
		return calendar.Scale{}, fmt.Errorf("%s: times with more than %d decimal places cannot have dates", p.settings.Name, maxDecimals)
	}
	return calendar.Scale{Ticks: powerOfTen(p.shop.Decimals).Int64(), Seconds: secondsIn(p.unit)}, nil
}

// secondsIn returns the length of a unit. No unit counts as seconds.
func secondsIn(unit number.Unit) int64 { return max(unit, number.Seconds).In(number.Seconds) }

func powerOfTen(exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
}
