package engine

import (
	"cmp"
	"math"
	"time"

	"example.com/mh/framework"
)

// A Scope is the account of a run or of one search in it: its limits, what it
// has used, and the best that it has found.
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
}

const noTarget = math.MinInt64

// open starts the account anew.
func (s *Scope) open(limits framework.Limits) {
	*s = Scope{
		Time:        cmp.Or(limits.Time, framework.Unlimited),
		Evaluations: cmp.Or(limits.Evaluations, framework.Unlimited),
		Stall:       cmp.Or(limits.Stall, framework.Unlimited),
		Target:      noTarget,
		Best:        framework.Solution{Order: s.Best.Order[:0], Cost: framework.Unknown},
	}
	if limits.Target != nil {
		s.Target = *limits.Target
	}
}

func (s *Scope) timed() bool { return s.Time != framework.Unlimited }

// limitMet returns the limit that has been met, or "".
func (s *Scope) limitMet() Reason {
	switch {
	case s.Best.Cost <= s.Target:
		return ByTarget
	case s.Spent >= s.Evaluations:
		return ByEvaluations
	case s.Spent-s.ImprovedAt >= s.Stall:
		return ByStall
	case s.Elapsed >= s.Time:
		return ByTime
	}
	return ""
}

// saturatingAdd adds counts that are not negative, and may be Unlimited.
func saturatingAdd(a, b int64) int64 {
	return a + min(b, framework.Unlimited-a)
}
