package tune

import (
	"strings"
	"testing"
)

func TestTheLeaderIsThatOfTheLastWholeRace(t *testing.T) {
	const (
		heading = "Description of the best-so-far configuration:\n"
		first   = heading + "  .ID. p1_n .PARENT.\n1    1    4       NA\n\n# Elite configurations\n"
		folded  = heading + "   .ID. p1_n\n12   12    7\n   p2_rule .PARENT.\n12    c2_x        1\n\n"
	)
	for log, want := range map[string]string{
		"":                              "",
		first:                           ".ID.=1 p1_n=4 .PARENT.=NA",
		first + folded:                  ".ID.=12 p1_n=7 p2_rule=c2_x .PARENT.=1",
		first + folded[:len(folded)-10]: ".ID.=1 p1_n=4 .PARENT.=NA",
	} {
		for _, end := range []string{"\n", "\r\n"} {
			if got := strings.Join(leader(strings.ReplaceAll(log, "\n", end)), " "); got != want {
				t.Errorf("got %q, want %q from\n%s", got, want, log)
			}
		}
	}
}
