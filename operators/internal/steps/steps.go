// Package steps counts the steps of a short search, the L1 of Yamada and Reeves,
// in either reading of their paper.
package steps

import "example.com/mh/framework"

// patience is how many proposals in a row may pass without a step before the
// search ends: all moves may be forbidden, or none ever accepted.
const patience = 1000

// Param declares the choice of reading.
func Param() framework.Param {
	return framework.Param{
		Name: "count", Type: framework.String, Default: "candidates", Choices: []string{"candidates", "accepted"},
		Help: "What a step is: a candidate put to the acceptance rule, or an accepted one. It ends early after 1000 tries without a step.",
	}
}

// A Counter says when a search has made its steps. Its exported fields are state.
type Counter struct {
	Steps  int `json:"steps"`
	Misses int `json:"misses"`

	limit        int
	acceptedOnly bool
}

// NewCounter reads the parameters steps and count.
func NewCounter(params framework.Params) Counter {
	return Counter{limit: params.Int("steps"), acceptedOnly: params.String("count") == "accepted"}
}

// Reset starts the count anew.
func (c *Counter) Reset() { c.Steps, c.Misses = 0, 0 }

// More reports whether the search goes on.
func (c *Counter) More() bool { return c.Steps < c.limit && c.Misses < patience }

// Left returns how many steps are still to be made.
func (c *Counter) Left() int { return c.limit - c.Steps }

// Miss counts a proposal that gave no candidate.
func (c *Counter) Miss() { c.Misses++ }

// Judged counts a candidate.
func (c *Counter) Judged(accepted bool) {
	if accepted || !c.acceptedOnly {
		c.Steps, c.Misses = c.Steps+1, 0
	} else {
		c.Misses++
	}
}
