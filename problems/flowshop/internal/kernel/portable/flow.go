package portable

import "example.com/mh/problems/flowshop/internal/model"

// step is [model.Model.Append] into another front.
func step(m *model.Model, classic bool, next, front []int64, previous, job int) int64 {
	if !classic {
		copy(next, front)
		return m.Append(next, previous, job)
	}
	var clock int64
	times := m.Job(job)
	next, front = next[:len(times)], front[:len(times)]
	for machine, time := range times {
		clock = max(clock, front[machine]) + time
		next[machine] = clock
	}
	return clock
}

// flowTwo appends two jobs by the classic recurrence, and returns their
// completion times. The two chains of additions overlap in the processor.
func flowTwo(front, firstTimes, secondTimes []int64) (first, second int64) {
	firstTimes, secondTimes = firstTimes[:len(front)], secondTimes[:len(front)]
	for machine, free := range front {
		first = max(first, free) + firstTimes[machine]
		second = max(second, first) + secondTimes[machine]
		front[machine] = second
	}
	return first, second
}
