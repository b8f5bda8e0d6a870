package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/grpc/status"

	"example.com/mh/framework/config"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/channel"
	"example.com/mh/plugins/internal/process"
	"example.com/mh/plugins/internal/wire"
)

// defaultTimeout is how long a plugin may stay silent, unless its block says.
const defaultTimeout = 30 * time.Second

// The program that has started mh gets more time for the components that it serves itself.
// Its user is there to interrupt it, and may have stopped in a debugger. Its grace period
// is just below the time for which the engine waits for a component.
const (
	callerTimeout = 365 * 24 * time.Hour
	callerGrace   = 1500 * time.Millisecond
)

// A plugin is one running program, and what it has declared.
type plugin struct {
	*process.Process
	host        Host
	block       config.Plugin
	name        string
	timeout     time.Duration
	grace       time.Duration
	description *wire.DescribeResponse

	// These are set while the run is built, by one goroutine.

	// loaded is the request by which it got the problem, or nil before that.
	loaded *wire.LoadRequest
	// whyNoCosts is set if it got only the instance's data, and so cannot compute costs.
	whyNoCosts error
	// whyNoSubtree is the first reason for which it could not run a subtree that it was offered.
	whyNoSubtree error
	// failureReported is set if loading the run returned its failure, so that Close need not tell of it.
	failureReported bool
	byThread        map[int]*connection
	copies          []*processCopy

	// mutex guards the three lists, which only grow.
	mutex       sync.Mutex
	waiters     []*waiter
	connections []*connection
	channels    []*channel.Channel
	offers      atomic.Int32
	// askedToStop is set once Stop has been called. Only the watchdog's goroutine uses it.
	askedToStop bool

	noteOnce, warnOnce, failOnce sync.Once
	// failure is why it has been killed, if it has.
	failure atomic.Pointer[error]

	// These are totals for Host.Log, the last two in nanoseconds; see count.
	calls, waited, worked atomic.Int64
}

func blockError(block config.Plugin, err error) error {
	if block.Origin == "" {
		return fmt.Errorf("plugin %q: %w", block.Name, err)
	}
	return fmt.Errorf("%s: plugin %q: %w", block.Origin, block.Name, err)
}

func (h Host) start(ctx context.Context, block config.Plugin) (*plugin, error) {
	p := &plugin{host: h, block: block, name: block.Name, timeout: cmp.Or(block.Timeout, defaultTimeout), byThread: map[int]*connection{}}
	p.grace = cmp.Or(h.grace, defaultGrace)
	spec := process.Spec{Plugin: block, Log: h.Log}
	if spec.InCaller() {
		p.timeout, p.grace = cmp.Or(block.Timeout, callerTimeout), callerGrace
	}
	ctx, cancel := context.WithTimeoutCause(ctx, p.timeout, p.silence())
	defer cancel()
	var err error
	if p.Process, err = process.Start(ctx, spec); err != nil {
		return nil, blockError(block, err)
	}
	if p.description, err = p.Describe(ctx, &wire.DescribeRequest{Name: p.name}); err != nil {
		err = p.explain(err)
		if ctx.Err() != nil {
			err = fmt.Errorf("it had not declared its components: %w", context.Cause(ctx))
		}
		p.Close()
		return nil, blockError(block, fmt.Errorf("%w%s", err, p.Tail()))
	}
	go p.watch()
	return p, nil
}

func (p *plugin) connects() bool { return p.description.GetConnects() }

// hasEngine reports whether the plugin links the engine and the built-ins, as one in Go does.
func (p *plugin) hasEngine() bool { return p.description.GetFingerprint() != "" }

// load tells the plugin of the problem.
func (p *plugin) load(ctx context.Context, request *wire.LoadRequest) (*wire.LoadResponse, error) {
	waiter := p.newWaiter()
	waiter.begin(&ctx)
	defer waiter.end()
	response, err := p.Load(context.WithoutCancel(ctx), request)
	switch {
	case err != nil:
		return nil, p.fail(p.explain(err))
	case response.GetError() != "":
		return nil, p.fail(errors.New(wire.Reason(response.GetError())))
	}
	p.loaded = request
	return response, nil
}

// explain turns an error of a transport into what happened to the plugin.
func (p *plugin) explain(err error) error {
	if errors.Is(err, channel.ErrDamaged) || errors.Is(err, call.ErrMalformed) || p.failed() != nil {
		return err
	}
	if exit := p.Exit(); exit != "" {
		return fmt.Errorf("it ended unexpectedly (%s)", exit)
	}
	return fmt.Errorf("a call failed: %s", wire.Reason(status.Convert(err).Message()))
}

func (p *plugin) silence() error {
	return fmt.Errorf("it was silent for %v (if it needs longer, set timeout in its plugin block)", p.timeout)
}

// fail kills the plugin. It returns the cause given to the first call of fail, with the
// plugin's name and the end of its stderr.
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

// count adds calls to the totals for Host.Log. waited is the time that the host waited for
// them, and worked the part of it that the plugin spent computing. The rest is transport.
func (p *plugin) count(calls int64, waited, worked time.Duration) {
	p.calls.Add(calls)
	p.waited.Add(int64(waited))
	p.worked.Add(int64(worked))
}

func (p *plugin) close() {
	p.mutex.Lock()
	connections := p.connections
	p.mutex.Unlock()
	for _, c := range connections {
		c.countCalls()
	}
	p.closeChannels()
	p.Close()
	if calls := p.calls.Load(); calls > 0 && p.host.Log != nil {
		waited, way := time.Duration(p.waited.Load()), "gRPC"
		if len(p.channels) > 0 {
			way = "shared memory"
		}
		fmt.Fprintf(p.host.Log, "%s: %d calls took %.4f s, of which %.4f s in transport (%s)\n",
			p.name, calls, waited.Seconds(), (waited - time.Duration(p.worked.Load())).Seconds(), way)
	}
}
