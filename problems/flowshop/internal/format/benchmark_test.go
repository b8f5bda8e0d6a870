package format_test

import (
	"testing"

	"example.com/mh/problems/flowshop/internal/format"
)

const (
	label    = "number of jobs, number of machines, initial seed, upper bound and lower bound : / "
	pairs    = "3 2 / 0 5 1 3 / 0 2 1 7 / 0 4 1 6"
	two      = "Two instances, 3 jobs and 1 job. / +++ / instance car1 / +++ / Carlier 3x2 / " + pairs + " / +++ / instance reC05 / 1 2 / 0 8 1 9 / +++ END OF DATA"
	diagonal = "2 1 / 0 5 / 0 2 / SSD / M0 / 7 1 / 2 8"
	answers  = "case.0: / 3 2 / 5 3 / 2 7 / 4 6 / neh: / 18 / 2 1 3 /  / case.1: / 3 2 / 1 2 / 3 4 / 5 6 / neh: / 15 / 1 2 3"
)

var benchmarks = []sample{
	{name: "Taillard", text: label + "3 2 8736 20 19 / processing times : / 5 2 4 / 3 7 6", want: bare, note: "Taillard"},
	{name: "in a csv", file: "in.csv", text: label + "3 2 8736 20 19 / processing times : / 5 2 4 / 3 7 6", want: bare},
	{name: "square", text: label + "2 2 8736 20 19 / processing times : / 5 2 / 3 7", want: "5 3 | 2 7"},
	{name: "square, short", text: "NUMBER OF JOBS, NUMBER OF MACHINES: / 2 2 / 5 2 / 3 7", want: "5 3 | 2 7"},
	{name: "no labels, few jobs", text: "2 3 0 695 / 5 2 / 3 7 / 1 1", want: "5 3 1 | 2 7 1"},
	{name: "no labels, as wide as the sizes", text: "5 2 8736 20 19 / 1 2 3 4 5 / 6 7 8 9 1", want: "1 6 | 2 7 | 3 8 | 4 9 | 5 1"},
	{name: "no labels, several", text: "3 2 8736 20 19 / 1 1 1 / 1 1 1 / 3 2 99 20 19 / 5 2 4 / 3 7 6", part: "2", want: bare},
	{name: "title", text: "Taillard 1993, set 1 /  / 3 2 / 5 2 4 / 3 7 6", want: bare},
	{name: "wrapped", text: label + "5 2 1 2 3 / 1 2 3 / 4 5 / 6 7 8 / 9 1", want: "1 6 | 2 7 | 3 8 | 4 9 | 5 1"},
	{name: "decimal commas", text: label + "3 1 1 2 3 / 1,5 2 3,25", want: "1.50 | 2.00 | 3.25"},
	{name: "by job", text: "3 / 2 / 5\t3\t / 2\t7\t / 4\t6", want: bare},
	{name: "by job, two machines", text: "3 2 / 5 3 / 2 7 / 4 6", want: bare},
	{name: "by job, cut short", text: "4 2 / 5 3 / 2 7 / 4 6", refusal: "ends…--format csv"},
	{name: "bare square", text: "3 3 / 1 2 3 / 4 5 6 / 7 8 9", refusal: "square…--rows"},
	{name: "bare square, told", text: "2 2 / 5 2 / 3 7", options: rowsAreMachines, want: "5 3 | 2 7"},
	{name: "bare square, as Taillard", text: "2 2 / 5 2 / 3 7", options: format.Options{Format: "taillard"}, want: "5 3 | 2 7"},
	{name: "smaller size first", text: "2 3 / 5 2 4 / 3 7 6", refusal: `"2 3"…--rows`},
	{name: "smaller size first, machines", text: "2 3 / 5 2 4 / 3 7 6", options: rowsAreMachines, want: bare},
	{name: "smaller size first, jobs", text: "2 3 / 5 2 4 / 3 7 6", options: rowsAreJobs, want: "5 2 4 | 3 7 6"},
	{name: "labelled machines first", text: "machines jobs / 2 3 / 5 2 4 / 3 7 6", want: bare},
	{name: "keyed", text: "machines = 2 / jobs = 3 / times = / 5 3 / 2 7 / 4 6 / due dates: / 9 8 7 / weights / 1 / 2 / 3", want: bare + "; due 9 8 7; weight 1 2 3"},
	{name: "keyed against the flag", text: "jobs = 3 / machines = 2 / 5 3 / 2 7 / 4 6", options: rowsAreMachines, refusal: "contradicts"},

	{name: "pairs", text: pairs, want: bare},
	{name: "pairs from 1, few jobs", text: "1 2 / 1 5 2 3", want: "5 3"},
	{name: "pairs, square", text: "2 2 / 0 5 1 3 / 0 2 1 7", want: "5 3 | 2 7"},
	{name: "pairs as wide as the jobs", text: "4 2 / 0 5 1 3 / 0 2 1 7 / 0 4 1 6 / 0 1 1 1", want: bare + " | 1 1"},
	{name: "matrix as wide as pairs", text: "4 2 / 1 5 2 3 / 1 2 2 7", want: "1 1 | 5 2 | 2 2 | 3 7"},
	{name: "matrix with rows like pairs", text: "6 3 / 2 4 5 8 5 5 / 0 3 1 3 2 9 / 2 2 1 5 3 2", want: "2 0 2 | 4 3 2 | 5 1 1 | 8 3 5 | 5 2 3 | 5 9 2"},
	{name: "matrix, or half of the pairs", text: "6 3 / 0 4 1 8 2 5 / 0 3 1 3 2 9 / 0 2 1 5 2 2", refusal: "ends…--format matrix"},
	{name: "one other route", text: "2 2 / 1 5 0 3 / 1 2 0 7", want: "5 3 | 2 7; 1,0"},
	{name: "first of two", text: two, want: bare, note: `2 instances and this is the first, "car1"`},
	{name: "named, as wide as its name", text: "instance a / 3 2 / 5 3 / 2 7 / 4 6", want: bare},
	{name: "by name", text: two, part: "REC05", want: "8 9"},
	{name: "by number", text: two, part: "2", want: "8 9"},
	{name: "no such", text: two, part: "3", refusal: `"car1", "reC05"`},
	{name: "job shop that returns", text: "2 2 / 0 5 0 3 / 0 2 0 7", refusal: "job shop"},
	{name: "job shop", text: "2 2 / 0 5 1 3 / 1 2 0 7", refusal: "line 3…job shop"},
	{name: "job shop as wide as the jobs", text: "4 2 / 0 5 1 3 / 1 2 0 7 / 0 4 1 6 / 0 1 1 1", refusal: "job shop"},
	{name: "Taillard's job shop", text: "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound / 3 2 84 39 12 10 / Times / 5 3 / 2 7 / 4 6 / Machines / 1 2 / 2 1 / 1 2", refusal: "job shop"},
	{name: "job shop in two matrices", text: "3 / 2 / 5 3 / 2 7 / 4 6 / 1 2 / 2 1 / 1 2", refusal: "line 6…job shop"},
	{name: "factories", text: "3 2 / 2 / 0 5 1 3 / 0 2 1 7 / 0 4 1 6", refusal: "factories"},
	{name: "factories beside the sizes", text: "3 2 2 / 0 5 1 3 / 0 2 1 7 / 0 4 1 6", refusal: "factories"},
	{name: "pairs without sizes", text: "0 5 1 3 / 0 2 1 7 / 0 4 1 6 / 0 1 1 1 / 0 2 1 2", refusal: "pairs of machine and time"},
	{name: "a setting", text: "shifts = 2 / " + pairs, want: bare, note: "shifts = 2"},
	{name: "numbered rows", text: "1: 5 2 4 / 2: 3 7 6", refusal: "--rows"},
	{name: "numbered rows, told", text: "1: 5 2 4 / 2: 3 7 6", options: rowsAreMachines, want: bare + "; 1:,2:"},
	{name: "Reldue", text: pairs + " / Reldue / -1 9 -1 1 / 4 8 -1 2 / 0 7 -1 3 / LB 12", want: bare + "; due 9 8 7; release 0 4 0; weight 1 2 3", note: "LB 12"},
	{name: "Reldue with a gap", text: pairs + " / Reldue / -1 9 -1 1 / -1 -1 -1 2 / -1 7 -1 3", want: bare + "; due 9 - 7; weight 1 2 3"},
	{name: "SSD and Reldue", text: "2 2 / 0 5 1 3 / 0 2 1 7 / SSD / M0 / 0 1 / 2 0 / M1 / 0 3 / 4 0 / Reldue / -1 9 -1 -1 / -1 8 -1 -1", want: "5 3 | 2 7; due 9 8; setups 0 1 2 0 0 3 4 0"},
	{name: "SSD cut short", text: "2 2 / 0 5 1 3 / 0 2 1 7 / SSD / M0 / 0 1 / 2 0", refusal: "setup times of machine 1"},
	{name: "ParadisEO", text: "2 / 2 / 8736 / 0 / 9 / 5 3 / 1 / 8 / 2 7", want: "5 3 | 2 7; due 9 8"},
	{name: "due first", text: "3 / 2 / 9 8 7 / 5 3 / 2 7 / 4 6", options: format.Options{Format: "due-first"}, want: bare + "; due 9 8 7"},

	{name: "overdue", text: pairs + " / due dates / -4 0 7", want: bare + "; due -4 0 7"},
	{name: "diagonal", text: diagonal, want: "5 | 2; setups 7 1 2 8", warning: "diagonal", remedied: "5 | 2; setups 7 1 2 8; first 7 8"},
	{name: "diagonal, told", text: diagonal, options: format.Options{FirstSetup: "none"}, want: "5 | 2; setups 7 1 2 8"},

	{name: "answers", text: answers, want: bare, note: `answer from line 6 on: "neh:"`},
	{name: "after an answer", text: answers, part: "2", want: "1 2 | 3 4 | 5 6"},
	{name: "answers on their labels' lines", text: pairs + " / makespan: 21 / order: 1 0 2 / " + pairs + " / best order = [2, 1, 3]", part: "2", want: bare},
	{name: "order, then value", text: pairs + " / Solution / 2 1 / 3 / 21 / Lower bound / 19", want: bare},
	{name: "priorities like an order", text: pairs + " / priority / 2 1 3", refusal: "line 6"},
	{name: "an order without a label", text: pairs + " / 2 1 3", refusal: "line 5"},

	{name: "times on one line", text: "3 2 0 / 5 3 2 7 4 6", refusal: "line 2…not broken into a line for each", remedied: bare},
	{name: "by machine on one line", text: "3 2 / 5 2 4 3 7 6", options: rowsAreMachines, want: bare},
	{name: "a time on each line", text: "jobs = 3 / machines = 2 / 5 / 3 / 2 / 7 / 4 / 6", refusal: "--rows jobs", remedied: bare},
	{name: "lines of five", text: "3 2 / 5 3 2 7 4 / 6", options: rowsAreJobs, want: bare},
	{name: "all on one line", text: "3 2 5 3 2 7 4 6", refusal: "line 1…--rows jobs", remedied: bare},
	{name: "pairs on one line", text: "3 2 / 0 5 1 3 0 2 1 7 0 4 1 6", want: bare},
	{name: "a count, then rows", text: "*** 7 *** / 3 / 5; 3; / 2; 7; / 4; 6; / *** END ***", want: bare},
	{name: "a count, then rows with spaces", text: "3 / 5 3 / 2 7 / 4 6", want: bare},
	{name: "two counts, then rows", text: "3 / 2 / 5,3 / 2,7 / 4,6", want: bare},
	{name: "a wrong count", text: "4 / 5;3 / 2;7 / 4;6", refusal: "row 1…sizes", remedied: bare},

	{name: "bad number", text: "3 2 / 5 2 4 / 3 x 6", refusal: `line 3, column 2: "x" is not a number`},
	{name: "negative", text: "3 2 / 5 -2 4 / 3 7 6", refusal: "line 2, column 2…negative"},
	{name: "missing", text: label + "4 2 1 2 3 / 5 2 4 / 3 7 6 1", refusal: "line 3, column 4…missing"},
	{name: "too many", text: "3 2 / 5 2 4 / 3 7 6 1", refusal: "line 3, column 4"},
	{name: "cut short", text: "4 3 / 5 2 4 1 / 3 7 6 1", refusal: "ends"},
	{name: "sizes only", text: label + "3 2 1 2 3", refusal: "without any times"},
	{name: "one row more", text: "3 2 / 5 2 4 / 3 7 6 / 9 8 7", refusal: "line 4"},
	{name: "one number more", text: "3 2 / 5 2 4 / 3 7 6 / 9", refusal: "line 4"},
	{name: "labelled numbers", text: "3 2 / 5 2 4 / 3 7 6 / costs: 9 8 7", refusal: "line 4"},
	{name: "too many jobs", text: label + "10001 2 1 2 3 / 5 2 4", refusal: "10,000 jobs"},
	{name: "absurd sizes", text: "999999999999 999999999999 / 5 2 4", refusal: "10,000 jobs"},
	{name: "too many machines", text: "600 501 / 5 2 4", refusal: "500 machines"},
	{name: "no jobs", text: label + "0 2 1 2 3 / 5 2 4", refusal: "0 jobs"},
}

func TestBenchmarkFiles(t *testing.T) { checkAll(t, "in.txt", benchmarks) }

var jsonFiles = []sample{
	{name: "least", text: `{"jobs": [{"times": [5, 3]}, {"times": [2, 7]}, {"times": [4, 6]}]}`, want: bare},
	{name: "all", want: "A: 5.5 | 17: 2.0; Saw; due 9.0 8.0; release 1.0 0.0; weight 2 3; setups 0.0 1.0 2.0 0.0; in min", note: "remark", text: `{"schema": 1, "name": "x", "unit": "min", "machines": ["Saw"], "remark": "x",
		"jobs": [{"name": "A", "times": [5.5], "due": 9, "release": 1, "weight": 2}, {"name": 17, "times": [2], "due": 8, "weight": 3}], "setups": [[[0, 1], [2, 0]]]}`},
	{name: "several", text: `[{"name": "a", "jobs": [{"times": [1]}]}, {"name": "b", "jobs": [{"times": [2]}]}]`, part: "b", want: "2"},
	{name: "newer", text: `{"schema": 2, "jobs": []}`, refusal: "schema"},
	{name: "no jobs", text: `{"jobs": []}`, refusal: "0 jobs"},
	{name: "unknown key", text: `{"jobs": [{"times": [5], "due_date": 9}]}`, refusal: "jobs[0].due_date is not known"},
	{name: "key twice", text: `{"jobs": [{"times": [5], "times": [6]}]}`, refusal: "twice"},
	{name: "ragged", text: `{"jobs": [{"times": [5, 3]}, {"times": [2]}]}`, refusal: "jobs[1].times has 1 number, not 2"},
	{name: "null", text: `{"jobs": [{"times": [5, null]}]}`, refusal: "jobs[0].times[1] is missing"},
	{name: "negative", text: `{"jobs": [{"times": [5, -3]}]}`, refusal: "jobs[0].times[1]…negative"},
	{name: "some due", text: `{"jobs": [{"times": [5], "due": 9}, {"times": [2]}]}`, want: "5 | 2; due 9 -"},
	{name: "diagonal", text: `{"jobs": [{"times": [5]}, {"times": [2]}], "setups": [[[7, 1], [2, 8]]]}`,
		want: "5 | 2; setups 7 1 2 8", warning: "diagonal", remedied: "5 | 2; setups 7 1 2 8; first 7 8"},
	{name: "one machine twice", text: `{"machines": ["Oven", "oven"], "jobs": [{"times": [5, 3]}]}`, want: "5 3; Oven,oven", warning: "two machines"},
	{name: "planning", want: "10 - | 6 21; due -3 2027-01-13; release 2027-01-04T06:00 0; family red,blue; parallel 1 2; ready 4 2027-01-05; changeover 1 2; in min",
		options: format.Options{Unit: "min"}, text: `{"per_piece": true, "parallel": [1, 2], "ready": [4, "05/01/2027"], "changeover": [1, 2], "jobs": [
		{"times": [5, "-"], "quantity": 2, "family": "red", "due": -3, "release": "2027-01-04 06:00"},
		{"times": [2, 7], "quantity": 3, "family": "blue", "due": "13/01/2027"}]}`},
	{name: "quantities alone", text: `{"jobs": [{"times": [5], "quantity": 2}]}`, want: "5", note: "--per-piece"},
	{name: "no such day", text: `{"jobs": [{"times": [5], "due": "2027-02-30"}]}`, refusal: "jobs[0].due…not a day"},
	{name: "no such day for a machine", text: `{"ready": ["2027-02-30"], "jobs": [{"times": [5]}]}`, refusal: "ready[0]…not a day"},
	{name: "date under another key", text: `{"jobs": [{"times": [5], "due_date": "2027-02-03"}]}`, want: "5", warning: `due_date…"due"`},
	{name: "no machine", text: `{"parallel": [0], "jobs": [{"times": [5]}]}`, refusal: "parallel[0]…from 1 to 100"},
	{name: "skips all", text: `{"jobs": [{"times": ["-"]}]}`, refusal: "jobs[0].times skips every machine"},
	{name: "no family", text: `{"changeover": [1], "jobs": [{"times": [5], "family": "a"}, {"times": [2]}]}`, refusal: "jobs[1].family is missing"},
	{name: "no table", text: `{"jobs": [{"times": [5]}]}`, options: columns("time"), refusal: "are for tables"},
	{name: "syntax", text: `{"jobs": [ / {"times": [5],}]}`, refusal: "line 2"},
	{name: "result", text: `{"schema": 1, "order": [2, 1]}`, refusal: "--start"},
	{name: "matrix", text: `[[5, 3], [2, 7]]`, refusal: "--rows"},
	{name: "matrix, told", text: `[[5, 2, 4], [3, 7, 6]]`, options: rowsAreMachines, want: bare},
	{name: "sized", text: `{"jobs": 3, "machines": 2, "times": [[5, 2, 4], [3, 7, 6]], "best": 20}`, want: bare, note: "best"},
	{name: "sized, with due dates", text: `{"jobs": 1, "machines": 2, "times": [[5, 3]], "due_dates": [9]}`, refusal: "due_dates"},
}

func TestJSONFiles(t *testing.T) { checkAll(t, "in.json", jsonFiles) }
