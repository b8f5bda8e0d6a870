// Package install is mh init: it chooses a tag of each published plugin, fetches and
// builds it, and writes the lock file. It runs git and the Go compiler, and nothing
// that a plugin brings.
//
// A plugin is put together in a staging folder and then renamed into place, and the lock
// file is written last. So an install that is cut off leaves the former state.
package install

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gofrs/flock"

	"example.com/mh/internal/run/installed"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/support/atomicfile"
)

// An Installer installs plugins. Both of its functions must be set.
type Installer struct {
	// Upgrade chooses each tag anew, whatever the lock file says.
	Upgrade bool
	// Done is told of each plugin that is in place, and whether it was so before.
	Done func(lock language.Lock, already bool)
	// Note is told, in a sentence, of a wait or of something that the user should know.
	Note func(message string)
}

// Init installs the published plugins of one configuration, and adds them to its lock
// file. The locks of other configurations in that folder stay.
func (i Installer) Init(ctx context.Context, blocks []language.Plugin) error {
	dir := blocks[0].LockDir
	return i.exclusively(ctx, dir, func(staging string) error {
		before, err := language.ReadLocks(dir) // Another mh init may have written it meanwhile.
		if err != nil {
			return err
		}
		locks := slices.Clone(before)
		for _, block := range blocks {
			block.Lock = language.FindLock(before, block.Name)
			lock, err := i.install(ctx, block, staging)
			if err != nil {
				return fmt.Errorf("%s: plugin %q: %w", block.Origin, block.Name, err)
			}
			if lock != block.Lock {
				locks = append(slices.DeleteFunc(locks, func(old language.Lock) bool { return old == block.Lock }), lock)
			}
		}
		if slices.Equal(locks, before) {
			return nil
		}
		return atomicfile.Write(filepath.Join(dir, language.LockFile), language.FormatLocks(locks))
	})
}

// Restore installs a block's own lock, which a checkpoint or an experiment has
// recorded. It leaves the lock file alone.
func (i Installer) Restore(ctx context.Context, block language.Plugin) error {
	i.Upgrade = false
	err := block.Lock.Check()
	if err == nil {
		err = i.exclusively(ctx, block.LockDir, func(staging string) error {
			_, err := i.install(ctx, block, staging)
			return err
		})
	}
	if err != nil {
		return fmt.Errorf("plugin %q: %w", block.Name, err)
	}
	return nil
}

// exclusively calls work while no other process installs in dir, and lends it a staging folder.
func (i Installer) exclusively(ctx context.Context, dir string, work func(staging string) error) error {
	root := filepath.Join(dir, installed.Root)
	if err := os.MkdirAll(filepath.Join(root, "plugins"), 0o777); err != nil {
		return err
	}
	guard := flock.New(filepath.Join(root, "installing"), flock.SetPermissions(0o666))
	defer guard.Close()
	held, err := guard.TryLock()
	if err == nil && !held {
		i.Note("Waiting for another mh init in " + dir + ".")
		_, err = guard.TryLockContext(ctx, 100*time.Millisecond)
	}
	if err != nil {
		return err
	}
	staging := filepath.Join(root, "staging")
	defer func() { _ = os.RemoveAll(staging) }() // With it goes what an install that was killed has left.
	if err := errors.Join(os.MkdirAll(staging, 0o777), atomicfile.Write(filepath.Join(root, ".gitignore"), []byte("*\n"))); err != nil {
		return err
	}
	return work(staging)
}

// install puts one plugin in place, and returns its lock.
func (i Installer) install(ctx context.Context, block language.Plugin, staging string) (language.Lock, error) {
	work, err := os.MkdirTemp(staging, "")
	if err != nil {
		return language.Lock{}, err
	}
	remote := repository{url: block.Source, work: work}
	block.Lock, err = i.choose(ctx, block, remote)
	if err != nil {
		return language.Lock{}, err
	}
	target, staged := installed.FolderOf(block), installed.Folder(filepath.Join(work, "plugin"))
	fault := target.Check(block.Lock)
	switch {
	case fault == nil && (!target.Has(installed.GoModule) || hasThisSDK(target)):
		i.Done(block.Lock, true)
		return block.Lock, nil
	case fault == nil || errors.Is(fault, installed.ErrNotBuilt): // Only a build is needed. Other platforms' programs stay.
		err = os.CopyFS(string(staged), os.DirFS(string(target)))
	default:
		if block.Lock.SHA256 != "" && !errors.Is(fault, installed.ErrMissing) {
			i.Note(fmt.Sprintf("Plugin %q %v. It is fetched again.", block.Name, fault))
		}
		err = remote.fetch(ctx, block.Lock, staged.Source())
	}
	if err == nil {
		block.Lock, err = i.complete(ctx, block.Lock, staged, work)
	}
	if err == nil {
		err = replace(string(target), string(staged), filepath.Join(work, "former"))
	}
	if err == nil {
		i.Done(block.Lock, false)
	}
	return block.Lock, err
}

// complete checks a staged source against its lock, and builds it if it is in Go. It returns the lock with its hash.
func (i Installer) complete(ctx context.Context, lock language.Lock, staged installed.Folder, work string) (language.Lock, error) {
	if !staged.Has(installed.GoModule) && !staged.Has(installed.PythonScript) {
		return lock, fmt.Errorf("%s is no plugin: it has neither %s nor %s at the top of its repository", lock.Tag, installed.GoModule, installed.PythonScript)
	}
	sum, err := installed.HashSource(staged.Source())
	if err != nil {
		return lock, err
	}
	if lock.SHA256 != "" && lock.SHA256 != sum {
		return lock, fmt.Errorf("the content of %s has changed: its sha256 is %s, and the lock has %s; %s", lock.Tag, sum, lock.SHA256, acceptAdvice)
	}
	lock.SHA256 = sum
	if !staged.Has(installed.GoModule) {
		return lock, nil
	}
	i.Note(fmt.Sprintf("Building plugin %q %s.", lock.Plugin, lock.Tag))
	return lock, build(ctx, staged, filepath.Join(work, "build"))
}

// replace renames staged to target, after moving whatever is there to aside.
func replace(target, staged, aside string) error {
	if err := os.Rename(target, aside); err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return os.Rename(staged, target)
}
