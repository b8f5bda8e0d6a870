// Package atomicfile replaces files so that a reader, or a crash, sees either
// the old content or the new. It also works on Windows, follows symbolic links,
// and writes straight to devices and pipes, which cannot be replaced.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write makes data the content of the file at path.
func Write(path string, data []byte) error {
	return describe(path, write(path, data))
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
	return describe(path, errors.Join(temporary.Close(), os.Remove(temporary.Name())))
}

func write(path string, data []byte) error {
	target, existing, err := resolve(path)
	if err != nil {
		return err
	}
	if special(existing) {
		return os.WriteFile(path, data, 0o666)
	}
	temporary, err := createBeside(target)
	if err != nil {
		return err
	}
	_, err = temporary.Write(data)
	if err == nil && existing != nil {
		err = temporary.Chmod(existing.Mode().Perm())
	}
	if err = errors.Join(err, temporary.Sync(), temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), target)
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
		return path, nil, nil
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

func special(existing fs.FileInfo) bool {
	return existing != nil && !existing.Mode().IsRegular()
}

func createBeside(target string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(target), ".mh-"+rand.Text()[:10]+".tmp")
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// describe names the user's path, not the temporary file.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
