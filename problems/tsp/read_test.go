package tsp

import (
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
)

func fileOf(content string) framework.File {
	return framework.File{Name: "x.tsp", Data: []byte(content)}
}

func mustLoad(t interface{ Fatal(args ...any) }, content string) *salesman {
	s, err := newSalesman(fileOf(content))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestEveryFormatGivesTheSameMatrix(t *testing.T) {
	want := []int64{0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0}
	for format, numbers := range map[string]string{
		"FULL_MATRIX":    "99 1 2 3  1 99 4 5  2 4 99 6  3 5 6 99",
		"UPPER_ROW":      "1 2 3  4 5  6",
		"LOWER_COL":      "1 2 3  4 5  6",
		"LOWER_ROW":      "1  2 4  3 5 6",
		"UPPER_COL":      "1  2 4  3 5 6",
		"UPPER_DIAG_ROW": "0 1 2 3  0 4 5  0 6  0",
		"LOWER_DIAG_COL": "0 1 2 3  0 4 5  0 6  0",
		"LOWER_DIAG_ROW": "0  1 0  2 4 0  3 5 6 0",
		"UPPER_DIAG_COL": "0  1 0  2 4 0  3 5 6 0",
	} {
		s := mustLoad(t, "DIMENSION:4\r\nEDGE_WEIGHT_TYPE :EXPLICIT\r\nEDGE_WEIGHT_FORMAT: "+format+"\r\nEDGE_WEIGHT_SECTION\r\n"+numbers)
		if !slices.Equal(s.matrix, want) || !s.symmetric {
			t.Errorf("%s: got %v, symmetric %v", format, s.matrix, s.symmetric)
		}
	}
}

func TestEveryWeightTypeRoundsAsTSPLIBDoes(t *testing.T) {
	for kind, want := range map[string]int64{
		"EUC_2D":  10, // √(2² + 10²) is 10.2.
		"CEIL_2D": 11,
		"ATT":     4, // √(104 / 10) is 3.2.
		"MAN_2D":  12,
		"MAX_2D":  10,
		"EUC_3D":  15, // √(2² + 10² + 11²)
		"MAN_3D":  23,
		"MAX_3D":  11,
		"GEO":     1136, // cos 2° · cos 10° is the cosine of 10.196°, which is 1135.04 km.
	} {
		points := "2 2 10\n1 0 0"
		if strings.HasSuffix(kind, "3D") {
			points = "2 2 10 11\n1 0 0 0"
		}
		if got := mustLoad(t, "DIMENSION: 2\nEDGE_WEIGHT_TYPE: "+kind+"\nNODE_COORD_SECTION\n"+points).distance(0, 1); got != want {
			t.Errorf("%s: got %d, want %d", kind, got, want)
		}
	}
}

const (
	twoPoints = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
	twoRows   = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
)

var badFiles = map[string]string{
	"":                                 "x.tsp:1: the file ends without a NODE_COORD_SECTION",
	"TYPE: CVRP":                       `x.tsp:1: TYPE is "CVRP", but must be one of TSP, ATSP`,
	"EDGE_WEIGHT_TYPE: XRAY1":          `x.tsp:1: EDGE_WEIGHT_TYPE is "XRAY1", but must be one of ATT, `,
	"DIMENSION: 99999999999":           `x.tsp:1: DIMENSION is "99999999999", but must be`,
	"NODE_COORD_SECTION":               "x.tsp:1: DIMENSION and EDGE_WEIGHT_TYPE must come before",
	twoPoints + "1 0 0\nEOF":           `x.tsp:5: expected the number of a city, a whole number of at most 18 digits, but found "EOF" (after 1 of the 2`,
	twoPoints + "1 0 0\n1 1 1":         "x.tsp:5: city 1 comes a second time",
	twoPoints + "0 0 0":                "x.tsp:4: city 0 is outside 1 to 2",
	twoPoints + "1 0\n2 1 1":           "x.tsp:4: the city has 1 coordinate, but needs 2",
	twoPoints + "1 0 0 7":              `x.tsp:4: "7" follows the city's 2 coordinates`,
	twoPoints + "1 NaN 0":              "x.tsp:4: expected a coordinate",
	twoPoints + "1 1e300 0":            "x.tsp:4: expected a coordinate",
	twoPoints + "1 0 0\n2 1 1\n3 2 2":  `x.tsp:6: expected KEYWORD : VALUE, a section or EOF, but found "3"`,
	twoRows + "0 1\n1":                 "x.tsp:6: expected a distance, a whole number of at most 18 digits, but the file ends (from city 2 to city 2",
	twoRows + "0 -1":                   "x.tsp:5: the distance from city 1 to city 2 is -1",
	twoRows + "0 1 1 0\nDIMENSION: 3":  `x.tsp:6: "DIMENSION" comes a second time`,
	twoRows + "0 1 1 0\nTOUR_SECTION":  `x.tsp:6: "TOUR_SECTION" is not supported`,
	"DIMENSION: 900000" + twoRows[12:]: "x.tsp:4: the file is too short for the distances between 900000 cities",
}

func TestBadFilesAreRefusedWithPlaceAndCause(t *testing.T) {
	for content, want := range badFiles {
		if _, err := read(fileOf(content)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

func TestWhatIsNotTakenAsWrittenIsWarnedOf(t *testing.T) {
	got := mustLoad(t, "TYPE: TSP\nCAPACITY: 5\n"+twoRows+"0 1 2 0\nEOF\nmore").Instance().Warnings
	want := []string{
		`x.tsp:2: the keyword "CAPACITY" is ignored`,
		"x.tsp:9: what follows EOF is ignored",
		"x.tsp:9: the TYPE is TSP, but the matrix is not symmetric; it is read as for ATSP",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// TSPLIB's manual gives the lengths of these tours in the order of the file, as a check of a reader.
func TestTheCheckValuesOfTSPLIB(t *testing.T) {
	for name, want := range map[string][2]int64{"pcb442": {221440, 50778}, "gr666": {423710, 294358}, "att532": {309636, 27686}} {
		data, err := os.ReadFile(testenv.Shared(t, "benchmarks/tsp/"+name+".tsp"))
		if err != nil {
			t.Fatal(err)
		}
		s := mustLoad(t, string(data))
		best, _, _ := s.BestKnown()
		if got := [2]int64{s.Cost(framework.Identity(s.count)), best}; got != want || !recognise(fileOf(string(data))) {
			t.Errorf("%s: got the length and the optimum %v, want %v", name, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(string(template))
	f.Add(twoRows + "0 1 2 0\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 1")
	for content := range badFiles {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		s, err := newSalesman(fileOf(content))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "x.tsp:") {
				t.Errorf("the error names no place: %v", err)
			}
			return
		}
		if length := s.Cost(framework.Identity(s.count)); length < 0 || len(s.NearItems()) != s.count {
			t.Errorf("the length is %d, with %d lists for %d cities", length, len(s.NearItems()), s.count)
		}
	})
}
