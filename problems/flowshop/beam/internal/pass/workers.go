package pass

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"
)

// Workers shares the work of a level among threads, until a context ends.
type Workers struct {
	Threads int
	context context.Context
	helpers *helpers
}

// NewWorkers returns workers for one calling goroutine. They need no closing.
func NewWorkers(ctx context.Context, threads int) Workers {
	return Workers{Threads: threads, context: ctx, helpers: &helpers{awake: make([]atomic.Bool, threads)}}
}

// Stopped reports whether work is to be abandoned. It is cheap.
func (w Workers) Stopped() bool { return w.context.Err() != nil }

// Each calls work for every part from 0 to parts-1, until the context ends.
// Calls that overlap have different workers, from 0 to Threads-1. If a call
// panics, Each panics on the caller's goroutine once no other call is under way.
func (w Workers) Each(parts int, work func(worker, part int)) {
	if w.Threads == 1 || parts == 1 {
		for part := 0; part < parts && !w.Stopped(); part++ {
			work(0, part)
		}
		return
	}
	task := &task{context: w.context, parts: int64(parts), work: work, taken: make([]atomic.Int64, min(w.Threads, parts))}
	w.helpers.current.Store(task)
	for worker := 1; worker < min(w.Threads, parts); worker++ {
		if w.helpers.awake[worker].CompareAndSwap(false, true) {
			go w.helpers.help(worker)
		}
	}
	task.take(0)
	for task.done.Load() < task.parts {
		runtime.Gosched()
	}
	w.helpers.current.Store(nil)
	if cause := task.panicked.Load(); cause != nil {
		panic(*cause)
	}
}

// Ranges is [Workers.Each] for the indices 0 to count-1, a short run at a time.
func (w Workers) Ranges(count int, work func(worker, first, end int)) {
	const run = 512
	w.Each((count+run-1)/run, func(worker, part int) {
		work(worker, part*run, min(count, (part+1)*run))
	})
}

// helpers are the goroutines that work beside the caller. Waking a thread takes
// longer than the pauses within a level, so each polls for the next task for a
// while before it ends.
type helpers struct {
	current atomic.Pointer[task]
	awake   []atomic.Bool // by worker
}

func (h *helpers) help(worker int) {
	const idleLimit = 2 * time.Millisecond
	var last *task
	defer h.awake[worker].Store(false)
	for idle := time.Now(); time.Since(idle) < idleLimit; runtime.Gosched() {
		if task := h.current.Load(); task != nil && task != last {
			task.take(worker)
			idle, last = time.Now(), task
		}
	}
}

// A task is one call of [Workers.Each]. Parts that a stop skips count as done.
type task struct {
	context context.Context
	parts   int64
	work    func(worker, part int)
	taken   []atomic.Int64 // the parts taken from each worker's range
	done    atomic.Int64
	// panicked holds the first panic of a part, with its stack.
	panicked atomic.Pointer[string]
}

// take runs parts until none is left. The worker starts with its own range of them, whose nodes are
// still in its cache, and then takes from the other workers' ranges.
func (t *task) take(worker int) {
	ranges := int64(len(t.taken))
	for turn := range ranges {
		owner := (int64(worker) + turn) % ranges
		first, end := t.parts*owner/ranges, t.parts*(owner+1)/ranges
		for part := first + t.taken[owner].Add(1) - 1; part < end; part = first + t.taken[owner].Add(1) - 1 {
			t.run(worker, int(part))
		}
	}
}

func (t *task) run(worker, part int) {
	defer func() {
		if cause := recover(); cause != nil {
			t.panicked.CompareAndSwap(nil, new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
		}
		t.done.Add(1)
	}()
	if t.context.Err() == nil && t.panicked.Load() == nil {
		t.work(worker, part)
	}
}
