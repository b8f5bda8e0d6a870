// Package process finds, starts and ends the programs of plugins. It stands
// between the host and hashicorp/go-plugin, and closes the gaps of that library:
// no wait is unbounded, a failure comes with the end of its stderr, and no
// process or socket outlives the host, however the host ends.
package process

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc"

	"example.com/mh/framework/config"
	"example.com/mh/plugins/internal/wire"
)

// exitTime is how long a plugin has to exit by itself.
const exitTime = 100 * time.Millisecond

// A Spec says how to start a plugin.
type Spec struct {
	config.Plugin
	// Log receives every line that the plugin prints, unless it is nil.
	Log io.Writer
}

// A Process is a running plugin. It is safe for concurrent use.
type Process struct {
	wire.PluginClient
	client *plugin.Client
	child  *child
}

// Start starts a plugin and connects to it, or gives up when ctx ends. An error
// speaks of the plugin as "it", for the caller to name.
func Start(ctx context.Context, spec Spec) (*Process, error) {
	program, err := spec.Locate()
	if err != nil {
		return nil, err
	}
	if err := spec.checkPin(); err != nil {
		return nil, err
	}
	command := &exec.Cmd{Path: program, Args: []string{program}, Dir: spec.Dir}
	if len(spec.Command) > 0 {
		command.Args = append(command.Args, spec.Command[1:]...)
	}
	p := &Process{child: &child{
		command: command, output: &tail{name: spec.Name, log: spec.Log}, cancel: ctx.Done(), exited: make(chan struct{}),
	}}
	p.client = plugin.NewClient(p.child.config())
	if err := p.connect(ctx); err != nil {
		p.Kill()
		if errors.Is(err, errCancelled) {
			err = fmt.Errorf("%w: %w", err, context.Cause(ctx))
		}
		return nil, fmt.Errorf("%w%s", err, p.Tail())
	}
	return p, nil
}

func (c *child) config() *plugin.ClientConfig {
	return &plugin.ClientConfig{
		HandshakeConfig:  wire.Handshake(),
		Plugins:          wire.Plugins(nil),
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC},
		GRPCDialOptions:  []grpc.DialOption{grpc.WithStaticStreamWindowSize(wire.Window), grpc.WithStaticConnWindowSize(wire.Window)},
		Logger:           hclog.NewNullLogger(),
		SkipHostEnv:      true,
		SyncStdout:       c.output,
		SyncStderr:       c.output,
		UnixSocketConfig: &plugin.UnixSocketConfig{TempDir: temporaryRoot()},
		RunnerFunc: func(_ hclog.Logger, template *exec.Cmd, folder string) (_ runner.Runner, err error) {
			c.folder = folder
			c.command.Env, err = environment(template.Env, folder)
			return c, err
		},
	}
}

func (p *Process) connect(ctx context.Context) error {
	if _, err := p.client.Start(); err != nil {
		if p.child.folder == "" {
			return fmt.Errorf("a temporary folder cannot be made for it: %w", err)
		}
		return err
	}
	defer context.AfterFunc(ctx, p.Kill)()
	connection, err := p.client.Client()
	if err != nil {
		return fmt.Errorf("it does not answer at the address in its handshake: %w", err)
	}
	service, err := connection.Dispense(wire.ServiceName)
	p.PluginClient, _ = service.(wire.PluginClient)
	return err
}

// Exit says how the plugin ended, such as "exit status 3". It waits a moment,
// since a connection breaks before the exit is known, and returns "" if the
// plugin is still running then.
func (p *Process) Exit() string {
	select {
	case <-p.child.exited:
		return p.child.command.ProcessState.String()
	case <-time.After(exitTime):
		return ""
	}
}

// Exited is closed once the plugin has ended.
func (p *Process) Exited() <-chan struct{} { return p.child.exited }

// Folder returns the plugin's private folder, which is removed when it ends.
func (p *Process) Folder() string { return p.child.folder }

// Tail returns the last lines that the plugin printed, as an appendix to a
// message, or "". They are complete once the plugin has ended.
func (p *Process) Tail() string { return p.child.output.String() }

// Kill ends the plugin at once, which fails all calls that are under way.
func (p *Process) Kill() { _ = p.child.Kill(context.Background()) }

// Close asks the plugin to exit, and kills it if it does not. Afterwards
// nothing is left of it.
func (p *Process) Close() {
	defer time.AfterFunc(exitTime, p.Kill).Stop()
	p.client.Kill()
	p.Kill()
}
