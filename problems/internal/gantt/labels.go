package gantt

import (
	"strconv"
	"strings"
)

// tiny is the size of the smallest type.
const tiny = 9.0

// barLabels collects the labels of a strip, which go on top of all else.
type barLabels struct {
	canvas
	looks jobLooks
	// small allows a name in small type, where a number would fit in large.
	small bool
	// anyNumber is set once a job has been labelled by its position.
	anyNumber bool
	// anyTail is set once a label has left out the start that the names share.
	anyTail bool
}

// add writes the first that fits of a job's name, the name in small type, a good
// part of it, and the job's position or the end of its name.
func (l *barLabels) add(position int, x, y, room, height float64) {
	const roomForPart = 70.0
	job, class, size := &l.looks.jobs[position], "on", 11.0
	if job.Tardiness() > 0 {
		class, room = "on overdue", room/1.1 // That is bold.
	}
	if height < 16 {
		size = tiny
	}
	label, number := shorten(job.Name, labelSize, 400), strconv.Itoa(position+1)
	switch {
	case textWidth(label, size) <= room:
	case textWidth(label, tiny) <= room && l.small:
		size = tiny
	case room < roomForPart && job.Details != nil:
		l.addTail(class, job.Name, x, y, room, height)
		return
	case room >= roomForPart:
		label = shorten(label, size, room)
	case l.looks.numbered && textWidth(number, tiny) <= room:
		label, l.anyNumber = number, true
		if textWidth(number, size) > room {
			size = tiny
		}
	default:
		return
	}
	if size == tiny {
		class += " tiny"
	}
	l.text(class, x, y+size*0.36, label)
}

// addTail writes a name without the start that the names share: across the bar, or else on end.
func (l *barLabels) addTail(class, name string, x, y, room, height float64) {
	const roomOnEnd = 4.0
	tail := strings.TrimPrefix(name, l.looks.prefix)
	switch width := textWidth(tail, tiny); {
	case width <= room:
		l.text(class+" tiny", x, y+tiny*0.36, tail)
	case width <= height+2 && room >= roomOnEnd:
		l.printf(`<g transform="rotate(-90 %.1f %.1f)">`, x, y)
		l.text(class+" tiny", x, y+tiny*0.36, tail)
		l.printf("</g>")
	default:
		return
	}
	l.anyTail = l.anyTail || tail != name
}
