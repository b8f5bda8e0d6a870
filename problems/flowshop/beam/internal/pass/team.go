package pass

import (
	"context"
	"sync"
	"sync/atomic"
)

// A Team shares work among threads until its context ends.
type Team struct {
	Context context.Context
	Threads int
}

// Stopped reports whether work is to be abandoned. It is cheap.
func (t Team) Stopped() bool { return t.Context.Err() != nil }

// Each calls work for every part from 0 to parts-1, unless the team is stopped.
// Calls that overlap have different workers, from 0 to Threads-1.
func (t Team) Each(parts int, work func(worker, part int)) {
	if t.Threads == 1 || parts == 1 {
		for part := 0; part < parts && !t.Stopped(); part++ {
			work(0, part)
		}
		return
	}
	var next atomic.Int64
	take := func(worker int) {
		for part := int(next.Add(1)) - 1; part < parts && !t.Stopped(); part = int(next.Add(1)) - 1 {
			work(worker, part)
		}
	}
	var helpers sync.WaitGroup
	for worker := 1; worker < min(t.Threads, parts); worker++ {
		helpers.Go(func() { take(worker) })
	}
	take(0)
	helpers.Wait()
}

// Ranges is [Team.Each] for the indices 0 to count-1, a short run at a time.
func (t Team) Ranges(count int, work func(worker, first, end int)) {
	const run = 512
	t.Each((count+run-1)/run, func(worker, part int) {
		work(worker, part*run, min(count, (part+1)*run))
	})
}
