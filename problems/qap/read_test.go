package qap

import (
	"os"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
)

func fileOf(content string) framework.File {
	return framework.File{Name: "x.dat", Data: []byte(content)}
}

// The order 1, 2, 0 costs A[0][1]·B[1][2] + A[2][0]·B[0][1] + A[2][2]·B[0][0] = 1·60 + 2·20 + 3·10.
func TestTheCostFollowsQAPLIBsConvention(t *testing.T) {
	a, b, err := read(fileOf("\ufeff3\r\n\r\n0 1 0 0 0 0\r\n2 0 3\r\n10 20 30 40 50 60 70 80 90"))
	if err != nil {
		t.Fatal(err)
	}
	if got := newAssignment("", a, b).Cost(framework.Order{1, 2, 0}); got != 130 {
		t.Errorf("got %d, want 130", got)
	}
}

var badFiles = map[string]string{
	"":                           "x.dat:1: expected the size, a whole number of at most 18 digits, but the file ends",
	"0":                          "x.dat:1: the size is 0, but must be from 1 to 1000",
	"\n4000000000\n1":            "x.dat:2: the size is 4000000000",
	"1000\n1 2\n":                "x.dat:2: expected an entry of the first matrix, a whole number of at most 18 digits, but the file ends (after 2 of 1000000)",
	"2\n0 1\n1 0\n0 1.5\n1 0":    `x.dat:4: expected an entry of the second matrix, a whole number of at most 18 digits, but found "1.5"`,
	"1\r2\r3\r4":                 `x.dat:4: "4" follows the two matrices of 1 by 1`,
	"1\n4000000000\n-4000000000": "x.dat: the entries are so large that a cost could pass 1e+17",
}

func TestBadFilesAreRefusedWithPlaceAndCause(t *testing.T) {
	for content, want := range badFiles {
		if _, _, err := read(fileOf(content)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

func TestNoFlowshopIsRecognised(t *testing.T) {
	for content, want := range map[string]bool{
		string(template[:100]):                  true,
		"5\n0 1 2 3 4\n1 0 1 2 3\n2 1 0 1":      true,
		"5\n0 1 2 3 4\n1 0 1 2 3\n":             false,
		string(template):                        true,
		"3 6\n" + strings.Repeat("1 ", 18):      false,
		"3\n6\n" + strings.Repeat("1 ", 18):     false,
		"3\n" + strings.Repeat("1\n", 18):       false,
		"3 " + strings.Repeat("1 ", 18):         false,
		"3\n" + strings.Repeat("1 2 3\n", 6):    true,
		"3\n3\n" + strings.Repeat("1 2 3\n", 3): false,
	} {
		if got := recognise(fileOf(content)); got != want {
			t.Errorf("%q: got %v", content, got)
		}
	}
}

func TestABenchmarkIsKnownByItsNumbers(t *testing.T) {
	data, err := os.ReadFile(testenv.Shared(t, "qap/nug12.dat"))
	if err != nil {
		t.Fatal(err)
	}
	a, b, err := read(fileOf(strings.Join(strings.Fields(string(data)), "\n")))
	if err != nil {
		t.Fatal(err)
	}
	if cost, _, ok := newAssignment("", a, b).BestKnown(); !ok || cost != 578 {
		t.Errorf("got %d, want 578", cost)
	}
	b.values[1]++
	if _, _, ok := newAssignment("nug12", a, b).BestKnown(); ok {
		t.Error("a changed instance has a best known value")
	}
}

func FuzzRead(f *testing.F) {
	f.Add(string(template))
	for content := range badFiles {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		a, b, err := read(fileOf(content))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "x.dat:") {
				t.Errorf("the error names no place: %v", err)
			}
			return
		}
		if cost := newAssignment("", a, b).Cost(framework.Identity(a.n)); max(cost, -cost) > 2*maxCost {
			t.Errorf("the cost is %d", cost)
		}
	})
}
