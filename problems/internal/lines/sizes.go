package lines

import (
	"regexp"
	"strings"

	"example.com/mh/problems/internal/number"
)

// Sizes is the head of an instance.
type Sizes struct {
	First, Second int
	// Labelled is set if words say that First counts the jobs.
	Labelled bool
	// Taillard is set for Taillard's label, or his seed and bounds.
	Taillard bool
	// Extras holds the numbers that follow the sizes, and Name the first word that does.
	Extras []string
	Name   string
	// Line is the number of their line, and End stands on the line after them.
	Line int
	End  Cursor
}

var keyedSize = regexp.MustCompile(`(?i)^(?:(?:number of|num|nb?|no\.? of)[ _]?)?(jobs|machines|n|m)\s*[=: ]\s*(\d{1,18});?$`)

// ReadSizes recognises "20 5", perhaps with more numbers or a name after it, the
// same on two lines, and "jobs = 20" with "machines = 5".
func ReadSizes(c Cursor) (Sizes, bool) {
	const longestLine, mostFields = 200, 6
	if len(c.Line) > longestLine || c.Done() {
		return Sizes{}, false
	}
	if keyedSize.MatchString(c.Line) {
		return readKeyedSizes(c)
	}
	s := Sizes{Line: c.Number, End: c.Next()}
	fields := strings.Fields(c.Line)
	if len(fields) == 1 {
		fields, s.End = append(fields, s.End.Line), s.End.Next()
	}
	var firstOK, secondOK bool
	s.First, firstOK = Size(fields[0])
	s.Second, secondOK = Size(fields[1])
	for _, extra := range fields[2:] {
		if number.Is(extra) {
			s.Extras = append(s.Extras, extra)
		} else if s.Name == "" {
			s.Name = extra
		}
	}
	s.Taillard = len(s.Extras) > 1
	return s, firstOK && secondOK && len(fields) <= mostFields
}

func readKeyedSizes(c Cursor) (Sizes, bool) {
	one, other := keyedSize.FindStringSubmatch(c.Line), keyedSize.FindStringSubmatch(c.Next().Line)
	isMachines := func(match []string) bool { return strings.EqualFold(match[1][:1], "m") }
	if other == nil || isMachines(one) == isMachines(other) {
		return Sizes{}, false
	}
	if isMachines(one) {
		one, other = other, one
	}
	s := Sizes{Labelled: true, Line: c.Number, End: c.Next().Next()}
	s.First, _ = Size(one[2])
	s.Second, _ = Size(other[2])
	return s, true
}

// Size reads a field that holds a whole number.
func Size(field string) (int, bool) {
	n, err := number.Parse(field, '.')
	return int(n.Units), err == nil && n.Places == 0
}

var (
	jobsFirst     = regexp.MustCompile(`(?i)^[\pL .]*jobs[\pL ,;.\s]*machines\D*$`)
	machinesFirst = regexp.MustCompile(`(?i)^[\pL .]*machines[\pL ,;.\s]*jobs\D*$`)
)

// ApplyLabel takes the line above the sizes into account.
func (s *Sizes) ApplyLabel(label string) {
	switch {
	case s.Labelled:
	case jobsFirst.MatchString(label):
		s.Labelled = true
		s.Taillard = s.Taillard || strings.HasPrefix(strings.ToLower(label), "number of jobs")
	case machinesFirst.MatchString(label):
		s.Labelled, s.First, s.Second = true, s.Second, s.First
	}
}

// IsProse reports whether a line can be passed over without losing data.
func IsProse(c Cursor) bool {
	if _, ok := ReadSizes(c); ok {
		return false
	}
	fields, numbers := c.Count()
	return numbers < fields && (numbers < 3 || 2*numbers < fields)
}

var instanceName = regexp.MustCompile(`(?i)^instance\s+(\S+)$`)

// InstanceName returns the name in a line such as "instance car1", and else "".
func InstanceName(line string) string {
	if match := instanceName.FindStringSubmatch(line); match != nil {
		return strings.Clone(match[1])
	}
	return ""
}
