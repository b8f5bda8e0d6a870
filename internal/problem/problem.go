// Package problem is all that the commands know of problems beyond
// [framework.Problem]: which one is the default, and what else one may offer.
package problem

// Default names the problem of a configuration that has no problem block. Its
// settings are flags of the commands.
const Default = "flowshop"
