package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A tile holds a row of half a vector for each job: its times on a few machines. Transposing the
// rows of a block of jobs gives a vector for each of those machines, with a lane for each job.

// gather emits the routine that transposes the times of one block of jobs.
func (w width) gather() {
	w.begin("gather", "tile *T, tileSize, tiles int, jobs *int, out *T")
	tile, jobs, out := param("tile"), param("jobs"), param("out")
	repeat("tile", param("tiles"), func() {
		rows := w.rows(tile, jobs, +1, func(row Mem, into VecVirtual) { VMOVDQU(row, into.AsX()) })
		for _, column := range w.transpose(rows) {
			VMOVDQU(column, at(out))
			advance(out, vectorSize)
		}
		ADDQ(slot("tileSize"), tile)
	})
	end()
}

// broadcastEach emits the routine that fills vectors with one value each.
func (w width) broadcastEach() {
	w.begin("broadcast", "values *T, stride, count int, out *T")
	values, stride, out := param("values"), param("stride"), param("out")
	repeat("value", param("count"), func() {
		vector := YMM()
		w.broadcast(at(values), vector)
		VMOVDQU(vector, at(out))
		ADDQ(stride, values)
		advance(out, vectorSize)
	})
	end()
}

// tileRow returns the address of a job's row.
func tileRow(tile Register, job Mem) Mem {
	offset := GP64()
	IMUL3Q(U8(halfSize), job, offset)
	return at(tile).Idx(offset, 1)
}

// rows reads the rows of a block of jobs, walking the jobs in a direction. The
// first half of the block fills the low halves, and the second the high halves.
func (w width) rows(tile, jobs Register, direction int, read func(row Mem, into VecVirtual)) []VecVirtual {
	var rows []VecVirtual
	for lane := range w.lanes() {
		row := YMM()
		read(tileRow(tile, at(jobs).Offset(direction*lane*intSize)), row)
		if half := w.lanes() / 2; lane < half {
			rows = append(rows, row)
		} else {
			VINSERTI128(U8(1), row.AsX(), rows[lane-half], rows[lane-half])
		}
	}
	return rows
}

// transpose transposes the square matrix in the rows' low halves, and that in their high halves, by
// interleaving ever larger pieces.
func (w width) transpose(rows []VecVirtual) []VecVirtual {
	low := map[int]func(...Op){2: VPUNPCKLWD, 4: VPUNPCKLDQ, 8: VPUNPCKLQDQ}
	high := map[int]func(...Op){2: VPUNPCKHWD, 4: VPUNPCKHDQ, 8: VPUNPCKHQDQ}
	spare := YMM()
	for piece := w.size; piece < halfSize; piece *= 2 {
		distance := piece / w.size
		var next []VecVirtual
		for index, row := range rows {
			if index&distance == 0 {
				partner := rows[index+distance]
				low[piece](partner, row, spare)
				high[piece](partner, row, partner)
				next, spare = append(next, spare, partner), row
			}
		}
		rows = next
	}
	return rows
}
