package install

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/internal/run/installed"
)

const (
	maxFiles = 10_000
	maxBytes = 256 << 20
)

// The modes that git gives to the entries of a tree.
const (
	modeExecutable = "100755"
	modeLink       = "120000"
	modeSubmodule  = "160000"
)

// A file is one entry of a commit's tree.
type file struct {
	path, mode, object string
	size               int
	content            []byte
}

// authorsFiles reads the output of "git ls-tree -r -z --long", and returns the files to install.
func authorsFiles(listing string) (files []file, err error) {
	total := 0
	for entry := range strings.FieldsFuncSeq(listing, func(r rune) bool { return r == 0 }) {
		header, name, _ := strings.Cut(entry, "\t")
		if isLeftOut(name) {
			continue
		}
		f, kind := file{path: name}, ""
		_, err := fmt.Sscan(header, &f.mode, &kind, &f.object, &f.size)
		switch {
		case f.mode == modeLink:
			return nil, fmt.Errorf("%q is a symbolic link, and a plugin may hold only files", name)
		case f.mode == modeSubmodule:
			return nil, fmt.Errorf("%q is a submodule, and a plugin may hold only files", name)
		case err != nil || !isPlainPath(name):
			return nil, fmt.Errorf("%q is not the path of a file inside the plugin's folder", name)
		case f.size > maxBytes-total || len(files) == maxFiles:
			return nil, fmt.Errorf("it has more than %d files or %d MiB, the limit for a plugin", maxFiles, maxBytes>>20)
		}
		files, total = append(files, f), total+f.size
	}
	return files, nil
}

// isLeftOut reports whether a path is in a committed copy of an SDK, or in Python's cache.
// The hash in a lock covers the rest, so this rule is part of the lock's format.
func isLeftOut(name string) bool {
	parts := strings.Split(name, "/")
	return parts[0] == "mh-sdk" || parts[0] == "mh_plugin" || slices.Contains(parts, installed.BytecodeFolder)
}

// isPlainPath reports whether a path stays inside its folder on every system, and makes no repository there.
func isPlainPath(name string) bool {
	return fs.ValidPath(name) && filepath.IsLocal(name) && !strings.Contains(name, `\`) &&
		!strings.ContainsFunc(name, unicode.IsControl) && !slices.Contains(strings.Split(strings.ToLower(name), "/"), ".git")
}

// writeFiles writes files to a new folder.
func writeFiles(folder string, files []file) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return err
	}
	defer root.Close()
	for _, file := range files {
		if _, err := root.Lstat(file.path); err == nil {
			return fmt.Errorf("%q is there twice, or differs from another file only in case", file.path)
		}
		permissions := fs.FileMode(0o666)
		if file.mode == modeExecutable {
			permissions = 0o777
		}
		if err := errors.Join(root.MkdirAll(path.Dir(file.path), 0o777), root.WriteFile(file.path, file.content, permissions)); err != nil {
			return err
		}
	}
	return nil
}
