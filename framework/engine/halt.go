package engine

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

var errTimeUp = errors.New("the time is up")

// A halt ends all threads of a run at once.
type halt struct {
	ctx    context.Context
	cancel context.CancelFunc
	// raised mirrors ctx, and is cheaper to ask.
	raised atomic.Bool

	mutex  sync.Mutex
	reason Reason
	err    error
}

func newHalt(values context.Context) *halt {
	h := &halt{}
	h.ctx, h.cancel = context.WithCancel(context.WithoutCancel(values))
	return h
}

// follow raises the halt when ctx ends, until release is called.
func (h *halt) follow(ctx context.Context) (release func() bool) {
	raise := func() {
		if errors.Is(context.Cause(ctx), errTimeUp) {
			h.raise(ByTime, nil)
		} else {
			h.raise(ByInterrupt, nil)
		}
	}
	if ctx.Err() != nil {
		raise()
	}
	return context.AfterFunc(ctx, raise)
}

// raise keeps the first reason only: a call that fails because the run is
// ending is no failure of the run.
func (h *halt) raise(reason Reason, err error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.reason == "" {
		h.reason, h.err = reason, err
		h.raised.Store(true)
		h.cancel()
	}
}

func (h *halt) cause() (Reason, error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.reason, h.err
}

// protect runs components' code, and turns a panic into a failure of the run so
// that the best solution is not lost.
func (h *halt) protect(work func()) {
	defer func() {
		if cause := recover(); cause != nil {
			h.raise(ByError, fmt.Errorf("a component panicked: %v\n%s", cause, debug.Stack()))
		}
	}()
	work()
}
