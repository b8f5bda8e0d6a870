package handover_test

import (
	"context"
	"encoding/json"
	"errors"
	"reflect"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/handover"
	"example.com/mh/internal/run/profile"
	"example.com/mh/internal/testenv/testrun"
)

// inProcess is a session that takes every stochastic search, and runs it as a
// subtree in this process.
type inProcess struct {
	registry framework.Registry
	taken    int
}

func (s *inProcess) Start(context.Context, []config.Plugin) (handover.Session, error) { return s, nil }

func (*inProcess) Components() []framework.Component { return nil }
func (*inProcess) Close() error                      { return nil }

func (s *inProcess) Delegate(env handover.NodeEnv) (any, bool, error) {
	if env.Node.Name != "stochastic" {
		return nil, false, nil
	}
	s.taken++
	builder, err := handover.NewBuilder(s.registry, env.Spec)
	if err != nil {
		return nil, false, err
	}
	subtree, err := builder.Build(env.Context(), env.Spec, env.Node)
	return &proxy{Subtree: subtree, env: env}, true, err
}

type proxy struct {
	*handover.Subtree
	env handover.NodeEnv
}

func (p *proxy) call(work func(search framework.Runner)) {
	scopes := p.env.Scopes()
	for k := range scopes {
		scopes[k].Best = scopes[k].Best.Clone()
	}
	var reported int64
	outcome, err := p.Call(scopes, func(spent int64, best framework.Solution) {
		p.env.Spend(spent - reported)
		p.env.Offer(best)
		reported = spent
	}, func(component any) { work(component.(framework.Runner)) })
	if p.env.Spend(outcome.Spent - reported); err != nil {
		p.env.Fail(err)
	}
}

func (p *proxy) Start(from framework.Solution) { p.call(func(r framework.Runner) { r.Start(from) }) }
func (p *proxy) Adopt(best framework.Solution) { p.call(func(r framework.Runner) { r.Adopt(best) }) }

func (p *proxy) Advance(evaluations int64) (more bool) {
	p.call(func(r framework.Runner) { more = r.Advance(evaluations) })
	return more
}

func (p *proxy) Best() (best framework.Solution) {
	p.call(func(r framework.Runner) { best = r.Best() })
	return best
}

func (p *proxy) State() any                       { return p }
func (p *proxy) MarshalJSON() ([]byte, error)     { return p.Save() }
func (p *proxy) UnmarshalJSON(state []byte) error { return p.Restore(state) }

const nested = `
plugin "here" {}
stop { evaluations = 30000 }
search "iterated_local_search" {
  search "stochastic" {
    steps = 500
    memory "tabu" {}
  }
}`

func optionsWith(t *testing.T, session engine.Plugins) engine.Options {
	t.Helper()
	options := testrun.Options(t)
	options.Plugins = session
	return options
}

// takesNothing leaves the whole tree to the host.
type takesNothing struct{ inProcess }

func (s *takesNothing) Start(context.Context, []config.Plugin) (handover.Session, error) {
	return s, nil
}
func (*takesNothing) Delegate(handover.NodeEnv) (any, bool, error) { return nil, false, nil }

func withoutTimes(node *profile.Node) *profile.Node {
	node.Seconds, node.TimeShare, node.TotalTimeShare = 0, 0, 0
	for _, child := range node.Children {
		withoutTimes(child)
	}
	return node
}

func TestASubtreeRunsAndIsRecordedAsInTheHost(t *testing.T) {
	here, there := &profile.Recording{WantProfile: true, WantTrace: true}, &profile.Recording{WantProfile: true, WantTrace: true}
	session := &inProcess{registry: testrun.Options(t).Registry}
	want := testrun.Record(t, testrun.Request(nested), optionsWith(t, &takesNothing{}), here)
	if got := testrun.Record(t, testrun.Request(nested), optionsWith(t, session), there); !testrun.Same(got, want) || session.taken != 1 {
		t.Fatalf("got %+v, want %+v", got, want)
	}
	if !reflect.DeepEqual(withoutTimes(there.Profile), withoutTimes(here.Profile)) {
		got, _ := json.Marshal(there.Profile)
		want, _ := json.Marshal(here.Profile)
		t.Errorf("got %s\nwant %s", got, want)
	}
	if len(there.Trace.Series) != len(here.Trace.Series) {
		t.Fatalf("%d series, and in the host %d", len(there.Trace.Series), len(here.Trace.Series))
	}
	for k, series := range there.Trace.Series {
		last := there.Trace.Rows[series.Points[len(series.Points)-1].Row]
		if same := here.Trace.Series[k]; series.Component != same.Component || series.Name != same.Name || last.Evaluations < 29_000 {
			t.Errorf("%s.%s ends at %+v, and in the host is %s.%s", series.Component, series.Name, last, same.Component, same.Name)
		}
	}
}

func TestACheckpointDoesNotDependOnWhereASubtreeRuns(t *testing.T) {
	sessions := []engine.Plugins{&takesNothing{}, &inProcess{registry: testrun.Options(t).Registry}}
	for k, session := range sessions {
		var saved [][]byte
		options := optionsWith(t, session)
		options.CheckpointEvery = time.Nanosecond
		options.OnCheckpoint = func(checkpoint []byte) error { saved = append(saved, checkpoint); return nil }
		want := testrun.Solve(t, testrun.Request(nested), options)
		run, err := engine.Resume(t.Context(), saved[len(saved)-2], optionsWith(t, sessions[1-k]))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := run.Solve(t.Context()); errors.Join(err, run.Close()) != nil || !testrun.Same(got, want) {
			t.Errorf("got %+v, %v, want %+v", got, err, want)
		}
		// A checkpoint with a plugin gives its problem without that plugin.
		if _, problem, err := engine.ReadBest(t.Context(), saved[0], options.Registry); err != nil || problem == nil {
			t.Errorf("got %v, %v", problem, err)
		}
	}
}
