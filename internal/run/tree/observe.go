package tree

import (
	"encoding/json"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/profile"
)

// A sampler is the part of a thread that serves a trace.
type sampler struct {
	// reporters lists the thread's reporting components, children first.
	reporters []reporting
	// These are values of the thread's count of evaluations. The recorder has been told of those
	// up to sampled. The next sample is due at sampleAt, which is Unlimited without a trace.
	sampled, sampleAt int64
	// lastSampleAt is the count at the last sample. Unlike sampled, it does not move on
	// when a team's work is collected.
	lastSampleAt int64
}

type reporting struct {
	framework.Reporter
	env *Env
}

// sample adds the thread's state to the trace, with the figures of the components whose
// search has run since the last sample.
func (t *Thread) sample() {
	recorder := t.tree.Recorder
	if len(t.scopes) == 0 {
		return
	}
	t.sampleAt = framework.Unlimited // Or a reporter that calls Stopped would be sampled again.
	var reports []profile.Report
	for _, r := range t.reporters {
		search := r.env.search
		if running := search == nil || search.entered; running || search.leftAt > t.lastSampleAt {
			reports = append(reports, profile.Report{Place: r.env.Place, Running: running, Figures: r.Report()})
		}
	}
	interval := recorder.Add(t.Number, time.Now(), t.spent-t.sampled, t.runBestCost, reports)
	t.sampled, t.lastSampleAt, t.sampleAt = t.spent, t.spent, saturatingAdd(t.spent, interval)
}

// CatchUp tells the trace of the evaluations in the outermost scope that were made
// elsewhere: before a resume, or in another process.
func (t *Thread) CatchUp() {
	if recorder := t.tree.Recorder; recorder != nil && len(t.scopes) > 0 {
		t.sampleAt -= recorder.SkipTo(t.sampled - t.scopes[0].base)
		t.Stopped() // It samples, if that is due.
	}
}

// Top returns the Env that the engine uses for its own evaluations, outside any component.
// Call it before building components. In a profile, it gets the time between their calls.
func (t *Thread) Top() *Env {
	e := &Env{budget: budget{thread: t, node: t.tree.ProblemNode}, Node: t.tree.ProblemNode}
	t.tree.top, t.stopwatch.running = e, &e.counts
	return e
}

// An Observer is a delegated subtree that keeps a profile and a trace of its own.
type Observer interface {
	// Observations returns the JSON of a [profile.Observations], or nil.
	Observations() ([]byte, error)
}

// Observations returns all that has been counted and sampled, in this process and
// in others. No thread may be at work.
func (t *Tree) Observations() profile.Observations {
	for _, thread := range t.threads {
		thread.stopwatch.flush()
	}
	var all profile.Observations
	if t.top != nil {
		all.Components = append(all.Components, profile.Component{Counts: t.top.counts})
	}
	for _, e := range t.envs {
		all.Components = append(all.Components, profile.Component{Place: e.Place, Role: e.Node.Role, Name: e.Node.Name, Counts: e.counts})
	}
	if t.Recorder != nil {
		all.Samples = t.Recorder.Samples()
	}
	for _, e := range t.envs {
		observer, ok := e.value.(Observer)
		if !ok || !e.delegated {
			continue
		}
		// If the plugin has failed or keeps no profile, its whole subtree is one row of the profile.
		var remote profile.Observations
		if data, err := observer.Observations(); err == nil && json.Unmarshal(data, &remote) == nil {
			all.Merge(e.Place, remote)
		}
	}
	return all
}
