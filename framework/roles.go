package framework

// A Role is the job that a component does. It is the type of its HCL block,
// except in a [Slot] that has a name.
type Role string

// The roles. A component of each implements the interface of the same name.
const (
	RoleProblem       Role = "problem"
	RoleConstructor   Role = "constructor"
	RoleNeighbourhood Role = "neighbourhood"
	RoleAcceptance    Role = "acceptance"
	RoleMemory        Role = "memory"
	RoleMutation      Role = "mutation"
	RoleRecombinator  Role = "recombinator"
	RoleDistance      Role = "distance"
	RoleSelection     Role = "selection"
	RolePopulation    Role = "population"
	RoleSearch        Role = "search"
	RoleRemoval       Role = "removal"
	RoleInsertion     Role = "insertion"
)

// Roles lists every role.
func Roles() []Role {
	return []Role{
		RoleProblem, RoleConstructor, RoleNeighbourhood, RoleAcceptance, RoleMemory, RoleMutation,
		RoleRecombinator, RoleDistance, RoleSelection, RolePopulation, RoleSearch, RoleRemoval, RoleInsertion,
	}
}

// A Constructor makes a first solution.
type Constructor interface {
	// Construct overwrites order with a permutation, even if a limit is met on
	// the way.
	Construct(order Order)
}

// A Neighbourhood offers moves. It computes no costs. Both methods append to
// moves and return the result, which may gain nothing.
type Neighbourhood interface {
	// Propose draws a cluster: one move or several, of which the search takes
	// the best that is not forbidden as its candidate.
	Propose(order Order, moves []Move) []Move
	// Scan gives the moves that start at a position. The scans of all positions
	// together are the whole neighbourhood.
	Scan(order Order, position int, moves []Move) []Move
}

// An Acceptance rule says whether a candidate replaces the current solution.
// Its arguments are costs; best is that of the search it serves, candidate
// included.
type Acceptance interface {
	// Reset announces a search that starts at the given cost.
	Reset(start int64)
	// Accept judges a candidate. It may draw random numbers, and changes nothing else.
	Accept(best, current, candidate int64) bool
	Learner
}

// A Learner is told what became of a candidate. Every [Acceptance] is one. A
// [Constructor], [Mutation], [Recombinator], [Removal] or [Insertion] may be, and
// then hears of the solution that grew from its last call. So may a
// [Neighbourhood], of its last proposal.
type Learner interface {
	// Learn takes costs: the search's best, candidate included; that of the
	// solution which the candidate had to beat; and the candidate's.
	Learn(best, current, candidate int64, accepted bool)
}

// An OrderLearner is shown the solution that grew from its last call, after any
// local search. A [Constructor], [Mutation], [Recombinator], [Removal] or
// [Insertion] may be one.
type OrderLearner interface {
	LearnOrder(candidate Solution)
}

// Teach tells a child what became of its last call, if it is an [OrderLearner], a
// [Learner] or both, in that order. The child may be nil.
func Teach(child any, best, current int64, candidate Solution, accepted bool) {
	if learner, ok := As[OrderLearner](child); ok {
		learner.LearnOrder(candidate)
	}
	if learner, ok := As[Learner](child); ok {
		learner.Learn(best, current, candidate.Cost, accepted)
	}
}

// A Memory forbids moves, and learns from those made.
type Memory interface {
	// Reset announces a search that starts at the given order.
	Reset(start Order)
	// Forbids judges a move from current that leads to the cost candidate. The
	// cost best is the search's lowest among the solutions it has moved to.
	Forbids(best int64, current Order, move Move, candidate int64) bool
	// Record is told of a move just before it is made on current.
	Record(current Order, move Move)
}

// A Mutation perturbs one solution.
type Mutation interface {
	// Mutate changes order in place. It may look at other, a second parent or
	// the best solution so far, which may equal order.
	Mutate(order, other Order)
}

// A Removal chooses the items to take out of a solution.
type Removal interface {
	// Remove moves count items, from 1 to all, to the end of order. The others
	// keep their sequence.
	Remove(order Order, count int)
}

// An Insertion puts items back into a partial order.
type Insertion interface {
	// Insert places the last count items of order, from 1 to all, among those
	// before them. It leaves every item in order, even if a limit is met on the way.
	Insert(order Order, count int)
}

// A Recombinator makes a child of two parents.
type Recombinator interface {
	// Recombine overwrites child with a permutation.
	Recombine(child, first, second Order)
}

// A Distance measures how far apart two orders are.
type Distance interface {
	// Distance is never negative, is symmetric, and is 0 for equal orders.
	Distance(a, b Order) int64
}

// A Selection picks parents.
type Selection interface {
	// Select returns two indices into costs, which is ascending and not empty.
	// They differ unless there is one cost only.
	Select(costs []int64) (first, second int)
}

// A Population holds solutions, and decides who enters and leaves.
type Population interface {
	// Reset fills the population anew; start is one of its members.
	Reset(start Solution)
	// Parents picks two members. They stay valid until the next Reset or Offer.
	Parents() (first, second Solution)
	// Offer lets a copy of child in, or not, and says which.
	Offer(child Solution) bool
}

// A Search improves a solution in steps. It need not keep its best one: that is
// the best order evaluated while it runs, which [Budget.Best] gives.
type Search interface {
	// Start begins anew from a solution. A nested search is started many times.
	Start(from Solution)
	// Step does a short piece of work and reports whether any is left. All state
	// can be saved between two steps. Once a limit has been met, Step is not
	// called again before the next Start.
	Step() bool
}

// An Adopter is a [Search] that can take in a better solution from elsewhere
// and go on. Any other search is started again from that solution.
type Adopter interface {
	Adopt(migrant Solution)
}

// Stateful is a component that remembers something from one call to the next.
type Stateful interface {
	// State returns a pointer to all that it remembers. A checkpoint saves and
	// restores it with encoding/json, so it must hold no NaN or infinity.
	State() any
}

// A Reporter is a component that adds figures of its own to the trace of a run.
type Reporter interface {
	// Report returns the figures as they stand. It is called on the component's
	// own goroutine, at any evaluation: so before the component's first call, and
	// in the middle of a call, too. It must change nothing and ask for no cost.
	Report() []Figure
}

// A Figure is a number that a [Reporter] gives of itself.
type Figure struct {
	// Name is lower-case words joined by underscores, such as "temperature". A
	// search gives the cost of its current solution as "current".
	Name string
	// Value is left out of the trace unless it is finite.
	Value float64
	// IsCost marks a cost or a difference of costs, which users see in their units.
	// For a maximised problem, one named "current", "level" or "..._cost" is shown
	// with the user's sign.
	IsCost bool
}
