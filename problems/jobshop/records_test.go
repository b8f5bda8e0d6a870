package jobshop_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/jobshop/internal/bestknown"
	"example.com/mh/problems/jobshop/internal/format"
	"example.com/mh/problems/jobshop/internal/shop"
	"example.com/mh/problems/jobshop/internal/shoptest"
)

func TestRecordsPassTheCheckerAndAreBelowTheTable(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", "jobshop-records.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(rows) < 2 || !slices.Equal(rows[0], []string{"name", "makespan", "table", "schedule", "command"}) {
		t.Fatalf("jobshop-records.csv has no records, or other columns: %v", err)
	}
	for _, row := range rows[1:] {
		s := shopOfRecord(t, row[0])
		verdict, err := shoptest.Judge(s, entriesOfRecord(t, s, row[3]))
		if err != nil {
			t.Fatalf("%s: %v", row[0], err)
		}
		got := slices.Max(verdict.Completions)
		known, _ := bestknown.Find(s)
		if fmt.Sprint(got) != row[1] || fmt.Sprint(known.Makespan) != row[2] || got >= known.Makespan {
			t.Errorf("%s claims %s against %s, but its schedule gives %d against %d", row[0], row[1], row[2], got, known.Makespan)
		}
	}
}

func shopOfRecord(t *testing.T, name string) *shop.Shop {
	t.Helper()
	path := testenv.Shared(t, "benchmarks/fjsp/"+name+".fjs")
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	read, err := format.Read(framework.File{Name: path, Data: data}, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return read.Shop
}

// entriesOfRecord reads MACHINE:START for each operation, job by job.
func entriesOfRecord(t *testing.T, s *shop.Shop, schedule string) (entries []shoptest.Entry) {
	t.Helper()
	reader := strings.NewReader(schedule)
	for order := range s.Orders {
		for step, operation := range s.Orders[order].Route {
			entry := shoptest.Entry{Order: order, Step: step}
			if _, err := fmt.Fscanf(reader, "%d:%d", &entry.Machine, &entry.Start); err != nil {
				t.Fatal(err)
			}
			entry.Machine--
			for _, mode := range operation.Modes {
				if mode.Machine == entry.Machine {
					entry.End = entry.Start + mode.Time
				}
			}
			entries = append(entries, entry)
		}
	}
	return entries
}
