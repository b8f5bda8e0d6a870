package host

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"example.com/mh/plugins/internal/wire"
)

const (
	// defaultGrace is how long a call may go on after the run has ended. A run may overrun its
	// time limit by 0.2 s, and this leaves half of that for killing the plugin and saving.
	defaultGrace = 100 * time.Millisecond
	// tick is how often the watchdog checks the waits. It measures them by counting ticks, so that
	// calls need not read the clock, and time in which the host was suspended does not count.
	tick = 20 * time.Millisecond
)

var errBusyAfterEnd = errors.New("it was still busy when the run ended, and was killed")

// A waiter is what the watchdog sees of one goroutine that calls a plugin.
type waiter struct {
	// waiting is the run's context while the host waits for the plugin, and otherwise nil.
	waiting atomic.Pointer[context.Context]
	// calls counts the calls that have begun, and lifeSigns the questions and reports within them.
	calls, lifeSigns atomic.Uint64

	// Only the watchdog uses the rest: the two counts at its last tick, the time since
	// either changed, and how long the current call has gone on after the run's end.
	seenCalls, seenSigns uint64
	silent, afterEnd     time.Duration
}

func (p *plugin) newWaiter() *waiter {
	w := &waiter{}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.waiters = append(p.waiters, w)
	return w
}

// begin marks the start of a wait for the plugin. The caller must call end afterwards.
func (w *waiter) begin(ctx *context.Context) {
	w.calls.Add(1)
	w.waiting.Store(ctx)
}

func (w *waiter) end() { w.waiting.Store(nil) }

// watch kills a plugin that keeps the host waiting too long, which ends the wait.
// It returns once the plugin has ended.
func (p *plugin) watch() {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for {
		select {
		case <-p.Exited():
			// A process that the plugin has started may still hold their sockets.
			p.closeChannels()
			return
		case <-ticker.C:
		}
		p.mutex.Lock()
		waiters := p.waiters
		p.mutex.Unlock()
		for _, w := range waiters {
			if err := p.checkWait(w); err != nil {
				_ = p.fail(err) // The wait returns it.
			}
		}
	}
}

// checkWait adds a tick to a wait, and returns an error if the wait has lasted too
// long. Once the run has ended, it asks the plugin to stop.
func (p *plugin) checkWait(w *waiter) error {
	ctx := w.waiting.Load()
	if ctx == nil {
		return nil
	}
	w.silent += tick
	if calls := w.calls.Load(); calls != w.seenCalls {
		w.seenCalls, w.silent, w.afterEnd = calls, 0, 0
	}
	if signs := w.lifeSigns.Load(); signs != w.seenSigns {
		w.seenSigns, w.silent = signs, 0
	}
	if (*ctx).Err() != nil {
		if !p.askedToStop {
			p.askedToStop = true
			go func() { _, _ = p.Stop(context.Background(), &wire.StopRequest{}) }()
		}
		w.afterEnd += tick
		if w.afterEnd > p.grace {
			return errBusyAfterEnd
		}
	}
	if w.silent >= p.timeout {
		return p.silence()
	}
	return nil
}
