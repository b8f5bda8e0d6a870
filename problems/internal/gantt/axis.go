package gantt

import (
	"math"
	"slices"
	"sort"
	"time"
)

// An axis places the working times from one to another between two edges. Where
// the whole shop is closed, it has a narrow band that is not to scale.
type axis struct {
	from, to, left, right float64
	// scale is the pixels in a unit of working time.
	scale  float64
	pauses []pause
}

// A pause is a time in which the whole shop is closed.
type pause struct {
	// at is its place in working time, and length its length on the wall clock.
	at     float64
	length time.Duration
	// width is that of its band on an axis, and before that of all earlier bands.
	width, before float64
}

// axis returns the axis of some working times. It leaves out the bands of short
// pauses if there is no room for all.
func (t *timeline) axis(from, to, left, right float64) axis {
	const mostShare, leastShrink = 0.2, 0.3
	a := axis{from: from, to: to, left: left, right: right}
	for _, p := range t.pauses {
		if p.at > from && p.at < to {
			p.width = bandWidth(p.length)
			a.pauses = append(a.pauses, p)
		}
	}
	var bands, shrink float64
	for {
		narrowest := math.Inf(1)
		bands = 0
		for _, p := range a.pauses {
			bands, narrowest = bands+p.width, min(narrowest, p.width)
		}
		shrink = min(1, mostShare*(right-left)/bands)
		if shrink >= leastShrink {
			break
		}
		a.pauses = slices.DeleteFunc(a.pauses, func(p pause) bool { return p.width == narrowest })
	}
	bands = 0
	for index := range a.pauses {
		p := &a.pauses[index]
		p.width, p.before = p.width*shrink, bands
		bands += p.width
	}
	a.scale = (right - left - bands) / (to - from)
	return a
}

// bandWidth tells a break from a night, and a night from a weekend.
func bandWidth(length time.Duration) float64 {
	switch {
	case length < 3*time.Hour:
		return 4
	case length < 24*time.Hour:
		return 8
	}
	return 20
}

// endX places what ends at a time: before a pause there.
func (a axis) endX(time float64) float64 {
	return a.place(time, func(p pause) bool { return p.at >= time })
}

// startX places what starts at a time: after a pause there.
func (a axis) startX(time float64) float64 {
	return a.place(time, func(p pause) bool { return p.at > time })
}

func (a axis) place(time float64, isLater func(pause) bool) float64 {
	x := a.left + (min(max(time, a.from), a.to)-a.from)*a.scale
	if passed := sort.Search(len(a.pauses), func(index int) bool { return isLater(a.pauses[index]) }); passed > 0 {
		x += a.pauses[passed-1].before + a.pauses[passed-1].width
	}
	return x
}

// span returns the place of the part of an interval that is on the axis.
func (a axis) span(start, end int64) (x, width float64) {
	x = a.startX(float64(start))
	return x, max(0, a.endX(float64(end))-x)
}

func (a axis) hasBands() bool { return len(a.pauses) > 0 }

// drawBands draws the pauses of an axis.
func (a axis) drawBands(c *canvas, top, bottom float64) {
	for _, p := range a.pauses {
		c.rect("closed", a.endX(p.at), top, p.width, bottom-top, "")
	}
}
