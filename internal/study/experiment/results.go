package experiment

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// Results are a design and what has become of its runs.
type Results struct {
	*Design
	// Records holds one record for each run that has ended.
	Records map[Run]*Record
	// Damaged lists the files and lines that could not be read.
	Damaged []string
}

// Results reads the design and the records that belong to it.
func (f *Folder) Results() (*Results, error) {
	design, err := f.Design()
	if err != nil {
		return nil, err
	}
	return f.ResultsOf(design)
}

// ResultsOf reads the records that belong to a design.
func (f *Folder) ResultsOf(design *Design) (*Results, error) {
	journals, err := os.ReadDir(f.Path("runs"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	cells := map[string]Run{}
	for configuration := range design.Configurations {
		for instance := range design.Instances {
			cells[design.fingerprint(configuration, instance)] = Run{Configuration: configuration, Instance: instance}
		}
	}
	results := &Results{Design: design, Records: map[Run]*Record{}}
	for _, journal := range journals {
		if filepath.Ext(journal.Name()) == ".jsonl" {
			if err := results.read(f.Path("runs", journal.Name()), cells); err != nil {
				return nil, err
			}
		}
	}
	return results, nil
}

func (r *Results) read(path string, cells map[string]Run) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	place := 0
	for line := range bytes.Lines(data) {
		place++
		record, whole := decode(line)
		if !whole {
			// A last line without an end is being written, or its writer was killed.
			if bytes.HasSuffix(line, []byte("\n")) {
				r.Damaged = append(r.Damaged, fmt.Sprintf("%s:%d", path, place))
			}
			continue
		}
		run, planned := cells[record.Fingerprint]
		run.Seed = record.Seed
		if !planned || run.Seed <= r.SeedOffset || run.Seed > r.SeedOffset+int64(r.Runs) {
			continue
		}
		if other := r.Records[run]; other == nil || record.supersedes(other) {
			r.Records[run] = record
		}
	}
	return nil
}

func decode(line []byte) (record *Record, whole bool) {
	record = &Record{}
	if json.Unmarshal(line, record) != nil {
		return nil, false
	}
	return record, isNumber(string(record.Value)) || record.Failed()
}

// Finished reports whether a run has a value.
func (r *Results) Finished(run Run) bool {
	record := r.Records[run]
	return record != nil && !record.Failed()
}

// Missing lists the runs of a shard that have no value: those that failed too.
func (r *Results) Missing(shard Shard) []Run {
	return slices.DeleteFunc(r.Grid(shard), r.Finished)
}

// Failures lists the runs whose last try failed.
func (r *Results) Failures() []Run {
	return slices.DeleteFunc(r.Missing(Shard{}), func(run Run) bool { return r.Records[run] == nil })
}

// finished counts the chosen runs that have a value.
func (r *Results) finished(chosen func(Run) bool) (count int) {
	for run, record := range r.Records {
		if !record.Failed() && chosen(run) {
			count++
		}
	}
	return count
}
