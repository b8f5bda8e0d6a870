// Package tree builds the components of a checked configuration, and is the
// [framework.Env] that they run in: it costs their candidates, counts their work
// against the limits, keeps the best solutions, and saves their state.
//
// Package engine drives a whole tree. Package handover runs a part of one in a
// plugin's process.
package tree

import (
	"fmt"
	"reflect"

	"example.com/mh/framework"
	"example.com/mh/internal/run/profile"
)

// maxComponents bounds a tree, which nested teams could multiply without end.
const maxComponents = 20_000

// A Tree holds the components of a run, or of the part that a plugin runs. Its
// exported fields are set before the first call of a method.
type Tree struct {
	Registry framework.Registry
	Problem  framework.Problem
	// ProblemNode is the problem's block, which messages name.
	ProblemNode *framework.Node
	// Instance is the problem's, with its Temperature filled in.
	Instance *framework.Instance
	Files    *Files
	Seed     int64
	Halt     *Halt
	// Verify checks every order and cost, and Profile times every call.
	Verify, Profile bool
	// Recorder takes the samples of a trace, unless it is nil.
	Recorder *profile.Recorder
	// Delegate, unless it is nil, is offered each node before it is built. If it
	// takes one, its value stands for the node's whole subtree.
	Delegate func(env *Env) (value any, taken bool, err error)

	// envs holds the Env of every component, parents first.
	envs []*Env
	// top is the Env of the pipeline, or nil in a part of a tree.
	top *Env
	// threads holds the first thread, and those of any teams.
	threads   []*Thread
	incumbent incumbent
}

// A NodeError is an error with the block of the configuration that caused it.
type NodeError struct {
	Node  *framework.Node
	Cause error
}

func (e *NodeError) Unwrap() error { return e.Cause }

func (e *NodeError) Error() string {
	if e.Node.Origin == "" {
		return fmt.Sprintf("%s: %v", e.Node, e.Cause)
	}
	return fmt.Sprintf("%s: %s: %v", e.Node.Origin, e.Node, e.Cause)
}

// atNode wraps an error in a NodeError, unless it already is one, from a child of the node.
func atNode(node *framework.Node, err error) error {
	if below, ok := err.(*NodeError); ok { //nolint:errorlint // A component that wraps the error takes it over.
		return below
	}
	return &NodeError{node, err}
}

// Place returns the place of a child: its parent's, then the key of its slot and its
// number there, as in /search[0]/acceptance[0]. The top of a file is "".
func Place(parent string, key framework.Role, number int) string {
	return fmt.Sprintf("%s/%s[%d]", parent, key, number)
}

// Build makes the component of a node, children first, to run on this thread. A
// search comes as a [framework.Runner].
func (t *Thread) Build(node *framework.Node, place string) (any, error) {
	return t.build(node, place, nil)
}

// build is Build for a node within a search on the same thread, or within none.
func (t *Thread) build(node *framework.Node, place string, within *runner) (any, error) {
	tree := t.tree
	component, ok := tree.Registry.Lookup(node.Role, node.Name)
	if !ok {
		return nil, &NodeError{node, fmt.Errorf("there is no such %s", node.Role)}
	}
	if len(tree.envs) >= maxComponents {
		return nil, &NodeError{node, fmt.Errorf("the run has more than %d components, which is the limit", maxComponents)}
	}
	e := &Env{
		params: params{component: component, values: node.Params, decimals: tree.Instance.Decimals, files: tree.Files},
		budget: budget{thread: t, node: node}, Node: node, Place: place, rand: *framework.NewRand(tree.Seed, place), search: within,
	}
	tree.envs = append(tree.envs, e)
	value, err := e.build()
	if err != nil {
		return nil, atNode(node, err)
	}
	if reporter, ok := e.value.(framework.Reporter); ok && tree.Recorder != nil {
		t.reporters = append(t.reporters, reporting{reporter, e})
	}
	if tree.Profile {
		value = e.profiled(value)
	}
	return value, nil
}

// build makes the component, and returns what its parent calls: the component, a
// wrapper of it, or a plugin's proxy.
func (e *Env) build() (_ any, err error) {
	tree := e.thread.tree
	if tree.Delegate != nil {
		e.value, e.delegated, err = tree.Delegate(e)
		if e.delegated || err != nil {
			return e.value, err
		}
	}
	if e.Node.Role == framework.RoleSearch {
		e.search = &runner{env: e}
	}
	if err := e.buildChildren(); err != nil {
		return nil, err
	}
	if e.value, err = construct(e.component, e); err != nil {
		return nil, err
	}
	switch {
	case e.Node.Role == framework.RoleSearch:
		e.search.setSearch(e.value.(framework.Search))
		return e.search, nil
	case tree.Verify:
		return e.verifier().wrap(e.value), nil
	}
	return e.value, nil
}

// construct calls a component's New, and checks that the result plays its role.
func construct(component framework.Component, env framework.Env) (value any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the New function of %s %q panicked: %v", component.Role, component.Name, cause)
		}
	}()
	if value, err = component.New(env); err != nil {
		return nil, err
	}
	if want := roleInterface(component.Role); value == nil || !reflect.TypeOf(value).Implements(want) {
		return nil, fmt.Errorf("its New function returned a %T, which is not a %s", value, want)
	}
	return value, nil
}

func roleInterface(role framework.Role) reflect.Type {
	return map[framework.Role]reflect.Type{
		framework.RoleProblem:       reflect.TypeFor[framework.Problem](),
		framework.RoleConstructor:   reflect.TypeFor[framework.Constructor](),
		framework.RoleNeighbourhood: reflect.TypeFor[framework.Neighbourhood](),
		framework.RoleAcceptance:    reflect.TypeFor[framework.Acceptance](),
		framework.RoleMemory:        reflect.TypeFor[framework.Memory](),
		framework.RoleMutation:      reflect.TypeFor[framework.Mutation](),
		framework.RoleRecombinator:  reflect.TypeFor[framework.Recombinator](),
		framework.RoleDistance:      reflect.TypeFor[framework.Distance](),
		framework.RoleSelection:     reflect.TypeFor[framework.Selection](),
		framework.RolePopulation:    reflect.TypeFor[framework.Population](),
		framework.RoleSearch:        reflect.TypeFor[framework.Search](),
		framework.RoleRemoval:       reflect.TypeFor[framework.Removal](),
		framework.RoleInsertion:     reflect.TypeFor[framework.Insertion](),
	}[role]
}

// FailProblem ends the run with an error, in the name of the problem.
func (t *Tree) FailProblem(err error) { t.Halt.Raise(ByError, &NodeError{t.ProblemNode, err}) }
