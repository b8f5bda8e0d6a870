// Package insertion holds the built-in insertion operators.
package insertion
