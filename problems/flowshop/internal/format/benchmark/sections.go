package benchmark

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/lines"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

var errRoutes = fmt.Errorf("%w: a list of machines for each job follows the times, as it does in an open shop too", draft.ErrJobShop)

// sections reads what follows the times: due dates, weights, release times and
// setup times.
func (p *parser) sections() error {
	d := p.draft
	if p.hasBareSetups() {
		d.Notef("the %d square matrices with zero diagonals after the times are setup times", d.Machines)
		if err := p.setups(); err != nil {
			return err
		}
	}
	if p.hasBareRoutes() {
		return p.Errorf("%w", errRoutes)
	}
	for !p.Done() && !p.HasDigit() {
		label := p.Cursor
		var filled *number.Series
		read := func() error { return p.vector(filled, text.Quote(label.Line)) }
		switch kind := heading.Of(label.Line).Kind; {
		case strings.EqualFold(strings.Trim(label.Line, " :."), "reldue"):
			filled, read = &d.Due, p.reldue
		case strings.EqualFold(strings.Trim(label.Line, " :"), "machines") && p.Next().Width() == d.Machines:
			return p.Errorf("%w", errRoutes)
		case kind == heading.Setup:
			filled, read = &d.Setups, p.setups
		case kind == heading.Due:
			filled = &d.Due
		case kind == heading.Release:
			filled = &d.Release
		case kind == heading.Weight:
			filled = &d.Weights
		default:
			return nil
		}
		if filled.Values != nil {
			return p.Errorf("%s gives the same data a second time", text.Quote(label.Line))
		}
		p.Cursor = p.Next()
		if err := read(); err != nil {
			return err
		}
	}
	return nil
}

// reldue reads a row for each job: release time, due date, weight of earliness
// and weight of tardiness, each -1 if there is none.
func (p *parser) reldue() error {
	d := p.draft
	var earliness number.Series
	var withoutDue []int
	columns := [...]*number.Series{&d.Release, &d.Due, &earliness, &d.Weights}
	err := p.rows(d.Jobs, len(columns), `"Reldue"`, func(job, column int, field string) error {
		series := columns[column]
		value, err := strconv.ParseFloat(strings.Replace(field, "−", "-", 1), 64)
		absent := err == nil && value == -1
		if job > 0 && series == &d.Weights && absent != (series.Values == nil) {
			return errors.New("leaves some jobs with a weight and others without")
		}
		if absent {
			if series == &d.Due {
				withoutDue = append(withoutDue, job)
			}
			return nil
		}
		if series.Values == nil {
			*series = number.NewSeries(d.Jobs)
		}
		return p.store(series, job, field)
	})
	if d.Due.Values != nil {
		for _, job := range withoutDue {
			d.Due.SetAbsent(job)
		}
	}
	if earliness.Values != nil {
		d.Notef(`left out the third column of "Reldue", the weights of earliness, which no objective uses`)
	}
	return err
}

// hasBareRoutes reports whether a row for each job comes next that lists every
// machine once, and not always in the same order.
func (p *parser) hasBareRoutes() bool {
	var first []int
	c, differ := p.Cursor, false
	for range p.draft.Jobs {
		route := routeOf(c.Line, p.draft.Machines, 1)
		if route == nil {
			return false
		}
		if first == nil {
			first = route
		}
		c, differ = c.Next(), differ || !slices.Equal(route, first)
	}
	return differ
}

// hasBareSetups reports whether a matrix of jobs by jobs with a zero diagonal
// comes next, and a further one if there are further machines.
func (p *parser) hasBareSetups() bool {
	jobs, c := p.draft.Jobs, p.Cursor
	for row := range min(2, p.draft.Machines) * jobs {
		if c.Width() != jobs || strings.Fields(c.Line)[row%jobs] != "0" {
			return false
		}
		c = c.Next()
	}
	return jobs > 1
}

var machineLabel = regexp.MustCompile(`(?i)^m(?:achine)?\s*(\d{1,9})\s*:?$`)

// setups reads, for each machine, the time between each job (row) and the next
// (column). "M0" may stand above a machine's matrix.
func (p *parser) setups() error {
	d := p.draft
	count := d.Machines * d.Jobs * d.Jobs
	if 2*count > 1<<16+p.Left() {
		return p.Errorf("the file ends too soon to hold setup times for %d jobs on %d machines", d.Jobs, d.Machines)
	}
	if d.MachineNames != nil {
		return p.Errorf("setup times need the machines to be numbered in the order in which the jobs visit them")
	}
	d.Setups = number.NewSeries(count)
	base := 0
	for machine := range d.Machines {
		if match := machineLabel.FindStringSubmatch(p.Line); match != nil {
			label, _ := lines.Size(match[1])
			if machine == 0 {
				base = min(label, 1)
			}
			if label != base+machine {
				return p.Errorf("%s stands where the setup times of machine %d belong", text.Quote(p.Line), base+machine)
			}
			p.Cursor = p.Next()
		}
		what := fmt.Sprintf("the setup times of machine %d", base+machine)
		err := p.rows(d.Jobs, d.Jobs, what, func(previous, next int, field string) error {
			if previous == next && field == "-1" {
				return nil
			}
			return p.store(&d.Setups, (machine*d.Jobs+previous)*d.Jobs+next, field)
		})
		if err != nil {
			return err
		}
	}
	return nil
}
