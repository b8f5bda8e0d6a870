// Package installed finds the published plugins that mh init has installed, and
// checks them against their locks. It reads only the disk.
package installed

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"example.com/mh/internal/run/language"
)

// Root is the folder, beside the lock file, that holds all that mh init installs.
const Root = ".mh"

// The file at the top of a plugin's source that tells its language.
const (
	GoModule     = "go.mod"
	PythonScript = "plugin.py"
)

// A Folder holds one commit of one plugin: its source and, if that is in Go, the program.
type Folder string

// FolderOf returns where a block's locked commit is installed. Each commit has a folder of
// its own, so that a checkpoint or an experiment keeps its plugin after an upgrade.
func FolderOf(block language.Plugin) Folder {
	return Folder(filepath.Join(block.LockDir, Root, "plugins", fmt.Sprintf("%s-%.12s", block.Lock.Plugin, block.Lock.Commit)))
}

// Source returns the folder of the author's files.
func (f Folder) Source() string { return filepath.Join(string(f), "source") }

// Has reports whether the source has a file of that name at its top.
func (f Folder) Has(name string) bool {
	info, err := os.Lstat(filepath.Join(f.Source(), name))
	return err == nil && info.Mode().IsRegular()
}

// Program returns the path of the program for this platform, built from a source in Go.
func (f Folder) Program() string {
	name := "plugin-" + runtime.GOOS + "-" + runtime.GOARCH
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	return filepath.Join(string(f), name)
}

// ProgramHash returns the path of the file that holds the SHA-256 of the program as it was built.
func (f Folder) ProgramHash() string { return f.Program() + ".sha256" }

var (
	// ErrMissing says that a locked commit has not been installed.
	ErrMissing = errors.New("is not installed")
	// ErrNotBuilt says that its source is in place, but was built only on another platform.
	ErrNotBuilt = errors.New("is not built for " + runtime.GOOS + "/" + runtime.GOARCH)
)

// Check reports why the folder does not hold what a lock says. The error is to follow the plugin's name.
func (f Folder) Check(lock language.Lock) error {
	sum, err := HashSource(f.Source())
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return ErrMissing
	case err != nil:
		return fmt.Errorf("cannot be checked: %w", err)
	case sum != lock.SHA256:
		return fmt.Errorf("differs from its lock: the files in %s have changed", f.Source())
	case !f.Has(GoModule):
		return nil
	}
	built, err := os.ReadFile(f.ProgramHash())
	if err != nil {
		return ErrNotBuilt
	}
	if sum, _ := HashFile(f.Program()); sum != string(built) {
		return fmt.Errorf("differs from what was built: %s has changed", f.Program())
	}
	return nil
}

// Command returns the command that starts a published plugin, if the block's lock fits
// the block and the installed files fit the lock.
func Command(block language.Plugin) ([]string, error) {
	lock := block.Lock
	if lock == (language.Lock{}) {
		return nil, fmt.Errorf("it is not installed, nor in %s; run 'mh init' on the configuration", language.LockFile)
	}
	if err := errors.Join(lock.Check(), CheckLockFits(block)); err != nil {
		return nil, err
	}
	folder := FolderOf(block)
	if err := folder.Check(lock); err != nil {
		return nil, fmt.Errorf("%s %w; run 'mh init' on the configuration, checkpoint or experiment", lock.Tag, err)
	}
	if folder.Has(GoModule) {
		return []string{folder.Program()}, nil
	}
	python := "python3"
	if runtime.GOOS == "windows" {
		python = "python"
	}
	return []string{python, "-B", filepath.Join(folder.Source(), PythonScript)}, nil // -B writes no bytecode.
}
