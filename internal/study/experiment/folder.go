package experiment

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/rogpeppe/go-internal/lockedfile"

	"example.com/mh/internal/support/atomicfile"
)

const designFile = "experiment.json"

// ErrNoExperiment says that a folder holds no design.
var ErrNoExperiment = errors.New("holds no experiment")

// A Folder is where an experiment is kept, or will be. It is safe for
// concurrent use.
type Folder struct {
	Dir      string
	contents sync.Map // by checksum
}

// Path returns the path of something in the folder.
func (f *Folder) Path(names ...string) string {
	return filepath.Join(append([]string{f.Dir}, names...)...)
}

// Design reads the design.
func (f *Folder) Design() (*Design, error) {
	if info, err := os.Stat(f.Dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file, and an experiment is a folder", f.Dir)
	}
	path := f.Path(designFile)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s %w: there is no %s in it", f.Dir, ErrNoExperiment, designFile)
	} else if err != nil {
		return nil, err
	}
	design := &Design{}
	err = json.Unmarshal(data, design)
	if design.Schema > latestSchema {
		return nil, fmt.Errorf("%s has schema %d, and this mh reads up to %d; use a later release", path, design.Schema, latestSchema)
	}
	if err == nil && design.Schema < firstSchema {
		err = errors.New("it has no schema")
	}
	if err == nil {
		err = design.Check()
	}
	if err != nil {
		return nil, fmt.Errorf("%s is not the design of an experiment: %w", path, err)
	}
	return design, nil
}

// Save makes design the folder's design, after copying its inputs there.
func (f *Folder) Save(design *Design) error {
	if err := design.Check(); err != nil {
		return err
	}
	if err := os.MkdirAll(f.Path("inputs"), 0o777); err != nil {
		return err
	}
	for _, file := range design.Files() {
		if err := f.store(file); err != nil {
			return err
		}
	}
	design.Schema = design.oldestSchema()
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(design); err != nil {
		return err
	}
	return atomicfile.Write(f.Path(designFile), text.Bytes())
}

// Locked makes the folder if need be, and calls change while no other process
// is in such a call. On a file system without locks it calls change all the
// same: every file is replaced atomically, so the worst outcome is a stale one.
func (f *Folder) Locked(change func() error) error {
	if err := os.MkdirAll(f.Dir, 0o777); err != nil {
		return err
	}
	if unlock, err := lockedfile.MutexAt(f.Path(".lock")).Lock(); err == nil {
		defer unlock()
	}
	return change()
}
