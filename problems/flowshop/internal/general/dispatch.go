package general

import (
	"math"

	"example.com/mh/problems/flowshop/internal/model"
)

func (b *byStage) openStations(s *stage) []station {
	stations := b.stations[:s.copies]
	for number := range stations {
		stations[number] = station{s.ready | int64(number), b.SetupClasses()}
	}
	return stations
}

// dispatch gives each job of the queue to the station that can start it first, in
// a stage that never closes and whose setups are all in its table. The three latest keys stay
// sorted in registers, so that sorting seldom takes a branch.
func (b *byStage) dispatch(s *stage) {
	const held = 3
	order, classes, stations, leaving := b.order, b.classes, b.openStations(s), b.spare[:len(b.queue)+held]
	var setupSum int64
	third, second, latest := int64(-1), int64(-1), int64(-1)
	for index, key := range b.queue {
		position := key & lowMask
		job := order[position]
		class := classes[job]
		setups := s.setups[class*s.stride:]
		start := firstStart(stations, setups, key&^lowMask)
		chosen := &stations[start&lowMask]
		setupSum += setups[chosen.last] >> lowBits
		end := start + s.times[job]
		*chosen = station{end, class}

		key = end&^lowMask | position
		latest, key = max(latest, key), min(latest, key)
		second, key = max(second, key), min(second, key)
		third, key = max(third, key), min(third, key)
		leaving[index] = key
	}
	copy(leaving[len(b.queue):], []int64{third, second, latest})
	finishSorting(leaving)
	b.setupSum += setupSum
	b.takeSpare(held)
}

// firstStart returns a key: the earliest start on any station, and that station's number.
func firstStart(stations []station, setups []int64, arrival int64) int64 {
	best := int64(math.MaxInt64)
	for number, station := range stations {
		best = earlier(best, later(station.free+setups[station.last], arrival|int64(number)))
	}
	return best
}

// earlier and later are min and max of keys, without a branch. The compiler turns
// the built-in min and max into branches wherever the result is used as an index.
func earlier(a, b int64) int64 { return b + (a-b)&((a-b)>>63) }
func later(a, b int64) int64   { return a - (a-b)&((a-b)>>63) }

// dispatchByClocks gives each job of the queue to the station that would finish
// it first, in any stage.
func (b *byStage) dispatchByClocks(s *stage) {
	stations, clocks, none := b.openStations(s), b.clocks[s.machine], b.SetupClasses()
	for index, key := range b.queue {
		job := b.order[key&lowMask]
		class, best, bestSetup := b.classes[job], int64(math.MaxInt64), int64(0)
		for number, station := range stations {
			setup := s.setups[class*s.stride+station.last] >> lowBits
			if station.last == none {
				setup = b.SetupOn(s.machine, number, model.None, job)
			} else if b.SetupTimes != nil && station.last != class {
				setup = b.SetupTimes[s.machine]
			}
			ready := clocks[number].afterSetup(station.free>>lowBits, setup)
			end := clocks[number].end(max(key>>lowBits, ready), s.times[job]>>lowBits)
			if end := min(end, maxTime)<<lowBits | int64(number); end < best {
				best, bestSetup = end, setup
			}
		}
		stations[best&lowMask], b.queue[index] = station{best, class}, best&^lowMask|key&lowMask
		b.setupSum += bestSetup
	}
	finishSorting(b.queue)
}

// finishSorting is insertion sort. A job overtakes only the few that are still on
// other stations, so each step is short.
func finishSorting(keys []int64) {
	for next := 1; next < len(keys); next++ {
		key, place := keys[next], next
		if keys[place-1] <= key {
			continue
		}
		for ; place > 0 && keys[place-1] > key; place-- {
			keys[place] = keys[place-1]
		}
		keys[place] = key
	}
}
