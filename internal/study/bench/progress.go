package bench

import (
	"fmt"
	"strings"
	"time"
)

// Progress is how far some runs have come.
type Progress struct {
	// Done counts the failed runs too.
	Done, Failed, Total int
	// Left is the expected time to go, or negative while it is unknown.
	Left time.Duration
}

// String draws a bar: [#####...............] 25/100 runs, 1m30s left.
func (p Progress) String() string {
	const width = 20
	filled := min(width, width*p.Done/max(p.Total, 1))
	text := fmt.Sprintf("[%s%s] %d/%d runs", strings.Repeat("#", filled), strings.Repeat(".", width-filled), p.Done, p.Total)
	if p.Failed > 0 {
		text += fmt.Sprintf(", %d failed", p.Failed)
	}
	if p.Left >= 0 {
		text += fmt.Sprintf(", %s left", p.Left.Round(time.Second))
	}
	return text
}
