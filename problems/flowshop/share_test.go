package flowshop_test

import (
	"fmt"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

// A constructor may overrun its share by its last step, and the cost of its order is counted too.
func TestAConstructorKeepsToItsShare(t *testing.T) {
	for name, share := range map[string]float64{"neh": 0.2, "liu_reeves": 0.2, "priority_rules": 0.001} {
		var left int64
		probe := testrun.Search("probe", nil, func(env framework.Env) { _, left = env.Remaining() })
		testrun.Solve(t, testrun.Request(fmt.Sprintf(`
			problem "flowshop" { instance = "ta081" }
			stop { evaluations = 1000 }
			constructor %q { max_share = %v }
			search "probe" {}`, name, share)), testrun.Options(t, probe))
		if used := 1000 - left; used < int64(900*share) || used > int64(1500*share)+1 {
			t.Errorf("%s used %d of 1000 evaluations, with a share of %v", name, used, share)
		}
	}
}
