package language

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/gohcl"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
)

// LockFile is the name of the file that holds the locks of all configurations in its folder.
const LockFile = "mh.lock.hcl"

const (
	lockFormat = 1
	lockHeader = "# Written by \"mh init\". Keep it with the configurations, in version control.\n"
)

// A Lock is what mh init chose for a published plugin.
type Lock struct {
	// Plugin is the name of the block.
	Plugin string `json:"plugin" hcl:"name,label"`
	Source string `json:"source" hcl:"source"`
	Tag    string `json:"tag" hcl:"tag"`
	Commit string `json:"commit" hcl:"commit"`
	// SHA256 is the hash of the plugin's files, in hexadecimal.
	SHA256 string `json:"sha256" hcl:"sha256"`
}

type lockFile struct {
	Format int    `hcl:"format"`
	Locks  []Lock `hcl:"plugin,block"`
}

var commitID = regexp.MustCompile(`^(?:[0-9a-f]{40}|[0-9a-f]{64})$`)

// Check reports a lock that is malformed. Its name and commit become part of a path, and its source goes to git.
func (l Lock) Check() error {
	if !pluginName.MatchString(l.Plugin) || !gitURL.MatchString(l.Source) || !commitID.MatchString(l.Commit) || !checksum.MatchString(l.SHA256) {
		return fmt.Errorf("the lock of plugin %q is damaged: its name, source, commit or sha256 is malformed", l.Plugin)
	}
	return nil
}

// FindLock returns the lock of the named plugin, or the zero Lock.
func FindLock(locks []Lock, plugin string) Lock {
	if k := slices.IndexFunc(locks, func(lock Lock) bool { return lock.Plugin == plugin }); k >= 0 {
		return locks[k]
	}
	return Lock{}
}

// LocksOf returns the locks of those plugins that have one.
func LocksOf(plugins []Plugin) (locks []Lock) {
	for _, plugin := range plugins {
		if plugin.Lock != (Lock{}) {
			locks = append(locks, plugin.Lock)
		}
	}
	return locks
}

// IsLockFile reports whether a source has the name and the header of a lock file.
func IsLockFile(source Source) bool {
	return filepath.Base(source.Name) == LockFile && bytes.HasPrefix(source.Text, []byte(strings.TrimSpace(lockHeader)))
}

// ReadLocks reads the lock file in a folder. If there is no such file, there are no locks.
func ReadLocks(dir string) ([]Lock, error) {
	source, err := ReadFile(filepath.Join(dir, LockFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var m mistakes
	body := parser{&m}.parse(source)
	if body == nil {
		return nil, m.err()
	}
	return decodeLocks(source.Name, body)
}

func decodeLocks(path string, body *hclsyntax.Body) ([]Lock, error) {
	var file lockFile
	var header struct {
		Format int      `hcl:"format"`
		Rest   hcl.Body `hcl:",remain"`
	}
	if gohcl.DecodeBody(body, nil, &header) == nil && header.Format != lockFormat {
		return nil, fmt.Errorf("%s has format %d, and this mh reads format %d; a newer mh may have written it", path, header.Format, lockFormat)
	}
	if diagnostics := gohcl.DecodeBody(body, nil, &file); diagnostics.HasErrors() {
		return nil, diagnostics
	}
	for k, lock := range file.Locks {
		if err := lock.Check(); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		if FindLock(file.Locks[:k], lock.Plugin) != (Lock{}) {
			return nil, fmt.Errorf("%s: plugin %q is locked twice", path, lock.Plugin)
		}
	}
	return file.Locks, nil
}

// FormatLocks returns the text of a lock file, with the locks in the order of their names.
func FormatLocks(locks []Lock) []byte {
	sorted := slices.SortedFunc(slices.Values(locks), func(a, b Lock) int { return strings.Compare(a.Plugin, b.Plugin) })
	file := hclwrite.NewEmptyFile()
	gohcl.EncodeIntoBody(lockFile{Format: lockFormat, Locks: sorted}, file.Body())
	return append([]byte(lockHeader), file.Bytes()...)
}
