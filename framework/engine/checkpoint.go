package engine

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"example.com/mh/framework"
)

// A checkpoint file is one line, "mh-checkpoint VERSION SHA256", and then the
// JSON of a checkpoint, which is what the checksum covers.
const (
	checkpointHeader  = "mh-checkpoint %d %x\n"
	checkpointVersion = 1
)

type checkpoint struct {
	Job json.RawMessage `json:"job"`
	// Every is the interval at which the run was saved.
	Every time.Duration `json:"every"`
	// Best and Elapsed are as of the writing, which may be after the snapshot.
	Best    framework.Solution `json:"best"`
	Elapsed time.Duration      `json:"elapsed"`
	snapshot
}

// A snapshot is the state of a run at a safe point. Before the first search has
// started, and after the end, it has no components.
type snapshot struct {
	Position   position        `json:"position"`
	Components json.RawMessage `json:"components,omitempty"`
}

func (c *checkpoint) encode() ([]byte, error) {
	body, err := json.Marshal(c)
	if err != nil {
		return nil, err
	}
	body = append(body, '\n')
	return append(fmt.Appendf(nil, checkpointHeader, checkpointVersion, sha256.Sum256(body)), body...), nil
}

func decodeCheckpoint(data []byte) (*checkpoint, Request, error) {
	var (
		version int
		sum     []byte
		c       checkpoint
		job     Request
	)
	header, body, _ := bytes.Cut(data, []byte("\n"))
	if !bytes.HasPrefix(header, []byte("mh-checkpoint ")) {
		return nil, job, errors.New("this is not a checkpoint of mh, or its first line is damaged")
	}
	_, err := fmt.Sscanf(string(header)+"\n", checkpointHeader, &version, &sum)
	if version > checkpointVersion {
		return nil, job, fmt.Errorf("the checkpoint has version %d, from a newer mh; this one reads up to version %d", version, checkpointVersion)
	}
	if actual := sha256.Sum256(body); err != nil || version < 1 || !bytes.Equal(sum, actual[:]) {
		return nil, job, errors.New("the checkpoint is damaged or cut short: its checksum does not match")
	}
	if err = json.Unmarshal(body, &c); err == nil {
		err = json.Unmarshal(c.Job, &job)
	}
	if err != nil {
		return nil, job, fmt.Errorf("the checkpoint is damaged: %w", err)
	}
	return &c, job, nil
}

// Resume loads the run that a checkpoint holds, as of its last safe point.
// Under a limit on evaluations it ends as it would have, left alone. Without
// Options.CheckpointEvery, it keeps its interval.
func Resume(ctx context.Context, data []byte, options Options) (*Run, error) {
	saved, job, err := decodeCheckpoint(data)
	if err != nil {
		return nil, err
	}
	if options.CheckpointEvery == 0 {
		options.CheckpointEvery = saved.Every
	}
	r, err := load(ctx, job, options, saved.Elapsed)
	if err != nil {
		return nil, err
	}
	if err := r.restore(saved); err != nil {
		return nil, errors.Join(fmt.Errorf("the checkpoint does not fit its run: %w", err), r.Close())
	}
	return r, nil
}

func (r *Run) restore(saved *checkpoint) error {
	size := r.tree.instance.Size
	if err := errors.Join(saved.Best.Order.Check(size), saved.Position.Scope.Best.Order.Check(size)); err != nil {
		return err
	}
	if saved.Position.Stage < 0 {
		return errors.New("its stage is negative")
	}
	setUp := r.position.Scope.Elapsed
	r.best, r.position, r.resumed = saved.Best, saved.Position, &saved.snapshot
	r.position.Scope.Best = saved.Position.Scope.Best.Clone()
	r.position.Scope.Elapsed = saved.Elapsed + setUp
	if saved.Components == nil || r.tree.halt.raised.Load() {
		return nil
	}
	return r.tree.restore(saved.Components)
}
