//go:build unix

package tune

import (
	"os/exec"
	"syscall"
)

// endTogether makes cancelling a command end its child processes too. irace alone
// would leave its runs going.
func endTogether(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGTERM) }
}
