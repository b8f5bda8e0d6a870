//go:build unix

package process

import (
	"os"
	"os/exec"
	"syscall"
)

// A group is the process group of a plugin and of all that it starts. Being
// apart from the host's group also keeps Ctrl-C away from it.
//
// Its leader is a shell that waits for the host to die and then cleans up. So
// nothing is left even of a plugin that is stuck, or was not built on an SDK.
type group struct {
	leader *exec.Cmd // nil on a system without a shell
}

const cleanUp = `read -r _; rm -rf -- "$1"; kill -s KILL 0`

// start starts command in a new group. stdin is the read end of the pipe that closes
// when the host ends. The leader then removes folder and kills the group.
func (g *group) start(command *exec.Cmd, stdin *os.File, folder string) error {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	leader := &exec.Cmd{
		Path: "/bin/sh", Args: []string{"sh", "-c", cleanUp, "mh-clean-up", folder},
		Env: []string{"PATH=/bin:/usr/bin:" + os.Getenv("PATH")}, Stdin: stdin,
		SysProcAttr: &syscall.SysProcAttr{Setpgid: true},
	}
	if leader.Start() == nil {
		g.leader, command.SysProcAttr.Pgid = leader, leader.Process.Pid
	}
	return command.Start()
}

// kill ends every process of the group. It is called once.
func (g *group) kill(plugin *os.Process) {
	if g.leader != nil {
		_ = syscall.Kill(-g.leader.Process.Pid, syscall.SIGKILL)
		_ = g.leader.Wait()
	}
	if plugin != nil {
		// The plugin leads a group if there is no shell, or if it chose to.
		if id, err := syscall.Getpgid(plugin.Pid); g.leader == nil || err == nil && id == plugin.Pid {
			_ = syscall.Kill(-plugin.Pid, syscall.SIGKILL)
		}
		_ = plugin.Kill()
	}
}
