package flowshop_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestJSONListsTimesByStage(t *testing.T) {
	const table = "Order,Cut (h),Dye (h),Sew (h)\nA,3,-,2\nB,1,4,-\nNumber of machines,1,2,1\n"
	want := `{
 "schedule": {"unit": "h", "from": "2027-01-08T06:00", "machines": ["Cut","Dye","Sew"], "parallel": [1,2,1], "jobs": [
  {"job": 1, "name": "A", "start": [0,null,3], "end": [3,null,5], "start_at": ["2027-01-08T06:00",null,"2027-01-08T09:00"], ` +
		`"end_at": ["2027-01-08T09:00",null,"2027-01-08T11:00"], "machine_number": [1,null,1]},
  {"job": 2, "name": "B", "start": [3,4,null], "end": [4,8,null], "start_at": ["2027-01-08T09:00","2027-01-08T10:00",null], ` +
		`"end_at": ["2027-01-08T10:00","2027-01-08T14:00",null], "machine_number": [1,1,null]}
 ]}}
`
	if diff := cmp.Diff(want, string(exportWeek(t, ".json", table, map[string]string{}))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
