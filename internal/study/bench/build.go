package bench

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
)

// Build identifies the running program. Its version alone would not, since
// someone who edits a built-in component does not change that.
func Build(version string) string {
	path, err := os.Executable()
	if err != nil {
		return version
	}
	file, err := os.Open(path)
	if err != nil {
		return version
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return version
	}
	return fmt.Sprintf("%s (%.4x)", version, hash.Sum(nil))
}
