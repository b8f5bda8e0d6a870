package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/text"
)

// Options hold what the user says about a table.
type Options struct {
	draft.Options
	Range   Range
	Columns Columns
	// Plain is set for text that may be a bare benchmark matrix rather than CSV,
	// so that its rows need not be jobs.
	Plain bool
}

// A table is the body of a grid, seen as records, which are jobs, with fields.
// The records are the grid's rows, or its columns if the table is transposed.
type table struct {
	Options
	grid  *Grid
	draft *draft.Draft
	// given holds the user's role for each index of a field, or is nil.
	given Columns

	header     int // the row of titles, or -1
	transposed bool
	records    []int
	fields     []*field
	// skipped holds the rows of titles and notes, and last is the body's last row.
	skipped []int
	last    int
	// facts holds the cells of the records that are about machines.
	facts []fact

	doubts
}

// A field is a column of the grid, or a row if the table is transposed.
type field struct {
	index int
	title string
	heading.Heading
	tally
	role role
}

// Read returns the instance in a grid.
func Read(grid *Grid, options Options) (*draft.Draft, error) {
	t := table{Options: options, grid: grid, draft: &draft.Draft{Instances: 1}}
	if grid.Len() == 0 && options.Range != (Range{}) {
		return nil, errors.New("the cells that --range selects are empty")
	}
	if err := t.locate(); err != nil {
		return nil, err
	}
	if t.Columns == nil && t.isSchedule() {
		return nil, draft.ErrResult
	}
	if keys, ok := t.longKeys(); ok {
		return t.draft, t.readLong(keys)
	}
	rows, err := t.orientation()
	if err != nil {
		return nil, err
	}
	if t.draft.Layout = "rows are " + string(rows); rows == draft.Machines {
		t.transpose()
	}
	return t.draft, t.readWide()
}

// count tallies the fields, and drops those with neither a title nor a cell.
func (t *table) count() {
	for _, f := range t.fields {
		f.tally = tally{}
	}
	for _, record := range t.records {
		for _, f := range t.fields {
			f.add(t.at(record, f).Text())
		}
	}
	t.fields = slices.DeleteFunc(t.fields, func(f *field) bool {
		return f.title == "" && f.filled() == 0 && (t.given == nil || t.Rows == draft.Machines || t.given[f.index] != times)
	})
}

func (t *table) at(record int, f *field) Cell {
	if t.transposed {
		return Cell{grid: t.grid, row: f.index, column: record, across: true}
	}
	return t.grid.At(record, f.index)
}

func (t *table) texts(f *field) []string {
	texts := make([]string, len(t.records))
	for index, record := range t.records {
		texts[index] = t.at(record, f).Text()
	}
	return texts
}

// line names a row of the grid, or a column, as the user counts them.
func (t *table) line(index int, isRow bool) string {
	if isRow {
		return fmt.Sprintf("row %d", t.grid.number(index))
	}
	return fmt.Sprintf("column %d", t.Range.offset()+index+1)
}

func (t *table) describe(f *field) string {
	if f.title == "" {
		return t.line(f.index, t.transposed)
	}
	return t.line(f.index, t.transposed) + " (" + text.Quote(f.title) + ")"
}

// describeRecord names a record by its place and its label.
func (t *table) describeRecord(record int) string {
	if _, label := t.labelOf(record); label != "" {
		return t.line(record, !t.transposed) + " (" + text.Quote(label) + ")"
	}
	return t.line(record, !t.transposed)
}

// labelOf returns the first text among a record's first fields, or else in its
// last, and the field that holds it.
func (t *table) labelOf(record int) (*field, string) {
	const firstFields = 3
	afterValue := false
	for _, f := range slices.Concat(t.fields[:min(len(t.fields), firstFields)], t.fields[len(t.fields)-1:]) {
		switch cell := t.at(record, f).Text(); {
		case cell == "":
		case isValue(cell):
			afterValue = true
		case !afterValue, f.role == jobName, f.Kind == heading.Job, f.Kind == heading.Name:
			return f, cell
		}
	}
	return nil, ""
}

// isSchedule recognises what mh writes.
func (t *table) isSchedule() bool {
	has := func(title string) bool {
		return slices.ContainsFunc(t.fields, func(f *field) bool { return strings.HasPrefix(strings.ToLower(f.title), title) })
	}
	return has("position") && has("job") && has("start") && has("end")
}
