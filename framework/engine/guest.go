package engine

import (
	"context"
	"maps"

	"example.com/mh/framework"
)

// A Venue is where parts of a run are built apart from it: in a plugin's
// process, or in a test.
type Venue struct {
	Registry framework.Registry
	Problem  framework.Problem
	// Instance is the problem's, with its Temperature filled in. If it is nil,
	// each guest works it out.
	Instance *framework.Instance
	// Session may take nodes, unless it is nil.
	Session Session
}

// NewVenue loads the problem of a site.
func NewVenue(registry framework.Registry, site Site) (Venue, error) {
	problem, err := newProblem(registry, site.Problem, site.files())
	if err != nil {
		return Venue{}, err
	}
	return Venue{Registry: registry, Problem: problem, Instance: describe(problem)}, nil
}

func (s Site) files() *files {
	f := &files{kept: map[string]framework.File{}, dir: s.Dir}
	maps.Copy(f.kept, s.Files)
	return f
}

// A Guest is a subtree that runs in a venue on behalf of a host. It draws the
// same numbers and meets the same limits as it would there. It is used by one
// goroutine at a time.
type Guest struct {
	tree   *tree
	thread *thread
	value  any
}

// NewGuest builds a node and its children. Once ctx has ended or a component has
// failed, the guest behaves as if a limit had been met.
func (v Venue) NewGuest(ctx context.Context, site Site, node *framework.Node) (*Guest, error) {
	if v.Instance == nil {
		v.Instance = describe(v.Problem)
	}
	t := &tree{
		site: site, registry: v.Registry, session: v.Session, problem: v.Problem, instance: v.Instance,
		files: site.files(), verify: site.Verify, halt: newHalt(ctx), parts: map[string]*part{},
	}
	t.halt.follow(ctx)
	g := &Guest{tree: t, thread: t.newThread(max(1, site.Threads))}
	var err error
	if g.value, err = t.build(node, site.Place, g.thread); err != nil {
		return nil, err
	}
	return g, nil
}

// An Outcome is the work of one call.
type Outcome struct {
	Spent  int64
	Proved bool
	// LimitMet is the limit of a search's own stop block that has ended it.
	LimitMet Reason
}

// Call hands work the component, as its role's interface or, for a search, as a
// [framework.Runner]. The work runs within the host's scopes, which it updates.
// If it is set, onImprove hears of each new best of the innermost scope, with
// the evaluations spent in this call; the order is valid until it returns.
func (g *Guest) Call(scopes []Scope, onImprove func(spent int64, best framework.Solution), work func(component any)) (Outcome, error) {
	m := &g.thread.meter
	m.spent, m.frames, m.watched, m.onImprove = 0, m.frames[:0], len(scopes)-1, nil
	if onImprove != nil {
		m.onImprove = func(scope *Scope) { onImprove(m.spent, scope.Best) }
	}
	for k := range scopes {
		m.enter(&scopes[k])
	}
	g.tree.halt.protect(func() { work(g.value) })
	for range scopes {
		m.leave()
	}
	_, err := g.tree.halt.cause()
	return Outcome{Spent: m.spent, Proved: m.proved, LimitMet: ownLimitMet(g.value)}, err
}

// Busy reports whether one of the guest's threads has looked at its limits, as
// every evaluation does, since Busy was last called. Any goroutine may call it.
func (g *Guest) Busy() (busy bool) {
	for _, thread := range g.tree.threads {
		// A false alarm is harmless, and is reset by the next look.
		busy = !thread.alarm.Swap(true) || busy
	}
	return busy
}

// Save returns the state of the subtree, as JSON.
func (g *Guest) Save() ([]byte, error) { return g.tree.save() }

// Restore takes what Save returned.
func (g *Guest) Restore(state []byte) error { return g.tree.restore(state) }
