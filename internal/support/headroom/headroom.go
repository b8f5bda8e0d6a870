// Package headroom finds how much more memory the process can take.
package headroom

import (
	"io/fs"
	"math"
	"os"
	"path"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
)

// Bytes returns the least that any of these leaves: GOMEMLIMIT and, on Linux, the machine's
// available memory, the limits of ulimit -d and -v, and those of the process's cgroups. Of a
// cgroup's limit it takes off only what this process holds.
func Bytes() int64 {
	held := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(held)
	byGo := debug.SetMemoryLimit(-1) - int64(held[0].Value.Uint64()-held[1].Value.Uint64())
	return max(0, min(byGo, bySystem(os.DirFS("/"))))
}

// bySystem reads the files of Linux below root. A file that is missing sets no limit.
func bySystem(root fs.FS) int64 {
	const kibibyte = 1 << 10
	least := int64(math.MaxInt64)
	// limitBy notes a limit in bytes, and the line of /proc/self/status that counts against it.
	limitBy := func(file, label, usage string) {
		if limit, ok := number(root, file, label); ok {
			used, _ := number(root, "proc/self/status", usage)
			least = min(least, limit-used*kibibyte)
		}
	}
	if available, ok := number(root, "proc/meminfo", "MemAvailable:"); ok {
		least = available * kibibyte
	}
	limitBy("proc/self/limits", "Max data size", "VmData:")
	limitBy("proc/self/limits", "Max address space", "VmSize:")
	for _, file := range cgroupLimits(root) {
		limitBy(file, "", "VmRSS:")
	}
	return least
}

// cgroupLimits lists the files that may hold a memory limit of the process's cgroups, of version 1
// or 2, and of all their ancestors. A container sees its own cgroup as the topmost.
func cgroupLimits(root fs.FS) (files []string) {
	text, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(text)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":") // A line is ID:CONTROLLERS:PATH.
		controllers, group, _ := strings.Cut(rest, ":")
		names := map[string][]string{"": {"memory.max", "memory.high"}, "memory": {"memory.limit_in_bytes"}}[controllers]
		for _, name := range names {
			for folder := path.Clean("/" + group); ; folder = path.Dir(folder) {
				files = append(files, path.Join("sys/fs/cgroup", controllers, folder, name))
				if folder == "/" {
					break
				}
			}
		}
	}
	return files
}

// number returns the number after the label that starts a line of a file. It is not ok for a word
// such as "max" or "unlimited".
func number(root fs.FS, file, label string) (value int64, ok bool) {
	text, _ := fs.ReadFile(root, file)
	for line := range strings.Lines(string(text)) {
		rest, found := strings.CutPrefix(line, label)
		if words := strings.Fields(rest); found && len(words) > 0 {
			value, err := strconv.ParseInt(words[0], 10, 64)
			return value, err == nil
		}
	}
	return 0, false
}
