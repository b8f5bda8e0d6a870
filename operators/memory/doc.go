// Package memory holds the built-in memories.
package memory
