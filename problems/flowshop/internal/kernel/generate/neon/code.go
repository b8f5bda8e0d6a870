package main

import (
	"fmt"
	"log"
	"maps"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// A register is a NEON register, or from firstScratch on an intermediate value that has none yet.
type register int

const firstScratch = 32

// A set has a bit for each register.
type set uint64

func setOf(registers ...register) (s set) {
	for _, r := range registers {
		s |= 1 << r
	}
	return s
}

// An instruction is a line of arm64 assembly.
type instruction struct {
	// In text, {d} and {e} stand for the numbers of the registers in writes, and {n} and {m} for
	// those in reads.
	text          string
	writes, reads []register
	// merges is set if the instruction keeps part of the register that it writes.
	merges bool
	// encoding, without the registers, is set for an instruction that Go's assembler lacks.
	encoding uint32
	// target is the label to which the instruction may branch.
	target string
}

const copyText = "VMOV V{n}.B16, V{d}.B16"

func (in instruction) isLabel() bool { return strings.HasSuffix(in.text, ":") }

func (in instruction) String() string {
	text, encoding := in.text, in.encoding
	for index, r := range in.writes {
		text = strings.ReplaceAll(text, []string{"{d}", "{e}"}[index], strconv.Itoa(int(r)))
		encoding |= uint32(r)
	}
	for index, r := range in.reads {
		text = strings.ReplaceAll(text, []string{"{n}", "{m}"}[index], strconv.Itoa(int(r)))
		encoding |= uint32(r) << []int{5, 16}[index]
	}
	switch {
	case in.isLabel():
		return "\n" + text
	case in.encoding != 0:
		return fmt.Sprintf("\tWORD $0x%08x // %s", encoding, text)
	}
	return "\t" + text
}

// code is the body of a routine.
type code []instruction

// readOriginals makes instructions read an original in place of its copy, up to the next label.
// Both halves of a broadcast value are then one register.
func (c code) readOriginals() {
	originals := map[register]register{}
	for _, in := range c {
		if in.isLabel() {
			clear(originals)
		}
		for index, r := range in.reads {
			if original, ok := originals[r]; ok {
				in.reads[index] = original
			}
		}
		maps.DeleteFunc(originals, func(copied, original register) bool {
			return setOf(copied, original)&setOf(in.writes...) != 0
		})
		if in.text == copyText {
			originals[in.writes[0]] = in.reads[0]
		}
	}
}

// needed returns, for each instruction, the registers whose values may be read after it.
func (c code) needed() []set {
	after, atLabel := make([]set, len(c)), map[string]set{}
	for changed := true; changed; {
		changed = false
		var live set
		for index, in := range slices.Backward(c) {
			if in.text == "RET" || strings.HasPrefix(in.text, "JMP") {
				live = 0
			}
			live |= atLabel[in.target+":"]
			changed = changed || after[index] != live
			after[index] = live
			switch {
			case in.isLabel():
				atLabel[in.text] = live
			case in.isUnused(live):
			case in.merges:
				live |= setOf(in.reads...)
			default:
				live = live&^setOf(in.writes...) | setOf(in.reads...)
			}
		}
	}
	return after
}

func (in instruction) isUnused(needed set) bool {
	return len(in.writes) > 0 && needed&setOf(in.writes...) == 0
}

// withoutUnused leaves out the instructions that change nothing that is needed.
func (c code) withoutUnused() (kept code) {
	for index, needed := range c.needed() {
		in := c[index]
		if !in.isUnused(needed) && (in.text != copyText || in.reads[0] != in.writes[0]) {
			kept = append(kept, in)
		}
	}
	return kept
}

// assignScratch gives each intermediate value a register that is free while the value is needed.
func (c code) assignScratch() {
	needed := c.needed()
	for first, in := range c {
		for _, scratch := range in.writes {
			if scratch < firstScratch {
				continue
			}
			last, busy := first, setOf(in.writes...)|needed[first]
			for ; needed[last]&setOf(scratch) != 0; last++ {
				busy |= needed[last] | setOf(c[last].writes...)
			}
			free := register(bits.TrailingZeros64(uint64(^busy)))
			if free >= firstScratch {
				log.Fatalf("no register is free for %s", in.text)
			}
			c[first:last+1].rename(scratch, free)
			for index := first; index < last; index++ {
				needed[index] |= setOf(free)
			}
		}
	}
}

func (c code) rename(from, to register) {
	for _, in := range c {
		for _, registers := range [][]register{in.writes, in.reads} {
			for index, r := range registers {
				if r == from {
					registers[index] = to
				}
			}
		}
	}
}
