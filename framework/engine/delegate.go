package engine

import (
	"context"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
)

// Plugins starts the programs that a configuration names.
type Plugins interface {
	// Start gives up when ctx ends. The session outlives ctx.
	Start(ctx context.Context, blocks []config.Plugin) (Session, error)
}

// A Session is the plugins of one run.
type Session interface {
	// Components returns their declarations, named PLUGIN.NAME.
	Components() []framework.Component
	// Delegate is offered each node but the problem, parents first. If it takes
	// one, its value stands for the whole subtree: the role's interface or, for
	// a search, a [framework.Runner]; [framework.Stateful] in either case. The
	// env has no children.
	Delegate(node *framework.Node, site Site, env framework.Env) (value any, taken bool, err error)
	// Close ends the programs.
	Close() error
}

// A Site is what another process needs to build a node as this one would.
type Site struct {
	Problem *framework.Node
	// Files holds the files that have been read so far, as [Job.Files] does.
	Files map[string]framework.File
	// Dir is the folder of the configuration.
	Dir string
	// Seed and Place give the node's random stream.
	Seed    int64
	Place   string
	Threads int
	Verify  bool
}

func (t *tree) delegate(e *env) (value any, taken bool, err error) {
	if t.session == nil {
		return nil, false, nil
	}
	site := t.site
	site.Place, site.Threads = e.place, e.cores
	if value, taken, err = t.session.Delegate(e.node, site, e); err != nil {
		return nil, false, atNode(e.node, err)
	}
	if stateful, ok := value.(framework.Stateful); ok && taken {
		e.part.Guest = stateful.State()
	}
	return value, taken, nil
}

// Scopes returns the accounts that a delegate's env is in now, outermost first,
// for [Guest.Call]. Their orders are valid until the next evaluation.
func Scopes(delegate framework.Env) []Scope {
	e := delegate.(*env)
	scopes := make([]Scope, len(e.frames))
	for k, frame := range e.frames {
		frame.sync(e.spent)
		scopes[k] = *frame.Scope
	}
	return scopes
}
