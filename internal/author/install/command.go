package install

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"example.com/mh/internal/support/table"
)

// newCommand returns a command that runs in dir, and is interrupted when ctx ends.
func newCommand(ctx context.Context, dir, program string, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, program, args...)
	command.Dir, command.WaitDelay = dir, time.Second // After that delay it is killed.
	command.Env = command.Environ()
	command.Cancel = func() error { return command.Process.Signal(os.Interrupt) }
	return command
}

// output runs a command. Its error starts with title, and shows what the command wrote to stderr.
func output(ctx context.Context, command *exec.Cmd, title string) ([]byte, error) {
	stdout, err := command.Output()
	exit, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return nil, fmt.Errorf("installing it needs the program %s, which is not in PATH", command.Args[0])
	case exited:
		message := title + " failed:"
		for line := range strings.Lines(strings.TrimSpace(string(exit.Stderr))) {
			message += "\n  " + table.Printable(strings.TrimSpace(line))
		}
		return nil, errors.New(message)
	case errors.Is(err, exec.ErrWaitDelay): // It succeeded, and a shared connection of ssh keeps its stderr open.
		return stdout, nil
	}
	return stdout, err
}
