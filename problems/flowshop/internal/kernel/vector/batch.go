package vector

import (
	"example.com/mh/problems/flowshop/internal/kernel/cached"
	"example.com/mh/problems/flowshop/internal/model"
)

const (
	// BatchJobs is the number of jobs in a batch, whatever the size of the lanes.
	BatchJobs = 16
	// maxBatchCells bounds the operations of a shop, since a [Batch] keeps a vector for each.
	maxBatchCells = 1 << 20
	// batchMargin is the number of vectors before machine 0 in a row: the makespan of
	// a suffix alone, and the release times. One more, of zeros, follows the last machine.
	batchMargin = 2
)

// BatchTables is a model laid out for the makespan, with a lane for each job of a block of
// consecutive job numbers. Here a row has a vector for each machine. It never changes.
type BatchTables[T Lane] struct {
	jobTables[T]
	common *common[T]
	// times has a row for each block of jobs. entering and leaving have one for each block and setup
	// class, the boundary's included: the setups from that class to the block's jobs, and back.
	times, entering, leaving []T
	// batchRow and classRows are the number of lanes in a row, and in the rows of all classes.
	batchRow, classRows int
	// Limit is the largest makespan that comes out exact.
	Limit int64
	// Horizon is a makespan that no order exceeds.
	Horizon int64
}

// NewBatchTables returns nil if the processor or the model does not suit lanes of
// type T. Lanes of 16 bits saturate, so they serve wherever the makespans that
// matter are small enough; lanes of 32 bits must hold every makespan.
func NewBatchTables[T Lane](m *model.Model) *BatchTables[T] {
	t := &BatchTables[T]{batchRow: (batchMargin + m.Machines + 1) * lanes[T](), Limit: int64(^T(0)) - 1, Horizon: horizon(m)}
	if m.HasSetups() {
		t.classRows = (m.SetupClasses() + 1) * t.batchRow
	}
	count := blocks[T](m.Jobs)
	if !Available() || m.Objective != model.Makespan || len(m.Times) > maxBatchCells ||
		size[T]() > 2 && t.Horizon > t.Limit || t.classRows > maxTableSize/(2*count*size[T]()) {
		return nil
	}
	var ok bool
	t.jobTables, ok = newJobTables[T](m)
	if !ok {
		return nil
	}
	t.common, t.times = newCommon[T](m), vectors[T](count*blocks[T](t.batchRow))
	t.entering, t.leaving = t.newRows(count*t.classRows), t.newRows(count*t.classRows)
	for job := range m.Jobs {
		cells := t.times[job/lanes[T]()*t.batchRow+job%lanes[T]():]
		cells[(batchMargin-1)*lanes[T]()] = clamp[T](m.ReleaseOf(job))
		for machine, time := range m.Job(job) {
			cells[(batchMargin+machine)*lanes[T]()] = clamp[T](time)
		}
	}
	if m.HasSetups() {
		t.turnSetups()
	}
	return t
}

// newRows allocates count lanes for rows, with margins. The result starts at machine 0 of the
// first.
func (t *BatchTables[T]) newRows(count int) []T {
	return vectors[T](blocks[T](count + t.batchRow + t.row*lanes[T]()))[batchMargin*lanes[T]():]
}

// turnSetups fills entering and leaving, by transposing rows of setups to a lane for each job.
func (t *BatchTables[T]) turnSetups() {
	m := t.common.Model
	members := make([]int, m.SetupClasses()+1) // a job of each class
	for job := range t.records {
		members[t.records[job].class] = job
	}
	var from, to rowOffsets
	turned := vectors[T](t.row)
	turn := func(rows *rowOffsets, into []T) {
		t.common.gather(&t.setups[0], vectorSize/2, blocks[T](2*m.Machines), &rows[0], &turned[0])
		copy(into, turned[:m.Machines*lanes[T]()])
	}
	for block := range blocks[T](m.Jobs) {
		for class, member := range members {
			for lane := range lanes[T]() {
				job := min(block*lanes[T]()+lane, m.Jobs-1)
				from[lane], to[lane] = t.setupOffset(member, job), t.setupOffset(job, member)
			}
			turn(&from, t.entering[block*t.classRows+class*t.batchRow:])
			turn(&to, t.leaving[block*t.classRows+class*t.batchRow:])
		}
	}
}

// A Batch finds the makespans of all shifts of [BatchJobs] jobs in two passes over
// the order, for one goroutine.
type Batch[T Lane] struct {
	*BatchTables[T]
	order cached.Order
	// Front and tails are scratch space; ready is the front before the first job.
	front, ready, tails []T
	// makespans[block] holds a vector for each position, and least their minimum.
	makespans [2][]T
	least     [BatchJobs]T
}

// Batch returns a new batch.
func (t *BatchTables[T]) Batch() *Batch[T] {
	m := t.common.Model
	b := &Batch[T]{
		BatchTables: t, order: cached.NewOrder(m.Jobs), front: t.newRows(0), ready: vectors[T](m.Machines + 1),
		tails: t.newRows(m.Jobs * t.batchRow),
	}
	for index := range m.Machines * lanes[T]() {
		b.ready[index] = clamp[T](m.ReadyOf(index / lanes[T]()))
	}
	for block := range BatchJobs / lanes[T]() {
		b.makespans[block] = vectors[T](m.Jobs + 1)
	}
	return b
}

// Scan sets least[k] to the lowest makespan of order with the job first+k at another
// position, or to more than Limit, and positions[k] to where it is now. It leaves the
// positions of absent jobs as they are. The order's own makespan must be within Limit.
func (b *Batch[T]) Scan(order []int, first int, least *[BatchJobs]int64, positions *[BatchJobs]int) {
	b.order.Follow(order)
	b.order.Enclose(b.common.Jobs)
	for lane := 0; lane < BatchJobs && first+lane < b.common.Jobs; lane += lanes[T]() {
		block := (first + lane) / lanes[T]()
		copy(b.front, b.ready)
		in := batchInput[T]{
			rowSize: b.batchRow * size[T](), firstJob: first + lane, masks: b.common.only(0),
			times:    &b.times[block*b.batchRow+batchMargin*lanes[T]()],
			entering: &b.entering[block*b.classRows], leaving: &b.leaving[block*b.classRows],
		}
		out := batchOutput[T]{
			front: &b.front[0], tails: &b.tails[0], makespans: &b.makespans[lane/lanes[T]()][0],
			least: &b.least[lane], positions: &positions[lane],
		}
		b.batch(b.base(), b.lastMachine, b.order.At(0), len(order), in, out)
	}
	for lane, makespan := range b.least {
		least[lane] = int64(makespan)
	}
}

// Targets appends the positions, in ascending order, at which the job of a lane of
// the last scan, now at from, gives its lowest makespan.
func (b *Batch[T]) Targets(lane, from int, targets []int) []int {
	makespans, least := b.makespans[lane/lanes[T]()][lane%lanes[T]():], b.least[lane]
	for position := range len(b.order.Jobs) + 1 {
		switch {
		case makespans[position*lanes[T]()] != least:
		case position > from:
			targets = append(targets, position-1)
		default:
			targets = append(targets, position)
		}
	}
	return targets
}
