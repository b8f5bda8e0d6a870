// Package benchmark reads the text files of the research literature. All state
// the numbers of jobs and machines and then give the times, separated by blanks:
// as a matrix (Taillard), as pairs of machine and time (OR-Library, VRF) or job by
// job (ParadisEO). Sections of due dates or setup times may follow.
package benchmark

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/lines"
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
	lines.Cursor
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
	p := parser{Options: options, Cursor: lines.Start(content), mark: mark}
	var starts []lines.Cursor
	var names []string
	for len(names) == 0 || p.hasMore() {
		if len(names) == draft.MaxInstances {
			return nil, errors.New("the file holds more than the limit of 10,000 instances")
		}
		starts = append(starts, p.Cursor)
		if err := p.instance(len(names) == 0); err != nil {
			return nil, err
		}
		names = append(names, p.draft.Name)
	}
	index, err := sheet.Choose(part, names)
	if err != nil {
		return nil, err
	}
	end := p.Cursor
	if index != len(names)-1 {
		p.Cursor = starts[index]
		if err := p.instance(index == 0); err != nil {
			return nil, err
		}
	}
	for ; !end.Done(); end = end.Next() {
		if end.HasDigit() {
			p.draft.Notef("left out the text after the data, from line %d: %s", end.Number, text.Quote(end.Line))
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
	for c := p.Cursor; !c.Done(); c = c.Next() {
		if !lines.IsProse(c) {
			return true
		}
	}
	return false
}

// setting matches the likes of "factories = 2" and "LB 2751".
var setting = regexp.MustCompile(`^\D{1,40}[=:\s]\d+$`)

const mostNoted = 5

func (p *parser) instance(isFirst bool) error {
	p.draft, p.refusal = &draft.Draft{}, nil
	var label string
	for ; !p.Done() && lines.IsProse(p.Cursor); p.Cursor = p.Next() {
		name := lines.InstanceName(p.Line)
		p.draft.Name = cmp.Or(name, p.draft.Name)
		label = p.Line
		if setting.MatchString(label) && name == "" && len(p.draft.Entries) < mostNoted {
			p.draft.Notef("left out line %d: %s", p.Number, text.Quote(label))
		}
	}
	if p.Done() {
		return errors.New("there is no line with the numbers of jobs and machines")
	}
	s, ok := lines.ReadSizes(p.Cursor)
	switch {
	case !ok && isFirst:
		return p.Errorf("%s should be the numbers of jobs and machines", text.Quote(p.Line))
	case !ok || !isFirst && s.End.Done():
		return p.Errorf("%s follows a complete instance, and mh cannot tell what these numbers are", text.Quote(p.Line))
	}
	s.ApplyLabel(label)
	if s.Extras != nil {
		p.draft.Notef("left out %s after the sizes, taken for a seed or bounds", strings.Join(s.Extras, " "))
	}
	if p.draft.Name == "" {
		p.draft.Name = strings.Clone(s.Name)
	}
	if err := p.body(s); err != nil {
		if !isFirst && !s.Labelled {
			return fmt.Errorf("line %d follows a complete instance, but does not start another: %w", s.Line, err)
		}
		return err
	}
	if err := p.sections(); err != nil {
		return err
	}
	p.skipAnswers()
	return nil
}

func (p *parser) body(s lines.Sizes) error {
	if err := checkSizes(s); err != nil {
		return fmt.Errorf("line %d: %w", s.Line, err)
	}
	for p.Cursor = s.End; !p.Done() && !p.HasDigit(); {
		p.Cursor = p.Next() // "processing times :"
	}
	switch dialect := p.Dialect; {
	case p.Done():
		return fmt.Errorf("the file ends after the sizes on line %d, without any times", s.Line)
	case dialect == ParadisEO, dialect == 0 && isParadisEO(p.Cursor, s):
		return p.paradisEO(s)
	case dialect == DueFirst:
		return p.dueFirst(s)
	case p.Width() == 1 && min(s.First, s.Second) > 1 && p.Next().Width() > 1:
		return factories(p.Number, p.Line)
	case dialect == 0 && len(s.Extras) == 1 && len(s.Extras[0]) == 1 && s.Extras[0] > "1":
		return factories(s.Line, s.Extras[0])
	case dialect == Pairs, dialect == 0 && (isPairs(p.Cursor, s) || p.holdsStreamOfPairs(s)):
		return p.pairs(s)
	}
	return p.matrix(s)
}

func factories(line int, count string) error {
	return fmt.Errorf("line %d: the lone %s after the sizes looks like the number of factories of a distributed flowshop, which mh does not solve", line, text.Quote(count))
}

// checkSizes refuses sizes that are beyond the limits whichever comes first.
func checkSizes(s lines.Sizes) error {
	if !s.Labelled && draft.CheckSize(s.Second, s.First) == nil {
		return nil
	}
	return draft.CheckSize(s.First, s.Second)
}
