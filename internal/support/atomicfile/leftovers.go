package atomicfile

import (
	"os"
	"regexp"
	"sync"
)

var (
	temporaryName = regexp.MustCompile(`^\.mh-[A-Z2-7]+\.tmp$`)
	// cleaned holds the folders in which this process has looked for leftovers. Once
	// is enough, and an experiment's folder may have a million files.
	cleaned sync.Map
)

// removeLeftovers removes the temporary files of processes that were killed while
// they wrote. The folder is empty or ends in a separator. A failure does no harm.
func removeLeftovers(folder string) {
	if _, done := cleaned.LoadOrStore(folder, true); done {
		return
	}
	entries, _ := os.ReadDir(folder + ".")
	for _, entry := range entries {
		if entry.Type().IsRegular() && temporaryName.MatchString(entry.Name()) && !isInUse(folder+entry.Name()) {
			_ = os.Remove(folder + entry.Name())
		}
	}
}
