package main

import (
	"fmt"
	"strings"
)

// twins holds the AVX2 instructions that are one NEON instruction for each half, with the same
// operands. Go's name for the lanes follows the name of the instruction.
var twins = map[string]string{
	"VPADDW": "VADD.H8", "VPADDD": "VADD.S4", "VPADDQ": "VADD.D2",
	"VPSUBW": "VSUB.H8", "VPSUBD": "VSUB.S4", "VPSUBQ": "VSUB.D2",
	"VPADDUSW": "VUQADD.H8", "VPSUBUSW": "VUQSUB.H8",
	"VPMAXUW": "VUMAX.H8", "VPMAXUD": "VUMAX.S4", "VPMINUW": "VUMIN.H8", "VPMINUD": "VUMIN.S4",
	"VPCMPEQW": "VCMEQ.H8", "VPCMPEQD": "VCMEQ.S4", "VPCMPGTW": "VCMGT.H8", "VPCMPGTD": "VCMGT.S4",
	"VPAND": "VAND.B16", "VPOR": "VORR.B16", "VPXOR": "VEOR.B16",
	"VPUNPCKLWD": "VZIP1.H8", "VPUNPCKLDQ": "VZIP1.S4", "VPUNPCKLQDQ": "VZIP1.D2",
	"VPUNPCKHWD": "VZIP2.H8", "VPUNPCKHDQ": "VZIP2.S4", "VPUNPCKHQDQ": "VZIP2.D2",
	"VPACKSSWB": "VUZP1.B16", // The generators pack only masks, which need no saturation.
}

// shifts holds the shifts of each lane by a constant.
var shifts = map[string]string{"VPSLLD": "VSHL.S4", "VPSLLQ": "VSHL.D2", "VPSRLD": "VUSHR.S4", "VPSRLQ": "VUSHR.D2"}

// encodings holds the instructions that Go's assembler lacks.
var encodings = map[string]uint32{
	"VUQADD V{m}.H8, V{n}.H8, V{d}.H8":  0x6e600c00,
	"VUQSUB V{m}.H8, V{n}.H8, V{d}.H8":  0x6e602c00,
	"VCMGT V{m}.H8, V{n}.H8, V{d}.H8":   0x4e603400,
	"VCMGT V{m}.S4, V{n}.S4, V{d}.S4":   0x4ea03400,
	"VBIC V{m}.B16, V{n}.B16, V{d}.B16": 0x4e601c00,
	"VUMULL V{m}.H4, V{n}.H4, V{d}.S4":  0x2e60c000,
	"VUMULL2 V{m}.H8, V{n}.H8, V{d}.S4": 0x6e60c000,
	"VUMULL V{m}.S2, V{n}.S2, V{d}.D2":  0x2ea0c000,
	"VUMINV V{n}.H8, V{d}":              0x6e71a800,
}

// emit appends an instruction that writes d, and returns d.
func (t *translator) emit(text string, d register, reads ...register) register {
	t.code = append(t.code, instruction{
		text: text, writes: []register{d}, reads: reads, encoding: encodings[text],
		merges: strings.HasPrefix(text, "VBIT") || strings.HasPrefix(text, "VBIF"),
	})
	return d
}

// use appends an instruction that writes memory or a general register.
func (t *translator) use(text string, reads ...register) {
	t.code = append(t.code, instruction{text: text, reads: reads})
}

// apply sets d to n op m, for an op such as VADD.H8.
func (t *translator) apply(op string, d, n, m register) register {
	name, lanes, _ := strings.Cut(op, ".")
	return t.emit(fmt.Sprintf("%s V{m}.%[2]s, V{n}.%[2]s, V{d}.%[2]s", name, lanes), d, n, m)
}

func (t *translator) copy(d, from register) register { return t.emit(copyText, d, from) }

func (t *translator) zero(d register) register { return t.emit("VMOVI $0, V{d}.B16", d) }

// vector translates an AVX2 instruction.
func (t *translator) vector(s statement) {
	if s.op == "VZEROUPPER" {
		return
	}
	sources, destination := s.args[:len(s.args)-1], s.args[len(s.args)-1]
	if s.op == "VPTEST" || isMemory(destination) || generalRegisters[destination] != "" {
		t.fromVector(s.op, sources, destination)
		return
	}
	d, both := halvesOf(destination), destination[0] == 'Y'
	if !t.acrossHalves(s.op, sources, d, both) {
		t.withinHalves(s.op, sources, d, both)
	}
	if !both {
		t.zero(d[1]) // Writing a low half clears the high one.
	}
}

// withinHalves translates an instruction that treats each half alone.
func (t *translator) withinHalves(op string, operands []string, d halves, both bool) {
	var immediate int
	if operands[0][0] == '$' {
		immediate, operands = number(operands[0]), operands[1:]
	}
	var sources [2][]register
	for _, operand := range operands {
		for half, r := range t.source(operand, both) {
			sources[half] = append(sources[half], r)
		}
	}
	// The high half comes first, while it can still read a broadcast value from the low one.
	if both {
		t.half(op, immediate, d[1], sources[1])
	}
	t.half(op, immediate, d[0], sources[0])
}

func (t *translator) half(op string, immediate int, d register, sources []register) {
	first, last := sources[0], sources[len(sources)-1]
	switch {
	case op == "VPXOR" && first == last:
		t.zero(d)
	case twins[op] != "":
		t.apply(twins[op], d, last, first)
	case shifts[op] != "":
		name, lanes, _ := strings.Cut(shifts[op], ".")
		t.emit(fmt.Sprintf("%s $%d, V{n}.%[3]s, V{d}.%[3]s", name, immediate, lanes), d, first)
	default:
		t.halfInSteps(op, immediate, d, sources)
	}
}

// halfInSteps translates the instructions that have no twin.
func (t *translator) halfInSteps(op string, immediate int, d register, sources []register) {
	first, last := sources[0], sources[len(sources)-1]
	window := func(start int, low, high register) {
		t.emit(fmt.Sprintf("VEXT $%d, V{m}.B16, V{n}.B16, V{d}.B16", start), d, low, high)
	}
	switch op {
	case "VPANDN":
		t.apply("VBIC.B16", d, first, last)
	case "VPALIGNR":
		window(immediate, first, last)
	case "VPSLLDQ":
		window(halfSize-immediate, t.zero(t.scratch()), first)
	case "VPSRLDQ":
		window(immediate, first, t.zero(t.scratch()))
	case "VPSHUFB":
		t.emit("VTBL V{m}.B16, [V{n}.B16], V{d}.B16", d, last, first)
	case "VPBLENDVB":
		t.blend(d, first, sources[1], last)
	case "VPBLENDW":
		var mask [2]uint64
		for word := range halfSize / 2 {
			mask[word/4] |= uint64(immediate>>word&1) * 0xffff << (word % 4 * 16)
		}
		t.blend(d, t.mask(mask[0], mask[1]), first, last)
	case "VPMULHUW":
		low := t.emit("VUMULL V{m}.H4, V{n}.H4, V{d}.S4", t.scratch(), last, first)
		t.emit("VUMULL2 V{m}.H8, V{n}.H8, V{d}.S4", d, last, first)
		t.apply("VUZP2.H8", d, low, d)
	case "VPMULUDQ":
		even := func(x register) register { return t.apply("VUZP1.S4", t.scratch(), x, x) }
		t.emit("VUMULL V{m}.S2, V{n}.S2, V{d}.D2", d, even(last), even(first))
	case "VPHMINPOSUW": // The generators read the minimum, and never its position.
		t.emit("VUMINV V{n}.H8, V{d}", d, first)
	default:
		unknown(op)
	}
}

// blend sets d to chosen in the lanes that the mask sets, and to other in the rest.
func (t *translator) blend(d, mask, chosen, other register) {
	switch d {
	case mask:
		unknown("a blend into its own mask")
	case chosen:
		t.apply("VBIF.B16", d, other, mask)
	default:
		t.apply("VBIT.B16", t.copy(d, other), chosen, mask)
	}
}

// assign sets the halves of d, which may be among the sources.
func (t *translator) assign(d halves, low, high register) {
	if d == (halves{high, low}) {
		high = t.copy(t.scratch(), high)
	}
	if high == d[0] {
		t.copy(d[1], high)
		t.copy(d[0], low)
		return
	}
	t.copy(d[0], low)
	t.copy(d[1], high)
}
