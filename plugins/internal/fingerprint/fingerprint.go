// Package fingerprint identifies the built-ins that a program was compiled
// with. A version number cannot, because all builds from source share one, and
// the machine code cannot, because it depends on the compiler's flags.
package fingerprint

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"strings"

	"example.com/mh"
)

// Builtins returns the fingerprint of this program's built-ins.
func Builtins() string {
	fingerprint, err := Of(mh.Source())
	if err != nil {
		panic(err) // The files are part of the program.
	}
	return fingerprint
}

// Of hashes the files of a checkout that decide what a built-in does.
func Of(checkout fs.FS) (string, error) {
	hash := sha256.New()
	for _, folder := range []string{"framework", "operators", "problems", "plugins/builtin"} {
		err := fs.WalkDir(checkout, folder, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || ForTests(path) {
				return err
			}
			content, err := fs.ReadFile(checkout, path)
			fmt.Fprintf(hash, "%s %x\n", path, sha256.Sum256(content))
			return err
		})
		if err != nil {
			return "", err
		}
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

// ForTests reports whether a file of the checkout serves its tests only.
func ForTests(path string) bool {
	return strings.HasSuffix(path, "_test.go") || strings.Contains(path, "/testdata/")
}
