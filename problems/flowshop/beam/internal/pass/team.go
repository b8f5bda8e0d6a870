package pass

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"
)

// A Team shares work among threads until its context ends.
type Team struct {
	Threads int
	context context.Context
	crew    *crew
}

// NewTeam returns a team for one caller. It needs no closing.
func NewTeam(ctx context.Context, threads int) Team {
	return Team{Threads: threads, context: ctx, crew: &crew{awake: make([]atomic.Bool, threads)}}
}

// Stopped reports whether work is to be abandoned. It is cheap.
func (t Team) Stopped() bool { return t.context.Err() != nil }

// Each calls work for every part from 0 to parts-1, unless the team is stopped.
// Calls that overlap have different workers, from 0 to Threads-1. If a call
// panics, Each panics on the caller's goroutine once no other call is under way.
func (t Team) Each(parts int, work func(worker, part int)) {
	if t.Threads == 1 || parts == 1 {
		for part := 0; part < parts && !t.Stopped(); part++ {
			work(0, part)
		}
		return
	}
	task := &task{context: t.context, parts: int64(parts), work: work, taken: make([]atomic.Int64, min(t.Threads, parts))}
	t.crew.current.Store(task)
	for worker := 1; worker < min(t.Threads, parts); worker++ {
		if t.crew.awake[worker].CompareAndSwap(false, true) {
			go t.crew.help(worker)
		}
	}
	task.take(0)
	for task.done.Load() < task.parts {
		runtime.Gosched()
	}
	t.crew.current.Store(nil)
	if cause := task.panicked.Load(); cause != nil {
		panic(*cause)
	}
}

// Ranges is [Team.Each] for the indices 0 to count-1, a short run at a time.
func (t Team) Ranges(count int, work func(worker, first, end int)) {
	const run = 512
	t.Each((count+run-1)/run, func(worker, part int) {
		work(worker, part*run, min(count, (part+1)*run))
	})
}

// A crew holds the helpers of a team. Waking a thread takes longer than the
// pauses within a level do, so a helper lingers for the next task.
type crew struct {
	current atomic.Pointer[task]
	awake   []atomic.Bool // by worker
}

func (c *crew) help(worker int) {
	const linger = 2 * time.Millisecond
	var last *task
	defer c.awake[worker].Store(false)
	for idle := time.Now(); time.Since(idle) < linger; runtime.Gosched() {
		if task := c.current.Load(); task != nil && task != last {
			task.take(worker)
			idle, last = time.Now(), task
		}
	}
}

// A task is one call of [Team.Each]. Parts that a stop skips count as done.
type task struct {
	context context.Context
	parts   int64
	work    func(worker, part int)
	taken   []atomic.Int64 // by stretch
	done    atomic.Int64
	// panicked holds the first panic of a part, with its stack.
	panicked atomic.Pointer[string]
}

// take starts with the worker's own stretch of the parts, whose nodes are still
// in its cache, and then helps with the others.
func (t *task) take(worker int) {
	stretches := int64(len(t.taken))
	for turn := range stretches {
		stretch := (int64(worker) + turn) % stretches
		first, end := t.parts*stretch/stretches, t.parts*(stretch+1)/stretches
		for part := first + t.taken[stretch].Add(1) - 1; part < end; part = first + t.taken[stretch].Add(1) - 1 {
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
