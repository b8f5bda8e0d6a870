package main

import (
	"fmt"
	"log"
	"math/bits"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var generalRegisters = map[string]string{
	"AX": "R0", "CX": "R1", "DX": "R2", "BX": "R3", "BP": "R4", "SI": "R5", "DI": "R6", "R15": "R7",
	"R8": "R8", "R9": "R9", "R10": "R10", "R11": "R11", "R12": "R12", "R13": "R13", "R14": "R14",
}

// The general registers that the translation adds. Go and the systems reserve R18, and R26 and up.
const (
	pointer     = "R15"
	firstValue  = "R16"
	secondValue = "R17"
	firstSum    = 19
	maxSums     = 6
	maskBase    = "R25"
)

// halfSize is the size of a NEON register in bytes.
const halfSize = 16

// memoryPattern matches offset(base)(index*scale).
var memoryPattern = regexp.MustCompile(`^(-?\d*)\((\w+)\)(?:\((\w+)\*(\d)\))?$`)

func isMemory(operand string) bool { return strings.HasSuffix(operand, ")") }

// number reads an offset or an immediate operand, of which the empty one is 0.
func number(text string) int {
	value, err := strconv.ParseInt(strings.TrimPrefix(text, "$"), 0, 64)
	if err != nil && text != "" {
		log.Fatal(err)
	}
	return int(value)
}

// address returns a register and an offset for an operand in memory.
func (t *translator) address(operand string) (base string, offset int) {
	if strings.HasSuffix(operand, "(SB)") {
		t.line("MOVD $%s, %s", operand, pointer)
		return pointer, 0
	}
	match := memoryPattern.FindStringSubmatch(operand)
	if match == nil {
		log.Fatalf("%s is no address", operand)
	}
	base, offset = generalRegisters[match[2]], number(match[1])
	if match[3] == "" {
		return base, offset
	}
	sum := fmt.Sprintf("%s<<%d, %s", generalRegisters[match[3]], bits.TrailingZeros(uint(number(match[4]))), base)
	if !slices.Contains(t.sums, sum) {
		t.sums = append(t.sums[:len(t.sums)%maxSums], sum)
		t.line("ADD %s, R%d", sum, firstSum+len(t.sums)-1)
	}
	return fmt.Sprint("R", firstSum+slices.Index(t.sums, sum)), offset
}

// exactAddress is address for the instructions that take no offset.
func (t *translator) exactAddress(operand string) string {
	base, offset := t.address(operand)
	if offset != 0 {
		t.line("ADD $%d, %s, %s", offset, base, pointer)
		base = pointer
	}
	return "(" + base + ")"
}

// place translates a general register, a constant, a parameter or an operand in memory.
func (t *translator) place(operand string) string {
	switch {
	case generalRegisters[operand] != "":
		return generalRegisters[operand]
	case strings.HasSuffix(operand, "(FP)"):
		return operand
	case !isMemory(operand):
		return fmt.Sprint("$", number(operand))
	}
	base, offset := t.address(operand)
	return fmt.Sprintf("%d(%s)", offset, base)
}

// value is place, but loads an operand in memory into a spare register.
func (t *translator) value(operand, spare string) string {
	if !isMemory(operand) {
		return t.place(operand)
	}
	t.line("MOVD %s, %s", t.place(operand), spare)
	return spare
}

// halves are the low and the high half of an AVX2 register.
type halves [2]register

// halvesOf translates the name of a register, such as Y3 or its low half X3.
func halvesOf(name string) halves {
	low := register(2 * number(name[1:]))
	return halves{low, low + 1}
}

// scratch returns a register for an intermediate value.
func (t *translator) scratch() register {
	t.scratches++
	return register(firstScratch + t.scratches%firstScratch)
}

// source returns the registers of a vector operand. If that is in memory, it loads both halves, or
// only the low one.
func (t *translator) source(operand string, both bool) halves {
	if !isMemory(operand) {
		return halvesOf(operand)
	}
	loaded := halves{t.scratch(), t.scratch()}
	t.load(loaded, operand, both)
	return loaded
}

func (t *translator) load(to halves, operand string, both bool) {
	from := t.place(operand)
	if both {
		t.code = append(t.code, instruction{text: "FLDPQ " + from + ", (F{d}, F{e})", writes: to[:]})
	} else {
		t.emit("FMOVQ "+from+", F{d}", to[0])
	}
}

// mask loads a constant from the file's table.
func (t *translator) mask(low, high uint64) register {
	t.usesMasks = true
	if !slices.Contains(*t.masks, [2]uint64{low, high}) {
		*t.masks = append(*t.masks, [2]uint64{low, high})
	}
	offset := halfSize * slices.Index(*t.masks, [2]uint64{low, high})
	return t.emit(fmt.Sprintf("FMOVQ %d(%s), F{d}", offset, maskBase), t.scratch())
}

// A maskTable holds the constants that the translation adds to a file.
type maskTable [][2]uint64

func (m *maskTable) String() string {
	var text strings.Builder
	for index, mask := range *m {
		for part, value := range mask {
			fmt.Fprintf(&text, "DATA masks<>+%d(SB)/8, $0x%016x\n", index*halfSize+part*8, value)
		}
	}
	return text.String() + fmt.Sprintf("GLOBL masks<>(SB), RODATA|NOPTR, $%d\n", len(*m)*halfSize)
}
