package tabular

import (
	"math"

	"example.com/mh/problems/internal/number"
)

// An approximation is a cell's value, and how far its last digit may be off.
type approximation struct{ value, tolerance float64 }

// approximation returns a cell's value, in seconds if it has a unit.
func (s *sums) approximation(record int, f *field) (approximation, bool) {
	cell := s.table.at(record, f).Text()
	if number.IsDash(cell) {
		return approximation{}, true
	}
	value, unit, err := s.notation.measure(cell, f)
	scale := 1.0
	if unit != 0 {
		scale = float64(unit.In(number.Seconds))
	}
	e := approximation{value: value.Float() * scale}
	if value.Places > 0 {
		e.tolerance = math.Pow10(-value.Places) / 2 * scale
	}
	return e, err == nil
}

// A sum gathers values for comparison with a cell that may sum them up.
type sum struct {
	approximation
	count           int
	least, greatest float64
}

func (s *sum) add(e approximation) {
	s.count++
	if s.count == 1 {
		s.least = e.value
	}
	s.value, s.tolerance = s.value+e.value, s.tolerance+e.tolerance
	s.least, s.greatest = min(s.least, e.value), max(s.greatest, e.value)
}

func (s *sum) isTotal(e approximation) bool {
	return math.Abs(s.value-e.value) <= s.tolerance+e.tolerance+s.value*1e-12
}

func (s *sum) isSummary(e approximation) bool {
	return s.count > 1 && (e.value == s.least || e.value == s.greatest || math.Abs(s.value/float64(s.count)-e.value) <= 0.5+e.tolerance)
}
