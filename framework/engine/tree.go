package engine

import (
	"fmt"
	"reflect"

	"example.com/mh/framework"
)

// maxComponents bounds a tree, which nested teams could multiply without end.
const maxComponents = 20_000

// A tree holds the components of a run, or of the part that a guest serves.
type tree struct {
	site     Site
	registry framework.Registry
	session  Session
	problem  framework.Problem
	instance *framework.Instance
	files    *files
	verify   bool
	halt     *halt
	// parts holds what must be saved, by place.
	parts map[string]*part
	// threads holds the first thread, and those of any teams.
	threads []*thread
}

// A nodeError is a component's refusal to be built.
type nodeError struct {
	node  *framework.Node
	cause error
}

func (e *nodeError) Error() string { return blame(e.node, e.cause).Error() }
func (e *nodeError) Unwrap() error { return e.cause }

func (t *tree) newThread(cores int) *thread {
	thread := &thread{meter: meter{tree: t, ceiling: framework.Unlimited, bound: noTarget}, coster: newCoster(t.problem), cores: cores}
	t.threads = append(t.threads, thread)
	return thread
}

// build makes the component of a node, children first. A search comes as a
// [framework.Runner]. The place of a child is its parent's, then its role and
// its number in the slot: /search[0]/acceptance[0].
func (t *tree) build(node *framework.Node, place string, thread *thread) (any, error) {
	component, ok := t.registry.Lookup(node.Role, node.Name)
	if !ok {
		return nil, &nodeError{node, fmt.Errorf("there is no such %s", node.Role)}
	}
	if len(t.parts) >= maxComponents {
		return nil, &nodeError{node, fmt.Errorf("the run has more than %d components, which is the limit", maxComponents)}
	}
	e := &env{
		params: params{component: component, values: node.Params, decimals: t.instance.Decimals, files: t.files},
		budget: budget{thread, node},
		place:  place,
		part:   &part{Component: node.Name, Rand: *framework.NewRand(t.site.Seed, place)},
	}
	t.parts[place] = e.part
	if value, taken, err := t.delegate(e); taken || err != nil {
		return value, err
	}
	if err := e.buildChildren(); err != nil {
		return nil, err
	}
	value, err := construct(component, e)
	if err != nil {
		return nil, atNode(node, err)
	}
	e.part.keep(value)
	if node.Role == framework.RoleSearch {
		return newRunner(e, value.(framework.Search)), nil
	}
	if t.verify {
		return e.watch(value), nil
	}
	return value, nil
}

// atNode ties an error to a node, unless it is tied to one below it.
func atNode(node *framework.Node, err error) error {
	if below, ok := err.(*nodeError); ok { //nolint:errorlint // A component that wraps the error takes it over.
		return below
	}
	return &nodeError{node, err}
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
	}[role]
}
