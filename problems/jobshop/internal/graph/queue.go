package graph

import "container/heap"

// An entry is something in a queue. Of two with one key, the lower id comes first.
type entry struct {
	key int64
	id  int32
}

// A queue is a priority queue whose first entry has the least key.
type queue []entry

func (q *queue) add(key int64, id int32) { heap.Push(q, entry{key, id}) }
func (q *queue) take() entry             { return heap.Pop(q).(entry) }

func (q *queue) Len() int      { return len(*q) }
func (q *queue) Swap(i, j int) { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue) Push(e any)    { *q = append(*q, e.(entry)) }

func (q *queue) Less(i, j int) bool {
	a, b := (*q)[i], (*q)[j]
	return a.key < b.key || a.key == b.key && a.id < b.id
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
