package table

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/heading"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// Options settle what a table leaves open.
type Options struct {
	// Rows, if given, also vouches for the table: a column of numbers that would
	// be refused as doubtful is then a machine.
	Rows draft.Rows
	// Plain is set for text that may be a bare benchmark matrix rather than CSV,
	// so that its rows need not be jobs.
	Plain bool
}

// A table is the body of a grid, seen as records, which are jobs, with fields.
// The records are the grid's rows, or its columns if the table is transposed.
type table struct {
	Options
	grid       *Grid
	draft      *draft.Draft
	header     int // the row of titles, or -1
	transposed bool
	records    []int
	fields     []*field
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
	if err := t.findBody(); err != nil {
		return nil, err
	}
	if t.isSchedule() {
		return nil, draft.ErrResult
	}
	if isLong(t.fields) || t.hasLongCells() {
		return t.draft, t.readLong()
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
	t.fields = slices.DeleteFunc(t.fields, func(f *field) bool { return f.title == "" && f.filled() == 0 })
}

func (t *table) at(record int, f *field) Cell {
	if t.transposed {
		return Cell{t.grid, f.index, record}
	}
	return Cell{t.grid, record, f.index}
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
	return fmt.Sprintf("column %d", index+1)
}

func (t *table) describe(f *field) string {
	if f.title == "" {
		return t.line(f.index, t.transposed)
	}
	return t.line(f.index, t.transposed) + " (" + text.Quote(f.title) + ")"
}

// isSchedule recognises what mh writes.
func (t *table) isSchedule() bool {
	has := func(title string) bool {
		return slices.ContainsFunc(t.fields, func(f *field) bool { return strings.HasPrefix(strings.ToLower(f.title), title) })
	}
	return has("position") && has("job") && has("start") && has("end")
}

// doubt refuses a reading that may be wrong, unless --rows vouches for it.
func (t *table) doubt(what, remedy string) error {
	if t.Rows != "" {
		t.draft.Notef("%s; read as times because of --rows", what)
		return nil
	}
	return fmt.Errorf("%s; %s, or give --rows %s to read it as times", what, remedy, t.rows())
}

func (t *table) rows() draft.Rows {
	if t.transposed {
		return draft.Machines
	}
	return draft.Jobs
}
