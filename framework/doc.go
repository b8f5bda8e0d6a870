// Package framework defines what the parts of a metaheuristic agree on:
// orders and moves, the roles that components play, the way a component
// declares itself, and the [Env] through which it meets a run.
//
// It is the only package that the author of a component must import. It knows
// no operator, no problem and no transport.
//
// A component is declared as a [Component], and implements the interface of its
// [Role], such as [Acceptance] or [Search]. It may also be [Stateful], to be saved
// in checkpoints, a [Reporter], to appear in traces, and a [Learner] or an
// [OrderLearner], to hear what became of its work. A [Problem] may also be an
// [Accelerator] and a [Bounder], and may declare a [Domain].
//
// # Rules for every component
//
//   - A component is used by one goroutine at a time. Only a [Problem] is shared.
//   - It draws random numbers from [Env.Rand] alone.
//   - It takes the length of an order from the order, which may be partial.
//   - It neither keeps nor changes an argument, unless the method says so.
//   - Whatever it remembers from one call to the next is in its [Stateful] state.
//   - A loop that may be long asks [Budget.Stopped].
package framework
