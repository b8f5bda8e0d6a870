package format_test

import (
	"testing"

	"example.com/mh/problems/flowshop/internal/format"
)

const (
	cluttered = "Plan 7,2027,1,1 / x,x,x,x,x / ,Job,Saw,Drill,9 / 1,A,5,3,9 / 2,B,2,7,9 / 3,C,4,6,9 / ,Share,0.4,0.6"
	sixIDs    = "1: 14 3 | 2: 9 31 | 4: 27 8 | 5: 6 19 | 6: 33 7 | 8: 11 28"
	withGaps  = "1,14,3 / 2,9,31 / 4,27,8 / 5,6,19 / 6,33,7 / 8,11,28"
)

// statedTables are read as --range and --columns say.
var statedTables = []sample{
	{name: "range", text: cluttered, options: format.Options{Range: "B3:D6"}, want: named},
	{name: "range, written loosely", text: cluttered, options: format.Options{Range: "$d$6 : $b$3"}, want: named},
	{name: "range without the header", text: cluttered, options: format.Options{Range: "C4:D6", Rows: "jobs"}, want: bare},
	{name: "range of rows", text: cluttered, options: format.Options{Range: "3:6", Columns: "ignore,job,time*2,due"}, want: named + "; due 9 9 9"},
	{name: "range of columns", text: "x,Job,Saw,y / 1,A,5,1 / Approved by the planner", options: format.Options{Range: "B:C"}, want: "A: 5; Saw"},
	{name: "range beyond the table", text: "A,5,3 / B,2,7", options: format.Options{Range: "A1:D99", Columns: "job,time,time,due"}, want: "A: 5 3 | B: 2 7"},
	{name: "range after a cell of two lines", text: `"Plan / North" / 9,9 / 5,3 / 2,7 / 4,6`, options: format.Options{Range: "A3"}, want: bare},
	{name: "range keeps the places", text: cluttered, options: format.Options{Range: "B3:E7", Columns: "job,time,time,weight"}, refusal: "row 7, column 5"},
	{name: "range skips no last row", text: "Job,Saw / A,5 / Big gear box,", options: format.Options{Range: "A1:B3"}, refusal: "row 3, column 2…missing"},
	{name: "range in a benchmark file", text: "3 2 / 5 3 / 2 7 / 4 6 / 1 2 3", file: "in.txt", options: format.Options{Range: "2:4"}, want: bare},
	{name: "empty range", text: "5,3", options: format.Options{Range: "D4:E9"}, refusal: "empty"},
	{name: "no range", text: "5,3", options: format.Options{Range: "B3-H40"}, refusal: `--range "B3-H40"…B3:H40`},
	{name: "range with a sheet", text: "5,3", options: format.Options{Range: "Plan!A1:B2"}, refusal: "FILE#SHEET"},

	{name: "no header", text: "2,140,14,3 / 1,95,9,31", options: columns("weight,due,time,time"), want: "14 3 | 9 31; due 140 95; weight 2 1"},
	{name: "against the header", text: "Machine,Due,Total,Colour / 17,5,3,red / 34,2,7,blue", options: columns("Job, time*2, family"),
		want: "17: 5 3 | 34: 2 7; Due,Total; family red,blue"},
	{name: "unknown header", text: "Week,12 / Tổ,Cắt,May,Hạn / A,5,3, / B,2,7,8", options: columns("job,time,time,due"), want: "A: 5 3 | B: 2 7; Cắt,May; due - 8"},
	{name: "header of numbers", text: "Job,10,20 / A,5,3", options: columns("job,time,time"), want: "A: 5 3; 10,20"},
	{name: "header of numbers and words", text: "Darbs,1,2,Due / A,5,3,9", options: columns("job,time,time,due"), want: "A: 5 3; 1,2; due 9"},
	{name: "titles with numbers", text: "Number of jobs,1 /  / ID,Saw,Drill / 17,5,3 / 3,2,7", options: columns("job,time,ignore"), want: "17: 5 | 3: 2; Saw"},
	{name: "header of numbers or a job", text: "Darbs,1,2,3 / A,5,3,9", options: columns("job,time*3"), want: "Darbs: 1 2 3 | A: 5 3 9", warning: "row 1…numbers", remedied: "A: 5 3 9"},
	{name: "a job called like a heading", text: "Part,5,3 / Gear,2,7", options: columns("job,time,time"), want: "Part: 5 3 | Gear: 2 7"},
	{name: "numbers in the header", text: "Job,Saw,2026,2027,2028 / A,5,1,1,1", options: columns("job,time,ignore*3"), want: "A: 5; Saw"},
	{name: "a first job of many words", text: "A,Acme,rush,5,3, / B,Bolt,,2,7,8 / C,Cog,,4,6,9", options: columns("job,ignore,ignore,time,time,due"),
		want: "A: 5 3 | B: 2 7 | C: 4 6; due - 8 9"},
	{name: "words between spaces", text: "A red 5 3 / B blue 2 7", file: "in.txt", options: columns("job,family,time,time"), want: "A: 5 3 | B: 2 7; family red,blue"},
	{name: "counted from the table's edge", text: ",,Job,Saw,,Drill / ,,A,5,,3", options: columns("job,time,ignore,time"), want: "A: 5 3; Saw,Drill"},
	{name: "counted without gaps", text: ",,Job,Saw,,Drill / ,,A,5,,3", options: columns("job,time,time"), want: "A: 5 3; Saw,Drill"},
	{name: "units stay", text: "x,a (h),b (min) / A,1,5", options: columns("job,time,time"), want: "A: 60 5; a,b; in min"},
	{name: "totals stay", text: "A,5,3 / B,2,7 / Total,7,10", options: columns("job,time,time"), want: "A: 5 3 | B: 2 7"},
	{name: "a job called Total", text: "A,5,3 / Total,9,9", options: format.Options{Range: "A1:C2", Columns: "job,time,time"}, want: "A: 5 3 | Total: 9 9"},
	{name: "long", text: "2,1,3,1 / 1,1,5,1 / 1,1,2,2 / 2,1,7,2", options: columns("step,ignore,time,job"), refusal: "needs the role machine"},
	{name: "long, with steps", text: "2,9,3,1 / 1,8,5,1 / 1,8,2,2 / 2,9,7,2", options: columns("step,machine,time,job"), want: "1: 5 3 | 2: 2 7; 8,9"},
	{name: "roles of rows", text: "Plan / Tổ,A,B,C / Cắt,5,2,4 / May,3,7,6 / Hạn,9,8,7", options: format.Options{Rows: "machines", Columns: "ignore,job,time,time,due"},
		want: "A: 5 3 | B: 2 7 | C: 4 6; Cắt,May; due 9 8 7"},
	{name: "roles of bare rows", text: "5,2,4 / 3,7,6 / 1,2,3", options: format.Options{Rows: "machines", Columns: "time,time,weight"}, want: bare + "; weight 1 2 3"},
	{name: "too few rows", text: "5,2 / 3,7", options: format.Options{Rows: "machines", Columns: "time"}, refusal: "each row…1 role…2 rows"},
	{name: "too few", text: "A,5,3,9", options: columns("job,time,time"), refusal: "3 roles…4 columns, A to D"},
	{name: "too many", text: "A,5,3", options: columns("job,time*3"), refusal: "4 roles…3 columns"},
	{name: "empty machine", text: "A,5,,3", options: columns("job,time*3"), refusal: "row 1, column 3…missing"},
	{name: "unknown role", text: "5", options: columns("tme"), refusal: `"tme"…due, family, ignore`},
	{name: "no time", text: "5", options: columns("job"), refusal: "no role time"},
	{name: "two dues", text: "5", options: columns("time,due*2"), refusal: "due twice"},
	{name: "endless", text: "5", options: columns("time*99999999999"), refusal: "500 machines"},
}

// doubtfulTables have a reading that rests on a guess, or look as if they had.
var doubtfulTables = []sample{
	{name: "unknown corner", text: "Tổ,A,B,C / Cắt,5,2,4 / May,3,7,6", want: "Cắt: 5 2 4 | May: 3 7 6; A,B,C", warning: "guess…--rows machines"},
	{name: "unknown corner, told", text: "Tổ,A,B,C / Cắt,5,2,4 / May,3,7,6", options: rowsAreMachines, want: "A: 5 3 | B: 2 7 | C: 4 6; Cắt,May"},
	{name: "bare matrix", text: "5,3 / 2,7 / 4,6", want: bare, warning: "guess…--rows jobs"},

	{name: "ids with gaps", text: withGaps, want: sixIDs, warning: "column 1…ids", remedied: sixIDs},
	{name: "ids that are times", text: withGaps, options: rowsAreJobs, want: "1 14 3 | 2 9 31 | 4 27 8 | 5 6 19 | 6 33 7 | 8 11 28", warning: "ids", remedied: sixIDs},
	{name: "ids through floating point", text: "1.0,5 / 2.0,2 / 3.0,4 / 5.0,1 / 6.0,9", want: "1: 5 | 2: 2 | 3: 4 | 5: 1 | 6: 9", warning: "ids"},
	{name: "large ids", text: "104,5 / 110,2 / 131,4 / 132,1 / 190,9", want: "104: 5 | 110: 2 | 131: 4 | 132: 1 | 190: 9", warning: "ids"},
	{name: "rising times", text: "3,25 / 9,22 / 17,14 / 28,31 / 40,9", want: "3 25 | 9 22 | 17 14 | 28 31 | 40 9", warning: "is read as a machine…ids"},
	{name: "codes", text: "40711,5,3 / 40213,2,7", want: "40711 5 3 | 40213 2 7", warning: "column 1…ids", remedied: "40711: 5 3 | 40213: 2 7"},
	{name: "only the ids have a heading", text: "job,, / " + withGaps, want: sixIDs},
	{name: "the same, unsorted", text: "ID / 17,5,3 / 3,2,7", want: "17: 5 3 | 3: 2 7"},
	{name: "a title like a heading", text: "Jobs / 5,3 / 2,7 / 4,6", want: bare},
	{name: "far larger", text: "2,140,14,3 / 1,95,9,31 / 5,210,27,8", want: "2 140 14 3 | 1 95 9 31 | 5 210 27 8", warning: `column 2…guess…column 1: "2, 1, 5"…--columns weight,due,time,time`},
	{name: "a slow oven", text: "Job,Saw,Drill,Oven / A,5,3,90 / B,2,7,40 / C,4,6,70", want: "A: 5 3 90 | B: 2 7 40 | C: 4 6 70; Saw,Drill,Oven"},
	{name: "two doubts", text: "Job,Steel arrival,Saw,Qty ordered / A,1,5,3", refusal: "column 2…column 4", remedied: "A: 5; Saw; release 1"},
	{name: "doubt in a row", text: "Machine,A,B / Saw,5,2 / Drill,3,7 / Delivery,20,30", refusal: "row 4", remedied: "A: 5 3 | B: 2 7; Saw,Drill; due 20 30"},
	{name: "doubt in a range", text: "x,Job,Saw,Delivery / x,A,5,20", options: format.Options{Range: "B1"}, refusal: "column 4", remedied: "A: 5; Saw; due 20"},
	{name: "one machine twice", text: "job,oven,paint,Oven / A,4,1,5", want: "A: 4 1 5; oven,paint,Oven", warning: `"Oven"…two machines`},
	{name: "twice, through pandas", text: "job,oven,paint,oven.1 / A,4,1,5", want: "A: 4 1 5; oven,paint,oven.1", warning: "two machines"},
	{name: "one machine without a unit", text: "Job,Saw (h),Drill / A,1,30", want: "A: 1 30; Saw,Drill; in h", warning: "--unit"},

	{name: "a job called Sum-41", text: "job,cut,weld / A,3,4 / B,5,1 / Sum-41,2,2 / C,1,1", want: "A: 3 4 | B: 5 1 | Sum-41: 2 2 | C: 1 1; cut,weld"},
	{name: "a large job called so", text: "job,cut / A,3 / Total 7,9 / C,1", want: "A: 3 | Total 7: 9 | C: 1; cut"},
	{name: "a small job called Sum", text: "job,cut / A,3 / B,5 / Sum,2", want: "A: 3 | B: 5 | Sum: 2; cut", warning: "row 4…total"},
	{name: "a stale total", text: "job,cut / A,3 / B,5 / Total,9", refusal: "row 4", remedied: "A: 3 | B: 5; cut"},
	{name: "a stale total in a column", text: "Machine,A,B,Total / Saw,5,2,8", refusal: "column 4", remedied: "A: 5 | B: 2; Saw"},

	{name: "side by side", text: "job,M1,M2,,job,M1,M2 / 1,4,3,,1,4,7 / 2,2,6,,2,6,13", want: "1: 4 3 | 2: 2 6; M1,M2", warning: "E1:G3…second table"},
	{name: "a longer table beside", text: "Job,Saw,,Code,Rate / A,5,,1,30 / ,,,2,40", want: "A: 5; Saw", warning: "second table"},
	{name: "a shorter table beside", text: "Job,Saw,Drill,,Shift,Crew / A,5,3,,early,4 / B,2,7 / C,4,6", want: named, warning: "second table"},
	{name: "due dates in another order", text: "Job,Saw,,Job,Due / A,5,,B,9 / B,2,,A,8", want: "A: 5 | B: 2; Saw", warning: "second table"},
	{name: "due dates in the same order", text: "Job,Saw,,Job,Due / A,5,,A,9 / B,2,,B,8", want: "A: 5 | B: 2; Saw; due 9 8"},
	{name: "a gap for the eye", text: "Job,Saw,,Drill,,Due / A,5,,3,,9 / B,2,,7", want: "A: 5 3 | B: 2 7; Saw,Drill; due 9 -"},
	{name: "a table below", text: "Job,Saw / A,5 /  / Job,End / A,5", refusal: "row 4", remedied: "A: 5; Saw"},
}

func TestStatedTables(t *testing.T)   { checkAll(t, "in.csv", statedTables) }
func TestDoubtfulTables(t *testing.T) { checkAll(t, "in.csv", doubtfulTables) }
