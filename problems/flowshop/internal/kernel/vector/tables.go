package vector

import (
	"math"
	"slices"

	"example.com/mh/problems/flowshop/internal/model"
)

// Tables is a model laid out for the routines. It never changes, and evaluators
// share it.
type Tables[T Lane] struct {
	*model.Model
	routines[T]

	// A tile holds half a vector for each job: its times on a few machines. One
	// more job takes no time, nor do the machines that fill up the last pair of
	// tiles. The machines of mirrored are reversed; only the makespan needs it.
	tiles, mirrored     []T
	tileCount, tileSize int
	// A group holds each job's times on perGroup machines, each filling 32 bits.
	// Machines that take no time fill up the last group.
	groups                          []uint32
	groupCount, groupSize, perGroup int
	// terms holds each job's due date, filling 32 bits, and its weight.
	terms [][2]uint32
	// plainSum is set if the objective needs no terms.
	plainSum bool

	// Mask k of upTo sets lanes 0 to k, and that of only sets lane k.
	upTo, only []T
	// zeros is a stream without release times.
	zeros []T
	// noCosts is zeros: the cost before the first job, for each lane.
	noCosts [vectorSize / 2]int64
}

// NewTables reports false if the processor, the model or the size of its numbers
// does not suit lanes of type T.
func NewTables[T Lane](m *model.Model) (*Tables[T], bool) {
	if !Available() || m.Variant != model.Standard || m.Setups != nil || m.Horizon > int64(^T(0)) ||
		m.Objective.Weighted() && slices.Max(m.Weights) > math.MaxUint32 {
		return nil, false
	}
	t := &Tables[T]{Model: m, routines: newRoutines[T]()}
	t.zeros = t.newStream()
	t.tileCount, t.tileSize = blocks[T](2*m.Machines), (m.Jobs+1)*vectorSize/2
	t.tiles = t.tile(false)
	if m.Objective == model.Makespan {
		t.mirrored = t.tile(true)
	}
	t.groupMachines()
	for job := range m.Jobs {
		t.terms = append(t.terms, [2]uint32{fill[T](min(m.DueOf(job), m.Horizon)), uint32(m.WeightOf(job))})
	}
	t.plainSum = m.Objective == model.Flowtime
	t.upTo = masks[T](func(mask, lane int) bool { return lane <= mask })
	t.only = masks[T](func(mask, lane int) bool { return lane == mask })
	return t, true
}

func (t *Tables[T]) newStream() []T {
	return vectors[T](streamMargin + t.Jobs + 3*lanes[T]())[streamMargin*lanes[T]():]
}

func (t *Tables[T]) tile(mirrored bool) []T {
	perTile := lanes[T]() / 2
	tiles := vectors[T]((t.tileCount + 1) / 2 * (t.Jobs + 1))
	for job := range t.Jobs {
		for machine, time := range t.Job(job) {
			if mirrored {
				machine = t.Machines - 1 - machine
			}
			tiles[(machine/perTile*(t.Jobs+1)+job)*perTile+machine%perTile] = T(time)
		}
	}
	return tiles
}

func (t *Tables[T]) groupMachines() {
	t.groupCount = (t.Machines + maxPerGroup - 1) / maxPerGroup
	t.perGroup = (t.Machines + t.groupCount - 1) / t.groupCount
	t.groupSize = t.Jobs * t.perGroup * size[uint32]()
	t.groups = make([]uint32, t.groupCount*t.Jobs*t.perGroup)
	for job := range t.Jobs {
		for group := range t.groupCount {
			row := t.groups[(group*t.Jobs+job)*t.perGroup:]
			for machine, time := range t.Job(job)[group*t.perGroup : min((group+1)*t.perGroup, t.Machines)] {
				row[machine] = fill[T](time)
			}
		}
	}
}

// fill repeats a time until it takes 32 bits.
func fill[T Lane](time int64) uint32 {
	return uint32(time) * (math.MaxUint32 / uint32(^T(0)))
}

func masks[T Lane](set func(mask, lane int) bool) []T {
	all := vectors[T](lanes[T]())
	for index := range all {
		if set(index/lanes[T](), index%lanes[T]()) {
			all[index] = ^T(0)
		}
	}
	return all
}
