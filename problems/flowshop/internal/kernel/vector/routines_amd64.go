package vector

import "golang.org/x/sys/cpu"

// Available reports whether the processor can run this package.
func Available() bool { return cpu.X86.HasAVX2 }

func newRoutines[T Lane]() (all routines[T]) {
	switch r := any(&all).(type) {
	case *routines[uint16]:
		*r = routines[uint16]{
			forward: scanForward16, backward: scanBackward16, gather: gather16, broadcast: broadcast16,
			wavefront: wavefront16, join: join16, sum: sum16, weightedSum: weightedSum16, backToBack: backToBack16,
			smallBlocking: [...]lanePass[uint16]{
				laneInsertBlocking16x1, laneInsertBlocking16x2, laneInsertBlocking16x3, laneInsertBlocking16x4,
				laneInsertBlocking16x5, laneInsertBlocking16x6, laneInsertBlocking16x7,
				laneInsertBlocking16x8, laneInsertBlocking16x9, laneInsertBlocking16x10,
			},
			byRule: [...]ruleRoutines[uint16]{
				standard: {
					rowFrontsStandard16, rowJoinStandard16, batchStandard16,
					rowInsertStandard16, laneInsertStandard16, laneExchangeStandard16,
				},
				standardSetups: {
					rowFrontsSetups16, rowJoinSetups16, batchSetups16,
					rowInsertSetups16, laneInsertSetups16, laneExchangeSetups16,
				},
				blocking: {
					rowFrontsBlocking16, rowJoinBlocking16, batchBlocking16,
					rowInsertBlocking16, laneInsertBlocking16, laneExchangeBlocking16,
				},
				blockingSetups: {
					rowFrontsBlockingSetups16, rowJoinBlockingSetups16, batchBlockingSetups16,
					rowInsertBlockingSetups16, laneInsertBlockingSetups16, laneExchangeBlockingSetups16,
				},
				noIdle: {rowFronts: rowFrontsNoIdle16, rowJoin: rowJoinNoIdle16, batch: batchNoIdle16},
			},
			insert: [...]insert[uint16]{
				insert16x1, insert16x2, insert16x3, insert16x4, insert16x5,
				insert16x6, insert16x7, insert16x8, insert16x9, insert16x10,
			},
			exchange: [...]exchange[uint16]{
				exchange16x1, exchange16x2, exchange16x3, exchange16x4, exchange16x5,
				exchange16x6, exchange16x7, exchange16x8, exchange16x9, exchange16x10,
			},
		}
	case *routines[uint32]:
		*r = routines[uint32]{
			forward: scanForward32, backward: scanBackward32, gather: gather32, broadcast: broadcast32,
			wavefront: wavefront32, join: join32, sum: sum32, weightedSum: weightedSum32, backToBack: backToBack32,
			smallBlocking: [...]lanePass[uint32]{
				laneInsertBlocking32x1, laneInsertBlocking32x2, laneInsertBlocking32x3, laneInsertBlocking32x4,
				laneInsertBlocking32x5, laneInsertBlocking32x6, laneInsertBlocking32x7,
				laneInsertBlocking32x8, laneInsertBlocking32x9, laneInsertBlocking32x10,
			},
			byRule: [...]ruleRoutines[uint32]{
				standard: {
					rowFrontsStandard32, rowJoinStandard32, batchStandard32,
					rowInsertStandard32, laneInsertStandard32, laneExchangeStandard32,
				},
				standardSetups: {
					rowFrontsSetups32, rowJoinSetups32, batchSetups32,
					rowInsertSetups32, laneInsertSetups32, laneExchangeSetups32,
				},
				blocking: {
					rowFrontsBlocking32, rowJoinBlocking32, batchBlocking32,
					rowInsertBlocking32, laneInsertBlocking32, laneExchangeBlocking32,
				},
				blockingSetups: {
					rowFrontsBlockingSetups32, rowJoinBlockingSetups32, batchBlockingSetups32,
					rowInsertBlockingSetups32, laneInsertBlockingSetups32, laneExchangeBlockingSetups32,
				},
				noIdle: {rowFronts: rowFrontsNoIdle32, rowJoin: rowJoinNoIdle32, batch: batchNoIdle32},
			},
			insert: [...]insert[uint32]{
				insert32x1, insert32x2, insert32x3, insert32x4, insert32x5,
				insert32x6, insert32x7, insert32x8, insert32x9, insert32x10,
			},
			exchange: [...]exchange[uint32]{
				exchange32x1, exchange32x2, exchange32x3, exchange32x4, exchange32x5,
				exchange32x6, exchange32x7, exchange32x8, exchange32x9, exchange32x10,
			},
		}
	}
	return all
}
