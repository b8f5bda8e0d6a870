package tabular

import (
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// A table is the body of a grid, seen as records with fields. The records are the
// grid's rows, or its columns if the table is transposed.
type table struct {
	grid       *sheet.Grid
	transposed bool
	// header is the row of titles, or -1, and last is the body's last row.
	header, last int
	// records are about jobs, and facts about machines.
	records []int
	facts   []fact
	fields  []*field
	// hasGivenRoles is set if the user has given the role of every field.
	hasGivenRoles bool
	// perPiece is set if the user says that all times are for one piece.
	perPiece bool
}

// A field is a column of the grid, or a row if the table is transposed.
type field struct {
	index int
	title string
	heading.Heading
	layout.Tally
	// given is the role that the user gives the field, and role the one that it is read in.
	given, role role
	evidence    evidence
}

// count tallies the fields, and drops those with neither a title nor a cell.
func (t *table) count() {
	for _, f := range t.fields {
		f.Tally = layout.Tally{}
	}
	for _, record := range t.records {
		for _, f := range t.fields {
			f.Add(t.at(record, f).Text())
		}
	}
	t.fields = slices.DeleteFunc(t.fields, func(f *field) bool {
		return f.title == "" && f.Filled() == 0 && (t.transposed || f.given != times)
	})
}

func (t *table) at(record int, f *field) sheet.Cell {
	if t.transposed {
		return t.grid.At(f.index, record).Across()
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

func (t *table) with(r role) []*field {
	return slices.DeleteFunc(slices.Clone(t.fields), func(f *field) bool { return f.role != r })
}

// isPerPiece reports whether the user or a heading says that times are for one piece.
func (t *table) isPerPiece() bool {
	return t.perPiece || slices.ContainsFunc(t.with(times), func(f *field) bool { return f.PerPiece })
}

// labelOf returns the first text among a record's first fields, or else in its
// last, and the field that holds it.
func (t *table) labelOf(record int) (*field, string) {
	const firstFields = 3
	afterValue := false
	for _, f := range slices.Concat(t.fields[:min(len(t.fields), firstFields)], t.fields[len(t.fields)-1:]) {
		switch cell := t.at(record, f).Text(); {
		case cell == "":
		case layout.IsValue(cell):
			afterValue = true
		case !afterValue, f.role == jobName, f.Kind == heading.Job, f.Kind == heading.Name:
			return f, cell
		}
	}
	return nil, ""
}

// summaryKind returns Total or Summary if a record is labelled so.
func (t *table) summaryKind(record int) heading.Kind {
	for _, f := range t.fields[:min(len(t.fields), 3)] {
		if cell := t.at(record, f).Text(); cell != "" && !layout.IsValue(cell) && (f.role == jobName || f == t.fields[0]) {
			if kind := heading.Of(cell).Kind; kind == heading.Total || kind == heading.Summary {
				return kind
			}
		}
	}
	return heading.Unknown
}

// numbers yields every cell that is read as a number, with its field.
func (t *table) numbers(yield func(sheet.Cell, *field) bool) {
	isPerPiece := t.isPerPiece()
	fields := slices.DeleteFunc(slices.Clone(t.fields), func(f *field) bool { return !f.role.isNumeric() || f.role == quantity && !isPerPiece })
	for _, record := range t.records {
		for _, f := range fields {
			if !yield(t.at(record, f), f) {
				return
			}
		}
	}
	for _, found := range t.facts {
		for _, f := range t.with(times) {
			if found.kind != heading.Copies && !yield(t.at(found.record, f), found.field(f)) {
				return
			}
		}
	}
}

func (t *table) rows() draft.Rows {
	if t.transposed {
		return draft.Machines
	}
	return draft.Jobs
}

// part returns a row of the grid, or a column, as the account names it.
func (t *table) part(index int, isRow bool) sheet.Part {
	if isRow {
		return t.grid.RowPart(index)
	}
	return t.grid.ColumnPart(index)
}

func (t *table) fieldPart(f *field) sheet.Part    { return t.part(f.index, t.transposed) }
func (t *table) recordPart(record int) sheet.Part { return t.part(record, !t.transposed) }

// line names a row of the grid, or a column, as the user counts them.
func (t *table) line(index int, isRow bool) string {
	if isRow {
		return fmt.Sprintf("row %d", t.grid.RowNumber(index))
	}
	return fmt.Sprintf("column %d", t.grid.ColumnNumber(index))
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

// where names a cell by its place and its field's title.
func (t *table) where(cell sheet.Cell, f *field) string {
	if f.title == "" {
		return cell.String()
	}
	return cell.String() + ", " + text.Quote(f.title)
}

// count returns the number of elements that pass a test.
func count[T any](elements []T, passes func(T) bool) (passed int) {
	for _, element := range elements {
		if passes(element) {
			passed++
		}
	}
	return passed
}
