package host

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"
	"time"

	"example.com/mh/plugins/internal/wire"
)

const (
	// defaultGrace is how long a call may go on once the run has ended. It is half
	// of the time by which a run may miss its limit.
	defaultGrace = 100 * time.Millisecond
	// tick is how often the watchdog looks. It counts waits in ticks, so that a call
	// reads no clock, and a host that was suspended does not blame the plugin.
	tick = 20 * time.Millisecond
)

var errLate = errors.New("it was still busy when the run ended, and was killed")

// A waiter tells the watchdog how one goroutine's wait for a plugin stands.
type waiter struct {
	// waiting is not nil while the host waits, on behalf of a run that ends with
	// that context.
	waiting atomic.Pointer[context.Context]
	// calls counts the calls that have begun, and signs the signs of life in them.
	calls, signs atomic.Uint64

	// The rest is the watchdog's own.
	seenCalls, seenSigns uint64
	silent, late         time.Duration
}

func (p *plugin) newWaiter() *waiter {
	w := &waiter{}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.waiters = append(p.waiters, w)
	return w
}

// begin starts the wait for a call, which end ends.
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
			if err := p.look(w); err != nil {
				_ = p.fail(err) // The wait returns it.
			}
		}
	}
}

// look adds a tick to a wait, and says whether that has lasted too long. Once the
// run has ended, it asks the plugin to stop.
func (p *plugin) look(w *waiter) error {
	ctx := w.waiting.Load()
	if ctx == nil {
		return nil
	}
	w.silent += tick
	if calls := w.calls.Load(); calls != w.seenCalls {
		w.seenCalls, w.silent, w.late = calls, 0, 0
	}
	if signs := w.signs.Load(); signs != w.seenSigns {
		w.seenSigns, w.silent = signs, 0
	}
	if (*ctx).Err() != nil {
		if !p.askedToStop {
			p.askedToStop = true
			go func() { _, _ = p.Stop(context.Background(), &wire.StopRequest{}) }()
		}
		if w.late += tick; w.late > cmp.Or(p.host.grace, defaultGrace) {
			return errLate
		}
	}
	if w.silent >= p.timeout {
		return p.silence()
	}
	return nil
}
