package format_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/format"
)

const (
	threeJobs  = "A: 9 12 | B: 14 3 | C: 2 10; Cut,Paint"
	operations = "Order,Step,Machine,Time,Status / A,1,Saw,4,%s / A,2,Drill,3,%s / B,1,Saw,2,open / B,2,Drill,6,"
)

// withColumn returns a clean table of three jobs with one more column.
func withColumn(title string, cells ...any) string {
	return "Order,Cut,Paint," + title + fmt.Sprintf(" / A,9,12,%v / B,14,3,%v / C,2,10,%v", cells...)
}

// accountedTables have a row or a column that is easily dropped, or taken for a machine.
var accountedTables = []sample{
	{name: "a last letter", text: "Order,Line G (min),Line H (min) / A,10,20 / B,30,40", want: "A: 10 20 | B: 30 40; Line G,Line H; in min"},
	{name: "more letters", text: "Order,Line S (min),Joe's (min),Drying (max 8 h) (min) / A,1,2,3", want: "A: 1 2 3; Line S,Joe's,Drying (max 8 h); in min"},
	{name: "a letter against a flag", text: "Job,Station G,Station H,Oven (max 8 h) / A,1,2,3", options: format.Options{Unit: "min"}, want: "A: 1 2 3; Station G,Station H,Oven (max 8 h); in min"},
	{name: "a letter that is a unit", text: "Job,cut_h,Dry/h,Pack (min) / A,1,2,3", want: "A: 60 120 3; cut_h,Dry/h,Pack; in min"},
	{name: "a unit outranks a word", text: "Order,Saw (min),Colour (min),Mixer 50 kg (min) / A,10,20,5 / B,30,40,5", want: "A: 10 20 5 | B: 30 40 5; Saw,Colour,Mixer 50 kg; in min"},
	{name: "and other words", text: "Order,Batch (h),Weight (h),Status (h),Count (h),Due (h) / A,1,2,3,4,50", want: "A: 1 2 3 4; Batch,Weight,Status,Count; due 50; in h"},
	{name: "units in the rows", text: "Job,A,B / Line G (min),10,30 / Line H (min),20,40", want: "A: 10 20 | B: 30 40; Line G,Line H; in min"},
	{name: "a job called Due", text: "Order,Saw (min),Drill (min) / A,10,20 / Due,7,9 / B,30,40", want: "A: 10 20 | Due: 7 9 | B: 30 40; Saw,Drill; in min"},
	{name: "the same, last", text: "Order,Saw,Drill / A,10,20 / Deadline,7,9", want: "A: 10 20 | Deadline: 7 9; Saw,Drill"},
	{name: "the same, on unknown machines", text: "Order,Alpha,Beta / A,10,20 / Weight,7,9 / B,30,40", want: "A: 10 20 | Weight: 7 9 | B: 30 40; Alpha,Beta"},
	{name: "a job called Rush", text: "Order,Press (min),Due / OLD1,180,2027-01-15 / RUSH,60,2027-01-04 12:00", want: "OLD1: 180 | RUSH: 60; Press; due 2027-01-15 2027-01-04T12:00; in min"},
	{name: "ids like machines", text: "Job,Saw / M00001,5 / M00007,3", want: "M00001: 5 | M00007: 3; Saw"},
	{name: "jobs like machines", text: "Job,Saw / M42,5 / M7,3", want: "M42: 5 | M7: 3; Saw"},
	{name: "a row of prices", text: twoJobs + " / Price,40,60", want: "A: 5 3 | B: 2 7 | Price: 40 60; Saw,Drill", warning: "row 4", remedied: twoShown},

	{name: "marks", text: withColumn("Pinned", 1, 0, 0), want: "A: 9 12 1 | B: 14 3 0 | C: 2 10 0; Cut,Paint,Pinned", warning: "Pinned…codes", remedied: threeJobs},
	{name: "small codes", text: withColumn("Plant", 1, 2, 1), want: "A: 9 12 1 | B: 14 3 2 | C: 2 10 1; Cut,Paint,Plant", warning: "Plant", remedied: threeJobs},
	{name: "large codes", text: withColumn("Plant", 100, 200, 100), want: "A: 9 12 100 | B: 14 3 200 | C: 2 10 100; Cut,Paint,Plant", warning: "Plant…far larger"},
	{name: "people", text: withColumn("Operators", 8, 6, 7), want: "A: 9 12 8 | B: 14 3 6 | C: 2 10 7; Cut,Paint,Operators", warning: "Operators", remedied: threeJobs},
	{name: "numbered classes", text: withColumn("Product type", 8, 6, 7), want: threeJobs, warning: "Product type…left out"},
	{name: "two codes", text: "Order,Cut,Site / A,9,10 / B,4,20 / C,6,10 / D,11,20", want: "A: 9 10 | B: 4 20 | C: 6 10 | D: 11 20; Cut,Site", warning: "Site…codes"},
	{name: "no unit among units", text: "Job,Cut (min),Plant / A,10,12", want: "A: 10 12; Cut,Plant; in min", warning: "Plant…--columns job,time,ignore"},
	{name: "a result with a unit", text: "Job,Cut (min),Lead time (days) / A,10,3", want: "A: 10; Cut; in min"},
	{name: "a bottleneck", text: "Job,Extruder,Chiller,Slitter,Boxer / A,25,40,12,8 / B,30,35,15,9", want: "A: 25 40 12 8 | B: 30 35 15 9; Extruder,Chiller,Slitter,Boxer"},
	{name: "the customer's dates", text: withColumn("Customer date", "2027-01-05", "", ""), want: threeJobs, warning: "due dates"},
	{name: "a machine like the others", text: withColumn("Kiln", 8, 16, 7), want: "A: 9 12 8 | B: 14 3 16 | C: 2 10 7; Cut,Paint,Kiln"},
	{name: "unknown dates", text: withColumn("Expected Delivery Date", "2027-01-05", "", "2027-01-06"), want: threeJobs, warning: "column 4…due dates", remedied: threeJobs + "; due 2027-01-05 - 2027-01-06"},
	{name: "operators", text: withColumn("Operator", "Ann", "Bob", "Cyril"), want: threeJobs, warning: "Operator…bears on the plan"},
	{name: "groups", text: withColumn("Allergen", "peanut", "plain", "plain"), want: threeJobs, warning: "Allergen", remedied: threeJobs + "; family peanut,plain,plain"},
	{name: "other jobs", text: withColumn("After", "", "A", "B"), want: threeJobs, warning: "After…names of jobs"},
	{name: "customers", text: withColumn("Customer", "Acme", "Acme", "Bolt"), want: threeJobs, note: "Customer"},
	{name: "free text", text: withColumn("Ship to", "Leeds", "York", "Hull"), want: threeJobs, note: "Ship to"},
	{name: "prices", text: withColumn("Rate (EUR/h)", 80, 60, 70), want: threeJobs, note: "Rate"},

	{name: "closed jobs", text: withColumn("Status", "Done", "open", "cancelled"), want: "B: 14 3; Cut,Paint", note: `finished or cancelled: "A", "C"`},
	{name: "closed, without times", text: "Order,Cut,Status / A,,finished / B,3,", want: "B: 3; Cut"},
	{name: "closed, in a total", text: withColumn("Order status", "done", "", "") + " / Total,25,25,", want: "B: 14 3 | C: 2 10; Cut,Paint"},
	{name: "unknown status", text: withColumn("Status", "erledigt", "open", "done"), want: "A: 9 12 | B: 14 3; Cut,Paint", warning: `"erledigt"…planned`, remedied: "A: 9 12 | B: 14 3; Cut,Paint"},
	{name: "status, ignored", text: withColumn("Status", "done", "open", "done"), options: columns("job,time,time,ignore"), want: threeJobs},
	{name: "status, unknown heading", text: withColumn("State", "done", "open", "done"), want: threeJobs, warning: "State", remedied: "B: 14 3; Cut,Paint"},
	{name: "all closed", text: withColumn("Status", "done", "done", "done"), refusal: "nothing to plan"},
	{name: "closed in a long table", text: fmt.Sprintf(operations, "cancelled", "cancelled"), want: "B: 2 6; Saw,Drill", note: `cancelled: "A"`},

	{name: "alternative lines", text: "Product,Line 1,Line 2,Deadline / P1,30,45,60", want: "P1: 30 45; Line 1,Line 2; due 60", warning: `"Line 1", "Line 2"…alternatives…--stage`},
	{name: "two welders", text: "Job,Cut,Weld 1 (h),Weld 2 (h) / A,1h,2,3", want: "A: 1 2 3; Cut,Weld 1,Weld 2; in h", warning: "alternatives"},
	{name: "numbered machines", text: "Job,Machine 1,Machine 2,Machine 3 / A,1,2,3", want: "A: 1 2 3; Machine 1,Machine 2,Machine 3"},
	{name: "a route that omits a machine", text: "Order,Step,Machine,Time / A,1,Saw,4 / A,2,Drill,3 / A,3,Paint,5 / B,1,Saw,2 / B,2,Paint,6", want: "A: 4 3 5 | B: 2 - 6; Saw,Drill,Paint"},
	{name: "a machine spelled twice", text: "Order,Machine,Time / A,Saw,4 / A,Drill,3 / B,saw.,2", want: "A: 4 3 | B: 2 -; Saw,Drill"},
	{name: "the short route first", text: "Order,Step,Machine,Time / B,1,Paint,6 / C,2,Drill,1 / C,1,Saw,2 / A,1,Drill,3 / A,2,Paint,5", want: "B: - - 6 | C: 2 1 - | A: - 3 5; Saw,Drill,Paint"},
	{name: "a guess at columns", text: "2,140,14,3,20 / 1,95,9,31,12 / 5,210,27,8,9", options: rowsAreJobs, want: "2 140 14 3 20 | 1 95 9 31 12 | 5 210 27 8 9",
		warning: `guess…column 1: "2, 1, 5", column 2: "140, 95, 210"`, remedied: "14 3 20 | 9 31 12 | 27 8 9; due 140 95 210; weight 2 1 5"},
}

func TestAccountedTables(t *testing.T) { checkAll(t, "in.csv", accountedTables) }

func TestJobShopsAreRefusedAsSuch(t *testing.T) {
	for name, c := range map[string]struct{ text, refusal string }{
		"rates":                  {"Order,Quantity,Cut (units per hour),Sew (units per hour) / A,120,60,30", `"Rate"`},
		"rates with a slash":     {"Order,Qty,Cut (min),Sew (pcs/h) / A,120,60,30", `column 4…"Rate"`},
		"rates without brackets": {"Order,Qty,Cut pieces per hour / A,120,60", `"Rate"`},
		"a setup for each order": {"Order,Quantity,Setup time (min),Run time (min/piece) / A,100,30,2", `"Setup"`},
		"a setup for each row":   {"Order,Machine,Setup,Time / A,Saw,30,2", `"Setup"`},
		"alternatives":           {"Job,Operation,Machine,Time / A,1,Saw1,5 / A,1,Saw2,7 / A,2,Drill,3", `row 3…step "1" on two machines`},
		"named alternatives":     {"Job,Operation,Machine,Time / A,Cut,Saw,5 / A,Cut,Laser,7", `step "Cut"`},
		"a cycle of three":       {"Job,Machine,Time / A,X,1 / A,Y,1 / B,Y,1 / B,Z,1 / C,Z,1 / C,X,1", "visits"},
		"progress":               {fmt.Sprintf(operations, "done", "open"), `a part of job "A"`},
		"an export": {"Manufacturing Order,Operation,Work Center,Expected Duration,Real Duration / MO1,Cut blanks,Laser,60,60 / MO1,Bend,Brake,90,45 / MO2,Cut blanks,Laser,50,0",
			`--columns job,ignore,machine,time,ignore`},
		"a synonym":     {"Order,Machine,Time,Depends on / A,Saw,3, / B,Saw,4,A", `"Depends on"`},
		"a second time": {"Order,Machine,Time,Wait time / A,Saw,3,10 / A,Drill,4,", `only a job shop…"Wait time"`},
		"pairs":         {"2 2 / 0 5 1 3 / 1 2 0 7", "different orders"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := format.Read(framework.File{Data: []byte(strings.ReplaceAll(c.text, " / ", "\n"))}, format.Options{})
			wantError(t, err, strings.Split(c.refusal, "…")...)
			if !errors.Is(err, format.ErrJobShop) {
				t.Errorf("%v is not ErrJobShop", err)
			}
		})
	}
	result, err := format.Read(framework.File{Data: []byte("Job,Machine,Time,Status\nA,Saw,5,running\nA,Drill,3,")}, format.Options{})
	must(t, err)
	if !result.NeedsJobShop || result.Warnings == nil {
		t.Errorf("a running job is not marked: %q", result.Warnings)
	}
}

var familyJobs = sheet{name: "Jobs", rows: rows{{"Order", "Family", "Cut (min)"}, {"O1", "A", 10}, {"O2", "B", 15}}}

func TestSheetsThatArePassedOver(t *testing.T) {
	const want = "O1: 10 | O2: 15; Cut; family A,B; in min"
	setups := rows{{nil, "A", "B"}, {"A", 0, 30}, {"B", 25, 0}}
	for _, c := range []struct {
		other   sheet
		options format.Options
		warning string
	}{
		{other: sheet{name: "Rüstzeiten", rows: setups}, warning: "--changeovers 'in.xlsx#Rüstzeiten'"},
		{other: sheet{name: "Cleaning", rows: rows{{"Order", "Cut (min)"}, {"O1", 5}, {"O2", 5}}}, warning: "Cleaning"},
		{other: sheet{name: "Holidays", rows: rows{{"Date"}, {formatted{46392, 14}}}}, warning: "Holidays…--closed"},
		{other: sheet{name: "Maintenance", rows: rows{{"Cut", "every Monday"}}}, warning: "Maintenance"},
		{other: sheet{name: "Setups", rows: setups}, options: format.Options{Changeovers: "in.xlsx#setups"}},
		{other: sheet{name: "Setups (ignore)", rows: setups}},
		{other: sheet{name: "Read me", rows: rows{{"Ask the planner"}}}},
		{other: sheet{name: "Next week", rows: rows{{"Order", "Cut (min)"}, {"O3", 5}}}},
	} {
		t.Run(c.other.name, func(t *testing.T) {
			sample{file: "in.xlsx", options: c.options, want: want, warning: c.warning}.check(t, workbookOf(t, familyJobs, c.other))
			sample{file: "in.xlsx", options: c.options, want: want, warning: c.warning}.check(t, workbookOf(t, c.other, familyJobs))
		})
	}
}

// Any further column of data is either read as a machine, if it is like one, or warned of.
func TestAFurtherColumnIsUsedOrWarnedOf(t *testing.T) {
	sorts := map[string][]string{
		"times": {"12", "20", "31", "44"}, "marks": {"0", "1"}, "counts": {"1", "2", "3"}, "codes": {"1000", "2000"}, "shares": {"0.5", "0.85"},
		"dates": {"2027-01-05", "2027-02-11 10:00"}, "answers": {"yes", "no"}, "statuses": {"done", "open"}, "jobs": {"A-0", "A-1"},
	}
	testenv.Property(t, func(t *rapid.T) {
		sort := rapid.SampledFrom([]string{"times", "marks", "counts", "codes", "shares", "dates", "answers", "statuses", "jobs"}).Draw(t, "sort")
		title := rapid.StringMatching(`Q[xz][a-z]{2,6}( Z[a-z]{3})?`).Draw(t, "title")
		cells := append(slices.Clone(sorts[sort][:2]), rapid.SliceOfN(rapid.SampledFrom(sorts[sort]), 1, 6).Draw(t, "cells")...)
		position := rapid.IntRange(1, 3).Draw(t, "position")
		lines := []string{strings.Join(slices.Insert([]string{"Order", "Cut", "Sew"}, position, title), ",")}
		for job, cell := range cells {
			times := rapid.SliceOfN(rapid.IntRange(15, 50), 2, 2).Draw(t, "times")
			lines = append(lines, strings.Join(slices.Insert([]string{fmt.Sprint("A-", job), fmt.Sprint(times[0]), fmt.Sprint(times[1])}, position, cell), ","))
		}
		text := strings.Join(lines, "\n")
		file := framework.File{Name: "in.csv", Data: []byte(text)}
		said := strings.Join(messagesOf(file, format.Options{}), "\n")
		result, _ := format.Read(file, format.Options{})
		if isUsed := sort == "times" && said == "" && result.Shop.Machines == 3; !isUsed && !strings.Contains(said, title) {
			t.Fatalf("nothing is said of the %s in\n%s\n%s", sort, text, said)
		}
	})
}

func TestAFurtherSheetIsWarnedOf(test *testing.T) {
	cell := rapid.SampledFrom([]any{nil, "A", "B", "Order", "Machine", "Cut (min)", "Monday", 0, 30, 2.5, formatted{46392, 14}})
	testenv.Property(test, func(t *rapid.T) {
		other := sheet{name: rapid.StringMatching(`Q[a-z]{3,8}`).Draw(t, "name"), rows: rapid.SliceOfN(rapid.SliceOfN(cell, 1, 4), 0, 3).Draw(t, "rows")}
		other.rows = append(other.rows, []any{"O1", 7})
		result, err := format.Read(framework.File{Data: workbookOf(test, familyJobs, other)}, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		// A sheet that reads as further orders on the same machine is a second instance.
		if said := strings.Join(result.Warnings, "\n"); !strings.Contains(said, other.name) && !strings.Contains(strings.Join(result.Notes, "\n"), "another instance") {
			t.Fatalf("nothing is said of %v: %q", other, result.Notes)
		}
	})
}
