package host_test

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/host"
)

const ta001 = "problem \"flowshop\" { instance = \"ta001\" }\n"

// block returns a plugin block that starts the test binary, and holds settings.
func block(name, settings string, arguments ...string) string {
	self, _ := os.Executable()
	command := strconv.Quote(self)
	for _, argument := range arguments {
		command += ", " + strconv.Quote(argument)
	}
	return fmt.Sprintf("plugin %q {\ncommand = [%s]\n%s\n}\n", name, command, settings)
}

// genetic returns a small genetic search with more blocks in it.
func genetic(blocks string) string {
	return `search "genetic_local_search" {
		min_distance = 0
		search "stochastic" { steps = 50 }
		` + blocks + "\n}\n"
}

func newRequest(text string) engine.Request {
	return engine.Request{Config: config.Source{Name: "test.hcl", Text: []byte(text)}, Seed: 7}
}

// A trial is a run, and all that the user would see of it.
type trial struct {
	engine.Result
	// loadErr is from loading, and err from loading or solving.
	loadErr, err error
	// onLog hears of each line of the log, unless it is nil.
	onLog   func(line string)
	options engine.Options
	host    host.Host

	mutex        sync.Mutex
	notices, log string
}

func (t *trial) Write(line []byte) (int, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.log += string(line); t.onLog != nil {
		t.onLog(string(line))
	}
	return len(line), nil
}

func (t *trial) notify(message string) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.notices += message + "\n"
}

func (t *trial) solve(ctx context.Context, load func(engine.Options) (*engine.Run, error)) *trial {
	t.host.Notify, t.host.Log = t.notify, t
	t.options.Registry, t.options.Plugins = builtin.Registry(), t.host
	run, err := load(t.options)
	if t.loadErr, t.err = err, err; err == nil {
		defer run.Close()
		t.Result, t.err = run.Solve(ctx)
	}
	return t
}

func (t *trial) run(ctx context.Context, request engine.Request) *trial {
	return t.solve(ctx, func(options engine.Options) (*engine.Run, error) { return engine.Load(ctx, request, options) })
}

func (t *trial) resume(ctx context.Context, checkpoint []byte) *trial {
	return t.solve(ctx, func(options engine.Options) (*engine.Run, error) { return engine.Resume(ctx, checkpoint, options) })
}

func try(t testing.TB, request engine.Request) *trial { return new(trial).run(t.Context(), request) }

// A way is how a plugin's components are called.
type way struct {
	name string
	// kind is the plugin that TestMain becomes, and transport is MH_PLUGIN_TRANSPORT.
	kind, transport string
}

var (
	byHandOver = way{"by hand-over", "sdk", ""}
	byChannel  = way{"by channel", "sdk", "channel"}
	byGRPC     = way{"by gRPC", "sdk", "grpc"}
	// byStreams is how a plugin without connections is called.
	byStreams = way{"by Run streams", "streams", "grpc"}
	ways      = []way{byHandOver, byChannel, byGRPC, byStreams}
)

func (w way) trial() *trial { return &trial{host: host.Host{}.Via(w.transport)} }

func (w way) try(t testing.TB, request engine.Request) *trial {
	return w.trial().run(t.Context(), request)
}

// outcome is all of a result that must not depend on where components run.
func (t *trial) outcome() string {
	return fmt.Sprint(t.Solution, t.Evaluations, t.StoppedBy, t.err)
}

func wantText(t *testing.T, got any, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(fmt.Sprint(got), part) {
			t.Errorf("%q is missing from: %v", part, got)
		}
	}
}

// wantImproved checks that a trial on ta001 has a solution that a search found.
func wantImproved(t *testing.T, got *trial) {
	t.Helper()
	const fileOrder = 18286
	if err := got.Solution.Order.Check(20); err != nil || got.Solution.Cost == framework.Unknown || got.Solution.Cost > fileOrder*9/10 {
		t.Errorf("the best so far is lost: %v (%v)", got.Solution, got.err)
	}
}
