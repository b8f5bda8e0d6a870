package workbook

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/sheet"
)

// A parser evaluates one formula while it reads it.
type parser struct {
	*calculator
	home *loadedSheet
	// down and right are how far the cell lies from the one that the formula was
	// written for. References without $ move by as much.
	down, right int
	tokens      []string
	isMalformed bool
}

var (
	// token matches a number, a text, a name or a reference, or an operator.
	token = regexp.MustCompile(`(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?|"(?:[^"]|"")*"|(?:'(?:[^']|'')+')?[\pL\pN_.$:!]+|<>|[<>]=|\S`)
	// corner matches one end of a range: A1, $A$1, or A for a whole column.
	corner = regexp.MustCompile(`^(\$?)([A-Z]{1,3})(?:(\$?)([1-9]\d{0,6}))?$`)
	// operators holds the binary operators, from the one that binds least.
	operators = [][]string{{"=", "<>", "<", "<=", ">", ">="}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}
)

func (p *parser) evaluate(formula string) value {
	const longest, stepsPerByte = 8192, 5
	p.steps += stepsPerByte * len(formula)
	if len(formula) > longest || p.steps > mostSteps {
		return unsupported
	}
	p.tokens = token.FindAllString(strings.TrimPrefix(formula, "="), -1)
	p.depth++
	result := p.scalar(p.expression(0))
	p.depth--
	if p.isMalformed || len(p.tokens) > 0 {
		return unsupported
	}
	return result
}

// take consumes and returns the next token if it is one of those wanted.
func (p *parser) take(wanted ...string) string {
	if len(p.tokens) == 0 || !slices.Contains(wanted, p.tokens[0]) {
		return ""
	}
	next := p.tokens[0]
	p.tokens = p.tokens[1:]
	return next
}

// expression reads operands that are joined by the operators of a level.
func (p *parser) expression(level int) value {
	if level == len(operators) {
		operand := p.operand()
		for p.take("%") != "" {
			operand = p.apply("/", operand, 100.0)
		}
		return operand
	}
	left := p.expression(level + 1)
	for operator := p.take(operators[level]...); operator != ""; operator = p.take(operators[level]...) {
		left = p.apply(operator, left, p.expression(level+1))
	}
	return left
}

// operand includes a sign, which in a spreadsheet binds more than ^.
func (p *parser) operand() value {
	if len(p.tokens) == 0 || p.depth > deepest {
		p.isMalformed = true
		return unsupported
	}
	p.depth++
	defer func() { p.depth-- }()
	next := p.take(p.tokens[0])
	switch name := strings.ToUpper(next); {
	case next == "+":
		return p.operand()
	case next == "-":
		return p.apply("-", 0.0, p.operand())
	case next == "(":
		if inner := p.arguments(); len(inner) == 1 {
			return inner[0]
		}
		return unsupported
	case len(next) > 1 && next[0] == '"':
		return strings.ReplaceAll(next[1:len(next)-1], `""`, `"`)
	case p.take("(") != "":
		return p.call(name, p.arguments())
	case name == "TRUE", name == "FALSE":
		return name == "TRUE"
	}
	if literal, err := strconv.ParseFloat(next, 64); err == nil && next[0] <= '9' {
		return literal
	}
	return p.reference(next)
}

// arguments reads what follows an opening bracket, and the closing one.
func (p *parser) arguments() []value {
	if p.take(")") != "" {
		return nil
	}
	arguments := []value{p.expression(0)}
	for p.take(",") != "" {
		arguments = append(arguments, p.expression(0))
	}
	if p.take(")") == "" {
		p.isMalformed = true
	}
	return arguments
}

// reference returns the area that B2, $B$2:C9 or 'Other sheet'!B:C names.
func (p *parser) reference(name string) value {
	s := p.home
	if end := strings.LastIndex(name, "!"); end >= 0 {
		quoted := strings.TrimSuffix(strings.TrimPrefix(name[:end], "'"), "'")
		s, name = p.sheet(strings.ReplaceAll(quoted, "''", "'")), name[end+1:]
	}
	from, to, isRange := strings.Cut(strings.ToUpper(name), ":")
	first, last := corner.FindStringSubmatch(from), corner.FindStringSubmatch(cmp.Or(to, from))
	if s == nil || first == nil || last == nil || !isRange && first[4] == "" {
		return unsupported
	}
	top, left := p.place(first, 1)
	bottom, right := p.place(last, mostRows)
	if top < 1 || top > bottom || left < 1 || left > right || right > mostColumns {
		return unsupported
	}
	return area{sheet.Range{Top: top, Left: left, Bottom: bottom, Right: right}, s}
}

// place returns where a match of corner points. One without a row gets the fallback.
func (p *parser) place(match []string, fallback int) (row, column int) {
	column = sheet.ColumnNumber(match[2])
	if match[1] == "" {
		column += p.right
	}
	row, err := strconv.Atoi(match[4])
	if err != nil {
		return fallback, column
	}
	if match[3] == "" {
		row += p.down
	}
	return row, column
}
