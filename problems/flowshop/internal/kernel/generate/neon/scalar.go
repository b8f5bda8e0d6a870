package main

import (
	"fmt"
	"slices"
	"strings"
)

var (
	// arithmetic holds the instructions that combine their first operand into their last.
	arithmetic = map[string]string{
		"ADDQ": "ADD", "SUBQ": "SUB", "ANDQ": "AND", "ORQ": "ORR", "XORQ": "EOR", "SHLQ": "LSL", "SHRQ": "LSR", "IMULQ": "MUL",
	}
	branches = map[string]string{
		"JMP": "JMP", "JE": "BEQ", "JZ": "BEQ", "JNE": "BNE", "JNZ": "BNE",
		"JL": "BLT", "JLT": "BLT", "JLE": "BLE", "JG": "BGT", "JGE": "BGE", "JB": "BLO", "JA": "BHI",
	}
)

// flagsAreRead reports whether the statements test the flags before they set them. The generators
// never carry flags past a label.
func flagsAreRead(statements []statement) bool {
	for _, s := range statements {
		if !strings.HasPrefix(s.op, "V") && !slices.Contains([]string{"MOVQ", "LEAQ"}, s.op) {
			return s.op == "CMOVQLT" || s.op != "JMP" && branches[s.op] != ""
		}
	}
	return false
}

// line appends an instruction that uses no NEON register.
func (t *translator) line(format string, args ...any) {
	t.code = append(t.code, instruction{text: fmt.Sprintf(format, args...)})
}

// scalar translates a label, or an instruction on general registers.
func (t *translator) scalar(s statement, setFlags bool) {
	switch {
	case s.op == "RET" || strings.HasSuffix(s.op, ":"):
		t.line("%s", s.op)
	case branches[s.op] != "":
		t.code = append(t.code, instruction{text: branches[s.op] + " " + s.args[0], target: s.args[0]})
	case arithmetic[s.op] != "":
		t.combine(arithmetic[s.op], s.args[0], s.args[1], setFlags)
	case s.op == "INCQ":
		t.combine("ADD", "$1", s.args[0], setFlags)
	case s.op == "DECQ":
		t.combine("SUB", "$1", s.args[0], setFlags)
	default:
		t.moveOrCompare(s.op, s.args[0], s.args[len(s.args)-1], s.args)
	}
}

// combine translates arithmetic. The flags then compare the result with 0, as signed numbers.
func (t *translator) combine(op, from, to string, setFlags bool) {
	operand, result := t.value(from, firstValue), t.value(to, secondValue)
	t.line("%s %s, %s", op, operand, result)
	if result == secondValue {
		t.line("MOVD %s, %s", result, t.place(to))
	}
	if setFlags {
		t.line("CMP $0, %s", result)
	}
}

func (t *translator) moveOrCompare(op, first, last string, args []string) {
	switch op {
	case "MOVQ":
		t.line("MOVD %s, %s", t.place(first), t.place(last))
	case "MOVL":
		t.line("MOVWU %s, %s", t.place(first), t.place(last))
	case "MOVWQZX":
		t.line("MOVHU %s, %s", t.place(first), t.place(last))
	case "NOTL":
		t.line("MVNW %[1]s, %[1]s", t.place(first))
	case "LEAQ":
		base, offset := t.address(first)
		t.line("ADD $%d, %s, %s", offset, base, t.place(last))
	case "IMUL3Q":
		t.line("MOVD %s, %s", first, firstValue)
		t.line("MUL %s, %s, %s", firstValue, t.value(args[1], secondValue), t.place(last))
	case "CMPQ":
		t.line("CMP %s, %s", t.value(last, firstValue), t.value(first, secondValue))
	case "TESTQ":
		t.line("TST %s, %s", t.place(first), t.place(last))
	case "CMOVQLT":
		t.line("CSEL LT, %s, %[2]s, %[2]s", t.value(first, firstValue), t.place(last))
	default:
		unknown(op)
	}
}
