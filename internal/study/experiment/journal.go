package experiment

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"
)

// syncAfter spares tiny runs a wait for the disk. A killed process loses no
// record; a power cut may lose those of the last second.
const syncAfter = time.Second

// A Journal takes the records of one process. It is safe for concurrent use.
type Journal struct {
	folder *Folder
	design *Design

	mutex  sync.Mutex
	file   *os.File // nil until the first record
	synced time.Time
	// broken is the first error in writing. Nothing is written after it, since the file
	// may end in half a line, which would spoil the next record.
	broken error
}

// Journal returns a new journal for runs of design.
func (f *Folder) Journal(design *Design) *Journal {
	return &Journal{folder: f, design: design}
}

// Append fills in which run the record belongs to, and stores it.
func (j *Journal) Append(run Run, record *Record) error {
	record.Config, record.Instance = j.design.Configurations[run.Configuration].Name, j.design.Instances[run.Instance].Name
	record.Seed, record.Fingerprint = run.Seed, j.design.fingerprint(run.Configuration, run.Instance)
	record.Ended = time.Now().UTC()
	line, err := json.Marshal(record)
	if err == nil {
		err = j.write(append(line, '\n'))
	}
	if err != nil {
		return fmt.Errorf("cannot keep the run of %s: %w", j.design.Describe(run), err)
	}
	return nil
}

func (j *Journal) write(line []byte) (err error) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if j.broken != nil {
		return j.broken
	}
	defer func() { j.broken = err }()
	if j.file == nil {
		if err := os.MkdirAll(j.folder.Path("runs"), 0o777); err != nil {
			return err
		}
		name := time.Now().UTC().Format("20060102-150405-") + rand.Text()[:8] + ".jsonl"
		j.file, err = os.OpenFile(j.folder.Path("runs", name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return err
		}
	}
	if _, err := j.file.Write(line); err != nil || time.Since(j.synced) < syncAfter {
		return err
	}
	j.synced = time.Now()
	return j.file.Sync()
}

// Close ends the journal.
func (j *Journal) Close() error {
	if j.file == nil {
		return nil
	}
	return errors.Join(j.file.Sync(), j.file.Close())
}
