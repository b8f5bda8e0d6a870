package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// delayed emits the scoring of children with setups and release times, and perhaps blocking.
func (k *kernel) delayed(vectors int, setups, releases reg.Register, blocking bool) {
	var advances, sums []reg.VecVirtual
	for vector := range vectors {
		advances, sums = append(advances, YMM()), append(sums, YMM())
		VMOVDQU(vectorAt(releases, vector), advances[vector])
		VMOVDQU(vectorAt(k.bases, vector), sums[vector])
	}
	var weightBefore reg.VecVirtual
	if blocking {
		weightBefore = zero()
	}
	loop, machine := fmt.Sprintf("machine%d", vectors), GP64()
	XORQ(machine, machine)

	Label(loop)
	gap := broadcast(Mem{Base: k.gaps, Index: machine, Scale: 2})
	weight := broadcast(Mem{Base: k.weights, Index: machine, Scale: 2})
	for vector, advance := range advances {
		setup, term := YMM(), YMM()
		VMOVDQU(vectorAt(setups, vector), setup)
		if blocking {
			VPADDUSW(setup, gap, term)
			VPSUBUSW(advance, term, term)
			VPMULHUW(weightBefore, term, term)
			VPADDUSW(term, sums[vector], sums[vector])
		}
		wait := advance
		VPSUBUSW(gap, advance, wait)
		VPMAXUW(setup, wait, wait)
		VPMULHUW(weight, wait, term)
		VPADDUSW(term, sums[vector], sums[vector])
		VPADDUSW(vectorAt(k.times, vector), wait, advance)
	}
	if blocking {
		VMOVDQA(weight, weightBefore)
	}
	ADDQ(U32(groupVectors*vectorBytes), k.times)
	ADDQ(U32(groupVectors*vectorBytes), setups)
	INCQ(machine)
	CMPQ(machine, k.machines)
	JLT(LabelRef(loop))
	Store(k.hits(sums, k.open), Return("hits"))
}
