// Package removal holds the built-in removal operators.
package removal
