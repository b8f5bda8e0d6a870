package engine

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
)

// A checkpoint file is one line, "mh-checkpoint VERSION SHA256", and then the JSON that
// the checksum covers. Version 2 only adds keys to version 1, but they change what is
// run, so a reader that does not know them must refuse the file. Version 3 adds
// [Request.Locks], and is written only for a run that has any.
const (
	checkpointHeader    = "mh-checkpoint %d %x\n"
	versionWithoutLocks = 2
	checkpointVersion   = 3
)

// ErrNotCheckpoint is returned for data that does not begin as a checkpoint does.
var ErrNotCheckpoint = errors.New("this is not a checkpoint of mh, or its first line is damaged")

type checkpoint struct {
	// hasLocks says that Request holds locks, which decides the version that is written.
	hasLocks bool

	Request json.RawMessage `json:"job"`
	// Pipeline is the [pipelineDigest] of the run that was saved.
	Pipeline string `json:"pipeline,omitempty"`
	// Every is the interval at which the run was saved.
	Every time.Duration `json:"every"`
	// Best and Elapsed date from the writing of the file, so they may be newer than the snapshot.
	Best    framework.Solution `json:"best"`
	Elapsed time.Duration      `json:"elapsed"`
	snapshot
	// BeforeEnd is set if a limit ended the run. It is the last snapshot before that, from which [Extend] goes on.
	BeforeEnd *snapshot `json:"before_end,omitempty"`
}

// A snapshot is the state of a run at a safe point: a moment between two steps of a top-level
// search. Components is nil before the first search has started, and after the run has ended.
type snapshot struct {
	Position   position        `json:"position"`
	Bound      *int64          `json:"bound,omitempty"`
	Components json.RawMessage `json:"components,omitempty"`
}

func (c *checkpoint) encode() ([]byte, error) {
	body, err := json.Marshal(c)
	if err != nil {
		return nil, err
	}
	body = append(body, '\n')
	version := versionWithoutLocks
	if c.hasLocks {
		version = checkpointVersion
	}
	return append(fmt.Appendf(nil, checkpointHeader, version, sha256.Sum256(body)), body...), nil
}

func decodeCheckpoint(data []byte) (*checkpoint, Request, error) {
	var (
		version int
		sum     []byte
		c       checkpoint
		request Request
	)
	header, body, _ := bytes.Cut(data, []byte("\n"))
	if !bytes.HasPrefix(header, []byte("mh-checkpoint ")) {
		return nil, request, ErrNotCheckpoint
	}
	_, err := fmt.Sscanf(string(header)+"\n", checkpointHeader, &version, &sum)
	if version > checkpointVersion {
		return nil, request, fmt.Errorf("the checkpoint has version %d, from a newer mh; this one reads up to version %d", version, checkpointVersion)
	}
	if actual := sha256.Sum256(body); err != nil || version < 1 || !bytes.Equal(sum, actual[:]) {
		return nil, request, errors.New("the checkpoint is damaged or cut short: its checksum does not match")
	}
	err = json.Unmarshal(body, &c)
	if err == nil {
		err = json.Unmarshal(c.Request, &request)
	}
	if err != nil {
		return nil, request, fmt.Errorf("the checkpoint is damaged: %w", err)
	}
	return &c, request, nil
}

// pipelineDigest identifies a plan's components and their parameters.
func pipelineDigest(plan *config.Plan) string {
	text, _ := json.Marshal([]any{plan.Constructor, plan.Searches}) // Nodes hold plain, finite values.
	return fmt.Sprintf("%x", sha256.Sum256(text))
}
