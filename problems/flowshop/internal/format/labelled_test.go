package format_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/format"
)

// A column is one of a planner's table, with its role in --columns.
type column struct {
	title, role string
	cells       []string
}

// drawColumns draws a table with any mix of a planner's columns, and returns them
// with the instance as show writes it.
func drawColumns(t *rapid.T) (columns []column, want string) {
	jobs := rapid.IntRange(1, 6).Draw(t, "jobs")
	draw := func(title, role string, choices ...string) column {
		return column{title, role, rapid.SliceOfN(rapid.SampledFrom(choices), jobs, jobs).Draw(t, title)}
	}
	machines := []column{draw("Cut", "time", "0", "7", "11", "30"), draw("Sew", "time", "-", "2", "13"), draw("Pack", "time", "-", "5", "100")}
	machines = machines[:rapid.IntRange(1, 3).Draw(t, "machines")]
	names := column{title: "Order", role: "job"}
	var shown, titles []string
	for job := range jobs {
		names.cells = append(names.cells, fmt.Sprint("A-", job))
		shown = append(shown, names.cells[job]+":")
		for _, machine := range machines {
			shown[job] += " " + machine.cells[job]
		}
	}
	for _, machine := range machines {
		titles = append(titles, machine.title)
	}
	columns, want = machines, strings.Join(shown, " | ")+"; "+strings.Join(titles, ",")
	for _, extra := range []column{
		draw("Due", "due", "", "-4", "40", "2027-01-05", "2027-01-06T10:30"), draw("Release", "release", "0", "3", "2027-01-04"),
		draw("Weight", "weight", "1", "2"), draw("Family", "family", "red", "blue"),
		draw("Customer", "ignore", "", "Acme"), draw("Notes", "ignore", "", "call first", "2026-12-01"),
	} {
		if !rapid.Bool().Draw(t, "has "+extra.title) || slices.Max(extra.cells) == "" {
			continue
		}
		columns = slices.Insert(columns, rapid.IntRange(0, len(columns)).Draw(t, "position"), extra)
		cells := slices.Clone(extra.cells)
		for job, cell := range cells {
			cells[job] = cmp.Or(cell, "-")
		}
		switch extra.role {
		case "family":
			want += "; family " + strings.Join(cells, ",")
		case "due", "release", "weight":
			want += "; " + extra.role + " " + strings.Join(cells, " ")
		}
	}
	return slices.Insert(columns, 0, names), want
}

func TestClearlyLabelledTablesAreReadWithoutAWarning(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		columns, want := drawColumns(t)
		byJob := make([][]string, 1+len(columns[0].cells))
		var byMachine, roles []string
		for _, c := range columns {
			line := append([]string{c.title}, c.cells...)
			for row, cell := range line {
				byJob[row] = append(byJob[row], cell)
			}
			byMachine, roles = append(byMachine, strings.Join(line, ",")), append(roles, c.role)
		}
		var lines []string
		for _, cells := range byJob {
			lines = append(lines, strings.Join(cells, ","))
		}
		stated := format.Options{Columns: strings.Join(roles, ",")}
		for _, c := range []struct {
			lines   []string
			options format.Options
		}{
			{lines, format.Options{}},
			{lines, stated},
			{slices.Concat([]string{"Plan for week 2", ""}, lines, []string{"", "Approved by the planner"}), stated},
			{byMachine, format.Options{Rows: "machines", Columns: stated.Columns}},
		} {
			text := strings.Join(c.lines, "\n")
			result, err := format.Read(framework.File{Name: "in.csv", Data: []byte(text)}, c.options)
			if err != nil {
				t.Fatalf("%s\nwith %+v: %v", text, c.options, err)
			}
			if got := show(result); got != want || result.Warnings != nil {
				t.Fatalf("%s\nwith %+v\ngot  %s %q\nwant %s", text, c.options, got, result.Warnings, want)
			}
		}
	})
}
