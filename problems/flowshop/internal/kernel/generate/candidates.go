package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// insert emits the routine that puts an item at a block of positions, one to a lane. Each lane
// starts from its own head. A job before a lane's position is masked to times of zero there, which
// leave the lane's front as it is.
func (w width) insert(perGroup int) {
	w.beginForMachines("insert", "insert", perGroup, "table *uint32, groupSize, groups int, heads *T, rowSize, item int, "+
		"jobs *int, masked, plain int, masks, arrivals, stream *T")
	heads := param("heads")
	w.groups(perGroup, func(g group) {
		for _, front := range g.fronts {
			VMOVDQU(at(heads), front)
			ADDQ(slot("rowSize"), heads)
		}
		g.pass(visit{job: param("item"), arrival: g.cell(g.arrivals, 0)})
		g.steps("masked", pairs("masked", 1), 2, func(index int) visit {
			v, mask := g.plain(index), g.nextMask()
			keep := func(x Op) VecVirtual {
				kept := YMM()
				VPAND(x, mask, kept)
				return kept
			}
			v.arrival = keep(v.arrival)
			v.editTime = func(_ int, time VecVirtual) { VPAND(mask, time, time) }
			v.editCompletion = func(completion VecVirtual) VecVirtual { return keep(completion) }
			return v
		})
		g.steps("plain", pairs("plain", 1), 2, g.plain)
	})
}

// exchange emits the routine for a block of swaps, in which masked lanes take other jobs' times.
func (w width) exchange(perGroup int) {
	w.beginForMachines("exchange", "exchange", perGroup, "table *uint32, groupSize, groups int, fronts, others *T, "+
		"jobs *int, masked, plain int, masks, arrivals, stream *T")
	fronts, others := param("fronts"), param("others")
	w.groups(perGroup, func(g group) {
		for machine, front := range g.fronts {
			VMOVDQU(at(fronts).Offset(machine*vectorSize), front)
		}
		g.steps("masked", param("masked"), 1, func(index int) visit {
			v, mask := g.plain(index), g.nextMask()
			v.editTime = func(machine int, time VecVirtual) {
				VPBLENDVB(mask, at(others).Offset(machine*vectorSize), time, time)
			}
			return v
		})
		g.steps("plain", pairs("plain", 0), 2, g.plain)
		odd := param("plain")
		ANDQ(U8(1), odd)
		g.steps("odd", odd, 1, g.plain)
		for machine, front := range g.fronts {
			VMOVDQU(front, at(fronts).Offset(machine*vectorSize))
		}
		advance(fronts, perGroup*vectorSize)
		advance(others, perGroup*vectorSize)
	})
}

// pairs loads (parameter + extra) / 2: the number of pairs, rounded up if extra is 1.
func pairs(name string, extra int) Register {
	count := param(name)
	advance(count, extra)
	SHRQ(U8(1), count)
	return count
}
