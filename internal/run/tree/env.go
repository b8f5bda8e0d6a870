package tree

import "example.com/mh/framework"

// An Env is one component's [framework.Env]: its place in the tree, its children and its random
// stream, with its budget and its parameters.
type Env struct {
	budget
	params
	Node  *framework.Node
	Place string

	rand     framework.Rand
	children map[framework.Role][]any
	// value is the component itself. If delegated is set, a plugin runs the node and all
	// below it, and value is the proxy that calls the plugin.
	value     any
	delegated bool
	// search is the innermost search on this thread that the component is, or is
	// part of. It may be nil.
	search *runner
	// team is set once the component has built one.
	team *team
}

// Tree returns the tree that the component is in.
func (e *Env) Tree() *Tree { return e.thread.tree }

// Thread returns the thread that the component runs on.
func (e *Env) Thread() *Thread { return e.thread }

// Problem implements [framework.Env].
func (e *Env) Problem() framework.Problem { return e.Tree().Problem }

// Instance implements [framework.Env].
func (e *Env) Instance() *framework.Instance { return e.Tree().Instance }

// Rand implements [framework.Env].
func (e *Env) Rand() *framework.Rand { return &e.rand }

// Threads implements [framework.Env].
func (e *Env) Threads() int { return e.thread.cores }

// Children implements [framework.Env].
func (e *Env) Children(role framework.Role) []any { return e.children[role] }

// Blocks implements [framework.Env].
func (e *Env) Blocks(role framework.Role) int { return len(e.blocks(role)) }

func (e *Env) blocks(role framework.Role) []*framework.Node {
	var blocks []*framework.Node
	for _, child := range e.Node.Children {
		if child.Key() == role {
			blocks = append(blocks, child)
		}
	}
	return blocks
}

func (e *Env) slot(role framework.Role) (slot framework.Slot, declared bool) {
	for _, slot := range e.component.Slots {
		if slot.Key() == role {
			return slot, true
		}
	}
	return framework.Slot{}, false
}

// buildChildren builds the children, except those in a Parallel slot, which [Env.Team] builds.
func (e *Env) buildChildren() error {
	e.children = map[framework.Role][]any{}
	for _, child := range e.Node.Children {
		key := child.Key()
		if slot, _ := e.slot(key); slot.Parallel {
			continue
		}
		value, err := e.thread.build(child, Place(e.Place, key, len(e.children[key])), e.search)
		if err != nil {
			return err
		}
		e.children[key] = append(e.children[key], value)
	}
	return nil
}
