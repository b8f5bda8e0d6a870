// Package stages schedules a job shop that is a flowshop with parallel machines, from a
// sequence of whole orders. The first stage takes them in that sequence, and each later one
// as they arrive. An order goes to the machine that ends it first.
package stages

import (
	"math"
	"math/bits"
	"slices"

	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/shop"
)

// skipped is the time of an order in a stage that it does not visit.
const skipped = -1

// A Line schedules the sequences of one shop. It serves one goroutine.
//
// A key is a time with an order's position in its low bits, so that keys sort by time, and then
// by position.
type Line struct {
	model  *model.Model
	stages []stage
	shift  int
	mask   int64
	// families is by order.
	families []int

	sequence []int
	// queue holds when each order reaches the stage at hand, and spare has room for as many keys.
	queue, spare []int64
	stations     []station
	changeovers  int64
	// items receives what is placed, unless it is nil.
	items []int
}

type stage struct {
	machines []int
	// times and operations are by order.
	times      []int64
	operations []int
	// isPool is set if it does not matter which of the free machines takes an order.
	isPool bool
	// table holds the changeovers by the next family, the machine, and the last family or, at the
	// end of each row, none. It is nil if they do not follow from that, or a machine has its own hours.
	table []int64
}

// A station is a machine of the stage at hand: when it is free, and what it did last. That is an
// order or, in a stage with a table, an index in the next family's part of it.
type station struct {
	free int64
	last int
}

// New returns nil unless the shop has [model.Model.Stages], and its times fit in a key.
func New(m *model.Model) *Line {
	l := &Line{model: m, shift: bits.Len(uint(max(len(m.Routes), len(m.Shop.Resources))))}
	l.mask = 1<<l.shift - 1
	for _, order := range m.Shop.Orders {
		l.families = append(l.families, order.Family)
	}
	for _, operations := range m.Stages() {
		l.stages = append(l.stages, newStage(m, operations))
	}
	if l.stages == nil || m.Horizon >= math.MaxInt64>>l.shift {
		return nil
	}
	return l
}

func newStage(m *model.Model, operations []int) stage {
	s := stage{times: slices.Repeat([]int64{skipped}, len(m.Routes)), operations: make([]int, len(m.Routes)), isPool: len(operations) == len(m.Routes)}
	for _, index := range operations {
		o := &m.Operations[index]
		s.times[o.Order], s.operations[o.Order] = m.Items[o.Items.First].Time, index
		s.isPool = s.isPool && s.times[o.Order] > 0 && (len(o.Predecessors) > 0 || m.Shop.Orders[o.Order].Release <= 0)
	}
	items := m.Operations[operations[0]].Items
	for _, item := range m.Items[items.First:items.End] {
		r := &m.Shop.Resources[item.Machine]
		s.machines, s.isPool = append(s.machines, item.Machine), s.isPool && r.Ready == 0 && r.Hours == nil && !r.HasChangeovers()
	}
	s.table = tableOf(m.Shop, s.machines)
	return s
}

func tableOf(s *shop.Shop, machines []int) (table []int64) {
	const largest = 1 << 16
	families := s.Families()
	isIrregular := func(machine int) bool {
		return s.Resources[machine].Hours != nil || s.Resources[machine].Prepared != nil
	}
	if families*families*len(machines) > largest || slices.ContainsFunc(machines, isIrregular) {
		return nil
	}
	for next := range families {
		for _, machine := range machines {
			for last := range families {
				table = append(table, s.Resources[machine].Between(last, next, families))
			}
			table = append(table, s.Resources[machine].FirstSetup(shop.None, next))
		}
	}
	return table
}

// Value returns the first objective's value for a sequence of the orders that are not complete.
func (l *Line) Value(sequence []int) int64 {
	l.schedule(sequence)
	completions := l.spare[:len(sequence)]
	for _, key := range l.queue {
		completions[key&l.mask] = key >> l.shift
	}
	return l.model.Objectives[0].Value(l.model.Due, l.model.Weights, sequence, completions, l.changeovers)
}

// Items returns the schedule of a sequence, as [model.Model.Encode] takes it.
func (l *Line) Items(sequence []int) []int {
	l.items = make([]int, 0, len(l.model.Operations))
	l.schedule(sequence)
	items := l.items
	l.items = nil
	return items
}

func (l *Line) schedule(sequence []int) {
	l.sequence, l.changeovers, l.queue = sequence, 0, l.queue[:0]
	for position, order := range sequence {
		l.queue = append(l.queue, max(0, l.model.Shop.Orders[order].Release)<<l.shift|int64(position))
	}
	for index := range l.stages {
		s := &l.stages[index]
		l.spare = slices.Grow(l.spare[:0], len(sequence)+2*len(s.machines))
		if s.isPool && l.items == nil {
			l.pool(s)
		} else {
			l.pass(s)
		}
	}
}

// pool takes the queue through a stage whose machines are interchangeable. The machine that is
// free first can then take each order, and the order that has just left it is the next to arrive
// at the following stage. So it is enough to keep the keys of the orders on the machines sorted.
func (l *Line) pool(s *stage) {
	count, mask, shift := len(s.machines), l.mask, l.shift&63
	times, sequence, queue := s.times, l.sequence, l.queue
	keys := l.spare[:len(queue)+count]
	clear(keys[:count])
	if count == 2 || count == 3 {
		// The three latest keys stay in registers.
		var third, second, latest int64
		for index, arrival := range queue {
			free := third
			if count == 2 {
				free = second
			}
			key := max(free, arrival)&^mask + (times[sequence[arrival&mask]]<<shift + arrival&mask)
			keys[index] = third
			second, key = min(second, key), max(second, key)
			third, second, latest = second, min(latest, key), max(latest, key)
		}
		copy(queue, append(keys[:len(queue)], third, second, latest)[3:])
		return
	}
	for index, arrival := range queue {
		busy := keys[index : index+count+1]
		key := max(busy[0], arrival)&^mask + (times[sequence[arrival&mask]]<<shift + arrival&mask)
		for place := 1; place < count; place++ {
			busy[place], key = min(busy[place], key), max(busy[place], key)
		}
		busy[count] = key
	}
	copy(queue, keys[count:])
}

// pass takes the queue through any stage, and leaves it sorted.
func (l *Line) pass(s *stage) {
	row := l.model.Shop.Families() + 1
	l.stations = l.stations[:0]
	for number, machine := range s.machines {
		l.stations = append(l.stations, station{l.model.Shop.Resources[machine].Ready, model.None})
		if s.table != nil {
			l.stations[number].last = (number+1)*row - 1
		}
	}
	queue, stations, mask, shift := l.queue, l.stations, l.mask, l.shift&63
	for index, key := range queue {
		order := l.sequence[key&mask]
		time := s.times[order]
		var number int
		switch {
		case time == skipped:
			continue
		case s.table == nil:
			number = l.place(s, order, key>>shift)
		default:
			// The soonest start has the machine's number in its low bits.
			family, soonest := l.families[order], int64(math.MaxInt64)
			table := s.table[family*row*len(stations):]
			for number, at := range stations {
				soonest = earlier(soonest, max(key>>shift, at.free+table[at.last])<<shift|int64(number))
			}
			number = int(soonest & mask)
			l.changeovers += table[stations[number].last]
			stations[number] = station{soonest>>shift + time, number*row + family}
		}
		queue[index] = stations[number].free<<shift | key&mask
		if l.items != nil {
			l.items = append(l.items, l.model.Operations[s.operations[order]].Items.First+number)
		}
	}
	sortNearby(queue)
}

// earlier is min without a branch, which the built-in has where its result becomes an index.
func earlier(a, b int64) int64 { return b + (a-b)&((a-b)>>63) }

// sortNearby sorts keys of which most are at most two places behind their own. It first moves
// those without a branch.
func sortNearby(keys []int64) {
	for index := 2; index < len(keys); index++ {
		a, b, c := keys[index-2], keys[index-1], keys[index]
		b, keys[index] = min(b, c), max(b, c)
		keys[index-2], keys[index-1] = min(a, b), max(a, b)
	}
	for index, key := range keys {
		for ; index > 0 && keys[index-1] > key; index-- {
			keys[index] = keys[index-1]
		}
		keys[index] = key
	}
}

// place gives an order to the machine that ends it first, and returns that machine's number.
func (l *Line) place(s *stage, order int, arrival int64) (best int) {
	soonest, bestChangeover := int64(math.MaxInt64), int64(0)
	for number, at := range l.stations {
		hours, changeover := l.model.Shop.Resources[s.machines[number]].Hours, l.model.Shop.Changeover(s.machines[number], at.last, order)
		_, ready := hours.Work(at.free, changeover)
		if _, end := hours.Work(max(arrival, ready), s.times[order]); end < soonest {
			best, soonest, bestChangeover = number, end, changeover
		}
	}
	l.stations[best], l.changeovers = station{soonest, order}, l.changeovers+bestChangeover
	return best
}
