package main

import (
	"encoding/binary"
	"fmt"
	"strings"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// Sizes in bytes.
const (
	vectorSize = 32
	halfSize   = 16
	intSize    = 8
)

// A width is a size of unsigned lane, with the instructions that suit it.
type width struct {
	size                    int // of a lane, in bytes
	add, subtract, min, max func(...Op)
	// addOrSaturate stops at the largest value, where the processor can: in 16 bits.
	addOrSaturate func(...Op)
	broadcast     func(...Op)
	extract       func(lane, from, to Op)
	widen         func(...Op) // four lanes to int64
	// excess sets x to max(0, x-y).
	excess func(y Op, x VecVirtual)
}

func words() width {
	return width{
		size: 2, add: VPADDW, max: VPMAXUW, broadcast: VPBROADCASTW, widen: VPMOVZXWQ,
		subtract: VPSUBW, min: VPMINUW, addOrSaturate: VPADDUSW, extract: VPEXTRW,
		excess: func(y Op, x VecVirtual) { VPSUBUSW(y, x, x) },
	}
}

func doublewords() width {
	return width{
		size: 4, add: VPADDD, max: VPMAXUD, broadcast: VPBROADCASTD, widen: VPMOVZXDQ,
		subtract: VPSUBD, min: VPMINUD, addOrSaturate: VPADDD, extract: VPEXTRD,
		excess: func(y Op, x VecVirtual) {
			VPMAXUD(y, x, x)
			VPSUBD(y, x, x)
		},
	}
}

func (w width) lanes() int { return vectorSize / w.size }

// load reads one lane into a general register.
func (w width) load(from Mem) Register {
	value := GP64()
	if w.size == 2 {
		MOVWQZX(from, value)
	} else {
		MOVL(from, value.As32())
	}
	return value
}

// begin starts the routine NAME16 or NAME32, for the field of vector.routines of that name.
func (w width) begin(name, params string) { w.declare(name, fmt.Sprint(name, 8*w.size), params) }

// beginForMachines starts a routine such as insert16x3, for a field with one for each number of machines.
func (w width) beginForMachines(field, name string, machines int, params string) {
	w.declare(fmt.Sprintf("%s[%d]", field, machines-1), fmt.Sprint(name, 8*w.size, "x", machines), params)
}

// declare starts a routine, and adds it to the table. *T in params is a pointer to lanes.
func (w width) declare(field, routine, params string) {
	TEXT(routine, NOSPLIT, "func("+strings.ReplaceAll(params, "*T", fmt.Sprint("*uint", 8*w.size))+")")
	Pragma("noescape")
	fmt.Fprintf(&table, "\t\tr.%s = %s\n", field, routine)
}

func end() {
	VZEROUPPER()
	RET()
}

// shuffle returns the VPSHUFB control that fills each lane of a half from the
// lane that source names.
func (w width) shuffle(name string, source func(lane int) int) VecVirtual {
	control := make([]byte, halfSize)
	for index := range control {
		control[index] = byte(source(index/w.size)*w.size + index%w.size)
	}
	data := GLOBL(fmt.Sprint(name, 8*w.size), RODATA|NOPTR)
	DATA(0, U64(binary.LittleEndian.Uint64(control)))
	DATA(8, U64(binary.LittleEndian.Uint64(control[8:])))
	vector := YMM()
	VBROADCASTI128(data, vector)
	return vector
}
