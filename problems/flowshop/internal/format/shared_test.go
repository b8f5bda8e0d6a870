package format_test

import (
	"encoding/csv"
	"math/big"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/shop"
)

// fileOrderValues evaluates the order 1, 2, ..., n.
func fileOrderValues(s *shop.Shop) map[string]*big.Rat {
	front := make([]int64, s.Machines)
	var flowtime, tardiness, weighted int64
	for job := range s.Jobs {
		end := int64(0)
		for machine, time := range s.Job(job) {
			if job > 0 {
				front[machine] += s.Setup(machine, job-1, job)
			}
			end = max(end, front[machine]) + time
			front[machine] = end
		}
		flowtime += end
		if s.Due != nil {
			tardiness += max(0, end-s.Due[job])
		}
		if s.Weights != nil {
			weighted += s.Weights[job] * max(0, end-s.Due[job])
		}
	}
	scaled := func(value int64) *big.Rat {
		return new(big.Rat).SetFrac(big.NewInt(value), new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(s.Decimals)), nil))
	}
	return map[string]*big.Rat{
		"flowtime": scaled(flowtime), "makespan": scaled(front[s.Machines-1]),
		"tardiness": scaled(tardiness), "weighted_tardiness": scaled(weighted),
		"jobs": big.NewRat(int64(s.Jobs), 1), "machines": big.NewRat(int64(s.Machines), 1),
	}
}

func TestFilesThatPeopleKeep(t *testing.T) {
	folder := testenv.Shared(t, "formats")
	// The files that are ambiguous, and the flag that their refusal must name.
	settled := map[string]format.Options{
		"mn_header_1.txt":      {Rows: "machines"},
		"mn_multi_ta20_5.txt":  {Rows: "machines"},
		"tardiness_ijoc_1.txt": {Format: "due-first"},
	}
	rows, err := csv.NewReader(strings.NewReader(string(contentOf(t, folder, "expected.csv")))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		t.Run(row[0], func(t *testing.T) {
			file := framework.File{Name: row[0], Data: contentOf(t, folder, row[0])}
			result, err := format.Read(file, format.Options{})
			if row[1] == "refuse" {
				wantError(t, err, "line 2", "factories")
				return
			}
			if options, ok := settled[row[0]]; ok && row[1] == "read or refuse" {
				wantError(t, err, options.Rows+options.Format)
				result, err = format.Read(file, options)
			}
			if err != nil {
				t.Fatal(err)
			}
			t.Log(strings.Join(result.Notes, "\n"))
			checkValues(t, result, rows[0][:9], row)
			for part := 2; part <= result.Instances; part++ {
				file.Part = strconv.Itoa(part)
				if _, err := format.Read(file, settled[row[0]]); err != nil {
					t.Error(err)
				}
			}
		})
	}
}

// checkValues compares a result with those cells of a row that hold a number.
func checkValues(t *testing.T, result format.Result, keys, row []string) {
	t.Helper()
	values := fileOrderValues(result.Shop)
	values["instances"] = big.NewRat(int64(result.Instances), 1)
	for column, key := range keys {
		if want, ok := new(big.Rat).SetString(row[column]); ok && values[key].Cmp(want) != 0 {
			t.Errorf("%s = %s, want %s", key, values[key].FloatString(2), row[column])
		}
	}
}

func contentOf(t testing.TB, folder, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", parts)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("the error lacks %q: %v", part, err)
		}
	}
}
