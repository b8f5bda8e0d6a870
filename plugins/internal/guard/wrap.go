package guard

import (
	"errors"
	"slices"

	"example.com/mh/framework"
)

// Wrap returns the component with its answers checked. A bad answer fails the
// run, and is replaced by a harmless one. Roles whose every answer is valid are
// left alone, and so cost nothing.
func Wrap(component framework.Component) framework.Component {
	construct := component.New
	if construct == nil || component.Role == framework.RoleProblem {
		return component
	}
	component.New = func(env framework.Env) (any, error) {
		value, err := construct(env)
		if err != nil {
			return nil, err
		}
		return wrap(component.Role, guard{env: env, size: env.Instance().Size, value: value}), nil
	}
	return component
}

// wrap returns the wrapper for a role. A value that lacks the role's methods is
// returned as it is, and the engine refuses it.
func wrap(role framework.Role, g guard) any {
	switch role {
	case framework.RoleConstructor:
		return wrapAs(g, func(inner framework.Constructor) any { return constructor{g, inner} })
	case framework.RoleNeighbourhood:
		return wrapAs(g, func(inner framework.Neighbourhood) any { return &neighbourhood{g, inner} })
	case framework.RoleMutation:
		return wrapAs(g, func(inner framework.Mutation) any {
			if learner, ok := inner.(framework.Learner); ok {
				return learningMutation{mutation{g, inner}, learner}
			}
			return mutation{g, inner}
		})
	case framework.RoleRecombinator:
		return wrapAs(g, func(inner framework.Recombinator) any { return recombinator{g, inner} })
	case framework.RoleRemoval:
		return wrapAs(g, func(inner framework.Removal) any { return removal{g, inner} })
	case framework.RoleInsertion:
		return wrapAs(g, func(inner framework.Insertion) any { return insertion{g, inner} })
	case framework.RoleDistance:
		return wrapAs(g, func(inner framework.Distance) any { return &distance{g, inner} })
	case framework.RoleSelection:
		return wrapAs(g, func(inner framework.Selection) any { return selection{g, inner} })
	case framework.RolePopulation:
		return wrapAs(g, func(inner framework.Population) any { return population{g, inner} })
	default:
		return g.value
	}
}

func wrapAs[Role any](g guard, wrapper func(inner Role) any) any {
	if inner, ok := g.value.(Role); ok {
		return wrapper(inner)
	}
	return g.value
}

type guard struct {
	env   framework.Env
	size  int
	value any
}

func (g guard) State() any {
	if stateful, ok := g.value.(framework.Stateful); ok {
		return stateful.State()
	}
	return nil
}

// Unwrap lets [framework.As] find what the component has beyond its role.
func (g guard) Unwrap() any { return g.value }

func (g guard) Report() []framework.Figure {
	if reporter, ok := g.value.(framework.Reporter); ok {
		return reporter.Report()
	}
	return nil
}

func (g guard) passes(err error) bool {
	if err != nil {
		g.env.Fail(err)
	}
	return err == nil
}

func (g guard) checkOrder(order framework.Order) {
	if !g.passes(Order(order, g.size)) {
		copy(order, framework.Identity(g.size))
	}
}

// guarded is the layout of a wrapper: a guard, and the component as its role's interface.
type guarded[Role any] struct {
	guard
	inner Role
}

type constructor guarded[framework.Constructor]

func (c constructor) Construct(order framework.Order) {
	c.inner.Construct(order)
	c.checkOrder(order)
}

type neighbourhood guarded[framework.Neighbourhood]

func (n *neighbourhood) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	return n.checkMoves(moves, n.inner.Propose(order, moves), len(order))
}

func (n *neighbourhood) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	return n.checkMoves(moves, n.inner.Scan(order, position, moves), len(order))
}

var errDropsMoves = errors.New("it must append to the moves that it is given")

func (n *neighbourhood) checkMoves(before, after []framework.Move, length int) []framework.Move {
	err := errDropsMoves
	if len(after) >= len(before) {
		err = Moves(after[len(before):], length)
	}
	if !n.passes(err) {
		return before
	}
	return after
}

type mutation guarded[framework.Mutation]

func (m mutation) Mutate(order, other framework.Order) {
	given := slices.Clone(order)
	m.inner.Mutate(order, other)
	if !m.passes(Rearranged(order, given, m.size)) {
		copy(order, given)
	}
}

type learningMutation struct {
	mutation
	framework.Learner
}

type removal guarded[framework.Removal]

func (r removal) Remove(order framework.Order, count int) {
	given := slices.Clone(order)
	r.inner.Remove(order, count)
	if !r.passes(Removed(order, given, count, r.size)) {
		copy(order, given)
	}
}

type insertion guarded[framework.Insertion]

func (i insertion) Insert(order framework.Order, count int) {
	given := slices.Clone(order)
	i.inner.Insert(order, count)
	if !i.passes(Rearranged(order, given, i.size)) {
		copy(order, given)
	}
}

type recombinator guarded[framework.Recombinator]

func (r recombinator) Recombine(child, first, second framework.Order) {
	r.inner.Recombine(child, first, second)
	r.checkOrder(child)
}

type distance guarded[framework.Distance]

func (d *distance) Distance(a, b framework.Order) int64 {
	if apart := d.inner.Distance(a, b); d.passes(Distance(apart)) {
		return apart
	}
	return 0
}

type selection guarded[framework.Selection]

func (s selection) Select(costs []int64) (first, second int) {
	first, second = s.inner.Select(costs)
	if s.passes(Selection(first, second, len(costs))) {
		return first, second
	}
	return 0, len(costs) - 1
}

type population struct {
	guard
	framework.Population
}

func (p population) Parents() (first, second framework.Solution) {
	first, second = p.Population.Parents()
	if p.passes(Order(first.Order, p.size)) && p.passes(Order(second.Order, p.size)) {
		return first, second
	}
	first = framework.Solution{Order: framework.Identity(p.size), Cost: framework.Unknown}
	return first, first
}
