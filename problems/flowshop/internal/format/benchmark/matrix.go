package benchmark

import (
	"fmt"

	"example.com/mh/problems/flowshop/internal/format/draft"
)

// matrix reads a row of times for each job, or for each machine.
func (p *parser) matrix(s sizes) error {
	s.taillard = s.taillard && p.Dialect != Matrix || p.Dialect == Taillard
	wrapped := s.taillard && p.Rows != draft.Jobs && p.isWrapped(s)
	if !wrapped && p.holdsStream(s, s.first*s.second) {
		return p.matrixStream(s)
	}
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
		orientation = draft.Jobs
		if rows < width {
			orientation = draft.Machines
		}
	}
	if wrapped {
		return p.times(rows, width, orientation, p.stream)
	}
	return p.times(rows, width, orientation, p.rows)
}

// matrixStream reads times whose line ends do not mark the rows.
func (p *parser) matrixStream(s sizes) error {
	p.draft.Dialect = "a list of times under its sizes"
	if p.Rows == "" && min(s.first, s.second) > 1 {
		p.refusal = p.errorf("the %d times are not broken into a line for each job or machine; give --rows jobs if they run job by job, or --rows machines if machine by machine",
			s.first*s.second)
	}
	if p.Rows == draft.Machines {
		return p.times(s.second, s.first, draft.Machines, p.stream)
	}
	return p.times(s.first, s.second, draft.Jobs, p.stream)
}

// A rowReader passes each field of count rows to take.
type rowReader func(count, width int, what string, take func(row, column int, field string) error) error

// times reads the matrix of times.
func (p *parser) times(rows, width int, orientation draft.Rows, read rowReader) error {
	p.draft.Layout = "rows are " + string(orientation)
	jobs, machines, rowStep, columnStep := rows, width, width, 1
	if orientation == draft.Machines {
		jobs, machines, rowStep, columnStep = width, rows, 1, rows
	}
	if err := p.resize(jobs, machines); err != nil {
		return err
	}
	return read(rows, width, "the times", func(row, column int, field string) error {
		return p.store(&p.draft.Times, row*rowStep+column*columnStep, field)
	})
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
	d.Dialect = "due dates before a matrix"
	if err := p.resize(s.first, s.second); err != nil {
		return err
	}
	if err := p.vector(&d.Due, "the due dates"); err != nil {
		return err
	}
	return p.times(d.Jobs, d.Machines, draft.Jobs, p.rows)
}
