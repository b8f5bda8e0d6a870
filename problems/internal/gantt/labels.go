package gantt

import "strconv"

// barLabels collects the labels of a strip, which go on top of all else.
type barLabels struct {
	canvas
	looks jobLooks
	// small allows a name in small type, where a number would fit in large.
	small bool
	// anyNumber is set once a job has been labelled by its position.
	anyNumber bool
}

// add writes the first that fits of a job's name, the name in small type, a good
// part of it, and the job's position.
func (l *barLabels) add(position int, x, y, room, height float64) {
	const tiny, roomForPart = 9.0, 70.0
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
