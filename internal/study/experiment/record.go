package experiment

import (
	"encoding/json"
	"math"
	"strconv"
	"time"
)

// A Record tells how a run ended. It has either a Value or an Error.
type Record struct {
	Config   string `json:"config"`
	Instance string `json:"instance"`
	Seed     int64  `json:"seed"`
	// Value is exact, and in the user's units.
	Value       json.Number `json:"value,omitempty"`
	Error       string      `json:"error,omitempty"`
	Seconds     float64     `json:"seconds"`
	Evaluations int64       `json:"evaluations"`
	StoppedBy   string      `json:"stopped_by"`
	// Order holds positions in the file, from 1.
	Order []int `json:"order,omitempty"`
	Trace Trace `json:"trace,omitempty"`
	// Build identifies the mh that made the run, and Machine its processor.
	Build       string    `json:"build"`
	Machine     string    `json:"machine"`
	Kernel      string    `json:"kernel,omitempty"`
	Ended       time.Time `json:"ended"`
	Fingerprint string    `json:"fingerprint"`
}

// Failed reports whether the run ended without a value.
func (r *Record) Failed() bool { return r.Error != "" }

// supersedes says which of two records of one run counts: the first to succeed,
// so that a result never changes, or else the latest failure.
func (r *Record) supersedes(other *Record) bool {
	switch {
	case r.Failed() != other.Failed():
		return other.Failed()
	case r.Failed():
		return r.Ended.After(other.Ended)
	}
	return r.Ended.Before(other.Ended)
}

// A Trace is the best value of a run as it improved.
type Trace []Point

// A Point holds the seconds and evaluations spent, and the value reached.
type Point [3]float64

// The members of a [Point].
const (
	Seconds = iota
	Evaluations
	Value
)

// resolution is the factor by which thinning may delay an improvement.
const resolution = 1.05

// Add notes an improvement. To keep traces short, it replaces the last point if the
// new one is within 5% of the last but one, in both time and evaluations.
func (t *Trace) Add(point Point) {
	point[Seconds] = math.Round(point[Seconds]*1e6) / 1e6
	if n := len(*t); n >= 2 {
		anchor := (*t)[n-2]
		if point[Seconds] <= anchor[Seconds]*resolution && point[Evaluations] <= anchor[Evaluations]*resolution {
			*t = (*t)[:n-1]
		}
	}
	*t = append(*t, point)
}

func isNumber(text string) bool {
	value, err := strconv.ParseFloat(text, 64)
	return err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}
