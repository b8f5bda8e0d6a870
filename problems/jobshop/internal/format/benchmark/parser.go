package benchmark

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/mh/problems/internal/lines"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/shop"
)

// A parser reads a file in one dialect.
type parser struct {
	dialect
	// The cursor stands on the line after the row that is being read.
	lines.Cursor
	instances []*Instance
	err       error
	// progress counts the numbers that were right.
	progress int

	// These are of the instance that is being read.
	*Instance
	sizes lines.Sizes
	// lowest is where a machine has the number 0, and highest where one has the number
	// of machines. Each is zero if there is no such place.
	lowest, highest lines.Place
	choices         int

	// fields holds what is left of the row, and place is that of the last one taken.
	fields []string
	place  lines.Place
}

// rows calls read for each of count rows, which must take all its fields. It passes
// over labels, such as "Times". noun says what a row stands for.
func (p *parser) rows(count int, noun string, read func(row int) error) error {
	for row := range count {
		for !p.Done() && !p.HasDigit() {
			p.Cursor = p.Next()
		}
		if p.Done() {
			return fmt.Errorf("the file ends after %d of the %s that line %d announces", row, text.Count(count, noun), p.sizes.Line)
		}
		p.takeLine()
		if err := read(row); err != nil {
			return fmt.Errorf("%w (%s %d)", err, noun, row+1)
		}
		if len(p.fields) > 0 {
			p.place.Column++
			return fmt.Errorf("%s: %s follows the end of %s %d", p.place, text.Quote(p.fields[0]), noun, row+1)
		}
	}
	return nil
}

func (p *parser) takeLine() {
	p.fields, p.place = strings.Fields(p.Line), lines.Place{Line: p.Number}
	p.Cursor = p.Next()
}

// field takes the next field of the row, which should be what.
func (p *parser) field(what string) (string, error) {
	if len(p.fields) == 0 {
		return "", fmt.Errorf("line %d ends after %s, where %s should follow", p.place.Line, text.Count(p.place.Column, "number"), what)
	}
	field := p.fields[0]
	p.fields = p.fields[1:]
	p.place.Column++
	return field, nil
}

// whole takes a whole number from least to most.
func (p *parser) whole(what string, least, most int) (int, error) {
	field, err := p.field(what)
	if err != nil {
		return 0, err
	}
	value, ok := lines.Size(field)
	if !ok || value < least || value > most {
		return 0, fmt.Errorf("%s: %s is not %s, from %d to %d", p.place, text.Quote(field), what, least, most)
	}
	p.progress++
	return value, nil
}

// machine takes the number of a machine, as it is written.
func (p *parser) machine() (int, error) {
	machine, err := p.whole("a machine", 0, p.Machines)
	switch {
	case err != nil:
		return 0, err
	case machine == 0 && p.lowest.Line == 0:
		p.lowest = p.place
	case machine == p.Machines && p.highest.Line == 0:
		p.highest = p.place
	}
	return machine, nil
}

func (p *parser) time() (number.Number, error) {
	field, err := p.field("a time")
	if err != nil {
		return number.Number{}, err
	}
	time, err := number.Parse(field, '.')
	if err != nil || strings.Contains(field, ",") {
		return time, fmt.Errorf("%s: the time %s %w", p.place, text.Quote(field), cmp.Or(err, number.ErrSyntax))
	}
	p.Decimals = max(p.Decimals, time.Places)
	p.progress++
	p.choices++
	if p.choices > shop.MaxModes {
		return time, fmt.Errorf("%s: the file holds more than the limit of %d times", p.place, shop.MaxModes)
	}
	return time, nil
}

// choice takes a pair of machine and time.
func (p *parser) choice() (Choice, error) {
	machine, err := p.machine()
	if err != nil {
		return Choice{}, err
	}
	time, err := p.time()
	return Choice{Machine: machine, Time: time}, err
}

// countFromZero numbers the machines from 0, however the file counts them.
func (p *parser) countFromZero() error {
	first := p.firstMachine
	switch {
	case p.lowest.Line > 0 && p.highest.Line > 0:
		return fmt.Errorf("%s names machine %d and %s machine 0, but there are only %s", p.highest, p.Machines, p.lowest, text.Count(p.Machines, "machine"))
	case p.lowest.Line > 0:
		first = 0
	case p.highest.Line > 0:
		first = 1
	}
	p.Layout = fmt.Sprintf("the file's machine %d is M1", first)
	for _, job := range p.Jobs {
		for _, step := range job.Steps {
			for index := range step {
				step[index].Machine -= first
			}
		}
	}
	return nil
}
