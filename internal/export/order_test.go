package export_test

import (
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/export"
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
		order, err := export.ReadOrder([]byte(c.text), c.names, 3)
		switch {
		case c.refusal == "" && err != nil, c.refusal != "" && (err == nil || !strings.Contains(err.Error(), c.refusal)):
			t.Errorf("%q: got %v, %v; want the refusal %q", c.text, order, err, c.refusal)
		case c.refusal == "":
			same(t, order, framework.Order{2, 0, 1})
		}
	}
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	for _, path := range []string{"a.json", "a.csv", "a.xlsx"} {
		order, err := export.ReadOrder(render(t, path, small()), names, 2)
		must(t, err)
		same(t, order, framework.Order{1, 0})
	}
}

func FuzzReadOrder(f *testing.F) {
	for _, c := range orders {
		f.Add([]byte(c.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, names := range [][]string{nil, spaced, ids} {
			if order, err := export.ReadOrder(data, names, 3); err == nil {
				must(t, order.Check(3))
			}
		}
	})
}
