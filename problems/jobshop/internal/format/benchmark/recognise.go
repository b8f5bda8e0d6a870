package benchmark

import (
	"slices"

	"example.com/mh/problems/internal/flowtable"
	"example.com/mh/problems/internal/lines"
)

// sampleLines is how many lines are looked at for the shape of a file.
const sampleLines = 300

// firstSizes returns the first line of sizes, if only prose stands before it.
func firstSizes(content string) (lines.Sizes, bool) {
	c := lines.Start(content)
	for skipped := 0; skipped < sampleLines && !c.Done() && lines.IsProse(c); skipped++ {
		c = c.Next()
	}
	return lines.ReadSizes(c)
}

// HasSizes reports whether a text starts as a benchmark file does.
func HasSizes(content string) bool {
	sizes, ok := firstSizes(content)
	return ok && (sizes.End.Bare() || sizes.End.Next().Bare())
}

// Recognise reports whether a text is a job shop, perhaps with a fault, and surely
// no flowshop. It leaves out those whose rows are as a flowshop's would be, since
// only the flowshop's reader can tell them apart.
func Recognise(name, content string) bool {
	sizes, ok := firstSizes(content)
	if !ok {
		return isCalledFlexible(name)
	}
	widths := rowWidths(sizes)
	usual := []int{sizes.First, sizes.Second, 2 * sizes.Second, 2 + len(sizes.Extras)}
	startsAsFlowshop := len(widths) == 0 || slices.Contains(usual, widths[0])
	isTooLarge := sizes.First > flowtable.MaxJobs || sizes.Second > flowtable.MaxMachines && slices.Contains(widths, 2*sizes.Second)
	if startsAsFlowshop && !isTooLarge && len(slices.Compact(widths)) <= 1 {
		if !isCalledFlexible(name) && len(sizes.Extras) != 1 {
			return false
		}
		asFlexible, _ := readAll(name, content, flexible.name)
		asGraph, _ := readAll(name, content, graph.name)
		return asFlexible != nil || asGraph != nil
	}
	fitting, closest := readAll(name, content, "")
	if fitting != nil || isCalledFlexible(name) {
		return true
	}
	// Any numbers pass as Taillard's times.
	return !startsAsFlowshop && closest.name != matrices.name && closest.jobsRead() >= evidence
}

// evidence is how many whole routes a file must have before a fault to be taken for a dialect.
const evidence = 2

func (p *parser) jobsRead() int {
	if p.Instance == nil {
		return 0
	}
	return len(p.Jobs)
}

// rowWidths returns those of the first rows of numbers after the sizes.
func rowWidths(sizes lines.Sizes) []int {
	var widths []int
	for c := sizes.End; !c.Done() && len(widths) < min(sizes.First, sampleLines); c = c.Next() {
		switch {
		case c.Bare():
			widths = append(widths, c.Width())
		case widths != nil:
			return widths
		}
	}
	return widths
}
