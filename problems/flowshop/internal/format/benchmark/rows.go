package benchmark

import (
	"fmt"
	"strings"

	"example.com/mh/problems/internal/lines"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// row passes each of the width fields of the current line to take, and moves on.
// what names the row in messages.
func (p *parser) row(width int, what func() string, take func(column int, field string) error) error {
	if p.Done() {
		return fmt.Errorf("the file ends at line %d, without %s", p.Number, what())
	}
	column := 0
	for field := range strings.FieldsSeq(p.Line) {
		if column == width {
			return fmt.Errorf("%s: %s is one too many: %s should be %s", lines.Place{Line: p.Number, Column: column + 1}, text.Quote(field), what(), text.Count(width, "number"))
		}
		if err := take(column, field); err != nil {
			return fmt.Errorf("%s: %s %w (in %s)", lines.Place{Line: p.Number, Column: column + 1}, text.Quote(field), err, what())
		}
		column++
	}
	if column < width {
		return fmt.Errorf("%s: a number is missing: %s should be %s, not %d", lines.Place{Line: p.Number, Column: column + 1}, what(), text.Count(width, "number"), column)
	}
	p.Cursor = p.Next()
	return nil
}

// rows reads count rows of the same width, a line each.
func (p *parser) rows(count, width int, what string, take func(row, column int, field string) error) error {
	for row := range count {
		err := p.row(width,
			func() string { return fmt.Sprintf("row %d of the %d of %s", row+1, count, what) },
			func(column int, field string) error { return take(row, column, field) })
		if err != nil {
			return err
		}
	}
	return nil
}

// stream reads count rows of the same width, wherever their lines end.
func (p *parser) stream(count, width int, what string, take func(row, column int, field string) error) error {
	for done := 0; done < count*width; {
		length := min(max(p.Fields(), 1), count*width-done)
		err := p.row(length,
			func() string { return "the rest of " + what },
			func(column int, field string) error { return take((done+column)/width, (done+column)%width, field) })
		if err != nil {
			return err
		}
		done += length
	}
	return nil
}

// holdsStream reports whether the next lines hold exactly count numbers, without
// starting as rows of a job's or a machine's times do.
func (p *parser) holdsStream(s lines.Sizes, count int) bool {
	if width := p.Width(); width == s.First || width == s.Second || width == 2*s.Second && count > s.First*s.Second {
		return false
	}
	c := p.Cursor
	for ; count > 0 && c.Bare(); c = c.Next() {
		count -= c.Fields()
	}
	_, startsInstance := lines.ReadSizes(c)
	return count == 0 && (!c.Bare() || startsInstance && c.Width() != p.Width())
}

// vector reads one value for each job, from one line or from a line each.
func (p *parser) vector(series *number.Series, what string) error {
	jobs := p.draft.Jobs
	*series = number.NewSeries(jobs)
	take := func(row, column int, field string) error { return p.store(series, row+column, field) }
	if p.Width() == 1 {
		return p.rows(jobs, 1, what, take)
	}
	return p.rows(1, jobs, what, take)
}

func (p *parser) store(series *number.Series, index int, field string) error {
	parse := number.Parse
	if series == &p.draft.Due {
		parse = number.ParseSigned // The job is overdue already.
	}
	n, err := parse(field, p.mark)
	if err != nil {
		return err
	}
	return series.Set(index, n)
}

// resize gives the instance its size, unless the rest of the file is too short
// for it: a false size then costs no memory.
func (p *parser) resize(jobs, machines int) error {
	const alwaysTry = 1 << 16
	if count := jobs * machines; count > alwaysTry && count > p.Left() {
		return p.Errorf("the file ends too soon to hold the times of %d jobs on %d machines", jobs, machines)
	}
	return p.draft.Resize(jobs, machines)
}

// decimalMark returns the mark that the file's numbers use, and a note on it.
func decimalMark(content string) (mark byte, note string, err error) {
	var marks number.Marks[lines.Place]
	if !strings.Contains(content, ",") {
		return '.', "", nil
	}
	for c := lines.Start(content); !c.Done(); c = c.Next() {
		if !strings.Contains(c.Line, ",") || !c.Bare() {
			continue
		}
		column := 0
		for field := range strings.FieldsSeq(c.Line) {
			column++
			marks.Observe(field, lines.Place{Line: c.Number, Column: column})
		}
	}
	return marks.Decide(' ')
}
