package benchmark

import (
	"fmt"

	"example.com/mh/problems/internal/number"
)

// isParadisEO reports whether a seed, a job's index and a due date stand each on
// a line of its own before the first times.
func isParadisEO(c cursor, s sizes) bool {
	index := c.next()
	due := index.next()
	return s.second > 1 && c.width() == 1 && (index.line == "0" || index.line == "1") && due.width() == 1 && due.next().width() > 1
}

// paradisEO reads a seed and then, for each job, lines of its index, its due date
// and its times.
func (p *parser) paradisEO(s sizes) error {
	d := p.draft
	d.Dialect, d.Layout = "ParadisEO's format", "rows are jobs"
	if err := p.resize(s.first, s.second); err != nil {
		return err
	}
	d.Due = number.NewSeries(d.Jobs)
	p.cursor = p.next()
	base, _ := size(p.line)
	for job := range d.Jobs {
		of := func(what string) func() string {
			return func() string { return fmt.Sprintf("the %s of job %d", what, job+1) }
		}
		err := p.row(1, of("index"), func(_ int, field string) error {
			if index, ok := size(field); !ok || index != base+job {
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
