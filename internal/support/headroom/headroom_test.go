package headroom

import (
	"math"
	"runtime/debug"
	"testing"
	"testing/fstest"
)

func TestTheTightestLimitOfTheSystemHolds(t *testing.T) {
	const limits, cgroup, mounted = "proc/self/limits", "proc/self/cgroup", "sys/fs/cgroup/"
	for name, test := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"no limit": {map[string]string{limits: "Max data size    unlimited  unlimited  bytes\n", cgroup: "0::/\n", mounted + "memory.max": "max\n"}, math.MaxInt64},
		"machine":  {map[string]string{"proc/meminfo": "MemTotal: 90 kB\nMemAvailable:   40 kB\n"}, 40 << 10},
		"data":     {map[string]string{limits: "Max data size    50000  unlimited  bytes\n"}, 50000 - 2<<10},
		"address":  {map[string]string{limits: "Max data size  90000 90000 bytes\nMax address space  50000  60000  bytes\n"}, 50000 - 3<<10},
		"version 2, of a parent": {
			map[string]string{cgroup: "0::/job/step\n", mounted + "job/step/memory.max": "max\n", mounted + "job/memory.max": "7000\n"}, 7000 - 1<<10,
		},
		"version 2, throttled": {map[string]string{cgroup: "0::/job\n", mounted + "job/memory.high": "6000\n"}, 6000 - 1<<10},
		"version 1, in a container": {
			map[string]string{cgroup: "5:cpu:/x\n4:memory:/docker/abc\n", mounted + "memory/memory.limit_in_bytes": "8000\n"}, 8000 - 1<<10,
		},
	} {
		root := fstest.MapFS{"proc/self/status": {Data: []byte("VmSize:\t3 kB\nVmRSS:\t1 kB\nVmData:\t2 kB\n")}}
		for file, text := range test.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := bySystem(root); got != test.want {
			t.Errorf("%s: got %d, want %d", name, got, test.want)
		}
	}
}

func TestTheLimitOfGoHolds(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(64 << 20))
	if got := Bytes(); got <= 0 || got >= 64<<20 {
		t.Errorf("got %d bytes under a limit of 64 MiB", got)
	}
}
