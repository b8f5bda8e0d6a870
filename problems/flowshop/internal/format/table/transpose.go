package table

import (
	"cmp"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/text"
)

// transpose makes the columns of the grid the records, and its rows the fields.
func (t *table) transpose() {
	columns, rows := t.fields, t.records
	var labels *field
	if first := columns[0]; len(columns) > 1 && (first.values == 0 || t.header >= 0 && first.Kind != heading.OneJob &&
		(first.title == "" || first.words > 0 || heading.Corner(first.title) != heading.Unknown)) {
		labels, columns = first, columns[1:]
	}
	t.records, t.fields = nil, nil
	for _, column := range columns {
		if fact, _, _ := heading.FactOf(column.title); fact != heading.NoFact && column.filled() > 0 {
			t.records = append(t.records, column.index)
		} else if column.values == 0 && column.Kind != heading.OneJob && (column.words > 0 && t.header >= 0 || column.Kind == heading.Other) || column.Kind == heading.Ignored {
			t.draft.Notef("left out %s, which holds no times", t.describe(column))
		} else {
			t.records = append(t.records, column.index)
		}
	}
	if t.header >= 0 {
		t.fields = append(t.fields, &field{index: t.header, Heading: heading.Heading{Kind: heading.Job}})
	}
	for _, row := range rows {
		f := &field{index: row}
		if labels != nil {
			f.title = text.Clean(t.grid.cell(row, labels.index))
			f.Heading = heading.Of(f.title)
			f.Unit, f.PerPiece = cmp.Or(f.Unit, labels.Unit), f.PerPiece || labels.PerPiece
		}
		t.fields = append(t.fields, f)
	}
	t.transposed = true
	t.count()
}
