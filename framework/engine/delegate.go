package engine

import (
	"context"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
)

// Plugins starts the programs that a configuration names.
type Plugins interface {
	// Start gives up when ctx ends, and so does the loading of a problem that one
	// of the plugins serves. The session outlives ctx.
	Start(ctx context.Context, blocks []config.Plugin) (Session, error)
}

// A Session is the plugins of one run.
type Session interface {
	// Components returns their declarations, named PLUGIN.NAME.
	Components() []framework.Component
	// Delegate is offered each node but the problem, parents first. If it takes
	// one, its value stands for the whole subtree: the role's interface or, for
	// a search, a [framework.Runner]; [framework.Stateful] in either case. A
	// runner may tell of its own stop block by a method LimitMet() Reason.
	//
	// As JSON, that state is what [Guest.Save] gave or, where no Guest runs the
	// subtree, a string.
	Delegate(seat Seat) (value any, taken bool, err error)
	// Close ends the programs.
	Close() error
}

// A Site is what another process needs to build a node as this one would.
type Site struct {
	Problem *framework.Node
	// Files holds the files that have been read so far, as [Request.Files] does.
	Files map[string]framework.File
	// Dir is the folder of the configuration.
	Dir string
	// Seed and Place give the node's random stream.
	Seed    int64
	Place   string
	Threads int
	Verify  bool
}

// A Seat is a place in the tree that a [Session] may take. Its Env has no
// children.
type Seat struct {
	framework.Env
	Node *framework.Node
	Site Site
	env  *env
}

func (t *tree) delegate(e *env) (value any, taken bool, err error) {
	if t.session == nil {
		return nil, false, nil
	}
	seat := Seat{Env: e, Node: e.node, Site: t.site, env: e}
	seat.Site.Place, seat.Site.Threads = e.place, e.cores
	if value, taken, err = t.session.Delegate(seat); err != nil {
		return nil, false, atNode(e.node, err)
	}
	if stateful, ok := value.(framework.Stateful); ok && taken {
		e.part.Guest = stateful.State()
	}
	return value, taken, nil
}

// Scopes returns the accounts that the seat is in now, outermost first, for
// [Guest.Call]. Their orders are valid until the next evaluation.
func (s Seat) Scopes() []Scope {
	scopes := make([]Scope, len(s.env.frames))
	for k, frame := range s.env.frames {
		frame.sync(s.env.spent)
		scopes[k] = *frame.Scope
	}
	return scopes
}

// Files reads the files that the Path parameters of any node name, by
// parameter. They become part of the run.
func (s Seat) Files(node *framework.Node) (map[string]framework.File, error) {
	component, _ := s.env.tree.registry.Lookup(node.Role, node.Name)
	values := params{component: component, values: node.Params, files: s.env.tree.files}
	files := map[string]framework.File{}
	for _, param := range component.Params {
		if param.Type != framework.Path || !values.Has(param.Name) {
			continue
		}
		var err error
		if files[param.Name], err = values.File(param.Name); err != nil {
			return nil, atNode(node, err)
		}
	}
	return files, nil
}

// FailProblem ends the run with an error, in the name of the problem. Any
// goroutine may call it.
func (s Seat) FailProblem(err error) {
	s.env.tree.halt.raise(ByError, blame(s.Site.Problem, err))
}

// ownLimitMet returns the limit of a search's own stop block that has ended it,
// or "", wherever the search runs.
func ownLimitMet(search any) Reason {
	switch search := search.(type) {
	case *runner:
		return search.state.Scope.limitMet()
	case interface{ LimitMet() Reason }:
		return search.LimitMet()
	}
	return ""
}
