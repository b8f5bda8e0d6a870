package scaffold

import (
	"bytes"
	"errors"
	"fmt"
	"go/version"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/semver"

	"example.com/mh"
	"example.com/mh/internal/support/atomicfile"
)

// ErrNoPlugin says that a folder holds no plugin.
var ErrNoPlugin = errors.New("it is not the folder of a plugin")

// Upgrade brings the plugin in a folder to this program's SDK, and returns what it
// has done, a sentence each. It deletes nothing: an older SDK is moved aside, since
// the author may have changed it, and go.mod and go.sum only gain.
func Upgrade(folder string) (done []string, err error) {
	u := &upgrade{folder: folder}
	if _, err := os.ReadDir(folder); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoPlugin, err)
	}
	err = u.goPlugin()
	if err == nil {
		err = u.pythonPlugin()
	}
	if err == nil && u.done == nil {
		err = fmt.Errorf("%s: %w: it has no go.mod that replaces %s, and no Python file that imports %s", folder, ErrNoPlugin, Module, path.Base(pythonSDK))
	}
	return u.done, err
}

type upgrade struct {
	folder string
	done   []string
}

func (u *upgrade) say(format string, args ...any) {
	u.done = append(u.done, fmt.Sprintf(format, args...))
}

func (u *upgrade) pythonPlugin() error {
	name := path.Base(pythonSDK)
	ignored, _ := os.ReadFile(filepath.Join(u.folder, ".gitignore")) // In a fresh clone, only this tells of the copy.
	if _, err := os.Lstat(filepath.Join(u.folder, name)); err == nil || bytes.Contains(ignored, []byte(name)) {
		files := map[string][]byte{}
		if err := copyPythonSDK(files, mh.Source()); err != nil {
			return err
		}
		_, err := u.replace(name, files)
		return err
	}
	scripts, _ := fs.Glob(os.DirFS(u.folder), "*.py")
	for _, script := range scripts {
		if text, _ := os.ReadFile(filepath.Join(u.folder, script)); bytes.Contains(text, []byte(name)) {
			u.say("%s has no copy of the SDK beside it, so it uses that of the mh that starts it.", script)
			break
		}
	}
	return nil
}

func (u *upgrade) goPlugin() error {
	name := filepath.Join(u.folder, "go.mod")
	text, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	mod, err := modfile.Parse(name, text, nil)
	if err != nil {
		return err
	}
	k := slices.IndexFunc(mod.Replace, func(replace *modfile.Replace) bool { return replace.Old.Path == Module })
	if k < 0 {
		return nil
	}
	source, replaced, err := u.goSDK(filepath.FromSlash(mod.Replace[k].New.Path))
	if err != nil {
		return err
	}
	required, err := u.require(mod, text, source)
	if err == nil && (replaced || required) {
		u.say(`Now run "go build" in %s to use it.`, u.folder)
	}
	return err
}

// goSDK replaces the SDK at the place that go.mod names, if that is the plugin's own
// copy. It returns the source that the plugin is then built from.
func (u *upgrade) goSDK(place string) (source fs.FS, changed bool, err error) {
	if filepath.Clean(place) != SDKCopy {
		if !filepath.IsAbs(place) {
			place = filepath.Join(u.folder, place)
		}
		u.say("The SDK is the checkout in %s, which is left as it is. Bring that up to date yourself.", place)
		source, err = Options{SDK: place}.source()
		return source, true, err
	}
	files := map[string][]byte{}
	if err := copyModule(files, mh.Source()); err != nil {
		return nil, false, err
	}
	changed, err = u.replace(SDKCopy, files)
	return mh.Source(), changed, err
}

// require adds to go.mod and go.sum what the SDK's have, and reports whether that
// has changed them. A higher version that the author has chosen stays.
func (u *upgrade) require(mod *modfile.File, before []byte, source fs.FS) (changed bool, err error) {
	sdk, err := parseGoMod(source)
	if err != nil {
		return false, err
	}
	if mod.Go == nil || version.Compare("go"+mod.Go.Version, "go"+sdk.Go.Version) < 0 {
		err = mod.AddGoStmt(sdk.Go.Version)
	}
	for _, needed := range sdk.Require {
		k := slices.IndexFunc(mod.Require, func(own *modfile.Require) bool { return own.Mod.Path == needed.Mod.Path })
		if k < 0 {
			mod.AddNewRequire(needed.Mod.Path, needed.Mod.Version, true)
		} else if semver.Compare(mod.Require[k].Mod.Version, needed.Mod.Version) < 0 {
			err = errors.Join(err, mod.AddRequire(needed.Mod.Path, needed.Mod.Version))
		}
	}
	theirs, sumErr := fs.ReadFile(source, "go.sum")
	own, ownErr := os.ReadFile(filepath.Join(u.folder, "go.sum"))
	if errors.Is(ownErr, fs.ErrNotExist) {
		ownErr = nil
	}
	if err = errors.Join(err, sumErr, ownErr); err != nil {
		return false, err
	}
	for _, file := range []struct {
		name          string
		before, after []byte
	}{{"go.sum", own, addLines(own, theirs)}, {"go.mod", before, modfile.Format(mod.Syntax)}} {
		if bytes.Equal(file.before, file.after) {
			continue
		}
		if err := atomicfile.Write(filepath.Join(u.folder, file.name), file.after); err != nil {
			return changed, err
		}
		u.say("%s now has what the SDK requires.", file.name)
		changed = true
	}
	return changed, nil
}

// addLines returns text with the lines of more that it lacks.
func addLines(text, more []byte) []byte {
	text = slices.Clone(text)
	for line := range bytes.Lines(more) {
		if bytes.Contains(text, bytes.TrimSpace(line)) {
			continue
		}
		if len(text) > 0 && !bytes.HasSuffix(text, []byte("\n")) {
			text = append(text, '\n')
		}
		text = append(text, line...)
	}
	return text
}

// replace replaces the plugin's subfolder name by files, whose paths start with name, and reports
// whether its content differed. It writes to a staging folder first, so a failure changes nothing.
func (u *upgrade) replace(name string, files map[string][]byte) (changed bool, err error) {
	target, present := filepath.Join(u.folder, name), map[string][]byte{}
	if copyFiles(present, name, os.DirFS(u.folder), name) == nil && maps.EqualFunc(present, files, bytes.Equal) {
		u.say("%s is this release's SDK already.", name)
		return false, nil
	}
	staging, err := os.MkdirTemp(u.folder, ".upgrade-")
	if err != nil {
		return false, err
	}
	defer func() { _ = os.RemoveAll(staging) }()
	if err := writeFiles(staging, files); err != nil {
		return false, err
	}
	aside := unusedName(target + ".old")
	if err := os.Rename(target, aside); errors.Is(err, fs.ErrNotExist) {
		u.say("%s was missing, and is now this release's SDK.", name)
	} else if err != nil {
		return false, err
	} else {
		u.say("%s is now this release's SDK. The former is in %s; delete that unless you had changed it.", name, filepath.Base(aside))
	}
	if err := os.Rename(filepath.Join(staging, name), target); err != nil {
		u.done = u.done[:len(u.done)-1]
		_ = os.Rename(aside, target)
		return false, err
	}
	return true, keepOutOfGit(aside)
}

// keepOutOfGit gives a former SDK the .gitignore that the copies of older releases lack.
// It does nothing if there is no such folder, or if that has a .gitignore.
func keepOutOfGit(folder string) error {
	path := filepath.Join(folder, ".gitignore")
	info, err := os.Lstat(folder)
	isFolder := err == nil && info.IsDir()
	if _, err := os.Lstat(path); !isFolder || err == nil {
		return nil
	}
	return os.WriteFile(path, []byte(ignoreAll), 0o666)
}

func unusedName(first string) string {
	name := first
	for number := 2; ; number++ {
		if _, err := os.Lstat(name); err != nil {
			return name
		}
		name = fmt.Sprint(first, "-", number)
	}
}
