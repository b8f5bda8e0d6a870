// Package handover lets a plugin run a part of the tree of components in its own
// process, with the same result as in the host.
//
// On the host's side, a [Session] is offered each node as a [NodeEnv]. On the
// plugin's side, a [Builder] makes a [Subtree] from that node and its [Spec].
package handover

import (
	"context"

	"example.com/mh/framework"
	"example.com/mh/internal/run/tree"
)

// These types of package tree are needed outside the engine.
type (
	// A Scope holds the limits of a run or a search, and what has been used of them.
	Scope = tree.Scope
	// A Thread knows the limits that its components are under.
	Thread = tree.Thread
	// A Remote is a component whose state is in another process.
	Remote = tree.Remote
	// A RemoteState is the state of a [Remote].
	RemoteState = tree.RemoteState
)

// A Session is the plugins of one run.
type Session interface {
	// Components returns their declarations, named PLUGIN.NAME.
	Components() []framework.Component
	// Delegate is called for each node but the problem, parents first. If it takes the
	// node, value replaces the whole subtree. That value implements the role's interface
	// or, for a search, [framework.Runner]. It is also [framework.Stateful], and the JSON
	// of its state is what [Subtree.Save] gave, or a string if only the plugin can read it.
	//
	// The value may have the method LimitMet() Reason, for a search's own stop block, and
	// Observations() ([]byte, error), for [Subtree.Observations].
	Delegate(env NodeEnv) (value any, taken bool, err error)
	// Close ends the programs.
	Close() error
}

// A Spec is what another process needs to build a node as this one would.
type Spec struct {
	Problem *framework.Node
	// Files holds the files that have been read so far, by the keys that
	// [tree.Files] uses.
	Files map[string]framework.File
	// Dir is the folder of the configuration.
	Dir string
	// Seed and Place give the node's random stream.
	Seed    int64
	Place   string
	Threads int
	// Verify, Profile and Trace are set by --verify, --profile and --trace.
	Verify, Profile, Trace bool
}

// A NodeEnv is the Env of a node in the host, with what it takes to run the node
// elsewhere. When it is offered to a [Session], it has no children yet.
type NodeEnv struct {
	framework.Env
	Node *framework.Node
	Spec Spec
	// Thread is the number of the thread that the node runs on.
	Thread int
	// Site is the former name of Spec, which engine.Seat promises.
	//
	// Deprecated: use Spec.
	Site Spec

	env *tree.Env
}

// ThreadOf returns the thread that a node runs on.
func ThreadOf(n NodeEnv) *Thread { return n.env.Thread() }

// Attach makes a tree offer every node that it builds from now on to a session.
func Attach(t *tree.Tree, session Session) {
	t.Delegate = func(env *tree.Env) (any, bool, error) { return session.Delegate(NodeEnvOf(env)) }
}

// NodeEnvOf converts the Env that the engine passed to a component's New function. The
// component must not be a problem.
func NodeEnvOf(env framework.Env) NodeEnv {
	e := env.(*tree.Env)
	t := e.Tree()
	spec := Spec{
		Problem: t.ProblemNode, Files: t.Files.Kept, Dir: t.Files.Dir, Seed: t.Seed, Place: e.Place, Threads: e.Threads(),
		Verify: t.Verify, Profile: t.Profile, Trace: t.Recorder != nil,
	}
	return NodeEnv{Env: e, Node: e.Node, Spec: spec, Thread: e.Thread().Number, Site: spec, env: e}
}

// Scopes returns the scopes that the node is in now, outermost first, for
// [Subtree.Call]. Their orders are valid until the next evaluation.
func (n NodeEnv) Scopes() []Scope { return n.env.Thread().Scopes() }

// Files reads the files that the Path parameters of any node name, by
// parameter. They become part of the run.
func (n NodeEnv) Files(node *framework.Node) (map[string]framework.File, error) {
	return n.env.Tree().FilesOf(node)
}

// FailProblem ends the run with an error, in the name of the problem. Any
// goroutine may call it.
func (n NodeEnv) FailProblem(err error) { n.env.Tree().FailProblem(err) }

type untimedKey struct{}

// WithUntimedSetUp returns a context for loading a run that will not be solved. The run's time
// limit then does not bound the start of its plugins; the timeouts of their blocks still do.
func WithUntimedSetUp(ctx context.Context) context.Context {
	return context.WithValue(ctx, untimedKey{}, true)
}

// SetUpIsTimed reports whether a run's time limit bounds its loading under ctx.
func SetUpIsTimed(ctx context.Context) bool { return ctx.Value(untimedKey{}) == nil }
