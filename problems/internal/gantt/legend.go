package gantt

import (
	"slices"

	"example.com/mh/problems/internal/schedule"
)

// A key explains one kind of mark, which draw makes at a point.
type key struct {
	// shown says that the panel has such a mark.
	shown   bool
	meaning string
	draw    func(x, y float64)
}

// swatch returns what draws a sample of a class of rectangles.
func (p *page) swatch(class, colour string) func(x, y float64) {
	return func(x, y float64) {
		p.printf(`<g fill="%s">`, colour)
		p.rect(class, x-8, y-5, 16, 10, "")
		p.printf("</g>")
	}
}

// caption starts a section of the chart, with its keys at the right.
func (p *page) caption(title, remark string, keys ...key) {
	p.line("rule", margin, p.y+1, pageWidth-margin, p.y+1)
	p.y += 22
	p.text("caption", margin, p.y, title)
	x := pageWidth - margin
	for _, k := range slices.Backward(keys) {
		if !k.shown {
			continue
		}
		x -= textWidth(k.meaning, 11)
		p.text("faint", x, p.y, k.meaning)
		k.draw(x-14, p.y-4)
		x -= 34
	}
	p.remark(title, p.y, remark)
	p.y += 8
}

// remark writes some words after the title of a caption.
func (c *canvas) remark(title string, y float64, words string) {
	c.text("faint", margin+textWidth(title, 14)+12, y, words)
}

// laneKeys explains the marks that all lanes on some axes may have.
func (c *chart) laneKeys(axes ...axis) []key {
	return []key{
		{slices.ContainsFunc(c.Machines, func(m schedule.Machine) bool { return m.Ready > 0 }), "not yet free", c.swatch("busy", "none")},
		{len(c.time.closed) > 0 || slices.ContainsFunc(axes, axis.hasBands), "closed", c.swatch("closed", "none")},
		{c.AnyJob(schedule.Job.Frozen), "frozen", c.swatch("frozen", "#fff")},
	}
}

// jobKeys explains the marks of the jobs' rows, of which hairlines have only some.
func (c *chart) jobKeys(a axis, hairlines bool) []key {
	late := func(x, y float64) {
		c.diamond("late", x-6, y, 4.5)
		c.rect("late", x-6, y-1, 15, 2, "")
	}
	between := "waiting between machines"
	if c.HasDetails() {
		between = "in a queue"
	}
	return []key{
		{!hairlines, between, c.swatch("pale", palette[0])},
		c.waitKey(!hairlines),
		{!hairlines && c.HasReleases(), "release", func(x, y float64) { c.rect("mark", x+3, y-6, 1.5, 12, "") }},
		{c.HasDueDates(), "due", func(x, y float64) { c.diamond("mark", x+3, y, 4.5) }},
		{c.HasDueDates(), "late", late},
		{a.hasBands(), "closed", c.swatch("closed", "none")},
		{!hairlines && c.AnyJob(schedule.Job.Frozen), "frozen", c.swatch("frozen", "#fff")},
	}
}
