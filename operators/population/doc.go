// Package population holds the built-in population models.
package population
