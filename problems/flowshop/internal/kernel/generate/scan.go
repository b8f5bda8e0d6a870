package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// scan emits the routine that computes the fronts of one order, with a lane for
// each position. With W(k) a machine's work on the jobs up to k, and A(k) when
// job k arrives there, the recurrence C(k) = max(C(k-1), A(k)) + p(k) unrolls to
//
//	C(k) = W(k) + max(C(0), max over h ≤ k of A(h) - W(h-1)),
//
// a running maximum, which takes a few shuffles for a whole vector.
func (w width) scan(name string, direction int) {
	w.begin(name, "", "tile *T, tileSize, machines int, jobs *int, blocks int, arrivals, fronts *T, rowSize int, work *T")
	perTile := w.lanes() / 2
	last := w.shuffle(name+"Last", func(int) int { return perTile - 1 })
	tile, machines, rowSize := param("tile"), param("machines"), param("rowSize")
	arrivals, fronts, length := param("arrivals"), param("fronts"), param("blocks")
	SHLQ(U8(5), length)
	// The first row of work passes completions from machine to machine.
	completions := param("work")

	Label("tile")
	work := GP64()
	LEAQ(at(completions).Idx(rowSize, 1), work)
	w.accumulate(tile, direction, work, rowSize)
	repeat("machine", clone(U32(perTile)), func() {
		w.scanMachine(arrivals, work, completions, fronts, length, last)
		DECQ(machines)
		JZ(LabelRef("done"))
		MOVQ(completions, arrivals)
		ADDQ(rowSize, work)
		ADDQ(rowSize, fronts)
	})
	ADDQ(slot("tileSize"), tile)
	JMP(LabelRef("tile"))
	Label("done")
	end()
}

// accumulate writes W, one row for each machine of a tile.
func (w width) accumulate(tile Register, direction int, work, rowSize Register) {
	jobs, column, total := param("jobs"), clone(work), zero()
	repeat("accumulate", param("blocks"), func() {
		running := total
		rows := w.rows(tile, jobs, direction, func(row Mem, into VecVirtual) {
			w.add(row, running.AsX(), into.AsX())
			running = into
		})
		VMOVDQA(running.AsX(), total.AsX())
		out := clone(column)
		for _, vector := range w.transpose(rows) {
			VMOVDQU(vector, at(out))
			ADDQ(rowSize, out)
		}
		advance(jobs, direction*w.lanes()*intSize)
		advance(column, vectorSize)
	})
}

// scanMachine writes C of one machine to completions, and after the lane at fronts.
func (w width) scanMachine(arrivals, work, completions, fronts, length Register, last VecVirtual) {
	offset, carry, x, moved, halves := GP64(), YMM(), YMM(), YMM(), YMM()
	here := func(row Register) Mem { return at(row).Idx(offset, 1) }
	XORL(offset.As32(), offset.As32())
	w.broadcast(at(fronts), carry)

	Label("block")
	VMOVDQU(here(arrivals), x)
	w.excess(here(work).Offset(-w.size), x)
	Comment("The running maximum within each half.")
	for shift := w.size; shift < halfSize; shift *= 2 {
		VPSLLDQ(U8(shift), x, moved)
		w.max(moved, x, x)
	}
	Comment("Earlier blocks reach both halves, and the low half the high one.")
	VPSHUFB(last, x, halves)
	w.max(carry, x, x)
	VPERM2I128(U8(0x08), halves, halves, moved)
	w.max(moved, x, x)
	w.add(here(work), x, x)
	VMOVDQU(x, here(completions))
	VMOVDQU(x, here(fronts).Offset(w.size))
	VPERM2I128(U8(0x01), halves, halves, moved)
	w.max(halves, carry, carry)
	w.max(moved, carry, carry)
	advance(offset, vectorSize)
	CMPQ(offset, length)
	JB(LabelRef("block"))
}
