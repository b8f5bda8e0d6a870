package engine

import (
	"fmt"

	"example.com/mh/framework"
)

// env is one component's [framework.Env].
type env struct {
	params
	budget
	place    string
	part     *part
	children map[framework.Role][]any
}

func (e *env) Problem() framework.Problem         { return e.tree.problem }
func (e *env) Instance() *framework.Instance      { return e.tree.instance }
func (e *env) Rand() *framework.Rand              { return &e.part.Rand }
func (e *env) Threads() int                       { return e.cores }
func (e *env) Children(role framework.Role) []any { return e.children[role] }
func (e *env) Blocks(role framework.Role) int     { return len(e.blocks(role)) }

func (e *env) blocks(role framework.Role) []*framework.Node {
	var blocks []*framework.Node
	for _, child := range e.node.Children {
		if child.Role == role {
			blocks = append(blocks, child)
		}
	}
	return blocks
}

func (e *env) slot(role framework.Role) (slot framework.Slot, declared bool) {
	for _, slot := range e.component.Slots {
		if slot.Role == role {
			return slot, true
		}
	}
	return framework.Slot{}, false
}

func (e *env) buildChildren() error {
	e.children = map[framework.Role][]any{}
	for _, child := range e.node.Children {
		if slot, _ := e.slot(child.Role); slot.Parallel {
			continue
		}
		value, err := e.tree.build(child, placeOf(e.place, child.Role, len(e.children[child.Role])), e.thread)
		if err != nil {
			return err
		}
		e.children[child.Role] = append(e.children[child.Role], value)
	}
	return nil
}

func placeOf(parent string, role framework.Role, number int) string {
	return fmt.Sprintf("%s/%s[%d]", parent, role, number)
}
