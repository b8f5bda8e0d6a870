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
	// Snapshots take at most one part in snapshotShare of the time.
	snapshotShare = 100
)

// A checkpointer writes a run's checkpoints. A run is interrupted between safe
// points, where its state cannot be saved, so the checkpointer always holds a
// recent snapshot. A nil checkpointer does nothing.
type checkpointer struct {
	run   *Run
	every time.Duration
	// nextSnapshot is when one is due.
	nextSnapshot time.Time

	// mutex guards what follows, which the pipeline shares with the caller of Solve.
	mutex      sync.Mutex
	checkpoint checkpoint
	nextWrite  time.Time
	// open is set from the first checkpoint to the last.
	open bool
}

func (r *Run) newCheckpointer() *checkpointer {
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
	c.checkpoint.Every, c.checkpoint.Pipeline = c.every, c.run.pipelineDigest()
	if c.checkpoint.Request, err = json.Marshal(c.run.request); err == nil {
		err = c.write()
	}
	c.open, c.nextWrite = err == nil, time.Now().Add(c.every)
	return err
}

// safePoint takes a snapshot and writes it, as far as either is due.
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
	c.nextSnapshot = now.Add(snapshotShare * time.Since(now))
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.checkpoint.snapshot = snapshot; due {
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

// saveNewBest writes the last snapshot with a better order, if a checkpoint is
// due and the pipeline has come to no safe point.
func (c *checkpointer) saveNewBest() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.open && !time.Now().Before(c.nextWrite) && c.run.tree.Best().Cost < c.checkpoint.Best.Cost {
		c.writeOrWarn()
	}
}

// finish writes the last checkpoint; stopped says that the components have. A run
// that was interrupted or failed can go on from it, and any other has ended.
func (c *checkpointer) finish(result Result, stopped bool) error {
	if c == nil {
		return nil
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.open {
		return nil
	}
	c.open = false
	if reason := result.StoppedBy; stopped && reason != ByInterrupt && reason != ByError && c.checkpoint.Position.Ended == "" {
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
	if !c.open {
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
