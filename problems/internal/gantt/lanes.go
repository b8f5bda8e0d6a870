package gantt

import (
	"cmp"
	"math"
	"slices"

	"example.com/mh/problems/internal/schedule"
)

// mostLanes is the number of machines beyond which parallel ones share a lane.
const mostLanes = 500

// sharesLanes reports whether each work centre has one lane, and not each machine.
func (c *chart) sharesLanes() bool { return len(c.Machines) > mostLanes }

// laneOf returns the index of the lane on which a machine's work is drawn.
func (c *chart) laneOf(machine int32) int {
	if c.sharesLanes() {
		return c.Machines[machine].Centre
	}
	return int(machine)
}

// laneName is cut to a length that suits a tip.
func (c *chart) laneName(lane int) string {
	if c.sharesLanes() {
		return shorten(c.lanes[lane].Name, labelSize, 300)
	}
	return shorten(c.lanes[lane].FullName(), labelSize, 300)
}

// roleClass holds what the name of a lane adds to its class.
var roleClass = map[schedule.Role]string{schedule.Assists: " helper", schedule.Outside: " helper"}

// A strip is all lanes for one stretch of time.
type strip struct {
	axis
	// tops holds where each lane starts.
	tops           []float64
	height, bottom float64
	// closed holds, by lane, the left and right edges of its closed time, in order.
	closed [][][2]float64
}

// addStrip draws the empty lanes, with a gap between work centres if any has several,
// and between machines and operators.
func (c *chart) addStrip(a axis, height float64) strip {
	top := c.y + c.time.axisHeight()
	s := strip{axis: a, height: height, bottom: top}
	class, every := "", int(math.Ceil(11/height))
	if height < 18 {
		class = "small"
	}
	hasParallel := c.HasParallel()
	for index, l := range c.lanes {
		switch {
		case index == 0:
		case l.Role != c.lanes[index-1].Role:
			s.bottom += math.Floor(height / 2)
		case hasParallel && l.Number == 0:
			s.bottom += math.Floor(height / 5)
		}
		y := s.bottom
		s.tops, s.bottom = append(s.tops, y), y+height
		c.rect("lane", a.left, y+height*0.05, a.right-a.left, height*0.9, "")
		if index%every == 0 {
			c.text(class+roleClass[l.Role], margin, y+height/2+4, shorten(c.laneName(index), labelSize, a.left-margin-14))
		}
		if x, width := a.span(0, l.Ready); width > 0 {
			c.rect("busy", x, y+height*0.05, width, height*0.9, c.laneName(index)+" is not yet free")
		}
		s.closed = append(s.closed, closedEdges(a, c.time.closed[index]))
	}
	c.time.grid(&c.canvas, a, top, s.bottom)
	c.y = s.bottom + stripGap
	return s
}

// barPlace returns the top and the height of the bars on a lane.
func (s strip) barPlace(lane int) (y, height float64) {
	inset := math.Round(s.height * 0.09)
	return s.tops[lane] + inset, s.height - 2*inset
}

// closedEdges places spans of working time on an axis, but not those too narrow to see.
func closedEdges(a axis, spans [][2]float64) (edges [][2]float64) {
	for _, span := range spans {
		if left, right := a.startX(span[0]), a.endX(span[1]); right-left >= 1 {
			edges = append(edges, [2]float64{left, right})
		}
	}
	return edges
}

// shadeClosed covers the closed time of a strip, and the bars that pause in it.
func (s strip) shadeClosed(c *canvas) {
	c.printf(`<g class="shade">`)
	for index, edges := range s.closed {
		for _, edge := range edges {
			c.rect("closed", edge[0], s.tops[index], edge[1]-edge[0], s.height, "")
		}
	}
	s.drawBands(c, s.tops[0], s.bottom)
	c.printf("</g>\n")
}

// A piece is a part of a bar.
type piece struct{ x, width float64 }

// openPieces returns the pieces of a bar that no closed time covers, the widest first.
func (s strip) openPieces(lane int, x, width float64) (pieces []piece) {
	covers := [][2]float64{{x + width, x + width}}
	for _, p := range s.pauses {
		covers = append(covers, [2]float64{s.endX(p.at), s.startX(p.at)})
	}
	covers = append(covers, s.closed[lane]...)
	covers = slices.DeleteFunc(covers, func(cover [2]float64) bool { return cover[1] <= x || cover[0] > x+width })
	slices.SortFunc(covers, func(a, b [2]float64) int { return slices.Compare(a[:], b[:]) })
	for _, cover := range covers {
		if cover[0] > x {
			pieces = append(pieces, piece{x, cover[0] - x})
		}
		x = max(x, cover[1])
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(b.width, a.width) })
	return pieces
}
