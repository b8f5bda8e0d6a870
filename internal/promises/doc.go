// Package promises holds only tests. They fail when a change breaks what a
// release has promised: the exported Go API, platforms, the language, and the
// files that users keep. Commands and flags are checked in cmd/mh, the protocol
// in plugins/internal/wire, and experiment folders in internal/study/bench.
//
// The lists in testdata only grow, and its samples never change. A new version of
// a format gets a new sample beside the old ones.
package promises
