package chart

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/mh/internal/study/stats"
)

// A Ranking is what a critical-difference diagram shows.
type Ranking struct {
	// Series holds the mean rank of each configuration as its one Y. Last is the worst possible rank.
	Series []Series
	Last   int
	// Critical is the least difference of ranks that is significant.
	Critical float64
	// Control, unless nil, is the mean rank of the configuration that the others are compared with.
	Control *float64
}

// CriticalDifference draws the diagram of Demšar (2006). Each configuration hangs from its mean rank
// on a scale, and a bar joins those that do not differ significantly. With a control, one bar
// spans the ranks that do not differ from the control's.
func CriticalDifference(ranking Ranking) *Chart {
	p := newPlot("", "")
	p.HideAxes()
	p.Add(ranking)
	rows := (len(ranking.Series) + 1) / 2
	used := scaleDrop + barStep*len(ranking.Bars()) + nameStep*rows + nameStep/2
	return &Chart{plot: p, unused: vg.Length(height - used)}
}

func (r Ranking) ranks() (ranks []float64) {
	for _, one := range r.Series {
		ranks = append(ranks, one.Y[0])
	}
	return ranks
}

// Bars returns the ranks at which each bar begins and ends.
func (r Ranking) Bars() (bars [][2]float64) {
	if r.Control != nil {
		return [][2]float64{{max(1, *r.Control-r.Critical), min(float64(r.Last), *r.Control+r.Critical)}}
	}
	ranks := slices.Sorted(slices.Values(r.ranks()))
	covered := 0 // The last configuration under a bar so far.
	for first, rank := range ranks {
		beyond, _ := slices.BinarySearch(ranks, rank+r.Critical)
		if last := beyond - 1; last > max(first, covered) {
			bars, covered = append(bars, [2]float64{rank, ranks[last]}), last
		}
	}
	return bars
}

const (
	longestRankedName = 26
	// The distances in the diagram, in points.
	scaleDrop, barStep, nameStep = 48, 7, 22
)

// Plot implements [plot.Plotter].
func (r Ranking) Plot(c draw.Canvas, _ *plot.Plot) {
	byRank, names := stats.Ascending(r.ranks()), make([]string, len(r.Series))
	var room [2]vg.Length // For the names on the left and on the right.
	for place, i := range byRank {
		names[i] = fmt.Sprintf("%s (%.2f)", label(r.Series[i].Name, longestRankedName), r.Series[i].Y[0])
		half := 2 * place / len(byRank)
		room[half] = min(max(room[half], textStyle(draw.XLeft).Width(names[i])+4), width*0.4)
	}
	left, right, top := c.Min.X+room[0], c.Max.X-room[1], c.Max.Y-scaleDrop
	x := func(rank float64) vg.Length { return left + (right-left)*vg.Length((rank-1)/float64(r.Last-1)) }
	r.drawScale(c, x, top)
	bars := r.Bars()
	// The better half is named on the left from the top down, and the rest on the right from the
	// bottom up, so that no lines cross.
	for place, i := range byRank {
		rank, row, edge, side := r.Series[i].Y[0], place, c.Min.X, draw.XLeft
		if 2*place >= len(byRank) {
			row, edge, side = len(byRank)-1-place, c.Max.X, draw.XRight
		}
		y := top - vg.Length(barStep*len(bars)+nameStep*(row+1))
		c.StrokeLines(draw.LineStyle{Color: Colour(i), Width: 1.2}, []vg.Point{{X: x(rank), Y: top}, {X: x(rank), Y: y}, {X: edge, Y: y}})
		c.FillText(textStyle(side), vg.Point{X: edge, Y: y + 7}, names[i])
	}
	for k, bar := range bars {
		y := top - vg.Length(barStep*(k+1))
		c.StrokeLine2(draw.LineStyle{Color: color.Black, Width: 3}, x(bar[0])-2, y, x(bar[1])+2, y)
	}
}

// drawScale draws the scale of ranks at a height, and the critical difference above it.
func (r Ranking) drawScale(c draw.Canvas, x func(rank float64) vg.Length, y vg.Length) {
	ink, last := draw.LineStyle{Color: color.Gray{0x44}, Width: 0.8}, float64(r.Last)
	c.StrokeLine2(ink, x(1), y, x(last), y)
	step := max(1, int(Step(last/12)))
	for rank := 1; rank <= r.Last; rank += step - rank%step {
		c.StrokeLine2(ink, x(float64(rank)), y, x(float64(rank)), y+4)
		c.FillText(textStyle(draw.XCenter), vg.Point{X: x(float64(rank)), Y: y + 11}, fmt.Sprint(rank))
	}
	text := fmt.Sprintf("CD = %.2f", r.Critical)
	if 1+r.Critical > last {
		text += ", more than the whole scale"
	}
	y += 26
	end := x(min(1+r.Critical, last))
	c.StrokeLines(ink, []vg.Point{{X: x(1), Y: y - 3}, {X: x(1), Y: y}, {X: end, Y: y}, {X: end, Y: y - 3}})
	c.FillText(textStyle(draw.XLeft), vg.Point{X: x(1), Y: y + 8}, text)
}
