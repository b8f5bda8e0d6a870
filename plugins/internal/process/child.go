package process

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"time"
)

// drainTime bounds the wait for the output of a plugin that has exited, whose
// pipes a process that it started may still hold.
const drainTime = 50 * time.Millisecond

// A child is a plugin's process. It implements go-plugin's runner.Runner, but reads the
// process's output itself, and passes go-plugin only a handshake that it has checked.
type child struct {
	command *exec.Cmd
	folder  string
	output  *tail
	// secret proves to a plugin without gRPC that a call comes from the host.
	secret string
	// cancel aborts Start when it is closed.
	cancel <-chan struct{}

	group     group
	hostPipe  *os.File // the write end of the plugin's stdin; it only closes, when the host ends
	handshake string
	exited    chan struct{}
	killOnce  sync.Once
}

var errCancelled = errors.New("it had not sent its handshake")

func (c *child) Start(context.Context) error {
	stdin, hostPipe, err := os.Pipe()
	if err != nil {
		return err
	}
	defer stdin.Close()
	stdout, stdoutWriter := io.Pipe()
	c.hostPipe = hostPipe
	c.command.Stdin, c.command.Stdout, c.command.Stderr, c.command.WaitDelay = stdin, stdoutWriter, c.output, drainTime
	if err := c.group.start(c.command, stdin, c.folder); err != nil {
		close(c.exited)
		return fmt.Errorf("it cannot be started: %w", diagnose(c.command, err))
	}
	go func() {
		_ = c.command.Wait() // The outcome is in ProcessState.
		close(c.exited)
		_ = stdoutWriter.Close()
	}()
	return c.awaitHandshake(bufio.NewReader(stdout))
}

func (c *child) awaitHandshake(stdout *bufio.Reader) error {
	first := make(chan string, 1)
	go func() {
		line, _ := stdout.ReadSlice('\n')
		first <- string(line)
		_, _ = io.Copy(c.output, stdout)
	}()
	select {
	case <-c.cancel:
		return errCancelled
	case line := <-first:
		if line == "" && c.command.ProcessState.Success() {
			return errors.New("it ended without a handshake; its main program must call the SDK's serve function")
		}
		if line == "" {
			return diagnose(c.command, fmt.Errorf("it ended before its handshake (%s)", c.command.ProcessState))
		}
		c.handshake = strings.TrimSpace(line)
		return checkHandshake(c.handshake, c.folder)
	}
}

// Kill ends the plugin and all that it started, and removes its folder.
func (c *child) Kill(context.Context) error {
	c.killOnce.Do(func() {
		if c.hostPipe != nil {
			c.group.kill(c.command.Process)
			<-c.exited
			_ = c.hostPipe.Close()
		}
		_ = os.RemoveAll(c.folder)
	})
	return nil
}

func (c *child) Wait(context.Context) error {
	<-c.exited
	return nil
}

func (c *child) ID() string {
	if c.command.Process == nil {
		return ""
	}
	return strconv.Itoa(c.command.Process.Pid)
}

func (c *child) Name() string                  { return c.command.Path }
func (c *child) Stdout() io.ReadCloser         { return io.NopCloser(strings.NewReader(c.handshake + "\n")) }
func (*child) Stderr() io.ReadCloser           { return io.NopCloser(strings.NewReader("")) }
func (*child) Diagnose(context.Context) string { return "" }

func (*child) PluginToHost(network, address string) (string, string, error) {
	return network, address, nil
}

func (*child) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}
