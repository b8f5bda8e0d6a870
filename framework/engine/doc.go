// Package engine wires a configuration from the registry that it is given, and
// runs it.
//
// A program that embeds mh calls [Load] and [Run.Solve], and [Resume] for a
// checkpoint. [Plugins], [Guest] and the types around them serve the plugin
// host and SDK, which run a part of the tree in another process.
package engine
