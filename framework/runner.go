package framework

// A Runner is a [Search] as its parent sees it: with its stop block, its
// constructor and its best solution. Only mh implements it.
type Runner interface {
	// Start begins the search anew. From a partial order, it searches the orders
	// of those items alone, without its constructor. A search that needs all items,
	// as one with a population does, then fails the run.
	Start(from Solution)
	// Advance takes whole steps, at least one, until the given number of
	// evaluations has been spent. It reports whether the search can go on.
	Advance(evaluations int64) bool
	// Adopt hands the search a solution from elsewhere.
	Adopt(migrant Solution)
	// Best is the best solution since Start, never worse than the start. It is
	// valid until the next call.
	Best() Solution
}

// Improve runs a search to its end, and replaces solution by the best found.
func Improve(runner Runner, solution *Solution) {
	runner.Start(*solution)
	runner.Advance(Unlimited)
	solution.Set(runner.Best())
}

// A Team is a set of searches that run side by side on the run's threads. What
// they find does not depend on the number of threads. Only mh implements it.
type Team interface {
	// Start shares out the evaluations that are left, and starts every member.
	Start(from Solution)
	// Advance advances every member as [Runner.Advance] does, and waits for all.
	// It reports whether any can go on.
	Advance(evaluations int64) bool
	// Best is the best solution of one member. It is valid until the next call.
	Best(member int) Solution
	// Adopt hands one member a solution.
	Adopt(member int, migrant Solution)
}
