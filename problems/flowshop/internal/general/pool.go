package general

import "math"

// maxPooled is the most copies of a machine that [byStage.pool] holds in registers.
const maxPooled = 5

// pool schedules a stage without setups, pauses or zero times, whose jobs come
// sorted by arrival.
//
// It then makes no difference which of the free copies takes a job, so the one
// that is free first can. The job that has just left that copy is also the next
// to leave the stage. So it is enough to keep the keys of the jobs on the copies
// sorted, and that takes no branch. The first keys to leave stand for the idle
// copies, and are dropped.
func (b *byStage) pool(s *stage) {
	var keys [maxPooled]int64
	for number := range keys {
		keys[number] = math.MaxInt64
		if number < s.copies {
			keys[number] = s.ready
		}
	}
	if s.copies <= 3 {
		poolOfThree(&keys, b.spare, b.queue, b.order, s.times)
	} else {
		poolOfFive(&keys, b.spare, b.queue, b.order, s.times)
	}
	copy(b.spare[len(b.queue):], keys[:])
	b.takeSpare(s.copies)
}

func poolOfThree(keys *[maxPooled]int64, left, queue []int64, order []int, times []int64) {
	a, b, c := keys[0], keys[1], keys[2]
	left = left[:len(queue)]
	for index, arrival := range queue {
		left[index] = a
		position := arrival & lowMask
		key := max(a&^lowMask, arrival&^lowMask) + (times[order[position]] | position)
		a, key = min(b, key), max(b, key)
		b, c = min(c, key), max(c, key)
	}
	keys[0], keys[1], keys[2] = a, b, c
}

func poolOfFive(keys *[maxPooled]int64, left, queue []int64, order []int, times []int64) {
	a, b, c, d, e := keys[0], keys[1], keys[2], keys[3], keys[4]
	left = left[:len(queue)]
	for index, arrival := range queue {
		left[index] = a
		position := arrival & lowMask
		key := max(a&^lowMask, arrival&^lowMask) + (times[order[position]] | position)
		a, key = min(b, key), max(b, key)
		b, key = min(c, key), max(c, key)
		c, key = min(d, key), max(d, key)
		d, e = min(e, key), max(e, key)
	}
	*keys = [...]int64{a, b, c, d, e}
}
