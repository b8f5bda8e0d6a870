package beam_test

import (
	"encoding/json"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"example.com/mh/internal/testenv/testrun"
)

// A node of ta021 takes about 360 bytes, so half of 24 MiB holds fewer than 35,000. Left alone,
// the ninth pass has the width 4⁸ = 65,536.
func TestPassesKeepToTheMemoryAtHand(t *testing.T) {
	debug.FreeOSMemory()
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(24 << 20))
	request := func(settings string) string {
		return "problem \"flowshop\" { instance = \"ta021\" }\nsearch \"beam\" { " + settings + " }"
	}
	widest, options := 0, testrun.Options(t)
	options.CheckpointEvery = time.Nanosecond
	options.OnCheckpoint = func(checkpoint []byte) error {
		if found := regexp.MustCompile(`"widest":(\d+)`).FindSubmatch(checkpoint); found != nil {
			return json.Unmarshal(found[1], &widest)
		}
		return nil
	}
	testrun.Solve(t, testrun.Request(request("passes = 10")), options)
	if widest < 1024 || widest > 35_000 {
		t.Errorf("the widest pass had %d nodes", widest)
	}
	if _, err := testrun.Try(t, testrun.Request(request("width = 1000000")), options); err == nil || !strings.Contains(err.Error(), "GOMEMLIMIT") {
		t.Errorf("a width that does not fit: got %v", err)
	}
}
