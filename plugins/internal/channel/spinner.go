package channel

import (
	"sync/atomic"
	"time"
)

// A spinner waits without sleeping, for as long as that pays. It first keeps its
// core, which is fastest while the other side has one too. It then gives up the core
// at every turn, so that sides that share one take turns. The Python SDK does the same.
type spinner struct {
	busy, yielding phase
	// epoch makes a reading of the clock cheaper than time.Now.
	epoch time.Time
}

// A phase is one way to spin, with an account of whether it pays.
type phase struct {
	yields bool
	// limit is how long one wait may last, and gain about what it saves if it ends sooner.
	limit, gain time.Duration
	// credit is the time saved less the time lost, at most maxCredit. While it is
	// negative the phase is skipped, which earns retry each time. So the trials that
	// find out whether it pays again lose at most that much a wait.
	credit, maxCredit, retry time.Duration
}

func newSpinner() *spinner {
	return &spinner{
		busy: phase{limit: 20 * time.Microsecond, gain: 2 * time.Microsecond, maxCredit: 200 * time.Microsecond, retry: 50},
		// The limit outlasts the waking of an idle core, or both sides would go on
		// blocking once one had. It is less than a time slice lost to a busy process.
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
