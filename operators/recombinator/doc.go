// Package recombinator holds the built-in recombinators.
package recombinator
