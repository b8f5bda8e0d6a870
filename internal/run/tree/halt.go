package tree

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// ErrTimeUp is the cause of a context that a limit on time has ended.
var ErrTimeUp = errors.New("the time is up")

// A Halt stops all threads of a run at once: on an interrupt, a failure, or the
// end of its time. Any goroutine may use it.
type Halt struct {
	ctx    context.Context
	cancel context.CancelFunc
	// raised mirrors ctx, and is cheaper to ask.
	raised atomic.Bool

	mutex  sync.Mutex
	reason Reason
	err    error
}

// NewHalt returns a halt whose context carries the values of the given one, but is not cancelled with it.
func NewHalt(values context.Context) *Halt {
	h := &Halt{}
	h.ctx, h.cancel = context.WithCancel(context.WithoutCancel(values))
	return h
}

// Follow raises the halt when ctx ends, until release is called.
func (h *Halt) Follow(ctx context.Context) (release func() bool) {
	raise := func() {
		if errors.Is(context.Cause(ctx), ErrTimeUp) {
			h.Raise(ByTime, nil)
		} else {
			h.Raise(ByInterrupt, nil)
		}
	}
	if ctx.Err() != nil {
		raise()
	}
	return context.AfterFunc(ctx, raise)
}

// Raise halts the run. Only the first reason is kept, so that a call that fails because
// the run is already ending does not become the run's error.
func (h *Halt) Raise(reason Reason, err error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.reason == "" {
		h.reason, h.err = reason, err
		h.raised.Store(true)
		h.cancel()
	}
}

// Raised reports whether the run has halted. It is cheap.
func (h *Halt) Raised() bool { return h.raised.Load() }

// Context ends when the run halts.
func (h *Halt) Context() context.Context { return h.ctx }

// Release ends the context of a run that is over.
func (h *Halt) Release() { h.cancel() }

// Cause returns what Raise was first given, or "".
func (h *Halt) Cause() (Reason, error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.reason, h.err
}

// protect runs components' code, and turns a panic into a failure of the run so
// that the best solution is not lost.
func (h *Halt) protect(work func()) {
	defer func() {
		if cause := recover(); cause != nil {
			h.Raise(ByError, fmt.Errorf("a component panicked: %v\n%s", cause, debug.Stack()))
		}
	}()
	work()
}
