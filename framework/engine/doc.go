// Package engine runs a configuration, with the components of the registry that
// it is given.
//
// A program describes a run as a [Request] and its surroundings as [Options].
// [Load] checks and wires it, and [Run.Solve] returns the [Result]. For a run that
// was saved in a checkpoint, [Resume] or [Extend] take the place of Load.
package engine
