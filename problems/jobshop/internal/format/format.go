// Package format reads a job shop from any file that holds one: a benchmark file, an
// order book with a row for each operation, or an instance of the flowshop.
package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/flowtable"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/workbook"
	"example.com/mh/problems/jobshop/internal/format/benchmark"
	"example.com/mh/problems/jobshop/internal/format/draft"
	"example.com/mh/problems/jobshop/internal/format/orderbook"
)

// Options are the user's settings. The zero Options leave all to the file.
type Options struct {
	orderbook.Options
	// Format is one of [Names], or one of the flowshop's, or empty.
	Format string
	// IsFlowshop is set if some setting is one that only the flowshop's tables have.
	IsFlowshop bool
	// Flowshop reads the same file as the flowshop does. It may be nil.
	Flowshop func() (*flowtable.Table, error)
}

// Names returns the formats that only a job shop has.
func Names() []string { return benchmark.Formats() }

// A request is a file with the user's options.
type request struct {
	framework.File
	Options
}

// Recognise reports whether a file is surely a job shop, and no flowshop.
func Recognise(file framework.File) bool {
	if workbook.Recognise(file.Data) {
		return orderbook.Recognise(file)
	}
	content, _, err := input.Decode(file.Data)
	return err == nil && benchmark.Recognise(file.Name, content)
}

// Read returns the finished draft of the instance that file.Part selects, or else of the
// first. An error starts with the file's name, or with the flag that is at fault.
func Read(file framework.File, options Options) (*draft.Draft, error) {
	d, err := request{file, options}.read()
	if err != nil {
		return nil, err
	}
	return d, d.Finish()
}

// ReadFlowshop is [Read] for an instance that is surely the flowshop's.
func ReadFlowshop(table *flowtable.Table) (*draft.Draft, error) {
	d, err := fromFlowshop(table)
	if err != nil {
		return nil, err
	}
	return d, d.Finish()
}

func (r request) read() (*draft.Draft, error) {
	if len(r.Data) > sheet.MaxBytes {
		return nil, r.fault(errors.New("the file is larger than the limit of 128 MiB"))
	}
	if r.Flowshop == nil {
		r.Flowshop = func() (*flowtable.Table, error) { return nil, flowtable.ErrJobShop }
	}
	if workbook.Recognise(r.Data) {
		return r.readTable()
	}
	content, _, err := input.Decode(r.Data)
	switch isTable := r.Format == "csv" || r.Format == "tsv" || r.Map != nil; {
	case err != nil:
		return nil, r.fault(err)
	case strings.TrimSpace(content) == "":
		return nil, r.fault(errors.New("the file is empty"))
	case slices.Contains(Names(), r.Format), r.Format == "" && !r.IsFlowshop && benchmark.Recognise(r.Name, content):
		return r.readBenchmark(content)
	case !isTable && benchmark.HasSizes(content):
		return r.readNumbers(content)
	}
	return r.readTable()
}

// readNumbers reads a benchmark file that may be a flowshop's, and then is one.
func (r request) readNumbers(content string) (*draft.Draft, error) {
	table, flowErr := r.Flowshop()
	d, err := r.readBenchmark(content)
	switch {
	case flowErr != nil && err != nil && !errors.Is(flowErr, flowtable.ErrJobShop):
		return nil, fmt.Errorf("%w; as a flowshop, %w", err, flowErr)
	case flowErr != nil:
		return d, err
	case err != nil || r.Format != "" || r.IsFlowshop:
		return fromFlowshop(table)
	case table.Instances != d.Instances:
		return fromFlowshop(table) // The flowshop's further sections have passed for instances.
	case len(table.Times) == len(d.Shop.Orders)*len(d.Shop.Orders[0].Route):
		return d, nil // Both readings give the same pairs.
	}
	if table.Account.Warnings() == nil {
		table.Account.Warnf("%s: the file is read as a flowshop's matrix of times, but also fits a job shop; give --format matrix, or one of %s",
			input.NameOf(r.File, ""), strings.Join(Names(), ", "))
	}
	return fromFlowshop(table)
}

// readTable reads an order book. A table that is none may be the flowshop's. It is taken for
// that if it does not look like an order book, or if the flowshop has no doubt about it.
func (r request) readTable() (*draft.Draft, error) {
	if slices.Contains(Names(), r.Format) {
		return nil, r.fault(fmt.Errorf("the file is a workbook, and not in the format %s", r.Format))
	}
	if r.IsFlowshop {
		return r.readFlowshop()
	}
	d, err := orderbook.Read(r.File, r.Options.Options)
	missing, lacksColumn := errors.AsType[*orderbook.MissingError](err)
	if err == nil || r.Map != nil || workbook.Recognise(r.Data) && !lacksColumn {
		return d, err
	}
	table, flowErr := r.Flowshop()
	switch isUnlike := lacksColumn && !missing.IsLikely; {
	case flowErr == nil && (isUnlike || table.Account.Warnings() == nil):
		return fromFlowshop(table)
	case isUnlike && !errors.Is(flowErr, flowtable.ErrJobShop):
		return nil, fmt.Errorf("%w. As a flowshop, %w", err, flowErr)
	}
	return nil, err
}

func (r request) readFlowshop() (*draft.Draft, error) {
	table, err := r.Flowshop()
	if err != nil {
		return nil, fmt.Errorf("%w (--columns and --rows are for the flowshop's tables; a job shop's columns get their roles from --map)", err)
	}
	return fromFlowshop(table)
}

func (r request) readBenchmark(content string) (*draft.Draft, error) {
	format := r.Format
	if !slices.Contains(Names(), format) {
		format = ""
	}
	instance, err := benchmark.Read(r.File, content, format)
	if err != nil {
		return nil, r.fault(err)
	}
	return r.fromBenchmark(instance)
}

// fault puts the file's name before an error.
func (r request) fault(err error) error {
	return fmt.Errorf("%s: %w", input.NameOf(r.File, ""), err)
}
