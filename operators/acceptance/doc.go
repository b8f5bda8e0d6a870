// Package acceptance holds the built-in acceptance rules.
// Each takes a candidate that is no worse than the current solution, unless it
// says otherwise.
package acceptance
