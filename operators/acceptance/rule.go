package acceptance

import "example.com/mh/framework"

// memoryless is embedded by a rule that learns nothing.
type memoryless struct{}

func (memoryless) Reset(int64)                 {}
func (memoryless) Learn(_, _, _ int64, _ bool) {}

// excess returns how much higher one cost is than another. It is exact wherever
// a float64 can be, and does not overflow.
func excess(cost, over int64) float64 {
	if cost < over {
		return -float64(uint64(over - cost))
	}
	return float64(uint64(cost - over))
}

// costOr reads a Cost parameter whose default is a multiple of the instance's
// temperature, so that it suits any scale of costs.
func costOr(env framework.Env, name string, multiple float64) float64 {
	if env.Has(name) {
		return env.Float(name)
	}
	return multiple * env.Instance().Temperature
}

// costFigure is the report of a rule that has one figure, in the units of costs.
func costFigure(name string, value float64) []framework.Figure {
	return []framework.Figure{{Name: name, Value: value, IsCost: true}}
}
