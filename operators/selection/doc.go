// Package selection holds the built-in ways to pick parents.
package selection
