package dispatch

import (
	"math"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/shop"
)

// A Rule gives each waiting operation the priority
//
//	Value·ln(weight/work) − Urgency·slack/p − Batching·delay/p − Speed·ln(time/shortest time)
//
// where p is the mean time of an operation, work is what the order has left, and delay
// is how long the machine would change over or wait first. This is the logarithm of the
// apparent tardiness cost with setups of Lee, Bhaskaran and Pinedo (1997), for whole routes.
type Rule struct {
	Value, Urgency, Batching, Speed float64
	// Lead multiplies the remaining times in the slack, to allow for queues.
	Lead float64
	// Floor is how far below 0 the slack still counts, in mean times.
	Floor float64
	// Bottleneck makes a machine's time count in the work by its load to this power,
	// as in the bottleneck dynamics of Morton and Pentico (1993).
	Bottleneck float64
	// Share divides the delay by the size of the family's queue to this power.
	Share float64
	// LookAhead is how long before it arrives an operation is considered, in mean times.
	LookAhead float64
	// Thrift is how many times a changeover counts, beyond its time, in the choice of a machine.
	Thrift float64
}

// Numbers returns all that a search may vary.
func (r *Rule) Numbers() []*float64 {
	return []*float64{&r.Value, &r.Urgency, &r.Batching, &r.Speed, &r.Lead, &r.Floor, &r.Bottleneck, &r.Share, &r.LookAhead, &r.Thrift}
}

// noFloor lets any slack count.
const noFloor = 1e9

// Rules holds the classic rules by name.
func Rules() map[string]Rule {
	return map[string]Rule{
		"apparent_cost": {Value: 1, Urgency: 0.1, Batching: 2, Speed: 1, Lead: 2, Floor: 1, Bottleneck: 3, Share: 0.2, LookAhead: 0.3, Thrift: 1},
		"families":      {Value: 0.3, Urgency: 0.02, Batching: 10, Speed: 1, Lead: 3, Floor: 30, Bottleneck: 3, Share: 0.5, LookAhead: 0.3, Thrift: 3},
		"least_slack":   {Value: 0.01, Urgency: 1, Batching: 0.5, Speed: 1, Lead: 1, Floor: noFloor, Bottleneck: 1, Share: 0.1, LookAhead: 0.1, Thrift: 0.3},
		"least_work":    {Value: 1, Urgency: 0.0001, Batching: 0.5, Speed: 1, Lead: 1, Floor: 1, Bottleneck: 1, Share: 0.1, LookAhead: 0.1, Thrift: 0.3},
	}
}

// Log is the natural logarithm of a positive number, with the same bits on every platform.
func Log(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	y := fraction - 1
	for range 3 { // Halley's method triples the digits.
		e := framework.Exp(y)
		y += 2 * (fraction - e) / (fraction + e)
	}
	return y + float64(float64(exponent)*math.Ln2)
}

// loads returns each resource's part of all work, as a share of the busiest one's. An
// operation keeps each of its machines equally long.
func loads(m *model.Model) []float64 {
	loads := make([]float64, len(m.Shop.Resources))
	for _, o := range m.Operations {
		var rate float64
		for _, item := range m.Items[o.Items.First:o.Items.End] {
			rate += 1 / float64(max(1, item.Time))
		}
		for _, item := range m.Items[o.Items.First:o.Items.End] {
			for resource := range item.Resources {
				loads[resource] += 1 / rate
			}
		}
	}
	for resource, busiest := 0, slices.Max(append(loads, 1)); resource < len(loads); resource++ {
		loads[resource] = max(loads[resource]/busiest, 1e-3)
	}
	return loads
}

// prepare works out what does not change while a rule is applied.
func (d *Dispatcher) prepare(rule Rule) {
	m := d.model
	d.rule, d.urgency = rule, rule.Urgency/d.meanTime
	prices := make([]float64, len(d.loads))
	for resource, load := range d.loads {
		prices[resource] = framework.Exp(rule.Bottleneck * Log(load))
	}
	latest, forPins := m.LatestStarts(d.deadlines, rule.Lead), m.LatestStarts(nil, 1)
	// The work and the weight of a part include those of its assemblies.
	work, weights := make([]float64, len(latest)), make([]float64, len(latest))
	for _, index := range slices.Backward(m.Topological) {
		o := &m.Operations[index]
		for _, next := range o.Successors {
			work[index], weights[index] = max(work[index], work[next]), max(weights[index], weights[next])
		}
		for _, item := range m.Items[o.Items.First:o.Items.End] {
			for resource := range item.Resources {
				work[index] += float64(prices[resource]*float64(item.Time)) / float64(o.Items.Len()*o.Items.Len())
			}
		}
		if index == m.Routes[o.Order].End-1 {
			weights[index] += weightOf(m, o.Order)
		}
		weight := weights[index]
		if forPins[index] != calendar.Never {
			weight *= pinWeight
		}
		d.priorities[index] = float64(rule.Value*Log(weight/(work[index]+d.meanTime/1000))) - float64(d.urgency*float64(latest[index]))
		d.overdueFrom[index] = float64(latest[index]) + float64(rule.Floor*d.meanTime)
	}
}

// weightOf returns a positive weight, which is small for an order that the first objective ignores.
func weightOf(m *model.Model, order int) float64 {
	const small = 1e-3
	switch first := m.Objectives[0]; {
	case first.Tardy() && m.Due[order] == shop.NoDue:
		return small
	case first.Weighted():
		return max(float64(m.Weights[order]), small)
	}
	return 1
}

// pinWeight multiplies the weight of work that must come before a fixed start.
const pinWeight = 100
