// Package fingerprint identifies the built-ins that a program was compiled
// with. A version number cannot, because all builds from source share one, and
// the machine code cannot, because it depends on the compiler's flags.
package fingerprint

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"strings"
	"sync"

	"example.com/mh"
)

// Builtins returns the fingerprint of this program's built-ins.
var Builtins = sync.OnceValue(func() string {
	fingerprint, err := Of(mh.Source())
	if err != nil {
		panic(err) // The files are part of the program.
	}
	return fingerprint
})

// Of hashes the files of a checkout that decide what a built-in does, whichever
// line ends git gave them.
func Of(checkout fs.FS) (string, error) {
	hash := sha256.New()
	for _, folder := range []string{"framework", "internal/run/tree", "operators", "problems", "plugins/builtin"} {
		err := fs.WalkDir(checkout, folder, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || !compiled(path) {
				return err
			}
			content, err := fs.ReadFile(checkout, path)
			fmt.Fprintf(hash, "%s %x\n", path, sha256.Sum256(bytes.ReplaceAll(content, []byte("\r\n"), []byte("\n"))))
			return err
		})
		if err != nil {
			return "", err
		}
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

// compiled leaves out the tests, and what tools have left lying about.
func compiled(path string) bool {
	source := strings.HasSuffix(path, ".go") || strings.HasSuffix(path, ".s")
	return source && !strings.HasSuffix(path, "_test.go") && !strings.Contains(path, "/testdata/")
}
