package result

import (
	"encoding/json"
	"strings"
	"testing"

	"example.com/mh/framework"
)

func TestASolutionIsShownAsLines(t *testing.T) {
	for encoded, want := range map[string]string{
		`[1,4,7]`:                           "1, 4, 7",
		`[]`:                                "none",
		`"a\nb\n"`:                          "a|b",
		`[[1,2],[3]]`:                       "1, 2|3",
		`{"weight":9,"packed":["a","b c"]}`: "weight: 9|packed: a, b c",
		`{"routes":[[1,2],[3]],"k":{}}`:     "routes:|  1, 2|  3|k: none",
		`[{"job":"a","runs":[0,5]},null]`:   "job: a, runs: (0, 5)|null",
	} {
		if got := strings.Join(asLines(json.RawMessage(encoded)), "|"); got != want {
			t.Errorf("%s: got %q, want %q", encoded, got, want)
		}
	}
}

func TestALongSolutionIsCutShort(t *testing.T) {
	var text summary
	Decoded{Solution: json.RawMessage("[" + strings.Repeat("[1],", 99) + "[1]]")}.addSolution(&text, Sequence{})
	if last := text[len(text)-1][1]; len(text) != maxDecodedLines || last != "... and 61 more lines; --json gives all" {
		t.Errorf("%d lines, the last of which is %q", len(text), last)
	}
}

func TestAMaximisedValueIsJudgedAsTheUserMeansIt(t *testing.T) {
	instance := &framework.Instance{Maximise: true, Decimals: 1}
	value := func(cost int64) json.Number { return json.Number(instance.Value(cost)) }
	if value(0) != "0.0" || value(5) != "-0.5" {
		t.Errorf("the costs 0 and 5 are the values %s and %s", value(0), value(5))
	}
	r := Run{Maximise: true, Value: value(-960), BestKnown: value(-980), Bound: value(-1000), FileOrderValue: value(-800)}
	r.values = append(r.values, valueOf(instance, -960))
	for _, want := range []string{"98.0, gap +2.04%", "100.0, so the result is at most 4.0% below the optimum", "80.0, gain 20.0%"} {
		if !strings.Contains(r.Text(), want) {
			t.Errorf("%q is missing from:\n%s", want, r.Text())
		}
	}
}
