package benchmark

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/lines"
)

// matrix reads a row of times for each job, or for each machine.
func (p *parser) matrix(s lines.Sizes) error {
	s.Taillard = s.Taillard && p.Dialect != Matrix || p.Dialect == Taillard
	wrapped := s.Taillard && p.Rows != draft.Jobs && p.isWrapped(s)
	if !wrapped && p.holdsStream(s, s.First*s.Second) {
		return p.matrixStream(s)
	}
	rows, width := s.Second, s.First
	if !wrapped {
		if err := p.refuseLeadingVector(s); err != nil {
			return err
		}
		if p.fitsBetter(s.Second, s.First) {
			rows, width = s.First, s.Second
		}
	}
	orientation, ambiguity := draft.Orient(s.First, s.Second, rows, s.Labelled, p.Rows)
	p.draft.Dialect = "a matrix under its sizes"
	if s.Taillard && width == s.First && p.Rows != draft.Jobs {
		orientation, ambiguity, p.draft.Dialect = draft.Machines, nil, "Taillard's format"
	}
	if ambiguity != nil {
		p.refusal = fmt.Errorf("line %d: %w", s.Line, ambiguity)
		orientation = draft.Jobs
		if rows < width {
			orientation = draft.Machines
		}
	}
	if wrapped {
		return p.times(rows, width, orientation, p.stream)
	}
	if p.Dialect == 0 && rows == s.First && looksLikePairs(p.Cursor, s) {
		p.draft.Warnf("the file is read as a matrix of times, but also fits a job shop in pairs of machine and time; give --format matrix, or --problem jobshop --format jsp")
	}
	return p.times(rows, width, orientation, p.rows)
}

// looksLikePairs reports whether every other number in each job's row is a different
// machine, and most of the others are too large to be one.
func looksLikePairs(c lines.Cursor, s lines.Sizes) bool {
	if s.Second < 4 || s.Second%2 == 1 || s.First < 2 {
		return false
	}
	large := 0
	for range s.First {
		var route []int
		for pair := range slices.Chunk(strings.Fields(c.Line), 2) {
			machine, ok := lines.Size(pair[0])
			if !ok || machine > s.Second || slices.Contains(route, machine) {
				return false
			}
			if time, _ := lines.Size(pair[len(pair)-1]); time > s.Second {
				large++
			}
			route = append(route, machine)
		}
		c = c.Next()
	}
	return large > s.First*s.Second/4
}

// matrixStream reads times whose line ends do not mark the rows.
func (p *parser) matrixStream(s lines.Sizes) error {
	p.draft.Dialect = "a list of times under its sizes"
	if p.Rows == "" && min(s.First, s.Second) > 1 {
		p.refusal = p.Errorf("the %d times are not broken into a line for each job or machine; give --rows jobs if they run job by job, or --rows machines if machine by machine",
			s.First*s.Second)
	}
	if p.Rows == draft.Machines {
		return p.times(s.Second, s.First, draft.Machines, p.stream)
	}
	return p.times(s.First, s.Second, draft.Jobs, p.stream)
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
	width := p.Width()
	if width != one && width != other {
		width = p.Next().Width()
	}
	return distance(width, one) < distance(width, other)
}

// isWrapped reports whether several lines add up to a machine's row.
func (p *parser) isWrapped(s lines.Sizes) bool {
	width := p.Width()
	if width >= s.First || width == s.Second {
		return false
	}
	for c := p.Next(); c.Bare() && width < s.First; c = c.Next() {
		width += c.Width()
	}
	return width == s.First
}

// refuseLeadingVector refuses one number for each job ahead of the jobs' rows,
// since nothing says what they are.
func (p *parser) refuseLeadingVector(s lines.Sizes) error {
	if s.First == s.Second || s.Second == 1 || p.Width() != s.First || p.Next().Width() != s.Second || p.Next().Next().Width() != s.Second {
		return nil
	}
	return p.Errorf("%d numbers without a label stand before the times; if they are due dates, give --format due-first", s.First)
}

// dueFirst reads a line of due dates and then a row for each job.
func (p *parser) dueFirst(s lines.Sizes) error {
	d := p.draft
	d.Dialect = "due dates before a matrix"
	if err := p.resize(s.First, s.Second); err != nil {
		return err
	}
	if err := p.vector(&d.Due, "the due dates"); err != nil {
		return err
	}
	return p.times(d.Jobs, d.Machines, draft.Jobs, p.rows)
}
