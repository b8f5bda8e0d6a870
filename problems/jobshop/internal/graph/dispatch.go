package graph

import (
	"math"
	"slices"

	"example.com/mh/framework"
)

// A dispatcher runs the shop from the start, and never lets a machine idle while an operation waits for it.
type dispatcher struct {
	shop     *Shop
	sequence Sequence
	// events holds, by time, the arrivals of operations and the times at which a machine may start one. The
	// id of an arrival is its operation; those of the machines follow, so that arrivals come first.
	events queue
	// waiting holds, for each machine, the modes that wait for it, by urgency.
	waiting []queue
	// free is when each machine ends what it has started, and booked when it will end what waits, too.
	free, booked []int64
}

// Dispatch builds a schedule in which a free machine takes the waiting operation whose job has the most work
// after it. An operation joins the queue of the machine where its end plus its time is least. Each job's
// work counts for up to the share noise less, by chance.
func Dispatch(s *Shop, noise float64, random *framework.Rand) Sequence {
	d := dispatcher{shop: s, waiting: make([]queue, len(s.Ready)), free: slices.Clone(s.Ready), booked: slices.Clone(s.Ready)}
	_, tails := s.leastHeadsAndTails()
	weights := make([]float64, len(s.Jobs))
	for index, job := range s.Jobs {
		weights[index] = 1 - float64(noise*random.Float64())
		d.events.add(job.Release, job.First)
	}
	operations := int32(len(s.Operations))
	for len(d.events) > 0 {
		event := d.events.take()
		if event.id >= operations {
			d.start(event.id-operations, event.key)
			continue
		}
		urgency := float64(tails[event.id]) * weights[s.Operations[event.id].Job]
		d.arrive(event.id, event.key, int64(urgency))
	}
	return d.sequence
}

func (d *dispatcher) arrive(operation int32, now, urgency int64) {
	chosen, least := int32(0), int64(math.MaxInt64)
	for index := d.shop.Operations[operation].First; index < d.shop.Operations[operation].End; index++ {
		mode := d.shop.Modes[index]
		if score := max(now, d.booked[mode.Machine]) + 2*mode.Time; score < least {
			chosen, least = index, score
		}
	}
	mode := d.shop.Modes[chosen]
	d.booked[mode.Machine] = max(now, d.booked[mode.Machine]) + mode.Time
	d.waiting[mode.Machine].add(-urgency, chosen)
	d.wake(mode.Machine, max(now, d.free[mode.Machine]))
}

func (d *dispatcher) wake(machine int32, time int64) {
	d.events.add(time, int32(len(d.shop.Operations))+machine)
}

func (d *dispatcher) start(machine int32, now int64) {
	if d.free[machine] > now || len(d.waiting[machine]) == 0 {
		return
	}
	index := d.waiting[machine].take().id
	mode := d.shop.Modes[index]
	d.sequence = append(d.sequence, index)
	d.free[machine] = now + mode.Time
	d.wake(machine, d.free[machine])
	if job := d.shop.Jobs[d.shop.Operations[mode.Operation].Job]; mode.Operation+1 < job.End {
		d.events.add(d.free[machine], mode.Operation+1)
	}
}
