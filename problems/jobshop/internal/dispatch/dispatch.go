// Package dispatch builds schedules in the order of time: whenever a machine is free, it
// takes the waiting operation that a rule ranks first.
package dispatch

import (
	"math"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/model"
)

// maxShared is the size from which a family's queue counts as no larger.
const maxShared = 32

// A Dispatcher applies rules to one shop. It serves one goroutine.
type Dispatcher struct {
	model     *model.Model
	builder   *model.Builder
	meanTime  float64
	deadlines []int64
	loads     []float64
	// slowness is by item: the logarithm of its time over its operation's shortest.
	slowness []float64

	rule Rule
	// urgency is the rule's, for each tick of slack.
	urgency float64
	// priorities is by operation, at time 0. It rises with the time until overdueFrom.
	priorities, overdueFrom []float64
	// delayCosts is what a tick of delay takes from a priority, by the size of the queue.
	delayCosts [maxShared + 1]float64

	machines []machine
	// coming holds the operations whose predecessors are placed, the next to arrive first.
	coming heap
	// arrivals, waiting and isPlaced are by operation. waiting counts its predecessors that are not placed.
	arrivals []int64
	waiting  []int
	isPlaced []bool
	// items holds what has been placed, in turn.
	items []int
}

// A machine holds the work that one could take.
type machine struct {
	byFamily map[int]*queue
	// queues lists those that are not empty.
	queues []*queue
	// now is when it chooses next.
	now int64
}

// New returns a dispatcher for a shop.
func New(m *model.Model) *Dispatcher {
	count := len(m.Operations)
	d := &Dispatcher{
		model: m, builder: m.NewBuilder(), meanTime: m.MeanTime(), deadlines: m.Deadlines(), loads: loads(m),
		priorities: make([]float64, count), overdueFrom: make([]float64, count),
		arrivals: make([]int64, count), waiting: make([]int, count), isPlaced: make([]bool, count),
		machines: make([]machine, len(m.Shop.Resources)),
	}
	for _, item := range m.Items {
		d.slowness = append(d.slowness, Log(float64(item.Time+1)/float64(m.ShortestTime(item.Operation)+1)))
	}
	return d
}

// Order returns the order that a rule gives, in the storage of order. Once stopped
// reports true, it places what is left in the order of the file.
func (d *Dispatcher) Order(rule Rule, order framework.Order, stopped func() bool) framework.Order {
	d.reset(rule)
	for len(d.items) < len(d.isPlaced) && (len(d.items)%256 > 0 || !stopped()) {
		next, now := d.nextMachine()
		if len(d.coming) > 0 && -d.coming[0].key <= now {
			d.arrive(d.coming.pop())
		} else {
			d.place(d.bestItem(d.choose(next)))
		}
	}
	for _, operation := range d.model.Topological {
		if !d.isPlaced[operation] {
			d.items = append(d.items, d.model.Operations[operation].Items.First)
		}
	}
	return d.model.Encode(d.items, order)
}

func (d *Dispatcher) reset(rule Rule) {
	d.prepare(rule)
	for size := 1; size <= maxShared; size++ {
		d.delayCosts[size] = rule.Batching / d.meanTime * framework.Exp(-rule.Share*Log(float64(size)))
	}
	d.builder.Reset()
	d.items, d.coming = d.items[:0], d.coming[:0]
	for index := range d.machines {
		d.machines[index] = machine{byFamily: map[int]*queue{}, now: d.builder.Free(index).Time}
	}
	for operation := range d.waiting {
		d.waiting[operation], d.isPlaced[operation] = len(d.model.Operations[operation].Predecessors), false
		if d.waiting[operation] == 0 {
			d.announce(operation)
		}
	}
}

// nextMachine returns the first machine to choose among those with work, and when it does.
func (d *Dispatcher) nextMachine() (next int, now float64) {
	next, soonest := model.None, int64(math.MaxInt64)
	for index := range d.machines {
		if m := &d.machines[index]; m.now < soonest && len(m.queues) > 0 {
			next, soonest = index, m.now
		}
	}
	return next, float64(soonest)
}

func (d *Dispatcher) announce(operation int) {
	arrival, _ := d.builder.Arrival(operation)
	d.arrivals[operation] = arrival.Time
	d.coming.push(entry{float64(d.rule.LookAhead*d.meanTime) - float64(arrival.Time), operation})
}

// eachMachine visits the first item of an operation on each of its machines, with the queue there.
func (d *Dispatcher) eachMachine(operation int, visit func(item int, q *queue)) {
	m, o := d.model, &d.model.Operations[operation]
	for item := o.Items.First; item < o.Items.End; item++ {
		index, family := m.Items[item].Machine, 0
		if slices.ContainsFunc(m.Items[o.Items.First:item], func(other model.Item) bool { return other.Machine == index }) {
			continue
		}
		if m.Shop.Resources[index].HasChangeovers() {
			family = m.Shop.Orders[o.Order].Family
		}
		q := d.machines[index].byFamily[family]
		if q == nil {
			q = &queue{}
			d.machines[index].byFamily[family] = q
		}
		visit(item, q)
	}
}

// arrive puts an operation in the queues of its machines, unless there is nothing to decide.
func (d *Dispatcher) arrive(e entry) {
	if o := &d.model.Operations[e.operation]; o.Pinned || o.Outside() {
		d.place(o.Items.First)
		return
	}
	d.eachMachine(e.operation, func(item int, q *queue) {
		index := d.model.Items[item].Machine
		m := &d.machines[index]
		if len(m.queues) == 0 {
			d.wake(index, d.arrivals[e.operation])
		}
		if q.size == 0 {
			m.queues = append(m.queues, q)
		}
		q.size++
		q.slack.push(entry{d.priorities[e.operation] - float64(d.rule.Speed*d.slowness[item]), e.operation})
	})
}

// wake lets a machine choose when it is first open from a time on.
func (d *Dispatcher) wake(index int, time int64) {
	d.machines[index].now, _ = d.model.Shop.Resources[index].Hours.Work(max(time, d.machines[index].now), 0)
}

// choose returns the operation with the highest priority on a machine.
func (d *Dispatcher) choose(index int) int {
	m, free := &d.machines[index], d.builder.Free(index)
	best := entry{key: math.Inf(-1)}
	for _, q := range m.queues {
		e := d.first(q, float64(m.now))
		delay := max(free.Time+d.model.Changeover(index, free.Operation, e.operation), d.arrivals[e.operation], m.now) - m.now
		e.key -= float64(d.delayCosts[min(q.size, maxShared)] * float64(delay))
		if e.key > best.key {
			best = e
		}
	}
	return best.operation
}

// bestItem returns the item with which an operation ends first, with changeovers counted more.
func (d *Dispatcher) bestItem(operation int) (best int) {
	items, lowest := d.model.Operations[operation].Items, math.Inf(1)
	for item := items.First; item < items.End; item++ {
		machine := d.model.Items[item].Machine
		changeover := d.model.Changeover(machine, d.builder.Free(machine).Operation, operation)
		if score := float64(d.builder.End(item)) + float64(d.rule.Thrift*float64(changeover)); score < lowest {
			best, lowest = item, score
		}
	}
	return best
}

func (d *Dispatcher) place(item int) {
	operation := d.model.Items[item].Operation
	o := &d.model.Operations[operation]
	d.builder.Place(item)
	d.items, d.isPlaced[operation] = append(d.items, item), true
	if !o.Pinned && !o.Outside() {
		d.eachMachine(operation, d.leaveQueue)
		for resource := range d.model.Items[item].Resources {
			d.wake(resource, d.builder.Free(resource).Time)
		}
	}
	for _, next := range o.Successors {
		d.waiting[next]--
		if d.waiting[next] == 0 {
			d.announce(next)
		}
	}
}

func (d *Dispatcher) leaveQueue(item int, q *queue) {
	q.size--
	if q.size == 0 {
		m := &d.machines[d.model.Items[item].Machine]
		m.queues = slices.DeleteFunc(m.queues, func(other *queue) bool { return other == q })
		q.slack, q.overdue = q.slack[:0], q.overdue[:0]
	}
}
