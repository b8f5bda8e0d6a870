package benchmark

import (
	"strings"

	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// skipAnswers passes over what some files give after an instance: labels such as
// "neh:", each followed by a value, an order of the jobs, or both.
func (p *parser) skipAnswers() {
	for c := p.cursor; !c.done() && !c.bare(); {
		end, ok := answerEnd(c, p.draft.Jobs)
		if !ok && !isProse(c) {
			return
		}
		if ok {
			p.draft.Notef("left out the answer from line %d on: %s", c.number, text.Quote(c.line))
			p.cursor, c = end, end
		} else {
			c = c.next()
		}
	}
}

// answerEnd returns the line after the answer whose label c stands on.
func answerEnd(c cursor, jobs int) (end cursor, ok bool) {
	label, inline, _ := strings.Cut(strings.Replace(c.line, "=", ":", 1), ":")
	if h := heading.Of(label); max(h.Kind, h.Hint) >= heading.Due && max(h.Kind, h.Hint) <= heading.Setup {
		return c, false // It may be data of the instance.
	}
	if _, startsInstance := readSizes(c); startsInstance {
		return c, false
	}
	if order, isOrder := appendOrder(nil, inline); isOrder && len(order) == jobs && isPermutation(order) {
		return c.next(), true
	}
	end = skipValue(c.next())
	var order []int
	for line, isOrder := end, true; isOrder && len(order) < jobs && !line.done(); {
		order, isOrder = appendOrder(order, line.line)
		line = line.next()
		if isOrder && len(order) == jobs && isPermutation(order) && (jobs > 2 || !line.bare()) {
			return skipValue(line), true
		}
	}
	return end, c.next().bare() && !end.bare()
}

// skipValue passes over a line with one number, unless that starts the sizes.
func skipValue(c cursor) cursor {
	if _, startsInstance := readSizes(c); c.width() == 1 && c.bare() && !startsInstance {
		return c.next()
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
