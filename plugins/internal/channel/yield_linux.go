package channel

import "golang.org/x/sys/unix"

// yield lets another thread have the core, if one is waiting for it.
func yield() { _, _ = unix.RawSyscallNoError(unix.SYS_SCHED_YIELD, 0, 0, 0) }
