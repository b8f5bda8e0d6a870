package problem

import (
	"fmt"

	"example.com/mh/framework"
)

// A Referral is the error for an instance that belongs to another problem than the
// one that was asked to load it. A problem's reader may return one, wrapped or not.
// Unless the user chose the problem, the commands then load the other, with a note.
type Referral struct {
	// To names the other problem.
	To string
	// Reason says why the instance belongs there.
	Reason error
	// File is the instance's file, if it was read. The engine sets it, since a pipe
	// cannot be read a second time.
	File framework.File
}

func (r *Referral) Error() string { return fmt.Sprintf("%v; add --problem %s", r.Reason, r.To) }
