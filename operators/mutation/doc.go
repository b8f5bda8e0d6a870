// Package mutation holds the built-in mutations.
package mutation
