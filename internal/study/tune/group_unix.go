//go:build unix

package tune

import (
	"os/exec"
	"syscall"
)

// endTogether makes a cancelled command take its runs with it. irace would
// leave them behind.
func endTogether(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGTERM) }
}
