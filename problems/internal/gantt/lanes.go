package gantt

import (
	"math"
	"slices"
)

// mostLanes is the number of machines beyond which parallel ones share a lane.
const mostLanes = 500

// A lane is the line on which one machine's work is drawn.
type lane struct {
	// name is cut to a length that suits a tip.
	name            string
	machine, number int
	// closed holds the working times from and to which it is closed while others work.
	closed [][2]float64
}

func (d *drawing) findLanes() {
	d.sharedLanes = d.CopyCount() > mostLanes
	for machine, name := range d.Machines {
		d.firstLane = append(d.firstLane, len(d.lanes))
		if d.sharedLanes {
			d.lanes = append(d.lanes, lane{name: shorten(name, labelSize, 300), machine: machine})
			continue
		}
		for number := range d.Copies(machine) {
			d.lanes = append(d.lanes, lane{name: shorten(d.CopyName(machine, number), labelSize, 300), machine: machine, number: number})
		}
	}
	if d.Calendar != nil && !d.sharedLanes {
		d.findClosedTime()
	}
}

// A strip is all lanes for one stretch of time.
type strip struct {
	axis
	// tops holds where each lane starts.
	tops           []float64
	height, bottom float64
	// closed holds, by lane, the left and right edges of its closed time, in order.
	closed [][][2]float64
}

// addStrip draws the empty lanes, with a gap between stages of parallel machines.
func (d *drawing) addStrip(a axis, height float64) strip {
	top := d.y + d.axisHeight()
	s := strip{axis: a, height: height, bottom: top}
	class, every := "", int(math.Ceil(11/height))
	if height < 18 {
		class = "small"
	}
	for index, l := range d.lanes {
		if d.Parallel != nil && index > 0 && l.number == 0 {
			s.bottom += math.Floor(height / 5)
		}
		y := s.bottom
		s.tops, s.bottom = append(s.tops, y), y+height
		d.rect("lane", a.left, y+height*0.05, a.right-a.left, height*0.9, "")
		if index%every == 0 {
			d.text(class, margin, y+height/2+4, shorten(l.name, labelSize, a.left-margin-14))
		}
		if d.Ready != nil {
			if x, width := a.span(0, d.Ready[l.machine]); width > 0 {
				d.rect("busy", x, y+height*0.05, width, height*0.9, l.name+" is not yet free")
			}
		}
		s.closed = append(s.closed, closedEdges(a, l))
	}
	d.grid(a, top, s.bottom)
	d.y = s.bottom + stripGap
	return s
}

// closedEdges leaves out what is too narrow to see.
func closedEdges(a axis, l lane) (edges [][2]float64) {
	for _, span := range l.closed {
		if left, right := a.startX(span[0]), a.endX(span[1]); right-left >= 1 {
			edges = append(edges, [2]float64{left, right})
		}
	}
	return edges
}

// shadeClosed covers the closed time of a strip, and the bars that pause in it.
func (d *drawing) shadeClosed(s strip) {
	d.printf(`<g class="shade">`)
	for index, edges := range s.closed {
		for _, edge := range edges {
			d.rect("closed", edge[0], s.tops[index], edge[1]-edge[0], s.height, "")
		}
	}
	d.bands(s.axis, s.tops[0], s.bottom)
	d.printf("</g>\n")
}

// widestOpen returns the widest piece of a bar that no closed time covers.
func (s strip) widestOpen(lane int, x, width float64) (openX, openWidth float64) {
	covers := [][2]float64{{x + width, x + width}}
	for _, p := range s.pauses {
		covers = append(covers, [2]float64{s.endX(p.at), s.startX(p.at)})
	}
	covers = append(covers, s.closed[lane]...)
	covers = slices.DeleteFunc(covers, func(cover [2]float64) bool { return cover[1] <= x || cover[0] > x+width })
	slices.SortFunc(covers, func(a, b [2]float64) int { return slices.Compare(a[:], b[:]) })
	for _, cover := range covers {
		if cover[0]-x > openWidth {
			openX, openWidth = x, cover[0]-x
		}
		x = max(x, cover[1])
	}
	return openX, openWidth
}
