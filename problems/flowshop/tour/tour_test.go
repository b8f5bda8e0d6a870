package tour_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

func request(instance, search string) engine.Request {
	return testrun.Request(fmt.Sprintf("problem \"flowshop\" {\ninstance = %q\nobjective = \"makespan\"\nvariant = \"no_wait\"\n}\n%s", instance, search))
}

func TestItReachesThePublishedValues(t *testing.T) {
	for instance, want := range map[string]int64{"ta001": 1486, "ta021": 2973, "ta041": 4274, "ta051": 6129} {
		job, options := request(instance, `search "tour" {}`), testrun.Options(t)
		job.Evaluations, options.Verify = 500_000, true
		got := testrun.Solve(t, job, options)
		if got.Solution.Cost != want || got.Evaluations != job.Evaluations || *got.Bound > want || *got.Bound < want*94/100 {
			t.Errorf("%s: got %d and the bound %d after %d evaluations, want %d", instance, got.Solution.Cost, *got.Bound, got.Evaluations, want)
		}
	}
}

// The problem's own bound leaves out the assignment at this size.
func TestItProvesItsBoundInALargeShop(t *testing.T) {
	var rows strings.Builder
	for job := range 600 {
		for machine := range 19 {
			fmt.Fprint(&rows, 1+(job*job+7*job*machine+machine*machine*machine)%97, ",")
		}
		rows.WriteString("50\n")
	}
	got := testrun.Solve(t, testrun.OnCSV(request("shop.csv", `search "tour" { populations = 1 }`), rows.String()), testrun.Options(t))
	if cost, bound := got.Solution.Cost, *got.Bound; bound > cost || bound < cost*98/100 {
		t.Errorf("got %d and the bound %d", cost, bound)
	}
}

func TestItRefusesWhatIsNoTour(t *testing.T) {
	for want, job := range map[string]engine.Request{
		`needs the variant "no_wait"`: testrun.Request(`search "tour" {}`),
		"release times":               testrun.OnCSV(request("shop.csv", `search "tour" {}`), "cut,sew,release\n1,2,0\n3,4,5\n"),
		"at most 5000 jobs":           testrun.OnCSV(request("shop.csv", `search "tour" {}`), "cut,sew\n"+strings.Repeat("3,4\n", 5001)),
	} {
		if _, err := testrun.Try(t, job, testrun.Options(t)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
