// Package atomicfile replaces files so that a reader, or a crash, sees either
// the old content or the new. It also works on Windows, follows symbolic links,
// and writes straight to devices and pipes, which cannot be replaced. The first
// write to a folder removes the temporary files that a crash has left there.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// rename is replaced by tests.
var rename = os.Rename

// Write makes data the content of the file at path.
func Write(path string, data []byte) error {
	return describe(path, write(path, data))
}

// WriteOrBeside is [Write] for data that must not be lost. If the file cannot be
// replaced, as on Windows while Excel holds it open, the data go to a new file
// beside it, such as "plan (2).xlsx", which the error names.
func WriteOrBeside(path string, data []byte) error {
	err := write(path, data)
	if _, held := errors.AsType[*os.LinkError](err); held {
		if other := unusedName(path); write(other, data) == nil {
			return fmt.Errorf("%w; another program may have it open, so the result is in %s instead", describe(path, err), other)
		}
	}
	return describe(path, err)
}

func unusedName(path string) string {
	extension := filepath.Ext(path)
	for number := 2; ; number++ {
		name := fmt.Sprintf("%s (%d)%s", strings.TrimSuffix(path, extension), number, extension)
		if _, err := os.Lstat(name); err != nil {
			return name
		}
	}
}

// Probe reports why Write would fail, as far as can be told without writing.
func Probe(path string) error {
	target, existing, err := resolve(path)
	if err != nil || special(existing) {
		return describe(path, err)
	}
	temporary, err := createBeside(target)
	if err != nil {
		return describe(path, err)
	}
	err = errors.Join(temporary.Close(), os.Remove(temporary.Name()))
	if errors.Is(err, fs.ErrNotExist) {
		return nil // Another process took it for a leftover.
	}
	return describe(path, err)
}

func write(path string, data []byte) error {
	target, existing, err := resolve(path)
	if err != nil {
		return err
	}
	if special(existing) {
		return os.WriteFile(path, data, 0o666)
	}
	folder, _ := filepath.Split(target)
	removeLeftovers(folder)
	// Another process may take the temporary file for a leftover: just before it is
	// locked, just after, or where locks do not reach from one host to another.
	const attempts = 5
	for range attempts {
		err = replace(target, data, existing)
		if !errors.Is(err, fs.ErrNotExist) {
			break
		}
	}
	return err
}

// replace writes a temporary file, and gives it the name of the target.
func replace(target string, data []byte, existing fs.FileInfo) error {
	temporary, err := createBeside(target)
	if err != nil {
		return err
	}
	markInUse(temporary)
	_, err = temporary.Write(data)
	if err == nil && existing != nil {
		err = temporary.Chmod(existing.Mode().Perm())
	}
	err = errors.Join(err, temporary.Sync(), temporary.Close())
	if err == nil {
		err = rename(temporary.Name(), target)
	}
	if err != nil {
		_ = os.Remove(temporary.Name()) // The first error is the one to report.
	}
	return err
}

// resolve follows links, and returns what is there now, if anything.
func resolve(path string) (target string, existing fs.FileInfo, err error) {
	existing, err = os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return endOfLinks(path), nil, nil
	case err != nil:
		return "", nil, err
	case existing.IsDir():
		return "", nil, errors.New("it is a folder")
	case special(existing):
		return path, existing, nil
	}
	target, err = filepath.EvalSymlinks(path)
	return target, existing, err
}

// endOfLinks returns the missing file that path leads to. It does not clean
// paths, since ".." after a link to a folder leaves that link's target.
func endOfLinks(path string) string {
	const mostLinks = 255
	for range mostLinks {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(next) {
			next = folder + next
		}
		path = next
	}
	return path
}

func special(existing fs.FileInfo) bool {
	return existing != nil && !existing.Mode().IsRegular()
}

func createBeside(target string) (*os.File, error) {
	folder, _ := filepath.Split(target)
	return os.OpenFile(folder+".mh-"+rand.Text()[:10]+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// describe names the user's path, not the temporary file.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
