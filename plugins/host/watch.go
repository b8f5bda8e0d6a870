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
	// Silence is counted in ticks, so that a host that was suspended for a while
	// does not blame the plugin.
	ticksPerTimeout = 4
)

var errLate = errors.New("it was still busy when the run ended, and was killed")

// A watch kills a plugin that keeps the host waiting too long, which ends the wait.
type watch struct {
	silentTicks atomic.Int32
	done        chan struct{}
	release     func() bool
	timer       *time.Timer
}

// watch begins a wait for the plugin on behalf of a run that ends with ctx.
func (p *plugin) watch(ctx context.Context) *watch {
	w := &watch{done: make(chan struct{})}
	w.timer = time.AfterFunc(p.timeout/ticksPerTimeout, func() { p.countSilence(w) })
	w.release = context.AfterFunc(ctx, func() { p.awaitEnd(w) })
	return w
}

// heard notes a sign of life.
func (w *watch) heard() { w.silentTicks.Store(0) }

func (w *watch) end() {
	w.timer.Stop()
	w.release()
	close(w.done)
}

// lasts reports whether the wait is still going on after a while.
func (w *watch) lasts(while time.Duration) bool {
	select {
	case <-w.done:
		return false
	case <-time.After(while):
		return true
	}
}

func (p *plugin) countSilence(w *watch) {
	for w.silentTicks.Add(1) < ticksPerTimeout {
		if !w.lasts(p.timeout / ticksPerTimeout) {
			return
		}
	}
	_ = p.fail(p.silence()) // The wait returns it.
}

// awaitEnd asks the plugin to stop, and kills it if it does not.
func (p *plugin) awaitEnd(w *watch) {
	go p.stopOnce.Do(func() { _, _ = p.Stop(context.Background(), &wire.StopRequest{}) })
	if w.lasts(cmp.Or(p.host.grace, defaultGrace)) {
		_ = p.fail(errLate)
	}
}
