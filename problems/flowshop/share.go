package flowshop

import (
	"time"

	"example.com/mh/framework"
)

func shareParam() framework.Param {
	return framework.Param{
		Name: "max_share", Type: framework.Float, Range: framework.Between(0.001, 1),
		Help: "The share of the time or the evaluations left that it may use; left out, all.",
	}
}

// A share is the part of the limits that one call of a constructor may use.
type share struct {
	env framework.Env
	// time is the share of the time, if that has a limit.
	time time.Duration
	// spareTime and spareEvaluations are what must be left of the limits, or 0.
	spareTime        time.Duration
	spareEvaluations int64
}

// newShare reads the parameter of [shareParam], and counts from now.
func newShare(env framework.Env) share {
	s := share{env: env}
	if !env.Has("max_share") {
		return s
	}
	spare := 1 - env.Float("max_share")
	left, evaluations := env.Remaining()
	if left != framework.Unlimited {
		s.spareTime = time.Duration(spare * float64(left))
		s.time = left - s.spareTime
	}
	if evaluations != framework.Unlimited {
		s.spareEvaluations = int64(spare * float64(evaluations))
	}
	return s
}

// limited reports whether the share is less than the limits.
func (s share) limited() bool { return s.spareTime > 0 || s.spareEvaluations > 0 }

func (s share) remaining() (time.Duration, int64) {
	left, evaluations := s.env.Remaining()
	return left - s.spareTime, evaluations - s.spareEvaluations
}

// usedUp reports whether the share is used up, or a limit is met.
func (s share) usedUp() bool {
	if !s.limited() {
		return s.env.Stopped()
	}
	left, evaluations := s.remaining()
	return left <= 0 || evaluations <= 0 || s.env.Stopped()
}
