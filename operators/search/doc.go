// Package search holds the built-in searches that work on any problem.
// None keeps a best solution: the Env does, as it costs their candidates.
package search
