package format_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/jobshop/internal/bestknown"
	"example.com/mh/problems/jobshop/internal/format"
	"example.com/mh/problems/jobshop/internal/format/draft"
)

const (
	crossed = "1: M1 5 > M2 3; 2: M2 8 > M1 7"
	choices = "1: M1 5|M2 6 > M2 3; 2: M1 7"
)

var benchmarkSamples = []sample{
	{name: "pairs", text: "2 2 / 0 5 1 3 / 1 8 0 7", shop: crossed, note: "machine 0 is M1"},
	{name: "pairs from 1", text: "2 2 / 1 5 2 3 / 2 8 1 7", shop: crossed, note: "machine 1 is M1"},
	{name: "comments and CRLF", text: "# a shop\r / 2 2\r / 0 5 1 3 # first\r / 1 8 0 7\r", shop: crossed},
	{name: "ragged, returning, zero", text: "2 2 / 0 5 1 0 0 4 -1 -1 / 1 2.5 -1 -1", shop: "1: M1 5 > M2 0 > M1 4; 2: M2 2.5"},
	{name: "matrices", text: "2 2 / 5 3 / 8 7 / 1 2 / 2 1", shop: crossed},
	{
		name: "Taillard's labels", shop: crossed, note: "holds 2 instances",
		text: strings.Repeat("Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound / 2 2 84 39 15 12 / Times / 5 3 / 8 7 / Machines / 1 2 / 2 1 / ", 2),
	},
	{name: "OR-Library", text: "+++ / instance one / A 2x2 instance / 2 2 / 0 5 1 3 / 1 8 0 7 / +++ / instance two / 1 1 / 0 4 / +++ EOF", shop: crossed, note: "shop#one"},
	{name: "flexible", text: "2 2 1.33 / 2 2 1 5 2 6 1 2 3 / 1 1 1 7", shop: choices},
	{name: "flexible from 0", text: "2 2 / 2 2 0 5 1 6 1 1 3 / 1 1 0 7", shop: choices},
	{name: "an operation on each line", text: "2 2 / 2 / 2 1 5 2 6 / 1 2 3 / 1 / 1 1 7", shop: choices},
	{name: "precedences", text: "3 1 2 / 0 1 / 2 0 5 1 6 / 1 1 3 / 1 0 7", shop: choices},
	{name: "an assembly", text: "3 2 2 / 0 2 / 1 2 / 1 0 5 / 1 1 3 / 1 0 7", shop: "1: M1 5; 2: M2 3; 3 after 1 after 2: M1 7"},
	{name: "two readings", text: "2 3 / 1 1 2 5 / 1 1 3 7", shop: "1: M2 5; 2: M3 7", warning: "also fits…--format fjs or --format jsp"},
	{name: "settled by the flag", text: "2 3 / 1 1 2 5 / 1 1 3 7", format: "jsp", shop: "1: M1 1 > M2 5; 2: M1 1 > M3 7"},
	{name: "settled by the name", file: "a.fjs", text: "2 3 / 1 1 2 5 / 1 1 3 7", shop: "1: M2 5; 2: M3 7"},
	{
		name: "cut short", text: "4 2 / 0 5 1 3 / 1 8 0 7 / 0 9 1 9 / 1 4", shop: crossed + "; 3: M1 9 > M2 9; 4: M2 4",
		warning: "job 4 has 1 operation…--format jsp",
	},
	{name: "no such machine", text: "2 2 / 0 5 1 3 / 7 8 0 7", refusal: `line 3, column 1: "7" is not a machine`},
	{name: "machines from 0 and 1", text: "2 2 / 0 5 1 3 / 2 8 0 7", refusal: "line 3, column 1 names machine 2 and line 2, column 1 machine 0"},
	{name: "a negative time", text: "2 2 / 0 5 1 3 / 1 -8 0 7", refusal: `line 3, column 2: the time "-8" is negative`},
	{name: "a job too few", text: "3 2 / 0 5 1 3 / 1 8 0 7", refusal: "ends after 2 of the 3 jobs"},
	{name: "a job too many", text: "2 2 / 0 5 1 3 / 1 8 0 7 / 0 1 1 1", refusal: "line 4…follows the last of 2 jobs"},
	{name: "a short row", file: "a.fjs", text: "2 2 / 2 2 1 5 2 6 1 2 / 1 1 1 7", refusal: "line 2 ends after 8 numbers, where a time should follow"},
	{name: "a long row", file: "a.fjs", text: "2 2 / 1 1 1 7 9 / 1 1 1 7", refusal: `line 2, column 5: "9" follows the end of job 1`},
	{name: "no machines", file: "a.fjs", text: "1 2 / 1 0", refusal: `line 2, column 2: "0" is not a number of machines`},
	{name: "a cycle", text: "2 2 1 / 0 1 / 1 0 / 1 0 5 / 1 0 3", refusal: "operation 0 wait for itself"},
	{name: "false sizes", file: "a.fjs", text: "999999999999 999999999 / 1 1 1 7", refusal: "line 1…machines"},
}

func TestBenchmarkFiles(t *testing.T) { checkAll(t, benchmarkSamples) }

func TestRecogniseTakesNoFlowshop(t *testing.T) {
	for text, want := range map[string]bool{
		"2 2 1.33 / 2 2 1 5 2 6 1 2 3 / 1 1 1 7":       true,
		"2 2 / 0 5 1 3 0 4 / 1 2":                      true,
		"3 2 / 1 2 1 5 2 6 / 1 1 1 7 / 1 1 x 7":        true,
		"2 2 / 0 5 1 3 / 0 8 1 7":                      false,
		"3 2 / 1 4 / 0 3 / 1 5":                        false,
		"2 4 / 1 1 1 1 / 1 1 1 1":                      false,
		"4 2 / 1 4 0 3 / 1 5 2 2":                      false,
		"2 3 / 1 2 / 2 1":                              false,
		"2 2 / 0 5 1 3 / 0 8 1 7 / Reldue / -1 9 -1 1": false,
		"Job,Saw / A,5":                                false,
	} {
		if got := format.Recognise(framework.File{Data: contentOf(t, text)}); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
	files, err := filepath.Glob(filepath.Join(testenv.Shared(t, "formats"), "*"))
	must(t, err)
	for _, path := range files {
		if format.Recognise(fileAt(t, path)) {
			t.Errorf("%s is taken for a job shop", path)
		}
	}
}

func fileAt(t *testing.T, path string) framework.File {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return framework.File{Name: path, Data: data}
}

func readSurely(t *testing.T, path string) *draft.Draft {
	t.Helper()
	d, err := format.Read(fileAt(t, path), format.Options{})
	must(t, err)
	if warnings := d.Account.Warnings(); warnings != nil {
		t.Errorf("%q", warnings)
	}
	return d
}

func TestPublicInstancesMatchTheirTables(t *testing.T) {
	folder, count := testenv.Shared(t, "benchmarks"), 0
	for kind, extension := range map[string]string{"jobshop": ".txt", "fjsp": ".fjs"} {
		rows, err := csv.NewReader(strings.NewReader(string(fileAt(t, filepath.Join(folder, kind+".csv")).Data))).ReadAll()
		must(t, err)
		for _, row := range rows[1:] {
			s := readSurely(t, filepath.Join(folder, kind, row[0]+extension)).Shop
			entry, _ := bestknown.Find(s)
			got := []string{entry.Name, strconv.Itoa(len(s.Orders)), strconv.Itoa(len(s.Resources)), row[3], strconv.FormatInt(entry.Makespan, 10)}
			if strings.Join(got, " ") != strings.Join(row[:5], " ") {
				t.Errorf("got %q, want %q", got, row[:5])
			}
			s.Orders[0].Route[0].Modes[0].Time++
			if _, found := bestknown.Find(s); found {
				t.Errorf("%s is still found with another time", row[0])
			}
			count++
		}
	}
	if count != 578 {
		t.Errorf("read %d instances", count)
	}
}

func TestDialectsThatPeopleKeep(t *testing.T) {
	for name, want := range map[string]string{
		"behnke44-crlf.fjs": "behnke44 10×60", "bel00-ragged-reentrant.txt": " 792×48", "ft06-comments": "ft06 6×6",
		"mk01-fajsp.txt": "mk01 10×6", "mk01-tabs.fjs": "mk01 10×6", "mk01-zero-based-two-field-header.txt": "mk01 10×6",
		"naderi71-zero-based-three-field-header.fjs": " 70×20",
	} {
		s := readSurely(t, testenv.Shared(t, "benchmarks/dialects/"+name)).Shop
		entry, _ := bestknown.Find(s)
		if got := entry.Name + " " + strconv.Itoa(len(s.Orders)) + "×" + strconv.Itoa(len(s.Resources)); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
