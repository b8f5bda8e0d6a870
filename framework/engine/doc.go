// Package engine runs a configuration, with the components of the registry that
// it is given.
//
// A program describes a run as a [Request] and its surroundings as [Options].
// [Load] checks and wires it, and [Run.Solve] returns the [Result]. For a run that
// was saved in a checkpoint, [Resume] or [Extend] take the place of Load.
//
// Job is the former name of Request. Session, Seat, Site, Venue, Guest, Scope and Outcome
// are deprecated too: they belong to the hand-over to plugins, which is internal.
package engine
