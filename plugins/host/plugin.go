package host

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/grpc/status"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/plugins/internal/fingerprint"
	"example.com/mh/plugins/internal/process"
	"example.com/mh/plugins/internal/wire"
)

// defaultTimeout is how long a plugin may stay silent, unless its block says.
const defaultTimeout = 30 * time.Second

// A plugin is one running program, and what it has declared.
type plugin struct {
	*process.Process
	host        Host
	name        string
	timeout     time.Duration
	description *wire.DescribeResponse
	// twin says that its built-ins come from the same source as the host's.
	twin bool
	// loaded says that it has been told of the problem.
	loaded bool
	// blamed says that its failure is the error of the run's loading.
	blamed bool

	stopOnce, slowOnce, failOnce sync.Once
	// failure is why it has been killed, if it has.
	failure atomic.Pointer[error]

	calls, waited, worked atomic.Int64 // the last two in nanoseconds
}

func blockError(block config.Plugin, err error) error {
	if block.Origin == "" {
		return fmt.Errorf("plugin %q: %w", block.Name, err)
	}
	return fmt.Errorf("%s: plugin %q: %w", block.Origin, block.Name, err)
}

func (h Host) start(ctx context.Context, block config.Plugin) (*plugin, error) {
	p := &plugin{host: h, name: block.Name, timeout: cmp.Or(block.Timeout, defaultTimeout)}
	ctx, cancel := context.WithTimeoutCause(ctx, p.timeout, p.silence())
	defer cancel()
	var err error
	if p.Process, err = process.Start(ctx, h.spec(block)); err != nil {
		return nil, blockError(block, err)
	}
	if p.description, err = p.Describe(ctx, &wire.DescribeRequest{Name: p.name}); err != nil {
		if err = p.explain(err); ctx.Err() != nil {
			err = fmt.Errorf("it had not declared its components: %w", context.Cause(ctx))
		}
		p.Kill()
		return nil, blockError(block, fmt.Errorf("%w%s", err, p.Tail()))
	}
	for _, warning := range p.description.GetWarnings() {
		h.Notify(fmt.Sprintf("plugin %q: %s", p.name, process.Printable(warning)))
	}
	if theirs := p.description.GetFingerprint(); theirs != "" {
		p.twin = theirs == fingerprint.Builtins()
	}
	return p, nil
}

// has reports whether the plugin can build a node, leaving its children aside.
func (p *plugin) has(node *framework.Node) bool {
	return ownerName(node) == p.name || slices.ContainsFunc(p.description.GetBuiltins(), func(builtin *wire.Component) bool {
		return builtin.GetRole() == string(node.Role) && builtin.GetName() == node.Name
	})
}

// explain turns an error of gRPC into what happened to the plugin.
func (p *plugin) explain(err error) error {
	if exit := p.Exit(); exit != "" {
		return fmt.Errorf("it ended unexpectedly (%s)", exit)
	}
	return fmt.Errorf("a call failed: %s", status.Convert(err).Message())
}

func (p *plugin) silence() error {
	return fmt.Errorf("it was silent for %v (if it needs longer, set timeout in its plugin block)", p.timeout)
}

// fail kills the plugin, and returns the first cause for which that was done,
// with the plugin's name and its last words.
func (p *plugin) fail(cause error) error {
	p.failOnce.Do(func() {
		p.Kill()
		p.failure.Store(new(fmt.Errorf("plugin %q: %w%s", p.name, cause, p.Tail())))
	})
	return p.failed()
}

func (p *plugin) failed() error {
	if failure := p.failure.Load(); failure != nil {
		return *failure
	}
	return nil
}

func (p *plugin) close() {
	p.Close()
	if calls := p.calls.Load(); calls > 0 && p.host.Log != nil {
		waited := time.Duration(p.waited.Load())
		fmt.Fprintf(p.host.Log, "%s: %d calls took %.4f s, of which %.4f s in transport\n",
			p.name, calls, waited.Seconds(), (waited - time.Duration(p.worked.Load())).Seconds())
	}
}
