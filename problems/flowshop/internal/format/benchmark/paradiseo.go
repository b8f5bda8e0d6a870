package benchmark

import (
	"fmt"

	"example.com/mh/problems/internal/lines"
	"example.com/mh/problems/internal/number"
)

// isParadisEO reports whether a seed, a job's index and a due date stand each on
// a line of its own before the first times.
func isParadisEO(c lines.Cursor, s lines.Sizes) bool {
	index := c.Next()
	due := index.Next()
	return s.Second > 1 && c.Width() == 1 && (index.Line == "0" || index.Line == "1") && due.Width() == 1 && due.Next().Width() > 1
}

// paradisEO reads a seed and then, for each job, lines of its index, its due date
// and its times.
func (p *parser) paradisEO(s lines.Sizes) error {
	d := p.draft
	d.Dialect, d.Layout = "ParadisEO's format", "rows are jobs"
	if err := p.resize(s.First, s.Second); err != nil {
		return err
	}
	d.Due = number.NewSeries(d.Jobs)
	p.Cursor = p.Next()
	base, _ := lines.Size(p.Line)
	for job := range d.Jobs {
		of := func(what string) func() string {
			return func() string { return fmt.Sprintf("the %s of job %d", what, job+1) }
		}
		err := p.row(1, of("index"), func(_ int, field string) error {
			if index, ok := lines.Size(field); !ok || index != base+job {
				return fmt.Errorf("should be %d", base+job)
			}
			return nil
		})
		if err == nil {
			err = p.row(1, of("due date"), func(_ int, field string) error { return p.store(&d.Due, job, field) })
		}
		if err == nil {
			err = p.row(d.Machines, of("times"), func(machine int, field string) error {
				return p.store(&d.Times, job*d.Machines+machine, field)
			})
		}
		if err != nil {
			return err
		}
	}
	return nil
}
