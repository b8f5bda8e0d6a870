package main

import (
	"fmt"
	"log"
)

func unknown(what string) { log.Fatalf("no translation of %s", what) }

// acrossHalves translates the loads, and the instructions that move lanes between halves. It
// reports false for any other.
func (t *translator) acrossHalves(op string, sources []string, d halves, both bool) bool {
	first, last := sources[0], sources[len(sources)-1]
	switch op {
	case "VMOVDQU", "VMOVDQA":
		if isMemory(first) {
			t.load(d, first, both)
		} else {
			t.assign(d, halvesOf(first)[0], halvesOf(first)[1])
		}
	case "VMOVD":
		t.emit("FMOVS "+t.place(first)+", F{d}", d[0])
	case "VMOVQ":
		t.emit("FMOVD "+t.place(first)+", F{d}", d[0])
	case "VPBROADCASTW":
		t.broadcast(d, first, "H", 8)
	case "VPBROADCASTD":
		t.broadcast(d, first, "S", 4)
	case "VBROADCASTI128":
		t.load(d, first, false)
		t.copy(d[1], d[0])
	case "VINSERTI128":
		result := halvesOf(last)
		result[number(first)] = t.source(sources[1], false)[0]
		t.assign(d, result[0], result[1])
	case "VEXTRACTI128":
		t.copy(d[0], halvesOf(last)[number(first)])
	case "VPERM2I128":
		t.permuteHalves(d, number(first), halvesOf(last), halvesOf(sources[1]))
	case "VPERMQ":
		if number(first) != 0b11_01_10_00 {
			unknown(op + " " + first)
		}
		x := halvesOf(last)
		t.assign(d, t.apply("VZIP1.D2", t.scratch(), x[0], x[1]), t.apply("VZIP2.D2", d[1], x[0], x[1]))
	case "VPMOVZXWQ":
		t.widen(d, t.emit("VUXTL V{n}.H4, V{d}.S4", d[0], halvesOf(first)[0]))
	case "VPMOVZXDQ":
		t.widen(d, halvesOf(first)[0])
	default:
		return false
	}
	return true
}

func (t *translator) broadcast(d halves, from, lane string, lanes int) {
	if isMemory(from) {
		t.emit(fmt.Sprintf("VLD1R %s, [V{d}.%s%d]", t.exactAddress(from), lane, lanes), d[0])
	} else {
		t.emit(fmt.Sprintf("VDUP V{n}.%s[0], V{d}.%[1]s%d", lane, lanes), d[0], halvesOf(from)[0])
	}
	t.copy(d[1], d[0])
}

// permuteHalves sets each half of d by four bits of control: to a half of x or y, or to zero.
func (t *translator) permuteHalves(d halves, control int, x, y halves) {
	choose := func(choice int) register {
		if choice&8 != 0 {
			return t.zero(t.scratch())
		}
		return []register{x[0], x[1], y[0], y[1]}[choice&3]
	}
	t.assign(d, choose(control), choose(control>>4))
}

// widen sets d to the four 32-bit lanes of x, in 64 bits each.
func (t *translator) widen(d halves, x register) {
	t.emit("VUXTL2 V{n}.S4, V{d}.D2", d[1], x)
	t.emit("VUXTL V{n}.S2, V{d}.D2", d[0], x)
}

// fromVector translates the instructions that write memory, a general register or the flags.
func (t *translator) fromVector(op string, sources []string, destination string) {
	source := sources[len(sources)-1]
	x := halvesOf(source)
	switch {
	case op == "VMOVDQU" && source[0] == 'Y':
		t.use("FSTPQ (F{n}, F{m}), "+t.place(destination), x[0], x[1])
	case op == "VMOVD":
		t.use("VMOV V{n}.S[0], "+t.place(destination), x[0])
	case op == "VPEXTRW" || op == "VPEXTRD":
		lane, move := "H", "MOVHU"
		if op == "VPEXTRD" {
			lane, move = "S", "MOVWU"
		}
		t.use(fmt.Sprintf("VMOV V{n}.%s[%d], %s", lane, number(sources[0]), firstValue), x[0])
		t.line("%s %s, %s", move, firstValue, t.place(destination))
	case op == "VPMOVMSKB":
		t.use("VMOV V{n}.S[0], "+t.place(destination), t.bitForEachByte(x))
	case op == "VPTEST" && source == destination:
		either := t.apply("VORR.B16", t.scratch(), x[0], x[1])
		t.use("VMOV V{n}.D[0], "+firstValue, either)
		t.use("VMOV V{n}.D[1], "+secondValue, either)
		t.line("ORR %s, %s", firstValue, secondValue)
		t.line("CMP $0, %s", secondValue)
	default:
		unknown(op)
	}
}

// bitForEachByte gathers a mask of 32 bytes in 32 bits. It keeps another bit of each of eight
// neighbouring bytes, and adds those up in pairs.
func (t *translator) bitForEachByte(x halves) register {
	const ownBits = 0x80_40_20_10_08_04_02_01
	high := t.mask(ownBits, ownBits)
	sum := t.apply("VAND.B16", t.scratch(), x[0], high)
	t.apply("VAND.B16", high, x[1], high)
	t.apply("VADDP.B16", sum, sum, high)
	t.apply("VADDP.B16", sum, sum, sum)
	return t.apply("VADDP.B16", sum, sum, sum)
}
