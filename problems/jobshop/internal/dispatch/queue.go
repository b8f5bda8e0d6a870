package dispatch

// An entry is an operation with its rank in a heap.
type entry struct {
	key       float64
	operation int
}

// A heap keeps the entry with the highest key first.
type heap []entry

func (h *heap) push(e entry) {
	*h = append(*h, e)
	entries, place := *h, len(*h)-1
	for ; place > 0 && entries[(place-1)/2].key < e.key; place = (place - 1) / 2 {
		entries[place] = entries[(place-1)/2]
	}
	entries[place] = e
}

func (h *heap) pop() entry {
	entries, size := *h, len(*h)-1
	top, last, place := entries[0], entries[size], 0
	for child := 1; child < size; child = 2*place + 1 {
		if child+1 < size && entries[child+1].key > entries[child].key {
			child++
		}
		if entries[child].key <= last.key {
			break
		}
		entries[place], place = entries[child], child
	}
	entries[place], *h = last, entries[:size]
	return top
}

// A queue holds the operations of one family that a machine could do. As time passes, the
// priorities of those with slack all rise alike, and those of the overdue ones stay. So
// each kind keeps its order in a heap. An operation that another machine took is dropped
// when it comes first.
type queue struct {
	slack, overdue heap
	// size counts the operations that are not placed.
	size int
}

// first returns the operation with the highest priority at a time, which must not be
// earlier than in the last call. The queue must not be empty.
func (d *Dispatcher) first(q *queue, now float64) entry {
	for len(q.slack) > 0 {
		operation := q.slack[0].operation
		if !d.isPlaced[operation] && d.overdueFrom[operation] > now {
			break
		}
		e := q.slack.pop()
		if !d.isPlaced[operation] {
			q.overdue.push(entry{e.key + float64(d.urgency*d.overdueFrom[operation]), operation})
		}
	}
	for len(q.overdue) > 0 && d.isPlaced[q.overdue[0].operation] {
		q.overdue.pop()
	}
	if len(q.slack) == 0 {
		return q.overdue[0]
	}
	best := entry{q.slack[0].key + float64(d.urgency*now), q.slack[0].operation}
	if len(q.overdue) > 0 && q.overdue[0].key >= best.key {
		return q.overdue[0]
	}
	return best
}
