package main

import (
	"strings"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// param loads a parameter into a new register.
func param(name string) Register { return clone(slot(name)) }

// slot returns a parameter's place on the stack, for when registers are short. The name
// "in.masks" is the field masks of the parameter in.
func slot(name string) Mem {
	name, field, isField := strings.Cut(name, ".")
	component := Param(name)
	if isField {
		component = component.Field(field)
	}
	basic, err := component.Resolve()
	if err != nil {
		panic(err)
	}
	return basic.Addr
}

func at(pointer Register) Mem { return Mem{Base: pointer} }

func advance(pointer Register, bytes int) { ADDQ(I32(bytes), pointer) }

func clone(value Op) Register {
	register := GP64()
	MOVQ(value, register)
	return register
}

func atMost(limit int, value Register) Register {
	least := clone(U32(limit))
	CMPQ(value, least)
	CMOVQLT(value, least)
	return least
}

func zero() VecVirtual {
	vector := YMM()
	VPXOR(vector, vector, vector)
	return vector
}

func zeros(count int) (vectors []VecVirtual) {
	for range count {
		vectors = append(vectors, zero())
	}
	return vectors
}

func allOnes() VecVirtual {
	vector := zero()
	VPCMPEQD(vector, vector, vector)
	return vector
}

// repeat emits a loop that counts down count, which must be positive.
func repeat(label string, count Op, body func()) {
	Label(label)
	body()
	DECQ(count)
	JNZ(LabelRef(label))
}

// repeatOrSkip is repeat for a count that may be 0.
func repeatOrSkip(label string, count Register, body func()) {
	TESTQ(count, count)
	JZ(LabelRef(label + "Done"))
	repeat(label, count, body)
	Label(label + "Done")
}
