package gantt

import (
	"fmt"
	"slices"
	"strings"
)

func (d *drawing) heading() {
	room := pageWidth - 2*margin
	if d.Calendar != nil {
		d.text("period last", pageWidth-margin, d.y+16, d.Period())
		room -= textWidth(d.Period(), 14) + 30
	}
	d.text("title", margin, d.y+16, shorten(d.Instance, 20, room))
	facts := []string{count(len(d.Jobs), "job") + " on " + count(d.CopyCount(), "machine")}
	for _, value := range d.Values {
		if value.Objective != "makespan" && value.Objective != "late_jobs" {
			facts = append(facts, strings.ReplaceAll(value.Objective, "_", " ")+" "+value.Value)
		}
	}
	facts = append(facts, strings.TrimSpace("makespan "+d.Text(d.makespan)+" "+shorten(d.Unit, labelSize, 80)))
	if len(d.pauses) > 0 {
		facts[len(facts)-1] += " of working time"
	}
	if d.HasDueDates() {
		facts = append(facts, count(len(d.Late()), "job")+" late")
	}
	d.text("facts", margin, d.y+38, shorten(strings.Join(facts, "  ·  "), 11, pageWidth-2*margin))
	d.y += 56
	d.familyKeys()
}

// familyKeys names the colours, unless there are too many families for them.
func (d *drawing) familyKeys() {
	if len(d.families) == 0 || len(d.families) > len(palette) {
		return
	}
	x := margin
	for index, family := range d.families {
		name := shorten(family, 11, 160)
		width := 22 + textWidth(name, 11)
		if x+width > pageWidth-margin {
			x, d.y = margin, d.y+18
		}
		d.swatch("", palette[index])(x+8, d.y)
		d.text("faint", x+22, d.y+4, name)
		x += width + 14
	}
	d.y += 18
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// A key explains one kind of mark, which draw makes at a point.
type key struct {
	meaning string
	draw    func(x, y float64)
}

// swatch returns what draws a sample of a class of rectangles.
func (d *drawing) swatch(class, colour string) func(x, y float64) {
	return func(x, y float64) {
		d.printf(`<g fill="%s">`, colour)
		d.rect(class, x-8, y-5, 16, 10, "")
		d.printf("</g>")
	}
}

// caption starts a section of the chart, with its keys at the right.
func (d *drawing) caption(title, remark string, keys ...key) {
	d.line("rule", margin, d.y+1, pageWidth-margin, d.y+1)
	d.y += 22
	d.text("caption", margin, d.y, title)
	x := pageWidth - margin
	for _, k := range slices.Backward(keys) {
		x -= textWidth(k.meaning, 11)
		d.text("faint", x, d.y, k.meaning)
		k.draw(x-14, d.y-4)
		x -= 34
	}
	d.remark(title, d.y, remark)
	d.y += 8
}

// remark writes some words after the title of a caption.
func (c *canvas) remark(title string, y float64, words string) {
	c.text("faint", margin+textWidth(title, 14)+12, y, words)
}

// closedKeys explains closed time, if any is drawn.
func (d *drawing) closedKeys(a axis, withLanes bool) []key {
	if len(a.pauses) == 0 && (!withLanes || !slices.ContainsFunc(d.lanes, func(l lane) bool { return len(l.closed) > 0 })) {
		return nil
	}
	return []key{{"closed", d.swatch("closed", "none")}}
}

func (d *drawing) frozenKeys() []key {
	if !d.Jobs[0].Frozen {
		return nil
	}
	return []key{{"frozen", d.swatch("frozen", "#fff")}}
}
