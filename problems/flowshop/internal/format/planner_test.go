package format_test

import (
	"testing"

	"example.com/mh/problems/flowshop/internal/format"
)

const (
	twoJobs  = "Job,Saw,Drill / A,5,3 / B,2,7"
	twoShown = "A: 5 3 | B: 2 7; Saw,Drill"
)

var perPiece = format.Options{PerPiece: true}

// plannersTables have dates, skipped machines, rows about machines, families and quantities.
var plannersTables = []sample{
	{name: "overdue", text: "Job,Saw (min),Due / A,5,-5 / B,2,(1.5) / C,4,-1h 30min", options: format.Options{Unit: "min"}, want: "A: 5.0 | B: 2.0 | C: 4.0; Saw; due -5.0 -1.5 -90.0; in min"},
	{name: "released before the start", text: "Job,Saw,Release / A,5,-5", refusal: "row 2, column 3…negative"},
	{name: "no due date", text: "Job,Saw,Due / A,5, / B,2,- / C,4,0.5", want: "A: 5.0 | B: 2.0 | C: 4.0; Saw; due - - 0.5"},
	{name: "due in words", text: "Job,Saw,Due / A,5,ASAP", refusal: "row 2, column 3…empty", remedied: "A: 5; Saw"},

	{name: "dates", text: "Job;Saw;Release;Due / A;5;04.01.2027;2027-01-11 10:00 / B;2;;7 / C;4;3;", want: "A: 5 | B: 2 | C: 4; Saw; due 2027-01-11T10:00 7 -; release 2027-01-04 0 3"},
	{name: "more dates than times", text: "Order,Cut,Family,Release,Due / A,3,blue,2027-01-09 03:00,2027-01-05 / B,2,red,1,9 / C,4,red,0,8",
		want: "A: 3 | B: 2 | C: 4; Cut; due 2027-01-05 9 8; release 2027-01-09T03:00 1 0; family blue,red,red"},
	{name: "words in place of a due date", text: "Job,Customer,Note,Saw,Due / Job 1,Acme,rush,5, / B,,,2,9 / C,,,4,8", want: "Job 1: 5 | B: 2 | C: 4; Saw; due - 9 8"},
	{name: "dates under a hint", text: "Job,Saw,Steel arrival / A,5,2027-01-04", want: "A: 5; Saw", warning: "column 3…release", remedied: "A: 5; Saw; release 2027-01-04"},
	{name: "open order", text: "Job,Saw,Due / A,5,04/01/2027", want: "A: 5; Saw; due ?"},
	{name: "order, told", text: "Job,Saw,Due / A,5,04/01/2027", options: format.Options{Dates: "mdy"}, want: "A: 5; Saw; due 2027-04-01", note: "month first"},
	{name: "order by a later date", text: "Job,Saw,Due / A,5,04/01/2027 / B,2,13/01/2027", want: "A: 5 | B: 2; Saw; due 2027-01-04 2027-01-13", note: "day first"},
	{name: "order by another column", text: "Job,Order date,Saw,Due / A,12/28/2026,5,04/01/2027", want: "A: 5; Saw; due 2027-04-01"},
	{name: "both orders", text: "Job,Saw,Due / A,5,13/01/2027 / B,2,01/13/2027", refusal: "row 3, column 3…day first"},
	{name: "30 February", text: "Job,Saw,Due / A,5,30.02.2027", refusal: `row 2, column 3, "Due": "30.02.2027" is not a day`},
	{name: "dates in a row", text: "Job,A,B / Due,2027-01-04,2027-01-05 / Family,x,y / M1,5,2", want: "A: 5 | B: 2; M1; due 2027-01-04 2027-01-05; family x,y"},
	{name: "a date for a time", text: "Job,Saw,Drill / A,5,3 / B,2,2027-01-04", refusal: "row 3, column 3…calendar date"},

	{name: "unit", text: twoJobs, options: format.Options{Unit: "hours"}, want: twoShown + "; in h"},
	{name: "unit beside others", text: "Job,Saw,Dry (h),Weight / A,5,1,2", options: format.Options{Unit: "min"}, want: "A: 5 60; Saw,Dry; weight 2; in min"},
	{name: "unit that none needs", text: "Job,Saw (h) / A,5", options: format.Options{Unit: "min"}, want: "A: 5; Saw; in h"},
	{name: "no such unit", text: twoJobs, options: format.Options{Unit: "shifts"}, refusal: "--unit"},

	{name: "skips", text: "Job,Saw,Drill,Total / A,-,3,3 / B,2,–,2 / C,0,6,6 / Total,2,9,11", want: "A: - 3 | B: 2 - | C: 0 6; Saw,Drill"},
	{name: "skips between spaces", text: "Job Saw Drill / A - 3 / Gear box 2 -", file: "in.txt", want: "A: - 3 | Gear box: 2 -; Saw,Drill"},
	{name: "skips without labels", text: "-,3 / 2,- / 4,6", want: "- 3 | 2 - | 4 6"},
	{name: "skips in a long table", text: "job,machine,time / A,Saw,- / A,Drill,3", want: "A: - 3; Saw,Drill"},
	{name: "skips all", text: twoJobs + " / C,-,-", refusal: `row 4 ("C") skips every machine`, remedied: twoShown},
	{name: "empty is no skip", text: twoJobs + " / C,,1", refusal: "row 4, column 2…write 0…or - if it skips"},

	{name: "machines", text: twoJobs + " / Number of machines,1,2 / Machine ready time,0,12 / Setup time,1,2", want: twoShown + "; parallel 1 2; ready 0 12; changeover 1 2"},
	{name: "in other words", text: twoJobs + " /  / # of machines,,2 / Available from,,12 / Change-over,-,2", want: twoShown + "; parallel 1 2; ready 0 12; changeover 0 2"},
	{name: "in single words", text: "Job,Alpha,Beta / Machines,1,2 / Ready,0,12 / A,5,3 / Changeover,1,2", want: "A: 5 3; Alpha,Beta; parallel 1 2; ready 0 12; changeover 1 2"},
	{name: "above the header", text: "Number of machines,1,2 / " + twoJobs, want: twoShown + "; parallel 1 2"},
	{name: "below the total", text: twoJobs + " / Total,7,10 / Setup,1,2", want: twoShown + "; changeover 1 2"},
	{name: "under ids", text: "17,5,3 / 3,2,7 / Setup time,1,2", want: "17: 5 3 | 3: 2 7; changeover 1 2"},
	{name: "with a unit", text: "Job,Saw (h),Due (h) / A,1,2 / Setup time (min),15,", want: "A: 60; Saw; due 120; changeover 15; in min"},
	{name: "ready on a date", text: twoJobs + " / Ready,,2027-01-04 10:00", want: twoShown + "; ready 0 2027-01-04T10:00"},
	{name: "the same, first", text: "Job,Saw,Drill / Ready,2027-01-04,2027-01-05 / A,5,3 / B,2,7", want: twoShown + "; ready 2027-01-04 2027-01-05"},
	{name: "as columns", text: "Machine,Number of machines,A,B,Ready,Setup time / Saw,1,5,2,0,1 / Drill,2,3,7,12,2", want: twoShown + "; parallel 1 2; ready 0 12; changeover 1 2"},
	{name: "a row Ready among machines", text: "Machine,A,B / Saw,5,2 / Drill,3,7 / Ready,1,2", want: twoShown + "; release 1 2"},
	{name: "in a long table", text: "job,machine,time / A,Saw,5 / A,Drill,3 / Setup time,Drill,2", want: "A: 5 3; Saw,Drill; changeover 0 2"},
	{name: "with --columns", text: "A,5,3,9 / Number of machines,1,2,", options: columns("job,time,time,due"), want: "A: 5 3; due 9; parallel 1 2"},
	{name: "jobs called so", text: "Job,Saw,Due / Setup jig,5,9 / Machine base,2,9 / Ready,4,9", want: "Setup jig: 5 | Machine base: 2 | Ready: 4; Saw; due 9 9 9"},
	{name: "numbers of machines in the header", text: "Machine no,1,2 / 1,5,2 / 2,3,7", want: "1: 5 3 | 2: 2 7; 1,2"},
	{name: "no machine", text: twoJobs + " / Number of machines,1,0", refusal: "row 4, column 3…from 1 to 100"},
	{name: "half a machine", text: twoJobs + " / Number of machines,1.5,1", refusal: "row 4, column 2…from 1 to 100"},
	{name: "or the table's size", text: twoJobs + " / Number of machines,2", refusal: "row 4…may count"},
	{name: "twice", text: twoJobs + " / Setup time,1,2 / Changeover,1,2", refusal: "row 4…row 5"},
	{name: "in unknown words", text: twoJobs + " / Cleaning time,1,2", want: "A: 5 3 | B: 2 7 | Cleaning time: 1 2; Saw,Drill", warning: "row 4…about the machines", remedied: twoShown},
	{name: "counted in the total", text: twoJobs + " / Setup,1,2 / Total,8,12", want: twoShown + "; changeover 1 2"},
	{name: "of no use", text: "Job,Saw / Hours available,40 / A,5", refusal: "row 2…about the machines"},

	{name: "families", text: "Job,Product family,Saw / A,Red,5 / B,blue,2 / C,ｒed.,4 / Changeover,,3", want: "A: 5 | B: 2 | C: 4; Saw; family Red,blue,Red; changeover 3"},
	{name: "numbered families", text: "Job,Saw,Family,Drill / A,5,1,3 / B,2,2,7", want: twoShown + "; family 1,2"},
	{name: "no family", text: "Job,Family,Saw / A,red,5 / B,,2 / Changeover,,3", refusal: "row 3, column 2…missing"},
	{name: "no family, no changeover", text: "Job,Family,Saw / A,red,5 / B,,2", want: "A: 5 | B: 2; Saw; family red,"},

	{name: "per piece", text: "Job,Qty,Saw,Drill,Due / A,10,0.5,-,9 / B,2.5,2,4,8 / Setup time,,1,2", options: perPiece, want: "A: 5 - | B: 5 10; Saw,Drill; due 9 8; changeover 1 2"},
	{name: "per piece, by the heading", text: "Job,Quantity,Saw (min/piece),Dry (min) / A,10,2,30", want: "A: 20 30; Saw,Dry; in min"},
	{name: "per piece, with totals", text: "Job,Qty,Saw,Total / A,10,2,20 / B,2,3,6 / Total,12,26,26", options: perPiece, want: "A: 20 | B: 6; Saw"},
	{name: "per piece, long", text: "job,machine,time per piece,qty / A,Saw,5,2 / A,Drill,3,", want: "A: 10 6; Saw,Drill"},
	{name: "per job", text: "Job,Qty,Saw / A,10 pcs,2", want: "A: 2; Saw", note: "--per-piece"},
	{name: "no quantities", text: twoJobs, options: perPiece, refusal: "--per-piece needs"},
	{name: "a quantity missing", text: "Job,Qty,Saw / A,1,5 / B,,2", options: perPiece, refusal: "row 3, column 2…missing"},
	{name: "two quantities", text: "Job,Qty,Batch size,Saw / A,2,3,5", options: perPiece, refusal: "both", remedied: "A: 10; Saw"},
	{name: "too many pieces", text: "Job,Qty,Saw / A,9999999999,9999999999", options: perPiece, refusal: "int64"},
}

func TestPlannersTables(t *testing.T) { checkAll(t, "in.csv", plannersTables) }
