package benchmark

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/lines"
)

// isPairs reports whether the rows alternate between a machine and a time. With
// twice as many jobs as machines a machine's row of times is as long, so there
// the numbers must name each machine once.
func isPairs(c lines.Cursor, s lines.Sizes) bool {
	width := 2 * s.Second
	if width != s.First {
		return c.Width() == width || c.Width() != s.First && c.Width() != s.Second && c.Next().Width() == width
	}
	rows, routes := 0, 0
	for ; rows < s.First && c.Width() == width; c = c.Next() {
		rows++
		if routeOf(c.Line, s.Second, 2) != nil {
			routes++
		}
	}
	return 2*routes > rows && (rows > s.Second || s.Second > 2 && routes == rows)
}

// holdsStreamOfPairs reports whether the pairs of all jobs come next, with several
// jobs to a line.
func (p *parser) holdsStreamOfPairs(s lines.Sizes) bool {
	return p.Width() > 2*s.Second && p.Width() != s.First && p.holdsStream(s, 2*s.First*s.Second)
}

// routeOf returns the machines that stand on a line, stride fields apart, or nil
// unless they are each of those numbered from 0 or from 1, once.
func routeOf(line string, machines, stride int) []int {
	var route []int
	index := 0
	for field := range strings.FieldsSeq(line) {
		if machine, ok := lines.Size(field); index%stride == 0 && ok {
			route = append(route, machine)
		}
		index++
		if len(route) > machines {
			return nil
		}
	}
	if len(route) != machines || !isPermutation(route) {
		return nil
	}
	return route
}

// isPermutation reports whether values are the numbers from 0 or from 1 on, each once.
func isPermutation(values []int) bool {
	sorted := slices.Compact(slices.Sorted(slices.Values(values)))
	return len(sorted) == len(values) && len(sorted) > 0 && sorted[0] <= 1 && sorted[len(sorted)-1] == sorted[0]+len(sorted)-1
}

// pairs reads, for each job, the machine and the time of each of its steps.
func (p *parser) pairs(s lines.Sizes) error {
	d := p.draft
	if p.Rows == draft.Machines {
		return errors.New("--rows machines contradicts the file, whose rows are jobs with pairs of machine and time")
	}
	if err := p.resize(s.First, s.Second); err != nil {
		return err
	}
	first := p.Cursor
	route := make([]int, d.Machines)
	read := p.rows
	if p.holdsStream(s, 2*d.Jobs*d.Machines) {
		read = p.stream
	}
	err := read(d.Jobs, 2*d.Machines, "the pairs of machine and time", func(job, column int, field string) error {
		step := column / 2
		if column%2 == 1 {
			return p.store(&d.Times, job*d.Machines+step, field)
		}
		machine, ok := lines.Size(field)
		switch {
		case !ok || machine > d.Machines:
			return fmt.Errorf("is not the number of one of the %d machines", d.Machines)
		case job == 0:
			route[step] = machine
		case machine != route[step] && p.refusal == nil:
			p.refusal = fmt.Errorf("%s: %w: the jobs visit the machines in different orders (step %d of job %d is on machine %d, that of job 1 on machine %d)",
				lines.Place{Line: p.Number, Column: column + 1}, draft.ErrJobShop, step+1, job+1, machine, route[step])
		}
		return nil
	})
	if err != nil && p.Dialect == 0 && d.Jobs == 2*d.Machines {
		return fmt.Errorf("%w (if the rows are machines, give --format matrix)", err)
	} else if err != nil {
		return err
	}
	if p.refusal == nil && !isPermutation(route) {
		return first.Errorf("%w: the pairs of machine and time do not name each of the %d machines once", draft.ErrJobShop, d.Machines)
	}
	d.Dialect = "OR-Library's and VRF's pairs of machine and time"
	d.Layout = fmt.Sprintf("rows are jobs, machines count from %d", slices.Min(route))
	if !slices.IsSorted(route) {
		for _, machine := range route {
			d.MachineNames = append(d.MachineNames, strconv.Itoa(machine))
		}
		d.Notef("every job visits the machines in the order %s", strings.Join(d.MachineNames, ", "))
	}
	return nil
}
