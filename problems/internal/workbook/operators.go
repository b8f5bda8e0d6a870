package workbook

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// keptDigits is the number of digits that a spreadsheet shows and compares.
const keptDigits = 15

// significant rounds a number to its first digits.
func significant(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return rounded
}

func finite(x float64) value {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return unsupported
	}
	return x
}

// apply returns the result of a binary operator.
func (c *calculator) apply(operator string, left, right value) value {
	left, right = c.scalar(left), c.scalar(right)
	for _, operand := range []value{left, right} {
		if failed, ok := operand.(failure); ok {
			return failed
		}
	}
	switch operator {
	case "&":
		return join(left, right)
	case "=", "<>", "<", "<=", ">", ">=":
		return compare(operator, left, right)
	}
	x, leftFailure := c.number(left)
	y, rightFailure := c.number(right)
	switch failed := cmp.Or(leftFailure, rightFailure); {
	case failed != "":
		return failed
	case operator == "+":
		return finite(add(x, y))
	case operator == "-":
		return finite(add(x, -y))
	case operator == "*":
		return finite(x * y)
	case operator == "/" && y == 0:
		return failure("#DIV/0!")
	case operator == "/":
		return finite(x / y)
	case x == 0 && y == 0:
		return unsupported // Programs disagree on 0^0.
	}
	return finite(math.Pow(x, y))
}

// add gives 0 where only the noise of floating point would be left.
func add(x, y float64) float64 {
	if x*y < 0 && significant(x, keptDigits) == significant(-y, keptDigits) {
		return 0
	}
	return x + y
}

// join takes no fraction, since its decimal mark depends on the program's language.
func join(parts ...value) value {
	const longest, largest = 1024, 1e15
	joined := ""
	for _, part := range parts {
		switch part := part.(type) {
		case string:
			joined += part
		case float64:
			if part != math.Trunc(part) || math.Abs(part) >= largest {
				return unsupported
			}
			joined += strconv.FormatInt(int64(part), 10)
		case bool:
			return unsupported
		}
	}
	if len(joined) > longest {
		return unsupported
	}
	return joined
}

// compare takes a blank cell for "" beside text, and else for 0. It puts only
// numbers in order, and compares a truth value only with another.
func compare(operator string, left, right value) value {
	left, right = orBlank(left, right), orBlank(right, left)
	x, isLeftNumber := left.(float64)
	y, isRightNumber := right.(float64)
	_, isLeftBool := left.(bool)
	_, isRightBool := right.(bool)
	switch {
	case isLeftBool != isRightBool:
		return unsupported
	case operator == "=", operator == "<>":
		return equal(left, right) == (operator == "=")
	case !isLeftNumber || !isRightNumber:
		return unsupported
	case equal(x, y):
		return strings.HasSuffix(operator, "=")
	}
	return x < y == strings.HasPrefix(operator, "<")
}

func orBlank(v, other value) value {
	if _, isText := other.(string); isText {
		return cmp.Or[value](v, "")
	}
	return cmp.Or[value](v, 0.0)
}

// equal ignores the case of text, and the digits that a spreadsheet does not keep.
func equal(left, right value) bool {
	switch x := left.(type) {
	case string:
		y, ok := right.(string)
		return ok && strings.EqualFold(x, y)
	case float64:
		y, ok := right.(float64)
		return ok && math.Abs(x-y) <= math.Abs(x)/1e14 && significant(x, keptDigits) == significant(y, keptDigits)
	}
	return left == right
}
