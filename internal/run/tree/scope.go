package tree

import (
	"cmp"
	"math"
	"time"

	"example.com/mh/framework"
)

// A Reason says why a run or a search ended.
type Reason string

// The reasons, which package engine explains.
const (
	ByFinishing   Reason = "finished"
	ByProof       Reason = "optimal"
	ByTime        Reason = "time"
	ByEvaluations Reason = "evaluations"
	ByTarget      Reason = "target"
	ByStall       Reason = "stall"
	ByInterrupt   Reason = "interrupt"
	ByError       Reason = "error"
)

// A Scope holds the limits of a run or of one search in it, what has been used
// of them, and the best solution found under them.
type Scope struct {
	// Time, Evaluations and Stall are [framework.Unlimited] if they set no
	// limit, and Target is the least int64.
	Time        time.Duration `json:"time"`
	Evaluations int64         `json:"evaluations"`
	Stall       int64         `json:"stall"`
	Target      int64         `json:"target"`

	Elapsed time.Duration      `json:"elapsed"`
	Spent   int64              `json:"spent"`
	Best    framework.Solution `json:"best"`
	// ImprovedAt is what Spent was when Best was found.
	ImprovedAt int64 `json:"improved_at"`
	// Constructing is set until a component has made a complete order. Stall does not count
	// meanwhile, because the partial orders that a constructor evaluates cannot be a new best.
	Constructing bool `json:"constructing,omitempty"`
}

const noTarget = math.MinInt64

// Open starts the scope anew.
func (s *Scope) Open(limits framework.Limits) {
	*s = Scope{Best: framework.Solution{Order: s.Best.Order[:0], Cost: framework.Unknown}, Constructing: limits.Stall > 0}
	s.SetLimits(limits)
}

// SetLimits sets new limits, which count from now: what has been used is added to them.
func (s *Scope) SetLimits(limits framework.Limits) {
	s.Time = saturatingAdd(s.Elapsed, cmp.Or(limits.Time, framework.Unlimited))
	s.Evaluations = saturatingAdd(s.Spent, cmp.Or(limits.Evaluations, framework.Unlimited))
	s.Stall, s.ImprovedAt = cmp.Or(limits.Stall, framework.Unlimited), s.Spent
	s.Target = noTarget
	if limits.Target != nil {
		s.Target = *limits.Target
	}
}

// Timed reports whether there is a limit on time.
func (s *Scope) Timed() bool { return s.Time != framework.Unlimited }

// progress returns the larger of the shares used of the time and the evaluations. If
// neither has a limit, ok is false.
func (s *Scope) progress() (share float64, ok bool) {
	if s.Timed() {
		share, ok = float64(s.Elapsed)/float64(max(s.Time, 1)), true
	}
	if s.Evaluations != framework.Unlimited {
		share, ok = max(share, float64(s.Spent)/float64(max(s.Evaluations, 1))), true
	}
	return min(share, 1), ok
}

// stallLeft returns the evaluations that may yet pass without a new best.
func (s *Scope) stallLeft() int64 {
	if s.Constructing || s.Stall == framework.Unlimited {
		return framework.Unlimited
	}
	return s.Stall - (s.Spent - s.ImprovedAt)
}

// LimitMet returns the limit that has been met, or "".
func (s *Scope) LimitMet() Reason {
	switch {
	case s.Best.Cost <= s.Target:
		return ByTarget
	case s.Spent >= s.Evaluations:
		return ByEvaluations
	case s.stallLeft() <= 0:
		return ByStall
	case s.Elapsed >= s.Time:
		return ByTime
	}
	return ""
}

// saturatingAdd adds counts that are not negative, and may be Unlimited.
func saturatingAdd[T ~int64](a, b T) T {
	return a + min(b, framework.Unlimited-a)
}
