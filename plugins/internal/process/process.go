// Package process finds, starts and ends the programs of plugins. It stands
// between the host and hashicorp/go-plugin, and closes the gaps of that library:
// no wait is unbounded, a failure comes with the end of its stderr, and no
// process or socket outlives the host, however the host ends.
package process

import (
	"context"
	"crypto/rand"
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
	Life
}

// Life is the control that the host has over a running plugin.
type Life interface {
	// Exit says how the plugin ended, such as "exit status 3", or returns "" if that is not known.
	Exit() string
	// Exited is closed once the plugin has ended.
	Exited() <-chan struct{}
	// Folder returns the plugin's private folder, which is removed when it ends.
	Folder() string
	// Tail returns the last lines that the plugin printed, as an appendix to a
	// message, or "". They are complete once the plugin has ended.
	Tail() string
	// Kill ends the plugin at once, which fails all calls that are under way.
	Kill()
	// Close asks the plugin to exit, and kills it if it does not. Afterwards
	// nothing is left of it.
	Close()
}

// A started is a plugin whose program the host has started.
type started struct {
	client *plugin.Client
	child  *child
}

// Start starts a plugin and connects to it, or gives up when ctx ends. An error
// speaks of the plugin as "it", for the caller to name.
func Start(ctx context.Context, spec Spec) (*Process, error) {
	if spec.InCaller() {
		return attach()
	}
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
	p := &started{child: &child{
		command: command, output: &tail{name: spec.Name, log: spec.Log}, cancel: ctx.Done(), exited: make(chan struct{}),
		secret: rand.Text(),
	}}
	p.client = plugin.NewClient(p.child.config())
	service, err := p.connect(ctx)
	if err != nil {
		p.Kill()
		if errors.Is(err, errCancelled) {
			err = fmt.Errorf("%w: %w", err, context.Cause(ctx))
		}
		return nil, fmt.Errorf("%w%s", err, p.Tail())
	}
	return &Process{service, p}, nil
}

func (c *child) config() *plugin.ClientConfig {
	return &plugin.ClientConfig{
		HandshakeConfig:  wire.Handshake(),
		Plugins:          wire.Plugins(nil),
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC, plainSockets},
		GRPCDialOptions:  []grpc.DialOption{grpc.WithStaticStreamWindowSize(wire.Window), grpc.WithStaticConnWindowSize(wire.Window)},
		Logger:           hclog.NewNullLogger(),
		SkipHostEnv:      true,
		SyncStdout:       c.output,
		SyncStderr:       c.output,
		UnixSocketConfig: &plugin.UnixSocketConfig{TempDir: temporaryRoot()},
		RunnerFunc: func(_ hclog.Logger, template *exec.Cmd, folder string) (_ runner.Runner, err error) {
			c.folder = folder
			c.command.Env, err = environment(append(template.Env, "PLUGIN_SECRET="+c.secret), folder)
			return c, err
		},
	}
}

func (p *started) connect(ctx context.Context) (wire.PluginClient, error) {
	address, err := p.client.Start()
	if err != nil {
		if p.child.folder == "" {
			return nil, fmt.Errorf("a temporary folder cannot be made for it: %w", err)
		}
		return nil, err
	}
	if p.client.Protocol() == plainSockets {
		open, closeSockets := context.WithCancel(context.Background())
		go func() {
			<-p.child.exited
			closeSockets()
		}()
		return wire.NewPluginClient(&sockets{open: open, network: address.Network(), address: address.String(), secret: p.child.secret}), nil
	}
	defer context.AfterFunc(ctx, p.Kill)()
	connection, err := p.client.Client()
	if err != nil {
		return nil, fmt.Errorf("it does not answer at the address in its handshake: %w", err)
	}
	dispensed, err := connection.Dispense(wire.ServiceName)
	service, _ := dispensed.(wire.PluginClient)
	return service, err
}

// Exit waits a moment, since a connection breaks before the exit is known.
func (p *started) Exit() string {
	select {
	case <-p.child.exited:
		return p.child.command.ProcessState.String()
	case <-time.After(exitTime):
		return ""
	}
}

func (p *started) Exited() <-chan struct{} { return p.child.exited }
func (p *started) Folder() string          { return p.child.folder }
func (p *started) Tail() string            { return p.child.output.String() }
func (p *started) Kill()                   { _ = p.child.Kill(context.Background()) }

func (p *started) Close() {
	defer time.AfterFunc(exitTime, p.Kill).Stop()
	p.client.Kill()
	p.Kill()
}
