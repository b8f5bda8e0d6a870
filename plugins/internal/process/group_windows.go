package process

import (
	"os"
	"os/exec"
	"syscall"
)

// A group keeps Ctrl-C away from a plugin. If the host dies, the plugin must
// notice the end of its standard input by itself.
type group struct{}

func (*group) start(command *exec.Cmd, _ *os.File, _ string) error {
	command.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
	return command.Start()
}

func (*group) kill(plugin *os.Process) {
	if plugin != nil {
		_ = plugin.Kill()
	}
}
