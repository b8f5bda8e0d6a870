package channel

import (
	"sync/atomic"
	"time"
)

// A spinner waits for the other side without sleeping, in two phases. The busy phase keeps the
// core, which is fastest if the other side has a core too. The yielding phase gives up the
// core on each pass, so that two sides on one core take turns. The Python SDK does the same.
type spinner struct {
	busy, yielding phase
	// epoch makes a reading of the clock cheaper than time.Now.
	epoch time.Time
}

// A phase is one way to spin. It keeps a record of its success, and is skipped while it does not pay.
type phase struct {
	yields bool
	// limit is how long one wait may spin. gain estimates the time saved by a wait that ends within it.
	limit, gain time.Duration
	// credit is the time saved less the time lost, at most maxCredit. While it is negative
	// the phase is skipped, and each skip adds retry to it. So the phase is tried again
	// now and then, at a mean cost of at most retry for each wait.
	credit, maxCredit, retry time.Duration
}

func newSpinner() *spinner {
	return &spinner{
		busy: phase{limit: 20 * time.Microsecond, gain: 2 * time.Microsecond, maxCredit: 200 * time.Microsecond, retry: 50},
		// This limit is longer than an idle core takes to wake. Otherwise, once one side had blocked,
		// the other would time out and block too, for ever. It is shorter than a scheduler's time slice.
		yielding: phase{yields: true, limit: 400 * time.Microsecond, gain: 10 * time.Microsecond, maxCredit: 10 * time.Millisecond, retry: 500},
		epoch:    time.Now(),
	}
}

// spin reports whether word has changed from old within a short while.
func (s *spinner) spin(word *atomic.Uint32, old uint32) bool {
	return s.wait(&s.busy, word, old) || s.wait(&s.yielding, word, old)
}

func (s *spinner) wait(p *phase, word *atomic.Uint32, old uint32) bool {
	if p.credit < 0 {
		p.credit += p.retry
		return false
	}
	for began := time.Since(s.epoch); word.Load() == old; {
		if p.yields {
			yield()
		}
		if took := time.Since(s.epoch) - began; took > p.limit {
			p.credit -= min(took, p.maxCredit) // The process may have been suspended.
			return false
		}
	}
	p.credit = min(p.credit+p.gain, p.maxCredit)
	return true
}
