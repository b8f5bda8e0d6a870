package benchmark

import (
	"strings"

	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/lines"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// skipAnswers passes over what some files give after an instance: labels such as
// "neh:", each followed by a value, an order of the jobs, or both.
func (p *parser) skipAnswers() {
	for c := p.Cursor; !c.Done() && !c.Bare(); {
		end, ok := answerEnd(c, p.draft.Jobs)
		if !ok && !lines.IsProse(c) {
			return
		}
		if ok {
			p.draft.Notef("left out the answer from line %d on: %s", c.Number, text.Quote(c.Line))
			p.Cursor, c = end, end
		} else {
			c = c.Next()
		}
	}
}

// answerEnd returns the line after the answer whose label c stands on.
func answerEnd(c lines.Cursor, jobs int) (end lines.Cursor, ok bool) {
	label, inline, _ := strings.Cut(strings.Replace(c.Line, "=", ":", 1), ":")
	if h := heading.Of(label); max(h.Kind, h.Hint) >= heading.Due && max(h.Kind, h.Hint) <= heading.Setup {
		return c, false // It may be data of the instance.
	}
	if _, startsInstance := lines.ReadSizes(c); startsInstance {
		return c, false
	}
	if order, isOrder := appendOrder(nil, inline); isOrder && len(order) == jobs && isPermutation(order) {
		return c.Next(), true
	}
	end = skipValue(c.Next())
	var order []int
	for line, isOrder := end, true; isOrder && len(order) < jobs && !line.Done(); {
		order, isOrder = appendOrder(order, line.Line)
		line = line.Next()
		if isOrder && len(order) == jobs && isPermutation(order) && (jobs > 2 || !line.Bare()) {
			return skipValue(line), true
		}
	}
	return end, c.Next().Bare() && !end.Bare()
}

// skipValue passes over a line with one number, unless that starts the sizes.
func skipValue(c lines.Cursor) lines.Cursor {
	if _, startsInstance := lines.ReadSizes(c); c.Width() == 1 && c.Bare() && !startsInstance {
		return c.Next()
	}
	return c
}

// appendOrder adds the jobs in a text such as "2 1 3" or "[2, 1, 3]", and reports
// whether it holds nothing else.
func appendOrder(order []int, line string) ([]int, bool) {
	for field := range strings.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(" \t,;[]()", r) }) {
		job, ok := number.Whole(field)
		if !ok || len(order) > shop.MaxJobs {
			return order, false
		}
		order = append(order, int(job))
	}
	return order, true
}
