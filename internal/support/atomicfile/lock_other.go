//go:build !unix || aix

package atomicfile

import "os"

// Windows needs no lock, since it refuses to remove a file that is open.

func markInUse(*os.File)  {}
func isInUse(string) bool { return false }
