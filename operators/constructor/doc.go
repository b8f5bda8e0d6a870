// Package constructor holds the built-in constructors that work on any problem.
package constructor
