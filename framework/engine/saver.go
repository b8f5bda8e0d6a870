package engine

import (
	"cmp"
	"encoding/json"
	"fmt"
	"time"
)

// A saver writes a run's checkpoints. A run is interrupted between safe points,
// where its state cannot be saved, so the saver always holds a recent snapshot.
// A nil saver does nothing.
type saver struct {
	run        *Run
	checkpoint checkpoint
	// nextSnapshot and nextWrite are when those are due.
	nextSnapshot, nextWrite time.Time
	// begun says that the first checkpoint was written.
	begun bool
}

const (
	defaultCheckpointEvery = 30 * time.Second
	// Snapshots take at most one part in snapshotShare of the time.
	snapshotShare = 100
)

func (r *Run) newSaver() *saver {
	if r.options.OnCheckpoint == nil {
		return nil
	}
	return &saver{run: r, checkpoint: checkpoint{Every: cmp.Or(r.options.CheckpointEvery, defaultCheckpointEvery)}}
}

// begin writes the first checkpoint, of the run as it was loaded.
func (s *saver) begin() (err error) {
	if s == nil {
		return nil
	}
	if s.checkpoint.Job, err = json.Marshal(s.run.job); err != nil {
		return err
	}
	if s.run.resumed != nil {
		s.checkpoint.snapshot = *s.run.resumed
	} else {
		s.hold(nil)
	}
	err = s.write()
	s.begun = err == nil
	return err
}

func (s *saver) safePoint() {
	if s == nil {
		return
	}
	now := time.Now()
	due := !now.Before(s.nextWrite)
	if !due && now.Before(s.nextSnapshot) {
		return
	}
	components, err := s.run.tree.save()
	if err != nil {
		s.run.tree.halt.raise(ByError, err)
		return
	}
	s.hold(components)
	s.nextSnapshot = now.Add(snapshotShare * time.Since(now))
	if !due {
		return
	}
	if err := s.write(); err != nil && s.run.options.OnWarning != nil {
		s.run.options.OnWarning(fmt.Errorf("%w; the last checkpoint stands", err))
	}
}

func (s *saver) hold(components json.RawMessage) {
	s.checkpoint.snapshot = snapshot{Position: s.run.position, Components: components}
	s.checkpoint.Position.Scope.Best = s.run.position.Scope.Best.Clone()
}

// finish writes the last checkpoint. A run that was interrupted or failed can go
// on from it; any other just gives its result again.
func (s *saver) finish(result Result) error {
	if s == nil || !s.begun {
		return nil
	}
	if result.StoppedBy != ByInterrupt && result.StoppedBy != ByError {
		s.hold(nil)
		s.checkpoint.Position.Ended = result.StoppedBy
	}
	return s.write()
}

func (s *saver) write() error {
	s.checkpoint.Best, s.checkpoint.Elapsed = s.run.best, time.Since(s.run.began)
	data, err := s.checkpoint.encode()
	if err == nil {
		err = s.run.options.OnCheckpoint(data)
	}
	s.nextWrite = time.Now().Add(s.checkpoint.Every)
	return err
}
