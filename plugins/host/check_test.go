package host_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"example.com/mh/framework/engine"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/host"
)

// check returns a line for each component of a configuration's plugins.
func check(t *testing.T, text string) string {
	t.Helper()
	var lines strings.Builder
	err := host.Host{}.Check(t.Context(), newRequest(text), engine.Options{Registry: builtin.Registry()}, func(report host.Report) {
		verdict := fmt.Sprint("passes ", len(report.Passed))
		if report.Skipped != nil {
			verdict = "is skipped"
		} else if report.Failure != nil {
			verdict, _, _ = strings.Cut("fails "+report.Failure.Error(), ":")
		} else if report.PerCall <= 0 {
			verdict = "has no time"
		} else if report.Inside {
			verdict += " inside"
		}
		fmt.Fprintln(&lines, report.Node.Name, verdict)
	})
	if err != nil {
		t.Fatal(err)
	}
	return lines.String()
}

func TestCheckTellsSoundComponentsFromFaultyOnes(t *testing.T) {
	t.Parallel()
	const want = `py.faulty fails valid answers
py.wavering passes 3
py.forgetful fails state saves and restores
py.unseeded fails same seed, same result
py.from_file is skipped
py.talkative passes 3
py.displacement is skipped
py.restarts passes 3
`
	if got := check(t, pythonFault(t, "nonsense")); got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestCheckComparesFastCosts(t *testing.T) {
	for fault, want := range map[string]string{"": "p.faulty passes 2 inside\n", "hasty": "p.faulty fails fast costs equal plain costs\n"} {
		text := fmt.Sprintf("problem \"p.faulty\" {\nfault = %q\nafter = 1e9\n}\nsearch \"descent\" {}", fault)
		if got := check(t, block("p", "", "problem")+text); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCheckSendsAMessageInPieces(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("there is no channel")
	}
	for channel, want := range map[string]string{
		"pread":     "py.displacement passes 2\npy.wavering passes 3\n",
		"one-piece": "py.displacement fails takes a message in pieces\npy.wavering fails takes a message in pieces\n",
	} {
		t.Run(channel, func(t *testing.T) {
			t.Parallel()
			if got := check(t, pythonBlock(t, channel)+"problem \"py.displacement\" { size = 6 }\nsearch \"descent\" {}"); got != want {
				t.Errorf("got:\n%s", got)
			}
		})
	}
}

func TestCheckDoesNotChargeASlowStartToTheTimeLimit(t *testing.T) {
	t.Parallel()
	text := pythonBlock(t, "slow") + ta001 + "stop { time = \"1ms\" }\nsearch \"stochastic\" {\nacceptance \"py.wavering\" {}\n}"
	if got := check(t, text); got != "py.wavering passes 3\n" {
		t.Errorf("got %q", got)
	}
}
