package number

import "math"

// A Series is a list of numbers on one scale: each is Values[i] × 10^-Places.
// The zero Series stands for data that an instance does not have.
type Series struct {
	Values []int64
	Places int
	// Rounded counts the numbers that were rounded.
	Rounded int
	// Absent is set where there is no number, and the value is 0. It is nil if
	// there is one everywhere.
	Absent []bool
}

// NewSeries returns a series of zeros.
func NewSeries(length int) Series { return Series{Values: make([]int64, length)} }

// Set stores a number, on a finer scale for all if it needs one.
func (s *Series) Set(index int, n Number) error {
	if n.Rounded {
		s.Rounded++
	}
	if err := s.Refine(n.Places); err != nil {
		return err
	}
	s.Values[index] = n.Units
	return shift(s.Values[index:index+1], s.Places-n.Places)
}

// SetAbsent records that there is no number at an index.
func (s *Series) SetAbsent(index int) {
	if s.Absent == nil {
		s.Absent = make([]bool, len(s.Values))
	}
	s.Absent[index] = true
}

// Refine gives the series at least that many decimal places.
func (s *Series) Refine(places int) error {
	if places <= s.Places {
		return nil
	}
	more := places - s.Places
	s.Places = places
	return shift(s.Values, more)
}

func shift(values []int64, places int) error {
	for range places {
		for index, value := range values {
			if max(value, -value) > math.MaxInt64/10 {
				return ErrRange
			}
			values[index] = value * 10
		}
	}
	return nil
}
