package call

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/plugins/internal/wire"
)

// A Checker judges what a plugin sends to the host's components, which take their
// arguments on trust. It allocates nothing for a record that is valid.
type Checker struct {
	seen []bool
	// solution judges the cost that comes with a valid order.
	solution func(framework.Solution) error
	// judged is the last solution that passed, since the same one often comes again.
	judged framework.Solution
}

// NewChecker returns a checker for orders of size items.
func NewChecker(size int, solution func(framework.Solution) error) *Checker {
	return &Checker{seen: make([]bool, size), solution: solution}
}

// An argument says what a record's field First must hold for a method.
type argument int

const (
	nothing     argument = iota
	order                // a permutation
	pair                 // a permutation, and so does Second
	solution             // a permutation whose cost is the first number
	partial              // different items
	some                 // different items, at least one
	somePair             // different items, at least one, and Second holds the same
	anySolution          // a solution, or a partial order
)

// many stands for any number.
const many = -1

// A signature is what the record of a method must hold, and which roles have the
// method. A question to the host has no roles.
type signature struct {
	roles          []framework.Role
	numbers, moves int
	first          argument
}

func of(roles ...framework.Role) []framework.Role { return roles }

// signatures lists every call and question that a plugin may send. The entry for BEGIN
// describes a population's; [Checker.Call] adjusts it for the other two roles.
var signatures = []*signature{
	wire.Method_CONSTRUCT:   {roles: of(framework.RoleConstructor)},
	wire.Method_PROPOSE:     {roles: of(framework.RoleNeighbourhood), first: some},
	wire.Method_SCAN:        {roles: of(framework.RoleNeighbourhood), numbers: 1, first: some},
	wire.Method_BEGIN:       {roles: of(framework.RoleAcceptance, framework.RoleMemory, framework.RolePopulation), numbers: 1, first: solution},
	wire.Method_ACCEPT:      {roles: of(framework.RoleAcceptance), numbers: 3},
	wire.Method_LEARN:       {roles: framework.Roles(), numbers: 4},
	wire.Method_LEARN_ORDER: {roles: framework.Roles(), numbers: 1, first: anySolution},
	wire.Method_FORBIDS:     {roles: of(framework.RoleMemory), numbers: 2, moves: 1, first: some},
	wire.Method_RECORD:      {roles: of(framework.RoleMemory), moves: 1, first: some},
	wire.Method_MUTATE:      {roles: of(framework.RoleMutation), first: somePair},
	wire.Method_RECOMBINE:   {roles: of(framework.RoleRecombinator), first: pair},
	wire.Method_DISTANCE:    {roles: of(framework.RoleDistance), first: somePair},
	wire.Method_REMOVE:      {roles: of(framework.RoleRemoval), numbers: 1, first: some},
	wire.Method_INSERT:      {roles: of(framework.RoleInsertion), numbers: 1, first: some},
	wire.Method_SELECT:      {roles: of(framework.RoleSelection), numbers: many},
	wire.Method_PARENTS:     {roles: of(framework.RolePopulation)},
	wire.Method_OFFER:       {roles: of(framework.RolePopulation), numbers: 1, first: solution},
	wire.Method_START:       {roles: of(framework.RoleSearch), numbers: 1, first: anySolution},
	wire.Method_ADVANCE:     {roles: of(framework.RoleSearch), numbers: 1},
	wire.Method_ADOPT:       {roles: of(framework.RoleSearch), numbers: 1, first: anySolution},
	wire.Method_BEST:        {roles: of(framework.RoleSearch, "")},

	wire.Method_ASK_COST:            {first: partial},
	wire.Method_ASK_MOVE_COSTS:      {numbers: 1, moves: many, first: anySolution},
	wire.Method_ASK_INSERTION_COSTS: {numbers: 1, first: partial},
	wire.Method_ASK_BEST_INSERTION:  {numbers: 1, first: partial},
	wire.Method_ASK_PLAIN_COST:      {first: partial},
	wire.Method_ASK_DECODE:          {first: order},
	wire.Method_ASK_REMAINING:       {},
	wire.Method_TELL_SPENT:          {numbers: 2},
	wire.Method_TELL_FOUND:          {numbers: 1, first: anySolution},
	wire.Method_TELL_PROVED:         {},
	wire.Method_TELL_BOUND:          {numbers: 1},
	wire.Method_TEAM_BUILD:          {numbers: 1},
	wire.Method_TEAM_START:          {numbers: 1, first: solution},
	wire.Method_TEAM_ADVANCE:        {numbers: 1},
	wire.Method_TEAM_BEST:           {numbers: 1},
	wire.Method_TEAM_ADOPT:          {numbers: 2, first: solution},
}

// Call checks a call to a child of the given role or, if role is "", a question to the host.
func (c *Checker) Call(call *Record, role framework.Role) error {
	var takes *signature
	if int(call.Method) < len(signatures) {
		takes = signatures[call.Method]
	}
	switch {
	case takes == nil || !slices.Contains(takes.roles, role) && (role != "" || takes.roles != nil):
		return fmt.Errorf("%w: there is no such method", ErrMalformed)
	case takes.numbers != many && len(call.Numbers) != takes.numbers || takes.moves != many && len(call.Moves) != takes.moves:
		return fmt.Errorf("%w: %d numbers and %d moves do not fit the method", ErrMalformed, len(call.Numbers), len(call.Moves))
	}
	first := takes.first
	switch begins := call.Method == wire.Method_BEGIN; {
	case begins && role == framework.RoleAcceptance:
		first = nothing
	case begins && role == framework.RoleMemory:
		first = some
	}
	if err := c.orders(call, first); err != nil {
		return err
	}
	for _, move := range call.Moves {
		if err := move.Check(len(call.First)); err != nil {
			return err
		}
	}
	return c.numbers(call)
}

func (c *Checker) orders(call *Record, first argument) error {
	switch first {
	case order:
		return c.order(call.First)
	case pair:
		return errors.Join(c.order(call.First), c.order(call.Second))
	case partial:
		return c.distinct(call.First)
	case some:
		return c.some(call.First)
	case somePair:
		return c.sameItems(call.First, call.Second)
	case anySolution:
		if len(call.First) < len(c.seen) { // Its cost is never the run's result, so it is taken on trust.
			return c.distinct(call.First)
		}
		return c.orders(call, solution)
	case solution:
		if len(call.First) > 0 && call.Numbers[0] == c.judged.Cost && slices.Equal(call.First, c.judged.Order) {
			return nil
		}
		if err := c.order(call.First); err != nil {
			return err
		}
		if err := c.solution(call.Solution()); err != nil {
			return err
		}
		c.judged.Set(call.Solution())
	}
	return nil
}

func (c *Checker) order(order framework.Order) error {
	if len(order) != len(c.seen) {
		return order.Check(len(c.seen))
	}
	return c.distinct(order)
}

func (c *Checker) some(order framework.Order) error {
	if len(order) == 0 {
		return errors.New("the order has no items")
	}
	return c.distinct(order)
}

func (c *Checker) sameItems(first, second framework.Order) error {
	if err := errors.Join(c.some(first), c.some(second)); err != nil {
		return err
	}
	if len(first) != len(second) || slices.ContainsFunc(first, func(item int) bool { return !c.seen[item] }) {
		return errors.New("the two orders have different items")
	}
	return nil
}

// distinct leaves the items of the order marked in seen.
func (c *Checker) distinct(order framework.Order) error {
	clear(c.seen)
	for _, item := range order {
		if err := c.mark(item); err != nil {
			return err
		}
	}
	return nil
}

func (c *Checker) mark(item int) error {
	if uint(item) >= uint(len(c.seen)) || c.seen[item] {
		return c.refuse(item)
	}
	c.seen[item] = true
	return nil
}

func (c *Checker) refuse(item int) error {
	if item < 0 || item >= len(c.seen) {
		return fmt.Errorf("the order holds item %d, outside 0 to %d", item, len(c.seen)-1)
	}
	return fmt.Errorf("the order holds item %d twice", item)
}

// MaxEvaluations keeps a count that a plugin reports from overflowing the host's.
const MaxEvaluations = 1 << 50

func (c *Checker) numbers(call *Record) error {
	switch numbers := call.Numbers; call.Method {
	case wire.Method_ASK_INSERTION_COSTS, wire.Method_ASK_BEST_INSERTION:
		return c.mark(int(numbers[0]))
	case wire.Method_SCAN:
		if numbers[0] < 0 || numbers[0] >= int64(len(call.First)) {
			return fmt.Errorf("the position %d is outside 0 to %d", numbers[0], len(call.First)-1)
		}
	case wire.Method_REMOVE, wire.Method_INSERT:
		if numbers[0] < 1 || numbers[0] > int64(len(call.First)) {
			return fmt.Errorf("the count %d is outside 1 to %d", numbers[0], len(call.First))
		}
	case wire.Method_SELECT:
		if len(numbers) == 0 || !slices.IsSorted(numbers) {
			return errors.New("the costs must be ascending, and at least one")
		}
	case wire.Method_ADVANCE, wire.Method_TEAM_ADVANCE:
		if numbers[0] < 0 {
			return fmt.Errorf("a search cannot advance by %d evaluations", numbers[0])
		}
	case wire.Method_TELL_SPENT:
		if numbers[0] < 0 || numbers[0] > MaxEvaluations {
			return fmt.Errorf("it reported %d evaluations", numbers[0])
		}
	}
	return nil
}
