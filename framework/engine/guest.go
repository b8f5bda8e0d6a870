package engine

import (
	"context"
	"maps"

	"example.com/mh/framework"
)

// A Guest is a subtree that runs in a plugin's process on behalf of a host. It
// draws the same numbers and meets the same limits as it would there. It is
// used by one goroutine at a time.
type Guest struct {
	tree   *tree
	thread *thread
	value  any
}

// An Outcome is the work of a call so far. The host accounts for it by spending
// ImprovedAt evaluations, offering Best, and spending the rest.
type Outcome struct {
	Spent int64
	// Best has no order unless it beats the best of the innermost scope.
	Best       framework.Solution
	ImprovedAt int64
	Proved     bool
}

func (s Site) files() *files {
	f := &files{kept: map[string]framework.File{}, dir: s.Dir}
	maps.Copy(f.kept, s.Files)
	return f
}

// NewProblem loads the problem of a site. It may serve many guests.
func NewProblem(registry framework.Registry, site Site) (framework.Problem, error) {
	return newProblem(registry, site.Problem, site.files())
}

// NewGuest builds a node and its children.
func NewGuest(registry framework.Registry, problem framework.Problem, site Site, node *framework.Node) (*Guest, error) {
	t := &tree{
		site: site, registry: registry, problem: problem, instance: describe(problem), files: site.files(),
		verify: site.Verify, halt: newHalt(context.Background()), parts: map[string]*part{},
	}
	g := &Guest{tree: t, thread: t.newThread(max(1, site.Threads))}
	var err error
	if g.value, err = t.build(node, site.Place, g.thread); err != nil {
		return nil, err
	}
	return g, nil
}

// Call hands work the component, as its role's interface or, for a search, as a
// [framework.Runner]. The work runs within the host's scopes, which it may
// change, and stops early if ctx ends. If it is set, onImprove hears of each
// new best on the way; the order is valid during that call. A guest that has
// failed or been stopped by ctx does no more work.
func (g *Guest) Call(ctx context.Context, scopes []Scope, onImprove func(Outcome), work func(component any)) (Outcome, error) {
	defer g.tree.halt.follow(ctx)()
	var outcome Outcome
	m := &g.thread.meter
	m.spent, m.frames, m.watched = 0, m.frames[:0], len(scopes)-1
	m.onImprove = func(scope *Scope) {
		outcome = Outcome{Spent: m.spent, Best: scope.Best, ImprovedAt: m.spent}
		if onImprove != nil {
			onImprove(outcome)
		}
	}
	for k := range scopes {
		m.enter(&scopes[k])
	}
	g.tree.halt.protect(func() { work(g.value) })
	for range scopes {
		m.leave()
	}
	outcome.Spent, outcome.Proved = m.spent, m.proved
	_, err := g.tree.halt.cause()
	return outcome, err
}

// Save returns the state of the subtree, as JSON.
func (g *Guest) Save() ([]byte, error) { return g.tree.save() }

// Restore takes what Save returned.
func (g *Guest) Restore(state []byte) error { return g.tree.restore(state) }
