package installed

import (
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// BytecodeFolder is where Python caches what it has compiled. It is no part of a source.
const BytecodeFolder = "__pycache__"

// HashSource returns the hash that a lock holds, so its method is part of the lock's
// format. It is the SHA-256 of one line "SHA256  PATH\n" for each file, in the byte order of
// the paths, which are relative and have forward slashes.
func HashSource(dir string) (string, error) {
	var paths []string
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == BytecodeFolder:
			return fs.SkipDir
		case entry.Type().IsRegular():
			paths = append(paths, path)
		case !entry.IsDir():
			return fmt.Errorf("%s is not a regular file", filepath.Join(dir, path))
		}
		return nil
	})
	if err != nil {
		return "", err
	}
	slices.Sort(paths)
	lines := sha256.New()
	for _, path := range paths {
		sum, err := HashFile(filepath.Join(dir, path))
		if err != nil {
			return "", err
		}
		fmt.Fprintf(lines, "%s  %s\n", sum, path)
	}
	return fmt.Sprintf("%x", lines.Sum(nil)), nil
}

// HashFile returns the SHA-256 of a file in hexadecimal.
func HashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", err
	}
	return fmt.Sprintf("%x", hash.Sum(nil)), nil
}
