package plan_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/run/problem"
)

var (
	spaced  = []string{"Gear box", "Gear", "a, b"}
	ids     = []string{"3", "17", "1"}
	accents = []string{"Część", "B", "C"}
)

var orders = []struct {
	text    string
	names   []string
	refusal string // if empty, the order is 3 1 2
}{
	{text: "3 1 2"},
	{text: "[3, 1, 2]"},
	{text: "\ufeffjob\r\n3\r\n1\r\n2\r\n"},
	{text: "# Monday\n3 -> 1 -> 2"},
	{text: "\xff\xfe3\x00;\x001\x00;\x002\x00"},
	{text: "3 1 2", names: spaced},
	{text: "1 3 17", names: ids},
	{text: "a, b\nGear box\nGear", names: spaced},
	{text: "a, b Gear box gear", names: spaced},
	{text: `"a, b", 'Gear box', “Gear”`, names: spaced},
	{text: `"""x"" y" "5"" pipe" "it's"`, names: []string{`5" pipe`, "it's", `"x" y`}},
	{text: "A B,A,B", names: []string{"A", "B", "A B"}},
	{text: "C Cz\xea\x9c\xe6 B", names: accents},
	{text: "#3 #1 #2", names: []string{"#1", "#2", "#3"}},
	{text: `{"schema": 1, "order": [3, 1, 2]}`, names: ids},
	{text: `{"schema": 1, "order": [1, 2, 3], "names": ["1", "3", "17"]}`, names: ids},
	{text: "position;job;machine\n2;1;M1\n1;3;M1\n3;2;M1\n1;3;M2\n;;"},

	{text: "position,job,machine,start,end,start_at\n1,3,M1,0,1,46391.25\n2,1,M1,1,2,x\n3,2"},
	{text: `{"order": [3, 1, 2], "schedule": {"machines": ["M"], "jobs": [null, {"name": "3", "start": [0], "end": []}]}}`},

	{text: "", refusal: "empty"},
	{text: "3 1", refusal: "missing: 2"},
	{text: "Gear", names: spaced, refusal: `missing: "Gear box", "a, b"`},
	{text: "3 1 3", refusal: "job 3 is in the order twice"},
	{text: "3 1 2 1", refusal: "twice"},
	{text: "0 1 2", refusal: `no job "0"`},
	{text: "3 -1 2", refusal: `no job "-1"`},
	{text: "B C Pump", names: accents, refusal: `no job "Pump"`},
	{text: `{"schema": 2, "order": {}}`, refusal: "newer"},
	{text: `{"jobs": []}`, refusal: "not a result"},
	{text: `{"schema": 1, "order": [3, 1`, refusal: "not a result"},
	{text: "position,job\n1,3\n2,3", refusal: "positions 1 and 2"},
	{text: "PK\x03\x04", refusal: "workbook"},
}

func TestReadOrder(t *testing.T) {
	for _, c := range orders {
		order, err := plan.Read([]byte(c.text), problem.Items{Size: 3, Names: c.names, Noun: problem.Noun{Singular: "job"}})
		switch {
		case c.refusal == "" && err != nil, c.refusal != "" && (err == nil || !strings.Contains(err.Error(), c.refusal)):
			t.Errorf("%q: got %v, %v; want the refusal %q", c.text, order, err, c.refusal)
		case c.refusal == "" && !slices.Equal(order.Jobs, []int{2, 0, 1}):
			t.Errorf("%q: got %v", c.text, order)
		}
	}
}

// Today's jobs are a small bolt, a nut and a large bolt.
func TestAPlanOfAnotherDay(t *testing.T) {
	bolts := problem.Items{Size: 3, Names: []string{"bolt", "nut", "bolt (2)"}, Fingerprint: func(job int) string { return []string{"small", "nut", "large"}[job] }}
	numbered := problem.Items{Size: 3, Names: []string{"4", "2", "3"}}
	for _, c := range []struct {
		text          string
		items         problem.Items
		jobs          []int
		gone, refusal string
		warns         bool
	}{
		{text: "position,job,fingerprint\n1,bolt (2),small\n2,nut,\n3,bolt,large", items: bolts, jobs: []int{0, 1, 2}},
		{text: "position,job,fingerprint\n1,bolt,done\n2,bolt (2),small", items: bolts, jobs: []int{plan.Gone, 0}, gone: "bolt"},
		{text: "position,job,fingerprint\n1,bolt,edited\n2,bolt (2),large", items: bolts, jobs: []int{0, 2}, warns: true},
		{text: "position,job\n1,bolt (2)\n2,nut\n3,bolt", items: bolts, jobs: []int{2, 1, 0}, warns: true},
		{text: "position,job\n1,'=old\n2,NUT", items: bolts, jobs: []int{plan.Gone, 1}, gone: "=old"},
		{text: "position,job\n1,1\n2,2\n3,3", items: numbered, jobs: []int{plan.Gone, 1, 2}, gone: "1"},
		{text: "position,job\n1,Cz\xea\x9c\xe6\n2,B\n3,Z", items: problem.Items{Size: 3, Names: accents}, jobs: []int{0, 1, plan.Gone}, gone: "Z"},
		{text: `{"order": [1, 2], "names": ["A", "B"]}`, items: bolts, refusal: "none of the plan's items"},
		{text: `{"order": [1, 2]}`, items: problem.Items{Size: 3}, refusal: "missing: 3"},
		{text: "nut bolt", items: bolts, refusal: "missing"},
	} {
		got, err := plan.ReadEarlier([]byte(c.text), c.items)
		switch {
		case c.refusal != "":
			if err == nil || !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("%q: got %v; want the refusal %q", c.text, err, c.refusal)
			}
		case err != nil || !slices.Equal(got.Jobs, c.jobs) || strings.Join(got.GoneNames, ",") != c.gone || (got.Warnings != nil) != c.warns:
			t.Errorf("%q: got %+v, %v", c.text, got, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range orders {
		f.Add([]byte(c.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, names := range [][]string{nil, spaced, ids} {
			items := problem.Items{Size: 3, Names: names, Fingerprint: func(int) string { return "a" }}
			if read, err := plan.Read(data, items); err == nil && framework.Order(read.Jobs).Check(3) != nil {
				t.Errorf("%v is no order", read.Jobs)
			}
			if read, err := plan.ReadEarlier(data, items); err == nil {
				kept := slices.DeleteFunc(slices.Sorted(slices.Values(read.Jobs)), func(job int) bool { return job == plan.Gone })
				if len(slices.Compact(kept))+len(read.GoneNames) != len(read.Jobs) {
					t.Errorf("%+v has a job twice, or an unnamed one that is gone", read)
				}
			}
		}
	})
}
