package format_test

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/date"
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
	// warning holds, between "…", what the warnings must say. Without it there may
	// be none, but that about the rows of a table whose machines have no names.
	warning string
	// remedied is the instance once the first flags that a message offers are given.
	remedied string
}

var (
	rowsAreJobs     = format.Options{Rows: "jobs"}
	rowsAreMachines = format.Options{Rows: "machines"}
)

func columns(roles string) format.Options { return format.Options{Columns: roles} }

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
	file := framework.File{Name: s.file, Part: s.part, Data: data}
	if remedied := followRemedies(t, file, s.options); s.remedied != "" && (len(remedied) == 0 || remedied[0] != s.remedied) {
		t.Errorf("the remedies give %q, want first %q", remedied, s.remedied)
	}
	result, err := format.Read(file, s.options)
	if s.refusal != "" {
		if err == nil {
			t.Log(show(result), result.Notes, result.Warnings)
		}
		wantError(t, err, strings.Split(s.refusal, "…")...)
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	notes := strings.Join(result.Notes, "\n")
	if got := show(result); got != s.want || !strings.Contains(notes, s.note) {
		t.Errorf("got  %s\nwant %s, with the note %q\n%s", got, s.want, s.note, notes)
	}
	if s.warning != "" {
		wantError(t, errors.New(strings.Join(result.Warnings, "\n")), strings.Split(s.warning, "…")...)
		return
	}
	for _, warning := range result.Warnings {
		if result.Shop.MachineNames != nil || !strings.Contains(warning, "whether the rows are jobs or machines") {
			t.Errorf("unwanted warning: %s", warning)
		}
	}
}

// remedy matches the flags that a message offers as one way to go on.
var remedy = regexp.MustCompile(`(?:give|are with|which with|or) ((?:--(?:rows|range|columns|unit|first-setup|format) [\w,*:-]*\w ?)+)`)

// followRemedies reads a file, and again with each remedy that a message offers.
// Each must silence that message, and must give an instance, if need be with the
// remedies that follow. It returns these instances.
func followRemedies(t *testing.T, file framework.File, options format.Options) (instances []string) {
	t.Helper()
	for _, message := range messagesOf(file, options) {
		for _, match := range remedy.FindAllStringSubmatch(message, -1) {
			if strings.Contains(message, "(if ") && strings.HasPrefix(match[1], "--format") {
				continue // It is offered for another file than the sample, which is faulty.
			}
			followed := withFlags(options, match[1])
			if followed == options || slices.Contains(messagesOf(file, followed), message) {
				t.Errorf("%s does not settle: %s", match[1], message)
				continue
			}
			further := followRemedies(t, file, followed)
			if result, err := format.Read(file, followed); err == nil {
				instances = append(instances, show(result))
			} else if instances = append(instances, further...); further == nil {
				t.Errorf("%s\nleads with %s to: %v", message, match[1], err)
			}
		}
	}
	return instances
}

func messagesOf(file framework.File, options format.Options) []string {
	result, err := format.Read(file, options)
	if err != nil {
		return []string{err.Error()}
	}
	return result.Warnings
}

func withFlags(o format.Options, flags string) format.Options {
	settings := map[string]*string{
		"--rows": &o.Rows, "--range": &o.Range, "--columns": &o.Columns, "--unit": &o.Unit, "--first-setup": &o.FirstSetup, "--format": &o.Format,
	}
	for flag := range slices.Chunk(strings.Fields(flags), 2) {
		*settings[flag[0]] = flag[1]
	}
	return o
}

// show writes an instance as "A: 1 2 | B: 3 -; Saw,Drill; due 5 2027-01-04".
func show(result format.Result) string {
	s := result.Shop
	numbers := func(values []int64, decimals int, dates []date.Cell) string {
		var texts []string
		for index, value := range values {
			switch {
			case dates != nil && dates[index].Text != "":
				texts = append(texts, showDate(dates[index].Date))
			case value == shop.NoDue:
				texts = append(texts, "-")
			default:
				texts = append(texts, (&framework.Instance{Decimals: decimals}).Value(value))
			}
		}
		return strings.Join(texts, " ")
	}
	var jobs, families []string
	for job := range s.Jobs {
		times := slices.Clone(s.Job(job))
		for machine := range times {
			if s.Skipped(job, machine) {
				times[machine] = shop.NoDue
			}
		}
		if jobs = append(jobs, numbers(times, s.Decimals, nil)); s.JobNames != nil {
			jobs[job] = s.JobNames[job] + ": " + jobs[job]
		}
		if s.Family != nil {
			families = append(families, s.FamilyNames[s.Family[job]])
		}
	}
	text := strings.Join(jobs, " | ")
	for _, part := range [][2]string{
		{"", strings.Join(s.MachineNames, ",")},
		{"due ", numbers(s.Due, s.Decimals, result.DueAt)},
		{"release ", numbers(s.Release, s.Decimals, result.ReleaseAt)},
		{"weight ", numbers(s.Weights, s.WeightDecimals, nil)},
		{"family ", strings.Join(families, ",")},
		{"setups ", numbers(s.Setups, s.Decimals, nil)},
		{"first ", numbers(s.FirstSetups, s.Decimals, nil)},
		{"parallel ", strings.Trim(fmt.Sprint(s.Parallel), "[]")},
		{"ready ", numbers(s.Ready, s.Decimals, result.ReadyAt)},
		{"changeover ", numbers(result.SetupTimes, s.Decimals, nil)},
		{"in ", s.Unit},
	} {
		if part[1] != "" {
			text += fmt.Sprint("; ", part[0], part[1])
		}
	}
	return text
}

func showDate(d date.Date) string {
	switch {
	case d.IsZero():
		return "?"
	case d.HasTime:
		return d.Format("2006-01-02T15:04")
	}
	return d.Format(time.DateOnly)
}
