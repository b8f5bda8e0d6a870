package benchmark

import (
	"regexp"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/number"
)

// sizes is the head of an instance.
type sizes struct {
	first, second int
	// labelled is set if words say that first counts the jobs.
	labelled bool
	// taillard is set for Taillard's label, or his seed and bounds.
	taillard bool
	// extras holds the numbers that follow the sizes.
	extras []string
	name   string
	line   int
	end    cursor // the line after the sizes
}

var keyedSize = regexp.MustCompile(`(?i)^(?:(?:number of|num|nb?|no\.? of)[ _]?)?(jobs|machines|n|m)\s*[=: ]\s*(\d{1,18});?$`)

// readSizes recognises "20 5", perhaps with more numbers or a name after it, the
// same on two lines, and "jobs = 20" with "machines = 5".
func readSizes(c cursor) (sizes, bool) {
	const longestLine, mostFields = 200, 6
	if len(c.line) > longestLine || c.done() {
		return sizes{}, false
	}
	if keyedSize.MatchString(c.line) {
		return readKeyedSizes(c)
	}
	s := sizes{line: c.number, end: c.next()}
	fields := strings.Fields(c.line)
	if len(fields) == 1 {
		fields, s.end = append(fields, s.end.line), s.end.next()
	}
	var firstOK, secondOK bool
	s.first, firstOK = size(fields[0])
	s.second, secondOK = size(fields[1])
	for _, extra := range fields[2:] {
		if number.Is(extra) {
			s.extras = append(s.extras, extra)
		} else if s.name == "" {
			s.name = extra
		}
	}
	s.taillard = len(s.extras) > 1
	return s, firstOK && secondOK && len(fields) <= mostFields
}

func readKeyedSizes(c cursor) (sizes, bool) {
	one, other := keyedSize.FindStringSubmatch(c.line), keyedSize.FindStringSubmatch(c.next().line)
	isMachines := func(match []string) bool { return strings.EqualFold(match[1][:1], "m") }
	if other == nil || isMachines(one) == isMachines(other) {
		return sizes{}, false
	}
	if isMachines(one) {
		one, other = other, one
	}
	s := sizes{labelled: true, line: c.number, end: c.next().next()}
	s.first, _ = size(one[2])
	s.second, _ = size(other[2])
	return s, true
}

func size(field string) (int, bool) {
	n, err := number.Parse(field, '.')
	return int(n.Units), err == nil && n.Places == 0
}

var (
	jobsFirst     = regexp.MustCompile(`(?i)^[\pL .]*jobs[\pL ,;.\s]*machines\D*$`)
	machinesFirst = regexp.MustCompile(`(?i)^[\pL .]*machines[\pL ,;.\s]*jobs\D*$`)
)

// applyLabel takes the line above the sizes into account.
func (s *sizes) applyLabel(label string) {
	switch {
	case s.labelled:
	case jobsFirst.MatchString(label):
		s.labelled = true
		s.taillard = s.taillard || strings.HasPrefix(strings.ToLower(label), "number of jobs")
	case machinesFirst.MatchString(label):
		s.labelled, s.first, s.second = true, s.second, s.first
	}
}

// check refuses sizes that are beyond the limits whichever comes first.
func (s *sizes) check() error {
	if !s.labelled && draft.CheckSize(s.second, s.first) == nil {
		return nil
	}
	return draft.CheckSize(s.first, s.second)
}
