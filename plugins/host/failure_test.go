package host_test

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/mh/framework/engine"
	"example.com/mh/plugins/host"
)

// faulty returns a configuration whose recombinator commits a fault.
func faulty(kind, settings, fault string, after int) string {
	return block("p", settings, kind) + ta001 + genetic(fmt.Sprintf("recombinator \"p.faulty\" {\nfault = %q\nafter = %d\n}", fault, after))
}

func TestABadStartIsExplained(t *testing.T) {
	for name, test := range map[string]struct{ block, says string }{
		"prints first":       {block("p", "", "print", "hello"), `it printed "hello" before its handshake; a plugin must leave stdout alone and log to stderr`},
		"is from the future": {block("p", "", "print", "1|2|unix|x|grpc"), "it speaks version 2 of the plugin protocol"},
		"exits":              {block("p", "", "exit"), "it ended before its handshake (exit status 3)"},
		"never serves":       {block("p", "", "idle"), "must call the SDK's serve function"},
		"is silent":          {block("p", `timeout = "2s"`, "sleep"), "it was silent for 2s"},
		"declares badly":     {block("p", "", "undeclarable"), "no New function"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := try(t, newRequest(test.block+ta001+`search "descent" {}`))
			wantText(t, got.loadErr, `test.hcl:1: plugin "p"`, test.says, "| my last words")
		})
	}
}

func TestAMissingTemporaryFolderIsExplained(t *testing.T) {
	t.Setenv("TMPDIR", "/no/such/folder")
	t.Setenv("TMP", "/no/such/folder")
	wantText(t, try(t, newRequest(block("p", "", "sdk")+ta001)).loadErr, `plugin "p": a temporary folder cannot be made`)
}

func TestMistakesAreRefusedAtLoad(t *testing.T) {
	sdk, streams := block("p", "", "sdk"), block("p", "", "streams")
	for name, test := range map[string]struct{ text, says string }{
		"missing plugin":    {"plugin \"absent\" {}\n" + ta001, "there is no program mh-plugin-absent"},
		"wrong pin":         {block("p", `sha256 = "`+strings.Repeat("0", 64)+`"`, "sdk") + ta001, "it was not started, because the sha256"},
		"unknown component": {sdk + ta001 + genetic(`recombinator "p.fauly" {}`), `Did you mean "p.faulty"?`},
		"unknown parameter": {sdk + ta001 + genetic(`recombinator "p.faulty" { falt = "" }`), `Did you mean "fault"?`},
		"out of range":      {faulty("sdk", "", "exit", -1), "after must be at least 0"},
		"refusal":           {faulty("sdk", "", "refuse", 0), `recombinator "p.faulty": it cannot work here`},
		"crash in set-up":   {faulty("sdk", "", "exit", 0), `plugin "p": it ended unexpectedly (exit status 3)`},
		"bad instance":      {sdk + "problem \"p.faulty\" { fault = \"refuse\" }\nsearch \"descent\" {}", `plugin "p": it cannot work here`},
		"a child elsewhere": {streams + block("q", "", "sdk") + ta001 + "search \"p.descent\" {\nneighbourhood \"q.swap\" {}\n}", `it has no neighbourhood "q.swap"; run "mh plugin upgrade"`},
		"costs elsewhere": {
			streams + block("q", "", "sdk") + "problem \"q.faulty\" {\nfault = \"\"\nafter = 1e9\n}\nsearch \"p.descent\" {}", "cannot compute costs",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			wantText(t, try(t, newRequest(test.text)).loadErr, test.says)
		})
	}
}

func TestAFailureKeepsTheBestSoFar(t *testing.T) {
	for fault, says := range map[string]string{
		"exit":     "it ended unexpectedly (exit status 3)",
		"sigkill":  "it ended unexpectedly",
		"panic":    "boom",
		"crash":    "panic: boom",
		"hang":     "it was silent for 3s",
		"nonsense": "which is not a permutation",
	} {
		for _, way := range ways {
			t.Run(fault+" "+way.name, func(t *testing.T) {
				t.Parallel()
				settings := ""
				if fault == "hang" {
					settings = `timeout = "3s"`
				}
				got := way.try(t, newRequest(faulty(way.kind, settings, fault, 20)))
				if got.loadErr != nil || got.StoppedBy != engine.ByError {
					t.Errorf("it stopped by %q", got.StoppedBy)
				}
				wantText(t, got.err, `plugin "p"`, says, "The end of its stderr")
				wantImproved(t, got)
			})
		}
	}
}

func TestAFailingProblemKeepsTheBestSoFar(t *testing.T) {
	for _, way := range ways {
		got := way.try(t, newRequest(block("p", "", way.kind)+"problem \"p.faulty\" {\nfault = \"exit\"\nafter = 300\n}\nsearch \"stochastic\" {}"))
		wantText(t, got.err, `plugin "p": it ended unexpectedly`)
		if got.StoppedBy != engine.ByError || got.Solution.Order.Check(30) != nil || got.Solution.Cost >= 30*29/2 {
			t.Errorf("%s: %s", way.name, got.outcome())
		}
	}
}

func TestTheHostTakesNothingOnTrust(t *testing.T) {
	for _, test := range []struct{ lie, search, says string }{
		{"minus", genetic(`recombinator "p.order" {}`), "not a permutation"},
		{"empty", genetic(`mutation "p.random_moves" {}`), "has 0 items, not 20"},
		{"empty", `constructor "p.random" {}`, "has 0 items, not 20"},
		{"minus", "search \"descent\" {\nneighbourhood \"p.swap\" {}\n}", "invalid move"},
		{"minus", genetic("recombinator \"order\" {}\nmutation \"random_moves\" {}\ndistance \"p.position\" {}"), "negative distance"},
		{"minus", genetic("population \"steady_state\" {\nselection \"p.uniform\" {}\n}"), "picked the members -1 and -1"},
		{"empty", genetic("population \"steady_state\" {\nselection \"p.uniform\" {}\n}"), "0 numbers, not 2"},
		{"minus", genetic(`population "p.steady_state" {}`), "it claimed the value -1"},
		{"empty", `search "p.descent" {}`, "0 solutions, not 1"},
		{"cheap", `search "p.descent" {}`, "it claimed the value 1 for"},
		{"refund", `search "p.descent" {}`, "it reported -1 evaluations"},
	} {
		t.Run(test.says, func(t *testing.T) {
			t.Parallel()
			got := byStreams.try(t, newRequest(block("p", "", "liar", test.lie)+ta001+test.search))
			wantText(t, got.err, `plugin "p"`, test.says)
			if got.loadErr == nil && (got.Solution.Order.Check(20) != nil || got.Solution.Cost < 14033) {
				t.Errorf("the result is %v", got.Solution)
			}
		})
	}
}

func TestTheHostChecksEveryQuestion(t *testing.T) {
	for mistake, says := range map[string]string{
		"order":   "in its question ASK_COST: the order holds item ",
		"move":    "reaches outside positions 0 to 19",
		"current": "it claimed the value 1 for",
		"item":    "twice",
		"offer":   "it claimed the value 1 for",
		"child":   `in its call SELECT to selection "p.uniform": the costs must be ascending, and at least one`,
	} {
		t.Run(mistake, func(t *testing.T) {
			t.Parallel()
			got := byChannel.try(t, newRequest(block("p", "", "sdk")+ta001+fmt.Sprintf("search \"descent\" {}\nsearch \"p.careless\" { mistake = %q }", mistake)))
			wantText(t, got.err, `search "p.careless": plugin "p"`, says)
			wantImproved(t, got)
		})
	}
}

func TestAComponentThatAsksOnAfterTheLimitIsEnded(t *testing.T) {
	t.Parallel()
	request := newRequest(block("p", `timeout = "1s"`, "sdk") + ta001 + `search "p.careless" { mistake = "endless" }`)
	request.Evaluations = 100
	wantText(t, byChannel.try(t, request).err, "it was silent for 1s")
}

// endWhileHanging lets a time limit end a run, or interrupts it once its plugin
// says that it hangs.
func endWhileHanging(t *testing.T, way way, request engine.Request, reason engine.Reason) *trial {
	t.Helper()
	if reason == engine.ByTime {
		request.Time = 3 * time.Second
		return way.try(t, request)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	return (&trial{host: way.trial().host, onLog: func(line string) {
		if strings.Contains(line, "hanging") {
			interrupt()
		}
	}}).run(ctx, request)
}

// The default timeout would end these runs with another message.
func TestLimitsHoldWhileAPluginHangs(t *testing.T) {
	const late = "it was still busy when the run ended"
	for name, test := range map[string]struct {
		way        way
		text, says string
	}{
		"before its handshake": {byHandOver, block("p", "", "sleep", "hanging") + ta001, "it had not sent its handshake"},
		"reading its problem":  {byHandOver, block("p", "", "sdk") + "problem \"p.faulty\" { fault = \"hang\" }\nsearch \"descent\" {}", late},
		"in set-up":            {byChannel, faulty("sdk", "", "hang", 0), late},
		"in a search":          {byHandOver, faulty("sdk", "", "hang", 20), late},
		"in a call":            {byChannel, faulty("sdk", "", "hang", 20), late},
		"in a call by gRPC":    {byGRPC, faulty("sdk", "", "hang", 20), late},
	} {
		for _, reason := range []engine.Reason{engine.ByTime, engine.ByInterrupt} {
			t.Run(fmt.Sprint(name, " until ", reason), func(t *testing.T) {
				t.Parallel()
				got := endWhileHanging(t, test.way, newRequest(test.text), reason)
				if said := fmt.Sprint(got.loadErr, got.notices); strings.Count(said, test.says) != 1 {
					t.Errorf("want %q once in: %s", test.says, said)
				}
				wantText(t, fmt.Sprint(got.loadErr, got.notices), `plugin "p"`, "| my last words")
				if strings.HasPrefix(name, "in ") && (got.err != nil || got.StoppedBy != reason || got.Solution.Order.Check(20) != nil) {
					t.Errorf("got %s", got.outcome())
				}
				if strings.HasPrefix(name, "in a ") {
					wantImproved(t, got)
				}
			})
		}
	}
}

func TestALongCallThatWorksIsNotSilent(t *testing.T) {
	for name, search := range map[string]string{
		"alone":      `search "p.slow" {}`,
		"on islands": "search \"islands\" {\ncount = 1\nsearch \"p.slow\" {}\n}",
	} {
		for _, way := range []way{byHandOver, byChannel} {
			t.Run(name+" "+way.name, func(t *testing.T) {
				t.Parallel()
				if got := way.try(t, newRequest(block("p", `timeout = "2s"`, "sdk")+ta001+search)); got.err != nil || got.StoppedBy != engine.ByFinishing {
					t.Errorf("got %s", got.outcome())
				}
			})
		}
	}
}

func TestAnInterruptReachesALongCall(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	got := &trial{host: host.Host{}.Patient(), options: engine.Options{OnImprove: func(event engine.Event) {
		if event.Cost < 15000 {
			interrupt()
		}
	}}}
	got.run(ctx, newRequest(block("p", "", "sdk")+ta001+"search \"restart\" {\nsearch \"p.stochastic\" { steps = 1e15 }\n}"))
	// A plugin that had to be killed would not have reported the end of its call.
	if got.StoppedBy != engine.ByInterrupt || got.notices != "" {
		t.Errorf("got %s\n%s", got.outcome(), got.notices)
	}
	wantImproved(t, got)
}

func TestAMissingReasonIsSaidToBeMissing(t *testing.T) {
	t.Parallel()
	declined := served(ta001+"search \"stochastic\" {\nacceptance \"@metropolis\" {}\n}", "declines")
	declined.Evaluations = 10
	if runtime.GOOS != "windows" {
		wantText(t, byChannel.try(t, declined).notices, "the plugin did not take it: no reason was given\n")
	}
	for _, text := range []string{ta001 + `search "p.mute" {}`, "problem \"p.mute\" {}\nsearch \"descent\" {}"} {
		for _, way := range []way{byHandOver, byChannel} {
			wantText(t, way.try(t, newRequest(block("p", "", "mute")+text)).loadErr, `plugin "p": no reason was given`)
		}
	}
}
