// Package format reads the files in which people keep flowshop instances, and
// tells their dialect from their content. It never misreads in silence: it says
// how it read a file, warns where that rests on a guess, and refuses a file whose
// content speaks for two readings. Each message names the flag that settles it.
package format

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// ErrJobShop matches, by [errors.Is], the refusal of a file that only a job shop can hold.
var ErrJobShop = draft.ErrJobShop

// A Result is one instance of a file.
type Result struct {
	Shop *shop.Shop
	// Name is the instance's name in a file of several, else empty.
	Name string
	// Instances is the number of instances in the file.
	Instances int
	// Account lists what became of each sheet, row and column. Notes and Warnings are its messages.
	Account sheet.Account
	// Notes tell the user how the file was read. The first is a summary.
	Notes []string
	// Warnings tell where the reading rests on a guess, and which flag settles it.
	Warnings []string
	// NeedsJobShop is set if a table with a row for each operation says that some are running.
	NeedsJobShop bool
	// ListsOperations is set for any table with a row for each operation.
	ListsOperations bool

	// DueAt and ReleaseAt hold by job, and ReadyAt by machine, the cells that are
	// calendar dates. Each is nil if there is no such cell. For a dated cell, Shop
	// holds what it would for an empty one.
	DueAt, ReleaseAt, ReadyAt []date.Cell
	// SetupTimes holds each machine's time for a changeover, on the shop's scale, or is nil.
	SetupTimes []int64
	// DateOrder is [Options.Dates], or else the order that the file's dates prove.
	DateOrder date.Order
	// Sheets holds by name the sheets of a workbook that describe the shop: Machines,
	// Calendar, and those whose names start with Changeovers.
	Sheets map[string]*sheet.Grid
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
	r, err := newRequest(file, options)
	if err != nil {
		return Result{}, err
	}
	if len(file.Data) > sheet.MaxBytes {
		return Result{}, errors.New("the file is larger than the limit of 128 MiB")
	}
	d, sheets, err := r.read()
	if err != nil {
		return Result{}, err
	}
	s, err := d.Shop(r.options.Options)
	if err != nil {
		return Result{}, err
	}
	var account sheet.Account
	account.Notef("read %s as %s: %s", name, d.Dialect, summary(s, d.Layout))
	if d.Instances > 1 && file.Part == "" {
		first := "the first"
		if d.Name != "1" {
			first += ", " + text.Quote(d.Name)
		}
		account.Notef("the file holds %d instances and this is %s; %s#2 selects the second", d.Instances, first, file.Name)
	}
	account.Add(d.Account)
	warnings := account.Warnings()
	for index, warning := range warnings {
		warnings[index] = name + ": " + warning
	}
	return Result{
		Shop: s, Name: d.Name, Instances: d.Instances, Account: account, Notes: account.Notes(), Warnings: warnings,
		NeedsJobShop: d.NeedsJobShop, ListsOperations: d.ListsOperations,
		DueAt: d.DueAt, ReleaseAt: d.ReleaseAt, ReadyAt: d.ReadyAt, SetupTimes: d.SetupTimes.Values, DateOrder: d.DateOrder, Sheets: sheets,
	}, nil
}

func summary(s *shop.Shop, layout string) string {
	var extras []string
	for index, data := range [][]int64{s.Due, s.Weights, s.Release, s.Setups, s.FirstSetups} {
		if data != nil {
			extras = append(extras, []string{"due dates", "weights", "release times", "setup times", "first setups"}[index])
		}
	}
	size := text.Count(s.Jobs, "job") + " on " + text.Count(s.Machines, "machine")
	if extras != nil {
		size += " with " + strings.Join(extras, ", ")
	}
	return size + "; " + layout
}
