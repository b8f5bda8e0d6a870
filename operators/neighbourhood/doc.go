// Package neighbourhood holds the built-in neighbourhoods.
package neighbourhood
