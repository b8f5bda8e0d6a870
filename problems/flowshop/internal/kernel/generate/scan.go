package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const (
	// maxBlocks is the most blocks that pass a tile's machines together, in registers.
	maxBlocks = 4
	// workRow is the size of a row of work: a vector of zeros, then maxBlocks vectors.
	workRow = (1 + maxBlocks) * vectorSize
)

// A scan computes the fronts of one order, with a lane for each position. With
// W(k) a machine's work on the jobs up to k, and A(k) when job k arrives there,
// the recurrence C(k) = max(C(k-1), A(k)) + p(k) unrolls to
//
//	C(k) = W(k) + max(C(0), max over h ≤ k of A(h) - W(h-1)),
//
// a running maximum, which takes a few shuffles for a whole vector.
type scan struct {
	width
	direction int
	// tile, machines, arrivals and fronts are the routine's parameters, advanced to the current tile.
	// jobs and offset locate the current span: up to maxBlocks blocks of positions.
	tile, machines, arrivals, fronts Register
	jobs, offset                     Register
	// lastOfHalf is the shuffle that fills each half with its last lane.
	lastOfHalf VecVirtual
}

func (w width) scan(name string, direction int) {
	w.begin(name, "tile *T, tileSize, machines int, jobs *int, blocks int, "+
		"arrivals, completions, fronts *T, rowSize int, work *T")
	perTile := w.lanes() / 2
	s := scan{
		width: w, direction: direction, lastOfHalf: w.shuffle(name+"Last", func(int) int { return perTile - 1 }),
		tile: param("tile"), machines: param("machines"), arrivals: param("arrivals"), fronts: param("fronts"),
	}
	Label("tile")
	blocks := param("blocks")
	s.jobs, s.offset = param("jobs"), clone(U32(0))
	Label("span")
	s.accumulate(atMost(maxBlocks, blocks))
	for span := maxBlocks; span > 0; span-- {
		smaller := fmt.Sprint("below", span)
		CMPQ(blocks, U8(span))
		JB(LabelRef(smaller))
		s.passTile(span)
		JMP(LabelRef("below1"))
		Label(smaller)
	}
	SUBQ(U8(maxBlocks), blocks)
	JG(LabelRef("span"))

	rows := GP64()
	IMUL3Q(U8(perTile), param("rowSize"), rows)
	ADDQ(rows, s.fronts)
	ADDQ(slot("tileSize"), s.tile)
	MOVQ(slot("completions"), s.arrivals)
	SUBQ(U8(perTile), s.machines)
	JG(LabelRef("tile"))
	end()
}

// accumulate writes W of a span to work, one row for each machine of the tile.
func (s scan) accumulate(span Register) {
	column, total := param("work"), zero()
	repeat("accumulate", span, func() {
		running := total
		rows := s.rows(s.tile, s.jobs, s.direction, func(row Mem, into VecVirtual) {
			s.add(row, running.AsX(), into.AsX())
			running = into
		})
		VMOVDQA(running.AsX(), total.AsX())
		advance(column, vectorSize)
		for machine, vector := range s.transpose(rows) {
			VMOVDQU(vector, at(column).Offset(machine*workRow))
		}
		advance(s.jobs, s.direction*s.lanes()*intSize)
	})
}

// passTile takes a span from its arrivals to its completions on the tile.
func (s scan) passTile(span int) {
	var clocks []VecVirtual
	for block := range span {
		clocks = append(clocks, YMM())
		VMOVDQU(at(s.arrivals).Idx(s.offset, 1).Offset(block*vectorSize), clocks[block])
	}
	work, fronts, machines := param("work"), GP64(), atMost(s.lanes()/2, s.machines)
	LEAQ(at(s.fronts).Idx(s.offset, 1), fronts)
	repeat(fmt.Sprint("machine", span), machines, func() {
		s.passMachine(clocks, at(work).Offset(vectorSize), at(fronts))
		advance(work, workRow)
		ADDQ(slot("rowSize"), fronts)
	})
	completions := param("completions")
	for _, clock := range clocks {
		VMOVDQU(clock, at(completions).Idx(s.offset, 1))
		advance(s.offset, vectorSize)
	}
}

// passMachine replaces the arrivals A in clocks by the completions C. It reads C(0) at fronts, and
// stores the others after it.
func (s scan) passMachine(clocks []VecVirtual, work, fronts Mem) {
	carry, moved, halves := YMM(), YMM(), YMM()
	s.broadcast(fronts, carry)
	for block, x := range clocks {
		s.excess(work.Offset(block*vectorSize-s.size), x)
	}
	Comment("The running maximum within each half.")
	for shift := s.size; shift < halfSize; shift *= 2 {
		for _, x := range clocks {
			VPSLLDQ(U8(shift), x, moved)
			s.max(moved, x, x)
		}
	}
	for block, x := range clocks {
		Comment("Earlier blocks reach both halves, and the low half the high one.")
		VPSHUFB(s.lastOfHalf, x, halves)
		s.max(carry, x, x)
		VPERM2I128(U8(0x08), halves, halves, moved)
		s.max(moved, x, x)
		s.add(work.Offset(block*vectorSize), x, x)
		VMOVDQU(x, fronts.Offset(block*vectorSize+s.size))
		if block < len(clocks)-1 {
			VPERM2I128(U8(0x01), halves, halves, moved)
			s.max(halves, moved, moved)
			s.max(moved, carry, carry)
		}
	}
}
