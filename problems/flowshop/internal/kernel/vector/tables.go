package vector

import (
	"example.com/mh/problems/flowshop/internal/model"
)

// Tables is a model of the standard variant, without setups or ready times, laid
// out for the routines. It never changes, and evaluators share it.
type Tables[T Lane] struct {
	*model.Model
	common *common[T]

	// tiles holds tileCount tiles of tileSize bytes. A tile has half a vector for each job: its times
	// on 8 or 4 consecutive machines. It ends with a job that takes no time, and the last two tiles
	// are padded with zeros. mirrored, for the makespan only, is the same with the machines reversed.
	tiles, mirrored     []T
	tileCount, tileSize int
	pairs               []tilePair[T]
	// groups holds groupCount tables of groupSize bytes. Each has every job's times on perGroup
	// consecutive machines, as [fill] writes them. The last is padded with zeros.
	groups                          []uint32
	groupCount, groupSize, perGroup int
	// zeros is a stream without release times.
	zeros []T
}

// NewTables reports false if the processor, the model or the size of its numbers
// does not suit lanes of type T.
func NewTables[T Lane](m *model.Model) (*Tables[T], bool) {
	if m.Variant != model.Standard || m.HasSetups() || m.Ready != nil || !fits[T](m) {
		return nil, false
	}
	t := &Tables[T]{Model: m, common: newCommon[T](m)}
	t.zeros = newStream[T](m.Jobs)
	t.tileCount, t.tileSize = blocks[T](2*m.Machines), (m.Jobs+1)*vectorSize/2
	t.tiles = t.tile(false)
	t.pairs = t.pairTiles()
	if m.Objective == model.Makespan {
		t.mirrored = t.tile(true)
	}
	t.groupMachines()
	return t, true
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
