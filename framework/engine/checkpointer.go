package engine

import (
	"cmp"
	"encoding/json"
	"fmt"
	"sync"
	"time"
)

const (
	defaultCheckpointEvery = 30 * time.Second
	// After a snapshot, the next waits snapshotPause times as long as that one took. So
	// snapshots take at most 1% of the run's time.
	snapshotPause = 100
)

// A checkpointer writes a run's checkpoints. An interrupt can come in the middle of a
// step, when the components cannot be saved. So the checkpointer takes snapshots more
// often than it writes, and always has a recent one. A nil checkpointer does nothing.
type checkpointer struct {
	run   *Run
	every time.Duration
	// nextSnapshot is the earliest time for a snapshot that is only kept in memory.
	nextSnapshot time.Time

	// mutex guards what follows, which the pipeline shares with the caller of Solve.
	mutex      sync.Mutex
	checkpoint checkpoint
	nextWrite  time.Time
	// active is set after the first checkpoint has been written, and cleared before the last.
	active bool
}

func newCheckpointer(r *Run) *checkpointer {
	if r.options.OnCheckpoint == nil {
		return nil
	}
	return &checkpointer{run: r, every: cmp.Or(r.options.CheckpointEvery, defaultCheckpointEvery)}
}

// begin writes the first checkpoint, of the run as it was loaded.
func (c *checkpointer) begin() (err error) {
	if c == nil {
		return nil
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.run.resumed != nil {
		c.checkpoint = *c.run.resumed
	} else {
		c.checkpoint.snapshot = c.snapshot(nil)
	}
	c.checkpoint.Every, c.checkpoint.Pipeline = c.every, pipelineDigest(c.run.plan)
	c.checkpoint.hasLocks = len(c.run.request.Locks) > 0
	c.checkpoint.Request, err = json.Marshal(c.run.request)
	if err == nil {
		err = c.write()
	}
	c.active, c.nextWrite = err == nil, time.Now().Add(c.every)
	return err
}

// safePoint is called between two steps. It takes a snapshot if a snapshot or a write
// is due, and writes the checkpoint if a write is.
func (c *checkpointer) safePoint() {
	if c == nil {
		return
	}
	now := time.Now()
	c.mutex.Lock()
	due := !now.Before(c.nextWrite)
	c.mutex.Unlock()
	if !due && now.Before(c.nextSnapshot) {
		return
	}
	components, err := c.run.tree.Save()
	if err != nil {
		c.run.tree.Halt.Raise(ByError, err)
		return
	}
	snapshot := c.snapshot(components)
	c.nextSnapshot = now.Add(snapshotPause * time.Since(now))
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.checkpoint.snapshot = snapshot
	if due {
		c.writeOrWarn()
		c.nextWrite = time.Now().Add(c.every)
	}
}

func (c *checkpointer) snapshot(components json.RawMessage) snapshot {
	s := snapshot{Position: c.run.position, Components: components}
	s.Position.Scope.Best = s.Position.Scope.Best.Clone()
	_, s.Bound = c.run.thread.Proofs()
	return s
}

// ticks says when to call saveNewBest: at the interval of the checkpoints, but no
// more often than safe points are meant to come.
func (c *checkpointer) ticks() <-chan time.Time {
	if c == nil {
		return nil
	}
	return time.Tick(max(c.every, safePointPeriod))
}

// saveNewBest keeps a long step from holding back a better order: if a write is
// overdue, it writes the last snapshot again, with that order.
func (c *checkpointer) saveNewBest() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.active && !time.Now().Before(c.nextWrite) && c.run.tree.Best().Cost < c.checkpoint.Best.Cost {
		c.writeOrWarn()
	}
}

// finish writes the last checkpoint. After an interrupt or a failure, or if the pipeline has not returned,
// that holds the last snapshot, so that the run can be resumed. Otherwise it records that the run has ended.
func (c *checkpointer) finish(result Result, pipelineReturned bool) error {
	if c == nil {
		return nil
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.active {
		return nil
	}
	c.active = false
	reason := result.StoppedBy
	if pipelineReturned && reason != ByInterrupt && reason != ByError && c.checkpoint.Position.Ended == "" {
		halted, _ := c.run.tree.Halt.Cause()
		if met := cmp.Or(c.run.position.Scope.LimitMet(), halted); met == reason && reason != ByStall {
			c.checkpoint.BeforeEnd = new(c.checkpoint.snapshot)
		}
		c.checkpoint.snapshot = c.snapshot(nil)
		c.checkpoint.Position.Ended, c.checkpoint.Position.Scope.Best = reason, result.Solution
	}
	return c.write()
}

func (c *checkpointer) writeOrWarn() {
	if !c.active {
		return
	}
	if err := c.write(); err != nil {
		c.run.warn(fmt.Errorf("%w; the last checkpoint stands", err))
	}
}

func (c *checkpointer) write() error {
	c.checkpoint.Best, c.checkpoint.Elapsed = c.run.tree.Best(), time.Since(c.run.began)
	data, err := c.checkpoint.encode()
	if err == nil {
		c.run.callBack(func() { err = c.run.options.OnCheckpoint(data) })
	}
	return err
}
