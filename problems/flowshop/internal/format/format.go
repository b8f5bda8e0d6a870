// Package format reads the files in which people keep flowshop instances, and
// tells their dialect from their content. Its first rule is never to misread in
// silence: it says how it read a file, and refuses one that has two readings.
package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format/date"
	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/table"
	"example.com/mh/problems/flowshop/internal/format/text"
	"example.com/mh/problems/flowshop/internal/shop"
)

// Options override what is otherwise told from a file's content. The empty
// string and "auto" override nothing.
type Options struct {
	// Format is one of [Names].
	Format string
	// Rows says what the rows of a matrix are: "jobs" or "machines".
	Rows string
	// Range is the part of a table that is read, such as "B3:H40".
	Range string
	// Columns lists the role of each column, such as "job,time*3,due".
	Columns string
	// FirstSetup is "diagonal" if the diagonal of the setup times holds each job's
	// setup when it comes first, or "none".
	FirstSetup string
	// Dates is "dmy" or "mdy".
	Dates string
	// Unit is the unit of the times that name none.
	Unit string
	// PerPiece multiplies each job's times by its quantity.
	PerPiece bool
}

// A Result is one instance of a file.
type Result struct {
	Shop *shop.Shop
	// Name is the instance's name in a file of several, else empty.
	Name string
	// Instances is the number of instances in the file.
	Instances int
	// Notes tell the user how the file was read. The first is a summary.
	Notes []string
	// Warnings tell where the reading rests on a guess, and which flag settles it.
	Warnings []string

	// DueAt and ReleaseAt hold by job, and ReadyAt by machine, the cells that are
	// calendar dates. Each is nil if there is no such cell. For a dated cell, Shop
	// holds what it would for an empty one.
	DueAt, ReleaseAt, ReadyAt []date.Cell
	// DateOrder is [Options.Dates], or else the order that the file's dates prove.
	DateOrder date.Order
	// Sheets holds by name the other sheets of a workbook whose names start with
	// Machines, Changeovers or Calendar.
	Sheets map[string]*table.Grid
}

// Names returns the values of [Options.Format].
func Names() []string {
	return []string{"auto", "taillard", "orlib", "vrf", "matrix", "paradiseo", "due-first", "csv", "tsv", "xlsx", "json"}
}

// Read returns the instance that file.Part selects, or else the first. An error
// starts with the file's name.
func Read(file framework.File, options Options) (Result, error) {
	name := cmp.Or(file.Name, "-")
	if name == "-" {
		name = "standard input"
	}
	result, err := read(file, name, options)
	if err != nil {
		return Result{}, fmt.Errorf("%s: %w", name, err)
	}
	return result, nil
}

func read(file framework.File, name string, options Options) (Result, error) {
	r := request{File: file, format: cmp.Or(options.Format, "auto")}
	switch options.Rows {
	case "", "auto":
	case string(draft.Jobs), string(draft.Machines):
		r.rows = draft.Rows(options.Rows)
	default:
		return Result{}, fmt.Errorf("the rows are jobs or machines, not %s", text.Quote(options.Rows))
	}
	if !slices.Contains(Names(), r.format) {
		return Result{}, fmt.Errorf("there is no format %s; there are %s", text.Quote(r.format), strings.Join(Names(), ", "))
	}
	if len(file.Data) > draft.MaxBytes {
		return Result{}, errors.New("the file is larger than the limit of 128 MiB")
	}
	d, err := r.read()
	if err != nil {
		return Result{}, err
	}
	s, err := d.Shop()
	if err != nil {
		return Result{}, err
	}
	notes := []string{fmt.Sprintf("read %s as %s: %s", name, d.Dialect, summary(s, d.Layout))}
	if d.Instances > 1 && file.Part == "" {
		notes = append(notes, fmt.Sprintf("the file holds %d instances and this is the first; %s#2 selects the second", d.Instances, file.Name))
		if d.Name != "1" {
			notes[1] = strings.Replace(notes[1], "the first;", "the first, "+text.Quote(d.Name)+";", 1)
		}
	}
	return Result{Shop: s, Name: d.Name, Instances: d.Instances, Notes: append(notes, d.Notes...)}, nil
}

func summary(s *shop.Shop, layout string) string {
	var extras []string
	for index, data := range [][]int64{s.Due, s.Weights, s.Release, s.Setups} {
		if data != nil {
			extras = append(extras, []string{"due dates", "weights", "release times", "setup times"}[index])
		}
	}
	size := text.Count(s.Jobs, "job") + " on " + text.Count(s.Machines, "machine")
	if extras != nil {
		size += " with " + strings.Join(extras, ", ")
	}
	return size + "; " + layout
}
