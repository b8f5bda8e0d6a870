package handover

import (
	"context"
	"encoding/json"

	"example.com/mh/framework"
	"example.com/mh/internal/run/profile"
	"example.com/mh/internal/run/tree"
)

// A Builder makes subtrees apart from their run: in a plugin's process, or in a
// test.
type Builder struct {
	Registry framework.Registry
	Problem  framework.Problem
	// Instance is the problem's, with its Temperature filled in. If it is nil,
	// each subtree works it out.
	Instance *framework.Instance
	// Session may take nodes, unless it is nil.
	Session Session
}

// NewBuilder loads the problem of a spec.
func NewBuilder(registry framework.Registry, spec Spec) (Builder, error) {
	problem, err := tree.NewProblem(registry, spec.Problem, tree.NewFiles(spec.Dir, spec.Files))
	if err != nil {
		return Builder{}, err
	}
	return Builder{Registry: registry, Problem: problem, Instance: tree.WithTemperature(problem)}, nil
}

// A Subtree is a node and its children, run on behalf of a host. It draws the same
// numbers and meets the same limits as it would there. It is used by one goroutine
// at a time.
type Subtree struct {
	tree   *tree.Tree
	thread *tree.Thread
	value  any
	scopes []*Scope
}

// Build makes a node and its children. Once ctx has ended or a component has
// failed, the subtree behaves as if a limit had been met.
func (b Builder) Build(ctx context.Context, spec Spec, node *framework.Node) (*Subtree, error) {
	if b.Instance == nil {
		b.Instance = tree.WithTemperature(b.Problem)
	}
	t := &tree.Tree{
		Registry: b.Registry, Problem: b.Problem, ProblemNode: spec.Problem, Instance: b.Instance,
		Files: tree.NewFiles(spec.Dir, spec.Files), Seed: spec.Seed, Halt: tree.NewHalt(ctx), Verify: spec.Verify, Profile: spec.Profile,
	}
	if spec.Trace {
		t.Recorder = &profile.Recorder{}
	}
	if b.Session != nil {
		Attach(t, b.Session)
	}
	t.Halt.Follow(ctx)
	s := &Subtree{tree: t, thread: t.NewThread(max(1, spec.Threads))}
	var err error
	if s.value, err = s.thread.Build(node, spec.Place); err != nil {
		return nil, err
	}
	return s, nil
}

// NewGuest is the former name of Build, which engine.Venue promises.
//
// Deprecated: use [Builder.Build].
func (b Builder) NewGuest(ctx context.Context, spec Spec, node *framework.Node) (*Subtree, error) {
	return b.Build(ctx, spec, node)
}

// An Outcome is the work of one call.
type Outcome struct {
	Spent int64
	// Proved and Bound say what has been proved so far; Bound may be nil.
	Proved bool
	Bound  *int64
	// LimitMet is the limit of a search's own stop block that has ended it.
	LimitMet tree.Reason
}

// Call calls work with the subtree's root: its role's interface or, for a search, a
// [framework.Runner]. The work counts against the host's scopes, which Call updates in
// place. onImprove, unless it is nil, gets each new best of the innermost scope and the
// evaluations spent in this call so far. That order is valid only until onImprove returns.
func (s *Subtree) Call(scopes []Scope, onImprove func(spent int64, best framework.Solution), work func(component any)) (Outcome, error) {
	thread, before := s.thread, s.thread.Spent()
	thread.WatchedDepth, thread.OnImprove = len(scopes)-1, nil
	if onImprove != nil {
		thread.OnImprove = func(best framework.Solution) { onImprove(thread.Spent()-before, best) }
	}
	s.scopes = s.scopes[:0]
	for k := range scopes {
		s.scopes = append(s.scopes, &scopes[k])
	}
	thread.Within(s.scopes, func() {
		thread.CatchUp()
		work(s.value)
	})
	outcome := Outcome{Spent: thread.Spent() - before, LimitMet: tree.OwnLimitMet(s.value)}
	outcome.Proved, outcome.Bound = thread.Proofs()
	_, err := s.tree.Halt.Cause()
	return outcome, err
}

// Busy reports whether one of the subtree's threads has evaluated a candidate or
// checked its limits since Busy was last called. Any goroutine may call it.
func (s *Subtree) Busy() bool { return s.tree.Busy() }

// Save returns the state of the subtree, as JSON.
func (s *Subtree) Save() ([]byte, error) { return s.tree.Save() }

// Restore takes what Save returned.
func (s *Subtree) Restore(state []byte) error { return s.tree.Restore(state) }

// Observations returns the subtree's profile and trace so far, as JSON.
func (s *Subtree) Observations() ([]byte, error) { return json.Marshal(s.tree.Observations()) }
