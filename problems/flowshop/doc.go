// Package flowshop is the permutation flowshop problem: jobs visit the same
// machines in the same order, and every machine takes them in one sequence.
//
// [Component] declares the problem, and [NEH], [LiuReeves], [EarliestDueDate] and
// [PriorityRules] the constructors that only make sense for it. Its own searches are
// in the packages below this one, and the registry of built-ins holds them all. A
// program that has loaded a run asserts its problem to a [*Problem], for the
// [Schedule] of an order and its value by the other objectives.
//
// docs/flowshop.md and docs/flow-lines.md describe the model, and docs/input.md the
// files that are read.
package flowshop
