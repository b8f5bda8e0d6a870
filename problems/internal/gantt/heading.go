package gantt

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/schedule"
	"example.com/mh/problems/internal/text"
)

// heading writes the title, the main figures and the colours of the families.
func (c *chart) heading() {
	room := pageWidth - 2*margin
	if c.Clock != nil {
		c.text("period last", pageWidth-margin, c.y+16, c.Period())
		room -= textWidth(c.Period(), 14) + 30
	}
	c.text("title", margin, c.y+16, shorten(c.Instance, 20, room))
	machines := slices.DeleteFunc(slices.Clone(c.Machines), func(m schedule.Machine) bool { return m.Role != schedule.Works })
	facts := []string{text.Count(len(c.Jobs), c.JobNoun()) + " on " + text.Count(len(machines), "machine")}
	for _, value := range c.Values {
		if value.Objective != "makespan" && value.Objective != "late_jobs" {
			facts = append(facts, strings.ReplaceAll(value.Objective, "_", " ")+" "+value.Value)
		}
	}
	facts = append(facts, strings.TrimSpace("makespan "+c.Text(c.time.makespan)+" "+shorten(c.Unit, labelSize, 80)))
	if len(c.time.pauses) > 0 {
		facts[len(facts)-1] += " of working time"
	}
	if c.HasDueDates() {
		facts = append(facts, text.Count(len(c.Late()), c.JobNoun())+" late")
	}
	c.text("facts", margin, c.y+38, shorten(strings.Join(facts, "  ·  "), 11, pageWidth-2*margin))
	c.y += 56
	c.familyKeys()
}

// familyKeys names the colours, unless there are too many families for them.
func (c *chart) familyKeys() {
	if len(c.looks.families) == 0 || len(c.looks.families) > len(palette) {
		return
	}
	x := margin
	for index, family := range c.looks.families {
		name := shorten(family, 11, 160)
		width := 22 + textWidth(name, 11)
		if x+width > pageWidth-margin {
			x, c.y = margin, c.y+18
		}
		c.swatch("", palette[index])(x+8, c.y)
		c.text("faint", x+22, c.y+4, name)
		x += width + 14
	}
	c.y += 18
}
