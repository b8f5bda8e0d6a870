package benchmark

import (
	"fmt"

	"example.com/mh/problems/flowshop/internal/format/draft"
)

// matrix reads a row of times for each job, or for each machine.
func (p *parser) matrix(s sizes) error {
	s.taillard = s.taillard && p.Dialect != Matrix || p.Dialect == Taillard
	wrapped := s.taillard && p.Rows != draft.Jobs && p.isWrapped(s)
	rows, width := s.second, s.first
	if !wrapped {
		if err := p.refuseLeadingVector(s); err != nil {
			return err
		}
		if p.fitsBetter(s.second, s.first) {
			rows, width = s.first, s.second
		}
	}
	orientation, ambiguity := draft.Orient(s.first, s.second, rows, s.labelled, p.Rows)
	p.draft.Dialect = "a matrix under its sizes"
	if s.taillard && width == s.first && p.Rows != draft.Jobs {
		orientation, ambiguity, p.draft.Dialect = draft.Machines, nil, "Taillard's format"
	}
	if ambiguity != nil {
		p.refusal = fmt.Errorf("line %d: %w", s.line, ambiguity)
		if orientation = draft.Jobs; rows < width {
			orientation = draft.Machines
		}
	}
	p.draft.Layout = "rows are " + string(orientation)
	jobs, machines, rowStep, columnStep := rows, width, width, 1
	if orientation == draft.Machines {
		jobs, machines, rowStep, columnStep = width, rows, 1, rows
	}
	if err := p.resize(jobs, machines); err != nil {
		return err
	}
	take := func(row, column int, field string) error {
		return p.store(&p.draft.Times, row*rowStep+column*columnStep, field)
	}
	if wrapped {
		return p.wrappedRows(rows, width, take)
	}
	return p.rows(rows, width, "the times", take)
}

// fitsBetter reports whether the next lines are nearer to one width than to
// the other, so that a fault in the first of them is reported as such.
func (p *parser) fitsBetter(one, other int) bool {
	distance := func(a, b int) int { return max(a-b, b-a) }
	width := p.width()
	if width != one && width != other {
		width = p.next().width()
	}
	return distance(width, one) < distance(width, other)
}

// isWrapped reports whether several lines add up to a machine's row.
func (p *parser) isWrapped(s sizes) bool {
	width := p.width()
	if width >= s.first || width == s.second {
		return false
	}
	for c := p.next(); c.bare() && width < s.first; c = c.next() {
		width += c.width()
	}
	return width == s.first
}

func (p *parser) wrappedRows(rows, width int, take func(row, column int, field string) error) error {
	for row := range rows {
		for filled := 0; filled < width; {
			count := min(max(p.width(), 1), width-filled)
			err := p.row(count,
				func() string { return fmt.Sprintf("the rest of row %d of the times", row+1) },
				func(column int, field string) error { return take(row, filled+column, field) })
			if err != nil {
				return err
			}
			filled += count
		}
	}
	return nil
}

// refuseLeadingVector refuses one number for each job ahead of the jobs' rows,
// since nothing says what they are.
func (p *parser) refuseLeadingVector(s sizes) error {
	if s.first == s.second || s.second == 1 || p.width() != s.first || p.next().width() != s.second || p.next().next().width() != s.second {
		return nil
	}
	return p.errorf("%d numbers without a label stand before the times; if they are due dates, give --format due-first", s.first)
}

// dueFirst reads a line of due dates and then a row for each job.
func (p *parser) dueFirst(s sizes) error {
	d := p.draft
	d.Dialect, d.Layout = "due dates before a matrix", "rows are jobs"
	if err := p.resize(s.first, s.second); err != nil {
		return err
	}
	if err := p.vector(&d.Due, "the due dates"); err != nil {
		return err
	}
	return p.rows(d.Jobs, d.Machines, "the times", func(job, machine int, field string) error {
		return p.store(&d.Times, job*d.Machines+machine, field)
	})
}
