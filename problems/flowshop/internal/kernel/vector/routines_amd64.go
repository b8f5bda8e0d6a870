package vector

import "golang.org/x/sys/cpu"

// Available reports whether the processor can run this package.
func Available() bool { return cpu.X86.HasAVX2 }

func newRoutines[T Lane]() (all routines[T]) {
	switch r := any(&all).(type) {
	case *routines[uint16]:
		*r = routines[uint16]{
			forward: scanForward16, backward: scanBackward16, gather: gather16, broadcast: broadcast16,
			wavefront: wavefront16, join: join16, sum: sum16, weightedSum: weightedSum16,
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
			wavefront: wavefront32, join: join32, sum: sum32, weightedSum: weightedSum32,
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
