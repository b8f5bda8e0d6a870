// Package distance holds the built-in distances between orders.
package distance
