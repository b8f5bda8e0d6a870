package chart

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
)

// Step returns the least of 1, 2, 5, 10, 20, ... or 0.5, 0.2, ... that is at
// least size, which is above 0.
func Step(size float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(size))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= size*(1-1e-9) {
			return factor * power
		}
	}
	return 10 * power
}

func tick(value float64) plot.Tick {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 10, 64), 64)
	suffix := ""
	for _, next := range []string{"k", "M", "G", "T"} {
		if math.Abs(rounded) >= 1000 {
			rounded, suffix = rounded/1000, next
		}
	}
	return plot.Tick{Value: value, Label: strconv.FormatFloat(rounded+0, 'f', -1, 64) + suffix}
}

// linear spans an axis from a round number to a round number.
func linear(axis *plot.Axis, low, high float64) {
	if high-low < 1e-6 {
		high = low + 1
	}
	step := Step((high - low) / 7)
	first, last := math.Floor(low/step+1e-9), math.Ceil(high/step-1e-9)
	var ticks plot.ConstantTicks
	for i := range int(last-first) + 1 {
		ticks = append(ticks, tick((first+float64(i))*step))
	}
	axis.Min, axis.Max, axis.Tick.Marker = first*step, last*step, ticks
}

// logarithmic spans an axis between two numbers above 0.
func logarithmic(axis *plot.Axis, low, high float64) {
	low = min(low, high/4)
	factors := []float64{1}
	if high/low < 300 {
		factors = []float64{1, 2, 5}
	}
	axis.Min, axis.Max, axis.Scale = low, high, plot.LogScale{}
	axis.Tick.Marker = roundTicks(low, high, factors)
}

func roundTicks(low, high float64, factors []float64) (ticks plot.ConstantTicks) {
	for power := math.Floor(math.Log10(low)); power <= math.Log10(high)+1e-9; power++ {
		for _, factor := range factors {
			if value := factor * math.Pow10(int(power)); value >= low*(1-1e-9) && value <= high*(1+1e-9) {
				ticks = append(ticks, tick(min(max(value, low), high)))
			}
		}
	}
	return ticks
}

// compressed spans an axis that is linear up to about detail and logarithmic
// beyond, so that it shows poor starts and close finishes, at 0 and below too.
func compressed(axis *plot.Axis, low, high, detail float64) {
	reach := max(high, -low)
	if reach <= 6*detail {
		linear(axis, low, high)
		return
	}
	detail = Step(max(detail, reach/2000))
	factors := []float64{1, 2, 5}
	if reach > 200*detail {
		factors = []float64{1, 3}
	}
	ticks := append(roundTicks(detail, high, factors), tick(0))
	for _, mirrored := range roundTicks(detail, max(-low, detail/2), factors) {
		ticks = append(ticks, tick(-mirrored.Value))
	}
	axis.Min, axis.Max, axis.Scale, axis.Tick.Marker = low, high, arcsinh(detail), ticks
}

type arcsinh float64

func (a arcsinh) Normalize(low, high, x float64) float64 {
	warp := func(x float64) float64 { return math.Asinh(x / float64(a)) }
	return (warp(x) - warp(low)) / (warp(high) - warp(low))
}

// extent returns the lowest and highest of the numbers that pick takes from each
// series, together with the given ones.
func extent(series []Series, pick func(Series) []float64, given ...float64) (low, high float64) {
	all := slices.Clone(given)
	for _, one := range series {
		all = append(all, pick(one)...)
	}
	return slices.Min(all), slices.Max(all)
}

func xs(s Series) []float64 { return s.X }
func ys(s Series) []float64 { return s.Y }
