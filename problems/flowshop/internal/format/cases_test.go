package format_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/shop"
)

// A sample is a file and what reading it must give.
type sample struct {
	name string
	// text is the content, with " / " for a line end.
	text string
	// file is the file's name; "in.csv" unless the test says otherwise.
	file, part string
	options    format.Options
	// want is the instance as show writes it; or refusal holds, between "…", what
	// the error must say.
	want, refusal string
	// note is what the notes must say.
	note string
}

var (
	rowsAreJobs     = format.Options{Rows: "jobs"}
	rowsAreMachines = format.Options{Rows: "machines"}
)

func checkAll(t *testing.T, file string, samples []sample) {
	t.Helper()
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			s.file = cmp.Or(s.file, file)
			s.check(t, []byte(strings.ReplaceAll(s.text, " / ", "\n")))
		})
	}
}

func (s sample) check(t *testing.T, data []byte) {
	t.Helper()
	result, err := format.Read(framework.File{Name: s.file, Part: s.part, Data: data}, s.options)
	if s.refusal != "" {
		if err == nil {
			t.Log(show(result.Shop), result.Notes)
		}
		wantError(t, err, strings.Split(s.refusal, "…")...)
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	notes := strings.Join(result.Notes, "\n")
	if got := show(result.Shop); got != s.want || !strings.Contains(notes, s.note) {
		t.Errorf("got  %s\nwant %s, with the note %q\n%s", got, s.want, s.note, notes)
	}
}

// show writes an instance as "A: 1 2 | B: 3 4; Saw,Drill; due 5 6".
func show(s *shop.Shop) string {
	numbers := func(values []int64, decimals int) string {
		var texts []string
		for _, value := range values {
			texts = append(texts, (&framework.Instance{Decimals: decimals}).Value(value))
		}
		return strings.Join(texts, " ")
	}
	var jobs []string
	for job := range s.Jobs {
		if jobs = append(jobs, numbers(s.Job(job), s.Decimals)); s.JobNames != nil {
			jobs[job] = s.JobNames[job] + ": " + jobs[job]
		}
	}
	text := strings.Join(jobs, " | ")
	for _, part := range [][2]string{
		{"", strings.Join(s.MachineNames, ",")},
		{"due ", numbers(s.Due, s.Decimals)},
		{"release ", numbers(s.Release, s.Decimals)},
		{"weight ", numbers(s.Weights, s.WeightDecimals)},
		{"setups ", numbers(s.Setups, s.Decimals)},
		{"in ", s.Unit},
	} {
		if part[1] != "" {
			text += fmt.Sprint("; ", part[0], part[1])
		}
	}
	return text
}
