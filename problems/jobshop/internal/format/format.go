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
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/workbook"
	"example.com/mh/problems/jobshop/internal/format/benchmark"
	"example.com/mh/problems/jobshop/internal/format/draft"
)

// Options are the user's settings. The zero Options leave all to the file.
type Options struct {
	plant.Settings
	// Format is one of [Names], or one of the flowshop's, or empty.
	Format string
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
		return false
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
	content, _, err := input.Decode(r.Data)
	switch {
	case err != nil:
		return nil, r.fault(err)
	case strings.TrimSpace(content) == "":
		return nil, r.fault(errors.New("the file is empty"))
	case slices.Contains(Names(), r.Format), r.Flowshop == nil, r.Format == "" && benchmark.Recognise(r.Name, content):
		return r.readBenchmark(content)
	}
	table, err := r.Flowshop()
	if err == nil {
		return fromFlowshop(table)
	}
	return r.readBenchmark(content)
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
