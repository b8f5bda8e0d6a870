package table

import (
	"math"

	"example.com/mh/problems/flowshop/internal/format/number"
)

// An estimate is a cell's value, and how far its last digit may be off.
type estimate struct{ value, slack float64 }

// estimate returns a cell's value, in seconds if it has a unit.
func (t *table) estimate(n *notation, record int, f *field) (estimate, bool) {
	value, unit, err := n.measure(t.at(record, f).Text(), f.Unit)
	scale := 1.0
	if unit != 0 {
		scale = float64(unit.In(number.Seconds))
	}
	e := estimate{value: value.Float() * scale}
	if value.Places > 0 {
		e.slack = math.Pow10(-value.Places) / 2 * scale
	}
	return e, err == nil
}

// A sum gathers values for comparison with a cell that may sum them up.
type sum struct {
	estimate
	count           int
	least, greatest float64
}

func (s *sum) add(e estimate) {
	if s.count++; s.count == 1 {
		s.least = e.value
	}
	s.value, s.slack = s.value+e.value, s.slack+e.slack
	s.least, s.greatest = min(s.least, e.value), max(s.greatest, e.value)
}

func (s *sum) isTotal(e estimate) bool {
	return math.Abs(s.value-e.value) <= s.slack+e.slack+s.value*1e-12
}

func (s *sum) isSummary(e estimate) bool {
	return s.count > 1 && (e.value == s.least || e.value == s.greatest || math.Abs(s.value/float64(s.count)-e.value) <= 0.5+e.slack)
}
