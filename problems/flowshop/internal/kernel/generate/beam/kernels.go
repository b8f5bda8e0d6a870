package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func (k *kernel) score(vectors int) {
	sums, _ := k.walk(vectors)
	Store(k.hits(sums, k.open), Return("hits"))
}

func (k *kernel) bound(vectors int, laneBits Mem) {
	sums, rises := k.walk(vectors)
	alive := atMost(rises, k.maxRise, k.open)
	Store(alive, Return("alive"))
	weight := broadcast(k.riseWeight)
	for vector, rise := range rises {
		weighted := YMM()
		VPMULHUW(weight, rise, weighted)
		VPADDUSW(weighted, sums[vector], sums[vector])
	}
	Store(k.hits(sums, alive), Return("hits"))
	Store(sumLanes(rises, alive, laneBits), Return("rises"))
}

// walk emits the loop over the machines. It returns each lane's score and, if the kernel has slack,
// by how much the lane's child raises the lower bound.
func (k *kernel) walk(vectors int) (sums, rises []reg.VecVirtual) {
	var advances []reg.VecVirtual
	for vector := range vectors {
		advances, sums = append(advances, YMM()), append(sums, YMM())
		VMOVDQU(vectorAt(k.times, vector), advances[vector]) // the first machine is never idle
		VMOVDQU(vectorAt(k.bases, vector), sums[vector])
		if k.slack != nil {
			rises = append(rises, zero())
		}
	}
	loop, test := fmt.Sprintf("machine%d", vectors), fmt.Sprintf("test%d", vectors)
	machine := GP64()
	XORQ(machine, machine)
	JMP(LabelRef(test))

	Label(loop)
	ADDQ(U32(groupVectors*vectorBytes), k.times)
	ofMachine := func(base reg.Register) reg.VecVirtual { return broadcast(Mem{Base: base, Index: machine, Scale: 2}) }
	gap, weight := ofMachine(k.gaps), ofMachine(k.weights)
	var slack reg.VecVirtual
	if k.slack != nil {
		slack = ofMachine(k.slack)
	}
	for vector, advance := range advances {
		idle, term := advance, YMM()
		VPSUBUSW(gap, advance, idle)
		VPMULHUW(weight, idle, term)
		VPADDUSW(term, sums[vector], sums[vector])
		if k.slack != nil {
			VPSUBUSW(slack, idle, term)
			VPMAXUW(term, rises[vector], rises[vector])
		}
		VPADDW(vectorAt(k.times, vector), idle, advance)
	}
	Label(test)
	INCQ(machine)
	CMPQ(machine, k.machines)
	JLT(LabelRef(loop))
	return sums, rises
}

// hits stores the scores and returns those of the given lanes that meet the limit.
func (k *kernel) hits(sums []reg.VecVirtual, lanes reg.Register) reg.GPVirtual {
	for vector, sum := range sums {
		VMOVDQU(sum, vectorAt(k.scores, vector))
	}
	return atMost(sums, k.limit, lanes)
}

// atMost returns those of the given lanes whose value is at most the limit.
func atMost(values []reg.VecVirtual, limit Mem, lanes reg.Register) reg.GPVirtual {
	limits, mask := broadcast(limit), GP64()
	compare := func(value reg.VecVirtual) reg.VecVirtual {
		within := YMM()
		VPMINUW(limits, value, within)
		VPCMPEQW(value, within, within)
		return within
	}
	for first := 0; first < len(values); first += 2 {
		low := compare(values[first])
		high := low
		if first+1 < len(values) {
			high = compare(values[first+1])
		}
		VPACKSSWB(high, low, low)
		VPERMQ(U8(0b11_01_10_00), low, low) // packing interleaves the halves
		if first == 0 {
			VPMOVMSKB(low, mask.As32())
			continue
		}
		upper := GP64()
		VPMOVMSKB(low, upper.As32())
		SHLQ(U8(32), upper)
		ORQ(upper, mask)
	}
	ANDQ(lanes, mask)
	return mask
}

// sumLanes adds up the values of the given lanes in 32 bits. It destroys both.
func sumLanes(values []reg.VecVirtual, lanes reg.GPVirtual, laneBits Mem) reg.Register {
	total, zeros := zero(), zero()
	for _, value := range values {
		chosen := YMM()
		VMOVD(lanes.As32(), chosen.AsX())
		SHRQ(U8(vectorLanes), lanes)
		VPBROADCASTW(chosen.AsX(), chosen)
		VPAND(laneBits, chosen, chosen)
		VPCMPEQW(laneBits, chosen, chosen)
		VPAND(chosen, value, value)
		VPUNPCKLWD(zeros, value, chosen)
		VPUNPCKHWD(zeros, value, value)
		VPADDD(chosen, total, total)
		VPADDD(value, total, total)
	}
	sum, half := total.AsX(), XMM()
	VEXTRACTI128(U8(1), total, half)
	VPADDD(half, sum, sum)
	for _, shift := range []U8{8, 4} {
		VPSRLDQ(shift, sum, half)
		VPADDD(half, sum, sum)
	}
	result := GP32()
	VMOVD(sum, result)
	return result
}
