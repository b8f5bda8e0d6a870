// Package benchmark reads the text files of the research literature. All state
// the numbers of jobs and machines and then give the times, separated by blanks:
// as a matrix (Taillard), as pairs of machine and time (OR-Library, VRF) or job by
// job (ParadisEO). Sections of due dates or setup times may follow.
package benchmark

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// A Dialect is an arrangement of the times. The zero Dialect is told from the file.
type Dialect int

// The dialects that can be asked for.
const (
	Taillard Dialect = iota + 1
	Pairs
	Matrix
	ParadisEO
	DueFirst
)

// Options override what is otherwise told from the file.
type Options struct {
	Dialect Dialect
	Rows    draft.Rows
}

// A parser reads one instance after another.
type parser struct {
	Options
	cursor
	mark  byte
	draft *draft.Draft
	// refusal is why the current instance cannot be used as it was read. It does not
	// keep the instances after it from being found.
	refusal error
}

// Read returns the instance that part selects.
func Read(content, part string, options Options) (*draft.Draft, error) {
	mark, markNote, err := decimalMark(content)
	if err != nil {
		return nil, err
	}
	p := parser{Options: options, cursor: start(content), mark: mark}
	var starts []cursor
	var names []string
	for len(names) == 0 || p.hasMore() {
		if len(names) == draft.MaxInstances {
			return nil, errors.New("the file holds more than the limit of 10,000 instances")
		}
		starts = append(starts, p.cursor)
		if err := p.instance(len(names) == 0); err != nil {
			return nil, err
		}
		names = append(names, p.draft.Name)
	}
	index, err := sheet.Choose(part, names)
	if err != nil {
		return nil, err
	}
	end := p.cursor
	if index != len(names)-1 {
		p.cursor = starts[index]
		if err := p.instance(index == 0); err != nil {
			return nil, err
		}
	}
	for ; !end.done(); end = end.next() {
		if end.hasDigit() {
			p.draft.Notef("left out the text after the data, from line %d: %s", end.number, text.Quote(end.line))
			break
		}
	}
	if markNote != "" {
		p.draft.Notef("%s", markNote)
	}
	p.draft.Name = ""
	p.draft.Among(names, index)
	return p.draft, p.refusal
}

// hasMore reports whether anything but remarks is left.
func (p *parser) hasMore() bool {
	for c := p.cursor; !c.done(); c = c.next() {
		if !isProse(c) {
			return true
		}
	}
	return false
}

// isProse reports whether a line can be passed over without losing data.
func isProse(c cursor) bool {
	if _, ok := readSizes(c); ok {
		return false
	}
	fields, numbers := c.count()
	return numbers < fields && (numbers < 3 || 2*numbers < fields)
}

var (
	instanceName = regexp.MustCompile(`(?i)^instance\s+(\S+)$`)
	// setting matches the likes of "factories = 2" and "LB 2751".
	setting = regexp.MustCompile(`^\D{1,40}[=:\s]\d+$`)
)

const mostNoted = 5

func (p *parser) instance(isFirst bool) error {
	p.draft, p.refusal = &draft.Draft{}, nil
	var label string
	for ; !p.done() && isProse(p.cursor); p.cursor = p.next() {
		if match := instanceName.FindStringSubmatch(p.line); match != nil {
			p.draft.Name = strings.Clone(match[1])
		}
		label = p.line
		if setting.MatchString(label) && !instanceName.MatchString(label) && len(p.draft.Entries) < mostNoted {
			p.draft.Notef("left out line %d: %s", p.number, text.Quote(label))
		}
	}
	if p.done() {
		return errors.New("there is no line with the numbers of jobs and machines")
	}
	s, ok := readSizes(p.cursor)
	switch {
	case !ok && isFirst:
		return p.errorf("%s should be the numbers of jobs and machines", text.Quote(p.line))
	case !ok || !isFirst && s.end.done():
		return p.errorf("%s follows a complete instance, and mh cannot tell what these numbers are", text.Quote(p.line))
	}
	s.applyLabel(label)
	if s.extras != nil {
		p.draft.Notef("left out %s after the sizes, taken for a seed or bounds", strings.Join(s.extras, " "))
	}
	if p.draft.Name == "" {
		p.draft.Name = strings.Clone(s.name)
	}
	if err := p.body(s); err != nil {
		if !isFirst && !s.labelled {
			return fmt.Errorf("line %d follows a complete instance, but does not start another: %w", s.line, err)
		}
		return err
	}
	if err := p.sections(); err != nil {
		return err
	}
	p.skipAnswers()
	return nil
}

func (p *parser) body(s sizes) error {
	if err := s.check(); err != nil {
		return fmt.Errorf("line %d: %w", s.line, err)
	}
	for p.cursor = s.end; !p.done() && !p.hasDigit(); {
		p.cursor = p.next() // "processing times :"
	}
	switch dialect := p.Dialect; {
	case p.done():
		return fmt.Errorf("the file ends after the sizes on line %d, without any times", s.line)
	case dialect == ParadisEO, dialect == 0 && isParadisEO(p.cursor, s):
		return p.paradisEO(s)
	case dialect == DueFirst:
		return p.dueFirst(s)
	case p.width() == 1 && min(s.first, s.second) > 1 && p.next().width() > 1:
		return factories(p.number, p.line)
	case dialect == 0 && len(s.extras) == 1 && len(s.extras[0]) == 1 && s.extras[0] > "1":
		return factories(s.line, s.extras[0])
	case dialect == Pairs, dialect == 0 && (isPairs(p.cursor, s) || p.holdsStreamOfPairs(s)):
		return p.pairs(s)
	}
	return p.matrix(s)
}

func factories(line int, count string) error {
	return fmt.Errorf("line %d: the lone %s after the sizes looks like the number of factories of a distributed flowshop, which mh does not solve", line, text.Quote(count))
}
